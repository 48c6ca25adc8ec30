"""The hold frames of a single side, and their brackets (CSR-B Ch 6 Sec 2 2.2.2 and 3.3)."""

import math
from dataclasses import dataclass

from loadcalc.model.check import Check, Criterion, Findings, not_applicable, not_covered, worst
from loadcalc.model.errors import NotAssessable
from loadcalc.rules.clause import Known, clause, given, judged
from loadcalc.rules.keys import SideFrames
from loadcalc.rules.plating import material_factor
from loadcalc.rules.structure import Structure
from loadcalc.section.material import rule_yield
from loadcalc.steel.corrosion import stiffener_of

_SOURCE = "CSR-B Ch 6 Sec 2"
WEB = clause("frame_web.{}", "{} frame web", f"{_SOURCE} 2.2.2", "mm", "t ≥ 0.75·α·(7 + 0.03·L)")
MODULUS = clause(
    "frame_modulus.{}",
    "{} frame modulus",
    f"{_SOURCE} 3.3.1",
    "cm³",
    "w ≥ 1125·αm·p·s·l²/(10·0.9·RY)",
)
SHEAR = clause(
    "frame_shear.{}",
    "{} frame shear area",
    f"{_SOURCE} 3.3.1",
    "cm²",
    "A ≥ 5.5·αS·p·s·(l − 2·lB)/(τa·sin φ)",
)
_BRACKETS = f"{_SOURCE} 3.3.3, 3.3.4"
BRACKET_MODULUS = clause(
    "bracket_modulus.{}", "{} bracket modulus", _BRACKETS, "cm³", "twice what the frame needs"
)
BRACKET_WEB = clause(
    "bracket_web.{}",
    "{} bracket web",
    _BRACKETS,
    "mm",
    "lower: t ≥ tw + 1.5 and hLB/(87·√k), or hLB/(73·√k) if not symmetrical; upper: t ≥ tw",
)
FLANGE = clause(
    "frame_flange.{}", "{} frame flange outstand", f"{_SOURCE} 3.3.3", "mm", "b ≤ 12·√k·tf"
)
_KEY = "[[rules.side_frames]]"


def side_frame_findings(structure: Structure) -> Findings:
    if structure.keys.double_side:
        return not_applicable("Side frames", "She has a double side.", "ship.rules.side_frames")
    found = Findings()
    for hold in structure.ship.data.hold:
        alike = next((f for f in structure.keys.side_frames if hold.id in f.holds), None)
        if alike is None:
            why = f"the ship's file is missing data for it; add {_KEY}, or double_side to [rules]"
            found += Findings((MODULUS.of(hold.id).not_assessed(why),))
            continue
        found += _Frames(structure, hold.id, alike).findings()
        if hold.ballast_hold == "sea":
            why = (
                f"The frames of {hold.id} are checked for the sea outside, not the ballast inside."
            )
            found += not_covered("Side frames of a ballast hold", why)
    return found


def _given(value: Known | None, key: str) -> Known:
    return given(value, key, f"the hold's {_KEY}")


@dataclass(frozen=True)
class _Frames:
    structure: Structure
    hold: str
    frames: SideFrames

    def findings(self) -> Findings:
        clauses = {
            WEB: self._web,
            MODULUS: self._modulus,
            SHEAR: self._shear,
            BRACKET_MODULUS: self._bracket_modulus,
            BRACKET_WEB: self._bracket_web,
        }
        if (stiffener := self.frames.stiffener) and stiffener.flange_breadth:
            clauses[FLANGE] = self._flange
        return judged(clauses, self.hold)

    @property
    def _name(self) -> str:
        return f"{self.hold}.frame"

    @property
    def _yield_stress(self) -> float:
        return stiffener_of(self.frames, _KEY).yield_stress or self.frames.yield_stress

    @property
    def _span(self) -> float:
        return max(self.frames.span, 0.25 * self.structure.ship.data.particulars.depth)

    @property
    def _is_bc_a(self) -> bool:
        return self.structure.ship.data.cargo.ship_type == "bc-a"

    @property
    def _load(self) -> float:
        """On a metre of frame, in kN."""
        return _given(self.frames.pressure, "pressure") * self.frames.spacing

    @property
    def _needed_modulus(self) -> float:
        moment = (0.42 if self._is_bc_a else 0.36) * self._load * self._span**2 / 10
        return 1125 * moment / (0.9 * rule_yield(self._yield_stress))

    def _web(self, criterion: Criterion) -> Check:
        ship = self.structure.ship
        stiffener_of(self.frames, _KEY)
        foremost = max(ship.holds, key=lambda hold: ship.compartments[hold].ends[1])
        alpha = 1.15 if self.hold == foremost else 1.0
        needed = 0.75 * alpha * (7 + 0.03 * self.structure.rule.length)
        has = self.structure.thickness(f"{self._name}.web")
        return criterion.at_least(has, needed, {"α": alpha})

    def _modulus(self, criterion: Criterion) -> Check:
        has = self.structure.modulus(self._name, self.frames, _KEY)
        return criterion.at_least(has, self._needed_modulus, {"l, m": self._span})

    def _shear(self, criterion: Criterion) -> Check:
        free = self._span - 2 * _given(self.frames.lower_bracket, "lower_bracket").length
        if free <= 0:
            raise NotAssessable("the lower bracket is over half of the span; correct its length")
        alpha = 1.1 if self._is_bc_a and self.frames.may_be_empty else 1.0
        lean = math.sin(math.radians(stiffener_of(self.frames, _KEY).web_angle))
        allowable = rule_yield(self._yield_stress) / math.sqrt(3)
        needed = 5.5 * alpha * self._load * free / (allowable * lean)
        has = self.structure.shear_area(self._name, self.frames, _KEY)
        return criterion.at_least(has, needed, {"αS": alpha})

    def _bracket_modulus(self, criterion: Criterion) -> Check:
        return worst(
            criterion.at_least(
                _given(getattr(self.frames, key), key).modulus
                * self.structure.share_left(f"{self._name}.{key}"),
                2 * self._needed_modulus,
                detail=key.replace("_", " "),
            )
            for key in ("lower_bracket", "upper_bracket")
        )

    def _bracket_web(self, criterion: Criterion) -> Check:
        depth = _given(self.frames.lower_bracket, "lower_bracket").depth
        _given(self.frames.upper_bracket, "upper_bracket")
        slender = (87 if self.frames.symmetrical else 73) * material_factor(
            self._yield_stress
        ) ** 0.5
        web = self.structure.net(f"{self._name}.web")
        needs = {"lower_bracket": max(web + 1.5, depth / slender), "upper_bracket": web}
        return worst(
            criterion.at_least(
                self.structure.thickness(f"{self._name}.{key}"),
                needed,
                detail=key.replace("_", " "),
            )
            for key, needed in needs.items()
        )

    def _flange(self, criterion: Criterion) -> Check:
        built = stiffener_of(self.frames, _KEY)
        beyond = (built.flange_breadth or 0.0) - built.web_thickness
        thickness = self.structure.thickness(f"{self._name}.flange")
        most = 12 * math.sqrt(material_factor(self._yield_stress)) * thickness
        return criterion.at_most(beyond / 2 if self.frames.symmetrical else beyond, most)
