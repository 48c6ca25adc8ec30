"""Levels that cannot be corrected for trim and list, and whether the verdict depends on them."""

import math
from collections.abc import Callable, Mapping

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Findings, not_covered
from loadcalc.model.condition import Condition, TankFill
from loadcalc.ship import Ship
from loadcalc.weighing.names import listed_briefly
from loadcalc.weighing.summary import Contents, WeightSummary

UNCORRECTED = Criterion(
    "tank.uncorrected",
    "Levels without a correction",
    "IACS UR L5",
    formula="every check passes with the largest level errors that trim and list could cause",
    category="tank",
    loaded_up_to=True,
    depends_on=("inputs",),
)
# A smaller share of the displacement is within the accuracy of any loading calculation.
_NEGLIGIBLE = 0.01


def uncorrected_levels(
    ship: Ship,
    loading: WeightSummary,
    sea: Waterline,
    checks_of: Callable[[Condition], tuple[Check, ...]],
) -> Findings:
    """Without a pipe or tables a level counts as read at the tank's middle, which it seldom is."""
    errors = {
        id_: error
        for id_, entry in loading.condition.tanks.items()
        if entry.amount[0] in ("sounding", "ullage")
        and (error := _uncorrected_volume(ship, loading.tanks[id_], entry, sea))
    }
    masses = {id_: error * (loading.tanks[id_].density or 0.0) for id_, error in errors.items()}
    if (total := sum(masses.values())) <= _NEGLIGIBLE * loading.displacement:
        return Findings()
    ids = listed_briefly(sorted(masses, key=lambda id_: -masses[id_]))
    doubt = f"this trim and list the levels of {ids} could be wrong by {total:.0f} t"
    fix = "pipe or the correction tables to these tanks, or enter corrected volumes"
    for way in (1, -1):
        checks = checks_of(_with_errors(loading, {id_: way * e for id_, e in errors.items()}))
        if broken := next((check for check in checks if check.status == "fail"), None):
            why = f"at {doubt}, and {broken.id} would then fail; add {fix}"
            return Findings((UNCORRECTED.not_assessed(why),))
    why = f"At {doubt}. No check fails with that much more or less. To be exact, add {fix}."
    return not_covered("The correction of levels for trim and list", why, "ship.tank.pipe")


def _with_errors(loading: WeightSummary, errors: Mapping[str, float]) -> Condition:
    tanks = loading.tanks
    volumes = {
        id_: min(max(tanks[id_].fill.volume + error, 0.0), tanks[id_].compartment.capacity)
        for id_, error in errors.items()
    }
    return loading.condition.unobserved().with_path(()).with_tanks("volume", volumes)


def _uncorrected_volume(ship: Ship, tank: Contents, entry: TankFill, sea: Waterline) -> float:
    for_trim, for_list = ship.sounders[tank.id].corrected_for(entry.gauged)
    space, fill = tank.compartment, tank.fill
    if (for_trim and for_list) or not fill.inertia:
        return 0.0
    length = space.ends[1] - space.ends[0]
    breadth = (12 * fill.inertia / length) ** (1 / 3)
    rise = 0.0 if for_trim else abs(sea.trim) / sea.lpp * length / 2
    rise += 0.0 if for_list else abs(math.tan(math.radians(sea.heel))) * breadth / 2
    return float(min(rise * length * breadth, max(fill.volume, space.capacity - fill.volume)))
