"""Rows for a lift's path. Its one check has a corner wherever another point comes to govern."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from loadcalc.evaluation import derived_checks
from loadcalc.lifting.criteria import SIGNED_HEEL
from loadcalc.lifting.hooks import hooks_of
from loadcalc.lifting.legs import condition_at, legs_of
from loadcalc.lifting.path import waypoints_of
from loadcalc.lifting.path_check import PATH, checked_legs
from loadcalc.model.check import Check, severity
from loadcalc.model.condition import Condition
from loadcalc.model.planning import Target
from loadcalc.planning.linear.effects import Effects
from loadcalc.planning.linear.probing import KnownSlopes, linearise
from loadcalc.planning.linear.rows import Constraint
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.weighing.weigh import weigh

# A check is followed where it has less than this share to spare; one of her marks, the second.
_NEAR, _NEAR_HER_MARKS = 0.3, 0.03

# The index of a leg, and how far along it.
Place = tuple[int, float]


@dataclass(frozen=True)
class WatchedPoint:
    """A point, the checks for which it is followed, and the tanks that the path has set there."""

    condition: Condition
    result: Result
    check_ids: frozenset[str]
    fixed: frozenset[str]


def tightest_places(ship: Ship, condition: Condition) -> Iterator[tuple[Place, Check]]:
    """Where each check that is near its limit is worst; and where she heels most, each way."""
    stops = waypoints_of(ship, condition, hooks_of(ship, condition))
    legs = checked_legs(ship, weigh(ship, condition), stops, partial(derived_checks, ship))
    found: dict[str, list[tuple[Place, Check]]] = {}
    for index, (_, points) in enumerate(legs):
        for point in points[index > 0 :]:
            for check in point.checks.values():
                found.setdefault(check.id, []).append(((index, point.part), check))
    for along in found.values():
        heeled = [pair for pair in along if "list" in pair[1].depends_on and _heel(pair[1])]
        for most in (min, max) if heeled else ():
            yield most(heeled, key=lambda pair: _heel(pair[1]))
        place, check = min(along, key=lambda pair: (severity(pair[1]), pair[1].margin or 0.0))
        near = check.scale * (_NEAR_HER_MARKS if check.loaded_up_to else _NEAR)
        movable = check.margin is not None and check.depends_on not in (("hook",), ("contents",))
        if check.status != "pass" or (movable and (check.margin or 0.0) < near):
            yield place, check


def conditions_at(
    ship: Ship, condition: Condition, places: Iterable[Place]
) -> Iterator[tuple[Condition, frozenset[str]]]:
    """Each with the tanks that a stage has set. They keep its levels, whatever advice does."""
    stops = waypoints_of(ship, condition, hooks_of(ship, condition))
    legs = legs_of(weigh(ship, condition), stops)
    for index, part in places:
        # Other ballast may leave out a halt of the path.
        stop = legs[min(index, len(legs) - 1)].at(part)
        yield condition_at(condition, stop), frozenset(stops[max(stop.stage - 1, 0)].ballast)


def path_rows(
    effects: Effects, points: Sequence[WatchedPoint], margin: float, known: KnownSlopes
) -> list[Constraint]:
    target = Target.model_construct(margin=margin)
    return [
        replace(row, check_id=PATH.id, independent_of=at.fixed)
        for at in points
        for row in linearise(effects, at.condition, at.result, target, (), known, at.check_ids)
    ]


def _heel(check: Check) -> float:
    heel = check.inputs.get(SIGNED_HEEL)
    return heel if isinstance(heel, float) else 0.0
