"""Where a lift begins and ends: the quay, or a place on deck or in a hold."""

from dataclasses import dataclass

from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.lifting import LandingArea
from loadcalc.ship import Ship

# A landing area may be missed by this much, as typed figures are rounded.
_ROUNDED = 0.01  # m


@dataclass(frozen=True)
class Quay:
    """`off` is from her side to the load's centre, in m. Without `x`, it is abreast the crane."""

    side: Side
    off: float
    x: float | None = None

    def y(self, ship: Ship) -> float:
        return -SIGN[self.side] * (ship.data.particulars.breadth / 2 + self.off)


@dataclass(frozen=True)
class Spot:
    """The load's centre in plan, in a landing area."""

    area: LandingArea
    x: float
    y: float

    def holds(self, length: float, breadth: float) -> bool:
        area = self.area
        along = min(self.x - area.x_aft, area.x_fwd - self.x) - length / 2
        across = (area.breadth - breadth) / 2 - abs(self.y - area.y)
        return min(along, across) >= -_ROUNDED


Place = Quay | Spot


def landing_areas(ship: Ship) -> tuple[LandingArea, ...]:
    """Those of her file; else her deck at the moulded depth, and the floor of each hold."""
    if stated := ship.data.lifting.landing_area:
        return stated
    size = ship.data.particulars
    spaces = [("Deck", ship.hull.ends, size.depth)]
    spaces += [(i, ship.compartments[i].ends, ship.compartments[i].floor) for i in ship.holds]
    return tuple(
        LandingArea.model_construct(
            name=name, x_aft=aft, x_fwd=fore, breadth=size.breadth, y=0.0, floor=floor
        )
        for name, (aft, fore), floor in spaces
    )


def find_area(ship: Ship, name: str, place: str) -> LandingArea:
    areas = landing_areas(ship)
    for area in areas:
        if area.name.casefold() == name.strip().casefold():
            return area
    hint = suggest(name, ["quay", *(area.name for area in areas)])
    raise InputError(f"the ship has no landing area {name}; {hint}", place=place)


def across_words(y: float) -> str:
    side = "port" if y > 0 else "starboard"
    return "on the centreline" if abs(y) < 0.05 else f"{abs(y):.1f} m to {side}"


def place_words(ship: Ship, place: Place) -> str:
    if isinstance(place, Quay):
        return f"the quay to {place.side}, {place.off:g} m from her side"
    return f"{place.area.name}, {ship.axes.place(place.x)}, {across_words(place.y)}"
