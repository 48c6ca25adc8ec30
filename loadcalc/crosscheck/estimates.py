"""Whether the verdict survives the worst of the estimates, and which of them matters most.

Each is tried alone at both its ends, and then all together: in the combinations that the single
trials show to harm some check most, and in every combination of ends where they are few.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence

from loadcalc.crosscheck.result import EstimatesResult, Influence, WorstValue
from loadcalc.crosscheck.uncertainty import Uncertainty, disturbed
from loadcalc.evaluation import evaluate
from loadcalc.model.check import Check, Verdict, severity, verdict_of, worst
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

Signs = tuple[int, ...]
Progress = Callable[[float], object]
MOST_UNCERTAINTIES = 200
_EVERY_COMBINATION_UP_TO = 5
_VERDICTS: tuple[Verdict, ...] = ("fail", "incomplete", "pass")
_SHOWN_CHECKS = 8
# Errors that add up in one of these do harm that no single trial shows, as when she is upright.
_TOTALS: tuple[Callable[[Result], float], ...] = (
    lambda result: result.totals.displacement_t,
    lambda result: result.totals.lcg_m,
    lambda result: result.totals.tcg_m,
    lambda result: result.totals.vcg_m + result.totals.fsm_tm / result.totals.displacement_t,
)


def try_estimates(
    ship: Ship,
    loading: WeightSummary,
    result: Result,
    uncertainties: Sequence[Uncertainty],
    progress: Progress,
) -> EstimatesResult:
    """`progress` is told the share done, and may raise to cancel."""
    count = len(uncertainties)
    if count > MOST_UNCERTAINTIES:
        raise NotAssessable(
            f"{count} tolerances are too many; keep the {MOST_UNCERTAINTIES} largest"
        )
    tried: dict[Signs, Result] = {(0,) * count: result}

    def run(cases: list[Signs], start: float) -> None:
        new = [signs for signs in dict.fromkeys(cases) if signs not in tried]
        for done, signs in enumerate(new):
            progress(start + done / len(new) / 2)
            try:
                trial = evaluate(ship, disturbed(ship, loading, uncertainties, signs))
            except InputError as error:
                raise NotAssessable(f"with {_words(uncertainties, signs)}: {error}") from None
            tried[signs] = _without_new_contradictions(trial, result)

    alone = [(_only(count, n, -1), _only(count, n, 1)) for n in range(count)]
    run([signs for pair in alone for signs in pair], 0.0)
    ends = [(tried[low], tried[high]) for low, high in alone]
    exhaustive = count <= _EVERY_COMBINATION_UP_TO
    corners = itertools.product((-1, 1), repeat=count) if exhaustive else ()
    run([*corners, *_harmful(result, ends)], 0.5)

    verdict = min((each.verdict for each in tried.values()), key=_VERDICTS.index)
    influences = [
        _influence(result, uncertainty, pair)
        for uncertainty, pair in zip(uncertainties, ends, strict=True)
    ]
    influences.sort(key=lambda i: (_VERDICTS.index(i.verdict), -(i.margin_used_percent or 0.0)))
    checks = _worst_values(result, tried, uncertainties)
    broken = ", ".join(c.check for c in checks if c.status != "pass")
    warning = (
        f"The verdict depends on the estimates: in the worst case it is {verdict} ({broken}). "
        f"Confirm {influences[0].input} first."
    )
    return EstimatesResult(
        verdict=result.verdict,
        worst_verdict=verdict,
        survives=verdict == "pass",
        cases=len(tried) - 1,
        exhaustive=exhaustive,
        influences=tuple(influences),
        checks=checks,
        warnings=(warning,) if verdict != result.verdict else (),
    )


def _without_new_contradictions(trial: Result, entered: Result) -> Result:
    """Nobody typed a trial's figures, so they are no slip even where they look like one."""
    checks = tuple(c for c in trial.checks if c.category != "data" or entered.check(c.id))
    return trial.model_copy(update={"checks": checks, "verdict": verdict_of(checks)})


def _only(count: int, index: int, sign: int) -> Signs:
    return tuple(sign if other == index else 0 for other in range(count))


def _margins(result: Result) -> dict[str, float]:
    return {c.id: _margin(c) for c in result.checks}


def _margin(check: Check) -> float:
    if check.margin is not None:
        return check.margin
    return math.inf if check.status == "pass" else -math.inf


def _harmful(result: Result, ends: list[tuple[Result, Result]]) -> Iterator[Signs]:
    margins = [(_margins(low), _margins(high)) for low, high in ends]
    for check in result.checks:
        # Each input where it leaves the least margin, which may be as entered.
        trials = (
            {0: _margin(check), -1: low.get(check.id, math.inf), 1: high.get(check.id, math.inf)}
            for low, high in margins
        )
        yield tuple(min(trial, key=trial.__getitem__) for trial in trials)
    for total in _TOTALS:
        rises = [total(high) - total(low) for low, high in ends]
        for way in (-1, 1):
            # What leaves this total alone goes the way that raises G.
            yield tuple(way * (1 if rise > 0 else -1) if abs(rise) > 1e-9 else 1 for rise in rises)


def _share_used(before: Check, after: Check | None) -> float:
    """Of a passing check's margin, or else of its limit."""
    if after is None or before.margin is None:
        return math.inf if after and after.status != before.status == "pass" else 0.0
    room = before.margin if before.status == "pass" else abs(before.limit or 0.0)
    loss = before.margin - _margin(after)
    return loss / max(room, 1e-9) if loss > 1e-9 else 0.0


def _influence(result: Result, uncertainty: Uncertainty, ends: tuple[Result, Result]) -> Influence:
    trials = []
    for sign, end in zip((-1, 1), ends, strict=True):
        after = {check.id: check for check in end.checks}
        share, id_ = max((_share_used(c, after.get(c.id)), c.id) for c in result.checks)
        trials.append((-_VERDICTS.index(end.verdict), share, sign, id_, end.verdict))
    _, share, sign, id_, verdict = max(trials)
    return Influence(
        input=uncertainty.label,
        change=sign * uncertainty.size,
        unit=uncertainty.unit,
        check=id_ if share else None,
        margin_used_percent=100 * share if math.isfinite(share) else None,
        verdict=verdict,
    )


def _worst_values(
    result: Result, tried: dict[Signs, Result], uncertainties: Sequence[Uncertainty]
) -> tuple[WorstValue, ...]:
    """Every check that can break, and the tightest of those that the estimates move."""
    lowest: dict[str, tuple[Check, Signs]] = {}
    for signs, each in tried.items():
        for check in each.checks:
            if check.id not in lowest or worst((lowest[check.id][0], check)) is check:
                lowest[check.id] = check, signs
    moved = [(check, signs) for check, signs in lowest.values() if any(signs)]
    moved.sort(key=lambda pair: severity(pair[0]))
    shown = max(_SHOWN_CHECKS, sum(check.status != "pass" for check, _ in moved))
    return tuple(
        WorstValue(
            check=check.id,
            title=check.title,
            unit=check.unit,
            value=entered.value if (entered := result.check(check.id)) else None,
            worst=check.value,
            limit=check.limit,
            status=check.status,
            when=_words(uncertainties, _that_matter(check.id, signs, tried)),
        )
        for check, signs in moved[:shown]
    )


def _that_matter(check_id: str, signs: Signs, tried: dict[Signs, Result]) -> Signs:
    """Without the inputs that alone leave this check as it is, unless that is all of them."""

    def margin(case: Signs) -> float | None:
        check = tried[case].check(check_id)
        return round(_margin(check), 7) if check else None

    count = len(signs)
    entered = margin((0,) * count)
    moving = tuple(s if margin(_only(count, n, s)) != entered else 0 for n, s in enumerate(signs))
    return moving if any(moving) else signs


def _words(uncertainties: Sequence[Uncertainty], signs: Signs) -> str:
    pairs = zip(uncertainties, signs, strict=True)
    return ", ".join(f"{d.label} {sign * d.size:+g} {d.unit}" for d, sign in pairs if sign)
