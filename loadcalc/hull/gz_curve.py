"""A curve of righting levers, and what the criteria read from it."""

import math
from functools import cached_property

import numpy as np

from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen

# Less than this is rounding, and no lever.
_NIL = 1e-7  # m


@frozen
class GzCurve:
    """Levers in m at finely spaced, rising heels in degrees, to both sides of upright.

    A lever is positive where it turns the ship towards smaller heels. Areas are in m·rad.
    """

    heels: Floats
    levers: Floats

    @property
    def end(self) -> float:
        return float(self.heels[-1])

    def towards(self, side: Side) -> "GzCurve":
        """From a curve that counts to starboard, the one that counts towards `side`."""
        return self if SIGN[side] > 0 else self._mirrored

    @cached_property
    def _mirrored(self) -> "GzCurve":
        return GzCurve(-self.heels[::-1], -self.levers[::-1])

    def less(self, arm: float | Floats) -> "GzCurve":
        """What is left against a heeling arm, constant or given at `heels`."""
        return GzCurve(self.heels, self.levers - arm)

    def at(self, heel: float) -> float:
        self._require(heel)
        after = min(max(int(self.heels.searchsorted(heel)), 1), len(self.heels) - 1)
        low, high = self.heels[after - 1 : after + 1].tolist()
        before, beyond = self.levers[after - 1 : after + 1].tolist()
        share = min(max((heel - low) / (high - low), 0.0), 1.0)
        return float((1 - share) * before + share * beyond)

    def area(self, start: float, end: float) -> float:
        """Nil where `end` is not beyond `start`."""
        if end <= start:
            return 0.0
        heels, levers = self._between(start, end)
        return math.radians((heels[1:] - heels[:-1]) @ (levers[1:] + levers[:-1]) / 2)

    def peak(self, start: float, end: float | None = None) -> tuple[float, float]:
        """The heel and lever of the highest point from `start` to `end`, or the curve's end."""
        heels, levers = self._between(start, max(start, self.end if end is None else end))
        highest = levers.argmax()
        return float(heels[highest]), float(levers[highest])

    def rises_through_zero(self, start: float) -> float | None:
        return self._next_crossing(start, self.levers > 0)

    def falls_through_zero(self, start: float) -> float | None:
        return self._next_crossing(start, self.levers <= 0)

    def equilibrium(self, start: float = 0.0) -> float | None:
        """Where she comes to rest when let go at `start`; None if she never does.

        Balanced on a negative GM, she falls towards the positive heels.
        """
        lever = self.at(start)
        if abs(lever) <= _NIL:
            step = self.heels[1] - self.heels[0]
            if self.at(min(start + step, self.end)) > 0:
                return start
            return self.rises_through_zero(start + step)
        if lever < 0:
            return self.rises_through_zero(start)
        heel = self.towards("port").rises_through_zero(-start)
        return None if heel is None else -heel

    def _next_crossing(self, start: float, beyond: np.ndarray) -> float | None:
        before = (beyond[1:] > beyond[:-1]).nonzero()[0]
        low, high = self.levers[before], self.levers[before + 1]
        share = low / (low - high)
        heels = self.heels[before] + share * (self.heels[before + 1] - self.heels[before])
        heels = heels[heels >= start - 1e-9]
        return float(heels[0]) if len(heels) else None

    def _between(self, start: float, end: float) -> tuple[Floats, Floats]:
        first, last = self.heels.searchsorted((start, end)).tolist()
        heels, levers = np.empty((2, last - first + 2))
        heels[0], heels[1:-1], heels[-1] = start, self.heels[first:last], end
        levers[0], levers[1:-1], levers[-1] = self.at(start), self.levers[first:last], self.at(end)
        return heels, levers

    def _require(self, heel: float) -> None:
        if not self.heels[0] - 1e-9 <= heel <= self.heels[-1] + 1e-9:
            end = abs(self.heels[0] if heel < 0 else self.heels[-1])
            raise NotAssessable(f"GZ is needed at {abs(heel):.1f}°, but is known only to {end:g}°")
