"""What a Modbus RTU master knows of one slave, so that no answer goes to the wrong request."""

import math
from collections import deque
from collections.abc import Sequence

from sensors.protocols.registers import ModbusChannel, RegisterRange, unpacked
from sensors.protocols.rtu import Message

# All in timeouts: how long an answer may still come, and the rests of what does not answer.
LATEST_ANSWER, _REST, _LONGEST_REST = 30, 4, 32
_MOST_OWED = 64


class OwedAnswers:
    """The requests that a slave has yet to answer. It answers in order, but may skip any."""

    def __init__(self, timeout: float) -> None:
        self._lifetime = LATEST_ANSWER * timeout
        self._requests: deque[RegisterRange] = deque(maxlen=_MOST_OWED)
        # Kept apart from the requests: a debt passes from one to the next, but keeps its age.
        self._since: deque[float] = deque(maxlen=_MOST_OWED)

    def __len__(self) -> int:
        return len(self._requests)

    def add(self, block: RegisterRange, now: float) -> None:
        while self._since and now - self._since[0] > self._lifetime:
            self._since.popleft()
            self._requests.popleft()
        self._requests.append(block)

    def missed(self, now: float) -> None:
        """The latest request has had its time."""
        if len(self._since) < len(self._requests):
            self._since.append(now)

    def settle(self, answer: Message) -> set[RegisterRange]:
        """Every request to which it could belong. It pays for the oldest of them."""
        owners = [block for block in self._requests if answer.could_answer(block)]
        if owners:
            while self._requests.popleft() != owners[0]:
                pass
            while len(self._since) > len(self._requests):
                self._since.popleft()
        return set(owners)


class PolledSlave:
    """`disorder` says what has spoilt the present round. A `wary` round is held back longer."""

    def __init__(
        self, channels: Sequence[ModbusChannel], blocks: Sequence[RegisterRange], timeout: float
    ) -> None:
        self.owed, self.disorder, self.wary = OwedAnswers(timeout), "", True
        self.trusted: dict[RegisterRange, bytes] = {}
        self.last_missed = self.last_strayed = -math.inf
        self._blocks, self._timeout = blocks, timeout
        self._values = {b: [c for c in channels if b.holds(*c.spans[0])] for b in blocks}
        shapes = [(block.function, block.count) for block in blocks]
        self._has_twin = {b: shapes.count((b.function, b.count)) > 1 for b in blocks}
        self._recent: deque[tuple[RegisterRange, bytes]] = deque(maxlen=8)
        self._misses: dict[RegisterRange, tuple[int, float]] = {}
        self._misses_in_a_row = 0

    @property
    def is_silent(self) -> bool:
        return self._misses_in_a_row > 1

    def has_strayed(self, now: float) -> bool:
        """Whether it has lately missed an answer, or given one out of turn."""
        return now - max(self.last_missed, self.last_strayed) < LATEST_ANSWER * self._timeout

    def due(self, now: float) -> list[RegisterRange]:
        """Those that answer come first, so that a silent address hides no other."""
        sound = [block for block in self._blocks if block not in self._misses]
        silent = sorted(self._misses, key=lambda block: self._misses[block][1])
        if self.is_silent:
            return sound + silent if now - self.last_missed >= _REST * self._timeout else []
        return sound + [block for block in silent if not sound or self._has_rested(block, now)]

    def missed(self, block: RegisterRange, now: float) -> None:
        self._misses[block] = self._misses.get(block, (0, now))[0] + 1, now
        self._misses_in_a_row += 1
        self.last_missed, self.wary = now, True

    def answered(self, block: RegisterRange) -> None:
        if self.is_silent:
            self._misses = {other: (1, when) for other, (_, when) in self._misses.items()}
        self._misses.pop(block, None)
        self._misses_in_a_row = 0

    def could_be_anothers(self, block: RegisterRange, data: bytes) -> bool:
        """A doubled answer is owed to nobody. It shows by being more like another block's."""
        own = self.trusted.get(block)
        if not self._has_twin[block] or data == own:
            return False
        others = [seen for other, seen in self._recent if other != block and len(seen) == len(data)]
        self._recent.append((block, data))
        before = self._before(block)
        if own is None or not all(other in self.trusted for other in before):
            return True
        others += [self.trusted[other] for other in before]
        change = 4 * self._distance(block, data, own)
        return not all(change < self._distance(block, data, other) for other in others)

    def _before(self, block: RegisterRange) -> list[RegisterRange]:
        """The last few that are asked before it, and have answers of its shape."""
        place, shape = self._blocks.index(block), (block.function, block.count)
        in_turn = [*self._blocks[place + 1 :], *self._blocks[:place]]
        return [other for other in in_turn if (other.function, other.count) == shape][-4:]

    def _distance(self, block: RegisterRange, one: bytes, other: bytes) -> float:
        total = 0.0
        for channel in self._values[block]:
            _, address, count = channel.spans[0]
            part = slice(start := 2 * (address - block.address), start + 2 * count)
            first, second = (unpacked(d[part], channel.type, channel.order) for d in (one, other))
            total += abs(first - second)
        return total

    def _has_rested(self, block: RegisterRange, now: float) -> bool:
        misses, when = self._misses[block]
        return now - when >= self._timeout * min(_REST * (misses - 1) ** 2, _LONGEST_REST)
