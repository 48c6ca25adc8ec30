"""The lift from above, with its map, and from astern, with its heel."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import TYPE_CHECKING

import numpy as np

from loadcalc.lifting.booms import boom_tip
from loadcalc.lifting.legs import PathLeg
from loadcalc.lifting.obstacles import Block, cargo_block, hatch_cargo, structure
from loadcalc.lifting.path import Waypoint, is_rigid
from loadcalc.lifting.resting import load_centre
from loadcalc.lifting.result import LiftingResult
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Vector
from loadcalc.model.lifting import BoomPosition, Crane, LandingArea
from loadcalc.model.words import heel_words
from loadcalc.report.blocks import Drawing, Shape
from loadcalc.result import Result
from loadcalc.ship import Ship

if TYPE_CHECKING:
    from loadcalc.lifting.planning.safe_map import SafeMap

Point = tuple[float, float]
_MAP_ROLES = {"pass": "safe", "incomplete": "not assessed", "fail": "unsafe"}


def plan_view(
    ship: Ship,
    lift: LiftingResult | None,
    safe_map: "SafeMap | None" = None,
    shaded: Collection[str] = tuple(_MAP_ROLES),
) -> Drawing:
    """Bow to the right, and so port upwards. `shaded` are the verdicts of the map to draw."""
    deck, cranes = deck_outline(ship), {crane.id: crane for crane in ship.data.crane}
    shapes = [Shape(deck, "hull")]
    if safe_map:
        shapes += [*_map_shapes(cranes[safe_map.crane], safe_map, shaded), Shape(deck, "space")]
    shapes += [replace(_seen_from_above(block, "space"), label="") for block in structure(ship)]
    if lift and lift.path:
        for index, boom in enumerate(lift.path.points[0].booms):
            positions = (point.booms[index] for point in lift.path.points)
            track = (_under(cranes[boom.crane], at.slew_deg, at.outreach_m) for at in positions)
            shapes.append(Shape(_there_and_back(track), "space"))
    for id_, pivot, tip, working in _booms(ship, lift):
        shapes.append(Shape((pivot[:2], tip[:2]), "line" if working else "space"))
        shapes.append(Shape((pivot[:2],), "line", id_))
    shapes += [_load(hook.x_m, hook.y_m) for hook in (lift.hooks if lift else ())]
    return Drawing("From above, bow to the right", tuple(shapes))


def deck_plan(
    ship: Ship,
    condition: Condition,
    stops: Sequence[Waypoint] = (),
    area: LandingArea | None = None,
) -> Drawing:
    """Structure, and the cargo above this area's floor or the deck; with the way of a load."""
    floor = area.floor if area else ship.data.particulars.depth
    shapes = [Shape(deck_outline(ship), "hull")]
    if area:
        middle, length = (area.x_aft + area.x_fwd) / 2, area.x_fwd - area.x_aft
        shapes.append(Shape(footprint(middle, area.y, length, area.breadth), "space"))
    cargo = [cargo_block(ship, item) for item in condition.weight if item.mass > 0]
    cargo += hatch_cargo(ship, condition)
    shapes += [_seen_from_above(block, "cargo") for block in cargo if block.high[2] > floor]
    shapes += [_seen_from_above(block, "structure") for block in structure(ship)]
    if stops:
        shapes += _way_of_the_load(condition, stops)
    shapes += [Shape((crane.pivot[:2],), "line", crane.id) for crane in ship.data.crane]
    return Drawing("From above, bow to the right", tuple(shapes))


def footprint(x: float, y: float, length: float, breadth: float) -> tuple[Point, ...]:
    corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return tuple((x + along * length / 2, y + across * breadth / 2) for along, across in corners)


def _seen_from_above(block: Block, role: str) -> Shape:
    (aft, near, _), (fore, far, _) = block.low, block.high
    return Shape(((aft, near), (fore, near), (fore, far), (aft, far)), role, block.name)


def _way_of_the_load(condition: Condition, stops: Sequence[Waypoint]) -> Iterator[Shape]:
    piece = condition.lifting.piece if condition.lifting else None
    size = (piece.length, piece.breadth) if piece else (2.0, 2.0)
    yield Shape(footprint(*load_centre(stops[0].hooks), *size), "space")
    yield Shape(footprint(*load_centre(stops[-1].hooks), *size), "load")
    booms = [replace(stop, ballast={}) for stop in stops]
    legs = (PathLeg(start, end, is_rigid(condition)) for start, end in pairwise(booms))
    yield Shape(tuple(load_centre(leg.at(n / 6).hooks) for leg in legs for n in range(7)), "line")


def stern_view(ship: Ship, result: Result) -> Drawing | None:
    """The sea is level and the ship heels. Starboard is to the right."""
    if not (result.floating and (heel := result.floating.heel_deg) is not None):
        return None
    size, draft = ship.data.particulars, result.floating.draft_mid_m
    sin, cos, half = math.sin(math.radians(heel)), math.cos(math.radians(heel)), size.breadth / 2

    def seen(y: float, z: float) -> Point:
        return -y * cos + (z - draft) * sin, y * sin + (z - draft) * cos

    corners = ((half, 0.0), (-half, 0.0), (-half, size.depth), (half, size.depth))
    shapes = [Shape(tuple(seen(*corner) for corner in corners), "hull")]
    for _, (_, y, z), tip, working in _booms(ship, result.lifting):
        if working:
            shapes.append(Shape((seen(y, size.depth), seen(y, z), seen(*tip[1:])), "line"))
    for hook in result.lifting.hooks if result.lifting else ():
        across, top = seen(hook.y_m, hook.z_m)
        hangs = min(top, size.depth - draft + 6)
        shapes += [Shape(((across, top), (across, hangs)), "line"), _load(across, hangs)]
    reach = max(abs(x) for shape in shapes for x, _ in shape.points) + 3
    bed = min(z for _, z in shapes[0].points) - 1
    sea = ((-reach, 0.0), (reach, 0.0))
    water = [Shape((*sea, (reach, bed), (-reach, bed)), "water"), Shape(sea, "waterline")]
    return Drawing(f"From astern: {heel_words(heel)}", (water[0], *shapes, water[1]))


def deck_outline(ship: Ship) -> tuple[Point, ...]:
    """Her deck edge, or else her length and breadth."""
    edge = [(x, y) for x, y, _ in ship.data.hull.deck_edge]
    port, starboard = sorted(p for p in edge if p[1] >= 0), sorted(p for p in edge if p[1] < 0)
    if min(len(port), len(starboard)) >= 2:
        return (*port, *reversed(starboard))
    (aft, fore), half = ship.hull.ends, ship.data.particulars.breadth / 2
    return (aft, half), (fore, half), (fore, -half), (aft, -half)


def _booms(ship: Ship, lift: LiftingResult | None) -> Iterator[tuple[str, Vector, Vector, bool]]:
    """Each crane's id, pivot and tip, and whether it lifts."""
    tips = {hook.id: (hook.x_m, hook.y_m, hook.z_m) for hook in (lift.hooks if lift else ())}
    for crane in ship.data.crane:
        tip = tips.get(crane.id) or boom_tip(crane, crane.stowed)
        yield crane.id, crane.pivot, tip, crane.id in tips


def _load(x: float, y: float) -> Shape:
    return Shape(tuple((x + dx, y + dy) for dx, dy in ((-2, 0), (0, 2), (2, 0), (0, -2))), "load")


def _under(crane: Crane, slew: float, outreach: float) -> Point:
    return boom_tip(crane, BoomPosition.model_construct(outreach=outreach, slew=slew))[:2]


def _there_and_back(points: Iterable[Point]) -> tuple[Point, ...]:
    """An outline that closes on itself, and so draws as a line."""
    way = tuple(points)
    return way + way[::-1]


def _map_shapes(crane: Crane, safe_map: "SafeMap", shaded: Collection[str]) -> Iterator[Shape]:
    """The ground between four checked positions takes the worst of their verdicts."""
    order = list(_MAP_ROLES)
    grades = np.array([[order.index(cell.verdict) for cell in row] for row in safe_map.cells])
    grades = np.maximum(grades, np.roll(grades, -1, axis=0))
    slews = (*safe_map.slews_deg, 360.0)
    for ring, (inner, outer) in enumerate(pairwise(safe_map.outreaches_m)):
        first = 0
        for grade, run in groupby(grades[:, ring : ring + 2].max(axis=1).tolist()):
            last = first + len(list(run))
            arc = np.linspace(slews[first], slews[last], 2 * (last - first) + 1).tolist()
            outline = [_under(crane, slew, inner) for slew in arc]
            outline += [_under(crane, slew, outer) for slew in reversed(arc)]
            if order[grade] in shaded:
                yield Shape(tuple(outline), _MAP_ROLES[order[grade]])
            first = last
