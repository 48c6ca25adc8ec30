"""What stands in a lift's way, as boxes: the ship's structure, idle booms, and cargo."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from loadcalc.lifting.booms import along_boom
from loadcalc.lifting.hooks import cargo_index
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.constants import Vector
from loadcalc.model.lifting import Crane
from loadcalc.ship import Ship
from loadcalc.weighing.hatch_cargo import placed_cargo


@dataclass(frozen=True)
class Block:
    """A box between its `low` and `high` corners, in m."""

    name: str
    low: Vector
    high: Vector

    def stands_at(self, x: float, y: float) -> bool:
        return self.low[0] <= x <= self.high[0] and self.low[1] <= y <= self.high[1]


def boom_radius(crane: Crane) -> float:
    """A boom is taken to be as thick as a tenth of its length."""
    return crane.boom_length / 20


def structure(ship: Ship) -> list[Block]:
    return [
        Block(o.name, (o.box[0], o.box[2], o.box[4]), (o.box[1], o.box[3], o.box[5]))
        for o in ship.data.lifting.obstacle
    ]


def idle_booms(ship: Ship, working: Collection[str]) -> Iterator[Block]:
    """Each as a chain of cubes, where it is stowed."""
    for crane in ship.data.crane:
        r = boom_radius(crane)
        for distance in () if crane.id in working else np.linspace(0, crane.boom_length, 21):
            x, y, z = along_boom(crane, crane.stowed, float(distance))
            yield Block(f"the boom of {crane.id}", (x - r, y - r, z - r), (x + r, y + r, z + r))


def deck(ship: Ship) -> Iterator[Block]:
    """The hull up to her depth, and the landing areas that stand higher."""
    size, (aft, fore) = ship.data.particulars, ship.hull.ends
    yield Block("the deck", (aft, -size.breadth / 2, 0.0), (fore, size.breadth / 2, size.depth))
    for area in ship.data.lifting.landing_area:
        if area.floor > size.depth:
            near, far = area.y - area.breadth / 2, area.y + area.breadth / 2
            yield Block(area.name, (area.x_aft, near, 0.0), (area.x_fwd, far, area.floor))


def other_weights(condition: Condition) -> list[WeightItem]:
    lifted = cargo_index(condition)
    return [item for n, item in enumerate(condition.weight) if n != lifted and item.mass > 0]


def hatch_cargo(ship: Ship, condition: Condition) -> Iterator[Block]:
    for item in placed_cargo(ship, condition):
        (aft, fore), half = item.ends, item.breadth / 2
        if item.cargo.mass:
            low, high = (aft, item.y - half, -math.inf), (fore, item.y + half, item.top)
            yield Block(item.cargo.name, low, high)


def cargo_block(ship: Ship, item: WeightItem) -> Block:
    """Without a breadth it reaches from side to side; without a top, at least to its centre."""
    if item.x_aft is None or item.x_fwd is None:
        centre = (item.lcg, item.tcg, item.vcg)
        return Block(item.name, centre, centre)
    half = ship.data.particulars.breadth / 2
    sides = (-half, half)
    if item.breadth:
        sides = item.tcg - item.breadth / 2, item.tcg + item.breadth / 2
    name = item.name if item.breadth else f"{item.name} (no breadth is given)"
    top = item.vcg if item.z_top is None else item.z_top
    return Block(name, (item.x_aft, sides[0], -math.inf), (item.x_fwd, sides[1], top))
