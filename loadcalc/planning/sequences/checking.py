"""Every check, at the end of each step and inside it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from loadcalc.cargo import grain
from loadcalc.damage.selection import with_cases
from loadcalc.model.check import Check, Severity, severity, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.coverage import Omission
from loadcalc.model.errors import InputError
from loadcalc.planning import coverage
from loadcalc.planning.margins import is_of_stability, margin_percent
from loadcalc.planning.progress import Progress, no_progress, part_of
from loadcalc.planning.sequences.flow_through import with_overflow_check
from loadcalc.planning.sequences.known import KnownResults
from loadcalc.planning.sequences.legs import StepLeg, legs_of, usual_state
from loadcalc.planning.sequences.result import (
    CheckedStep,
    SequencePoint,
    SequenceResult,
    WorstCheck,
)
from loadcalc.planning.sequences.sampling import sampled
from loadcalc.planning.sequences.under_way import UNDER_WAY
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength.assessment import MOMENT, SHEAR

_FLOATING = {"draft_aft_m", "draft_mid_m", "draft_fwd_m", "trim_m", "heel_deg", "air_draft_m"}

# The Grain Code asks for these on the voyage. While she loads, every hold is slack.
_OF_THE_VOYAGE = (grain.HEEL.id, grain.AREA.id)

Seen = tuple[SequencePoint, Result]
_Evaluate = Callable[[Sequence[Condition]], Iterator[Result]]


@dataclass(frozen=True)
class _Berth:
    """What decides the checks in harbour. `endings` are the states after the last step."""

    works_grain: bool
    endings: Sequence[Condition]


def check_sequence(
    ship: Ship,
    condition: Condition,
    progress: Progress = no_progress,
    *,
    known: KnownResults | None = None,
) -> SequenceResult:
    """Check the sequence that `condition` holds. Raises InputError if it does not fit the ship.

    States that are `known` from an earlier check are not evaluated again.
    """
    legs = legs_of(ship, condition)
    assert condition.sequence is not None
    # Her observations are true of the start alone, and so are held against nothing else.
    start = condition.changed(sequence=None, state=legs[0].start.state)
    at_the_berth = _Berth(_works_grain(legs), legs[-1].endings)
    evaluate = partial(_evaluate, ship, at_the_berth, known or KnownResults())
    last = start, next(evaluate([start]))
    seen: list[Seen] = [(_moment(0, 1.0, 0.0, start.state, last[1]), last[1])]
    steps = [_checked(None, seen)]
    for leg in legs:
        before = seen[-1][0]
        share_of_work = part_of(progress, (leg.number - 1) / len(legs), 1.0)
        points = _points(leg, last, evaluate, share_of_work)
        goes_on = _is_alike(points[0][1:], last)
        inside = [
            (_moment(leg.number, share, _clock(before, leg, share), state.state, found), found)
            for share, state, found in points[goes_on:]
        ]
        last = points[-1][1:]
        inside[-1] = inside[-1][0], with_overflow_check(leg, inside[-1][1])
        steps.append(_checked(leg, inside))
        seen += inside
    lows = _worst_checks(seen)
    return SequenceResult(
        verdict=verdict_of(low.check for low in lows),
        kind=condition.sequence.kind,
        note=condition.sequence.note,
        hours=steps[-1].end.hours,
        steps=tuple(steps),
        worst=lows[0],
        lows=tuple(lows),
        moments=tuple(moment for moment, _ in seen),
        omissions=_omissions(condition, legs, last[1]),
        not_covered=coverage.not_covered_in_steps(ship, [result for _, result in seen]),
    )


def _works_grain(legs: Sequence[StepLeg]) -> bool:
    """Whether grain moves in harbour, and she is then checked for the sea."""
    moved = (
        leg.start.holds.get(t.id)
        for leg in legs
        if leg.start.state == "harbour"
        for t in leg.transfers
    )
    return legs[-1].end_state == "sea" and any(load and load.grain for load in moved)


def _evaluate(
    ship: Ship, at_the_berth: _Berth, known: KnownResults, states: Sequence[Condition]
) -> Iterator[Result]:
    """Supposed damages are those of a ship under way, so in harbour only the end meets them."""
    for due, some in groupby(states, lambda s: s.state == "sea" or s == at_the_berth.endings[-1]):
        results = known.of(ship if due else with_cases(ship), alike := list(some))
        for state, result in zip(alike, results, strict=True):
            at_work = at_the_berth.works_grain and state.state != "sea"
            yield _without_the_voyage(result) if at_work else result


def _without_the_voyage(result: Result) -> Result:
    checks = tuple(check for check in result.checks if check.id not in _OF_THE_VOYAGE)
    return result.model_copy(update={"checks": checks, "verdict": verdict_of(checks)})


def _points(
    leg: StepLeg, last: tuple[Condition, Result], evaluate: _Evaluate, progress: Progress
) -> list[tuple[float, Condition, Result]]:
    """All that is checked in a step, by share. Its end may be checked under several limits."""

    def results_of(states: list[Condition]) -> list[Result]:
        new, found = evaluate([s for s in states if s != last[0]]), []
        try:
            for state in states:
                progress(0.0)
                found.append(last[1] if state == last[0] else next(new))
        except InputError as error:
            place = ", ".join(filter(None, (f"sequence step {leg.number}", error.place)))
            raise InputError(error.problem, place=place) from None
        return found

    results = sampled(leg, lambda shares: results_of([leg.during(share) for share in shares]))
    points = [(share, leg.during(share), result) for share, result in results.items()]
    _, reached, result = points.pop()
    return points + [(1.0, e, result if e == reached else results_of([e])[0]) for e in leg.endings]


def _is_alike(one: tuple[Condition, Result], other: tuple[Condition, Result]) -> bool:
    """Whether a step starts as the last one ended, so that the point need not be listed twice."""

    def outcome(state: Condition, result: Result) -> object:
        mass = round(result.totals.displacement_t, 3)
        return state.state, mass, result.verdict, len(result.checks)

    return outcome(*one) == outcome(*other)


def _omissions(condition: Condition, legs: Sequence[StepLeg], last: Result) -> tuple[Omission, ...]:
    moves_cargo = any(t.id in leg.ship.holds for leg in legs for t in leg.transfers)
    found = coverage.of_plan(condition, last, moves_cargo)
    found += coverage.of_state(condition.state, legs[0].start.state)
    assert condition.sequence is not None
    at_sea = usual_state(legs[0].ship, condition, condition.sequence) == "sea"
    due = legs if at_sea else legs[-1:] if condition.sequence.kind != "ballast" else ()
    found += coverage.of_harbour_steps([leg.number for leg in due if leg.step.state == "harbour"])
    if condition.lift and condition.sequence.kind in UNDER_WAY:
        found += coverage.LIFT_ON_PASSAGE
    if _works_grain(legs):
        found += coverage.GRAIN_AT_THE_BERTH
    if legs[0].ship.data.damage_case and any(leg.start.state == "harbour" for leg in legs):
        found += coverage.DAMAGE_AT_THE_BERTH
    return (found + coverage.of_end(condition, legs[-1].end)).omissions


def _clock(before: SequencePoint, leg: StepLeg, share: float) -> float | None:
    return None if before.hours is None or leg.hours is None else before.hours + share * leg.hours


def _least(checks: Iterable[Check]) -> float | None:
    margins = (margin_percent(check) for check in checks)
    return min((margin for margin in margins if margin is not None), default=None)


def _moment(
    step: int, share: float, hours: float | None, state: str, result: Result
) -> SequencePoint:
    shear, bending = result.check(SHEAR.id), result.check(MOMENT.id)
    return SequencePoint(
        step=step,
        share=share,
        hours=hours,
        state=state,
        verdict=result.verdict,
        displacement_t=result.totals.displacement_t,
        gm_m=result.stability.gm_m if result.stability else None,
        sf_percent=shear.value if shear else None,
        bm_percent=bending.value if bending else None,
        margin_percent=_least(result.checks),
        stability_margin_percent=_least(filter(is_of_stability, result.checks)),
        **(result.floating.model_dump(include=_FLOATING) if result.floating else {}),
    )


def _worst_checks(seen: Sequence[Seen]) -> list[WorstCheck]:
    worst: dict[str, tuple[Severity, Check, SequencePoint]] = {}
    for moment, result in seen:
        for check in result.checks:
            rank = severity(check)
            if check.id not in worst or rank < worst[check.id][0]:
                worst[check.id] = rank, check, moment
    ranked = sorted(worst.values(), key=lambda low: low[0])
    return [WorstCheck(check=c, margin_percent=margin_percent(c), at=at) for _, c, at in ranked]


def _peak(percents: list[float | None]) -> float | None:
    """Not known unless every point is."""
    return None if None in percents else max(percent or 0.0 for percent in percents)


def _checked(leg: StepLeg | None, seen: Sequence[Seen]) -> CheckedStep:
    lows, moments = _worst_checks(seen), [moment for moment, _ in seen]
    return CheckedStep(
        number=leg.number if leg else 0,
        name=leg.step.name if leg else "Start",
        transfers=leg.transfers if leg else (),
        duration_hours=leg.hours if leg else 0.0,
        verdict=verdict_of(low.check for low in lows),
        end=moments[-1],
        peak_sf_percent=_peak([moment.sf_percent for moment in moments]),
        peak_bm_percent=_peak([moment.bm_percent for moment in moments]),
        worst=lows[0],
    )
