"""The last pours: the tonnes in two holds that take her from the draughts read to those wanted."""

from collections.abc import Iterator

import numpy as np

from loadcalc.crosscheck.cargo_survey import surveyed
from loadcalc.evaluation import evaluate
from loadcalc.hull.interface import Hydrostatics
from loadcalc.model.check import Verdict, worst
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, NotAssessable, suggest
from loadcalc.model.fields import Figures
from loadcalc.model.words import figure
from loadcalc.observed.draft_survey import MOST_BENDING
from loadcalc.observed.result import DraftSurveyResult
from loadcalc.ship import Ship
from loadcalc.stability.load_line import permitted_draft
from loadcalc.weighing.summary import WeightSummary
from loadcalc.weighing.weigh import weigh

# So that the check of the pours does not fail on the last millimetre of a limit.
_UNDER_THE_LIMIT = 0.001  # m


class TrimmingPour(Figures):
    """A negative mass would have to come out of the hold."""

    hold: str
    mass_t: float
    lcg_m: float


class Trimming(Figures):
    """Draughts are aft, amidships and forward, at the perpendiculars and with the keel.

    `verdict` is that of the condition with the pours, under the sea limits.
    """

    now_m: tuple[float, float, float]
    wanted_m: tuple[float, float, float]
    aim: str
    density: float
    pours: tuple[TrimmingPour, TrimmingPour]
    total_t: float
    verdict: Verdict
    check: str
    warnings: tuple[str, ...]


def trimming_tonnages(
    ship: Ship,
    condition: Condition,
    holds: tuple[str, str],
    trim: float = 0.0,
    draft: float | None = None,
) -> Trimming:
    """`draft` is amidships as read; without it, the deepest that she may have. Her sag stays."""
    survey, keel = surveyed(ship, condition), ship.data.particulars.keel_thickness
    docked = condition.unobserved().changed(water_density=survey.density, sequence=None)
    ids, loading = _two_holds(ship, holds), weigh(ship, docked)
    limits = _deepest(ship, docked, survey, trim)
    if draft is None and not limits:
        raise InputError("she has no load line, so give the draught to load to", place="draft")
    aim = min(limits, key=limits.__getitem__) if draft is None else "the draught that you gave"
    mid = limits[aim] if draft is None else draft - keel
    mass, moment = _to_load(ship, survey, loading, mid - survey.sag_m / 4, trim)
    masses = [0.0, 0.0]
    for _ in range(3):
        aft, fwd = (_pour_centre(loading, id_, m) for id_, m in zip(ids, masses, strict=True))
        masses = np.linalg.solve([[1.0, 1.0], [aft, fwd]], [mass, moment]).tolist()
    first, second = (
        TrimmingPour(hold=id_, mass_t=m, lcg_m=x)
        for id_, m, x in zip(ids, masses, (aft, fwd), strict=True)
    )
    verdict, check = _checked(ship, docked, (first, second))
    deeper = [
        f"This draught is beyond {name}." for name, most in limits.items() if mid > most + 2e-3
    ]
    ends = mid - survey.sag_m + keel
    return Trimming(
        now_m=(survey.draft_aft_m + keel, survey.draft_mid_m + keel, survey.draft_fwd_m + keel),
        wanted_m=(ends + trim / 2, mid + keel, ends - trim / 2),
        aim=aim,
        density=survey.density,
        pours=(first, second),
        total_t=mass,
        verdict=verdict,
        check=check,
        warnings=(*deeper, *_warnings(ship, survey, (first, second))),
    )


def _two_holds(ship: Ship, given: tuple[str, str]) -> list[str]:
    """Aft first."""
    known = {id_.casefold(): id_ for id_ in ship.holds}
    for text in given:
        if text.strip().casefold() not in known:
            problem = f"the ship has no hold {text}; {suggest(text, ship.holds)}"
            raise InputError(problem, place="holds")
    ids = [known[text.strip().casefold()] for text in given]
    middles = {id_: sum(ship.compartments[id_].ends) / 2 for id_ in ids}
    if abs(middles[ids[0]] - middles[ids[1]]) < 0.02 * ship.lpp:
        raise InputError("name one hold forward and another one aft", place="holds")
    return sorted(ids, key=middles.__getitem__)


def _deepest(
    ship: Ship, condition: Condition, survey: DraftSurveyResult, trim: float
) -> dict[str, float]:
    """The moulded midship draught that each limit allows at this trim."""
    limits = {}
    if ship.data.particulars.summer_draft:
        limits["her load line"] = permitted_draft(ship, condition)
    if condition.max_draft:
        at_the_end = max(abs(trim) / 2 - survey.sag_m, 0.0) + ship.data.particulars.keel_thickness
        limits["the port's greatest draught"] = condition.max_draft - at_the_end
    return {name: most - _UNDER_THE_LIMIT for name, most in limits.items()}


def _to_load(
    ship: Ship, survey: DraftSurveyResult, loading: WeightSummary, draft: float, trim: float
) -> tuple[float, float]:
    """The mass and its moment about the aft perpendicular. `draft` is the quarter mean wanted."""
    waterlines, kg = ((survey.quarter_mean_m, survey.trim_m), (draft, trim)), loading.centre[2]
    try:
        now, then = (_at_its_trim(ship, ship.hull.hydrostatics(*line), kg) for line in waterlines)
    except NotAssessable:
        try:
            now, then = (_from_even_keel(ship, *line) for line in waterlines)
        except NotAssessable as reason:
            raise InputError(f"{reason}; give another draught", place="draft") from None
    return survey.density * (then[0] - now[0]), survey.density * (then[1] - now[1])


def _at_its_trim(ship: Ship, hull: Hydrostatics, kg: float) -> tuple[float, float]:
    rise = 0.0 if hull.kb is None else kg - hull.kb
    return hull.volume, hull.volume * (hull.lcb + rise * hull.waterline.trim / ship.lpp)


def _from_even_keel(ship: Ship, draft: float, trim: float) -> tuple[float, float]:
    """She trims about her centre of flotation, against the moment to change trim."""
    lcf = ship.hull.hydrostatics(draft).lcf or 0.0
    level = ship.hull.hydrostatics(draft + trim * (0.5 - lcf / ship.lpp))
    return level.volume, level.volume * level.lcb - 100 * (level.mct(1.0) or 0.0) * trim


def _pour_centre(loading: WeightSummary, id_: str, mass: float) -> float:
    """Of the layer that it adds; of the whole hold, where that layer is not known."""
    hold = loading.holds[id_]
    space, before = hold.compartment, hold.fill
    volume = min(before.volume + mass / hold.density, space.capacity) if hold.density else 0.0
    if volume - before.volume < 1.0:
        return space.fill(space.capacity).centre[0]
    moment = volume * space.fill(volume).centre[0] - before.volume * before.centre[0]
    return moment / (volume - before.volume)


def _checked(ship: Ship, docked: Condition, pours: tuple[TrimmingPour, ...]) -> tuple[Verdict, str]:
    holds = dict(docked.holds)
    for pour in pours:
        load = holds.get(pour.hold)
        if load is None or load.ballast or not load.bulk_density:
            return "incomplete", f"the cargo in {pour.hold} is not known; enter it with its density"
        if load.mass + pour.mass_t < 0:
            return "fail", f"{pour.hold} contains less than would have to be discharged"
        holds[pour.hold] = load.model_copy(update={"mass": load.mass + pour.mass_t})
    try:
        result = evaluate(ship, docked.changed(holds=holds, state="sea"))
    except InputError as error:
        return "fail", str(error)
    passes = result.verdict == "pass"
    return result.verdict, "every check passes" if passes else worst(result.checks).summary


def _warnings(
    ship: Ship, survey: DraftSurveyResult, pours: tuple[TrimmingPour, ...]
) -> Iterator[str]:
    for pour in pours:
        if pour.mass_t < -0.5:
            yield (
                f"Loading alone cannot do it: {figure(-pour.mass_t, 0)} t would have to be "
                f"discharged from {pour.hold}. Choose other holds, another trim or another "
                "draught."
            )
    if survey.swapped or abs(survey.sag_m) > MOST_BENDING * ship.lpp:
        yield "The readings look wrong. Read the draughts again."
    gap = survey.unexplained
    if abs(gap.mass_t) > max(0.005 * survey.displacement_t, 2 * gap.error_t):
        yield (
            f"She is {figure(abs(gap.mass_t), 0)} t {'heavier' if gap.mass_t > 0 else 'lighter'} "
            "than the condition. The tonnages use the draught readings, but the check uses the "
            "entered weights. Enter what is aboard."
        )
