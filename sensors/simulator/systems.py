"""Whole gauge systems: the devices' registers and lines, carried in other ways."""

import itertools
import struct
from collections import Counter
from collections.abc import Iterator
from functools import reduce
from operator import xor

from sensors.protocols.iec450 import Iec450Port
from sensors.protocols.level_file import FilePort
from sensors.protocols.modbus_tcp import REQUEST, ModbusTcpPort
from sensors.protocols.modbus_written import MOST_WRITTEN, WRITE, WrittenPort
from sensors.protocols.nmea_udp import HEADER_450
from sensors.protocols.registers import plan_ranges
from sensors.protocols.rtu import request_for
from sensors.simulator.devices import ModbusDevice, Values, device_for, with_crc

_ACKNOWLEDGEMENT = 8  # bytes


class TcpSystem:
    def __init__(self, port: ModbusTcpPort) -> None:
        self._registers = ModbusDevice(port)

    def answers(self, heard: bytes, values: Values) -> Iterator[bytes]:
        for start in range(0, len(heard) - REQUEST.size + 1, REQUEST.size):
            request = heard[start : start + REQUEST.size]
            for answer in self._registers.answers(with_crc(request[6:]), values):
                yield request[:4] + (len(answer) - 2).to_bytes(2) + answer[:-2]

    def stream(self, values: Values) -> Iterator[bytes]:
        return iter(())


class WritingMaster:
    """Each write waits for the answer to the one before."""

    def __init__(self, port: WrittenPort) -> None:
        self._port, self._registers = port, ModbusDevice(port)
        self._writes: Iterator[bytes] = iter(())
        self._heard = 0

    def answers(self, heard: bytes, values: Values) -> Iterator[bytes]:
        answered, self._heard = divmod(self._heard + len(heard), _ACKNOWLEDGEMENT)
        return itertools.islice(self._writes, answered)

    def stream(self, values: Values) -> Iterator[bytes]:
        self._writes, self._heard = self._round(values), 0
        return itertools.islice(self._writes, 1)

    def _round(self, values: Values) -> Iterator[bytes]:
        speaking = [channel for channel in self._port.channel if channel.key in values]
        everything = {channel.key: values.get(channel.key) for channel in self._port.channel}
        for block in plan_ranges(speaking, MOST_WRITTEN, 0):
            head = struct.pack(">BBHH", self._port.slave, WRITE, block.address, block.count)
            for answer in self._registers.answers(request_for(block), everything):
                yield with_crc(head + answer[2:-2])


class Iec450System:
    def __init__(self, port: Iec450Port) -> None:
        self._talker, self._counts = device_for(port), Counter[bytes]()

    def answers(self, heard: bytes, values: Values) -> Iterator[bytes]:
        return iter(())

    def stream(self, values: Values) -> Iterator[bytes]:
        for line in self._talker.stream(values):
            block, _, sentence = line.rpartition(b"\\")
            source = block[1:-3] or b"s:YX0001"
            self._counts[source] = self._counts[source] % 999 + 1
            tags = b"%s,n:%d" % (source, self._counts[source])
            yield HEADER_450 + b"\\%s*%02X\\" % (tags, reduce(xor, tags)) + sentence


class FileSystem:
    def __init__(self, port: FilePort) -> None:
        self._port, self._gauges, self._versions = port, device_for(port), itertools.count(1)

    def answers(self, heard: bytes, values: Values) -> Iterator[bytes]:
        return iter(())

    def stream(self, values: Values) -> Iterator[bytes]:
        lines = [line.decode("latin-1").rstrip("\r") for line in self._gauges.stream(values)]
        if self._port.heartbeat_line:
            lines.insert(0, f"{self._port.heartbeat_line} {next(self._versions)}")
        if self._port.last_line:
            lines.append(self._port.last_line)
        yield "".join(f"{line}\r\n" for line in lines).encode()
