"""A hatch cover's fittings and lesser steel (ClassNK Part C 4.10 and 14.6, IACS UR S21)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from loadcalc.cargo import hatch_rules
from loadcalc.cargo.scope import outside_csr
from loadcalc.model.check import Check, Criterion, Findings, not_applicable, not_covered, worst
from loadcalc.model.constants import GRAVITY
from loadcalc.model.errors import NotAssessable
from loadcalc.model.hatches import FOOT_SPACING, HatchCargo, HatchCover
from loadcalc.rules.clause import Known, clause, given, judged
from loadcalc.rules.keys import Hatch
from loadcalc.rules.structure import Structure
from loadcalc.steel import corrosion

_CLEATS = "ClassNK Part C 14.6.10.1-2 (3)"
CLEAT_AREA = clause("cleat_area.{}", "{} cleat area", _CLEATS, "cm²", "A ≥ 0.28·a·p/f")
CLEAT_DIAMETER = clause(
    "cleat_diameter.{}", "{} cleat diameter", _CLEATS, "mm", "d ≥ 19 on a hatch of over 5 m²"
)
EDGE = clause("edge_stiffness.{}", "{} edge stiffness", _CLEATS, "cm⁴", "I ≥ 6·p·a⁴")
ANTI_LIFTING = clause(
    "anti_lifting.{}", "{} anti-lifting device", "ClassNK Part C 14.6.10.2", "N/mm²", "σ ≤ 150/kl"
)
FRICTION = clause(
    "pad_friction.{}",
    "{} friction on pads",
    "ClassNK Part C 4.10.5.2 (3)",
    "kN",
    "μ·PV/√d ≤ capacity",
)
SKIRT = clause(
    "skirt.{}",
    "{} skirt plate",
    "ClassNK Part C 14.6.5.4-4",
    "mm",
    "t ≥ max(0.0158·s·√(PA/(0.95·σY)), 0.0085·s, 5)",
)
GIRDER_WEB = clause(
    "girder_web.{}", "{} girder web", "ClassNK Part C 14.6.5.4-3", "mm", "t ≥ max(0.0065·s, 5)"
)
GIRDER_SPACING = clause(
    "girder_spacing.{}",
    "{} girder spacing",
    "ClassNK Part C 14.6.2.1-2",
    "m",
    "at most a third of their span, unless the cover was analysed by finite elements",
)
STIFFENER_WEB = clause(
    "cover_web.{}", "{} stiffener web", "ClassNK Part C 14.6.5.3-7", "mm", "t ≥ 4"
)
BOTTOM_PLATE = clause(
    "bottom_plate.{}", "{} bottom plate", "ClassNK Part C 14.6.5.2-5", "mm", "t ≥ 0.0065·s"
)
BUCKLING = clause(
    "cover_buckling.{}", "{} top plate buckling", "CSR-B Ch 9 Sec 5 5.2.3", "N/mm²", "σ ≤ 0.88·σC/S"
)
PONTOON = clause(
    "pontoon.{}", "{} pontoon or beam stress", "ClassNK Part C 14.6.5.1-2", "N/mm²", "σ ≤ 0.68·σY"
)
_BEAMS = "ClassNK Part C 14.6.7.1-8"
BEAM_MODULUS = clause("beam_modulus.{}", "{} hatch beam modulus", _BEAMS, "cm³", "Z ≥ k1·Zcs")
BEAM_INERTIA = clause("beam_inertia.{}", "{} hatch beam inertia", _BEAMS, "cm⁴", "I ≥ k2·Ics")

YOUNG = 206_000.0  # N/mm²
_EDGES = {"girder": 1.3, "trough": 1.3, "angle": 1.21, "tee": 1.21, "bulb": 1.1, "flat": 1.05}
_COVER = "[[hatch_cover]]"


def steel_factor(yield_stress: float) -> float:
    """f of a cleat, which is also 1/kl of an anti-lifting device."""
    return float((yield_stress / 235) ** (0.75 if yield_stress > 235 else 1.0))


def critical_stress(elastic: float, yielding: float) -> float:
    """The elastic buckling stress, corrected for plasticity."""
    return elastic if elastic <= yielding / 2 else yielding * (1 - yielding / (4 * elastic))


def wave_loads(structure: Structure, cover: HatchCover, z: float) -> dict[str, float]:
    """PA at this height, on the front, the aft end and the worst part of a side."""
    rule, breadth = structure.rule, structure.ship.data.particulars.breadth
    share, height = cover.breadth / (cover.deck_breadth or breadth), z - rule.scantling_draft

    def on(face: hatch_rules.Face, x: float) -> float:
        place = rule.along(x), share, height
        return hatch_rules.horizontal_wave_load(face, rule.length, rule.block, *place)

    parts = math.ceil(cover.length / (0.15 * rule.length))
    middles = (cover.x_aft + cover.length * (part + 0.5) / parts for part in range(parts))
    front: hatch_rules.Face = (
        "side" if cover.protected else "raised_front" if cover.raised else "front"
    )
    return {
        "front": on(front, cover.x_fwd),
        "side": max(on("side", x) for x in middles),
        "aft": on("aft", cover.x_aft),
    }


def in_hatch(value: Known | None, key: str) -> Known:
    return given(value, key, "the cover's [[rules.hatch]]")


@dataclass(frozen=True)
class FittedCover:
    """`cargo` is what a condition puts on it."""

    structure: Structure
    cover: HatchCover
    cargo: Sequence[HatchCargo] = ()

    def findings(self) -> Findings:
        cover, hatch, left_out = self.cover, self._hatch, Findings()
        clauses: dict[Criterion, Callable[[Criterion], Check]] = {
            CLEAT_AREA: self._cleat_area,
            EDGE: self._edge,
            FRICTION: self._friction,
            SKIRT: self._skirt,
            GIRDER_WEB: self._girder_web,
            GIRDER_SPACING: self._girder_spacing,
            STIFFENER_WEB: self._stiffener_web,
        }
        if cover.area > 5:
            clauses[CLEAT_DIAMETER] = self._cleat_diameter
        if cover.max_load or cover.max_point_load or cover.stacks or self.cargo:
            clauses[ANTI_LIFTING] = self._anti_lifting
        else:
            why = "They are not required for a cover that is approved for no cargo."
            left_out += not_applicable("Anti-lifting devices", why)
        on_feet = cover.max_point_load or any(item.kind == "point" for item in self.cargo)
        if cover.skin == "double" and on_feet:
            clauses[BOTTOM_PLATE] = self._bottom_plate
        else:
            why = "The clause is only for a double skin under project cargo (max_point_load)."
            left_out += not_applicable("Bottom plate of a cover", why)
        if outside_csr(self.structure.ship):
            why = "Outside CSR-B it follows Annex 14.6 of Part C, which is not computed."
            left_out += not_covered("Buckling of hatch covers", why, "ship.rules.hatch.buckling")
        else:
            clauses[BUCKLING] = self._buckling
        if hatch.beam:
            clauses |= {BEAM_MODULUS: self._beam_modulus, BEAM_INERTIA: self._beam_inertia}
        if hatch.pontoon or hatch.beam:
            clauses[PONTOON] = self._pontoon
        else:
            why = "A cover with neither pontoon nor beam in [[rules.hatch]] is taken to have none."
            left_out += not_applicable("Pontoons and hatch beams", why)
        return judged(clauses, cover.id) + left_out

    @property
    def _hatch(self) -> Hatch:
        return self.structure.keys.hatch_of(self.cover.id)

    def _thickness(self, part: str) -> float:
        return self.structure.thickness(f"{self.cover.id}.{part}")

    def _av(self) -> float:
        """At the worse end of the cover."""
        rule = self.structure.rule
        ends = map(rule.along, (self.cover.x_aft, self.cover.x_fwd))
        return max(hatch_rules.added_acceleration(rule.length, rule.speed, end) for end in ends)

    def _gasket(self) -> tuple[float, float]:
        """a and p, each at least the rule's least."""
        cleats = in_hatch(self._hatch.cleats, "cleats")
        return max(cleats.spacing, 2.0), max(cleats.gasket_pressure, 5.0)

    def _cleat_area(self, criterion: Criterion) -> Check:
        cleats, (a, p) = in_hatch(self._hatch.cleats, "cleats"), self._gasket()
        f = steel_factor(min(cleats.yield_stress, 0.7 * cleats.tensile_strength))
        area = math.pi * cleats.diameter**2 / 400
        return criterion.at_least(area, 0.28 * a * p / f, {"a, m": a, "p, N/mm": p, "f": f})

    def _cleat_diameter(self, criterion: Criterion) -> Check:
        return criterion.at_least(in_hatch(self._hatch.cleats, "cleats").diameter, 19.0)

    def _edge(self, criterion: Criterion) -> Check:
        inertia = in_hatch(in_hatch(self._hatch.skirt, "skirt").inertia, "skirt.inertia")
        left, (a, p) = self.structure.share_left(f"{self.cover.id}.skirt"), self._gasket()
        return criterion.at_least(inertia * left, 6 * p * a**4, {"a, m": a, "p, N/mm": p})

    def _uplifts(self) -> list[float]:
        """−Az of each approved stack, and of each that is aboard."""
        uplifts = [-stack.az for stack in self.cover.stacks if stack.az is not None]
        stacks = [(s.mass, s.cog_height, s.foot_spacing) for s in self.cover.stacks]
        stacks += [
            (item.mass, item.cog_height, item.foot_spacing or FOOT_SPACING)
            for item in self.cargo
            if item.kind == "stack"
        ]
        return uplifts + [
            -hatch_rules.stack_forces(mass, height, feet, self._av()).az
            for mass, height, feet in stacks
            if mass and height
        ]

    def _anti_lifting(self, criterion: Criterion) -> Check:
        device, uplifts = in_hatch(self._hatch.anti_lifting, "anti_lifting"), self._uplifts()
        if uplifts:
            feet = in_hatch(device.feet, "anti_lifting.feet")
            force = max(feet * max(uplifts), device.force or 0.0)
        else:
            force = in_hatch(device.force, "anti_lifting.force")
        allowed = 150 * steel_factor(device.yield_stress)
        return criterion.at_most(1000 * force / device.area, allowed, {"uplift, kN": force})

    def _friction(self, criterion: Criterion) -> Check:
        supports, cover = in_hatch(self._hatch.supports, "supports"), self.cover
        ship, length = self.structure.ship, self.structure.rule.length
        own, data = given(cover.mass, "mass", _COVER), ship.data.cargo
        if cover.max_load is None and (cover.stacks or cover.max_point_load):
            given(None, "max_load", _COVER)
        cargo = max((cover.max_load or 0.0) * cover.area, sum(item.mass for item in self.cargo))
        freeboard_length = data.freeboard_length or length
        along = 1 - (ship.lpp - cover.x) / freeboard_length
        # A freeboard of no stated type may be a reduced one.
        reduced = data.freeboard_type != "b" or "freeboard_type" not in data.model_fields_set
        wave = hatch_rules.vertical_wave_load(
            freeboard_length, along, cover.position, cover.raised, reduced
        )
        load = max(GRAVITY * (own + cargo) * (1 + self._av()), GRAVITY * own + wave * cover.area)
        d = hatch_rules.pad_factor(length, partly_loaded=False, sliding=True)
        inputs = {"PV, kN": load, "μ": supports.friction, "d": d}
        return criterion.at_most(supports.friction * load / math.sqrt(d), supports.capacity, inputs)

    def _skirt(self, criterion: Criterion) -> Check:
        skirt, cover = in_hatch(self._hatch.skirt, "skirt"), self.cover
        middle = cover.z - given(cover.depth, "depth", _COVER) / 2
        pressure = max(wave_loads(self.structure, cover, middle).values())
        bending = 15.8 * skirt.spacing * math.sqrt(pressure / (0.95 * skirt.yield_stress))
        needed = max(bending, 8.5 * skirt.spacing, 5.0)
        return criterion.at_least(self._thickness("skirt"), needed, {"PA, kN/m²": pressure})

    def _girder_web(self, criterion: Criterion) -> Check:
        web = in_hatch(self._hatch.girder_web, "girder_web")
        return criterion.at_least(self._thickness("girder_web"), max(6.5 * web.spacing, 5.0))

    def _girder_spacing(self, criterion: Criterion) -> Check:
        if self._hatch.finite_elements:
            return criterion.passes("her file says that it was analysed by finite elements")
        girders = in_hatch(self._hatch.girders, "girders or finite_elements")
        return criterion.at_most(girders.spacing, girders.span / 3)

    def _stiffener_web(self, criterion: Criterion) -> Check:
        corrosion.stiffener_of(given(self.cover.top_plate, "top_plate", _COVER), "top_plate")
        return criterion.at_least(self._thickness("web"), 4.0)

    def _bottom_plate(self, criterion: Criterion) -> Check:
        plate = in_hatch(self._hatch.bottom_plate, "bottom_plate")
        return criterion.at_least(self._thickness("bottom_plate"), 6.5 * plate.spacing)

    def _buckling(self, criterion: Criterion) -> Check:
        acting = in_hatch(self._hatch.buckling, "buckling")
        top = given(self.cover.top_plate, "top_plate", _COVER)
        if top.spacing > top.span:
            raise NotAssessable("the top plate's spacing is more than its span; correct them")
        euler = YOUNG * (self._thickness("plate") / (1000 * top.spacing)) ** 2
        shape = (1 + (top.spacing / top.span) ** 2) ** 2
        m = _EDGES[acting.edges] * shape * 2.1 / (acting.ratio + 1.1)
        # The girders' stress rises as their flange wastes.
        left = self.structure.share_left(f"{self.cover.id}.plate")
        return worst(
            criterion.at_most(
                stress / left,
                0.88 / acting.safety_factor * critical_stress(elastic, top.yield_stress),
                {"σE, N/mm²": elastic, "S": acting.safety_factor},
                f"{way} the stiffeners",
            )
            for way, stress, elastic in (
                ("along", acting.along, 3.6 * euler),
                ("across", acting.across, 0.9 * m * euler),
            )
        )

    def _pontoon(self, criterion: Criterion) -> Check:
        pontoon = in_hatch(self._hatch.pontoon, "pontoon")
        return criterion.at_most(pontoon.stress, 0.68 * pontoon.yield_stress)

    def _beam_modulus(self, criterion: Criterion) -> Check:
        beam = in_hatch(self._hatch.beam, "beam")
        (middle, ends, even), alpha = beam.modulus, beam.taper / beam.length
        k1 = max(1 + (3.2 * alpha - ends / middle - 0.8) / (7 * ends / middle + 0.4), 1.0)
        return criterion.at_least(middle, k1 * even, {"k1": k1})

    def _beam_inertia(self, criterion: Criterion) -> Check:
        beam = in_hatch(self._hatch.beam, "beam")
        (middle, ends, even), alpha = beam.inertia, beam.taper / beam.length
        k2 = 1 + 8 * alpha**3 * (1 - ends / middle) / (0.2 + 3 * math.sqrt(ends / middle))
        return criterion.at_least(middle, k2 * even, {"k2": k2})
