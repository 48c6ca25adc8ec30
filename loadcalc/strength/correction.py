"""The shear that the double bottom takes straight to the bulkheads (CSR-B Ch 5 Sec 1 2.2.2)."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from loadcalc.hull.interface import Waterline
from loadcalc.model.constants import GRAVITY, SEA_WATER, Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import Bay, bays
from loadcalc.strength.hold_loads import HoldLoads, own_shares, unlisted_tanks
from loadcalc.strength.loads import BESIDE, StillWaterLoads

# A manual's factor belongs to a bulkhead that is this near to its x.
NEAR = 1.5  # m


def alpha(flat_length: float, flat_breadth: float) -> float:
    """The rule's α, in kN per t/m², from the flat part of the double bottom in m."""
    ratio = flat_length / flat_breadth
    phi = min(3.7, 1.38 + 1.55 * ratio)
    return GRAVITY * flat_length * flat_breadth / (2 + phi * ratio)


def net_pressure(mass: float, breadth: float, length: float, draft: float) -> float:
    """Down on a hold's double bottom, in t/m²."""
    return mass / (breadth * length) - SEA_WATER * draft


@frozen
class Correction:
    """For one case, intact or flooded. `flood_water` is in t, by hold."""

    holds: HoldLoads
    loads: StillWaterLoads
    waterline: Waterline
    flood_water: Mapping[str, float]

    @property
    def ship(self) -> Ship:
        return self.holds.ship

    def shear(self, method: str) -> Floats:
        """Corrected at every station: in full at a bulkhead, and not at all at mid-hold.

        Where a deduction or an unlisted tank leaves M in doubt, the greater shear counts.
        """
        row = bays(self.ship)
        _require_a_row(row)
        if method == "factor":
            return self._applied(method, [self._by_factor(bay) for bay in row])
        mass_ranges = [self._masses(bay, method) for bay in row]
        shears = [
            self._applied(method, list(map(self._by_rule, row, masses)))
            for masses in dict.fromkeys(zip(*mass_ranges, strict=True))
        ]
        if len(shears) < 2:
            return shears[0] if shears else self.loads.shear
        return np.asarray(np.choose(np.abs(shears).argmax(axis=0), shears))

    def _applied(self, method: str, at_ends: Sequence[tuple[float, float]]) -> Floats:
        shear = self.loads.shear
        change = np.ravel(at_ends) @ _tapers(self.ship, self.loads.x.tobytes())
        return shear - np.sign(shear) * np.abs(change) if method == "csr-b" else shear + change

    def _by_rule(self, bay: Bay, mass: float) -> tuple[float, float]:
        """What the signed form adds at the hold's aft and forward end."""
        hold, row = bay.hold, bays(self.ship)
        if not (hold.flat_length and hold.flat_breadth and hold.bottom_breadth):
            raise NotAssessable(
                f"the shear correction needs flat_length, flat_breadth and bottom_breadth; "
                f"add them to hold {hold.id}"
            )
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
        if abs(nearest.x - x) <= NEAR:
            own = nearest.factor_aft if side == "aft" else nearest.factor_fwd
            if (factor := nearest.factor if own is None else own) is not None:
                return factor
        if x in (row[0].aft, row[-1].fore):
            return 0.0
        raise NotAssessable(
            f"the bulkhead at {self.ship.axes.place(x)} has no factor for its {side} side; "
            "add it to [[strength.bulkhead]], as 0 if the manual gives none"
        )

    def _masses(self, bay: Bay, method: str) -> tuple[float, float, float]:
        """The rule's M as entered, and the least and the most that it can be."""
        holds, id_ = self.holds, bay.hold.id
        beside = (b for b in bays(self.ship) if bay.aft == b.fore or bay.fore == b.aft)
        besides, unlisted = self.flood_water.get(id_, 0.0), 0.0
        if method == "signed" or any(holds.is_loaded(other.hold.id) for other in beside):
            besides += holds.in_tanks(own_shares(self.ship, (id_,)))
            unlisted = holds.in_tanks(unlisted_tanks(self.ship)[id_])
        mass = holds.mass(id_) + besides
        return mass, holds.least_mass(id_) + besides, mass + unlisted


@lru_cache(maxsize=4)
def _tapers(ship: Ship, stations: bytes) -> Floats:
    """For each hold's aft and forward end in turn: the share of its correction at each station."""
    x, row = np.frombuffer(stations), bays(ship)
    shares = np.zeros((len(row), 2, len(x)))
    for bay, (aft, fore) in zip(row, shares, strict=True):
        inside = slice(*x.searchsorted((bay.aft, bay.fore)))
        aft[inside] = np.interp(x[inside], (bay.aft, bay.middle), (1, 0))
        fore[inside] = np.interp(x[inside], (bay.middle, bay.fore), (0, 1))
    return shares.reshape(-1, len(x))


def _require_a_row(row: Sequence[Bay]) -> None:
    for behind, ahead in pairwise(row):
        if ahead.aft < behind.fore:
            raise NotAssessable(
                f"holds {behind.hold.id} and {ahead.hold.id} overlap along the ship, which the "
                "shear correction does not allow for; remove shear_correction from [strength]"
            )
