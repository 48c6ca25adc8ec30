"""Polling a Modbus RTU line, on which an answer does not name its request."""

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from sensors.frames import ANOTHER_MASTER, Frame
from sensors.port import Link, Port
from sensors.protocols.registers import ACKNOWLEDGE, RegisterRange
from sensors.protocols.rtu import (
    REQUEST_SIZE,
    Message,
    messages_in,
    range_in,
    request_for,
    silence_words,
)
from sensors.protocols.rtu_slave import PolledSlave

_MOST_NOISE = 2048  # bytes
_MOST_ASKINGS = 16  # for one block in one round
# An answer that is like another block's counts when it has been asked for this often, or on a line
# with recent trouble that often, since a doubled answer can pay for one that is still to come.
_CONFIRMED, _CONFIRMED_IN_TROUBLE = 3, 7
_SHORTEST_HOLD = 0.05  # s


@dataclass
class _Round:
    """One slave's sure answers. They are held back `until` a second answer would have shown."""

    slave: PolledSlave
    sent: bytes = b""
    received: bytes = b""
    answers: dict[RegisterRange, bytes] = field(default_factory=dict)
    until: float = 0.0


class RtuMaster:
    """Polls the slaves in turn. `pause` is the quiet before each request, in s."""

    def __init__(
        self,
        port: Port,
        link: Link,
        slaves: Mapping[int, PolledSlave],
        pause: float,
        clock: Callable[[], float],
    ) -> None:
        self._port, self._link, self._slaves = port, link, slaves
        self._pause, self._clock = pause, clock
        self._held: list[_Round] = []
        self._remarks: deque[Frame] = deque()
        self._answer_times: deque[float] = deque([0.0], maxlen=20)
        self._request = b""

    def frames(self) -> Iterator[Frame]:
        while True:
            start = self._clock()
            silent = [slave for slave in self._slaves.values() if slave.is_silent]
            for slave in [slave for slave in self._slaves.values() if slave not in silent]:
                yield from self._poll(slave)
            # Silent slaves cost the others one timeout in a round, however many they are.
            for slave in sorted(silent, key=lambda slave: slave.last_missed):
                yield from self._poll(slave)
                if slave.is_silent:
                    break
            while self._held:
                self._listen(min(held.until for held in self._held) - self._clock())
                yield from self._release()
            self._listen(start + self._port.interval - self._clock())
            yield from self._release()

    def _poll(self, slave: PolledSlave) -> Iterator[Frame]:
        if slave.disorder:
            # Whatever else it has to say comes out before it is asked again.
            self._listen(self._port.timeout)
        slave.disorder, this = "", _Round(slave)
        for block in slave.due(self._clock()):
            goes_on = self._fetch(this, block)
            yield from self._release()
            if not goes_on:
                break
        if this.sent:
            usual = min(_SHORTEST_HOLD + 2 * max(self._answer_times), self._port.timeout)
            wary = slave.wary or len(slave.owed) > 0
            this.until = self._clock() + (self._port.timeout if wary else usual)
            self._held.append(this)

    def _fetch(self, this: _Round, block: RegisterRange) -> bool:
        """Asks until an answer can be no other block's. False ends the slave's round."""
        slave, doubted = this.slave, 0
        for _ in range(_MOST_ASKINGS):
            self._listen(self._pause)
            if slave.disorder:
                return False
            heard, answer, owners = self._ask(slave, block)
            if answer is None or slave.disorder:
                self._drop(heard, slave.disorder or silence_words(block, heard))
                return False
            if owners == {block}:
                suspect = answer.kind == "answer" and slave.could_be_anothers(block, answer.data)
                needed = _CONFIRMED_IN_TROUBLE if slave.has_strayed(self._clock()) else _CONFIRMED
                if not suspect or (doubted := doubted + 1) >= needed:
                    this.sent, this.received = this.sent + self._request, this.received + answer.raw
                    this.answers |= {block: answer.data} if answer.kind == "answer" else {}
                    return True
            self._drop(heard, "")
        return False

    def _ask(
        self, slave: PolledSlave, block: RegisterRange
    ) -> tuple[bytes, Message | None, set[RegisterRange]]:
        """What was heard, the answer in it, and the requests to which that could belong."""
        self._request, start = request_for(block), self._clock()
        slave.owed.add(block, start)
        self._link.write(self._request)
        wire = self._port.time_on_wire(REQUEST_SIZE + 5 + 2 * block.count)
        heard, searched, answer, owners = b"", 0, None, set[RegisterRange]()
        while answer is None and len(heard) <= _MOST_NOISE:
            if (left := start + self._port.timeout + wire - self._clock()) <= 0:
                break
            heard += self._link.read(left)
            for message in messages_in(heard, (self._request,), searched):
                searched = message.end
                if answer is None and message.could_answer(block):
                    answer, owners = message, slave.owed.settle(message)
                else:
                    self._overhear(message)
        now = self._clock()
        if answer is None:
            slave.missed(block, now)
        else:
            slave.answered(block)
            self._answer_times.append(now - start)
            if answer.kind == "refusal" and answer.raw[2] == ACKNOWLEDGE:
                slave.owed.add(block, now)
        slave.owed.missed(now)
        return heard, answer, owners

    def _listen(self, seconds: float) -> None:
        until, heard, searched = self._clock() + seconds, b"", 0
        while True:
            heard += self._link.read(max(until - self._clock(), 0))
            for message in messages_in(heard, (self._request,), searched):
                searched = message.end
                self._overhear(message)
            over = self._clock() >= until
            if heard and (over or len(heard) > _MOST_NOISE):
                self._remarks.append(Frame(b"", heard, (), "bytes that nobody asked for", True))
                heard, searched = b"", 0
            if over:
                return

    def _overhear(self, message: Message) -> None:
        """Anything but the answer that is awaited."""
        slave = self._slaves.get(message.slave)
        if slave and message.kind != "request":
            how = "late" if slave.owed.settle(message) else "twice, or unasked"
            slave.disorder = slave.disorder or f"slave {message.slave} answered {how}"
            slave.wary, slave.last_strayed = True, self._clock()
            return
        if slave:
            slave.owed.add(range_in(message.raw), self._clock())
            slave.owed.missed(self._clock())
        for each in self._slaves.values():
            each.disorder, each.wary = ANOTHER_MASTER, True
        self._remarks.append(Frame(b"", message.raw, (), ANOTHER_MASTER, True))

    def _drop(self, heard: bytes, why: str) -> None:
        self._remarks.append(Frame(self._request, heard, (), why, True))

    def _release(self) -> Iterator[Frame]:
        while self._remarks:
            yield self._remarks.popleft()
        now = self._clock()
        ripe = [held for held in self._held if held.until <= now]
        self._held = [held for held in self._held if held.until > now]
        for held in ripe:
            if held.slave.disorder:
                yield Frame(held.sent, held.received, (), held.slave.disorder, True)
            else:
                held.slave.trusted |= held.answers
                held.slave.wary = False
                yield self._port.decode(held.sent, held.received)
