"""What the hull girder's sections can carry by the rule (CSR-B Ch 5 Sec 1)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from loadcalc.model.arrays import distinct
from loadcalc.model.constants import Floats
from loadcalc.model.strength import HARBOUR_WAVE_SHARE, SHEAR_PROPERTIES
from loadcalc.model.table import Table
from loadcalc.strength.rule_loads import RuleShip

Flange = Literal["deck", "bottom"]
FLANGES: tuple[Flange, Flange] = ("deck", "bottom")
_SINGLE_SIDE = 0.5


@dataclass(frozen=True)
class Girder:
    """Net section properties, linear between the rows of `sections` and NaN beyond them."""

    rule: RuleShip
    sections: Table
    k_deck: float = 1.0
    k_bottom: float = 1.0
    k_side: float = 1.0
    harbour_wave_share: float = HARBOUR_WAVE_SHARE

    def wave_share(self, state: str) -> float:
        return {"sea": 1.0, "harbour": self.harbour_wave_share, "flooded": 0.8}[state]

    @property
    def stations(self) -> Floats:
        """Every twentieth of the rule length, which takes in the rule's corners, and each row."""
        rows = self.sections["x_m"]
        x = self.rule.aft_end + self.rule.length * np.linspace(0, 1, 21)
        return distinct(np.r_[x[(rows[0] < x) & (x < rows[-1])], rows].round(3))

    def section(self, x: Floats, column: str) -> Floats:
        rows = self.sections["x_m"]
        if column not in self.sections:
            return np.full(len(x), np.nan)
        inside = (rows[0] - 1e-3 <= x) & (x <= rows[-1] + 1e-3)
        return np.where(inside, np.interp(x, rows, self.sections[column]), np.nan)

    def allowable(self, x: Floats, flange: Flange) -> Floats:
        return self.rule.allowable_stress(x, self.k_deck if flange == "deck" else self.k_bottom)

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
        inertia, first_moment, thickness = (self.section(x, column) for column in SHEAR_PROPERTIES)
        share = self.section(x, "shear_share") if "shear_share" in self.sections else _SINGLE_SIDE
        capacity = 120 / (self.k_side * share) * inertia * thickness / first_moment
        return _left_by(self.rule.wave_shear(x), capacity, self.wave_share(state))


def _left_by(waves: tuple[Floats, Floats], capacity: Floats, share: float) -> tuple[Floats, Floats]:
    """Nothing is left where the waves alone exceed the capacity."""
    negative, positive = (share * wave for wave in waves)
    return np.minimum(-capacity - negative, 0.0), np.maximum(capacity - positive, 0.0)
