"""The moments and levers of a lift, and the test of whether the annex binds."""

import math
from collections.abc import Iterable

from loadcalc.hull.interface import SIGN, Side
from loadcalc.lifting.weights import Boom, HookLoad
from loadcalc.model.frozen import frozen
from loadcalc.weighing.summary import Weight, WeightSummary

# A smaller moment is on the centreline.
_NIL = 1e-3  # t·m
MOST_KG_RISE = 1.0  # %


def starboard_moment(weights: Iterable[Weight]) -> float:
    """In t·m about the centreline."""
    return -math.fsum(weight.mass * weight.centre[1] for weight in weights)


def sides_of(moment: float) -> tuple[Side, ...]:
    """The side to which a moment to starboard acts; both where it is nil."""
    if abs(moment) < _NIL:
        return "starboard", "port"
    return ("starboard",) if moment > 0 else ("port",)


def threshold_moment(displacement: float, gm: float, freeboard: float, breadth: float) -> float:
    """The heeling moment in t·m above which the annex binds (ClassNK Guidance U1.1.1-3)."""
    return 0.67 * displacement * gm * freeboard / breadth


@frozen
class Moments:
    """A loading's moments to starboard, in t·m. `booms` are those that lift."""

    load: float
    booms: float
    ballast: float
    other: float

    @classmethod
    def of(cls, loading: WeightSummary) -> "Moments":
        weights = loading.weights
        load = starboard_moment(w for w in weights if isinstance(w, HookLoad))
        booms = starboard_moment(w for w in weights if isinstance(w, Boom) and w.working)
        ballast = starboard_moment(weight for weight in weights if weight.group == "ballast")
        return cls(load, booms, ballast, starboard_moment(weights) - load - booms - ballast)

    @property
    def sides(self) -> tuple[Side, ...]:
        """The load's side."""
        return sides_of(self.load + self.booms)

    @property
    def total(self) -> float:
        return self.load + self.booms + self.ballast + self.other

    @property
    def heeling(self) -> float:
        return abs(self.load + self.booms)

    def against_the_lift(self, moment: float) -> float:
        return -SIGN[self.sides[0]] * moment + 0.0
