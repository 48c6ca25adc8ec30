"""Corrugated bulkheads between holds: their shape, their stools, and a flooded hold's load.

Moduli and areas are those of half a pitch: one web, and half a flange on each face.
"""

import math
from dataclasses import dataclass

from loadcalc.model.check import Check, Criterion, Findings, not_applicable, worst
from loadcalc.rules.clause import clause, given, judged
from loadcalc.rules.covers import YOUNG, critical_stress
from loadcalc.rules.keys import Corrugation, Flooding
from loadcalc.rules.plating import GRAB_SIDES, grab_thickness, takes_grabs
from loadcalc.rules.structure import Structure

_SHAPE = "CSR-B Ch 3 Sec 6"
RADIUS = clause("bend_radius.{}", "{} bend radius", f"{_SHAPE} 10.4.2", "mm", "R ≥ 3·t")
ANGLE = clause("corrugation_angle.{}", "{} corrugation angle", f"{_SHAPE} 10.4.2", "°", "φ ≥ 55°")
LOWER_STOOL = clause(
    "lower_stool.{}", "{} lower stool", f"{_SHAPE} 10.4.7", "m", "height ≥ 3·d, width ≥ 2.5·d"
)
UPPER_STOOL = clause(
    "upper_stool.{}", "{} upper stool", f"{_SHAPE} 10.4.8", "m", "height ≥ 2·d, width ≥ 2·d"
)
PLATE = clause(
    "flooded_plate.{}",
    "{} plate, flooded",
    "CSR-B Ch 6 Sec 1 3.2.3, 3.2.3 bis1",
    "mm",
    "t ≥ 14.9·s·√(1.05·p/ReH), also in the top and the sides of the lower stool",
)
UPPER_PLATES = clause(
    "upper_stool_plate.{}",
    "{} upper stool, flooded",
    "CSR-B Ch 6 Sec 1 3.2.3 bis1",
    "mm",
    "its bottom has what the corrugation's top needs, and its sides 80 % of that",
)
FLOOR = clause(
    "bulkhead_floor.{}",
    "{} floors, flooded",
    "CSR-B Ch 6 Sec 1 3.2.3 bis2",
    "mm",
    "without a lower stool, the floors have what the corrugation's flange needs",
)
BENDING = clause(
    "flooded_bending.{}",
    "{} bending, flooded",
    "CSR-B Ch 6 Sec 2 3.6.1, 3.6.2",
    "cm³",
    "0.5·WLE + WM ≥ 1000·F·lC/(8·0.95·ReH)",
)
SHEAR = clause(
    "flooded_shear.{}",
    "{} shear, flooded",
    "CSR-B Ch 6 Sec 2 3.6.1, Sec 3 6.1.1",
    "N/mm²",
    "τ = 8·F/Ash ≤ min(ReH/2, τC)",
)
_KEY = "[[rules.corrugation]]"


def half_pitch_modulus(depth: float, compressed: float, stretched: float, web: float) -> float:
    """In cm³, from the depth in m and the areas in cm² of the two half flanges and the web."""
    area, depth = compressed + stretched + web, 100 * depth
    axis = (compressed + web / 2) * depth / area
    inertia = (compressed + web / 3) * depth**2 - area * axis**2
    return inertia / max(axis, depth - axis)


def bulkhead_findings(structure: Structure) -> Findings:
    keys = structure.keys
    if keys.plane_bulkheads:
        return not_applicable("Corrugated bulkheads", "Her bulkheads are plane.")
    found = sum((_Bulkhead(structure, each).findings() for each in keys.corrugation), Findings())
    if len(keys.corrugation) < (between := max(len(structure.ship.holds) - 1, 1)):
        why = (
            f"her file has {len(keys.corrugation)} of the {between} between her holds; "
            f"add {_KEY}, or plane_bulkheads to [rules]"
        )
        found += Findings((BENDING.of("Bulkhead").not_assessed(why),))
    return found


@dataclass(frozen=True)
class _Bulkhead:
    structure: Structure
    built: Corrugation

    def findings(self) -> Findings:
        clauses = {
            RADIUS: self._radius,
            ANGLE: self._angle,
            PLATE: self._plate,
            BENDING: self._bending,
            SHEAR: self._shear,
        }
        if self.built.lower_stool:
            clauses[LOWER_STOOL] = self._lower_stool
        else:
            clauses[FLOOR] = self._floor
        if self.built.upper_stool:
            clauses |= {UPPER_STOOL: self._upper_stool, UPPER_PLATES: self._upper_plates}
        if takes_grabs(self.structure):
            clauses[GRAB_SIDES] = self._grab
        return judged(clauses, self.built.id)

    def _thickness(self, part: str) -> float:
        return self.structure.thickness(f"{self.built.id}.{part}")

    @property
    def _depth(self) -> float:
        return self.built.web * math.sin(math.radians(self.built.angle))

    @property
    def _widest(self) -> float:
        return max(self.built.flange, self.built.web)

    @property
    def _flooding(self) -> Flooding:
        return given(self.built.flooding, "flooding", f"its {_KEY}")

    def _radius(self, criterion: Criterion) -> Check:
        built = self.built
        return criterion.at_least(built.radius, 3 * max(built.thickness, built.middle_thickness))

    def _angle(self, criterion: Criterion) -> Check:
        return criterion.at_least(self.built.angle, 55.0)

    def _lower_stool(self, criterion: Criterion) -> Check:
        stool = given(self.built.lower_stool, "lower_stool")
        return self._in_depths(criterion, height=(stool.height, 3.0), width=(stool.width, 2.5))

    def _upper_stool(self, criterion: Criterion) -> Check:
        stool = given(self.built.upper_stool, "upper_stool")
        return self._in_depths(criterion, height=(stool.height, 2.0), width=(stool.width, 2.0))

    def _in_depths(self, criterion: Criterion, **sizes: tuple[float | None, float]) -> Check:
        return worst(
            criterion.at_least(size, times * self._depth, {"d, m": self._depth}, name)
            for name, (size, times) in sizes.items()
            if size is not None
        )

    def _grab(self, criterion: Criterion) -> Check:
        """The lowest 3 m above the inner bottom."""
        grab, built, struck = given(self.structure.keys.grab, "grab"), self.built, []
        if stool := built.lower_stool:
            struck.append(("stool_side", stool.spacing, stool.yield_stress))
        if stool is None or stool.height < 3:
            struck.append(("lower", self._widest, built.yield_stress))
        return worst(
            criterion.at_least(self._thickness(part), grab_thickness(grab, s, steel), detail=part)
            for part, s, steel in struck
        )

    def _plate(self, criterion: Criterion) -> Check:
        built, pressure = self.built, self._flooding.pressure
        steels = {"lower": built.yield_stress}
        if stool := built.lower_stool:
            weaker = min(stool.yield_stress, built.yield_stress)
            steels |= {"stool_top": weaker, "stool_side": weaker}
        return worst(
            criterion.at_least(
                self._thickness(part),
                self._needed(pressure, steel),
                {"p, kN/m²": pressure},
                part,
            )
            for part, steel in steels.items()
        )

    def _needed(self, pressure: float, steel: float) -> float:
        """Stronger steel than the corrugation's earns nothing."""
        return (
            14.9 * self._widest * math.sqrt(1.05 * pressure / min(steel, self.built.yield_stress))
        )

    def _floor(self, criterion: Criterion) -> Check:
        floor = given(self.built.floor, "floor or lower_stool", f"its {_KEY}")
        needed = self._needed(self._flooding.pressure, floor.yield_stress)
        return criterion.at_least(self._thickness("floor"), needed)

    def _upper_plates(self, criterion: Criterion) -> Check:
        pressure = given(self._flooding.upper_pressure, "flooding.upper_pressure", f"its {_KEY}")
        checks = []
        for key, share in (("bottom", 1.0), ("side", 0.8)):
            plate = given(getattr(self.built.upper_stool, key), f"upper_stool.{key}", f"its {_KEY}")
            needed = share * self._needed(pressure, plate.yield_stress)
            has = self._thickness(f"upper_stool_{key}")
            checks.append(criterion.at_least(has, needed, {"p, kN/m²": pressure}, key))
        return worst(checks)

    def _modulus(self, thickness: float, web_share: float = 1.0, added: float = 0.0) -> float:
        """`added` is the area in cm² that each whole flange gains."""
        built, effective = self.built, self._flooding.effective_flange
        flanges = ((10 * width * thickness + added) / 2 for width in (effective, built.flange))
        compressed, stretched = flanges
        web = 10 * built.web * thickness * web_share
        return half_pitch_modulus(self._depth, compressed, stretched, web)

    def _lower_end(self) -> float:
        """WLE."""
        built, thickness = self.built, self._thickness("lower")
        slope = built.lower_stool.top_slope if built.lower_stool else 0.0
        web_share = 1.0 if built.webs_bracketed else 0.3 + 0.7 * min(slope / 45, 1.0)
        if (shedder := built.shedder) is None:
            return self._modulus(thickness, web_share)
        if shedder.gusset_width:
            added = 7 * min(shedder.height, 10 / 7 * shedder.gusset_width) * thickness
        elif slope and not built.webs_bracketed:
            added = 0.0
        else:
            mean = math.sqrt(thickness * min(self._thickness("shedder"), thickness))
            added = 2.5 * built.flange * mean
        pitch = built.flange + built.web * math.cos(math.radians(built.angle))
        relief = 0.8 * self._flooding.force * shedder.height
        relief -= 0.5 * shedder.height**2 * pitch * shedder.pressure
        most = self._modulus(thickness) + 1000 * relief / built.yield_stress
        return min(self._modulus(thickness, web_share, added), most)

    def _bending(self, criterion: Criterion) -> Check:
        built, lower = self.built, self._lower_end()
        middle = min(self._modulus(self._thickness("middle")), 1.15 * lower)
        needed = 1000 * self._flooding.force * built.span / (8 * 0.95 * built.yield_stress)
        inputs = {"WLE, cm³": lower, "WM, cm³": middle}
        return criterion.at_least(lower / 2 + middle, needed, inputs)

    def _shear(self, criterion: Criterion) -> Check:
        built, thickness = self.built, self._thickness("lower")
        area = 10 * self._depth * thickness
        elastic = 0.9 * 6.34 * YOUNG * (thickness / (1000 * built.web)) ** 2
        critical = critical_stress(elastic, built.yield_stress / math.sqrt(3))
        allowed, inputs = min(built.yield_stress / 2, critical), {"τC, N/mm²": critical}
        return criterion.at_most(8 * self._flooding.force / area, allowed, inputs)
