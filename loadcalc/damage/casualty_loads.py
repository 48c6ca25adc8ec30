"""The hull girder of a holed ship that floats."""

from loadcalc.damage.flooding import flood
from loadcalc.damage.girder import assess_girder, girder_criterion
from loadcalc.damage.result import DamageCaseResult, DamageResult
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Findings, not_covered
from loadcalc.ship import Ship
from loadcalc.strength.envelope import approved_envelopes
from loadcalc.weighing.summary import WeightSummary

_HOW = "along the ship, without the flooded spaces' buoyancy and the outflow"
SHEAR = girder_criterion("damage.sf", "Damaged: shear force", f"largest 100·Q/limit {_HOW}")
MOMENT = girder_criterion("damage.bm", "Damaged: bending moment", f"largest 100·M/limit {_HOW}")
TORN_STEEL = not_covered(
    "Strength of the damaged structure",
    "The limits are those of the intact hull girder. Torn or buckled steel lowers them.",
)


def limits_state(ship: Ship, state: str) -> str:
    """Her flooded limits are for this, where she has them."""
    return "flooded" if approved_envelopes(ship, "flooded") else state


def waterline_of(ship: Ship, case: DamageCaseResult) -> Waterline | None:
    if case.draft_aft_m is None or case.trim_m is None or case.heel_deg is None:
        return None
    return Waterline(ship.lpp, case.draft_aft_m - case.trim_m / 2, case.trim_m, case.heel_deg)


def with_loads(
    ship: Ship, loading: WeightSummary, damage: DamageResult
) -> tuple[DamageResult, Findings]:
    """The figures of the condition's casualty, with her shear and bending."""
    condition, sea = loading.condition, waterline_of(ship, damage.cases[0])
    if not (condition.casualty and sea) or "strength" in ship.data.not_required:
        return damage, Findings()
    flooding = flood(ship, loading, condition.casualty.flooded, condition.casualty.permeability)
    state = limits_state(ship, condition.state)
    loads, checks = assess_girder(ship, flooding, sea, state, (SHEAR, MOMENT))
    return damage.model_copy(update={"loads": loads}), Findings(checks) + TORN_STEEL
