"""What the contents of one tank or hold add to the ship.

An effect is a vector: the mass, its three moments (the vertical one with the free surface), and
at each station the mass aft of it and that mass's moment about it.
"""

from collections.abc import Mapping

import numpy as np

from loadcalc.cargo.stowage import hold_contents
from loadcalc.geometry.distribution import combined
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.planning.spaces import with_masses
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.weighing.tanks import tank_contents

TOTALS = 4
Masses = Mapping[str, float]


class Effects:
    """`condition` gives each space its density and the like."""

    def __init__(self, ship: Ship, condition: Condition) -> None:
        self.ship, self.condition = ship, condition
        bulkheads = [end for space in ship.compartments.values() for end in space.ends]
        self.stations = np.unique(np.r_[np.linspace(*ship.hull.ends, 61), bulkheads].round(3))
        self.size = TOTALS + 2 * len(self.stations)
        self._known: dict[tuple[str, float], Floats] = {}

    def of(self, id_: str, mass: float) -> Floats:
        if (id_, mass) not in self._known:
            self._known[id_, mass] = self._weighed(id_, mass)
        return self._known[id_, mass]

    def of_totals(self, slope: Floats) -> Floats:
        """A slope in the totals alone, as one in the whole effect."""
        return np.concatenate([slope, np.zeros(self.size - TOTALS)])

    def _weighed(self, id_: str, mass: float) -> Floats:
        ship, condition = self.ship, with_masses(self.ship, self.condition, {id_: mass})
        weights = (
            hold_contents(ship, ship.holds[id_], condition)
            if id_ in ship.holds
            else tank_contents(ship, ship.tanks[id_], condition.tanks[id_], None)
        ).weights
        totals = np.zeros(TOTALS)
        for weight in weights:
            totals += weight.mass * np.array([1, *weight.centre])
            totals[3] += weight.free_surface_moment
        along = combined(weight.distribution() for weight in weights).integrals(self.stations)
        return np.concatenate([totals, along.ravel()])


def totals_of(result: Result) -> Floats:
    """The first four places of an effect, for the whole ship."""
    totals = result.totals
    height = totals.vcg_m + totals.fsm_tm / totals.displacement_t
    return totals.displacement_t * np.array([1, totals.lcg_m, totals.tcg_m, height])
