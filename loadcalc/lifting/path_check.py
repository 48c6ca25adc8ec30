"""Every check along a lift's path, and the worst point of it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from weakref import WeakKeyDictionary

from loadcalc.lifting.criteria import HEEL, SIGNED_HEEL
from loadcalc.lifting.governing import governing, may_govern
from loadcalc.lifting.hooks import with_hooks
from loadcalc.lifting.legs import PathLeg, condition_at, legs_of, with_levels_held
from loadcalc.lifting.loss_of_load import float_ahead
from loadcalc.lifting.path import Waypoint
from loadcalc.lifting.result import BoomResult, PathPoint, PathResult
from loadcalc.model.check import Check, Criterion, severity, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.sampling.sampler import sample
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

_OWN_FIELDS = ("id", "title", "clause", "formula", "category", "loaded_up_to", "depends_on", "item")
PATH = Criterion(
    "lift.path",
    "Lift path",
    "IS Code B 2.9; ClassNK Annex U1.1.1-3 1.1.1",
    formula="every check passes at every point from the first stage to the last",
    category="lifting",
    loaded_up_to=False,
    depends_on=("path",),
)
# The hull keeps the flotations of so many points, with their losses of load.
_AHEAD = 14
ChecksOf = Callable[[Condition], tuple[Check, ...]]


@dataclass(frozen=True)
class CheckedPoint:
    """`part` says how far along its leg it is."""

    stop: Waypoint
    part: float
    checks: dict[str, Check]


@dataclass(frozen=True)
class _Followed:
    """`aboard` is all that the legs do not set."""

    aboard: object
    legs: Sequence[tuple[PathLeg, list[CheckedPoint]]]


# An edit leaves most legs as they were, and a move of the present boom all, so the last are kept.
_last_path: WeakKeyDictionary[Ship, _Followed] = WeakKeyDictionary()


def follow_path(
    ship: Ship, loading: WeightSummary, stops: Sequence[Waypoint], checks_of: ChecksOf
) -> PathResult:
    (_, first), *others = checked_legs(ship, loading, stops, checks_of)
    return _path_result([*first, *(point for _, along in others for point in along[1:])])


def checked_legs(
    ship: Ship, loading: WeightSummary, stops: Sequence[Waypoint], checks_of: ChecksOf
) -> list[tuple[PathLeg, list[CheckedPoint]]]:
    """Each leg's points begin with the last of the leg before."""
    held, legs = with_levels_held(loading), legs_of(loading, stops)
    bare = with_hooks(held, ()).with_tanks("mass", legs[0].start.ballast)
    aboard, last = (bare, held.weight, held.lifting and held.lifting.cargo), _last_path.get(ship)
    known = last.legs if last and last.aboard == aboard else ()

    def checks_at(point: Condition) -> dict[str, Check]:
        return {check.id: check for check in checks_of(point)}

    points: list[CheckedPoint] = []
    followed = []
    for leg in legs:
        if (along := next((found for old, found in known if old == leg), None)) is None:
            along = points[-1:] or [
                CheckedPoint(leg.start, 0.0, checks_at(condition_at(held, leg.start)))
            ]
            if leg.start is not leg.end:
                along += _along(ship, held, leg, along[0], checks_at)
        followed.append((leg, along))
        points += along[1:] if points else along
    # An early evaluation leaves subjects for later, so its points would not serve the whole one.
    if not any(id_.endswith(".pending") for point in points for id_ in point.checks):
        _last_path[ship] = _Followed(aboard, followed)
    return followed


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
    detail = f"{check.title}{because} at {point.name}"
    return as_of_path(check).model_copy(
        update={"detail": detail, "inputs": {**inputs, **check.inputs}}
    )


def as_of_path(check: Check) -> Check:
    return check.model_copy(update={key: getattr(PATH, key) for key in _OWN_FIELDS})


def _along(
    ship: Ship,
    held: Condition,
    leg: PathLeg,
    first: CheckedPoint,
    checks_at: Callable[[Condition], dict[str, Check]],
) -> list[CheckedPoint]:
    """The points after `first`."""

    @cache
    def state_at(part: float) -> Condition:
        return condition_at(held, leg.at(part))

    def point_at(part: float) -> CheckedPoint:
        return CheckedPoint(leg.at(part), part, checks_at(state_at(part))) if part else first

    def on_the_curve(point: CheckedPoint) -> Iterable[Check]:
        # The slope across a jump would send the sampler after a valley that is not there.
        return () if leg.jumps_at(point.stop) else point.checks.values()

    def prepare(parts: list[float]) -> None:
        float_ahead(ship, [state_at(part) for part in parts[:_AHEAD] if part])

    events = leg.events(ship, held)
    return list(sample(events, point_at, on_the_curve, may_govern, prepare).values())[1:]


def _path_result(points: Sequence[CheckedPoint]) -> PathResult:
    rows = tuple(map(_row, points))
    worst = min(range(len(rows)), key=lambda index: severity(rows[index].governing))
    return PathResult(points=rows, worst=worst)


def _row(point: CheckedPoint) -> PathPoint:
    stop, checks = point.stop, point.checks.values()
    heel = point.checks[HEEL.id].inputs.get(SIGNED_HEEL)
    return PathPoint(
        name=stop.name,
        stage=stop.stage,
        is_stop=point.part in (0, 1),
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
