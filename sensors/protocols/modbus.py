"""Modbus RTU, as a master that only reads. A frame is one slave's requests and answers."""

import struct
import time
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Annotated, ClassVar, Self

import minimalmodbus
from pydantic import Field, model_validator

from sensors.frames import Frame, Sample
from sensors.port import MOST_CHANNELS, Link, Port
from sensors.protocols.registers import (
    FORMATS,
    MOST_REGISTERS,
    ORDERS,
    ModbusChannel,
    RegisterRange,
    plan_ranges,
    samples_in,
    unpacked,
)

_REQUEST, _REFUSAL = 8, 5  # bytes
_BAD_CRC = "bad CRC"
_MOST_NOISE = 2048  # bytes


class ModbusPort(Port):
    """`max_registers` and `max_gap` bound a request, and the unused registers it may span."""

    BINARY: ClassVar[bool] = True

    channel: Annotated[tuple[ModbusChannel, ...], Field(min_length=1, max_length=MOST_CHANNELS)]
    max_registers: Annotated[int, Field(ge=2, le=MOST_REGISTERS)] = MOST_REGISTERS
    max_gap: Annotated[int, Field(ge=0, le=MOST_REGISTERS)] = 0

    @model_validator(mode="after")
    def _has_eight_bits(self) -> Self:
        if self.bits != 8:
            raise ValueError("Modbus RTU has 8 data bits; remove bits")
        return self

    @cached_property
    def slaves(self) -> dict[int, list[ModbusChannel]]:
        slaves: dict[int, list[ModbusChannel]] = {}
        for channel in self.channel:
            slaves.setdefault(channel.slave, []).append(channel)
        return slaves

    def listen(self, link: Link) -> Iterator[Frame]:
        return _Master(self, link).frames()

    def decode(self, sent: bytes, received: bytes) -> Frame:
        starts = range(0, len(sent) - _REQUEST + 1, _REQUEST)
        register_ranges = [
            RegisterRange(*struct.unpack_from(">BBHH", sent, start)) for start in starts
        ]
        if not register_ranges or not all(
            (
                register_range.slave in self.slaves
                and register_range.slave == register_ranges[0].slave
            )
            and (register_range.function in (3, 4) and 1 <= register_range.count <= MOST_REGISTERS)
            for register_range in register_ranges
        ):
            return Frame(sent, received, problem="not a request to one of this port's slaves")
        wire = _Wire(self, None, received)
        # minimalmodbus pauses between requests to one port, which a replay does not need.
        wire.port += f" {register_ranges[0].slave}"
        frame, _ = self.ask(wire, register_ranges)
        return Frame(sent, received, frame.samples, frame.problem)

    def decodings(self, sample: Sample) -> dict[str, float]:
        orders = ORDERS if len(sample.raw) == 4 else ("ABCD", "BADC")
        kinds = [kind for kind, code in FORMATS.items() if struct.calcsize(code) == len(sample.raw)]
        return {f"{k} {order}": unpacked(sample.raw, k, order) for k in kinds for order in orders}

    def ask(self, wire: "_Wire", register_ranges: Sequence[RegisterRange]) -> tuple[Frame, bool]:
        """One slave's ranges up to the first failure, and whether an answer may yet come."""
        slave, answers, problem, owed = register_ranges[0].slave, {}, "", False
        instrument = minimalmodbus.Instrument(wire, slave)
        instrument.clear_buffers_before_each_transaction = False
        for register_range in register_ranges:
            try:
                words = instrument.read_registers(
                    register_range.address, register_range.count, register_range.function
                )
            except minimalmodbus.SlaveReportedException as refusal:
                problem = f"slave {slave} refuses address {register_range.address}: {refusal}"
            except minimalmodbus.ModbusException:
                problem, owed = f"slave {slave}: {wire.trouble or _BAD_CRC}", bool(wire.trouble)
                break
            else:
                answers[register_range] = struct.pack(f">{len(words)}H", *words)
        samples = tuple(samples_in(self.slaves[slave], answers))
        return Frame(wire.sent, wire.received, samples, problem), owed


class _Wire:
    """The serial port that minimalmodbus sees: it gets the answer without echo or noise.

    Without a link, the answers come from `recorded`.
    """

    is_open = True

    def __init__(self, setup: ModbusPort, link: Link | None, recorded: bytes = b"") -> None:
        self.port, self.baudrate = setup.device, setup.baud
        self.sent = self.received = self.unasked = self._request = b""
        self.trouble = ""
        self._setup, self._link, self._waiting = setup, link, recorded

    def open(self) -> None:
        """minimalmodbus knows a port by this method. The link is open already."""

    close = open

    def write(self, request: bytes) -> None:
        self._request, self.sent = request, self.sent + request
        if self._link:
            self.unasked += self._link.read(0)
            self._link.write(request)

    def read(self, size: int) -> bytes:
        deadline = (
            time.monotonic() + self._setup.timeout + self._setup.time_on_wire(_REQUEST + size)
        )
        while not (span := _answer_in(self._waiting, self._request, size)):
            left = deadline - time.monotonic()
            if self._link is None or left <= 0 or len(self._waiting) > _MOST_NOISE:
                heard = self._waiting.replace(self._request, b"")
                self.trouble = "half an answer, or noise" if heard else "no answer"
                self.received += self._waiting
                return b""
            self._waiting += self._link.read(left)
        heard, self._waiting = self._waiting[: span.stop], self._waiting[span.stop :]
        self.received += heard
        if self._link:
            self.unasked, self._waiting = self.unasked + self._waiting, b""
        return heard[span]


def _answer_in(heard: bytes, request: bytes, size: int) -> slice | None:
    """Where the whole answer or refusal lies, past any echo of the request."""
    slave, function = request[:2]
    heads = {bytes([slave, function, size - 5]): size, bytes([slave, function | 0x80]): _REFUSAL}
    echo = heard.find(request)
    after = 0 if echo < 0 else echo + len(request)
    found = [
        slice(start, start + length)
        for head, length in heads.items()
        if (start := heard.find(head, after)) >= 0
    ]
    span = min(found, key=lambda span: span.start, default=None)
    # An echo that is still arriving can begin just as the answer does.
    if span is None or span.stop > len(heard) or request.startswith(heard[span.start :]):
        return None
    return span


class _Master:
    """Polls the slaves in turn. One that owes an answer rests, so that the others go on."""

    def __init__(self, setup: ModbusPort, link: Link) -> None:
        self._setup, self._link = setup, link
        self._blocks = {
            slave: plan_ranges(channels, setup.max_registers, setup.max_gap)
            for slave, channels in setup.slaves.items()
        }
        self._resting: dict[int, float] = {}

    def frames(self) -> Iterator[Frame]:
        while True:
            start = time.monotonic()
            for slave in [slave for slave in self._blocks if slave not in self._resting]:
                yield from self._poll(slave)
            for slave, until in sorted(self._resting.items(), key=lambda item: item[1]):
                if until <= time.monotonic():
                    yield from self._wake(slave)
                if slave in self._resting:
                    break
            yield from self._idle(start + self._setup.interval - time.monotonic())

    def _poll(self, slave: int) -> Iterator[Frame]:
        wire = _Wire(self._setup, self._link)
        frame, owed = self._setup.ask(wire, self._blocks[slave])
        if wire.unasked:
            yield _unasked(wire.unasked)
        yield frame
        if owed:
            self._rest(slave)
        elif frame.problem.endswith(_BAD_CRC):
            # That may have been noise, with the true answer still to come.
            yield from self._flush(slave)

    def _wake(self, slave: int) -> Iterator[Frame]:
        """Its first answer could be a late one, and is dropped."""
        frame, owed = self._setup.ask(_Wire(self._setup, self._link), self._blocks[slave][:1])
        yield Frame(frame.sent, frame.received, (), frame.problem, dropped=True)
        if owed:
            self._rest(slave)
        else:
            del self._resting[slave]
            yield from self._flush(slave)
            yield from self._poll(slave)

    def _flush(self, slave: int) -> Iterator[Frame]:
        """An answer does not say to which request it belongs, so a late one must be waited out."""
        if len(self._blocks[slave]) > 1:
            yield from self._idle(self._setup.timeout)

    def _rest(self, slave: int) -> None:
        self._resting[slave] = time.monotonic() + 4 * self._setup.timeout

    def _idle(self, seconds: float) -> Iterator[Frame]:
        until = time.monotonic() + seconds
        while (left := until - time.monotonic()) > 0:
            if heard := self._link.read(left):
                yield _unasked(heard)


def _unasked(heard: bytes) -> Frame:
    return Frame(received=heard, problem="bytes that nobody asked for", dropped=True)
