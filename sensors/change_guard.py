"""Whether a value can have got to where it is, and the doubt that stays if it cannot."""

import math
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass

from sensors.ranges import Span

SWELL_WINDOW = 30.0  # s
_TOO_FAST = "it has changed faster than is possible"
_AFTER_OUTAGE = "it has come back far from its last good reading"
_AFTER_START = "it is far from the last logged reading"
_STILL = "it had jumped before the restart, and that was not accepted"


@dataclass(frozen=True)
class Remembered:
    """What goes into the logbook, and comes back at the next start."""

    value: float
    doubt: bool = False


@dataclass(slots=True)
class _Bound:
    """How far the value can have got, from the reading of `level` at `when`."""

    reach: float
    when: float
    level: float


def swing_of(values: Iterable[float]) -> float:
    """How far they have gone both up and down. A steady rise or fall has no swing."""
    lowest, highest, rise, fall = math.inf, -math.inf, 0.0, 0.0
    for value in values:
        # Without min and max, which take most of the time here.
        lowest = value if value < lowest else lowest
        highest = value if value > highest else highest
        rise = value - lowest if value - lowest > rise else rise
        fall = highest - value if highest - value > fall else fall
    return min(rise, fall)


class ChangeGuard:
    """Holds a value against every earlier one: the step is granted once, and then only the rate.

    A gap longer than `patience` is an outage. It earns no allowance unless `outages_count`.
    `departure` is the time and value of the reading from which a doubted one is too far.
    So many `strays` are outvoted by the values around them, as in a median, and leave no doubt.
    """

    def __init__(
        self, span: Span, patience: float, outages_count: bool = False, strays: int = 0
    ) -> None:
        self.span, self.patience, self._outages_count = span, patience, outages_count
        self.doubt, self.departure = "", (0.0, 0.0)
        self._bounds: tuple[_Bound, _Bound] | None = None
        self._recent: deque[tuple[float, float]] = deque(maxlen=600)
        self._heard: deque[tuple[float, float]] = deque(maxlen=600)
        self._strays, self._lasting = strays, False
        self._strayed: deque[bool] = deque(maxlen=2 * strays + 1)

    def admits(self, value: float, now: float) -> bool:
        if math.isinf(self.span.step):
            return True
        if self.doubt and self._heard and now - self._heard[-1][0] > self.patience:
            self._lasting = True
        self._heard.append((now, value))
        if self._bounds is None:
            self._start_from(now, value)
            return True
        if self._lasting:
            return False
        (low, high), gap = self._bounds, max(now - self._recent[-1][0], 0.0)
        outage = gap > self.patience
        earns = not self.doubt and (self._outages_count or not outage)
        drift = self.span.rate * gap if earns else 0.0
        beyond = max(low.reach - drift - value, value - high.reach - drift)
        if beyond > 0 and (outage or beyond > self._swell(now)):
            if not self.doubt:
                broken = self._recent[-1] if outage else _origin(low if value < low.reach else high)
                words = _AFTER_START if math.isinf(gap) else _AFTER_OUTAGE if outage else _TOO_FAST
                self.doubt, self.departure = words, broken
            self._strayed.append(True)
            self._lasting = sum(self._strayed) > self._strays
            return False
        self._strayed.append(False)
        low.reach, high.reach, step = low.reach - drift, high.reach + drift, self.span.step
        self._bounds = (
            _Bound(value - step, now, value) if value - step >= low.reach else low,
            _Bound(value + step, now, value) if value + step <= high.reach else high,
        )
        self._recent.append((now, value))
        self.doubt = ""
        return True

    def is_far_from(self, value: float) -> bool:
        """Whether the latest value is further from it than a step and the swell explain."""
        if not self._heard:
            return False
        now, latest = self._heard[-1]
        lately = (heard for when, heard in self._heard if now - when <= SWELL_WINDOW)
        return abs(latest - value) > self.span.step + min(swing_of(lately), 2 * self.span.step)

    def clear(self) -> None:
        """The officer vouches for the value that he has seen, or else for the first to come."""
        if not self._heard:
            self._bounds = None
        elif self.doubt:
            self._start_from(*self._heard[-1])
            # A swell that raised the doubt is known from now on, and does not raise it again.
            self._recent = self._heard.copy()
        self.doubt, self._lasting = "", False
        self._strayed.clear()

    def recall(self, remembered: Remembered) -> None:
        self._start_from(-math.inf, remembered.value)
        self._heard.clear()
        self._strayed.clear()
        self.departure = -math.inf, remembered.value
        self.doubt, self._lasting = _STILL if remembered.doubt else "", remembered.doubt

    def remembered(self) -> Remembered | None:
        if self._bounds is None:
            return None
        return Remembered(
            self.departure[1] if self.doubt else self._recent[-1][1], bool(self.doubt)
        )

    def has_outgrown(self, logged: Remembered | None) -> bool:
        if not self._heard or (current := self.remembered()) is None:
            return False
        if logged is None:
            return True
        if current.doubt:
            return not logged.doubt and self._lasting
        moved = abs(current.value - logged.value)
        now = self._heard[-1][0]
        return logged.doubt or (moved > self.span.step and moved > 2 * self._swell(now))

    def _swell(self, now: float) -> float:
        lately = (value for when, value in self._recent if now - when <= SWELL_WINDOW)
        return min(swing_of(lately), 2 * self.span.step)

    def _start_from(self, when: float, value: float) -> None:
        step = self.span.step
        self._bounds = _Bound(value - step, when, value), _Bound(value + step, when, value)
        self._recent.clear()
        self._recent.append((when, value))


def _origin(bound: _Bound) -> tuple[float, float]:
    return bound.when, bound.level
