"""The ship's steel in one state: as built and net, or as gauged. Thicknesses are in mm."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from loadcalc.cargo.particulars import RuleParticulars
from loadcalc.cargo.scope import is_type_2, outside_csr
from loadcalc.model.errors import NotAssessable
from loadcalc.model.hatches import HatchCover
from loadcalc.rules.keys import Corrugation, Plating, RuleKeys, SideFrames
from loadcalc.ship import Ship
from loadcalc.steel import corrosion
from loadcalc.steel.corrosion import COAMING_ADDITION, Additions
from loadcalc.steel.members import Exposure, HoldPanel, Panel
from loadcalc.steel.renewal import Steel, all_steel, panel_steel


def _stated(plates: Mapping[str, Plating | None]) -> list[Steel]:
    return [Steel(n, p.thickness, p.corrosion_addition, False) for n, p in plates.items() if p]


@dataclass(frozen=True)
class Structure:
    """`readings` has the thinnest of each gauged member; `gauged` also takes the sections' own."""

    ship: Ship
    keys: RuleKeys
    gauged: bool = False
    readings: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def rule(self) -> RuleParticulars:
        return RuleParticulars(self.ship)

    @cached_property
    def members(self) -> dict[str, Steel]:
        found = list(all_steel(self.ship))
        for cover in self.ship.data.hatch_cover:
            found += self._of_a_hatch(cover)
        if not outside_csr(self.ship):
            for frames in self.keys.side_frames:
                found += self._of_side_frames(frames)
            for bulkhead in self.keys.corrugation:
                found += self._of_a_bulkhead(bulkhead)
            keys = self.keys
            found += _stated({"inner_side": keys.inner_side, "bulkhead_plate": keys.bulkhead_plate})
        return {steel.id: steel for steel in found}

    def net(self, name: str) -> float:
        """As built, without the corrosion addition."""
        if (steel := self.members[name]).unknown:
            raise NotAssessable(steel.unknown)
        if steel.as_built <= steel.addition:
            raise NotAssessable(f"the corrosion addition leaves nothing of {name}; correct it")
        return steel.as_built - steel.addition

    def thickness(self, name: str) -> float:
        """The reading where there is one, and otherwise the net thickness."""
        return self.readings.get(name, self.net(name))

    def share_left(self, *names: str) -> float:
        """A stated modulus falls with the most wasted of its members, and never rises."""
        return min(1.0, *(self.thickness(name) / self.net(name) for name in names))

    def modulus(self, name: str, panel: Panel, key: str) -> float:
        """Of the panel's stiffener in cm³, with plating no wider than a fifth of its span."""
        built = corrosion.stiffener_of(panel, key)
        parts = ["plate", "web", *(["flange"] if built.flange_thickness else [])]
        if built.net_modulus:
            stated = corrosion.net_modulus(panel, built, Additions(0, 0))
            return stated * self.share_left(*(f"{name}.{part}" for part in parts))
        now = {f"{part}_thickness": self.thickness(f"{name}.{part}") for part in parts}
        plating = HoldPanel.model_construct(
            thickness=now.pop("plate_thickness"),
            yield_stress=panel.yield_stress,
            spacing=panel.spacing,
            span=panel.span,
        )
        return corrosion.net_modulus(plating, built.model_copy(update=now), Additions(0, 0))

    def shear_area(self, name: str, panel: Panel, key: str) -> float:
        """Of its web, in cm²."""
        return corrosion.stiffener_of(panel, key).web_height * self.thickness(f"{name}.web") / 100

    def _of_a_hatch(self, cover: HatchCover) -> Iterator[Steel]:
        hatch, type_2 = self.keys.hatch_of(cover.id), is_type_2(self.ship) is not False
        outer, inner = corrosion.hatch_additions(self.ship, cover, type_2)
        if top := cover.top_plate:
            additions = corrosion.cover_additions(self.ship, cover, top, type_2)
            yield from panel_steel(cover.id, top, additions, True, None)
        for key, part, addition in (
            ("skirt", hatch.skirt, outer),
            ("girder_web", hatch.girder_web, inner),
            ("bottom_plate", hatch.bottom_plate, outer),
        ):
            if part:
                yield Steel(f"{cover.id}.{key}", part.thickness, addition, True)
        for key, coaming in (("coaming", hatch.coaming), ("front_coaming", hatch.front_coaming)):
            if coaming:
                name = f"{cover.id}.{key}"
                additions = corrosion.unless_stated(coaming, COAMING_ADDITION, COAMING_ADDITION)
                yield from panel_steel(name, coaming, additions, True, None)
                if coaming.stays:
                    yield Steel(f"{name}.stay", coaming.stays.thickness, COAMING_ADDITION, True)

    def _addition(self, one_side: Exposure, other_side: Exposure) -> float:
        return corrosion.hull_addition(one_side, other_side, corrosion.is_heavy_duty(self.ship))

    def _of_side_frames(self, frames: SideFrames) -> Iterator[Steel]:
        inside = self._addition("hold", "hold")
        additions = corrosion.unless_stated(frames, self._addition("hold", "sea_splash"), inside)
        for name in (f"{hold}.frame" for hold in frames.holds):
            yield from panel_steel(name, frames, additions, False, None)
            if lower := frames.lower_bracket:
                yield Steel(
                    f"{name}.lower_bracket", lower.thickness, lower.corrosion_addition, False
                )
            if upper := frames.upper_bracket:
                addition = self._addition("hold_upper", "hold_upper")
                yield Steel(f"{name}.upper_bracket", upper.thickness, addition, False)

    def _of_a_bulkhead(self, bulkhead: Corrugation) -> Iterator[Steel]:
        name, addition = bulkhead.id, self._addition("bulkhead", "bulkhead")
        yield Steel(f"{name}.lower", bulkhead.thickness, addition, False)
        yield Steel(f"{name}.middle", bulkhead.middle_thickness, addition, False)
        yield from _stated({f"{name}.floor": bulkhead.floor})
        if upper := bulkhead.upper_stool:
            yield from _stated(
                {f"{name}.upper_stool_bottom": upper.bottom, f"{name}.upper_stool_side": upper.side}
            )
        if bulkhead.shedder:
            yield Steel(f"{name}.shedder", bulkhead.shedder.thickness, addition, False)
        if stool := bulkhead.lower_stool:
            addition = self._addition("lower_stool", "void")
            yield Steel(f"{name}.stool_top", stool.top_thickness, addition, False)
            yield Steel(f"{name}.stool_side", stool.side_thickness, addition, False)
