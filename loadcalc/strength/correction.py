"""The shear that the double bottom takes straight to the bulkheads (CSR-B Ch 5 Sec 1 2.2.2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from loadcalc.hull.interface import Waterline
from loadcalc.loading import Loading
from loadcalc.model.constants import GRAVITY, SEA_WATER, Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import Bay, bays
from loadcalc.strength.loads import BESIDE, Loads

_HOMOGENEOUS_RATIO = 1.2
# A manual's factor belongs to a bulkhead that is this near to its x.
_NEAR = 1.5  # m


def alpha(flat_length: float, flat_breadth: float) -> float:
    """The rule's α, in kN per t/m², from the flat part of the double bottom in m."""
    ratio = flat_length / flat_breadth
    phi = min(3.7, 1.38 + 1.55 * ratio)
    return GRAVITY * flat_length * flat_breadth / (2 + phi * ratio)


def net_pressure(mass: float, breadth: float, length: float, draft: float) -> float:
    """Down on a hold's double bottom, in t/m²."""
    return mass / (breadth * length) - SEA_WATER * draft


def ballasted_holds(loading: Loading) -> list[str]:
    entries = loading.condition.holds.items()
    return [id_ for id_, entry in entries if entry.ballast and loading.holds[id_].mass]


def is_homogeneous(loading: Loading) -> bool:
    if (declared := loading.condition.homogeneous) is not None:
        return declared
    fillings = [hold.mass / hold.compartment.capacity for hold in loading.holds.values()]
    alike = max(fillings, default=0) <= _HOMOGENEOUS_RATIO * min(fillings, default=0) * (1 + 1e-9)
    return alike and not ballasted_holds(loading)


@dataclass(frozen=True)
class Correction:
    """For one case, intact or flooded. `flood_water` is in t, by hold."""

    ship: Ship
    loading: Loading
    loads: Loads
    waterline: Waterline
    flood_water: Mapping[str, float]

    def shear(self, method: str) -> Floats:
        """Corrected at every station: in full at a bulkhead, and not at all at mid-hold."""
        x, shear, row = self.loads.x, self.loads.shear, bays(self.ship)
        _require_a_row(row)
        change = np.zeros(len(x))
        for bay in row:
            aft, fore = self._by_factor(bay) if method == "factor" else self._by_rule(bay, method)
            inside = slice(*np.searchsorted(x, (bay.aft, bay.fore)))
            change[inside] = np.interp(x[inside], (bay.aft, bay.middle, bay.fore), (aft, 0, fore))
        return shear - np.sign(shear) * np.abs(change) if method == "csr-b" else shear + change

    def _by_rule(self, bay: Bay, method: str) -> tuple[float, float]:
        """What the signed form adds at the hold's aft and forward end."""
        hold, row = bay.hold, bays(self.ship)
        if not (hold.flat_length and hold.flat_breadth and hold.bottom_breadth):
            raise NotAssessable(
                f"the shear correction needs flat_length, flat_breadth and bottom_breadth; "
                f"add them to hold {hold.id}"
            )
        mass = self._mass(bay)
        neighbours = (other for other in row if bay.aft == other.fore or bay.fore == other.aft)
        if method == "signed" or any(self.loading.holds[b.hold.id].mass for b in neighbours):
            mass += sum(self.loading.tanks[id_].mass for id_ in hold.double_bottom)
        draft = self.waterline.draft_at(bay.middle)
        pressure = net_pressure(mass, hold.bottom_breadth, bay.length, draft)
        force = alpha(hold.flat_length, hold.flat_breadth) * pressure
        return 0.0 if bay is row[0] else force, 0.0 if bay is row[-1] else -force

    def _by_factor(self, bay: Bay) -> tuple[float, float]:
        """Each end moves towards the other, by its factor times the shear's rise over the hold."""
        ends = bay.aft + BESIDE, bay.fore - BESIDE
        at_aft, at_fore = np.interp(ends, self.loads.x, self.loads.shear)
        rise = float(at_fore - at_aft)
        return self._factor(bay.aft, "fwd") * rise, -self._factor(bay.fore, "aft") * rise

    def _factor(self, x: float, side: str) -> float:
        row = bays(self.ship)
        nearest = min(self.ship.data.strength.bulkhead, key=lambda given: abs(given.x - x))
        if abs(nearest.x - x) <= _NEAR:
            own = nearest.factor_aft if side == "aft" else nearest.factor_fwd
            if (factor := nearest.factor if own is None else own) is not None:
                return factor
        if x in (row[0].aft, row[-1].fore):
            return 0.0
        raise NotAssessable(
            f"the bulkhead at {self.ship.axes.place(x)} has no factor for its {side} side; "
            "add it to [[strength.bulkhead]], as 0 if the manual gives none"
        )

    def _mass(self, bay: Bay) -> float:
        return self.loading.holds[bay.hold.id].mass + self.flood_water.get(bay.hold.id, 0.0)


def _require_a_row(row: Sequence[Bay]) -> None:
    for behind, ahead in pairwise(row):
        if ahead.aft < behind.fore:
            raise NotAssessable(
                f"holds {behind.hold.id} and {ahead.hold.id} overlap along the ship, which the "
                "shear correction does not allow for; remove shear_correction from [strength]"
            )
