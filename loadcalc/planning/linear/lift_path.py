"""Rows for a lift's path. Its one check has a corner wherever another point comes to govern."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from loadcalc.evaluation import derived_checks
from loadcalc.lifting.criteria import HEEL, SIGNED_HEEL
from loadcalc.lifting.hooks import hooks_of
from loadcalc.lifting.legs import condition_at, legs_of
from loadcalc.lifting.path import waypoints_of
from loadcalc.lifting.path_check import PATH, checked_legs
from loadcalc.model.check import Check, severity
from loadcalc.model.condition import Condition
from loadcalc.model.planning import Target
from loadcalc.planning.linear.bounds import LEAST_GM
from loadcalc.planning.linear.effects import Effects
from loadcalc.planning.linear.probing import KnownSlopes, linearise
from loadcalc.planning.linear.rows import Constraint
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.criteria import GM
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
    points = {
        (index, point.part): point.checks
        for index, (_, along) in enumerate(legs)
        for point in along[index > 0 :]
    }
    yield from _most_heeled(points)
    found: dict[str, list[tuple[Place, Check]]] = {}
    for place, checks in points.items():
        for check in checks.values():
            found.setdefault(check.id, []).append((place, check))
    for along in found.values():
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


def _most_heeled(points: Mapping[Place, Mapping[str, Check]]) -> Iterator[tuple[Place, Check]]:
    """Once ballast has evened out her heels. The same moment heels her more where GM is less."""
    gms, levers = {}, {}
    for place, checks in points.items():
        if isinstance(heel := checks[HEEL.id].inputs.get(SIGNED_HEEL), float):
            gm = checks[GM.id].value if GM.id in checks else 1.0
            gms[place] = max(gm or 0.0, LEAST_GM)
            levers[place] = gms[place] * math.tan(math.radians(heel))
    for most in (min, max) if levers else ():
        middle = (min(levers.values()) + max(levers.values())) / 2
        heels = {place: (lever - middle) / gms[place] for place, lever in levers.items()}
        place = most(heels, key=heels.__getitem__)
        yield place, points[place][HEEL.id]
