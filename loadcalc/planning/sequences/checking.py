"""Every check, at the end of each step and inside it."""

from collections.abc import Iterable, Sequence
from functools import partial

from loadcalc.evaluation import evaluate
from loadcalc.model.check import Check, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.planning.margins import gravity, is_of_stability, margin_percent
from loadcalc.planning.progress import Progress, unwatched
from loadcalc.planning.sequences.course import Leg, legs_of
from loadcalc.planning.sequences.result import CheckedStep, Low, Moment, SequenceResult
from loadcalc.planning.sequences.sampling import sampled
from loadcalc.result import Result
from loadcalc.ship import Ship

_FLOATING = {"draft_aft_m", "draft_mid_m", "draft_fwd_m", "trim_m", "heel_deg", "air_draft_m"}

Seen = tuple[Moment, Result]


def check_sequence(
    ship: Ship, condition: Condition, progress: Progress = unwatched
) -> SequenceResult:
    """Check the sequence that `condition` holds. Raises InputError if it does not fit the ship."""
    legs = legs_of(ship, condition)
    assert condition.sequence is not None
    last = evaluate(ship, legs[0].start)
    seen: list[Seen] = [(_moment(0, 1.0, 0.0, legs[0].start.state, last), last)]
    steps = [_checked(None, seen)]
    for leg in legs:
        before = seen[-1][0]
        goes_on = before.state == leg.start.state
        known = {0.0: seen[-1][1]} if goes_on else {}
        results = sampled(leg, partial(_result_at, leg, known, progress, len(legs)))
        inside = [
            (
                _moment(leg.number, share, _clock(before, leg, share), _state(leg, share), found),
                found,
            )
            for share, found in results.items()
            if share or not goes_on
        ]
        steps.append(_checked(leg, inside))
        seen += inside
    lows = _lows(seen)
    return SequenceResult(
        verdict=verdict_of(low.check for low in lows),
        kind=condition.sequence.kind,
        note=condition.sequence.note,
        hours=steps[-1].end.hours,
        steps=tuple(steps),
        worst=lows[0],
        lows=tuple(lows),
        moments=tuple(moment for moment, _ in seen),
    )


def _result_at(
    leg: Leg, known: dict[float, Result], progress: Progress, count: int, share: float
) -> Result:
    progress((leg.number - 1) / count)
    try:
        return known.get(share) or evaluate(leg.ship, leg.at(share))
    except InputError as error:
        place = ", ".join(filter(None, (f"sequence step {leg.number}", error.place)))
        raise InputError(error.problem, place=place) from None


def _state(leg: Leg, share: float) -> str:
    return leg.end_state if share >= 1 else leg.start.state


def _clock(before: Moment, leg: Leg, share: float) -> float | None:
    return None if before.hours is None or leg.hours is None else before.hours + share * leg.hours


def _least(checks: Iterable[Check]) -> float | None:
    margins = (margin_percent(check) for check in checks)
    return min((margin for margin in margins if margin is not None), default=None)


def _moment(step: int, share: float, hours: float | None, state: str, result: Result) -> Moment:
    shear, bending = result.check("strength.sf"), result.check("strength.bm")
    return Moment(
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


def _lows(seen: Sequence[Seen]) -> list[Low]:
    worst: dict[str, tuple[tuple[int, float, float], Check, Moment]] = {}
    for moment, result in seen:
        for check in result.checks:
            rank = (*gravity(check), check.margin or 0.0)
            if check.id not in worst or rank < worst[check.id][0]:
                worst[check.id] = rank, check, moment
    ranked = sorted(worst.values(), key=lambda low: low[0][:2])
    return [Low(check=c, margin_percent=margin_percent(c), at=at) for _, c, at in ranked]


def _peak(percents: list[float | None]) -> float | None:
    """Not known unless every point is."""
    return None if None in percents else max(percent or 0.0 for percent in percents)


def _checked(leg: Leg | None, seen: Sequence[Seen]) -> CheckedStep:
    lows, moments = _lows(seen), [moment for moment, _ in seen]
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
