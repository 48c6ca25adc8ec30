"""The cargo on one hatch cover against what the cover was approved and built for."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import TypeVar

import numpy as np

from loadcalc.cargo import hatch_criteria as criteria
from loadcalc.cargo import hatch_rules as rules
from loadcalc.cargo.cover_assumptions import harder_covers
from loadcalc.cargo.girders import girder_load
from loadcalc.cargo.particulars import RuleParticulars
from loadcalc.cargo.result import CoverResult, HatchCargoResult
from loadcalc.cargo.scope import faces_the_bow, is_type_2
from loadcalc.model.check import Check, Criterion, Inputs, attempt, worst
from loadcalc.model.constants import GRAVITY
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.hatches import FOOT_SPACING, HatchCargo, HatchCover
from loadcalc.ship import Ship
from loadcalc.steel import corrosion, hatch_scantlings
from loadcalc.steel.members import CoverPanel
from loadcalc.weighing.hatch_cargo import TOUCHING, PlacedCargo, footprints, overlaps

Known = TypeVar("Known")
# Cargo on no more than this share of a cover leaves it partly loaded.
_PARTLY = 0.75
# A weight this near to a stack's edge still rests on it.
_STACK_GAP = 0.1  # m


@frozen
class LoadedCover:
    """Always judged for the sea: a stow is made in harbour, but has to cross it."""

    ship: Ship
    cover: HatchCover
    cargo: tuple[PlacedCargo, ...]
    reduced_freeboard: bool = False

    def checks(self) -> list[Check]:
        """One that holds only on the kind side of a missing key is not assessed."""
        checks = {check.id: check for check in self._checks(with_approved_loads=True)}
        for why, cover, reduced in harder_covers(self.ship, self.cover):
            harder = replace(self, cover=cover, reduced_freeboard=reduced)
            for tried in harder._checks(with_approved_loads=False):
                if tried.status == "fail" and checks[tried.id].status == "pass":
                    open_ = {"status": "not_assessed", "detail": why, "margin": None}
                    checks[tried.id] = checks[tried.id].model_copy(update=open_)
        return list(checks.values())

    def _checks(self, with_approved_loads: bool) -> list[Check]:
        kinds = {item.cargo.kind for item in self.cargo}
        wanted: dict[Criterion, Callable[[Criterion], Check]] = {}
        if "spread" in kinds:
            wanted[criteria.SPREAD] = self._spread
        if "point" in kinds:
            wanted[criteria.POINT] = partial(self._worst, "point", self._point)
        if kinds not in ({"spread"}, {"stack"}):
            wanted[criteria.TOTAL] = self._total
            wanted[criteria.GIRDERS] = self._girders
        if "stack" in kinds:
            for criterion in _STACK_FORCES:
                judge = partial(self._stack, _STACK_FORCES[criterion])
                wanted[criterion] = partial(self._worst, "stack", judge)
        if not with_approved_loads:
            wanted.clear()
        wanted[criteria.LENGTHWISE] = partial(self._stoppers, True)
        wanted[criteria.ATHWARTSHIPS] = partial(self._stoppers, False)
        wanted[criteria.PADS] = self._pads
        if self._sizeless:
            wanted[criteria.FOOTPRINT] = self._footprint
        if self.checks_the_top:
            wanted[criteria.PLATE] = self._plate
            wanted[criteria.MODULUS] = partial(self._stiffeners, True)
            wanted[criteria.SHEAR] = partial(self._stiffeners, False)
        named = ((criterion.of(self.cover.id), check) for criterion, check in wanted.items())
        return [attempt(criterion, partial(check, criterion)) for criterion, check in named]

    @property
    def checks_the_top(self) -> bool:
        return bool(self.cover.top_plate) or any(p.cargo.kind == "spread" for p in self.cargo)

    def figures(self) -> CoverResult:
        return CoverResult(
            cover=self.cover.id,
            mass_t=self._mass,
            wave_load_kn_m2=_if_known(lambda: self._wave_load),
            cargo=tuple(self._figures_of(item) for item in self.cargo),
        )

    def _figures_of(self, item: PlacedCargo) -> HatchCargoResult:
        cargo, loads = item.cargo, {}
        if (av := _if_known(lambda: self._av(item.x))) is not None:
            weight = GRAVITY * cargo.mass * (1 + av)
            if cargo.kind == "spread":
                loads = {"pressure_kn_m2": weight / item.area}
            elif cargo.feet:
                loads = {"foot_kn": weight / cargo.feet}
            else:
                on = self._forces(item)
                loads = {"foot_kn": on.corner, "az_kn": on.az, "bz_kn": on.bz, "by_kn": on.by}
        return HatchCargoResult(
            name=cargo.name,
            kind=cargo.kind,
            mass_t=cargo.mass,
            x_aft_m=item.ends[0],
            x_fwd_m=item.ends[1],
            z_base_m=self.cover.z,
            z_top_m=item.top,
            av=av,
            **loads,
        )

    @cached_property
    def _rule(self) -> RuleParticulars:
        return RuleParticulars(self.ship)

    @property
    def _mass(self) -> float:
        return sum(item.cargo.mass for item in self.cargo)

    def _av(self, x: float) -> float:
        return rules.added_acceleration(self._rule.length, self._rule.speed, self._rule.along(x))

    def _given(self, value: Known | None, key: str) -> Known:
        if value is None:
            where = "the cover" if self.ship.data.hatch_cover else "a [[hatch_cover]]"
            raise NotAssessable(f"the ship's file is missing data for it; give {where} {key}")
        return value

    @cached_property
    def _wave_load(self) -> float:
        data, cover = self.ship.data.cargo, self.cover
        length = data.freeboard_length or self._rule.length
        along = 1 - (self.ship.lpp - cover.x) / length
        reduced = self.reduced_freeboard or data.freeboard_type != "b"
        return rules.vertical_wave_load(length, along, cover.position, cover.raised, reduced)

    @cached_property
    def _pressure(self) -> tuple[float, float]:
        """The greatest static spread load, with overlapping ones added, and aV where it is."""
        if not (spread := [item for item in self.cargo if item.cargo.kind == "spread"]):
            return 0.0, 0.0
        aft, fore, right, left = footprints(spread)
        loads = np.array([GRAVITY * item.cargo.mass / item.area for item in spread])
        # The deepest overlap starts at some cargo's aft edge and some cargo's starboard edge.
        along, across = (
            (low <= inside) & (inside < high)
            for low, high in ((aft, fore), (right, left))
            for inside in [(low + np.minimum(TOUCHING, (high - low) / 2))[:, None]]
        )
        sums = (along * loads) @ across.T
        row, column = np.unravel_index(sums.argmax(), sums.shape)
        there = np.flatnonzero(along[row] & across[column]).tolist()
        return float(sums[row, column]), max((self._av(spread[i].x) for i in there), default=0.0)

    def _worst(
        self, kind: str, check: Callable[[Criterion, PlacedCargo], Check], criterion: Criterion
    ) -> Check:
        items = (item for item in self.cargo if item.cargo.kind == kind)
        return worst(attempt(criterion, partial(check, criterion, item)) for item in items)

    def _spread(self, criterion: Criterion) -> Check:
        approved, (static, av) = self._given(self.cover.max_load, "max_load"), self._pressure
        inputs = {"cargo, t/m²": static / GRAVITY, "approved, t/m²": approved, "aV": av}
        return criterion.at_most(static * (1 + av), GRAVITY * approved * (1 + av), inputs)

    @cached_property
    def _borne(self) -> dict[int, float]:
        """The mass of other cargo on each footprint. Any of them may be the lowest."""
        pressures = np.array([item.cargo.mass / item.area for item in self.cargo])
        masses = (overlaps(self.cargo) @ pressures).tolist()
        return dict(zip(map(id, self.cargo), masses, strict=True))

    def _point(self, criterion: Criterion, item: PlacedCargo) -> Check:
        approved = self._given(self.cover.max_point_load, "max_point_load")
        borne = self._borne[id(item)]
        foot, av = (item.cargo.mass + borne) / (item.cargo.feet or 1), self._av(item.x)
        inputs = {"on a foot, t": foot, "other cargo, t": borne, "approved, t": approved, "aV": av}
        at_sea = GRAVITY * (1 + av)
        return criterion.at_most(foot * at_sea, approved * at_sea, inputs, item.cargo.name)

    @property
    def _sizeless(self) -> list[PlacedCargo]:
        return [item for item in self.cargo if item.weight and not item.weight.per_metre]

    def _footprint(self, criterion: Criterion) -> Check:
        """Without a length it may stand on one foot."""
        heaviest = max((item.cargo for item in self._sizeless), key=lambda cargo: cargo.mass)
        if heaviest.mass > (approved := self.cover.max_point_load or 0.0):
            raise NotAssessable(
                f"the size of {heaviest.name} is not known; enter it as hatch_cargo, or give the "
                "weight x_aft and x_fwd"
            )
        return criterion.at_most(heaviest.mass, approved, detail=heaviest.name)

    def _total(self, criterion: Criterion) -> Check:
        approved = self._given(self.cover.max_load, "max_load")
        inputs = {"approved, t/m²": approved, "area, m²": self.cover.area}
        return criterion.at_most(self._mass, approved * self.cover.area, inputs)

    def _girders(self, criterion: Criterion) -> Check:
        if not (approved := self._given(self.cover.max_load, "max_load")):
            return criterion.fails("the cover is not approved for a distributed load")
        load = girder_load(self.cover, self.cargo, approved)
        shared, alone = 100 * load.shared, 100 * load.alone
        inputs = {"whole cover, %": shared, "strip under the cargo, %": alone}
        on_the_strip = criterion.at_most(alone, 100.0, inputs)
        if on_the_strip.status == "pass":
            return on_the_strip
        if (on_the_whole := criterion.at_most(shared, 100.0, inputs)).status == "fail":
            return on_the_whole
        return criterion.not_assessed(
            f"the girders under the cargo get up to {alone:.0f} % of their approved load; "
            "spread the cargo over a larger area, or have the cover's maker calculate this stow",
            inputs,
        )

    def _forces(self, item: PlacedCargo) -> rules.StackForces:
        cargo, spacing = item.cargo, item.cargo.foot_spacing or FOOT_SPACING
        return rules.stack_forces(cargo.mass, cargo.cog_height, spacing, self._av(item.x))

    def _approved_forces(self, item: PlacedCargo) -> rules.StackForces:
        size = item.cargo.size
        alike = next((stack for stack in self.cover.stacks if stack.size == size), None)
        stack, av = self._given(alike, f"stacks of size {size}"), self._av(item.x)
        if stack.mass and stack.cog_height:
            return rules.stack_forces(stack.mass, stack.cog_height, stack.foot_spacing, av)
        assert stack.az is not None and stack.bz and stack.by
        corner = GRAVITY * stack.by / 2.4 / 4 * (1 + av)
        return rules.StackForces(stack.az, stack.bz, stack.by, corner)

    def _stack(
        self, force: Callable[[rules.StackForces], float], criterion: Criterion, item: PlacedCargo
    ) -> Check:
        approved, cargo = force(self._approved_forces(item)), item.cargo
        inputs = {"M, t": cargo.mass, "hm, m": cargo.cog_height, "aV": self._av(item.x)}
        check = criterion.at_most(force(self._forces(item)), max(approved, 0.0), inputs, cargo.name)
        if check.status != "pass" or not (above := self._weights_on(item)):
            return check
        mass = cargo.mass + sum(share for _, share in above)
        moment = cargo.mass * cargo.cog_height + sum(share * on.cog_height for on, share in above)
        whole = cargo.model_copy(update={"mass": mass, "cog_height": moment / mass})
        if force(self._forces(replace(item, cargo=whole))) <= max(approved, 0.0):
            return check
        return criterion.not_assessed(
            f"{cargo.name} would fail with {above[0][0].name} on it; add that weight to the "
            "stacks that carry it, or correct its place",
            inputs,
        )

    def _weights_on(self, stack: PlacedCargo) -> list[tuple[HatchCargo, float]]:
        """Each [[weight]] whose centre is in line with the stack, and its tonnes above it."""
        found = []
        for item in self._weights:
            assert item.weight is not None
            if abs(item.y - stack.y) > stack.breadth / 2 + _STACK_GAP:
                continue
            aft, fore = item.weight.aft, item.weight.fore
            shared = min(fore, stack.ends[1]) - max(aft, stack.ends[0])
            share = shared / (fore - aft) if fore > aft else float(shared >= -_STACK_GAP)
            if share > 0:
                found.append((item.cargo, share * item.cargo.mass))
        return found

    @cached_property
    def _weights(self) -> list[PlacedCargo]:
        return [item for item in self.cargo if item.weight]

    def _stoppers(self, lengthwise: bool, criterion: Criterion) -> Check:
        stoppers = self._given(self.cover.stoppers, "stoppers")
        mass = self._given(self.cover.mass, "mass") + self._mass
        if lengthwise:
            share, wave, held = (
                rules.STOPPER_LENGTHWISE,
                self._wave_on_an_end(),
                stoppers.lengthwise,
            )
        else:
            share, wave = rules.STOPPER_ATHWARTSHIPS, self._wave_on_a_side()
            held = stoppers.athwartships
        inertia = share * GRAVITY * mass
        inputs = {"cover + cargo, t": mass, "their inertia, kN": inertia, "wave, kN": wave}
        least, most, missing = self._green_sea(lengthwise)
        if least:
            inputs["type 2 ship's wave, kN"] = least
        check = criterion.at_most(max(inertia, wave, least), held, inputs)
        if check.status == "pass" and most > held:
            why = (
                f"they can take {held:.0f} kN and may need {most:.0f} kN; add {missing} to [cargo]"
            )
            return criterion.not_assessed(why, inputs)
        return check

    def _green_sea(self, lengthwise: bool) -> tuple[float, float, str]:
        """The least and the most force that 4.10.6 may ask, and the key that would decide it."""
        if (type_2 := is_type_2(self.ship)) is False:
            return 0.0, 0.0, ""
        cover = self.cover
        face = self._given(cover.depth, "depth") * (cover.breadth if lengthwise else cover.length)
        exposed = lengthwise and faces_the_bow(self.ship, cover)
        usual, at_the_bow = rules.GREEN_SEA * face, rules.GREEN_SEA_AT_THE_BOW * face
        most = usual if exposed is False else at_the_bow
        if type_2 is None:
            return 0.0, most, "ship_type"
        return at_the_bow if exposed else usual, most, "forecastle"

    def _wave_on_an_end(self) -> float:
        cover = self.cover
        front: rules.Face = (
            "side" if cover.protected else "raised_front" if cover.raised else "front"
        )
        ends = self._wave_per_metre(front, cover.x_fwd), self._wave_per_metre("aft", cover.x_aft)
        return max(ends) * cover.breadth

    def _wave_on_a_side(self) -> float:
        cover = self.cover
        parts = math.ceil(cover.length / (0.15 * self._rule.length))
        middles = (cover.x_aft + cover.length * (part + 0.5) / parts for part in range(parts))
        return sum(self._wave_per_metre("side", x) for x in middles) * cover.length / parts

    def _wave_per_metre(self, face: rules.Face, x: float) -> float:
        cover, rule, depth = self.cover, self._rule, self._given(self.cover.depth, "depth")
        share = cover.breadth / (cover.deck_breadth or self.ship.data.particulars.breadth)
        height = cover.z - depth / 2 - rule.scantling_draft
        return depth * rules.horizontal_wave_load(
            face, rule.length, rule.block, rule.along(x), share, height
        )

    def _pads(self, criterion: Criterion) -> Check:
        cover, pads = self.cover, self._given(self.cover.pads, "pads")
        own = GRAVITY * self._given(cover.mass, "mass")
        # Four times what the lever rule brings to each quarter of the pads.
        quarters = np.full((2, 2), own * (1 + self._av(cover.x)))
        for item in self.cargo:
            along, across = (item.x - cover.x) / cover.length, (item.y - cover.y) / cover.breadth
            shares = np.outer((1 - 2 * along, 1 + 2 * along), (1 - 2 * across, 1 + 2 * across))
            quarters += GRAVITY * item.cargo.mass * (1 + self._av(item.x)) * shares
        partly = sum(item.area for item in self.cargo) <= _PARTLY * cover.area

        def under(name: str, load: float, partly_loaded: bool) -> Check:
            d = rules.pad_factor(self._rule.length, partly_loaded, pads.sliding)
            nominal = rules.PAD_PRESSURES[pads.material]
            inputs: Inputs = {"load": name, "as if even, kN": load, "d": d, "Pn, N/mm²": nominal}
            return criterion.at_most(1000 * load / pads.area, d * nominal, inputs)

        wave = under("wave", own + self._wave_load * cover.area, False)
        # Part loading allows more on the pads that take more than their share, not on all.
        even = under("cargo", float(quarters.mean()), False)
        return worst((under("cargo", float(quarters.max()), partly), even, wave))

    def _loads_on_the_top(self) -> dict[str, float]:
        static, av = self._pressure
        return {"sea": static * (1 + av), "static": static, "wave": self._wave_load}

    def _top(self) -> tuple[CoverPanel, corrosion.Additions]:
        panel = self._given(self.cover.top_plate, "top_plate")
        type_2 = is_type_2(self.ship) is not False
        return panel, corrosion.cover_additions(self.ship, self.cover, panel, type_2)

    def _plate(self, criterion: Criterion) -> Check:
        (panel, additions), pressure = self._top(), max(self._loads_on_the_top().values())
        fp = hatch_scantlings.plate_factor(panel.girder_stress)
        needed = hatch_scantlings.plate_thickness(
            pressure, 1000 * panel.spacing, panel.yield_stress, fp
        )
        inputs = {"P, kN/m²": pressure, "Fp": fp, "tc, mm": additions.plate}
        return criterion.at_least(panel.thickness - additions.plate, needed, inputs)

    def _stiffeners(self, in_bending: bool, criterion: Criterion) -> Check:
        (panel, additions), loads = self._top(), self._loads_on_the_top()
        stiffener = corrosion.stiffener_of(panel, "top_plate")
        case = max(loads, key=lambda name: loads[name] / rules.ALLOWABLE[name])
        allowable = rules.ALLOWABLE[case] * (stiffener.yield_stress or panel.yield_stress)
        beam = loads[case], 1000 * panel.spacing, panel.span, allowable
        inputs: Inputs = {"load": case, "P, kN/m²": loads[case], "σa, N/mm²": allowable}
        if in_bending:
            net = corrosion.net_modulus(panel, stiffener, additions)
            return criterion.at_least(
                net, hatch_scantlings.stiffener_modulus(*beam, panel.clamped), inputs
            )
        net = corrosion.net_shear_area(stiffener, additions)
        return criterion.at_least(net, hatch_scantlings.stiffener_shear_area(*beam), inputs)


_STACK_FORCES: dict[Criterion, Callable[[rules.StackForces], float]] = {
    criteria.STACK: lambda forces: forces.bz,
    criteria.UPLIFT: lambda forces: -forces.az,
    criteria.RACKING: lambda forces: forces.by,
    criteria.CORNER: lambda forces: forces.corner,
}


def _if_known(figure: Callable[[], float]) -> float | None:
    """For display only: each check that needs the figure says itself why there is none."""
    try:
        return figure()
    except NotAssessable:
        return None
