"""The counter-ballast that bounds the heel and still survives a loss of load."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from loadcalc.equilibrium import float_ship
from loadcalc.hull.interface import SIGN
from loadcalc.lifting.governing import governing
from loadcalc.lifting.loss_of_load import LOSS
from loadcalc.lifting.moments import Moments
from loadcalc.lifting.planning.heeling_tanks import HeelingTanks
from loadcalc.lifting.planning.point import LiftPoint, Progress, no_progress, reporting
from loadcalc.model.check import Check, Verdict, severity
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.model.words import heel_words
from loadcalc.result import Result
from loadcalc.weighing.weigh import weigh

LEAST_BOUND = 0.1  # °
# The search aims this far inside the bound, which covers what its last step leaves.
_INSIDE = 0.02  # °
_CANDIDATES = 9


class CounterBallast(Figures):
    """`found` says that heel and loss of load hold; `verdict` is that of every check.

    Where none is found, the figures are those of the nearest miss. `ballast_t` has the tanks that
    change, and `before_t` the same tanks as they were.
    """

    found: bool
    reason: str
    max_heel_deg: float
    ballast_t: dict[str, float]
    before_t: dict[str, float]
    heel_deg: float | None
    heel_after_loss_deg: float | None
    verdict: Verdict
    governing: Check


@dataclass(frozen=True)
class BallastTrial:
    masses: dict[str, float]
    result: Result

    @property
    def heel(self) -> float | None:
        return self.result.floating.heel_deg if self.result.floating else None

    @property
    def loss(self) -> Check:
        check = self.result.check(LOSS.id)
        assert check is not None
        return check

    def is_within(self, bound: float) -> bool:
        return self.heel is not None and abs(self.heel) <= bound

    def serves(self, bound: float) -> bool:
        return self.is_within(bound) and self.loss.status == "pass"


def counter_ballast(
    point: LiftPoint,
    max_heel: float | None = None,
    tank_ids: Sequence[str] = (),
    upright: bool = False,
    progress: Progress = no_progress,
) -> CounterBallast:
    """The least change of ballast that serves, or with `upright` the one that leaves no heel.

    Where that one breaks a limit, the safest of the others within the bound is given.
    """
    bound = heel_bound(point, max_heel)
    loading = weigh(point.ship, point.condition)
    tanks = HeelingTanks.of(point.ship, loading, tank_ids)

    @cache
    def within_bound() -> list[float]:
        least, most = (shift_for_heel(point, tanks, way * (bound - _INSIDE)) for way in (1, -1))
        return list(map(float, np.linspace(least, most, _CANDIDATES)))

    progress(0.0)
    if upright:
        wanted = shift_for_heel(point, tanks, 0.0)
    else:
        wanted = min(max(0.0, within_bound()[0]), within_bound()[-1])
    tried = [_tried(point, tanks, wanted)]
    if not tried[0].serves(bound) or tried[0].result.verdict == "fail":
        others = [shift for shift in dict.fromkeys(within_bound()) if shift != wanted]
        tried += [_tried(point, tanks, shift) for shift in reporting(others, progress)]
    best = _best(tried, bound)
    lifting = best.result.lifting
    return CounterBallast(
        found=best.serves(bound),
        reason=_reason(best, bound),
        max_heel_deg=bound,
        ballast_t=best.masses,
        before_t={id_: loading.tanks[id_].mass for id_ in best.masses},
        heel_deg=best.heel,
        heel_after_loss_deg=lifting.loss.heel_deg if lifting and lifting.loss else None,
        verdict=best.result.verdict,
        governing=governing(best.result.checks),
    )


def heel_bound(point: LiftPoint, max_heel: float | None) -> float:
    """Never more than the gear and the method allow."""
    if max_heel is not None and not LEAST_BOUND <= max_heel <= 45:
        raise InputError(f"give {LEAST_BOUND:g} to 45, in degrees", place="max_heel")
    return min(point.max_heel, max_heel or math.inf)


def likeliest_ballasts(point: LiftPoint, tank_ids: Sequence[str] = ()) -> Iterator[BallastTrial]:
    """Upright, then heeled to the limit towards the load, then away from it."""
    loading = weigh(point.ship, point.condition)
    tanks, shifts = HeelingTanks.of(point.ship, loading, tank_ids), set()
    limit = SIGN[Moments.of(loading).sides[0]] * (point.max_heel - _INSIDE)
    for heel in (0.0, limit, -limit):
        if (shift := shift_for_heel(point, tanks, heel)) not in shifts:
            shifts.add(shift)
            yield _tried(point, tanks, shift)


def shift_for_heel(point: LiftPoint, tanks: HeelingTanks, heel: float) -> float:
    """The shift that brings her to this heel, or as near to it as the tanks can."""
    shift = 0.0
    for _ in range(6):
        loading = weigh(point.ship, point.with_ballast(tanks.masses(shift)).condition)
        lever = loading.centre[1]
        if heel:
            try:
                lever = float_ship(point.ship, loading).curve.at(heel)
            except (Lost, NotAssessable):
                return shift
        excess = lever / math.cos(math.radians(heel)) * loading.displacement
        before, shift = shift, tanks.shift_for(tanks.moment(shift) - excess)
        if abs(shift - before) < 0.2:
            break
    return shift


def _tried(point: LiftPoint, tanks: HeelingTanks, shift: float) -> BallastTrial:
    masses = tanks.masses(shift)
    return BallastTrial(masses, point.with_ballast(masses).evaluated())


def _best(tried: Sequence[BallastTrial], bound: float) -> BallastTrial:
    if serving := [one for one in tried if one.serves(bound)]:
        safest = max(serving, key=lambda one: severity(governing(one.result.checks)))
        return safest if safest.result.verdict != "fail" else serving[0]
    if within := [one for one in tried if one.is_within(bound)]:
        return max(within, key=lambda one: severity(one.loss))
    return min(tried, key=lambda one: math.inf if one.heel is None else abs(one.heel))


def _reason(best: BallastTrial, bound: float) -> str:
    if best.serves(bound):
        return ""
    if best.heel is None:
        return f"her heel cannot be found: {governing(best.result.checks).detail}"
    if not best.is_within(bound):
        return (
            f"the tanks cannot keep her heel within {bound:g}°; the best is {heel_words(best.heel)}"
        )
    if best.loss.status == "not_assessed":
        return f"the loss of load is not assessed: {best.loss.detail}"
    return f"whenever these tanks keep her heel within {bound:g}°, she fails on a loss of load"
