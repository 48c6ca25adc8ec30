"""Wave loads, least scantlings and allowable stress (CSR-B Ch 4 Sec 3 and Ch 5 Sec 1; UR S11)."""

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen

SHORTEST, LONGEST = 90.0, 350.0  # m
LEAST_BLOCK = 0.6


@frozen
class RuleShip:
    """The rule's L, B and CB, and the x at which L starts. Loads are in kN and kN·m."""

    length: float
    breadth: float
    block: float
    aft_end: float = 0.0

    def along(self, x: Floats) -> Floats:
        """x/L, counted from the aft end of the rule length."""
        return (x - self.aft_end) / self.length

    @property
    def wave_coefficient(self) -> float:
        return float(10.75 - (max(300 - self.length, 0.0) / 100) ** 1.5)

    @property
    def hogging(self) -> float:
        """The wave moment amidships."""
        return 190 * self._cllb * self.block * 1e-3

    @property
    def sagging(self) -> float:
        """The wave moment amidships, as a positive figure."""
        return 110 * self._cllb * (self.block + 0.7) * 1e-3

    def wave_moment(self, x: Floats) -> tuple[Floats, Floats]:
        """Sagging, which is negative, and hogging."""
        fm = np.interp(self.along(x), (0, 0.4, 0.65, 1), (0, 1, 1, 0))
        return -self.sagging * fm, self.hogging * fm

    def wave_shear(self, x: Floats) -> tuple[Floats, Floats]:
        """Negative and positive."""
        a, knots = self.hogging / self.sagging, (0, 0.2, 0.3, 0.4, 0.6, 0.7, 0.85, 1)
        negative = np.interp(self.along(x), knots, (0, 0.92, 0.92, 0.7, 0.7, a, a, 0))
        positive = np.interp(self.along(x), knots, (0, 0.92 * a, 0.92 * a, 0.7, 0.7, 1, 1, 0))
        shear = 30 * self._cllb / self.length * (self.block + 0.7) * 1e-2
        return -shear * negative, shear * positive

    @property
    def least_still_water_moments(self) -> tuple[float, float]:
        """Amidships: sagging, which is negative, and hogging."""
        total = 175 * self._cllb * (self.block + 0.7) * 1e-3
        return self.sagging - total, total - self.hogging

    def least_modulus(self, k: float) -> float:
        """The net section modulus amidships in m³, for steel of material factor k."""
        return 0.9 * self._cllb * (self.block + 0.7) * k * 1e-6

    @property
    def least_inertia(self) -> float:
        """Net, amidships, in m⁴."""
        return 3 * self.length * 1e-2 * self.least_modulus(1.0)

    def allowable_stress(self, x: Floats, k: float) -> Floats:
        """In bending, in N/mm²."""
        beyond = np.clip(np.abs(self.along(x) - 0.5) - 0.2, 0.0, 0.2)
        return np.asarray((190 - 1500 * beyond**2) / k)

    @property
    def _cllb(self) -> float:
        return self.wave_coefficient * self.length**2 * self.breadth
