"""Load–end shortening curves (CSR-B Ch 5 App 1 2.2.3 to 2.2.8), in N and mm.

`strain` is the shortening as a multiple of the yield strain, and is above 0.
"""

import math
from functools import cached_property

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen

YOUNG = 206_000.0


def effective_share(slenderness: Floats) -> Floats:
    """Of a plate's breadth."""
    beta = np.maximum(slenderness, 1.25)
    return np.asarray(2.25 / beta - 1.25 / beta**2)


def critical(euler: Floats | float, strength: Floats | float, strain: Floats) -> Floats:
    """An Euler stress with the Johnson–Ostenfeld correction."""
    elastic = euler <= strength * strain / 2
    return np.where(elastic, euler / strain, strength * (1 - strength * strain / (4 * euler)))


def outstand_euler(thickness: float, breadth: float) -> float:
    """Of a flat bar, or of plating with a free edge."""
    return 160_000 * (thickness / breadth) ** 2


def _slenderness(ratio: float, strength: float, strain: Floats) -> Floats:
    return ratio * np.sqrt(strain * strength / YOUNG)


@frozen
class HardCorner:
    yield_stress: float

    def modes(self, strain: Floats) -> dict[str, Floats]:
        return {"yields in compression": np.minimum(strain, 1) * self.yield_stress}


@frozen
class WidePlate:
    """Transversely framed plating: `breadth` is more than `frame_spacing`."""

    frame_spacing: float
    breadth: float
    thickness: float
    yield_stress: float

    def modes(self, strain: Floats) -> dict[str, Floats]:
        ratio = self.frame_spacing / self.breadth
        beta = _slenderness(self.frame_spacing / self.thickness, self.yield_stress, strain)
        share = ratio * effective_share(beta) + 0.1 * (1 - ratio) * (1 + 1 / beta**2) ** 2
        stress = np.minimum(strain, 1) * self.yield_stress * np.minimum(share, 1)
        return {"buckles between the frames": stress}


@frozen
class FreePlate:
    breadth: float
    thickness: float
    yield_stress: float

    def modes(self, strain: Floats) -> dict[str, Floats]:
        stress = critical(outstand_euler(self.thickness, self.breadth), self.yield_stress, strain)
        return {"buckles at its free edge": np.minimum(strain, 1) * stress}


@frozen
class StiffenedPlate:
    """A stiffener with its plating. `kind` is flat, tee, angle or bulb; a flat has no flange."""

    kind: str
    spacing: float
    plate_thickness: float
    plate_yield: float
    web_height: float
    web_thickness: float
    flange_breadth: float
    flange_thickness: float
    profile_yield: float
    span: float

    @property
    def plate_area(self) -> float:
        return self.spacing * self.plate_thickness

    @property
    def web_area(self) -> float:
        return self.web_height * self.web_thickness

    @property
    def flange_area(self) -> float:
        return self.flange_breadth * self.flange_thickness

    @property
    def profile_area(self) -> float:
        return self.web_area + self.flange_area

    @property
    def area(self) -> float:
        return self.plate_area + self.profile_area

    @property
    def yield_stress(self) -> float:
        forces = self.plate_yield * self.plate_area + self.profile_yield * self.profile_area
        return forces / self.area

    def bending(self, breadth: Floats) -> tuple[Floats, Floats]:
        """With so much plating: the neutral axis from the plate's far face, and the inertia."""
        tp, hw, tf = self.plate_thickness, self.web_height, self.flange_thickness
        parts = (
            (breadth * tp, tp / 2, tp),
            (self.web_area, tp + hw / 2, hw),
            (self.flange_area, tp + hw + tf / 2, tf),
        )
        axis = sum(area * at for area, at, _ in parts) / (breadth * tp + self.profile_area)
        inertia = sum(area * ((at - axis) ** 2 + depth**2 / 12) for area, at, depth in parts)
        return np.asarray(axis), np.asarray(inertia)

    @cached_property
    def torsional_euler(self) -> float:
        """By IACS UR S11A Annex 2 4.4.4, as the text refers to a chapter that it omits."""
        hw, tw = self.web_height, self.web_thickness
        bf, tf = self.flange_breadth, self.flange_thickness
        web, flange, lever = self.web_area, self.flange_area, hw + tf / 2
        polar = web * hw**2 / 3 + flange * lever**2
        st_venant = ((hw - 0.63 * tw) * tw**3 + max(bf - 0.63 * tf, 0) * tf**3) / 3
        warping = web**3 / 36 if self.kind == "flat" else flange * lever**2 * bf**2 / 12
        if self.kind in ("angle", "bulb"):
            warping *= (flange + 2.6 * web) / (flange + web)
        softness = 0.75 * self.spacing / self.plate_thickness**3 + hw / tw**3
        fixation = 1 + (self.span / math.pi) ** 2 / math.sqrt(warping * softness)
        return YOUNG / polar * (fixation * math.pi**2 * warping / self.span**2 + 0.385 * st_venant)

    def modes(self, strain: Floats) -> dict[str, Floats]:
        beta = _slenderness(self.spacing / self.plate_thickness, self.plate_yield, strain)
        plating = self.plate_area * self.plate_yield * effective_share(beta)
        tripping = self.profile_area * critical(self.torsional_euler, self.profile_yield, strain)
        per_force = np.minimum(strain, 1) / self.area
        return {
            "buckles as a column": per_force * self._column_force(beta, strain),
            "trips sideways": per_force * (plating + tripping),
            "buckles in its web": per_force * (plating + self._local_force(strain)),
        }

    def _column_force(self, beta: Floats, strain: Floats) -> Floats:
        tp, stiff = self.plate_thickness, self.spacing / np.maximum(beta, 1)
        area = self.profile_area + self.plate_area * effective_share(beta)
        axis, inertia = self.bending(stiff)
        of_plate = stiff * tp * axis
        of_profile = self.profile_area * (tp + self.web_height + self.flange_thickness - axis)
        strength = self.plate_yield * of_plate + self.profile_yield * of_profile
        euler = math.pi**2 * YOUNG * inertia / (area * self.span**2)
        return np.asarray(area * critical(euler, strength / (of_plate + of_profile), strain))

    def _local_force(self, strain: Floats) -> Floats:
        if self.kind == "flat":
            euler = outstand_euler(self.web_thickness, self.web_height)
            return self.profile_area * critical(euler, self.profile_yield, strain)
        beta = _slenderness(self.web_height / self.web_thickness, self.profile_yield, strain)
        return (effective_share(beta) * self.web_area + self.flange_area) * self.profile_yield


Curve = HardCorner | WidePlate | FreePlate | StiffenedPlate
