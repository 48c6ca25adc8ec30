"""What the officer can still do: tonnes to the marks, and GM in hand. Neither is overstated."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

from loadcalc.evaluation import evaluate, evaluate_early, slow_subjects
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.danger import by_danger
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.model.words import figure
from loadcalc.observed.draft_checks import OBSERVED_LOAD_LINE
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.draft_limits import MAX_DRAFT
from loadcalc.stability.load_line import LOAD_LINE

_OF_STABILITY = ("afloat", "stability", "limit_curve", "lifting", "damage")
_MOST_TRIALS, _MOST_SLOW_TRIALS = 12, 5


@dataclass(frozen=True)
class InHand:
    """`amount` is None where there is no figure. `words` says it, with its unit or the reason.

    `limited_by` is the title of the check that ends it.
    """

    amount: float | None
    words: str
    limited_by: str = ""


def tonnes_to_marks(ship: Ship, condition: Condition, result: Result) -> InHand:
    """Whole tonnes at her present trim; negative if she is overloaded.

    An observed draught or the port's limit governs where it leaves less than the load line.
    """
    checks = [c for c in result.checks if c.is_of(LOAD_LINE, OBSERVED_LOAD_LINE, MAX_DRAFT)]
    floating = result.floating
    if floating is None or not checks or any(check.margin is None for check in checks):
        failed = any(check.status == "fail" for check in checks)
        return InHand(None, "none: she is too deep" if failed else "not known")
    check = min(checks, key=lambda check: check.margin or 0.0)
    if check.status == "pass" and (doubts := list(filter(_casts_doubt, result.problems))):
        return InHand(None, "not known", doubts[0].title)
    sinkage = check.margin or 0.0
    room = 100 * sinkage * floating.tpc_t_per_cm
    # TPC grows as she sinks, so it errs on the safe side where her tables end before the mark.
    with suppress(NotAssessable, Lost):
        now, then = (
            ship.hull.hydrostatics(floating.draft_mid_m + deeper, floating.trim_m).volume
            for deeper in (0.0, sinkage)
        )
        room = (then - now) * condition.water_density
    tonnes = math.floor(room + 1e-6)
    tonnes = min(tonnes, -1) if check.status == "fail" else max(tonnes, 0)
    words = f"{figure(abs(tonnes), 0)} t{' too much' * (tonnes < 0)}"
    if check.is_of(MAX_DRAFT):
        words += " for the port's limit"
    elif check.is_of(OBSERVED_LOAD_LINE):
        words += " by the observed draught"
    return InHand(tonnes, words, check.title)


def gm_in_hand(
    ship: Ship,
    condition: Condition,
    result: Result,
    before_trial: Callable[[], object] = lambda: None,
) -> InHand:
    """How far G may rise, in whole centimetres, with every stability check still passing.

    The margin over the least GM would overstate it, since an area, the weather or a damage case
    often fails first. So the figure is one that was evaluated and passed. That takes several
    evaluations; `before_trial` may raise to stop them.
    """
    if known := gm_without_trials(result):
        return known
    base, calculated = _stability_checks(result.checks), condition.unobserved()
    open_anyway = {check.id for check in result.problems}

    def trial(calculate: Callable[[Ship, Condition], Result]) -> Callable[[int], list[Check]]:
        def checks_at(centimetres: int) -> list[Check]:
            before_trial()
            raised = _with_higher_g(ship, calculated, result, centimetres / 100)
            checks = _stability_checks(calculate(ship, raised).checks)
            return [check for check in checks if check.id not in open_anyway]

        return checks_at

    assert result.stability
    direct = [check for check in base if "gm" in check.depends_on and check.margin is not None]
    first = min(direct, key=lambda check: check.margin or 0.0, default=None)
    most = math.floor(100 * (first.margin or 0.0 if first else result.stability.gm_m) + 1e-6)
    try:
        rise, first = _highest(trial(evaluate_early), base, most, first, _MOST_TRIALS)
        if slow_subjects(ship, condition):
            rise, first = _highest(trial(evaluate), base, rise, first, _MOST_SLOW_TRIALS)
    except InputError:
        return InHand(None, "not known")
    return InHand(rise / 100, f"{rise / 100:.2f} m", first.title if first else "")


def gm_without_trials(result: Result) -> InHand | None:
    """Why there is no GM in hand to look for, if that is so."""
    problems = [c for c in result.problems if c.category in _OF_STABILITY or _casts_doubt(c)]
    failed = [c for c in problems if c.status == "fail" and c.category in _OF_STABILITY]
    if failed:
        return InHand(None, "none", failed[0].title)
    if problems or result.stability is None:
        return InHand(None, "not known", problems[0].title if problems else "")
    if any(check.category == "lifting" for check in result.checks):
        # The lift's own margins say it better, and each trial would follow its whole path.
        return InHand(None, "not given during a lift")
    return None


def _casts_doubt(problem: Check) -> bool:
    """Whether the weights or the hull may be other than the calculation takes them to be."""
    if problem.category == "tank":
        return problem.status == "not_assessed"
    return problem.category in ("data", "observation") and "girder" not in problem.depends_on


def _stability_checks(checks: Iterable[Check]) -> list[Check]:
    return [c for c in checks if c.category in _OF_STABILITY or "list" in c.depends_on]


def _with_higher_g(ship: Ship, condition: Condition, result: Result, rise: float) -> Condition:
    """A mass is moved straight up, so that nothing but KG changes."""
    totals, height = result.totals, ship.data.particulars.depth / 2
    mass = totals.displacement_t * rise / height
    moved = (
        WeightItem.model_construct(
            name=name, mass=sign * mass, deduction=sign < 0, lcg=totals.lcg_m, tcg=0.0, vcg=vcg
        )
        for name, sign, vcg in (("G raised", 1, 1.5 * height), ("G was", -1, height / 2))
    )
    return condition.changed(weight=(*condition.weight, *moved))


def _highest(
    checks_at: Callable[[int], list[Check]],
    base: list[Check],
    most: int,
    limiting: Check | None,
    trials: int,
) -> tuple[int, Check | None]:
    """The highest rise up to `most` that was seen to pass, and the check that fails above it."""
    low, high, rise = 0, most + 1, most
    passing, failing = base, list[Check]()
    for number in range(trials):
        if high - low <= 1:
            break
        checks = checks_at(rise)
        if broken := [check for check in checks if check.status != "pass"]:
            high, failing = rise, broken
        else:
            low, passing = rise, checks
        if failing:
            share, limiting = _first_crossing(passing, failing)
            # Halving now and then gets past a margin that is far from straight.
            share = 0.5 if number % 3 == 2 else share
            rise = min(max(low + math.floor(share * (high - low)), low + 1), high - 1)
    return low, limiting


def _first_crossing(passing: list[Check], failing: list[Check]) -> tuple[float, Check]:
    """At what share of the way between two trials the first margin runs out."""
    margins = {check.id: check.margin for check in passing}
    crossings = [
        (had / (had - check.margin), check)
        for check in failing
        if (had := margins.get(check.id)) and check.margin is not None and check.margin < had
    ]
    return min(crossings, key=lambda pair: pair[0], default=(0.5, min(failing, key=by_danger)))
