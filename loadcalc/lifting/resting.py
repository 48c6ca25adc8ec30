"""Where a load lies while it is off the hook."""

import math
from collections.abc import Sequence

from loadcalc.lifting.hooks import CraneHook, cargo_index
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import Piece
from loadcalc.ship import Ship

# Hooks this near to a piece's centre, in plan, stand over it.
_PLUMB = 2.0  # m


def cargo_of(condition: Condition) -> WeightItem | None:
    index = cargo_index(condition)
    return None if index is None else condition.weight[index]


def load_centre(hooks: Sequence[CraneHook]) -> tuple[float, float]:
    """In plan."""
    shares = [hook.load or 1e-9 for hook in hooks]
    x, y = (
        sum(share * hook.point[axis] for share, hook in zip(shares, hooks, strict=True))
        / sum(shares)
        for axis in (0, 1)
    )
    return x, y


def is_over(hooks: Sequence[CraneHook], piece: WeightItem) -> bool:
    return math.dist(load_centre(hooks), (piece.lcg, piece.tcg)) <= _PLUMB


def is_over_the_ship(ship: Ship, hooks: Sequence[CraneHook]) -> bool:
    (x, y), (aft, fore) = load_centre(hooks), ship.hull.ends
    return aft <= x <= fore and abs(y) <= ship.data.particulars.breadth / 2


def rested_under(
    ship: Ship, condition: Condition, hooks: Sequence[CraneHook], vcg: float | None, place: str
) -> WeightItem | None:
    """The load lying under these hooks; None where that is not aboard."""
    cargo = cargo_of(condition)
    if cargo and is_over(hooks, cargo):
        return cargo
    if not is_over_the_ship(ship, hooks):
        return None
    if vcg is None:
        raise InputError(
            "the load rests aboard here; add vcg, the height of its centre above the baseline",
            place=place,
        )
    x, y = load_centre(hooks)
    if cargo:
        return _moved(cargo, x, y, vcg)
    mass, area = sum(hook.load for hook in hooks), sum(hook.windage_area for hook in hooks)
    item = WeightItem(name="Load", mass=mass, lcg=x, tcg=y, vcg=vcg, windage_area=area or None)
    piece = condition.lifting.piece if condition.lifting else None
    return _sized(ship, item, piece) if piece else item


def _sized(ship: Ship, item: WeightItem, piece: Piece) -> WeightItem:
    """The piece's centre of gravity is taken at the middle of its box."""
    top, x = item.vcg + piece.height / 2, round(item.lcg, 2)
    size = {
        "name": piece.name,
        "group": "cargo",
        "lcg": x,
        "tcg": round(item.tcg, 2) + 0.0,
        "x_aft": round(x - piece.length / 2, 3),
        "x_fwd": round(x + piece.length / 2, 3),
        "breadth": piece.breadth,
        "z_top": top,
        "windage_area": item.windage_area if top > ship.data.particulars.depth else None,
    }
    return item.model_copy(update=size)


def _moved(cargo: WeightItem, x: float, y: float, z: float) -> WeightItem:
    changes = {"lcg": x, "tcg": y, "vcg": z}
    shifts = {"x_aft": x - cargo.lcg, "x_fwd": x - cargo.lcg, "z_top": z - cargo.vcg}
    for key, shift in shifts.items():
        if (value := getattr(cargo, key)) is not None:
            changes[key] = value + shift
    return cargo.model_copy(update=changes)
