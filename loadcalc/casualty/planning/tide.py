"""A ship aground as the tide falls and rises."""

import math
from functools import cache
from itertools import pairwise

from loadcalc.casualty.grounding import Aground
from loadcalc.casualty.result import GroundingResult
from loadcalc.equilibrium import solve_equilibrium
from loadcalc.model.check import Check, Verdict, verdict_of, worst
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Figures
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.ship import Ship

MOST_ROWS = 200
_USUAL_FALL, _USUAL_RISE, _GREATEST_TIDE = 3.0, 3.0, 30.0  # m
_CLOSE = 0.01  # m


class TideRow(Figures):
    """`verdict` is of the grounding's own checks, and `worst` the most severe of them."""

    tide_m: float
    verdict: Verdict
    worst: Check
    figures: GroundingResult | None


class TideTable(Figures):
    """The rows run from high water to low. Tides count from the one at which `depth` was sounded.

    `first_failure` is the highest tide, from the present one down, at which she no longer passes.
    """

    state: str
    tide_now_m: float
    refloats_at_m: float | None
    first_failure: TideRow | None
    rows: tuple[TideRow, ...]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(row.worst for row in self.rows)


def tide_table(
    ship: Ship,
    condition: Condition,
    low: float | None = None,
    high: float | None = None,
    step: float = 0.5,
    progress: Progress = no_progress,
) -> TideTable:
    """Without `low` and `high`: from 3 m under the present tide until she floats, or 3 m over."""
    if not (grounding := condition.grounding):
        raise InputError("the condition does not say that she is aground; add [grounding]")
    aground, now = (
        Aground(ship, solve_equilibrium(ship, condition).loading, grounding),
        grounding.tide,
    )

    @cache
    def row(tide: float) -> TideRow:
        figures, checks = aground.assess(tide)
        if figures:
            figures = figures.model_copy(update={"curves": None, "points": ()})
        return TideRow(
            tide_m=tide, verdict=verdict_of(checks), worst=worst(checks), figures=figures
        )

    needed = aground.water_to_float if ship.hull.solid else None
    refloats = None if needed is None else needed - grounding.depth
    if high is None:
        high = max(min(now + _USUAL_RISE, math.inf if refloats is None else refloats), now)
        high = high if low is None else max(high, low)
    low = min(now, high) - _USUAL_FALL if low is None else low
    tides = {*_tides(low, high, step), *(t for t in (now, refloats) if t is not None)}
    tides = {round(tide, 6) + 0.0 for tide in tides if low <= tide <= high}
    rows = []
    for tide in sorted(tides, reverse=True):
        rows.append(row(tide))
        progress(0.9 * len(rows) / len(tides))
    falling = [each for each in rows if each.tide_m <= now + 1e-6]
    failure = next((each for each in falling if each.verdict != "pass"), None)
    if failure and (above := next((a for a, b in pairwise(falling) if b is failure), None)):
        while above.tide_m - failure.tide_m > _CLOSE:
            middle = row((above.tide_m + failure.tide_m) / 2)
            above, failure = (middle, failure) if middle.verdict == "pass" else (above, middle)
    return TideTable(
        state=condition.state,
        tide_now_m=now,
        refloats_at_m=refloats,
        first_failure=failure,
        rows=tuple(rows),
    )


def _tides(low: float, high: float, step: float) -> list[float]:
    if not -2 * _GREATEST_TIDE <= low <= high <= 2 * _GREATEST_TIDE:
        raise InputError("give the low and the high tide in metres, and the low one first")
    if not _CLOSE <= step <= _GREATEST_TIDE or (high - low) / step > MOST_ROWS:
        raise InputError(
            f"give {_CLOSE} to {_GREATEST_TIDE:g} m, for at most {MOST_ROWS} rows", place="step"
        )
    whole = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [low, high, *(count * step for count in whole)]
