"""Observed draughts against the ship's limits, and against the condition."""

import math
from functools import cached_property

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Inputs, attempt, worst
from loadcalc.model.condition import Condition
from loadcalc.model.crosscheck import DraftReadings
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.observed.draft_survey import MOST_BENDING, SIGNIFICANT, moulded_drafts, observed_heel
from loadcalc.observed.result import DraftSurveyResult
from loadcalc.observed.trial import SensitivityTrial
from loadcalc.ship import Ship
from loadcalc.stability.draft_limits import MAX_DRAFT, draft_limits
from loadcalc.stability.load_line import LOAD_LINE, permitted_draft

_SURVEY = "Draught survey"
OBSERVED_LOAD_LINE = Criterion(
    "observed.load_line",
    "Observed draught against the load line",
    LOAD_LINE.clause,
    "m",
    "mean midship reading − keel ≤ the zone's mark + the allowance for the dock water",
    category="draft",
    loaded_up_to=True,
    depends_on=("inputs",),
)
DISPLACEMENT = Criterion(
    "observed.displacement",
    "Surveyed displacement against the condition",
    _SURVEY,
    "t",
    "|surveyed − entered| ≤ max(0.5 % of Δ, twice its uncertainty), and the difference exceeds no "
    "limit",
    category="observation",
    loaded_up_to=False,
    depends_on=("inputs", "totals"),
)
TRIM = Criterion(
    "observed.trim",
    "Observed trim against the condition",
    _SURVEY,
    "m",
    "|observed − calculated| at the marks ≤ max(Lpp/1000, 0.10 m, twice its uncertainty)",
    category="observation",
    loaded_up_to=False,
    depends_on=("inputs", "totals"),
)
HEEL = Criterion(
    "observed.heel",
    "Observed list against the condition",
    _SURVEY,
    "°",
    "|observed − calculated| ≤ max(0.5°, twice its uncertainty)",
    category="observation",
    loaded_up_to=False,
    depends_on=("inputs", "totals"),
)
BENDING = Criterion(
    "observed.bending",
    "Observed hog or sag",
    _SURVEY,
    "m",
    "|midships − mean of ends| ≤ Lpp/600",
    category="observation",
    loaded_up_to=False,
    depends_on=("inputs", "totals"),
)
AGREEMENTS = (DISPLACEMENT, TRIM, HEEL, BENDING)

# What a good survey of a rightly entered ship still differs by.
_DISPLACEMENT_SHARE, _TRIM_SHARE, _LEAST_TRIM, _LEAST_HEEL = 0.005, 0.001, 0.10, 0.5
# A stated error of the readings excuses no more than this: a share of Δ, m of trim and degrees.
_MOST_DISPLACEMENT, _MOST_TRIM, _MOST_HEEL = 0.02, 0.30, 1.0
_FIX = "Read the draughts again, or correct the weights; remove readings that are out of date"


@frozen
class _AsRead(Equilibrium):
    """The loaded ship on the waterline that was read."""

    read_at: Waterline | None = None

    @cached_property
    def waterline(self) -> Waterline:
        assert self.read_at
        return self.read_at

    @cached_property
    def heel(self) -> float:
        return self.waterline.heel


def observed_load_line(ship: Ship, condition: Condition, read: DraftReadings) -> Check:
    """It needs no floating position and no table at this draught."""
    in_dock, mid = condition.changed(water_density=read.density), moulded_drafts(ship, read)[1]
    inputs: Inputs = {"zone": condition.zone.replace("_", " "), "dock water, t/m³": read.density}
    return attempt(
        OBSERVED_LOAD_LINE,
        lambda: OBSERVED_LOAD_LINE.at_most(mid, permitted_draft(ship, in_dock), inputs),
    )


def observed_limits(equilibrium: Equilibrium, read: DraftReadings) -> list[Check]:
    """Each limit on draught, trim and list that binds the condition, on the observed waterline."""
    ship, (aft, _, fwd) = equilibrium.ship, moulded_drafts(equilibrium.ship, read)
    sea = Waterline(ship.lpp, (aft + fwd) / 2, aft - fwd, observed_heel(ship, read))
    as_read = _AsRead(ship, equilibrium.loading, equilibrium.flotation, read_at=sea)
    checks = []
    for check in draft_limits(as_read):
        if check.is_of(MAX_DRAFT) and check.limit is not None:
            # She bends and twists, so a mark can lie deeper than a plane through the means.
            port = read.aft_port, read.mid_port, read.fwd_port
            deepest = max(*port, read.aft_starboard, read.mid_starboard, read.fwd_starboard)
            check = worst((check, MAX_DRAFT.at_most(deepest, check.limit)))
        names = {"id": f"observed.{check.id}", "title": f"{check.title}, as observed"}
        checks.append(check.model_copy(update={**names, "depends_on": ("inputs",)}))
    return checks


def agreements(
    trial: SensitivityTrial, read: DraftReadings, survey: DraftSurveyResult
) -> list[Check]:
    """Where the ship is not as entered, the other checks are not of her, so these stay open."""
    sag = survey.sag_m
    bending = f"she {'sags' if sag > 0 else 'hogs'} {abs(sag):.2f} m"
    return [
        _displacement(trial, survey),
        attempt(TRIM, lambda: _trim(trial.ship, read, survey)),
        attempt(HEEL, lambda: _heel(trial.ship, read, survey)),
        _agreement(BENDING, sag, MOST_BENDING * trial.ship.lpp, bending),
    ]


def _agreement(criterion: Criterion, difference: float, allowed: float, both: str) -> Check:
    check = criterion.at_most(abs(difference), allowed, detail=both)
    if check.status == "pass":
        return check
    inputs = {"difference": abs(difference), "allowed": allowed}
    return criterion.not_assessed(f"{both}. {_FIX}", inputs)


def _displacement(trial: SensitivityTrial, survey: DraftSurveyResult) -> Check:
    gap, entered = survey.unexplained, survey.condition_displacement_t
    both = f"surveyed {figure(entered + gap.mass_t, 0)} t, entered {figure(entered, 0)} t"
    usual = _DISPLACEMENT_SHARE * entered
    noise = min(SIGNIFICANT * gap.error_t, _MOST_DISPLACEMENT * entered)
    check = _agreement(DISPLACEMENT, gap.mass_t, max(usual, noise), both)
    counts = check.status == "pass" and abs(gap.mass_t) > min(usual, noise)
    if counts and (broken := trial.with_weight(gap)):
        return DISPLACEMENT.not_assessed(
            f"{both}, and with that difference a check no longer passes ({broken.summary}). Find "
            "the weight, and enter it"
        )
    return check


def _trim(ship: Ship, read: DraftReadings, survey: DraftSurveyResult) -> Check:
    aft, _, fwd = survey.marks
    if aft.calculated_m is None or fwd.calculated_m is None:
        raise NotAssessable("the condition has no floating position in the dock water")
    seen, due = aft.observed_m - fwd.observed_m, aft.calculated_m - fwd.calculated_m
    noise = min(SIGNIFICANT * read.reading_error, _MOST_TRIM)
    allowed = max(_TRIM_SHARE * ship.lpp, _LEAST_TRIM, noise)
    both = f"read {trim_words(seen)}, calculated {trim_words(due)}"
    return _agreement(TRIM, seen - due, allowed, both)


def _heel(ship: Ship, read: DraftReadings, survey: DraftSurveyResult) -> Check:
    if (due := survey.calculated_heel_deg) is None:
        raise NotAssessable("the condition has no floating position in the dock water")
    error = math.degrees(math.sqrt(2) * read.reading_error / ship.data.particulars.breadth)
    both = f"read {heel_words(survey.heel_deg)}, calculated {heel_words(due)}"
    allowed = min(max(_LEAST_HEEL, SIGNIFICANT * error), _MOST_HEEL)
    return _agreement(HEEL, survey.heel_deg - due, allowed, both)
