"""All that strength has to say of a condition."""

from loadcalc.hull.interface import Waterline
from loadcalc.loading import Loading
from loadcalc.model.check import Criterion, Findings, attempt
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength import flooding
from loadcalc.strength.case import judge
from loadcalc.strength.correction import Correction, is_homogeneous
from loadcalc.strength.hold_mass import assess_hold_mass
from loadcalc.strength.loads import weight_curve
from loadcalc.strength.result import FloodedHold, StrengthResult
from loadcalc.strength.stress import assess_stress

SHEAR = Criterion(
    "strength.sf",
    "Shear force",
    "IACS UR S1, S11.2.1; CSR-B Ch 5 Sec 1 2.2.2",
    "%",
    "largest 100·Q/limit along the ship; Q = g·∫(weight − buoyancy) dx, corrected as in her manual",
)
MOMENT = Criterion(
    "strength.bm",
    "Bending moment",
    "IACS UR S1, S11.2.1",
    "%",
    "largest 100·M/limit along the ship; M = ∫Q dx, hogging positive",
)


def assess_strength(
    ship: Ship, loading: Loading, waterline: Waterline | None
) -> tuple[StrengthResult | None, Findings]:
    """`waterline` is the upright floating position, where one is known."""
    of_holds = assess_hold_mass(ship, loading, waterline)
    if "strength" in ship.data.not_required:
        return None, of_holds
    try:
        result, findings = _girder(ship, loading, waterline)
    except NotAssessable as reason:
        result, findings = None, Findings((SHEAR.not_assessed(reason), MOMENT.not_assessed(reason)))
        if flooding.is_due(ship, loading):
            findings += flooding.not_assessed(reason)
    return result, findings + of_holds


def _girder(
    ship: Ship, loading: Loading, waterline: Waterline | None
) -> tuple[StrengthResult, Findings]:
    state, weights = loading.condition.state, weight_curve(ship, loading)
    start = waterline or Waterline(ship.lpp, ship.data.particulars.depth / 2)
    loads = weights.carried_by(ship.hull, start)
    homogeneous = is_homogeneous(loading)
    correction = Correction(ship, loading, loads, waterline or loads.waterline, {})
    intact = judge(ship, state, loads, None if homogeneous else correction)
    checks = (
        attempt(SHEAR, lambda: intact.shear_check(SHEAR, {})),
        attempt(MOMENT, lambda: intact.moment_check(MOMENT, {})),
    )
    stress, of_stress = assess_stress(ship, state, loads)
    flooded: tuple[FloodedHold, ...] = ()
    worst_hold, of_flooding = None, Findings()
    if flooding.is_due(ship, loading):
        flooded, worst_hold, of_flooding = flooding.assess_flooding(
            ship, loading, weights, loads.waterline
        )
    result = StrengthResult(
        **dict(intact.figures),
        homogeneous=homogeneous,
        flooded=flooded,
        worst_hold=worst_hold,
        stress=stress,
    )
    return result, Findings(checks, intact.signed_notes()) + of_stress + of_flooding
