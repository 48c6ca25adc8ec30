"""Numbers in Modbus registers, and the requests that fetch them."""

import contextlib
import struct
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadcalc.model.fields import between
from sensors.channel import Channel
from sensors.frames import Sample, number_problem

FORMATS = {"uint16": ">H", "int16": ">h", "uint32": ">I", "int32": ">i", "float32": ">f"}
ORDERS = ("ABCD", "CDAB", "BADC", "DCBA")
MOST_REGISTERS = 125
# A float in the wrong byte order is often this near to nil, and would pass for an empty tank.
_DUST = 1e-5
ACKNOWLEDGE, _BUSY = 5, 6
_EXCEPTIONS = {
    1: "illegal function",
    2: "illegal data address",
    3: "illegal data value",
    4: "device failure",
    ACKNOWLEDGE: "acknowledge, it needs more time",
    _BUSY: "device busy",
    7: "negative acknowledge",
    8: "memory parity error",
    10: "gateway path unavailable",
    11: "the device behind the gateway does not answer",
}

_Address = Annotated[int, Field(ge=0, le=65535)]
_Bits = tuple[Annotated[int, Field(ge=0, le=15)], ...]


def exception_words(code: int) -> str:
    return f"exception {code:02X}" + (f", {_EXCEPTIONS[code]}" if code in _EXCEPTIONS else "")


def reordered(raw: bytes, order: str) -> bytes:
    """From the wire's order to big-endian, or back. One register only swaps its two bytes."""
    if len(raw) == 2:
        return raw[::-1] if order in ("BADC", "DCBA") else raw
    return bytes(raw["ABCD".index(letter)] for letter in order)


def unpacked(raw: bytes, kind: str, order: str) -> float:
    return float(struct.unpack(FORMATS[kind], reordered(raw, order))[0])


def _on_the_wire(number: int) -> tuple[int, int]:
    """The function and address for a manual's register number, such as 40001 or 300001."""
    table, count = divmod(number, 100_000 if number >= 100_000 else 10_000)
    if table not in (3, 4) or not 1 <= count <= 65536:
        raise ValueError(
            f"{number} is not a register number as manuals write it; give one from 30001 or "
            "40001 on, or give function and address, which counts from 0"
        )
    return 7 - table, count - 1


class ModbusChannel(Channel):
    """`register_number` and `status` are as manuals number them, `address` as the wire does.

    Beside an `address`, `status` and `heartbeat` are addresses too.
    """

    slave: Annotated[int, Field(ge=1, le=247)]
    register_number: int | None = None
    function: Literal[3, 4] | None = None
    address: _Address | None = None
    type: Literal["uint16", "int16", "uint32", "int32", "float32"]
    order: Literal["ABCD", "CDAB", "BADC", "DCBA"] = "ABCD"
    status: Annotated[int, Field(ge=0)] | None = None
    invalid_bits: _Bits = ()
    valid_bits: _Bits = ()
    simulated_bits: _Bits = ()
    heartbeat: Annotated[int, Field(ge=0)] | None = None
    heartbeat_within: Annotated[float, between(0.01, 3600, "s")] | None = None

    @model_validator(mode="after")
    def _has_one_address(self) -> Self:
        by_wire = (self.function is not None, self.address is not None)
        if by_wire != (self.register_number is None,) * 2:
            raise ValueError("give register_number, such as 30001, or both function and address")
        bits = self.invalid_bits + self.valid_bits + self.simulated_bits
        if (self.status is None) == bool(bits):
            raise ValueError("status goes with invalid_bits, valid_bits or simulated_bits")
        if self.heartbeat_within and self.heartbeat is None:
            raise ValueError("heartbeat_within goes with heartbeat; add that register")
        if any(address + count > 65536 for _, address, count in self.spans):
            raise ValueError("lies beyond the last address, 65535; correct it")
        return self

    @cached_property
    def spans(self) -> tuple[tuple[int, int, int], ...]:
        """The function, address and count of the value, then of any status and heartbeat."""
        count = struct.calcsize(FORMATS[self.type]) // 2
        others = [number for number in (self.status, self.heartbeat) if number is not None]
        if self.register_number is not None:
            value = _on_the_wire(self.register_number)
            return ((*value, count), *((*_on_the_wire(number), 1) for number in others))
        assert self.function is not None and self.address is not None
        function = self.function
        return ((function, self.address, count), *((function, other, 1) for other in others))

    @property
    def heartbeat_patience(self) -> float | None:
        return self.heartbeat_within

    @property
    def idle_keys(self) -> list[str]:
        found = [
            f"invalid code {code:g} can never match, since {self.type} cannot hold it; "
            "give the number as it is sent, before scale and offset"
            for code in self.invalid
            if not self._patterns(code)
        ]
        both = sorted(set(self.invalid_bits) & set(self.valid_bits))
        found += [f"bit {bit} is in invalid_bits and valid_bits; remove one" for bit in both]
        return super().idle_keys + found

    @cached_property
    def invalid_patterns(self) -> list[bytes]:
        return [pattern for code in self.invalid for pattern in self._patterns(code)]

    def _patterns(self, code: float) -> list[bytes]:
        """Manuals write the same bits as -1 or as 0xFFFF, and a float's bits in hex too."""
        size, patterns = 2 * self.spans[0][2], []
        if self.type == "float32":
            with contextlib.suppress(OverflowError):
                patterns.append(struct.pack(">f", code))
        # A small whole number beside a float is that float, and no pattern of bits.
        if not code % 1 and (self.type != "float32" or code >= 0x7F00_0000):
            with contextlib.suppress(OverflowError):
                patterns.append(int(code).to_bytes(size, "big", signed=code < 0))
        return patterns

    def sample(self, raw: bytes, status: int) -> Sample:
        number = unpacked(raw, self.type, self.order)
        problem = number_problem(self, number)
        if not problem and reordered(raw, self.order) in self.invalid_patterns:
            problem = f"invalid code {number:g}"
        if not problem and 0 < abs(number) < _DUST:
            problem = f"{number:.1e} looks like a wrong byte order"
        value = None if problem else self.value_of(number)
        simulated = any(status >> bit & 1 for bit in self.simulated_bits)
        if disowned := self.status_problem(status):
            return Sample(self, None, disowned, raw, simulated, unsure=value)
        return Sample(self, value, problem, raw, simulated)

    def status_problem(self, status: int) -> str:
        wrong = [f"status bit {bit} is set" for bit in self.invalid_bits if status >> bit & 1]
        wrong += [f"status bit {bit} is clear" for bit in self.valid_bits if not status >> bit & 1]
        return wrong[0] if wrong else ""


@dataclass(frozen=True)
class RegisterRange:
    """The registers of one request."""

    slave: int
    function: int
    address: int
    count: int

    def holds(self, function: int, address: int, count: int) -> bool:
        inside = self.address <= address and address + count <= self.address + self.count
        return function == self.function and inside


def plan_ranges(channels: Iterable[ModbusChannel], most: int, gap: int) -> list[RegisterRange]:
    """As few requests as `most` registers each, and at most `gap` unused ones in a row, allow."""
    register_ranges: list[RegisterRange] = []
    for slave, function, address, count in sorted(
        {(channel.slave, *span) for channel in channels for span in channel.spans}
    ):
        last = register_ranges[-1] if register_ranges else None
        if last and (last.slave, last.function) == (slave, function):
            length = max(last.count, address + count - last.address)
            if length <= most and address <= last.address + last.count + gap:
                register_ranges[-1] = RegisterRange(slave, function, last.address, length)
                continue
        register_ranges.append(RegisterRange(slave, function, address, count))
    return register_ranges


def samples_in(
    channels: Iterable[ModbusChannel],
    answers: Mapping[RegisterRange, bytes],
    refusals: Mapping[RegisterRange, int] | None = None,
) -> list[Sample]:
    """Of the channels that one slave's `answers` hold whole, or of which it says they have failed.

    `refusals` are exception codes. A slave that is only busy has not failed.
    """
    failed = {b: code for b, code in (refusals or {}).items() if code not in (ACKNOWLEDGE, _BUSY)}
    samples = []
    for channel in channels:
        parts = [_part(answers, *span) for span in channel.spans]
        status = b"" if channel.status is None else parts[1]
        codes = [code for b, code in failed.items() if any(b.holds(*s) for s in channel.spans)]
        if all(parts):
            sample = channel.sample(parts[0], int.from_bytes(status, "big"))
            if channel.heartbeat is not None:
                sample = replace(sample, heartbeat=int.from_bytes(parts[-1], "big"))
            samples.append(sample)
        elif status and (problem := channel.status_problem(int.from_bytes(status, "big"))):
            samples.append(Sample(channel, None, problem))
        elif codes:
            samples.append(Sample(channel, None, exception_words(codes[0])))
    return samples


def _part(answers: Mapping[RegisterRange, bytes], function: int, address: int, count: int) -> bytes:
    for register_range, data in answers.items():
        if register_range.holds(function, address, count):
            start = 2 * (address - register_range.address)
            return data[start : start + 2 * count]
    return b""
