"""Modbus RTU, as a master that only reads. A frame is one slave's requests and answers."""

import struct
import time
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from loadcalc.model.fields import between
from sensors.frames import ANOTHER_MASTER, Frame, Sample
from sensors.port import MOST_CHANNELS, Link, Port
from sensors.protocols.registers import (
    FORMATS,
    MOST_REGISTERS,
    ORDERS,
    ModbusChannel,
    RegisterRange,
    exception_words,
    plan_ranges,
    samples_in,
    unpacked,
)
from sensors.protocols.rtu import REQUEST_SIZE, messages_in, range_in, silence_words
from sensors.protocols.rtu_master import RtuMaster
from sensors.protocols.rtu_slave import PolledSlave

# The serial line guide parts messages by 3.5 characters, and by 1.75 ms at high speeds.
_GAP, _SHORTEST_GAP = 4, 0.002


class ModbusPort(Port):
    """`max_registers` and `max_gap` bound a request, and the unused registers it may span."""

    BINARY: ClassVar[bool] = True

    channel: Annotated[tuple[ModbusChannel, ...], Field(min_length=1, max_length=MOST_CHANNELS)]
    max_registers: Annotated[int, Field(ge=2, le=MOST_REGISTERS)] = MOST_REGISTERS
    max_gap: Annotated[int, Field(ge=0, le=MOST_REGISTERS)] = 0
    pause: Annotated[float, between(0, 10, "s")] = 0.0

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

    def listen(self, link: Link, clock: Callable[[], float] = time.monotonic) -> Iterator[Frame]:
        slaves = {
            slave: PolledSlave(
                channels, plan_ranges(channels, self.max_registers, self.max_gap), self.timeout
            )
            for slave, channels in self.slaves.items()
        }
        pause = max(self.pause, self.time_on_wire(_GAP), _SHORTEST_GAP)
        return RtuMaster(self, link, slaves, pause, clock).frames()

    def decode(self, sent: bytes, received: bytes) -> Frame:
        starts = range(0, len(sent) - REQUEST_SIZE + 1, REQUEST_SIZE)
        requests = [sent[start : start + REQUEST_SIZE] for start in starts]
        blocks = [range_in(request) for request in requests]
        if not blocks or not all(self._is_ours(block, blocks[0].slave) for block in blocks):
            return Frame(sent, received, problem="not a request to one of this port's slaves")
        slave, heard = blocks[0].slave, list(messages_in(received, requests))
        if any(message.kind == "request" for message in heard):
            return Frame(sent, received, problem=ANOTHER_MASTER)
        replies = [message for message in heard if message.slave == slave]
        pairs = list(zip(blocks, replies, strict=False))
        if len(replies) > len(blocks) or not all(reply.could_answer(b) for b, reply in pairs):
            return Frame(sent, received, problem=f"slave {slave} answered twice, or unasked")
        answers = {block: reply.data for block, reply in pairs if reply.kind == "answer"}
        refusals = {block: reply.raw[2] for block, reply in pairs if reply.kind == "refusal"}
        problem = ""
        for block, code in refusals.items():
            problem = f"slave {slave} refuses address {block.address}: {exception_words(code)}"
        if len(replies) < len(blocks):
            rest = received[replies[-1].end if replies else 0 :]
            problem = silence_words(blocks[len(replies)], rest)
        samples = samples_in(self.slaves[slave], answers, refusals)
        return Frame(sent, received, tuple(samples), problem)

    def decodings(self, sample: Sample) -> dict[str, float]:
        orders = ORDERS if len(sample.raw) == 4 else ("ABCD", "BADC")
        kinds = [kind for kind, code in FORMATS.items() if struct.calcsize(code) == len(sample.raw)]
        return {f"{k} {order}": unpacked(sample.raw, k, order) for k in kinds for order in orders}

    def _is_ours(self, block: RegisterRange, slave: int) -> bool:
        reads = block.function in (3, 4) and 1 <= block.count <= MOST_REGISTERS
        return reads and block.slave == slave and slave in self.slaves
