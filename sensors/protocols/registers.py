"""Numbers in Modbus registers, and the requests that fetch them."""

import struct
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sensors.channel import Channel
from sensors.frames import Sample, number_problem

FORMATS = {"uint16": ">H", "int16": ">h", "uint32": ">I", "int32": ">i", "float32": ">f"}
ORDERS = ("ABCD", "CDAB", "BADC", "DCBA")
MOST_REGISTERS = 125
# A float in the wrong byte order is often this near to nil, and would pass for an empty tank.
_DUST = 1e-5

_Address = Annotated[int, Field(ge=0, le=65535)]
_Bits = tuple[Annotated[int, Field(ge=0, le=15)], ...]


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
            f"{number} is no register as manuals number them; give one from 30001 or 40001 on, "
            "or give function and address, which counts from 0"
        )
    return 7 - table, count - 1


class ModbusChannel(Channel):
    """`register_number` and `status` are as manuals number them, `address` as the wire does.

    Beside an `address`, `status` is an address too.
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

    @model_validator(mode="after")
    def _has_one_address(self) -> Self:
        by_wire = (self.function is not None, self.address is not None)
        if by_wire != (self.register_number is None,) * 2:
            raise ValueError("give register_number, such as 30001, or both function and address")
        bits = self.invalid_bits + self.valid_bits + self.simulated_bits
        if (self.status is None) == bool(bits):
            raise ValueError("status goes with invalid_bits, valid_bits or simulated_bits")
        if any(address + count > 65536 for _, address, count in self.spans):
            raise ValueError("lies beyond the last address, 65535; correct it")
        return self

    @cached_property
    def spans(self) -> tuple[tuple[int, int, int], ...]:
        """The function, address and count of the value's registers, then of the status."""
        count = struct.calcsize(FORMATS[self.type]) // 2
        value: tuple[int, int]
        status: tuple[int, int]
        if self.register_number is None:
            assert self.function is not None and self.address is not None
            value, status = (self.function, self.address), (self.function, self.status or 0)
        else:
            value = _on_the_wire(self.register_number)
            status = value if self.status is None else _on_the_wire(self.status)
        return ((*value, count),) if self.status is None else ((*value, count), (*status, 1))

    def sample(self, raw: bytes, status: int) -> Sample:
        number = unpacked(raw, self.type, self.order)
        problem = self._status_problem(status) or number_problem(self, number)
        if not problem and 0 < abs(number) < _DUST:
            problem = f"{number:.1e} looks like a wrong byte order"
        simulated = any(status >> bit & 1 for bit in self.simulated_bits)
        return Sample(self, None if problem else self.value_of(number), problem, raw, simulated)

    def _status_problem(self, status: int) -> str:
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
    channels: Iterable[ModbusChannel], answers: Mapping[RegisterRange, bytes]
) -> list[Sample]:
    """Of those channels whose value and status are both among one slave's `answers`."""
    samples = []
    for channel in channels:
        parts = [_part(answers, *span) for span in channel.spans]
        if all(parts):
            samples.append(channel.sample(parts[0], int.from_bytes(b"".join(parts[1:]), "big")))
    return samples


def _part(answers: Mapping[RegisterRange, bytes], function: int, address: int, count: int) -> bytes:
    for register_range, data in answers.items():
        if register_range.holds(function, address, count):
            start = 2 * (address - register_range.address)
            return data[start : start + 2 * count]
    return b""
