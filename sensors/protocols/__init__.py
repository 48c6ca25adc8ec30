"""A module to each protocol. docs/gauges.md tells how to add one."""

from sensors.port import Port
from sensors.protocols.iec450 import Iec450Port
from sensors.protocols.level_file import FilePort
from sensors.protocols.modbus import ModbusPort
from sensors.protocols.modbus_tcp import ModbusTcpPort
from sensors.protocols.modbus_written import WrittenPort
from sensors.protocols.nmea import NmeaPort
from sensors.protocols.nmea_udp import UdpPort
from sensors.protocols.text import TextPort

PROTOCOLS: dict[str, type[Port]] = {
    "modbus": ModbusPort,
    "modbus-tcp": ModbusTcpPort,
    "modbus-slave": WrittenPort,
    "nmea": NmeaPort,
    "nmea-udp": UdpPort,
    "iec61162-450": Iec450Port,
    "text": TextPort,
    "file": FilePort,
}
