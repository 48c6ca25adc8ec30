"""A lift's path from where the load is to where it goes, with counter-ballast at each stage."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from loadcalc.lifting.booms import position_over, require_reach, turn_between
from loadcalc.lifting.hooks import CraneHook, crane_hooks, hooks_of
from loadcalc.lifting.legs import PathLeg, condition_at
from loadcalc.lifting.path import Waypoint, is_rigid, waypoints_of
from loadcalc.lifting.planning.counter_ballast import counter_ballast, heel_bound
from loadcalc.lifting.planning.point import LiftPoint, Progress, no_progress, reporting
from loadcalc.lifting.resting import cargo_of
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import BoomPosition, Stage
from loadcalc.ship import Ship
from loadcalc.weighing.weigh import weigh

Positions = Sequence[BoomPosition]
# Ballast runs evenly between stages, so they stand close enough for it to follow the boom.
_SLEW_A_STAGE = 30.0  # °
_TRAVEL_A_STAGE = 15.0  # m
_MOST_HOISTS = 12
# One step of hoisting heels her by at most this share of the bound.
_SWING = 0.8


def over_the_cargo(ship: Ship, condition: Condition) -> list[BoomPosition] | None:
    """Where the booms stand over the cargo's place. Between two hooks it lies fore and aft."""
    cargo, hooks = cargo_of(condition), crane_hooks(hooks_of(ship, condition))
    if cargo is None or not (len(hooks) == 1 or is_rigid(condition)):
        return None
    offsets = [0.0]
    if len(hooks) == 2:
        way = 1 if hooks[0].gear.pivot[0] > hooks[1].gear.pivot[0] else -1
        first, second = (lift.arm or 0.0 for lift in condition.lift)
        offsets = [way * first, -way * second]
    return [
        _rounded(position_over(hook.gear, cargo.lcg + offset, cargo.tcg))
        for hook, offset in zip(hooks, offsets, strict=True)
    ]


def route(
    ship: Ship,
    condition: Condition,
    pick_up: Positions = (),
    set_down: Positions = (),
    vcg: float | None = None,
    long_way: bool = False,
    via: Sequence[Positions] = (),
) -> Condition:
    """The condition with a new path that has no ballast yet. Raises InputError.

    Positions are one for each [[lift]]. An end that is not given is over the cargo's place, or
    else where the booms are now. `vcg` is the load's where it rests aboard, off that place.
    The load passes each of `via` on its way.
    """
    condition = condition.with_path(())
    point = LiftPoint.of(ship, condition)
    point.crane_hook()
    hooks = crane_hooks(point.hooks)
    now, stowage = [hook.position for hook in hooks], over_the_cargo(ship, condition)
    start = _at(hooks, pick_up or stowage or now, "pick-up")
    end = _at(hooks, set_down or (stowage if pick_up else None) or now, "set-down")
    corners = (start, *(_at(hooks, positions, "via") for positions in via), end)
    way = [s for a, b in pairwise(corners) for s in _way(a, b, is_rigid(condition), long_way)]
    routed = condition.with_path(
        (
            Stage(name="Pick up", hoisted=0, booms=_booms(start), vcg=vcg),
            Stage(name="Hoist", hoisted=100),
            *(stage.model_copy(update={"name": f"Slew {n}"}) for n, stage in enumerate(way, 1)),
            Stage(name="Set down", hoisted=0, vcg=vcg),
        )
    )
    _stops(ship, routed)
    return routed


def ballasted_path(
    ship: Ship,
    routed: Condition,
    max_heel: float | None = None,
    tank_ids: Sequence[str] = (),
    progress: Progress = no_progress,
) -> tuple[Stage, ...]:
    """The stages of a `route` with counter-ballast, and its hoist and set-down in steps.

    The path is the best that was found: it is yet to be evaluated, and may fail.
    """
    assert routed.lifting is not None
    point = LiftPoint.of(ship, routed)
    held, bound = routed.changed(tanks=point.aboard.tanks), heel_bound(point, max_heel)
    stops, (pick_up, hoist, *way, set_down) = _stops(ship, held), routed.lifting.stage
    stages = (
        pick_up,
        *_in_steps(hoist, _hoists(ship, held, stops[0], bound)),
        *way,
        *_in_steps(set_down, _hoists(ship, held, stops[-1], bound)),
    )
    return _ballasted(ship, held.with_path(stages), bound, tank_ids, progress)


def before_the_lift(ship: Ship, planned: Condition) -> Condition:
    """With the hook empty at the path's first stage, and the tanks as they are.

    If the path begins with other ballast, a stage is put before it, so that the pumping is checked.
    """
    assert planned.lifting is not None
    stages, start = planned.lifting.stage, _stops(ship, planned)[0]
    tanks = weigh(ship, LiftPoint.of(ship, planned).condition).tanks
    now = {id_: round(tanks[id_].mass, 1) for id_ in start.ballast}
    if now != start.ballast:
        stages = (stages[0].model_copy(update={"name": "Start", "ballast": now}), *stages)
    pairs = zip(planned.lift, start.hooks, strict=True)
    return planned.changed(
        lifting=planned.lifting.model_copy(update={"stage": stages, "hook_empty": True}),
        lift=tuple(lift.model_copy(update=dict(hook.position)) for lift, hook in pairs),
    )


def _stops(ship: Ship, condition: Condition) -> tuple[Waypoint, ...]:
    return waypoints_of(ship, condition, hooks_of(ship, condition))


def _rounded(position: BoomPosition) -> BoomPosition:
    return BoomPosition(outreach=round(position.outreach, 2), slew=round(position.slew, 1) % 360)


def _booms(hooks: Sequence[CraneHook]) -> dict[str, BoomPosition]:
    return {hook.gear.id: hook.position for hook in hooks}


def _at(hooks: Sequence[CraneHook], positions: Positions, place: str) -> tuple[CraneHook, ...]:
    if len(positions) != len(hooks):
        cranes = ", ".join(hook.gear.id for hook in hooks)
        raise InputError(f"give one position for each crane, in this order: {cranes}", place=place)
    for hook, position in zip(hooks, positions, strict=True):
        require_reach(hook.gear, position.outreach, place)
    return tuple(replace(hook, position=at) for hook, at in zip(hooks, positions, strict=True))


def _way(
    start: tuple[CraneHook, ...], end: tuple[CraneHook, ...], rigid: bool, long_way: bool
) -> list[Stage]:
    if start == end:
        return []
    pairs = [(a.position, b.position) for a, b in zip(start, end, strict=True)]
    turns = [turn_between(a.slew, b.slew) for a, b in pairs]
    if long_way:
        turns = [turn - math.copysign(360, turn) if turn else 0.0 for turn in turns]
    count = max(math.ceil(max(map(abs, turns)) / _SLEW_A_STAGE), 1)
    if rigid:
        travel = max(math.dist(a.point[:2], b.point[:2]) for a, b in zip(start, end, strict=True))
        count = max(math.ceil(travel / _TRAVEL_A_STAGE), 1)
    leg, stages = PathLeg(Waypoint("", 1, start, {}), Waypoint("", 1, end, {}), rigid), []
    for step in range(1, count):
        booms = _booms(leg.at(step / count).hooks)
        for id_, (first, _), turn in zip(list(booms), pairs, turns, strict=True):
            slew = booms[id_].slew if rigid else first.slew + turn * step / count
            booms[id_] = _rounded(booms[id_].model_copy(update={"slew": slew}))
        stages.append(Stage(hoisted=100, booms=booms))
    return [*stages, Stage(hoisted=100, booms=_booms(end))]


def _hoists(ship: Ship, condition: Condition, stop: Waypoint, bound: float) -> int:
    """In how many steps to take or land the load, ballast first, to stay within the bound."""
    off, on = (condition_at(condition, replace(stop, hoisted=share)) for share in (0.0, 1.0))
    before, after = weigh(ship, off), weigh(ship, on)
    moment = after.displacement * after.centre[1] - before.displacement * before.centre[1]
    stability = LiftPoint.of(ship, on).with_load(0.0).evaluated().stability
    if stability is None:
        return 1
    gm = max(stability.gm_m - max(after.centre[2] - before.centre[2], 0.0), 0.05)
    swing = math.degrees(math.atan(abs(moment) / (before.displacement * gm)))
    return min(max(math.ceil(swing / (_SWING * bound)), 1), _MOST_HOISTS)


def _in_steps(last: Stage, count: int) -> list[Stage]:
    shares = [round(100 * step / count) for step in range(1, count)]
    steps = [
        last.model_copy(
            update={
                "name": f"{last.name} {share} %",
                "hoisted": float(share if last.hoisted else 100 - share),
            }
        )
        for share in shares
    ]
    return [*steps, last]


def _ballasted(
    ship: Ship, condition: Condition, bound: float, tank_ids: Sequence[str], progress: Progress
) -> tuple[Stage, ...]:
    assert condition.lifting is not None
    masses: dict[str, float] = {}
    at_first: dict[str, float] = {}
    stages = []
    pairs = list(zip(condition.lifting.stage, _stops(ship, condition), strict=True))
    for stage, stop in reporting(pairs, progress):
        point = LiftPoint.of(ship, condition_at(condition, replace(stop, ballast=masses)))
        found = counter_ballast(point, bound, tank_ids, upright=True)
        masses, at_first = {**masses, **found.ballast_t}, {**found.before_t, **at_first}
        stages.append(stage.model_copy(update={"ballast": found.ballast_t}))
    # The first stage names every tank, so that the path does not hang on the present levels.
    first = {**{id_: round(mass, 1) for id_, mass in at_first.items()}, **stages[0].ballast}
    return stages[0].model_copy(update={"ballast": first}), *stages[1:]
