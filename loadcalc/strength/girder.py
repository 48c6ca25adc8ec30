"""What the hull girder's sections can carry by the rule (CSR-B Ch 5 Sec 1)."""

from functools import reduce
from typing import TYPE_CHECKING, Literal

import numpy as np

from loadcalc.model.arrays import distinct
from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen
from loadcalc.model.strength import HARBOUR_WAVE_SHARE, SHEAR_PROPERTIES
from loadcalc.model.table import Table
from loadcalc.section.material import rule_yield

if TYPE_CHECKING:
    from loadcalc.section.cross_section import Steel
from loadcalc.strength.rule_loads import RuleShip

Flange = Literal["deck", "bottom"]
FLANGES: tuple[Flange, Flange] = ("deck", "bottom")
_SINGLE_SIDE = 0.5


def wave_share(state: str, in_harbour: float) -> float:
    return {"sea": 1.0, "harbour": in_harbour, "flooded": 0.8}[state]


@frozen
class Girder:
    """Net section properties, linear between the rows of `sections` and NaN beyond them.

    Over the reach of each of `built`, which are worked out from plates, the weaker counts.
    """

    rule: RuleShip
    sections: Table | None
    k_deck: float = 1.0
    k_bottom: float = 1.0
    k_side: float = 1.0
    harbour_wave_share: float = HARBOUR_WAVE_SHARE
    built: tuple["Steel", ...] = ()

    def wave_share(self, state: str) -> float:
        return wave_share(state, self.harbour_wave_share)

    @property
    def stations(self) -> Floats:
        """Every twentieth of the rule length, which takes in the rule's corners, and each row."""
        reaches = [end for steel in self.built for end in steel.section.data.reach]
        rows = np.r_[[] if self.sections is None else self.sections["x_m"], reaches]
        x = self.rule.aft_end + self.rule.length * np.linspace(0, 1, 21)
        return distinct(np.r_[x[(rows.min() < x) & (x < rows.max())], rows].round(3))

    def section(self, x: Floats, column: str) -> Floats:
        of_plates = (_of_plates(steel, x, column) for steel in self.built)
        return reduce(np.fmin, of_plates, self._tabulated(x, column))

    def _tabulated(self, x: Floats, column: str) -> Floats:
        if self.sections is None or column not in self.sections:
            return np.full(len(x), np.nan)
        rows = self.sections["x_m"]
        inside = (rows[0] - 1e-3 <= x) & (x <= rows[-1] + 1e-3)
        return np.where(inside, np.interp(x, rows, self.sections[column]), np.nan)

    def allowable(self, x: Floats, flange: Flange) -> Floats:
        """Over a section's reach, no more than its own steel allows."""
        stated = self.k_deck if flange == "deck" else self.k_bottom
        allowed = self.rule.allowable_stress(x, stated)
        for section in dict.fromkeys(steel.section for steel in self.built):
            if (k := 235 / rule_yield(section.least_yield(flange))) > stated + 1e-6:
                aft, fore = section.data.reach
                inside = (aft - 1e-3 <= x) & (x <= fore + 1e-3)
                allowed = np.fmin(
                    allowed, np.where(inside, self.rule.allowable_stress(x, k), np.nan)
                )
        return allowed

    def stress(self, x: Floats, moment: Floats, state: str, flange: Flange) -> Floats:
        """From the still-water moment and the worse wave, in N/mm²; tension is positive."""
        share = self.wave_share(state)
        sagging, hogging = (moment + share * wave for wave in self.rule.wave_moment(x))
        total = np.where(hogging >= -sagging, hogging, sagging)
        modulus = self.section(x, f"{flange}_modulus_m3")
        return np.asarray((total if flange == "deck" else -total) / modulus * 1e-3)

    def permissible(self, x: Floats, state: str) -> Floats:
        """Four rows, in the order of a limits table's columns."""
        return np.array([*self.permissible_moment(x, state), *self.permissible_shear(x, state)])

    def permissible_moment(self, x: Floats, state: str) -> tuple[Floats, Floats]:
        """In still water: sagging, which is negative, and hogging."""
        capacity = np.minimum(
            *(self.allowable(x, f) * self.section(x, f"{f}_modulus_m3") * 1e3 for f in FLANGES)
        )
        return _left_by(self.rule.wave_moment(x), capacity, self.wave_share(state))

    def permissible_shear(self, x: Floats, state: str) -> tuple[Floats, Floats]:
        """Negative and positive, for the corrected shear: the rule's ΔQc is not in them."""
        inertia, first_moment, thickness = (self._tabulated(x, c) for c in SHEAR_PROPERTIES)
        share = np.nan_to_num(self._tabulated(x, "shear_share"), nan=_SINGLE_SIDE)
        area = inertia * thickness / (first_moment * share)
        for steel in self.built:
            inertia, first_moment, thickness = (_of_plates(steel, x, c) for c in SHEAR_PROPERTIES)
            area = np.fmin(area, inertia * thickness / (first_moment * _SINGLE_SIDE))
            if steel.lost:
                # An open section shares its shear in another way than the rule assumes.
                area[np.isfinite(inertia)] = np.nan
        capacity = 120 / self.k_side * area
        return _left_by(self.rule.wave_shear(x), capacity, self.wave_share(state))


def _of_plates(steel: "Steel", x: Floats, column: str) -> Floats:
    (aft, fore), value = steel.section.data.reach, getattr(steel.properties, column)
    return np.where((aft - 1e-3 <= x) & (x <= fore + 1e-3), value or np.nan, np.nan)


def _left_by(waves: tuple[Floats, Floats], capacity: Floats, share: float) -> tuple[Floats, Floats]:
    """Nothing is left where the waves alone exceed the capacity."""
    negative, positive = (share * wave for wave in waves)
    return np.minimum(-capacity - negative, 0.0), np.maximum(capacity - positive, 0.0)
