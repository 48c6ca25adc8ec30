"""A module to each protocol. docs/gauges.md tells how to add one."""

from sensors.port import Port
from sensors.protocols.modbus import ModbusPort
from sensors.protocols.nmea import NmeaPort
from sensors.protocols.text import TextPort

PROTOCOLS: dict[str, type[Port]] = {"modbus": ModbusPort, "nmea": NmeaPort, "text": TextPort}
