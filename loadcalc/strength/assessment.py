"""All that strength has to say of a condition."""

from functools import partial

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Criterion, Findings, attempt, not_used, worst
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength import flooding
from loadcalc.strength.consistency import contradictions
from loadcalc.strength.correction import Correction
from loadcalc.strength.coverage import omissions
from loadcalc.strength.hold_loads import HoldLoads
from loadcalc.strength.hold_mass import assess_hold_mass
from loadcalc.strength.load_case import LoadCase, judge
from loadcalc.strength.loads import weight_curve
from loadcalc.strength.result import FloodedHold, StrengthResult
from loadcalc.strength.still_water import FloodedLoads, StillWater
from loadcalc.strength.stress import assess_stress
from loadcalc.weighing.summary import WeightSummary

SHEAR = Criterion(
    "strength.sf",
    "Shear force",
    "IACS UR S1, S11.2.1; CSR-B Ch 5 Sec 1 2.2.2",
    "%",
    "largest 100·Q/limit along the ship; Q = g·∫(weight − buoyancy) dx, corrected as in her manual",
    category="strength",
    loaded_up_to=False,
    depends_on=("girder",),
)
MOMENT = Criterion(
    "strength.bm",
    "Bending moment",
    "IACS UR S1, S11.2.1",
    "%",
    "largest 100·M/limit along the ship; M = ∫Q dx, hogging positive",
    category="strength",
    loaded_up_to=False,
    depends_on=("girder",),
)
SCANTLING_DRAFT = Criterion(
    "strength.scantling_draft",
    "Draught against the scantling draught",
    "Loading manual",
    "m",
    "moulded draught amidships ≤ scantling_draft",
    category="strength",
    loaded_up_to=False,
    depends_on=("draft",),
)
EXEMPT = Criterion(
    "data.strength_exempt",
    "Strength listed as not_required",
    "The ship's file",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)


def assess_strength(
    ship: Ship, loading: WeightSummary, waterline: Waterline | None, floods: bool
) -> tuple[StrengthResult | None, Findings, StillWater]:
    """`waterline` is the upright floating position, where one is known.

    With `floods`, each hold is flooded in turn.
    """
    holds = HoldLoads.of(ship, loading)
    result, findings, still_water = None, Findings(), StillWater()
    try:
        if "strength" not in ship.data.not_required:
            result, findings, still_water = _girder(holds, waterline, floods)
    except NotAssessable as reason:
        still_water = StillWater(trouble=str(reason))
        findings = Findings((SHEAR.not_assessed(reason), MOMENT.not_assessed(reason)))
        if floods:
            findings += flooding.not_assessed(reason)
    findings += _exemption(holds, waterline)
    findings += _scantling_draft(ship, waterline) + assess_hold_mass(holds, waterline)
    findings += contradictions(ship, loading, waterline) + omissions(holds, result)
    return result, findings, still_water


def _exemption(holds: HoldLoads, waterline: Waterline | None) -> Findings:
    """An exemption may not hide a failure of the limits that the same file states."""
    data = holds.ship.data
    if "strength" not in data.not_required or data.strength.limits is None:
        return Findings()
    try:
        checks = _girder(holds, waterline, flooding.is_due(holds.ship, holds.loading))[1].checks
    except NotAssessable:
        return Findings()
    if (broken := worst(checks)).status != "fail":
        return Findings()
    why = f"{broken.summary}; remove strength from not_required, or remove its limits"
    return Findings((EXEMPT.not_assessed(why),))


def _scantling_draft(ship: Ship, waterline: Waterline | None) -> Findings:
    """A load line lies within it, so it is a limit of its own only where none is checked."""
    data = ship.data
    has_load_line = data.particulars.summer_draft and "load_line" not in data.not_required
    if has_load_line or (limit := data.strength.girder.scantling_draft) is None:
        return Findings()
    if waterline is None:
        return Findings((SCANTLING_DRAFT.not_assessed("her draught is not known"),))
    return Findings((SCANTLING_DRAFT.at_most(waterline.draft_mid, limit),))


def _intact(correction: Correction) -> tuple[bool, LoadCase, Findings]:
    """Whether the loading counts as homogeneous, and her case.

    Where the condition's word and the holds' masses disagree, the greater shear counts.
    """
    ship, condition = correction.ship, correction.holds.loading.condition
    found, declared = correction.holds.homogeneous, condition.homogeneous
    cases = {
        alike: judge(ship, condition.state, correction.loads, None if alike else correction)
        for alike in dict.fromkeys((found if declared is None else declared, found))
    }
    checks = {
        alike: attempt(SHEAR, partial(case.shear_check, SHEAR, {})) for alike, case in cases.items()
    }
    governing = worst(checks.values())
    taken = next(alike for alike, check in checks.items() if check is governing)
    findings = Findings((governing,))
    if declared not in (None, taken):
        why = (
            f"The condition has homogeneous = {str(declared).lower()}, but the masses in the "
            "holds do not agree. They give the greater shear, so they are used."
        )
        findings += Findings(notes=(why,))
        findings += not_used("The key homogeneous", why, "condition.homogeneous")
    return taken, cases[taken], findings


def _girder(
    holds: HoldLoads, waterline: Waterline | None, floods: bool
) -> tuple[StrengthResult, Findings, StillWater]:
    ship, loading = holds.ship, holds.loading
    weights = weight_curve(ship, loading)
    start = waterline or Waterline(ship.lpp, ship.data.particulars.depth / 2)
    loads = weights.carried_by(ship.hull, start)
    homogeneous, intact, of_shear = _intact(
        Correction(holds, loads, waterline or loads.waterline, {})
    )
    moment = attempt(MOMENT, lambda: intact.moment_check(MOMENT, {}))
    stress, of_stress = assess_stress(ship, loading.condition, loads)
    flooded: tuple[FloodedHold, ...] = ()
    worst_hold, of_flooding, tried = None, Findings(), list[FloodedLoads]()
    if floods:
        flooded, worst_hold, of_flooding = flooding.assess_flooding(
            holds, weights, loads.waterline, tried
        )
    result = StrengthResult(
        **dict(intact.figures),
        homogeneous=homogeneous,
        flooded=flooded,
        worst_hold=worst_hold,
        stress=stress,
    )
    findings = of_shear + Findings((moment,), intact.signed_notes()) + of_stress + of_flooding
    return result, findings, StillWater(loads, tuple(tried))
