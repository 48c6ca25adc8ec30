"""What planning decides: the tonnes of each parcel in each space, and the ballast of each leg.

A leg runs from one departure to the next arrival, and has the number of the call that it leaves.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.voyage import Voyage
from loadcalc.planning.linear.effects import Effects
from loadcalc.planning.spaces import (
    free_ballast,
    full_mass,
    in_pairs,
    locked_ids,
    masses_in,
)
from loadcalc.ship import Ship
from loadcalc.voyage.ballast_water import Ballast, ballast_in
from loadcalc.voyage.itinerary import start_of, voyage_of, waters_of
from loadcalc.voyage.parcels import Shipment, shipments_of, tank_fill
from loadcalc.voyage.room import room_for
from loadcalc.voyage.stow import free_spaces, with_stows

_LEAST = 0.5  # t


@dataclass(frozen=True, eq=False)
class Unknown:
    """Tonnes that are shared equally among `ids`: one space, or twin tanks.

    `effect` is that of one tonne in each. `shipment` is None for ballast. Its tonnes stand for
    a level, and are those of the water that the tank has at the start.
    """

    ids: tuple[str, ...]
    legs: range
    most: float
    effect: Sequence[Floats]
    shipment: Shipment | None = None
    start: float = 0.0


class Unknowns:
    """With `twins`, a tank and its twin take the same tonnes."""

    def __init__(self, ship: Ship, condition: Condition, twins: bool) -> None:
        self.ship, self._condition, self._twins = ship, condition, twins
        self.voyage, self.start = voyage_of(condition), start_of(ship, condition)
        self.shipments = shipments_of(ship, self.voyage)
        self.effects, self._aboard = Effects(ship, self.start), masses_in(ship, self.start)
        self._water = ballast_in(ship, self.start)
        self._locked = locked_ids(ship, self.voyage.locked)
        self.all = [*(u for one in self.shipments for u in self._cargo(one)), *self._ballast()]

    def aboard(self, leg: int) -> list[int]:
        return [index for index, unknown in enumerate(self.all) if leg in unknown.legs]

    def of(self, shipment: Shipment) -> list[int]:
        return [index for index, unknown in enumerate(self.all) if unknown.shipment is shipment]

    def is_laden(self, leg: int) -> bool:
        return any(one.sails_from(leg) for one in self.shipments)

    def rounded(self, tonnes: Floats) -> Floats:
        """To tenths of a tonne; yet a full tank stays full, and a parcel keeps its stated mass."""
        most = np.array([unknown.most for unknown in self.all])
        start = np.array([unknown.start for unknown in self.all])
        rounded = np.where(tonnes < _LEAST, 0.0, np.minimum(tonnes.round(1), most))
        rounded = np.where(np.abs(tonnes - most) < 0.1, most, rounded)
        rounded = np.where(np.abs(tonnes - start) < 0.1, start, rounded)
        for one in self.shipments:
            own = [index for index in self.of(one) if rounded[index]]
            for stated in filter(None, (one.parcel.offered, one.parcel.least) if own else ()):
                if abs(rest := stated - rounded[own].sum()) < _LEAST * len(own):
                    rounded[max(own, key=lambda index: most[index] - rounded[index])] += rest
        return rounded.round(6)

    def condition(self, tonnes: Floats) -> Condition:
        """With this stow and ballast in its voyage."""
        stows: list[dict[str, float]] = [{} for _ in self.shipments]
        ballast: list[dict[str, float | str]] = [{} for _ in self.voyage.port]
        for unknown, mass in zip(self.all, tonnes.tolist(), strict=True):
            each = dict.fromkeys(unknown.ids, round(mass / len(unknown.ids), 4))
            if unknown.shipment is None:
                ballast[unknown.legs.start] |= each
            elif mass:
                stows[unknown.shipment.number] |= each
        for one, stow in zip(self.shipments, stows, strict=True):
            # A stow of nil says that planning has left the parcel ashore.
            if not stow and (own := self.of(one)):
                stow[self.all[own[0]].ids[0]] = 0.0
        voyage = self._with_ballast(with_stows(self.voyage, stows), ballast)
        return self._condition.changed(voyage_plan=voyage)

    def _with_ballast(self, voyage: Voyage, ballast: Sequence[dict[str, float | str]]) -> Voyage:
        """Each port names only what changes there. A ballast hold is dry while she has cargo."""
        wet = [i for i, load in self.start.holds.items() if load.ballast and i not in self._locked]
        last: dict[str, float | str] = dict(self._aboard)
        locked, aboard = {id_.casefold() for id_ in self._locked}, dict(self._water)
        waters = waters_of(voyage, self.start)
        for leg, (port, levels) in enumerate(zip(voyage.port, ballast, strict=True)):
            levels |= {id_: 0.0 if self.is_laden(leg) else self._aboard[id_] for id_ in wet}
            changed = {i: t for i, t in levels.items() if abs(float(t) - float(last[i])) > 1e-3}
            last |= changed
            for id_, level in changed.items():
                volume = float(level) / self._water[id_].density
                aboard[id_] = aboard[id_].at_volume(volume, waters[leg])
            named = {id_: self._as_typed(id_, aboard[id_]) for id_ in changed}
            kept = {id_: t for id_, t in port.ballast.items() if id_.casefold() in locked}
            voyage = voyage.with_port(leg, ballast=kept | named)
        return voyage

    def _as_typed(self, id_: str, water: Ballast) -> float | str:
        full = abs(water.volume - self.ship.compartments[id_].capacity) < 1e-3
        return "100%" if full else round(water.mass, 4)

    def _ballast(self) -> Iterator[Unknown]:
        ids = free_ballast(self.ship, self.start, self.voyage.locked)
        full = {i: max(full_mass(self.ship, self.start, i), self._aboard[i]) for i in ids}
        for group in self._groups({id_: most for id_, most in full.items() if most}):
            most = min(full[id_] for id_ in group)
            effect = [self.effects.of(id_, most) / most for id_ in group]
            start = sum(self._aboard[id_] for id_ in group)
            for leg in range(len(self.voyage.port)):
                yield Unknown(group, range(leg, leg + 1), most * len(group), effect, None, start)

    def _cargo(self, one: Shipment) -> Iterator[Unknown]:
        ship, spaces = self.ship, free_spaces(self.ship, self._condition, one)
        loaded = self.start.changed(
            holds={id_: one.parcel.in_a_hold(0) for id_ in spaces if id_ in ship.holds},
            tanks={i: tank_fill(self.start, i, one.parcel, 0) for i in spaces if i in ship.tanks},
        )
        room = room_for(ship, self._condition, one)
        effects = Effects(ship, loaded)
        for group in self._groups(room):
            most = math.floor(10 * min(room[id_] for id_ in group) + 1e-6) / 10
            # The mean over the tonnes that a space of this size is likely to take.
            usual = min(most, 1.2 * ship.compartments[group[0]].capacity)
            effect = [(effects.of(id_, usual) - effects.of(id_, 0)) / usual for id_ in group]
            yield Unknown(group, range(one.load, one.discharge), most * len(group), effect, one)

    def _groups(self, room: dict[str, float]) -> Iterator[tuple[str, ...]]:
        ids = [id_ for id_, most in room.items() if most > _LEAST]
        yield from ((id_,) for id_ in ids if id_ in self.ship.holds)
        for pair in in_pairs(self.ship, (id_ for id_ in ids if id_ in self.ship.tanks)):
            alike = all(abs(of[pair[0]] - of[pair[-1]]) < 0.01 for of in (room, self._aboard))
            yield from [pair] if self._twins and alike else ((id_,) for id_ in pair)
