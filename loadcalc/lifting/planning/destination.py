"""A lift planned from where the load is and where it goes: crane, route and counter-ballast."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from loadcalc.evaluation import evaluate
from loadcalc.lifting.booms import chart_load, position_over
from loadcalc.lifting.clearance import clearance_checks, gap_at_rest
from loadcalc.lifting.hooks import crane_hooks, find_gear, hooks_of
from loadcalc.lifting.path import waypoints_of
from loadcalc.lifting.planning.places import Place, Quay, Spot, place_words
from loadcalc.lifting.planning.planner import ballasted_path, before_the_lift, route
from loadcalc.lifting.planning.point import Progress, no_progress
from loadcalc.lifting.resting import cargo_of
from loadcalc.model.check import Check, severity, worst
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import BoomPosition, Crane, Lift, Lifting, Piece
from loadcalc.result import Result
from loadcalc.ship import Ship

ALONGSIDE = Lifting(method="standard", waters="sheltered", wave_height=0.5, moored=True)
# The heel that a route is chosen to bear, before its real heel is known.
_LIKELY_HEEL = 0.3  # °
_MOST_PLANS = 2
_TOUCHING, _ROUNDING = 0.02, 1e-6  # m


@dataclass(frozen=True)
class Order:
    """`source` is a place with the load's `mass`, or the name of a weight that is aboard.

    `arm` runs from the load's centre to each lifting point, and asks for two cranes.
    """

    piece: Piece
    source: Quay | str
    target: Place
    mass: float | None = None
    rigging: float = 0.0
    arm: float | None = None
    crane: str | None = None
    max_heel: float | None = None
    tanks: Sequence[str] = ()


@dataclass(frozen=True)
class PlannedLift:
    """`condition` is the ship before the lift, with its path."""

    condition: Condition
    result: Result


def plan_lift(
    ship: Ship, condition: Condition, order: Order, progress: Progress = no_progress
) -> PlannedLift:
    """The first plan that passes, or else the best. Raises InputError if there is no route."""
    routes, plans = clear_routes(ship, condition, order)[:_MOST_PLANS], []
    for routed in routes:
        stages = ballasted_path(
            ship, routed, order.max_heel, order.tanks, lambda share: progress(0.6 * share)
        )
        planned = before_the_lift(ship, routed.with_path(stages))
        plans.append(PlannedLift(planned, evaluate(ship, planned)))
        if plans[-1].result.verdict != "fail":
            break
    return max(plans, key=lambda plan: severity(worst(plan.result.checks)))


def clear_routes(ship: Ship, condition: Condition, order: Order) -> list[Condition]:
    """One for each crane or pair that can do it, the least loaded first, without ballast yet.

    Raises InputError with each crane's reason if there is none.
    """
    _require_sense(ship, condition, order)
    found, reasons = [], dict[str, list[str]]()
    for cranes in _rigs(ship, order):
        try:
            found.append(_clear_route(ship, _rigged(condition, order, cranes), order, cranes))
        except _CannotLift as reason:
            reasons.setdefault(str(reason), []).append(" and ".join(c.id for c in cranes))
    if not found:
        why = ". ".join(f"{', '.join(rigs)}: {reason}" for reason, rigs in reasons.items())
        raise InputError(f"this lift cannot be made. {why}.")
    return sorted(found, key=lambda routed: _share_of_chart(ship, routed))


class _CannotLift(Exception):
    """Why one crane, or one pair, cannot do it."""


def _require_sense(ship: Ship, condition: Condition, order: Order) -> None:
    piece, target = order.piece, order.target
    if isinstance(order.source, Quay):
        if not order.mass:
            raise InputError("give the load's mass, in t", place="load")
        if isinstance(target, Quay):
            raise InputError("the load is on the quay already; choose a place aboard", place="to")
        if piece.name.casefold() in (item.name.casefold() for item in condition.weight):
            raise InputError(f"{piece.name} is aboard already; give another name", place="name")
    elif order.mass is not None:
        raise InputError(f"the mass of {order.source} is known; leave this out", place="load")
    for end in (order.source, target):
        if isinstance(end, Quay) and end.off < piece.breadth / 2:
            raise InputError(
                f"the load would overlap her side; give more than {piece.breadth / 2:g} m",
                place="off",
            )
    if order.arm and order.arm > piece.length / 2:
        raise InputError("the lifting points lie beyond the load's ends; correct it", place="arm")
    if isinstance(target, Spot) and not target.holds(piece.length, piece.breadth):
        raise InputError(
            f"a load of {piece.length:g} × {piece.breadth:g} m does not fit in "
            f"{place_words(ship, target)}; choose a place further from the edge",
            place="to",
        )
    if isinstance(target, Spot) and (taken := _loaded_hold_at(ship, condition, target, piece)):
        raise InputError(
            f"{taken} is not empty, so the height of the landing is not known; "
            "choose an empty hold",
            place="to",
        )


def _loaded_hold_at(ship: Ship, condition: Condition, spot: Spot, piece: Piece) -> str | None:
    """A hold with contents in which the load would stand, or through which it would be lowered."""
    loaded = [id_ for id_, load in condition.holds.items() if load.mass]
    if spot.area.name in loaded:
        return spot.area.name
    for id_ in loaded if spot.area.floor < ship.data.particulars.depth else ():
        hold = ship.compartments[id_]
        (aft, fore), top = hold.ends, hold.floor + hold.height
        along = min(fore, spot.x + piece.length / 2) - max(aft, spot.x - piece.length / 2)
        if along > _TOUCHING and top - spot.area.floor > _TOUCHING:
            return id_
    return None


def _rigs(ship: Ship, order: Order) -> list[tuple[Crane, ...]]:
    cranes = sorted(ship.data.crane, key=lambda crane: crane.pivot[0])
    rigs: list[tuple[Crane, ...]] = list(combinations(cranes, 2 if order.arm else 1))
    if not rigs:
        raise InputError(f"this lift needs {'two cranes' if order.arm else 'a crane'} in her file")
    if order.crane:
        chosen = find_gear("crane", order.crane, cranes, "crane")
        return [rig for rig in rigs if any(crane is chosen for crane in rig)]
    return rigs


def _rigged(condition: Condition, order: Order, cranes: Sequence[Crane]) -> Condition:
    cargo = order.source if isinstance(order.source, str) else None
    own = {"load": order.mass, "cargo": cargo, "piece": order.piece}
    terms = (condition.lifting or ALONGSIDE).model_copy(update=own)
    area = None if cargo else order.piece.length * order.piece.height / len(cranes)
    lifts = tuple(
        Lift(
            crane=crane.id,
            arm=order.arm,
            rigging=order.rigging,
            windage_area=area,
            **dict(crane.stowed),
        )
        for crane in cranes
    )
    return condition.changed(lifting=terms, lift=lifts).with_path(())


def _clear_route(ship: Ship, rigged: Condition, order: Order, cranes: Sequence[Crane]) -> Condition:
    cargo, hooks = cargo_of(rigged), crane_hooks(hooks_of(ship, rigged))
    abreast = sum(crane.pivot[0] for crane in cranes) / len(cranes)

    def over(place: Place | str, end: str) -> list[BoomPosition]:
        if isinstance(place, str):
            assert cargo is not None
            x, y = cargo.lcg, cargo.tcg
        elif isinstance(place, Quay):
            x, y = abreast if place.x is None else place.x, place.y(ship)
        else:
            x, y = place.x, place.y
        offsets = (-order.arm, order.arm) if order.arm else (0.0,)
        return [
            _within_chart(hook.gear, position_over(hook.gear, x + offset, y), hook.mass, end)
            for hook, offset in zip(hooks, offsets, strict=True)
        ]

    start, end = over(order.source, "pick-up"), over(order.target, "set-down")
    vcg = None
    if isinstance(order.target, Spot):
        vcg = round(order.target.area.floor + order.piece.height / 2, 3)
        if cargo and math.dist((cargo.lcg, cargo.tcg), (order.target.x, order.target.y)) <= 2:
            raise InputError(f"{cargo.name} is there already; choose another place", place="to")
    misses: list[Check] = []
    for long_way, via in _ways(cranes, start, end, hooks[0].mass):
        routed = route(ship, rigged, start, end, vcg, long_way, via)
        stops = waypoints_of(ship, routed, hooks)
        # Trying every route in vain would take seconds.
        gap = None if misses else gap_at_rest(ship, routed, stops, _LIKELY_HEEL)
        if gap and gap.width < (least := ship.data.lifting.clearance) - _ROUNDING:
            raise _CannotLift(f"no route leaves {least:g} m between {gap.words}")
        checks = clearance_checks(ship, routed, stops, _LIKELY_HEEL)
        if all(check.status == "pass" for check in checks):
            return routed
        misses.append(worst(checks))
    nearest = max(misses, key=severity)
    raise _CannotLift(f"no route leaves {nearest.limit:g} m between {nearest.detail}")


def _within_chart(crane: Crane, position: BoomPosition, mass: float, end: str) -> BoomPosition:
    at = BoomPosition(outreach=min(round(position.outreach, 2), 500), slew=round(position.slew, 2))
    least, most = crane.reach
    needs = f"the {end} is at an outreach of {at.outreach:.1f} m"
    if not least <= at.outreach <= most:
        raise _CannotLift(f"{needs}, and {crane.id} works from {least:g} to {most:g} m")
    if mass > (allowed := chart_load(crane, at.outreach) or 0.0):
        raise _CannotLift(f"{needs}, where {crane.id} lifts {allowed:.0f} t and not {mass:g} t")
    return at


def _ways(
    cranes: Sequence[Crane], start: list[BoomPosition], end: list[BoomPosition], mass: float
) -> Iterator[tuple[bool, list[list[BoomPosition]]]]:
    """The direct way first; then luffing to one outreach for the slew; then the long way round."""
    if len(cranes) > 1:
        yield False, []
        return
    (crane,), (first,), (last,) = cranes, start, end
    least, most = crane.reach
    others = [round(least + (most - least) * n / 6, 1) for n in range(1, 6)]
    others.sort(key=lambda outreach: abs(outreach - first.outreach))
    for long_way in (False, True):
        yield long_way, []
        for outreach in (*sorted((first.outreach, last.outreach)), *others):
            if mass <= (chart_load(crane, outreach) or 0.0):
                via = [[BoomPosition(outreach=outreach, slew=at.slew)] for at in (first, last)]
                yield long_way, via


def _share_of_chart(ship: Ship, routed: Condition) -> tuple[float, float]:
    """Of two cranes that are loaded alike, the one that reaches less far comes first."""
    hooks = [h for stop in waypoints_of(ship, routed, hooks_of(ship, routed)) for h in stop.hooks]
    shares = (h.mass / (chart_load(h.gear, h.position.outreach) or 1e-9) for h in hooks)
    return max(shares), max(hook.position.outreach for hook in hooks)
