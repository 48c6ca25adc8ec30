"""The simulated peer of each kind of port, and a place for it on this computer.

A port's own device and addresses are never used.
"""

from pathlib import Path

from sensors.port import SERIAL_KEYS, Port
from sensors.protocols.iec450 import Iec450Port
from sensors.protocols.level_file import FilePort
from sensors.protocols.modbus_tcp import ModbusTcpPort
from sensors.protocols.modbus_written import WrittenPort
from sensors.protocols.nmea_udp import UdpPort
from sensors.simulator.devices import Device, device_for
from sensors.simulator.outlets import DeviceServer, Outlet, Terminal, has_terminals
from sensors.simulator.senders import DatagramSender, FileWriter
from sensors.simulator.systems import FileSystem, Iec450System, TcpSystem, WritingMaster


def peer_of(port: Port) -> Device:
    if isinstance(port, ModbusTcpPort):
        return TcpSystem(port)
    if isinstance(port, WrittenPort):
        return WritingMaster(port)
    if isinstance(port, Iec450Port):
        return Iec450System(port)
    if isinstance(port, FilePort):
        return FileSystem(port)
    return device_for(port)


def outlet_for(port: Port, path: Path, tcp: bool) -> Outlet:
    """`path` is a free name in the simulator's own folder."""
    if isinstance(port, FilePort):
        return FileWriter(path)
    if isinstance(port, UdpPort):
        return DatagramSender()
    if isinstance(port, ModbusTcpPort):
        server = DeviceServer()
        server.device = server.device.replace("socket://", "tcp://")
        return server
    return DeviceServer() if tcp or not has_terminals() else Terminal(path)


def local_keys(port: Port) -> dict[str, object]:
    """What changes beside the device. None removes a key."""
    if isinstance(port, UdpPort):
        return {"interface": None, "sender": None}
    # A pseudo-terminal may refuse any other.
    return {} if SERIAL_KEYS <= port.FOREIGN_KEYS else {"bits": 8, "parity": "none"}
