"""GM as the ship herself shows it: by a known shift, or by her roll."""

import math
from collections.abc import Sequence
from typing import Literal

from loadcalc.equilibrium import Equilibrium
from loadcalc.model.check import Check
from loadcalc.model.crosscheck import Inclining, RollTiming
from loadcalc.model.errors import InputError, NotAssessable, suggest
from loadcalc.model.words import figure
from loadcalc.observed.result import MeasuredGm
from loadcalc.stability.weather import roll_period, waterline_length

# How well the IS Code's C fits any one ship, in %.
_ROLL_COEFFICIENT_ERROR = 10.0
LEAST_GM_BY_ROLL = 0.2  # m


def inclined_gm(moment: float, displacement: float, heels: tuple[float, float], bm: float) -> float:
    """From a moment to starboard in t·m and the heels before and after, for a wall-sided ship."""
    before, after = (math.tan(math.radians(heel)) for heel in heels)
    return (moment / displacement - bm * (after**3 - before**3) / 2) / (after - before)


def gm_by_shift(
    equilibrium: Equilibrium, shift: Inclining, checks: Sequence[Check], displacement: float
) -> MeasuredGm:
    moment, hull = heeling_moment(equilibrium, shift), equilibrium.upright
    heels = shift.heel_before, shift.heel_after
    if moment * (heels[1] - heels[0]) <= 0:
        raise NotAssessable(
            "she heeled in the opposite direction to the shift, or the shift has no moment; heel "
            "and distance are both positive to starboard. If they are right, she may have an "
            "angle of loll"
        )
    bm = 0.0 if hull.kb is None else hull.kmt - hull.kb
    gm = inclined_gm(moment, displacement, heels, bm)
    apparent = abs(inclined_gm(moment, displacement, heels, 0.0))
    of_heels = math.sqrt(2) * shift.heel_error / abs(heels[1] - heels[0])
    error = apparent * math.hypot(of_heels, shift.moment_error / 100)
    basis = f"{figure(abs(moment), 0)} t·m heeled her {abs(heels[1] - heels[0]):.2f}°"
    return _beside_the_calculated("shift", gm, error, basis, equilibrium, checks)


def heeling_moment(equilibrium: Equilibrium, shift: Inclining) -> float:
    """To starboard, in t·m."""
    if shift.distance is not None:
        return shift.mass * shift.distance
    assert shift.from_tank and shift.to_tank
    lost = _moment_gained(equilibrium, "from_tank", shift.from_tank, -shift.mass)
    return lost + _moment_gained(equilibrium, "to_tank", shift.to_tank, shift.mass)


def _moment_gained(equilibrium: Equilibrium, key: str, name: str, gained: float) -> float:
    tanks = {id_.casefold(): contents for id_, contents in equilibrium.loading.tanks.items()}
    if (now := tanks.get(name.casefold())) is None:
        hint = suggest(name, equilibrium.loading.tanks)
        raise InputError(f"the ship has no tank {name}; {hint}", place=f"inclining.{key}")
    if not now.density:
        raise NotAssessable(f"the density in {now.id} is not known; give it one")
    volume, capacity = now.fill.volume - gained / now.density, now.compartment.capacity
    if not -0.01 * capacity <= volume <= 1.01 * capacity:
        raise NotAssessable(
            f"{now.id} cannot have {'gained' if gained > 0 else 'lost'} {abs(gained):g} t; enter "
            "the tanks as they are after the shift"
        )
    before = now.compartment.fill(max(volume, 0.0))
    return now.density * (volume * before.centre[1] - now.fill.volume * now.fill.centre[1])


def gm_by_roll(equilibrium: Equilibrium, timing: RollTiming, checks: Sequence[Check]) -> MeasuredGm:
    ship, period = equilibrium.ship, timing.seconds / timing.rolls
    breadth, draft = ship.data.particulars.breadth, equilibrium.upright.waterline.draft_mid
    if own := ship.data.roll:
        at_one_metre, uncertainty = 2 * own.coefficient * breadth, own.error
    elif draft > 0:
        at_one_metre = roll_period(breadth, draft, waterline_length(equilibrium), 1.0)
        uncertainty = _ROLL_COEFFICIENT_ERROR
    else:
        raise NotAssessable("her keel is dry amidships")
    gm = (at_one_metre / period) ** 2
    error = 2 * gm * math.hypot(uncertainty / 100, timing.timing_error / timing.seconds)
    basis = (
        f"a roll period of {period:.1f} s, with C = {at_one_metre / breadth / 2:.3f} ± "
        f"{uncertainty:g} %"
    )
    found = _beside_the_calculated("roll", gm, error, basis, equilibrium, checks)
    if gm >= LEAST_GM_BY_ROLL:
        return found
    unsure = (
        f"Below {LEAST_GM_BY_ROLL} m a roll period does not give a reliable GM: it may be zero "
        "or negative."
    )
    return found.model_copy(update={"warnings": (*found.warnings, unsure)})


def _beside_the_calculated(
    method: Literal["shift", "roll"],
    gm: float,
    error: float,
    basis: str,
    equilibrium: Equilibrium,
    checks: Sequence[Check],
) -> MeasuredGm:
    gain, warnings = gm - equilibrium.gm, []
    failing = [
        check
        for check in checks
        if "gm" in check.depends_on and check.margin is not None and check.margin + gain < 0
    ]
    if abs(gain) > error:
        warnings.append(
            f"GM by {method} is {gm:.2f} ± {error:.2f} m, {abs(gain):.2f} m "
            f"{'above' if gain > 0 else 'below'} the calculated. Check heights and slack tanks."
        )
    if failing:
        ids = ", ".join(check.id for check in failing)
        warnings.append(f"With the GM by {method}, {gm:.2f} m, she fails {ids}.")
    return MeasuredGm(
        method=method,
        gm_m=gm,
        error_m=error,
        calculated_m=equilibrium.gm,
        basis=basis,
        would_fail=tuple(check.id for check in failing),
        warnings=tuple(warnings),
    )
