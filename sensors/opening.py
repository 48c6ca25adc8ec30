"""Which link carries which protocol."""

import threading
from pathlib import Path
from typing import Protocol

from sensors.file_link import FileLink
from sensors.link import SerialLink
from sensors.port import Link, Port
from sensors.protocols.level_file import FilePort
from sensors.protocols.modbus_tcp import ModbusTcpPort
from sensors.protocols.nmea_udp import UdpPort
from sensors.udp_link import UdpLink


class OpenLink(Link, Protocol):
    def close(self) -> None: ...


def open_link(port: Port, stop: threading.Event) -> OpenLink:
    """Raises LinkDown."""
    if isinstance(port, FilePort):
        return FileLink(Path(port.device), port.patience, stop)
    if isinstance(port, UdpPort):
        return UdpLink(port.address, port.interface, stop)
    if isinstance(port, ModbusTcpPort):
        port = port.model_copy(update={"device": port.device.replace("tcp://", "socket://", 1)})
    return SerialLink(port, stop)
