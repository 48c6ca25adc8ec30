"""How well off a casualty is, as one figure for comparing moves. More is better."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Self

from loadcalc.casualty.grounding import Aground
from loadcalc.damage import criteria
from loadcalc.damage.flooding import flood, leaking_openings
from loadcalc.damage.survival import Damage, Survival, survive
from loadcalc.model.damage import Casualty, Grounding
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

# She counts as refloated with this much water under the contact.
CLEARANCE = 0.05  # m
_LIST_TO_REFLOAT = 5.0  # °
# GM counts too, up to this much, so that a low tank is filled before a high one.
_ENOUGH_GM, _WORTH_OF_GM = 2.0, 0.1  # m; of a limit for each m
LOST = -1e6


@dataclass(frozen=True)
class Refloating:
    """The figure is the water that she lacks at `tide`, negative, in m. Nil is enough."""

    ship: Ship
    grounding: Grounding
    tide: float
    most_heel: float
    enough: ClassVar[float] = 0.0
    least_gain: ClassVar[float] = 0.005

    def merits(self, loadings: Sequence[WeightSummary]) -> list[float]:
        return [self._merit(Aground(self.ship, each, self.grounding)) for each in loadings]

    @classmethod
    def of(cls, ship: Ship, loading: WeightSummary, grounding: Grounding, tide: float) -> Self:
        """A list lifts her keel, but puts her bilge on the ground, so she is given little more."""
        afloat = Aground(ship, loading, grounding).afloat
        heel = abs(afloat.heel) + 0.5 if afloat else 90.0
        return cls(ship, grounding, tide, max(heel, _LIST_TO_REFLOAT))

    def _merit(self, aground: Aground) -> float:
        need, afloat = aground.water_to_float, aground.afloat
        if need is None or afloat is None or abs(afloat.heel) > self.most_heel:
            return LOST
        return min(self.grounding.depth + self.tide - CLEARANCE - need, self.enough)


@dataclass(frozen=True)
class Surviving:
    """The figure is her least margin, as a share of its limit; each failure lowers it further."""

    ship: Ship
    casualty: Casualty
    enough: ClassVar[float] = math.inf
    least_gain: ClassVar[float] = 0.03

    def merits(self, loadings: Sequence[WeightSummary]) -> list[float]:
        holed, permeability = self.casualty.flooded, self.casualty.permeability
        floodings = [flood(self.ship, each, holed, permeability) for each in loadings]
        return [self._merit(survival) for survival in survive(self.ship, [*map(Damage, floodings)])]

    def _merit(self, survival: Survival) -> float:
        if survival.waterline is None:
            return LOST
        # Without a rule of her own, MARPOL's serves to compare moves. It gives no verdict.
        rule = self.ship.data.damage.criteria or "marpol"
        readings = criteria.readings("", survival, rule, bool(leaking_openings(self.ship)))
        margins = [r.margin / (r.limit or 1.0) for r in readings if r.margin is not None]
        gm = min(survival.final.curve.gm, _ENOUGH_GM) if survival.final.curve else 0.0
        return min(margins) + sum(min(margin, 0.0) for margin in margins) / 4 + _WORTH_OF_GM * gm
