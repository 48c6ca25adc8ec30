"""The wave loads that depend on her draught: bottom slamming and the horizontal moment."""

import math

import numpy as np

from loadcalc.model.check import Check, Criterion, Findings, not_applicable
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.rules.clause import clause, given, judged
from loadcalc.rules.structure import Structure
from loadcalc.stability.result import FloatingResult
from loadcalc.strength.rule_loads import RuleShip
from loadcalc.strength.rule_ship import rule_ship

SLAMMING = clause(
    "slamming",
    "Bottom slamming pressure",
    "CSR-B Ch 4 Sec 5 4.2.1",
    "kN/m²",
    "pSL at her forward draught ≤ pSL at the draught for which her bottom was designed",
)


class WaveLoad(Figures):
    x_m: float
    slamming_kn_m2: float | None
    horizontal_moment_knm: float


class WaveLoads(Figures):
    """`draft_fwd_m` is None where neither a condition nor her limits give one."""

    draft_mid_m: float
    draft_fwd_m: float | None
    preliminary_shear_kn: float
    stations: tuple[WaveLoad, ...]


def greatest_slamming(length: float, draft_fwd: float) -> float:
    """pSL where cSL is 1, in kN/m²."""
    c1 = min(max(3.6 - 6.5 * (max(draft_fwd, 0.0) / length) ** 0.2, 0.0), 1.0)
    return float(c1 * (162 * math.sqrt(length) if length <= 150 else 1984 * (1.3 - 0.002 * length)))


def slamming_share(rule: RuleShip, along: Floats) -> Floats:
    """cSL."""
    c2 = min(0.33 * rule.block + rule.length / 2500, 0.35)
    if c2 == 0.35:
        return np.interp(along, (0.5, 0.85), (0, 1))
    return np.interp(along, (0.5, 0.5 + c2, 0.65 + c2, 1), (0, 1, 1, 0.5))


def horizontal_moment(rule: RuleShip, draft: float, along: Floats) -> Floats:
    """MWH in kN·m, for strength (fp = 1)."""
    amidships = (0.3 + rule.length / 2000) * rule.wave_coefficient * rule.length**2
    return amidships * draft * rule.block * np.interp(along, (0, 0.4, 0.65, 1), (0, 1, 1, 0))


def wave_loads(structure: Structure, floating: FloatingResult | None) -> WaveLoads:
    """Without a floating position, at her scantling draught and her least draught forward."""
    rule, along = rule_ship(structure.ship), np.linspace(0, 1, 21)
    mid = floating.draft_mid_m if floating else structure.rule.scantling_draft
    forward = floating.draft_fwd_m if floating else structure.ship.data.limits.min_draft_fwd
    most = None if forward is None else greatest_slamming(rule.length, forward)
    rows = zip(along, slamming_share(rule, along), horizontal_moment(rule, mid, along), strict=True)
    shear = 0.3 * rule.wave_coefficient * rule.length * rule.breadth * (rule.block + 0.7)
    return WaveLoads(
        draft_mid_m=mid,
        draft_fwd_m=forward,
        preliminary_shear_kn=shear,
        stations=tuple(
            WaveLoad(
                x_m=rule.aft_end + rule.length * at,
                slamming_kn_m2=None if most is None else most * share,
                horizontal_moment_knm=moment,
            )
            for at, share, moment in rows
        ),
    )


def slamming_findings(
    structure: Structure, condition: Condition | None, floating: FloatingResult | None
) -> Findings:
    if condition and condition.state == "harbour":
        return not_applicable("Bottom slamming", "The condition is one for harbour.")

    def check(criterion: Criterion) -> Check:
        design, length = (
            given(structure.keys.slamming_draft, "slamming_draft"),
            structure.rule.length,
        )
        if condition is None:
            draft = given(structure.ship.data.limits.min_draft_fwd, "min_draft_fwd", "[limits]")
        elif floating is None:
            raise NotAssessable("the condition has no floating position; see loadcalc check")
        else:
            draft = floating.draft_fwd_m
        inputs = {"draught forward, m": draft, "design draught, m": design}
        where = f"at {draft:.2f} m forward" + ("" if condition else ", her min_draft_fwd")
        pressure, designed = (greatest_slamming(length, each) for each in (draft, design))
        return criterion.at_most(pressure, designed, inputs, where)

    return judged({SLAMMING: check})
