"""A ballasting run, and what true gauges would read during it."""

import functools
import re
from collections.abc import Iterable

from loadcalc.equilibrium import solve_equilibrium
from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition, TankFill
from loadcalc.model.errors import InputError
from loadcalc.model.gauging import Gauged
from loadcalc.ship import Ship
from loadcalc.weighing.levels import sounded
from sensors.channel import Channel
from sensors.live.comparison import hull_value
from sensors.live.fills import NO_AMOUNT, liquid_density
from sensors.ranges import span_of
from sensors.units import LEVELS, OF_THE_HULL, head

Leg = dict[str, float]
_LOW, _HIGH = 60.0, 97.0  # %
_AIR_PIPE = 2.0  # m: how far above its top a full tank's level may stand
_AIR_TEMPERATURE = 18.0  # °C


class Ballasting:
    """Pair after pair of tanks is pumped, each for `leg` seconds.

    With an `end`, the tanks go to that condition and stay. Without, each pair goes out and back.
    """

    def __init__(
        self,
        ship: Ship,
        channels: Iterable[Channel],
        start: Condition,
        end: Condition | None = None,
        leg: float = 60.0,
    ) -> None:
        self._ship, self._start, self._leg = ship, start, leg
        self._channels = {channel.key: channel for channel in channels}
        self._first, self._loops = _percents(ship, start), end is None
        gauged = {c.subject for c in self._channels.values() if c.quantity in LEVELS}
        tanks = [id_ for id_ in ship.tanks if id_ in gauged and self._density(id_)]
        self._legs = self._out_and_back(tanks) if end is None else self._towards(tanks, end)
        self._level = functools.lru_cache(maxsize=1024)(self._find_level)
        self._sea = Waterline(ship.lpp, 0.0)

    def percents(self, seconds: float) -> Leg:
        done, share = divmod(seconds / self._leg, 1)
        if self._loops and self._legs:
            done %= len(self._legs)
        percents = dict(self._first)
        for leg in self._legs[: int(done)]:
            percents |= leg
        for leg in self._legs[int(done) :][:1]:
            percents |= {t: percents[t] + share * (goal - percents[t]) for t, goal in leg.items()}
        return percents

    def values(self, seconds: float) -> dict[str, float]:
        """By channel key."""
        percents = self.percents(seconds)
        moved = {tank: percents[tank] for leg in self._legs for tank in leg}
        equilibrium = solve_equilibrium(
            self._ship, self._start.with_tanks("percent", moved)
        ).equilibrium
        self._sea = equilibrium.waterline if equilibrium else self._sea
        return {key: self._value(channel, percents) for key, channel in self._channels.items()}

    def _density(self, tank: str) -> float | None:
        try:
            return liquid_density(self._ship, tank, self._entry(tank))
        except InputError:
            return None

    def _entry(self, tank: str) -> TankFill:
        return self._start.tanks.get(tank) or TankFill(percent=0)

    def _out_and_back(self, tanks: list[str]) -> list[Leg]:
        ballast = [id_ for id_ in tanks if self._ship.tanks[id_].kind == "ballast"]
        legs = []
        # Pairs come first, since they move more water and keep her upright.
        for pair in sorted(_pairs(ballast or tanks), key=len, reverse=True):
            legs.append({id_: _LOW if self._first[id_] > 80 else _HIGH for id_ in pair})
            legs.append({id_: self._first[id_] for id_ in pair})
        return legs

    def _towards(self, tanks: list[str], end: Condition) -> list[Leg]:
        last = _percents(self._ship, end)
        moving = [id_ for id_ in tanks if abs(last[id_] - self._first[id_]) > 0.01]
        return [{id_: last[id_] for id_ in pair} for pair in _pairs(moving)]

    def _value(self, channel: Channel, percents: Leg) -> float:
        if channel.quantity in OF_THE_HULL:
            return hull_value(self._ship, channel, self._sea)
        tank, compartment = channel.subject, self._ship.compartments[channel.subject]
        volume, density = compartment.capacity * percents[tank] / 100, self._density(tank) or 1.0
        temperature = self._entry(tank).temperature
        direct = {
            "percent": percents[tank],
            "volume": volume,
            "temperature": _AIR_TEMPERATURE if temperature is None else temperature,
            "density": density,
            "gas_pressure": 0.0,
        }
        if channel.quantity in direct:
            return direct[channel.quantity]
        sea = Waterline(self._ship.lpp, 0.0, round(self._sea.trim, 2), round(self._sea.heel, 2))
        level = self._level(channel.key, volume, sea)
        if channel.quantity == "ullage":
            return max((channel.reference or self._ship.sounders[tank].ullage_reference) - level, 0)
        if channel.quantity == "pressure":
            level = max(level - channel.height, 0.0) / head(1.0, density)
        return min(level, span_of(channel, self._ship).high - 0.001)

    def _find_level(self, key: str, volume: float, sea: Waterline) -> float:
        """The lowest sounding that gives the volume."""
        channel = self._channels[key]
        compartment = self._ship.compartments[channel.subject]
        low, high = 0.0, compartment.height + _AIR_PIPE if volume else 0.0
        while high - low > 0.0005:
            middle = (low + high) / 2
            try:
                held = self._volume(channel, middle, sea)
            except InputError:
                return compartment.fill(volume).sounding
            low, high = (middle, high) if held < volume * (1 - 1e-9) else (low, middle)
        return round(high, 3)

    def _volume(self, channel: Channel, level: float, sea: Waterline) -> float:
        tank, top = channel.subject, self._ship.sounders[channel.subject].ullage_reference
        amount = {"ullage": top - level} if channel.quantity == "ullage" else {"sounding": level}
        gauged = Gauged.model_construct(position=channel.position, corrected=channel.corrected)
        entry = self._entry(tank).model_copy(update={**NO_AMOUNT, **amount, "gauged": gauged})
        return sounded(self._ship, self._ship.tanks[tank], entry, sea)[0]


def _percents(ship: Ship, condition: Condition) -> Leg:
    tanks = solve_equilibrium(ship, condition).loading.tanks
    return {id_: min(contents.percent, 100.0) for id_, contents in tanks.items()}


def _pairs(tanks: Iterable[str]) -> list[list[str]]:
    pairs: dict[str, list[str]] = {}
    for id_ in tanks:
        pairs.setdefault(re.sub("[PS]$", "", id_), []).append(id_)
    return list(pairs.values())
