"""The gauges' side of each protocol. A value of None is the gauge's own word for a fault."""

import math
import struct
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Protocol

import pynmea2

from sensors.port import Port
from sensors.protocols.modbus import ModbusPort
from sensors.protocols.nmea import NmeaChannel, NmeaPort
from sensors.protocols.registers import FORMATS, ModbusChannel, reordered
from sensors.protocols.text import TextChannel, TextPort

# By channel key. A gauge that is not in it is silent.
Values = Mapping[str, float | None]


class Device(Protocol):
    def answers(self, heard: bytes, values: Values) -> Iterator[bytes]:
        """The frames for whatever requests these bytes complete."""

    def stream(self, values: Values) -> Iterator[bytes]:
        """The frames that it sends unasked, once every interval."""


def with_crc(frame: bytes) -> bytes:
    crc = 0xFFFF
    for byte in frame:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xA001 if crc & 1 else crc >> 1
    return frame + crc.to_bytes(2, "little")


class ModbusDevice:
    def __init__(self, port: ModbusPort) -> None:
        self._port, self._heard = port, b""

    def answers(self, heard: bytes, values: Values) -> Iterator[bytes]:
        self._heard += heard
        while len(self._heard) >= 8:
            request = self._heard[:8]
            whole = with_crc(request[:6]) == request
            self._heard = self._heard[8 if whole else 1 :]
            channels = self._port.slaves.get(request[0], [])
            if whole and channels and all(channel.key in values for channel in channels):
                yield with_crc(_answer(request, channels, values))

    def stream(self, values: Values) -> Iterator[bytes]:
        return iter(())


def _answer(request: bytes, channels: list[ModbusChannel], values: Values) -> bytes:
    slave, function, address, count = struct.unpack(">BBHH", request[:6])
    if function not in (3, 4) or not 1 <= count <= 125:
        return bytes([slave, function | 0x80, 3 if function in (3, 4) else 1])
    words: dict[tuple[int, int], int] = {}
    for channel in channels:
        for (table, start, size), raw in zip(channel.spans, _parts(channel, values), strict=False):
            for index, word in enumerate(struct.unpack(f">{size}H", raw), start):
                words[table, index] = words.get((table, index), 0) | word
    data = (words.get((function, index), 0) for index in range(address, address + count))
    return struct.pack(f">BBB{count}H", slave, function, 2 * count, *data)


def _parts(channel: ModbusChannel, values: Values) -> list[bytes]:
    """The value's registers, then any status and heartbeat."""
    value, code = values[channel.key], FORMATS[channel.type]
    number = channel.number_for(value) if value is not None else math.nan
    if value is None and channel.invalid_patterns:
        number = struct.unpack(code, channel.invalid_patterns[0])[0]
    elif channel.type != "float32":
        half = 1 << 8 * struct.calcsize(code) - 1
        low, high = (-half, half - 1) if code.islower() else (0, 2 * half - 1)
        number = high if math.isnan(number) else min(max(round(number), low), high)
    bits = channel.invalid_bits if value is None else channel.valid_bits
    status = sum(1 << bit for bit in set(bits))
    beat = int(10 * time.monotonic()) & 0xFFFF
    words = ((channel.status, status), (channel.heartbeat, beat))
    others = (word.to_bytes(2, "big") for register, word in words if register is not None)
    return [reordered(struct.pack(code, number), channel.order), *others]


class LineDevice:
    """`lines` gives each line, or nothing for a silent one. Polls take the lines in turn."""

    def __init__(self, requests: list[bytes], lines: Callable[[Values], list[bytes]]) -> None:
        self._requests, self._lines, self._heard = requests, lines, b""

    def answers(self, heard: bytes, values: Values) -> Iterator[bytes]:
        self._heard = (self._heard + heard)[-1000:]
        for turn, request in enumerate(self._requests):
            if request in self._heard:
                self._heard = self._heard.partition(request)[2]
                yield from filter(None, self._lines(values)[turn :: len(self._requests)])

    def stream(self, values: Values) -> Iterator[bytes]:
        return filter(None, [] if self._requests else self._lines(values))


def _sentences(port: NmeaPort, values: Values) -> list[bytes]:
    groups: dict[tuple[str | None, ...], list[NmeaChannel]] = {}
    for channel in port.channel:
        groups.setdefault((channel.transducer, channel.talker, channel.source), []).append(channel)
    return [_sentence(channels, values) for channels in groups.values()]


def _sentence(channels: list[NmeaChannel], values: Values) -> bytes:
    fields = []
    for channel in channels:
        if channel.key not in values:
            return b""
        (kind, factor), value = next(iter(channel.kinds.items())), values[channel.key]
        letter, unit = kind.split(",")
        text = "" if value is None else f"{channel.number_for(value) / factor:.4f}"
        fields += [letter, text, unit, channel.transducer]
    talker, source = (channels[0].talker or "YX").upper(), channels[0].source
    tags = f"\\s:{source}*{pynmea2.XDR.checksum(f's:{source}'):02X}\\" if source else ""
    return f"{tags}{pynmea2.XDR(talker, 'XDR', fields)}\r\n".encode("latin-1", "replace")


def _text_lines(port: TextPort, values: Values) -> list[bytes]:
    groups: dict[str, list[TextChannel]] = {}
    for channel in port.channel:
        groups.setdefault(channel.starts_with or "", []).append(channel)
    return [_text_line(port, start, channels, values) for start, channels in groups.items()]


def _text_line(port: TextPort, start: str, channels: list[TextChannel], values: Values) -> bytes:
    if any(channel.key not in values for channel in channels):
        return b""
    given = start.removesuffix(port.separator).split(port.separator) if start else []
    fields = [*given, *["0"] * (port.fields or 0)][: port.fields or 0]
    for channel in channels:
        if channel.field:
            fields[channel.field - 1] = _digits(port, channel, values)
    line = (port.separator.join(fields) or start).ljust(port.length or 0)
    for channel in channels:
        if channel.columns:
            first, width = channel.columns[0] - 1, channel.columns[1] - channel.columns[0] + 1
            digits = _digits(port, channel, values)[:width].rjust(width)
            line = line[:first] + digits + line[first + width :]
    line += "" if port.checksum == "none" else f"*{port.checksum_of(line)}"
    return f"{line}\r".encode("latin-1")


def _digits(port: TextPort, channel: TextChannel, values: Values) -> str:
    if (value := values[channel.key]) is None:
        return "ERR" if port.separator == " " else ""
    decimals = 3 if channel.decimals is None else channel.decimals
    return f"{channel.number_for(value):.{decimals}f}".replace(".", port.decimal_mark)


def device_for(port: Port) -> Device:
    if isinstance(port, ModbusPort):
        return ModbusDevice(port)
    if isinstance(port, NmeaPort):
        return LineDevice(port.requests, lambda values: _sentences(port, values))
    assert isinstance(port, TextPort)
    return LineDevice(port.requests, lambda values: _text_lines(port, values))
