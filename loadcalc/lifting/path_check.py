"""Every check along a lift's path, and the worst point of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from loadcalc.lifting.criteria import HEEL, SIGNED_HEEL
from loadcalc.lifting.governing import governing, may_govern
from loadcalc.lifting.hooks import with_hooks
from loadcalc.lifting.legs import PathLeg, condition_at, legs_of, with_levels_held
from loadcalc.lifting.path import Waypoint
from loadcalc.lifting.result import BoomResult, PathPoint, PathResult
from loadcalc.model.check import Check, Criterion, severity, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.sampling.sampler import Event, sample
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

_OWN_FIELDS = ("id", "title", "clause", "formula", "category", "loaded_up_to", "depends_on", "item")
PATH = Criterion(
    "lift.path",
    "Lift path",
    "IS Code B 2.9; ClassNK Annex U1.1.1-3 1.1.1",
    formula="every check holds at every point from the first stage to the last",
    category="lifting",
    loaded_up_to=False,
    depends_on=("path",),
)
ChecksOf = Callable[[Condition], tuple[Check, ...]]
# Moving the boom of the present point leaves the path as it was, so each ship's last is kept.
_last_path: WeakKeyDictionary[Ship, tuple[object, PathResult]] = WeakKeyDictionary()


@dataclass(frozen=True)
class _Point:
    stop: Waypoint
    is_stop: bool
    checks: dict[str, Check]


def follow_path(
    ship: Ship, loading: WeightSummary, stops: Sequence[Waypoint], checks_of: ChecksOf
) -> PathResult:
    held, legs = with_levels_held(loading), legs_of(loading, stops)
    bare = with_hooks(held, ()).with_tanks("mass", legs[0].start.ballast)
    question = (legs, bare, held.weight, held.lifting)
    if (last := _last_path.get(ship)) and last[0] == question:
        return last[1]

    def checks_at(stop: Waypoint) -> dict[str, Check]:
        return {check.id: check for check in checks_of(condition_at(held, stop))}

    points = [_Point(legs[0].start, True, checks_at(legs[0].start))]
    for leg in legs:
        if leg.start is not leg.end:
            points += _along(leg, leg.events(ship, held), points[-1], checks_at)
    result = _path_result(points)
    _last_path[ship] = question, result
    return result


def path_check(path: PathResult) -> Check:
    """With the figures of what governs at the worst point."""
    point = path.points[path.worst]
    check = point.governing
    inputs = {
        "points checked": str(len(path.points)),
        "worst point": point.name,
        "governs": check.id,
    }
    because = f" ({check.detail})" if check.detail else ""
    return check.model_copy(
        update={
            **{key: getattr(PATH, key) for key in _OWN_FIELDS},
            "detail": f"{check.title}{because} at {point.name}",
            "inputs": {**inputs, **check.inputs},
        }
    )


def _along(
    leg: PathLeg,
    events: list[Event],
    first: _Point,
    checks_at: Callable[[Waypoint], dict[str, Check]],
) -> list[_Point]:
    """The points after `first`."""

    def point_at(part: float) -> _Point:
        stop = leg.at(part)
        return _Point(stop, part == 1, checks_at(stop)) if part else first

    return list(sample(events, point_at, lambda p: p.checks.values(), may_govern).values())[1:]


def _path_result(points: Sequence[_Point]) -> PathResult:
    rows = tuple(map(_row, points))
    worst = min(range(len(rows)), key=lambda index: severity(rows[index].governing))
    return PathResult(points=rows, worst=worst)


def _row(point: _Point) -> PathPoint:
    stop, checks = point.stop, point.checks.values()
    heel = point.checks[HEEL.id].inputs.get(SIGNED_HEEL)
    return PathPoint(
        name=stop.name,
        stage=stop.stage,
        is_stop=point.is_stop,
        hoisted_percent=100 * stop.hoisted,
        booms=tuple(
            BoomResult(crane=h.gear.id, outreach_m=h.position.outreach, slew_deg=h.position.slew)
            for h in stop.hooks
        ),
        ballast_t=dict(stop.ballast),
        heel_deg=heel if isinstance(heel, float) else None,
        verdict=verdict_of(checks),
        governing=governing(checks),
    )
