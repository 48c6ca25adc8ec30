"""Modbus RTU with the gauge system as master: it writes our registers with function 16.

A frame is one write, behind those earlier ones that hold its channels' status and heartbeat.
"""

import struct
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from sensors.frames import Frame, Sample
from sensors.port import MOST_CHANNELS, Link
from sensors.protocols.modbus import ModbusPort
from sensors.protocols.registers import ModbusChannel, RegisterRange, exception_words, samples_in
from sensors.protocols.rtu import crc_of

WRITE, MOST_WRITTEN = 16, 123
_HOLDING, _READ_AND_WRITE = 3, 23
# Of a request, in bytes, by its function.
_FIXED_SIZES = {5: 8, 6: 8, 7: 4, 8: 8, 11: 4, 12: 4, 17: 4, 22: 10, 24: 6, 43: 7}
_ILLEGAL_FUNCTION, _ILLEGAL_ADDRESS, _ILLEGAL_VALUE = 1, 2, 3
# Adapters and device servers hand a message over in pieces, so only this long a silence ends one.
_SILENCE = 0.1  # s
_TURNAROUND = 4  # characters


def sealed(body: bytes) -> bytes:
    return body + crc_of(body).to_bytes(2, "little")


def _sizes(head: bytes) -> list[int]:
    """How long a message that begins with these eleven bytes, or fewer, can be."""
    function = head[1]
    if function & 0x80:
        return [5]
    if function in (15, WRITE):
        if len(head) < 7:
            return [8]
        agrees = function == WRITE and head[6] == 2 * int.from_bytes(head[4:6])
        # A write's first eight bytes can, by chance, look like its own answer.
        return [9 + head[6], 8] if agrees else [8, 9 + head[6]]
    if function in (1, 2, 3, 4):
        return [8, 5 + head[2]]
    if function == _READ_AND_WRITE:
        return [5 + head[2], 13 + (head[10] if len(head) > 10 else 0)]
    return [_FIXED_SIZES[function]] if function in _FIXED_SIZES else []


def _cut(stream: bytes, ended: bool) -> tuple[bytes, bytes, bytes]:
    """Noise, the first whole message, and the rest. Unless `ended`, more may be on its way."""
    for start in range(len(stream) - 3):
        for size in _sizes(stream[start : start + 11]):
            message = stream[start : start + size]
            if len(message) < size and not ended:
                return stream[:start], b"", stream[start:]
            if len(message) == size and not crc_of(message):
                return stream[:start], message, stream[start + size :]
    kept = len(stream) if ended else max(len(stream) - 3, 0)
    return stream[:kept], b"", stream[kept:]


def _refusal(request: bytes) -> int:
    """The exception code that it earns, or 0 for a sound write."""
    if request[1] != WRITE:
        return _ILLEGAL_FUNCTION
    address, count, size = struct.unpack_from(">HHB", request, 2)
    if not 1 <= count <= MOST_WRITTEN or size != 2 * count:
        return _ILLEGAL_VALUE
    return _ILLEGAL_ADDRESS if address + count > 65536 else 0


def _range_of(write: bytes) -> RegisterRange:
    return RegisterRange(write[0], _HOLDING, *struct.unpack_from(">HH", write, 2))


class WrittenChannel(ModbusChannel):
    slave: int = 1

    @model_validator(mode="after")
    def _can_be_written(self) -> Self:
        if "slave" in self.model_fields_set:
            raise ValueError("slave is our own address here; move it up to the port")
        if any(function != _HOLDING for function, _, _ in self.spans):
            raise ValueError("only holding registers can be written; give 40001 on, or function 3")
        return self


class WrittenPort(ModbusPort):
    """`slave` is our own address on the line. `pause` is the wait before we answer."""

    FOREIGN_KEYS: ClassVar[frozenset[str]] = frozenset(("timeout", "max_registers", "max_gap"))

    slave: Annotated[int, Field(ge=1, le=247)]
    channel: Annotated[tuple[WrittenChannel, ...], Field(min_length=1, max_length=MOST_CHANNELS)]

    @property
    def route(self) -> str:
        return f"answers as slave {self.slave} on {self.device}"

    def listen(self, link: Link, clock: Callable[[], float] = time.monotonic) -> Iterator[Frame]:
        # By the address of a status or heartbeat, the oldest first: its last write, and when.
        kept: dict[int, tuple[bytes, float]] = {}
        stream = b""
        while True:
            data = link.read(max(_SILENCE, self.time_on_wire(16)))
            stream += data
            while stream:
                noise, message, stream = _cut(stream, ended=not data)
                if noise:
                    yield Frame(b"", noise, (), "bad CRC, half a message, or noise", dropped=True)
                if not message:
                    break
                # If more has followed, the master has given up, and an answer would collide.
                answer = b"" if len(stream) > 1 else self._answer(message)
                if answer:
                    time.sleep(max(self.pause, self.time_on_wire(_TURNAROUND)))
                    link.write(answer)
                yield self.decode(answer, self._with_earlier(message, kept, clock()))

    def decode(self, sent: bytes, received: bytes) -> Frame:
        messages, rest = [], received
        while rest:
            noise, message, rest = _cut(rest, ended=True)
            if noise:
                return Frame(sent, received, problem="bad CRC, half a message, or noise")
            messages.append(message)
        last = messages[-1] if messages else b""
        if not self._is_request(last):
            whose = last and last[0] != self.slave and f"it is for slave {last[0]}"
            return Frame(sent, received, passed_over=(("", whose or "it is no request"),))
        if code := _refusal(last):
            problem = f"we refused function {last[1]}: {exception_words(code)}"
            return Frame(sent, received, problem=problem)
        # The newest comes first, and so it is the one that counts where two overlap.
        writes: dict[RegisterRange, bytes] = {}
        for write in filter(self._is_write, reversed(messages)):
            writes.setdefault(_range_of(write), write[7:-2])
        return replace(self._read(_range_of(last), writes), sent=sent, received=received)

    def _read(self, written: RegisterRange, writes: dict[RegisterRange, bytes]) -> Frame:
        samples: list[Sample] = []
        passed_over = []
        for channel in self.channel:
            function, address, count = channel.spans[0]
            if written.holds(function, address, count):
                samples += (found := samples_in([channel], writes))
                if not found:
                    passed_over.append((channel.key, "its status or heartbeat is not written"))
            elif any(written.holds(function, address + word, 1) for word in range(count)):
                samples.append(Sample(channel, None, "only half of its registers were written"))
            else:
                # A status alone can fail a value, but never renews it.
                samples += samples_in([channel], {written: writes[written]})
        return Frame(samples=tuple(samples), passed_over=tuple(passed_over))

    def _with_earlier(
        self, message: bytes, kept: dict[int, tuple[bytes, float]], now: float
    ) -> bytes:
        if not self._is_write(message):
            return message
        written, needed = _range_of(message), set()
        for channel in self.channel:
            for span in channel.spans[1:]:
                if written.holds(*span):
                    kept.pop(span[1], None)
                    kept[span[1]] = message, now
                elif written.holds(*channel.spans[0]):
                    needed.add(span[1])
        # In the order of their coming, since two writes can have the same time on a coarse clock.
        earlier = dict.fromkeys(entry for address, entry in kept.items() if address in needed)
        return b"".join(write for write, at in earlier if now - at <= self.patience) + message

    def _is_request(self, message: bytes) -> bool:
        """To us. An adapter's echo of our own answer is none."""
        if not message or message[0] != self.slave or message[1] & 0x80:
            return False
        return not (message[1] == WRITE and len(message) == 8)

    def _is_write(self, message: bytes) -> bool:
        return self._is_request(message) and not _refusal(message)

    def _answer(self, message: bytes) -> bytes:
        if not self._is_request(message):
            return b""
        code = _refusal(message)
        return sealed(bytes([self.slave, message[1] | 0x80, code]) if code else message[:6])
