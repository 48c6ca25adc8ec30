"""The tanks that hold counter-ballast, worked by one figure: the tonnes shifted to port."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from loadcalc.hull.interface import Side
from loadcalc.model.compartments import Tank
from loadcalc.model.errors import InputError, suggest
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

# A tank whose centre is nearer to the centreline heels her too little to be of use.
_LEAST_ARM = 0.5  # m


@dataclass(frozen=True)
class _Wing:
    """Masses in t; `y` is the full tank's centre."""

    id: str
    mass: float
    most: float
    y: float


@dataclass(frozen=True)
class HeelingTanks:
    """Water goes from one side to the other, a tank at a time so that few are slack.

    Once one side is empty the other fills from the sea, and once one is full the other is
    pumped overboard.
    """

    port: tuple[_Wing, ...]
    starboard: tuple[_Wing, ...]

    @classmethod
    def of(cls, ship: Ship, loading: WeightSummary, ids: Sequence[str] = ()) -> Self:
        wings = [_wing(ship, loading, tank) for tank in heeling_tanks(ship, ids)]
        return cls(tuple(w for w in wings if w.y > 0), tuple(w for w in wings if w.y < 0))

    @property
    def span(self) -> tuple[float, float]:
        """The greatest shifts to starboard, which is negative, and to port."""

        def reach(source: Sequence[_Wing], sink: Sequence[_Wing]) -> float:
            return max(sum(w.mass for w in source), sum(max(w.most - w.mass, 0) for w in sink))

        return -reach(self.port, self.starboard), reach(self.starboard, self.port)

    def greatest_moment(self, against: Side) -> float:
        """With the far side's tanks full and the near side's empty, in t·m."""
        far = self.starboard if against == "port" else self.port
        return sum(wing.most * abs(wing.y) for wing in far)

    def masses(self, shift: float) -> dict[str, float]:
        """Of the tanks that this shift changes, to a tenth of a tonne."""
        return {**_changed(self.port, shift), **_changed(self.starboard, -shift)}

    def moment(self, shift: float) -> float:
        """The moment to port that the shift adds, in t·m, as near as the full centres tell."""
        masses = self.masses(shift)
        return sum((masses.get(w.id, w.mass) - w.mass) * w.y for w in self.port + self.starboard)

    def shift_for(self, moment: float) -> float:
        """The inverse of `moment`, held within `span`."""
        low, high = self.span
        while high - low > 0.01:
            middle = (low + high) / 2
            low, high = (middle, high) if self.moment(middle) < moment else (low, middle)
        return round(high, 1)


def heeling_tanks(ship: Ship, ids: Sequence[str] = ()) -> list[Tank]:
    """Those named here or in her file; else those called heeling tanks; else all wing ballast."""
    if named := ids or ship.data.lifting.heeling_tanks:
        place = "tank" if ids else "lifting.heeling_tanks"
        return list({tank.id: tank for tank in (_named(ship, i, place) for i in named)}.values())
    wings = [t for t in ship.data.tank if t.kind == "ballast" and t.density and _is_wing(ship, t)]
    if not wings:
        raise InputError("the ship has no ballast tank off the centreline for counter-ballast")
    return [t for t in wings if "heel" in f"{t.id} {t.name} {t.group}".casefold()] or wings


def _named(ship: Ship, id_: str, place: str) -> Tank:
    tanks = {tank.id.casefold(): tank for tank in ship.data.tank if not tank.gas}
    if (tank := tanks.get(id_.casefold())) is None:
        hint = suggest(id_, (tank.id for tank in tanks.values()))
        raise InputError(f"the ship has no tank {id_}; {hint}", place=place)
    if not _is_wing(ship, tank):
        raise InputError(f"{tank.id} lies on the centreline; name wing tanks", place=place)
    return tank


def _centre_y(ship: Ship, tank: Tank) -> float:
    compartment = ship.compartments[tank.id]
    return compartment.fill(compartment.capacity).centre[1]


def _is_wing(ship: Ship, tank: Tank) -> bool:
    return abs(_centre_y(ship, tank)) >= _LEAST_ARM


def _wing(ship: Ship, loading: WeightSummary, tank: Tank) -> _Wing:
    contents = loading.tanks[tank.id]
    if not contents.density:
        raise InputError("has no density; add it under [tanks]", place=f"tanks.{tank.id}")
    share = 1.0 if tank.max_percent is None else tank.max_percent / 100
    most = math.floor(10 * share * contents.compartment.capacity * contents.density) / 10
    return _Wing(tank.id, contents.mass, most, _centre_y(ship, tank))


def _changed(wings: Sequence[_Wing], change: float) -> dict[str, float]:
    order: Iterable[_Wing] = sorted(wings, key=lambda w: not 0.1 < w.mass < w.most - 0.1)
    masses = {}
    for wing in order:
        mass = min(max(round(wing.mass + change, 1), 0.0), max(wing.most, wing.mass))
        if abs(mass - wing.mass) >= 0.1:
            masses[wing.id] = mass
            change -= mass - wing.mass
    return masses
