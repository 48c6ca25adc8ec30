"""Finding Modbus RTU messages in the bytes of a shared line."""

import struct
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Literal

from sensors.protocols.registers import RegisterRange

REQUEST_SIZE, _REFUSAL_SIZE = 8, 5  # bytes
_READS, _WRITES_OF_MANY = (1, 2, 3, 4), (15, 16)
_FUNCTIONS = frozenset((*_READS, 5, 6, 8, *_WRITES_OF_MANY))
Kind = Literal["answer", "refusal", "request"]


def _shifted(crc: int) -> int:
    for _ in range(8):
        crc = crc >> 1 ^ 0xA001 if crc & 1 else crc >> 1
    return crc


_CRC_TABLE = [_shifted(byte) for byte in range(256)]


def crc_of(data: bytes) -> int:
    """It is 0 for a whole message with its own CRC."""
    crc = 0xFFFF
    for byte in data:
        crc = crc >> 8 ^ _CRC_TABLE[(crc ^ byte) & 0xFF]
    return crc


def request_for(block: RegisterRange) -> bytes:
    body = struct.pack(">BBHH", block.slave, block.function, block.address, block.count)
    return body + crc_of(body).to_bytes(2, "little")


def range_in(request: bytes) -> RegisterRange:
    return RegisterRange(*struct.unpack_from(">BBHH", request))


@dataclass(frozen=True, slots=True)
class Message:
    """One with a sound CRC. `end` is where it ends in the bytes that were searched."""

    kind: Kind
    raw: bytes
    end: int

    @property
    def slave(self) -> int:
        return self.raw[0]

    @property
    def data(self) -> bytes:
        return self.raw[3:-2]

    def could_answer(self, block: RegisterRange) -> bool:
        """Slave, function and length are all that an answer tells of its request."""
        if self.kind == "request" or self.slave != block.slave:
            return False
        fits = self.kind == "refusal" or self.raw[2] == 2 * block.count
        return fits and self.raw[1] & 0x7F == block.function


def messages_in(heard: bytes, echoes: Collection[bytes] = (), start: int = 0) -> Iterator[Message]:
    """Noise, and the `echoes` of our own requests, are passed over."""
    while start + _REFUSAL_SIZE <= len(heard):
        ahead = heard[start : start + REQUEST_SIZE]
        # An echo that is still arriving can begin just as an answer does.
        if any(echo.startswith(ahead) for echo in echoes):
            start += REQUEST_SIZE
        elif message := _message_at(heard, start):
            yield message
            start = message.end
        else:
            start += 1


def _message_at(heard: bytes, start: int) -> Message | None:
    slave, function, length = heard[start : start + 3]
    if slave > 247 or function & 0x7F not in _FUNCTIONS:
        return None
    shapes: list[tuple[Kind, int]] = [("request", REQUEST_SIZE)]
    if function & 0x80:
        shapes = [("refusal", _REFUSAL_SIZE)]
    elif function in _READS and not (function > 2 and length % 2):
        shapes.insert(0, ("answer", 5 + length))
    elif function in _WRITES_OF_MANY and start + 6 < len(heard):
        shapes.append(("request", 9 + heard[start + 6]))
    for kind, size in shapes:
        if len(raw := heard[start : start + size]) == size and not crc_of(raw):
            return Message(kind, raw, start + size)
    return None


def silence_words(block: RegisterRange, heard: bytes) -> str:
    """Why these bytes hold no answer."""
    rest = heard.replace(request_for(block), b"")
    head = rest.find(bytes([block.slave, block.function, 2 * block.count]))
    whole = head >= 0 and len(rest) - head >= 5 + 2 * block.count
    partial_echo = request_for(block).startswith(rest)
    trouble = "no answer" if partial_echo else "bad CRC" if whole else "half an answer, or noise"
    return f"slave {block.slave}, address {block.address}: {trouble}"
