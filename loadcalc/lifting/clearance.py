"""The least gap between load or boom and anything else, along a lift's path."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from loadcalc.lifting.booms import turn_between
from loadcalc.lifting.legs import PathLeg
from loadcalc.lifting.obstacles import (
    Block,
    boom_radius,
    cargo_block,
    deck,
    hatch_cargo,
    idle_booms,
    other_weights,
    structure,
)
from loadcalc.lifting.path import Waypoint, is_rigid
from loadcalc.lifting.resting import load_centre
from loadcalc.lifting.result import PathResult
from loadcalc.model.check import Check, Criterion, Findings, not_covered
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.lifting import Piece
from loadcalc.ship import Ship

CLEAR_OF_SHIP = Criterion(
    "lift.clear_of_ship",
    "Clear of the ship's structure",
    "The ship's lifting clearance",
    "m",
    "the least gap between load or boom and an obstacle ≥ clearance",
    category="stowage",
    loaded_up_to=True,
    depends_on=("path",),
)
CLEAR_OF_CARGO = replace(
    CLEAR_OF_SHIP,
    id="lift.clear_of_cargo",
    title="Clear of cargo",
    formula="the least gap between load or boom and a weight or hatch cargo ≥ clearance",
)
CARRIED_AT = "underside of the load above the baseline while it moves, m"
_STEP = 0.2  # m that a boom's tip moves between two looks
# What ends this near to a load's underside is what it stands on.
_SEATED = 0.02  # m
# A long weight list is taken in parts, to bound the memory.
_AT_ONCE = 200
_NEARBY = 10.0  # m
_FAR = 25.0  # m, which is more than any clearance
_SHIP_KEYS = tuple(f"ship.lifting.{key}" for key in ("obstacle", "clearance", "landing_area"))


@dataclass(frozen=True, order=True)
class Gap:
    """In m; negative where two things overlap."""

    width: float
    words: str


def clearance_findings(
    ship: Ship, condition: Condition, stops: Sequence[Waypoint], path: PathResult | None
) -> Findings:
    unchecked = sum((not_covered(*gap) for gap in _unchecked(ship, condition, stops)), Findings())
    if not (path and condition.lifting and condition.lifting.piece):
        return unchecked
    hanging = (abs(p.heel_deg or 0.0) for p in path.points if p.hoisted_percent == 100)
    checks = clearance_checks(ship, condition, stops, max(hanging, default=0.0))
    return Findings(checks, tuple(unchecked_clearances(ship, condition, stops))) + unchecked


def unchecked_clearances(ship: Ship, condition: Condition, stops: Sequence[Waypoint]) -> list[str]:
    return [
        f"{what} was not checked. {why}" for what, why, *_ in _unchecked(ship, condition, stops)
    ]


def clearance_checks(
    ship: Ship, condition: Condition, stops: Sequence[Waypoint], heel: float = 0.0
) -> tuple[Check, ...]:
    """`heel`, in degrees, is the greatest while the load hangs. It swings the load either way."""
    assert condition.lifting and condition.lifting.piece
    piece = condition.lifting.piece
    looks, least = list(_looks(stops, is_rigid(condition))), ship.data.lifting.clearance
    way = _Way(looks, stops, piece, math.tan(math.radians(heel)), least)
    cargo = _cargo(ship, condition)
    gaps = {CLEAR_OF_CARGO: list(way.gaps(cargo))}
    if fixed := structure(ship):
        fixed += idle_booms(ship, [hook.gear.id for hook in stops[0].hooks])
        gaps[CLEAR_OF_SHIP] = [*way.gaps(fixed), *way.hanging(list(deck(ship)))]
        gaps[CLEAR_OF_SHIP] += way.in_hatchways(ship)
    passed = [*cargo, *fixed, *deck(ship)]
    inputs = {"heel with the load hanging, °": heel, CARRIED_AT: way.carrying_height(passed)}
    return tuple(
        criterion.at_least(min(found).width, least, inputs, min(found).words)
        for criterion, found in gaps.items()
        if found
    )


def gap_at_rest(
    ship: Ship, condition: Condition, stops: Sequence[Waypoint], heel: float
) -> Gap | None:
    """The least where the load is picked up or set down aboard. No route can make it wider."""
    assert condition.lifting and condition.lifting.piece
    lean, least = math.tan(math.radians(heel)), ship.data.lifting.clearance
    way = _Way(stops, stops, condition.lifting.piece, lean, least)
    return min(way.lowered([*_cargo(ship, condition), *structure(ship)]), default=None)


def _cargo(ship: Ship, condition: Condition) -> list[Block]:
    weights = (cargo_block(ship, item) for item in other_weights(condition))
    return [*weights, *hatch_cargo(ship, condition)]


def _unchecked(
    ship: Ship, condition: Condition, stops: Sequence[Waypoint]
) -> Iterator[tuple[str, ...]]:
    """What, why, and the keys."""
    terms, choices = condition.lifting, ship.data.lifting
    if not (terms and terms.piece and terms.stage):
        why = "It needs a path, and the size of the load in [lifting.piece]."
        keys = (*_SHIP_KEYS, "condition.lifting.piece", "condition.weight.breadth")
        yield "Clearance of load and boom", why, *keys
        return
    if not choices.obstacle:
        why = "The ship's file has no [[lifting.obstacle]]."
        yield "Clearance of deckhouses, masts and hatchways", why, *_SHIP_KEYS
    elif not choices.landing_area:
        why = "The ship's file has no [[lifting.landing_area]]."
        yield "Clearance of hatchways and coamings", why, "ship.lifting.landing_area"
    if names := list(_of_unknown_height(ship, condition, stops, terms.piece)):
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        why = f"No top (z_top) is given for {'; '.join(names[:3])}{more}."
        yield "Clearance above the centre of some weights", why
    if any(load.mass for load in condition.holds.values()):
        why = "Only weights and hatch cargo have a size."
        yield "Clearance of cargo entered by hold", why


def _of_unknown_height(
    ship: Ship, condition: Condition, stops: Sequence[Waypoint], piece: Piece
) -> Iterator[str]:
    """The weights without a top that lie along the lift, but not those deep under it."""
    xs = [x for stop in stops for h in stop.hooks for x in (h.point[0], h.gear.pivot[0])]
    # The tip bulges between two stages, and a weight without an extent has some length.
    beyond = piece.length / 2 + ship.data.lifting.clearance + _NEARBY
    undersides = [stop.resting.vcg - piece.height / 2 for stop in stops if stop.resting]
    lowest = min([ship.data.particulars.depth, *undersides])
    for item in other_weights(condition):
        block = cargo_block(ship, item)
        along = block.high[0] > min(xs) - beyond and block.low[0] < max(xs) + beyond
        if item.z_top is None and along and 2 * item.vcg > lowest:
            yield item.name


def _looks(stops: Sequence[Waypoint], rigid: bool) -> Iterator[Waypoint]:
    """The booms move first, with the hook as it was."""
    yield from stops
    for start, end in pairwise(stops):
        travel = max(
            abs(a.position.outreach - b.position.outreach)
            + max(a.position.outreach, b.position.outreach)
            * math.radians(abs(turn_between(a.position.slew, b.position.slew)))
            for a, b in zip(start.hooks, end.hooks, strict=True)
        )
        moved = replace(start, hooks=end.hooks, name=end.name)
        leg, count = PathLeg(start, moved, rigid and start.hoisted > 0), math.ceil(travel / _STEP)
        yield from (replace(leg.at(n / count), name=end.name) for n in range(1, count + 1))


@dataclass(frozen=True)
class _Way:
    """`lean` is the tangent of the heel."""

    looks: Sequence[Waypoint]
    stops: Sequence[Waypoint]
    piece: Piece
    lean: float
    clearance: float

    def gaps(self, blocks: Sequence[Block]) -> Iterator[Gap]:
        for first in range(0, len(blocks), _AT_ONCE):
            part = blocks[first : first + _AT_ONCE]
            yield from (*self.hanging(part), *self.lowered(part), *self._of_booms(part))

    def hanging(self, blocks: Sequence[Block]) -> Iterator[Gap]:
        """Hoisted as high as it goes, the load must pass beside a block or over it."""
        if not (looks := [look for look in self.looks if look.hoisted]):
            return
        tops = np.array([block.high[2] for block in blocks])
        under = np.array([[self._highest_top(look) - self.piece.height] for look in looks])
        gaps = np.maximum(self._beside(looks, blocks, np.maximum(tops, 0.0)), under - tops)
        at, block = np.unravel_index(gaps.argmin(), gaps.shape)
        yield Gap(float(gaps.min()), f"the load and {blocks[block].name}, at {looks[at].name}")

    def carrying_height(self, blocks: Sequence[Block]) -> float:
        """What clears everything that the load passes over."""
        looks, tops = [look for look in self.looks if look.hoisted], [0.0]
        for first in range(0, len(blocks) if looks else 0, _AT_ONCE):
            part = blocks[first : first + _AT_ONCE]
            levels = np.array([block.high[2] for block in part])
            tops += levels[self._beside(looks, part, levels).min(axis=0) < self.clearance].tolist()
        return max(tops) + self.clearance

    def in_hatchways(self, ship: Ship) -> Iterator[Gap]:
        depth, areas = ship.data.particulars.depth, ship.data.lifting.landing_area
        for stop, underside in self._rests():
            if underside >= depth - _SEATED or not areas:
                continue
            (x, y), swing = load_centre(stop.hooks), self.lean * (_tip(stop) - depth)
            rooms = [
                min(
                    min(x - area.x_aft, area.x_fwd - x) - self.piece.length / 2,
                    (area.breadth - self.piece.breadth) / 2 - abs(y - area.y) - swing,
                )
                for area in areas
                if area.floor <= underside + _SEATED
            ]
            words = "the load and the hatchway" if rooms else "the load is under every landing area"
            yield Gap(max(rooms, default=0.0), f"{words}, at {stop.name}")

    def _highest_top(self, look: Waypoint) -> float:
        """The slings limit how high the load goes, and so does its own boom when that is steep."""
        tops = []
        for hook in look.hooks:
            crane, tip, slew = hook.gear, hook.point[2], math.radians(hook.position.slew)
            # A hook of a pair stands off the load's centre, so the whole length may face its boom.
            along = self.piece.length / (2 if len(look.hooks) == 1 else 1)
            room = boom_radius(crane) + self.clearance
            reach = min(
                (along + room) / max(abs(math.cos(slew)), 1e-9),
                (self.piece.breadth / 2 + room) / max(abs(math.sin(slew)), 1e-9),
            )
            share = min(reach / max(hook.position.outreach, 1e-9), 1.0)
            tops.append(tip - max(self.piece.sling_height, share * (tip - crane.pivot[2])))
        return min(tops)

    def _rests(self) -> Iterator[tuple[Waypoint, float]]:
        """Where the load lies aboard under the hooks, with the height of its underside."""
        for stop in self.stops:
            if (item := stop.resting) and math.dist(
                load_centre(stop.hooks), (item.lcg, item.tcg)
            ) <= max(self.piece.breadth, 2.0):
                top = item.vcg + self.piece.height / 2 if item.z_top is None else item.z_top
                yield stop, top - self.piece.height

    def lowered(self, blocks: Sequence[Block]) -> Iterator[Gap]:
        """Straight up from its place, or down to it, past all that stands higher."""
        for stop, underside in self._rests():
            if higher := [block for block in blocks if block.high[2] > underside + _SEATED]:
                gaps = self._beside([stop], higher, np.full(len(higher), underside))[0]
                name = higher[int(gaps.argmin())].name
                yield Gap(float(gaps.min()), f"the load and {name}, at {stop.name}")

    def _beside(self, looks: Sequence[Waypoint], blocks: Sequence[Block], levels: Floats) -> Floats:
        """The gaps in plan, a row for each look, with the load swung as it is at `levels`."""
        centres = np.array([load_centre(look.hooks) for look in looks])[:, None]
        low, high = (np.array([getattr(b, end)[:2] for b in blocks]) for end in ("low", "high"))
        gaps = np.maximum(low - centres, centres - high)
        drops = np.maximum(np.array([[_tip(look)] for look in looks]) - levels, 0.0)
        along = gaps[..., 0] - self.piece.length / 2
        across = gaps[..., 1] - self.piece.breadth / 2 - self.lean * drops
        apart: Floats = np.maximum(along, across)
        return apart

    def _of_booms(self, blocks: Sequence[Block]) -> Iterator[Gap]:
        for index, hook in enumerate(self.stops[0].hooks):
            crane, pivot = hook.gear, np.array(hook.gear.pivot)
            tips = np.array([look.hooks[index].point for look in self.looks])
            shares = np.linspace(0, 1, 61)[:, None, None]
            points = pivot + shares * (tips - pivot)
            for block in blocks:
                # A boom stands on its own pedestal, and never dips under its pivot.
                if block.stands_at(*crane.pivot[:2]) or block.high[2] < pivot[2] - _FAR:
                    continue
                outside = np.maximum(np.maximum(block.low - points, points - block.high), 0.0)
                gaps = np.sqrt((outside**2).sum(axis=2).min(axis=0)) - boom_radius(crane)
                at = self.looks[int(gaps.argmin())].name
                yield Gap(float(gaps.min()), f"the boom of {crane.id} and {block.name}, at {at}")


def _tip(look: Waypoint) -> float:
    return min(hook.point[2] for hook in look.hooks)
