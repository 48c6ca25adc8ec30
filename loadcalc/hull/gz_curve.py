"""A curve of righting levers, and what the criteria read from it."""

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
        return self if SIGN[side] > 0 else GzCurve(-self.heels[::-1], -self.levers[::-1])

    def less(self, arm: float | Floats) -> "GzCurve":
        """What is left against a heeling arm, constant or given at `heels`."""
        return GzCurve(self.heels, self.levers - arm)

    def at(self, heel: float) -> float:
        self._require(heel)
        return float(np.interp(heel, self.heels, self.levers))

    def area(self, start: float, end: float) -> float:
        """Nil where `end` is not beyond `start`."""
        if end <= start:
            return 0.0
        heels, levers = self._between(start, end)
        return float(np.radians(np.diff(heels) @ (levers[1:] + levers[:-1]) / 2))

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
        before = np.flatnonzero(beyond[1:] & ~beyond[:-1])
        low, high = self.levers[before], self.levers[before + 1]
        heels = self.heels[before] + np.diff(self.heels)[before] * low / (low - high)
        heels = heels[heels >= start - 1e-9]
        return float(heels[0]) if len(heels) else None

    def _between(self, start: float, end: float) -> tuple[Floats, Floats]:
        inner = slice(*np.searchsorted(self.heels, (start, end)))
        return (
            np.concatenate([[start], self.heels[inner], [end]]),
            np.concatenate([[self.at(start)], self.levers[inner], [self.at(end)]]),
        )

    def _require(self, heel: float) -> None:
        if not self.heels[0] - 1e-9 <= heel <= self.heels[-1] + 1e-9:
            end = abs(self.heels[0] if heel < 0 else self.heels[-1])
            raise NotAssessable(f"GZ is needed at {abs(heel):.1f}°, but is known only to {end:g}°")
