"""A type A tank's plating and stiffeners under one cargo (ClassNK Guidance N4.21.3-2).

Pressures are in MPa, heads in m of sea water, thicknesses in mm and moduli in cm³.
"""

import math

import numpy as np

from loadcalc.geometry.solid import plane_axes
from loadcalc.hull.compartment import Compartment
from loadcalc.model.check import Check, Criterion, severity
from loadcalc.model.constants import GRAVITY, SEA_WATER, Vector
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.gas_tank import Structure, TankPanel

PLATING = Criterion(
    "gas.plating.{}",
    "Plating of {}",
    "ClassNK Guidance N4.21.3-2 (1), (3), (5)",
    "mm",
    "t ≥ max(3.46·S·√(235·h/Re), 3.2·S·√(235·hf/Re)) + corrosion allowance",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
STIFFENERS = Criterion(
    "gas.stiffeners.{}",
    "Stiffeners of {}",
    "ClassNK Guidance N4.21.3-2 (2), (4), (6)",
    "cm³",
    "Z ≥ max(C·S·P·l²·10⁶/(12·σ), 2.33·(235/Re)·C·S·hf·l²), σ = min(Rm/2.66, Re/1.33)",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
STATIC_HEEL = math.radians(30)
HARBOUR_MOTION = 0.4
FIRE = 1.2
_BAR = 0.1  # MPa


def head(pressure: float) -> float:
    return pressure * 1000 / (SEA_WATER * GRAVITY)


def least_thickness(
    structure: Structure, panel: TankPanel, usual: float, accidental: float
) -> float:
    """Under the usual pressure P and the accidental one (Pf, or Ps on a centreline bulkhead)."""
    steel = 235 / structure.yield_strength
    net = max(3.46 * math.sqrt(steel * head(usual)), 3.2 * math.sqrt(steel * head(accidental)))
    return panel.spacing * net + structure.corrosion_allowance


def least_modulus(structure: Structure, panel: TankPanel, usual: float, accidental: float) -> float:
    assert panel.span is not None
    stress = min(structure.tensile_strength / 2.66, structure.yield_strength / 1.33)
    beam = (1.5 if panel.sniped else 1.0) * panel.spacing * panel.span**2
    elastic = usual * 1e6 / (12 * stress)
    return beam * max(elastic, 2.33 * 235 / structure.yield_strength * head(accidental))


def sloshing_head(ship_length: float, tank_length: float, opening_ratio: float) -> float:
    """On a swash bulkhead, in m of cargo."""
    return max((0.176 - 0.025 * ship_length / 100) * (1 - opening_ratio) * tank_length, 5.6)


@frozen
class LoadedTank:
    """A tank's structure with a cargo of `density`, in t/m³, up to a sounding of `level`."""

    structure: Structure
    compartment: Compartment
    ship_length: float
    density: float
    level: float

    def checks(self, tank_id: str) -> tuple[Check, ...]:
        """Those of the panel and the stiffener that have the least in hand."""
        plates, stiffeners = [], []
        for panel in self.structure.panel:
            pressures = self.pressures(panel)
            inputs = {
                "density, t/m³": self.density,
                "level, m": self.level,
                "P, MPa": pressures[0],
                "accidental P, MPa": pressures[1],
                "S, m": panel.spacing,
                "Re, N/mm²": self.structure.yield_strength,
            }
            needed = least_thickness(self.structure, panel, *pressures)
            plates.append(PLATING.of(tank_id).at_least(panel.thickness, needed, inputs, panel.name))
            if panel.modulus is not None:
                needed = least_modulus(self.structure, panel, *pressures)
                of_beam = {**inputs, "l, m": panel.span}
                stiffeners.append(
                    STIFFENERS.of(tank_id).at_least(panel.modulus, needed, of_beam, panel.name)
                )
        return tuple(min(kind, key=severity) for kind in (plates, stiffeners) if kind)

    def pressures(self, panel: TankPanel) -> tuple[float, float]:
        """The usual and the accidental one."""
        structure, per_metre = self.structure, self.density * GRAVITY / 1000
        if panel.kind == "swash":
            aft, fore = self.compartment.ends
            length = structure.rule_length or self.ship_length
            return per_metre * sloshing_head(length, fore - aft, panel.opening_ratio), 0.0
        x, y, z = self._heads(panel)
        ax, ay, az = structure.accelerations
        static, dynamic = per_metre * z, per_metre * math.hypot(x * ax, y * ay, z * az)
        if panel.kind == "centreline":
            motion = {"never": None, "harbour": HARBOUR_MOTION, "sea": 1.0}[
                structure.uneven_loading
            ]
            uneven = 0.0 if motion is None else static + motion * dynamic
            return max(per_metre * y * ay, per_metre * y * math.sin(STATIC_HEEL), uneven), static
        cases = [(structure.design_pressure * _BAR, static + dynamic)]
        if structure.harbour_pressure is not None:
            cases.append((structure.harbour_pressure * _BAR, static + HARBOUR_MOTION * dynamic))
        usual = max(vapour + liquid for vapour, liquid in cases)
        # No liquid lies deeper than if the surface turned about the far side.
        deepest = z * math.cos(STATIC_HEEL) + y * math.sin(STATIC_HEEL)
        if per_metre * deepest > usual:
            depth = self._heeled_depth(panel)
            usual = max(usual, per_metre * (deepest if depth is None else depth))
        return usual, max(FIRE * vapour + liquid for vapour, liquid in cases)

    def _heads(self, panel: TankPanel) -> Vector:
        """To the tank's far end and far side, and up to the liquid's surface."""
        compartment = self.compartment
        if panel.heads is not None:
            x, y, z = panel.heads
            return x, y, max(z - (compartment.height - self.level), 0.0)
        if (solid := compartment.solid) is None:
            raise NotAssessable(f"the tank has only a capacity table; give {panel.name} its heads")
        point = np.array(panel.point)
        if (point < solid.low - 0.1).any() or (point > solid.high + 0.1).any():
            raise NotAssessable(f"the point of {panel.name} lies outside the tank; correct it")
        x, y, _ = np.maximum(point - solid.low, solid.high - point).tolist()
        return x, y, max(compartment.floor + self.level - panel.point[2], 0.0)

    def _heeled_depth(self, panel: TankPanel) -> float | None:
        """Under the surface at the static heel, to either side; None without geometry."""
        if (solid := self.compartment.solid) is None or panel.heads is not None:
            return None
        axes = plane_axes(np.array([STATIC_HEEL, -STATIC_HEEL]))
        share = self.compartment.volume_at(self.level) / self.compartment.capacity
        levels = solid.filled_to(share * solid.volume, axes).level
        return float((levels - axes[:, 2] @ panel.point).max())
