"""Modbus TCP, as a client that only reads. A frame is one unit's requests and answers."""

import itertools
import struct
import time
from collections.abc import Callable, Generator, Iterator
from typing import Annotated, ClassVar
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field

from loadcalc.model.fields import Text
from sensors.frames import Frame
from sensors.link import LinkDown
from sensors.port import MOST_CHANNELS, SERIAL_KEYS, Link
from sensors.protocols.modbus import ModbusPort
from sensors.protocols.registers import (
    ModbusChannel,
    RegisterRange,
    exception_words,
    plan_ranges,
    samples_in,
)

# Transaction, protocol (0), the length of the rest, unit, function, address and count.
REQUEST = struct.Struct(">HHHBBHH")
_HEAD, _LONGEST_REST = 6, 254  # bytes
_MOST_OWED = 1000
_NO_MODBUS = "the answer is not Modbus TCP; for RTU frames use protocol modbus and socket://"


def _device(device: str) -> str:
    try:
        url = urlsplit(device)
        plain = not (url.path.strip("/") or url.query or url.fragment or url.username)
        if url.scheme == "tcp" and url.hostname and url.port and plain:
            return f"tcp://{url.netloc.lower()}"
    except ValueError:
        pass
    raise ValueError("give tcp://host:port, such as tcp://192.0.2.7:502")


def _split(stream: bytes) -> tuple[list[bytes], bytes]:
    """The whole messages and the rest. Raises ValueError for a header that is none."""
    messages = []
    while len(stream) >= _HEAD:
        _, protocol, length = struct.unpack_from(">HHH", stream)
        if protocol or not 3 <= length <= _LONGEST_REST:
            raise ValueError(_NO_MODBUS)
        if len(stream) < _HEAD + length:
            break
        messages.append(stream[: _HEAD + length])
        stream = stream[_HEAD + length :]
    return messages, stream


def _misfit(answer: bytes, block: RegisterRange) -> str:
    """Why a message with a request's transaction id is still not its answer."""
    unit, function, size = answer[_HEAD : _HEAD + 3]
    if unit != block.slave:
        return f"the answer comes from slave {unit}"
    if function & 0x7F != block.function:
        return f"the answer is to function {function & 0x7F}"
    data = len(answer) - _HEAD - 3
    fits = data == 0 if function & 0x80 else data == size == 2 * block.count
    return "" if fits else "the answer has the wrong length"


class TcpChannel(ModbusChannel):
    """`slave` is the unit id. A server that is no gateway often wants 0 or 255."""

    slave: Annotated[int, Field(ge=0, le=255)]


class ModbusTcpPort(ModbusPort):
    FOREIGN_KEYS: ClassVar[frozenset[str]] = SERIAL_KEYS

    device: Annotated[Text, AfterValidator(_device)]
    channel: Annotated[tuple[TcpChannel, ...], Field(min_length=1, max_length=MOST_CHANNELS)]

    @property
    def route(self) -> str:
        return f"connects to {self.device}"

    def listen(self, link: Link, clock: Callable[[], float] = time.monotonic) -> Iterator[Frame]:
        return _Client(self, link, clock).frames()

    def decode(self, sent: bytes, received: bytes) -> Frame:
        requests = REQUEST.iter_unpack(sent[: len(sent) - len(sent) % REQUEST.size])
        blocks = {fields[0]: RegisterRange(*fields[3:]) for fields in requests}
        slave = next((block.slave for block in blocks.values()), -1)
        if not blocks or not all(self._is_ours(block, slave) for block in blocks.values()):
            return Frame(sent, received, problem="not a request to one of this port's slaves")
        try:
            messages = _split(received)[0]
        except ValueError as why:
            return Frame(sent, received, problem=str(why))
        replies = {int.from_bytes(message[:2]): message for message in messages}
        if len(replies) < len(messages) or replies.keys() - blocks.keys():
            return Frame(sent, received, problem=f"slave {slave} answered twice, or unasked")
        answers, refusals, problem = {}, {}, ""
        for transaction, block in blocks.items():
            reply = replies.get(transaction, b"")
            if misfit := _misfit(reply, block) if reply else "no answer":
                problem = f"slave {slave}, address {block.address}: {misfit}"
            elif reply[_HEAD + 1] & 0x80:
                code = refusals[block] = reply[-1]
                problem = f"slave {slave} refuses address {block.address}: {exception_words(code)}"
            else:
                answers[block] = reply[_HEAD + 3 :]
        samples = samples_in(self.slaves[slave], answers, refusals)
        return Frame(sent, received, tuple(samples), problem)


class _Client:
    """One request at a time, each with a transaction id of its own."""

    def __init__(self, port: ModbusTcpPort, link: Link, clock: Callable[[], float]) -> None:
        self._port, self._link, self._clock = port, link, clock
        self._blocks = {
            slave: plan_ranges(channels, port.max_registers, port.max_gap)
            for slave, channels in port.slaves.items()
        }
        self._transactions = (number % 65536 for number in itertools.count(1))
        self._begun, self._may_retry = b"", True
        self._owed: list[bytes] = []
        self._silent: list[RegisterRange] = []

    def frames(self) -> Iterator[Frame]:
        while True:
            due, self._may_retry = self._clock() + self._port.interval, True
            waiting = list(dict.fromkeys(block.slave for block in self._silent))
            for slave in [*(slave for slave in self._blocks if slave not in waiting), *waiting]:
                yield from self._poll(slave)
            yield from self._rest(due)

    def _rest(self, until: float) -> Iterator[Frame]:
        while (left := until - self._clock()) > 0:
            for message in (yield from self._hear(left)):
                yield Frame(b"", message, (), "an answer came twice, or unasked", dropped=True)

    def _poll(self, slave: int) -> Iterator[Frame]:
        """Silent addresses come last, and a round waits in vain for only one of them."""
        sound = [block for block in self._blocks[slave] if block not in self._silent]
        silent = [block for block in self._silent if block.slave == slave and self._may_retry]
        sent = received = b""
        for block in sound + silent:
            request = REQUEST.pack(
                next(self._transactions), 0, 6, slave, block.function, block.address, block.count
            )
            heard = yield from self._ask(request)
            sent, received = sent + request, received + b"".join(heard)
            self._silent = [other for other in self._silent if other != block]
            if not any(message[:2] == request[:2] for message in heard):
                self._owed = [*self._owed[-_MOST_OWED:], request[:2]]
                self._silent.append(block)
                self._may_retry = self._may_retry and block in sound
                break
        if sent:
            yield self._port.decode(sent, received)

    def _ask(self, request: bytes) -> Generator[Frame, None, list[bytes]]:
        """Every message up to its answer, but for late answers to earlier requests."""
        heard: list[bytes] = []
        yield from self._rest(self._clock() + self._port.pause)
        self._owed = [owed for owed in self._owed if owed != request[:2]]
        self._link.write(request)
        deadline = self._clock() + self._port.timeout
        while (left := deadline - self._clock()) > 0:
            fresh = yield from self._hear(left)
            # Two are enough to spoil the frame, and a flood must not fill the memory.
            own = [message for message in fresh if message[:2] == request[:2]]
            heard = (heard + [message for message in fresh if message not in own])[:2] + own[:2]
            if own:
                return heard
        # The next answer would be taken for the rest of this one.
        if self._begun:
            raise LinkDown("half an answer came; connecting again")
        return heard

    def _hear(self, seconds: float) -> Generator[Frame, None, list[bytes]]:
        stream = self._begun + self._link.read(seconds)
        try:
            messages, self._begun = _split(stream)
        except ValueError as why:
            yield Frame(b"", stream, (), str(why), dropped=True)
            raise LinkDown(str(why)) from None
        fresh = []
        for message in messages:
            if message[:2] in self._owed:
                self._owed.remove(message[:2])
                yield Frame(b"", message, (), f"slave {message[_HEAD]} answered late", dropped=True)
            else:
                fresh.append(message)
        return fresh
