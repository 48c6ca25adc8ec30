"""How well off a casualty is, as one figure for comparing moves. More is better."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from loadcalc.casualty.grounding import Aground
from loadcalc.damage import criteria
from loadcalc.damage.flooding import flood, leaking_openings
from loadcalc.damage.survival import Survival, survive
from loadcalc.model.damage import Casualty, Grounding
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

# She counts as refloated with this much water under the contact.
CLEARANCE = 0.05  # m
LOST = -1e6


@dataclass(frozen=True)
class Refloating:
    """The figure is the water that she lacks at `tide`, negative, in m. Nil is enough."""

    ship: Ship
    grounding: Grounding
    tide: float
    enough: ClassVar[float] = 0.0
    least_gain: ClassVar[float] = 0.005

    def merits(self, loadings: Sequence[WeightSummary]) -> list[float]:
        water = self.grounding.depth + self.tide - CLEARANCE
        needs = (Aground(self.ship, each, self.grounding).water_to_float for each in loadings)
        return [LOST if need is None else min(water - need, self.enough) for need in needs]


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
        return [self._merit(survival) for survival in survive(self.ship, floodings)]

    def _merit(self, survival: Survival) -> float:
        if survival.waterline is None:
            return LOST
        # Without a rule of her own, MARPOL's serves to compare moves. It gives no verdict.
        rule = self.ship.data.damage.criteria or "marpol"
        readings = criteria.readings("", survival, rule, bool(leaking_openings(self.ship)))
        margins = [r.margin / (r.limit or 1.0) for r in readings if r.margin is not None]
        return min(margins) + sum(min(margin, 0.0) for margin in margins) / 4
