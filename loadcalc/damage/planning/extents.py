"""How large a damage each rule supposes, and where in the ship."""

from dataclasses import dataclass
from typing import Literal

from loadcalc.model.damage import DamageRule
from loadcalc.model.errors import InputError, suggest

Standard = Literal[
    "anywhere", "but_engine_room_bulkheads", "between_bulkheads", "two_compartments", "holds"
]
STANDARD_WORDS: dict[Standard, str] = {
    "anywhere": "anywhere in her length",
    "but_engine_room_bulkheads": "anywhere, except at the bulkheads of an engine room aft",
    "between_bulkheads": "between main transverse bulkheads",
    "two_compartments": "in any two adjacent compartments, and in the engine room alone",
    "holds": "in any one hold that the side damage reaches",
}
# The severest comes first.
SHIP_TYPES: dict[DamageRule, tuple[str, ...]] = {
    "marpol": ("tanker",),
    "ibc": ("1", "2", "3"),
    "igc": ("1G", "2G", "2PG", "3G"),
    "load_line": ("B-100", "B-60", "A", "bulk"),
}
# The local side damage of the IGC Code, in the cargo area.
LOCAL_DEPTH = 0.76  # m


@dataclass(frozen=True)
class Extent:
    """In m. A side damage has no limit in height."""

    length: float
    breadth: float
    height: float = float("inf")


@dataclass(frozen=True)
class Placing:
    standard: Standard
    floods_engine_room: bool = True


def side_extent(length: float, breadth: float) -> Extent:
    return Extent(min(length ** (2 / 3) / 3, 14.5), min(breadth / 5, 11.5))


def bottom_extent(rule: DamageRule, length: float, breadth: float, forward: bool) -> Extent:
    """`forward` is the 0.3 L from the forward perpendicular."""
    longest = 14.5 if forward or rule == "igc" else 5.0
    return Extent(
        min(length ** (2 / 3) / 3, longest),
        min(breadth / 6, 10.0 if forward else 5.0),
        min(breadth / 15, 2.0 if rule == "igc" else 6.0),
    )


def raking_extent(length: float, breadth: float, deadweight: float) -> Extent | None:
    """Of an oil tanker, from the forward perpendicular, through the shell only."""
    if deadweight < 20_000:
        return None
    return Extent((0.6 if deadweight >= 75_000 else 0.4) * length, breadth / 3, 0.1)


def known_type(rule: DamageRule, given: str | None) -> str:
    types = {name.casefold().replace("-", ""): name for name in SHIP_TYPES[rule]}
    if given is None:
        return SHIP_TYPES[rule][0]
    if (found := types.get(given.strip().casefold().replace("-", ""))) is None:
        problem = (
            f"{given} is not a ship type of these criteria; {suggest(given, SHIP_TYPES[rule])}"
        )
        raise InputError(problem, place="--type")
    return found


def placing(rule: DamageRule, ship_type: str, length: float) -> Placing:
    """MARPOL I/28.1, IBC Code 2.8, IGC Code 2.6, Load Line 27 and SOLAS XII/4."""
    if ship_type == "bulk":
        return Placing("holds")
    if rule == "load_line":
        two = ship_type == "B-100"
        return Placing("two_compartments" if two else "between_bulkheads", length > 150)
    if ship_type in ("2PG", "3G"):
        return Placing("between_bulkheads", ship_type == "2PG" or length >= 80)
    anywhere_over = {"1": 0, "1G": 0, "2": 150, "2G": 150}.get(ship_type, 225)
    if length > anywhere_over:
        return Placing("anywhere")
    if ship_type == "tanker" and length <= 150:
        return Placing("between_bulkheads", floods_engine_room=False)
    return Placing("but_engine_room_bulkheads", ship_type != "3" or length >= 125)
