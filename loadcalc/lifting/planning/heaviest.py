"""The heaviest load that passes every check at a boom position."""

import math
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from loadcalc.lifting.booms import chart_load
from loadcalc.lifting.criteria import SWL
from loadcalc.lifting.governing import governing
from loadcalc.lifting.hooks import crane_hooks
from loadcalc.lifting.moments import Moments
from loadcalc.lifting.planning.counter_ballast import BallastTrial, likeliest_ballasts
from loadcalc.lifting.planning.point import LiftPoint, Progress, no_progress
from loadcalc.model.check import Check, Verdict, severity
from loadcalc.model.fields import Figures
from loadcalc.weighing.weigh import weigh

# Loads are first tried at this many steps from the chart's down to nothing.
_STEPS = 16


class HeaviestLoad(Figures):
    """In t on the cranes together, without rigging. `load_t` is None where no load is safe.

    With the verdict `incomplete`, nothing fails at that load, but `open_check` was not assessed.
    `limited_by` is what stops a heavier one. `ballast_t` has the tanks that were changed for it.
    With `empty_hook_fails`, the ballast is so far across that a light load is unsafe too.
    """

    load_t: float | None
    chart_t: float
    verdict: Verdict
    limited_by: Check
    open_check: Check | None = None
    heel_deg: float | None = None
    empty_hook_fails: bool = False
    ballast_t: dict[str, float] = {}  # noqa: RUF012


def heaviest_load(
    point: LiftPoint,
    counter_ballasted: bool = False,
    tank_ids: Sequence[str] = (),
    precision: float = 0.0005,
    progress: Progress = no_progress,
) -> HeaviestLoad:
    """With the ballast as it is, or with counter-ballast to suit each load.

    Several cranes share the load as they do now. `precision` is a share of the load.
    """
    point.crane_hook()
    tried: dict[float, BallastTrial] = {}

    def at(load: float) -> BallastTrial:
        if load not in tried:
            progress(1 - 0.85 ** len(tried))
            tried[load] = _tried(point.with_load(load), counter_ballasted, tank_ids)
        return tried[load]

    chart = _chart_limit(point)
    steps = np.linspace(0, chart, _STEPS // 4 + 1 if counter_ballasted else _STEPS + 1).tolist()
    # With ballast across, only loads near the one that it balances are safe.
    likely = [] if counter_ballasted else [point.load, _balancing_load(point)]
    loads = sorted({_rounded_down(load) for load in (*steps, *likely) if 0 <= load <= chart})
    found = greatest(lambda load: at(load).result.verdict == "pass", loads, precision)
    found = found or greatest(lambda load: at(load).result.verdict != "fail", loads, precision)
    progress(1.0)
    if found is None:
        return HeaviestLoad(load_t=None, chart_t=chart, verdict="fail", limited_by=_nearest(tried))
    load, too_much = found
    safe = at(load)
    if too_much is None:
        of_charts = (check for check in safe.result.checks if check.is_of(SWL))
        limited_by = min(of_charts, key=severity)
    else:
        limited_by = governing(at(too_much).result.checks)
    return HeaviestLoad(
        load_t=load,
        chart_t=chart,
        verdict=safe.result.verdict,
        limited_by=limited_by,
        open_check=next(iter(safe.result.problems), None),
        heel_deg=safe.heel,
        empty_hook_fails=not counter_ballasted and at(0.0).result.verdict == "fail",
        ballast_t=safe.masses,
    )


def greatest(
    holds: Callable[[float], bool], rising: Sequence[float], precision: float
) -> tuple[float, float | None] | None:
    """The greatest value found to hold, and the next above it, which does not.

    The second is None where the last of `rising` holds, and the whole is None where none does.
    """
    index = next((i for i in reversed(range(len(rising))) if holds(rising[i])), None)
    if index is None:
        return None
    if index == len(rising) - 1:
        return rising[index], None
    low, high = rising[index : index + 2]
    while high - low > precision * low and low < (middle := _rounded_down((low + high) / 2)):
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low, high


def _rounded_down(value: float) -> float:
    scale = 10 if value >= 50 else 100 if value >= 5 else 1000
    return math.floor(value * scale + 1e-7) / scale


def _chart_limit(point: LiftPoint) -> float:
    hooks = zip(crane_hooks(point.hooks), point.shares, strict=True)
    limits = (
        ((chart_load(hook.gear, hook.position.outreach) or 0.0) - hook.rigging) / share
        for hook, share in hooks
        if share
    )
    return max(min(limits), 0.0)


def _balancing_load(point: LiftPoint) -> float:
    """The load with which she would float upright; negative where there is none."""
    empty = Moments.of(weigh(point.ship, point.with_load(0.0).condition))
    hooks = zip(crane_hooks(point.hooks), point.shares, strict=True)
    arm = sum(share * hook.point[1] for hook, share in hooks)
    return empty.total / arm if arm else -1.0


def _tried(point: LiftPoint, counter_ballasted: bool, tank_ids: Sequence[str]) -> BallastTrial:
    if not counter_ballasted:
        return BallastTrial({}, point.evaluated())
    found = []
    for ballasted in likeliest_ballasts(point, tank_ids):
        found.append(ballasted)
        if ballasted.result.verdict != "fail":
            break
    return _safest(found)


def _safest(tried: Iterable[BallastTrial]) -> BallastTrial:
    return max(tried, key=lambda one: severity(governing(one.result.checks)))


def _nearest(tried: dict[float, BallastTrial]) -> Check:
    return governing(_safest(tried.values()).result.checks)
