"""A measured GM against the ship's limits, and against the calculated one."""

from loadcalc.model.check import Check, Criterion, Inputs
from loadcalc.observed.measured_gm import LEAST_GM_BY_ROLL
from loadcalc.observed.result import MeasuredGm
from loadcalc.observed.trial import SensitivityTrial

_FORMULA = "GM agrees with the calculated one, and every check passes with the smaller of the two"
GM_BY_SHIFT = Criterion(
    "observed.gm_by_shift",
    "GM measured by a shift",
    "IS Code A 2.2, Annex 1",
    "m",
    _FORMULA,
    category="observation",
    loaded_up_to=False,
    depends_on=("inputs", "totals"),
)
GM_BY_ROLL = Criterion(
    "observed.gm_by_roll",
    "GM measured by the roll",
    "IS Code A 2.2, A 2.3.4",
    "m",
    _FORMULA,
    category="observation",
    loaded_up_to=False,
    depends_on=("inputs", "totals"),
)
_LEAST_TOLERANCE = 0.05  # m
# A smaller loss is the rounding of the readings.
_LEAST_LOSS = 0.0005  # m


def gm_check(criterion: Criterion, trial: SensitivityTrial, found: MeasuredGm) -> Check:
    """It fails only where the measurement is exact enough to show that the calculation is wrong."""
    gm, loss = found.gm_m, found.calculated_m - found.gm_m
    both = f"measured {gm:.2f} ± {found.error_m:.2f} m, calculated {found.calculated_m:.2f} m"
    inputs: Inputs = {
        "measured GM, m": gm,
        "uncertainty, m": found.error_m,
        "calculated GM, m": found.calculated_m,
        "from": found.basis,
    }
    if loss > _LEAST_LOSS and (broken := trial.with_gm_lost(loss)):
        why = f"{both}. With the measured GM a check no longer passes ({broken.summary})"
        if broken.status == "fail" and loss > found.error_m:
            return criterion.fails(why, inputs)
        return criterion.not_assessed(f"{why}. Measure more exactly, or lower G", inputs)
    # A ship that is stiffer than entered is the lesser danger.
    allowed = max(found.error_m * (1 if loss > 0 else 2), _LEAST_TOLERANCE)
    if abs(loss) > allowed:
        fix = "Check heights and slack tanks, or measure again; remove what is out of date"
        return criterion.not_assessed(f"{both}. {fix}", inputs)
    if found.method == "roll" and gm < LEAST_GM_BY_ROLL:
        why = (
            f"below {LEAST_GM_BY_ROLL} m a roll period cannot show that GM is positive. Incline her"
        )
        return criterion.not_assessed(f"{both}; {why}", inputs)
    return criterion.at_most(abs(loss), allowed, inputs, both)
