"""The moves between a path's stops, and the condition at any point of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from loadcalc.lifting.booms import position_over, turn_between
from loadcalc.lifting.hooks import CraneHook, with_hooks
from loadcalc.lifting.path import Waypoint, is_rigid
from loadcalc.model.condition import Condition
from loadcalc.model.lifting import BoomPosition
from loadcalc.sampling.levels import just_above, just_under, level_events, passing
from loadcalc.sampling.sampler import Event, evenly
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

# The most that changes between two checked points, before doubtful stretches are looked into.
_SLEW_STEP = 15.0  # °
_LUFF_STEP = 4.0  # m
_HOIST_STEP = 0.5
_BALLAST_STEP = 0.25  # of a tank


@dataclass(frozen=True)
class PathLeg:
    """All that differs between two stops changes evenly. `straight` moves hooks in lines."""

    start: Waypoint
    end: Waypoint
    straight: bool

    def at(self, part: float) -> Waypoint:
        if part in (0, 1):
            return self.end if part else self.start
        start, end = self.start, self.end
        pairs = zip(start.hooks, end.hooks, strict=True)
        return Waypoint(
            f"{min(max(100 * part, 1), 99):.0f} % of the way to {end.name}",
            _between(start.hoisted, end.hoisted, part),
            tuple(replace(a, position=self._position(a, b, part)) for a, b in pairs),
            {id_: _between(mass, end.ballast[id_], part) for id_, mass in start.ballast.items()},
            start.resting or end.resting,
            end.stage,
        )

    def events(self, ship: Ship, condition: Condition) -> list[Event]:
        """Even steps, and wherever a moment, a chart or a free surface turns or jumps."""
        start, end, events = self.start, self.end, list[Event]()
        # The sampler sees a bend only where it has three points.
        steps = [2.0, abs(end.hoisted - start.hoisted) / _HOIST_STEP]
        if start.hoisted != end.hoisted:
            # The load catches the wind as it leaves its place, and until it has landed.
            events += passing(just_above(0.0), start.hoisted, end.hoisted)
            if start.resting or end.resting:
                events += passing(just_under(1.0), start.hoisted, end.hoisted)
        for id_, mass in start.ballast.items():
            entry = condition.tanks.get(id_)
            density = (entry and entry.density) or ship.tanks[id_].density or 1.0
            brim = density * ship.compartments[id_].capacity
            steps.append(abs(end.ballast[id_] - mass) / brim / _BALLAST_STEP)
            events += level_events(ship, id_, mass / brim, end.ballast[id_] / brim, liquid=True)
        for a, b in zip(start.hooks, end.hooks, strict=True):
            steps.append(abs(turn_between(a.position.slew, b.position.slew)) / _SLEW_STEP)
            steps.append(abs(b.position.outreach - a.position.outreach) / _LUFF_STEP)
            events += map(Event.at, _on_a_line(a, b) if self.straight else _corners(a, b))
        return events + evenly(math.ceil(max(steps) - 1e-9))

    def jumps_at(self, stop: Waypoint) -> bool:
        """Whether this is an end of the leg that has an event right beside it, across a jump."""
        if self.start.hoisted == self.end.hoisted:
            return False
        return stop.hoisted == 0 or (
            stop.hoisted == 1 and bool(self.start.resting or self.end.resting)
        )

    def _position(self, start: CraneHook, end: CraneHook, part: float) -> BoomPosition:
        a, b = start.position, end.position
        if a == b:
            return a
        if self.straight:
            x, y = (_between(start.point[axis], end.point[axis], part) for axis in (0, 1))
            return position_over(start.gear, x, y)
        slew = (a.slew + part * turn_between(a.slew, b.slew)) % 360
        return BoomPosition(outreach=_between(a.outreach, b.outreach, part), slew=slew)


def legs_of(loading: WeightSummary, stops: Sequence[Waypoint]) -> list[PathLeg]:
    """`loading` gives the ballast in a tank until the path first sets it."""
    at_first = {id_: loading.tanks[id_].mass for id_ in stops[-1].ballast}
    whole = [replace(stop, ballast={**at_first, **stop.ballast}) for stop in stops]
    way = whole[:1]
    for start, end in pairwise(whole):
        way += [*_halts(start, end), end]
    rigid = is_rigid(loading.condition)
    legs = [PathLeg(start, end, rigid and start.hoisted > 0) for start, end in pairwise(way)]
    return legs or [PathLeg(way[0], way[0], False)]


def condition_at(condition: Condition, stop: Waypoint) -> Condition:
    """The condition at one point of the path, without the path."""
    hooks = (
        replace(
            hook,
            load=stop.hoisted * hook.load,
            windage_area=hook.windage_area if stop.hoisted else 0.0,
        )
        for hook in stop.hooks
    )
    point = with_hooks(condition.unobserved(), hooks).with_tanks("mass", stop.ballast)
    if stop.resting is None or stop.hoisted == 1:
        return point
    left = {"mass": (1 - stop.hoisted) * stop.resting.mass}
    if stop.hoisted:
        # The hook has its side area already.
        left["windage_area"] = 0.0
    return point.changed(weight=(*point.weight, stop.resting.model_copy(update=left)))


def with_levels_held(loading: WeightSummary) -> Condition:
    """Its condition with soundings and ullages turned into volumes.

    A level was read at one heel and trim, and would mean other contents at another.
    """
    tanks = dict(loading.condition.tanks)
    for id_, entry in tanks.items():
        contents = loading.tanks[id_]
        trusted = all(check.status != "not_assessed" for check in contents.findings.checks)
        if entry.amount[0] in ("sounding", "ullage") and trusted:
            held = {"sounding": None, "ullage": None, "percent": contents.percent}
            tanks[id_] = entry.model_copy(update=held)
    return loading.condition.unobserved().changed(tanks=tanks)


def _halts(start: Waypoint, end: Waypoint) -> Iterator[Waypoint]:
    """Ballast goes across before load is taken, and comes back only after it is landed."""
    moves, pumps = start.hooks != end.hooks, start.ballast != end.ballast
    if end.hoisted > start.hoisted and (moves or pumps):
        hook = f"{100 * start.hoisted:.0f} % hoisted" if start.hoisted else "hook still empty"
        name = f"{end.name} ({'ballast across' if pumps else 'boom in place'}, {hook})"
        yield replace(end, name=name, hoisted=start.hoisted, resting=start.resting)
    elif end.hoisted < start.hoisted:
        if moves:
            name = f"{end.name} (load still on the hook)"
            yield replace(start, name=name, hooks=end.hooks, stage=end.stage)
        if pumps:
            hook = f"{100 * end.hoisted:.0f} % hoisted" if end.hoisted else "hook empty"
            name = f"{end.name} (ballast still across, {hook})"
            yield replace(end, name=name, ballast=start.ballast)


def _between(start: float, end: float, part: float) -> float:
    return start + part * (end - start)


def _corners(start: CraneHook, end: CraneHook) -> list[float]:
    """Where the boom is abeam or fore and aft, and where it passes a minimum in its chart."""
    a, b, parts = start.position, end.position, []
    if turn := turn_between(a.slew, b.slew):
        parts += [(quarter - a.slew % 360) / turn for quarter in range(-180, 541, 90)]
    if luff := b.outreach - a.outreach:
        parts += [(minimum - a.outreach) / luff for minimum in _chart_minima(start)]
    return parts


def _on_a_line(start: CraneHook, end: CraneHook) -> list[float]:
    """Where the hook is nearest to the pivot, and where it passes a minimum in its chart."""
    way = np.subtract(end.point, start.point)[:2]
    if not way.any():
        return []
    to_pivot = np.subtract(start.gear.pivot, start.point)[:2]
    nearest = float(to_pivot @ way / (way @ way))
    least = float(np.linalg.norm(to_pivot - nearest * way))
    beyond = [
        math.sqrt((minimum**2 - least**2) / (way @ way))
        for minimum in _chart_minima(start)
        if minimum > least
    ]
    return [nearest, *(nearest + side * part for part in beyond for side in (-1, 1))]


def _chart_minima(hook: CraneHook) -> list[float]:
    rows, loads = hook.gear.load_chart["outreach_m"], hook.gear.load_chart["swl_t"]
    return list(rows[1:-1][(loads[1:-1] <= loads[:-2]) & (loads[1:-1] < loads[2:])].tolist())
