"""How fast one condition wears each detail."""

import functools

import numpy as np

from loadcalc.equilibrium import solve_equilibrium
from loadcalc.fatigue import damage
from loadcalc.fatigue.result import DetailWear, FatigueResult
from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.model.fatigue import Detail, Loading
from loadcalc.ship import Ship
from loadcalc.strength.hold_loads import HoldLoads
from loadcalc.strength.loads import weight_curve
from loadcalc.strength.rule_ship import rule_length
from loadcalc.strength.still_water import StillWater
from loadcalc.weighing.summary import WeightSummary

SHORTEST = 150.0  # m
STRONGEST = 400.0  # N/mm²
_AGREEMENT = 0.05
UNCONFIRMED = (
    "The rule's text was not available for the S–N slope of 7, the factors for material and "
    "thickness, the choice of loading 1 and the limit of 1, so these are not confirmed."
)


def loading_of(ship: Ship, weights: WeightSummary) -> Loading:
    """Cargo is what the condition lists in `holds`; other weights may as well be ballast."""
    if declared := weights.condition.loading:
        return declared
    holds = HoldLoads.of(ship, weights)
    if any(map(holds.is_ballasted, ship.holds)):
        return "heavy_ballast"
    if all(weights.holds[id_].mass <= holds.token(id_) for id_ in ship.holds):
        return "normal_ballast"
    return "homogeneous" if holds.homogeneous else "alternate"


def _length(ship: Ship, detail: Detail) -> float:
    if (length := rule_length(ship)[0]) < SHORTEST:
        raise NotAssessable(f"the rule is for ships of {SHORTEST:g} m or more")
    if detail.yield_stress >= STRONGEST:
        raise NotAssessable(f"the rule is for steel that yields below {STRONGEST:g} N/mm²")
    return length


@functools.lru_cache(maxsize=8)
def designed(ship: Ship) -> tuple[DetailWear, ...]:
    """What does not depend on the condition."""
    if (fatigue := ship.data.fatigue) is None:
        return ()
    found = []
    for detail in fatigue.detail:
        try:
            total = damage.design_damage(detail, fatigue.notation, _length(ship, detail))
            why = "" if total else f"it lacks the range of a loading of a {fatigue.notation} ship"
        except NotAssessable as reason:
            total, why = None, str(reason)
        approved = detail.approved_damage
        found.append(
            DetailWear(id=detail.id, design_damage=total, approved_damage=approved, why=why)
        )
    return tuple(found)


def design_notes(ship: Ship) -> list[str]:
    notes = []
    for detail in designed(ship):
        ours, approved = detail.design_damage, detail.approved_damage
        if ours and approved and abs(ours / approved - 1) > _AGREEMENT:
            notes.append(
                f"The design fatigue damage of {detail.id} is {ours:.3f} here, but {approved:.3f} "
                "in the approved analysis. Check that its ranges are those of CSR-B, which are "
                "exceeded once in 10 000 cycles."
            )
        if ours and ours > 1:
            years = damage.DESIGN_YEARS / ours
            notes.append(f"The design fatigue life of {detail.id} is only {years:.1f} years.")
    return notes


def wear_of(ship: Ship, weights: WeightSummary, still_water: StillWater) -> FatigueResult:
    loading, at_sea = loading_of(ship, weights), weights.condition.state == "sea"
    details = ship.data.fatigue.detail if ship.data.fatigue else ()
    found = []
    for detail, known in zip(details, designed(ship), strict=True):
        more: dict[str, object] = {}
        try:
            length = _length(ship, detail)
            more["damage_per_sea_year"] = None if at_sea else 0.0
            means = _means(ship, detail, loading, still_water)
            more["f_mean"] = f_mean = damage.mean_stress_factor(detail, means, loading)
            more["notch_range"] = notch = damage.notch_range(detail, f_mean, loading)
            more["damage_per_sea_year"] = damage.damage_per_sea_year(notch, length) * at_sea
        except NotAssessable as reason:
            more["why"] = str(reason)
        found.append(known.model_copy(update=more))
    return FatigueResult(loading=loading, details=found)


def wear_in(ship: Ship, condition: Condition) -> FatigueResult:
    """Without the other subjects, since a logbook holds hundreds of conditions."""
    weights = solve_equilibrium(ship, condition).loading
    try:
        start = Waterline(ship.lpp, ship.data.particulars.depth / 2)
        still_water = StillWater(weight_curve(ship, weights).carried_by(ship.hull, start))
    except NotAssessable as reason:
        still_water = StillWater(trouble=str(reason))
    return wear_of(ship, weights, still_water)


def _means(
    ship: Ship, detail: Detail, loading: Loading, still_water: StillWater
) -> dict[Loading, float]:
    """The analysis's own, but this loading's follows the condition's moment where it can."""
    if loading not in detail.range.given:
        raise NotAssessable(f"it has no range for the {loading.replace('_', ' ')} loading")
    means = detail.mean.given if detail.mean else {}
    if detail.section and detail.moment and detail.k_gh and detail.z is not None:
        section = next(
            s for s in ship.cross_sections if s.id.casefold() == detail.section.casefold()
        )
        loads, net = still_water.known(), section.net.properties
        extra = (
            float(np.interp(section.data.x, loads.x, loads.moment)) - detail.moment.given[loading]
        )
        lever = detail.z - net.neutral_axis_m
        means[loading] += detail.k_gh * extra * lever / net.inertia_m4 * 1e-3
    return means
