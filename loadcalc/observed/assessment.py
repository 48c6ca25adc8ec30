"""The checks of what was observed: draughts, a measured GM and the wind."""

from collections.abc import Callable

from loadcalc.equilibrium import Equilibrium
from loadcalc.model.check import Check, Criterion, Findings, attempt, not_covered, worst
from loadcalc.model.condition import Condition
from loadcalc.model.crosscheck import DraftReadings, Inclining
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.model.words import heel_words
from loadcalc.observed import draft_checks
from loadcalc.observed.draft_survey import draft_survey
from loadcalc.observed.gm_checks import GM_BY_ROLL, GM_BY_SHIFT, gm_check
from loadcalc.observed.measured_gm import gm_by_roll, gm_by_shift
from loadcalc.observed.result import MeasuredGm
from loadcalc.observed.trial import ChecksOf, SensitivityTrial
from loadcalc.observed.wind import most_steady_heel, wind_heel, wind_pressure
from loadcalc.ship import Ship
from loadcalc.stability.load_line import LOAD_LINE
from loadcalc.weighing.summary import WeightSummary

WIND = Criterion(
    "observed.wind",
    "Heel in the present wind",
    "IS Code A 2.3.1.2, at the wind entered",
    "°",
    "steady heel ≤ min(16°, 80 % of deck edge immersion); heel in a gust < downflooding angle",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
TWO_WINDS = Criterion(
    "data.wind",
    "The two wind speeds agree",
    "The condition's own entries",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
INCLINED = Criterion(
    "data.inclining",
    "Heel at the inclining",
    "The condition's own entries",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
# What an inclinometer may be out by.
_HEEL_ERROR = 1.0  # °
_NO_POSITION = "she has no floating position"


def assess_observed(
    ship: Ship,
    loading: WeightSummary,
    equilibrium: Equilibrium | None,
    as_entered: tuple[Check, ...],
    checks_of: ChecksOf,
) -> Findings:
    """`as_entered` are the other subjects' checks; `checks_of` gives those of another condition."""
    condition, trial = loading.condition, SensitivityTrial(ship, loading, as_entered, checks_of)
    found, unexplained = Findings(), 0.0
    if condition.survey:
        found, unexplained = _drafts(trial, equilibrium, condition.survey)
    if shift := condition.inclining:
        mass = loading.displacement + unexplained
        found += _gm(GM_BY_SHIFT, trial, equilibrium, lambda she: gm_by_shift(she, shift, (), mass))
        found += _list_as_inclined(equilibrium, shift)
    if timing := condition.roll:
        found += _gm(GM_BY_ROLL, trial, equilibrium, lambda she: gm_by_roll(she, timing, ()))
    if (speed := condition.wind_speed) is not None:
        found += Findings((attempt(WIND, lambda: _wind(equilibrium, speed)),))
        found += _stronger_wind(ship, speed) + _two_winds(condition, speed)
    return found


def _drafts(
    trial: SensitivityTrial, equilibrium: Equilibrium | None, read: DraftReadings
) -> tuple[Findings, float]:
    """With the weight that the condition leaves unexplained."""
    ship, condition, checks = trial.ship, trial.loading.condition, []
    if any(check.id == LOAD_LINE.id for check in trial.as_entered):
        checks.append(draft_checks.observed_load_line(ship, condition, read))
    if equilibrium:
        checks += draft_checks.observed_limits(equilibrium, read)
    try:
        survey = draft_survey(ship, condition, read)
        checks += draft_checks.agreements(trial, read, survey)
    except (InputError, Lost, NotAssessable) as reason:
        checks += [criterion.not_assessed(reason) for criterion in draft_checks.AGREEMENTS]
        return Findings(tuple(checks)), 0.0
    return Findings(tuple(checks), survey.notes), survey.unexplained.mass_t


def _gm(
    criterion: Criterion,
    trial: SensitivityTrial,
    equilibrium: Equilibrium | None,
    measure: Callable[[Equilibrium], MeasuredGm],
) -> Findings:
    if equilibrium is None:
        return Findings((criterion.not_assessed(_NO_POSITION),))
    try:
        return Findings((gm_check(criterion, trial, measure(equilibrium)),))
    except (InputError, Lost, NotAssessable) as reason:
        return Findings((criterion.not_assessed(reason),))


def _list_as_inclined(equilibrium: Equilibrium | None, shift: Inclining) -> Findings:
    """The shift may have been undone since, so her list may be either heel, or between them."""
    try:
        if equilibrium is None:
            return Findings()
        heel = equilibrium.heel
    except NotAssessable:
        return Findings()
    low, high = sorted((shift.heel_before, shift.heel_after))
    nearest, most = min(max(heel, low), high), equilibrium.ship.data.limits.max_list
    over = most is not None and abs(heel) <= most < abs(nearest)
    if abs(nearest - heel) <= _HEEL_ERROR and not over:
        return Findings()
    why = (
        f"the readings are {heel_words(shift.heel_before)} and {heel_words(shift.heel_after)}, "
        "but the calculation gives "
        f"{heel_words(heel)}{f', and may list {most:g}° at most' if over else ''}. Correct the "
        "weights, or remove an inclining that is out of date"
    )
    return Findings((INCLINED.not_assessed(why),))


def _wind(equilibrium: Equilibrium | None, speed: float) -> Check:
    if equilibrium is None:
        raise NotAssessable(_NO_POSITION)
    wind = wind_heel(equilibrium, speed)
    inputs = {"wind, m/s": speed, "pressure, Pa": wind.pressure_pa, "lever, m": wind.lever_m}
    if wind.steady_heel_deg is None or wind.gust_heel_deg is None:
        return WIND.fails("this wind, or a gust of it, capsizes her", inputs)
    # The figures only show these angles, but a check cannot pass without them.
    equilibrium.deck_angle(wind.side)
    flooding = equilibrium.flooding_limit(wind.side, 90.0)
    steady = WIND.at_most(wind.steady_heel_deg, most_steady_heel(wind), inputs, "steady")
    return worst((steady, WIND.compare(wind.gust_heel_deg, "<", flooding, inputs, "in a gust")))


def _stronger_wind(ship: Ship, speed: float) -> Findings:
    if ship.data.windage is None or wind_pressure(speed) <= ship.data.windage.pressure + 1e-6:
        return Findings()
    why = (
        f"A wind of {speed:g} m/s is stronger than that of the weather criterion. Her heel in it "
        "is checked, but not her rolling."
    )
    return not_covered("Rolling in the present wind", why)


def _two_winds(condition: Condition, speed: float) -> Findings:
    assumed = condition.lifting.wind_speed if condition.lift and condition.lifting else None
    if assumed is None or speed <= assumed:
        return Findings()
    why = (
        f"the wind is entered as {speed:g} m/s, but the lift is checked for {assumed:g} m/s. "
        "Raise wind_speed in [lifting], or wait for less wind"
    )
    return Findings((TWO_WINDS.not_assessed(why),))
