"""The levels of a tank or hold at which a check jumps or turns, as events of a transfer."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from loadcalc.hull.compartment import Compartment
from loadcalc.model.arrays import distinct
from loadcalc.model.compartments import Space
from loadcalc.model.constants import FULL, Floats
from loadcalc.sampling.sampler import Event
from loadcalc.ship import Ship

# "Just above" and "just under" a level are from the first to the second of these shares off it.
_NEAR, _FAR = 2e-6, 4e-4
# A surface counts as wider than its neighbours where its inertia is larger by this share.
_WIDER = 0.02
_MOST_KNUCKLES = 100

Span = tuple[float, float]


def just_above(level: float) -> Span:
    return level + _NEAR, level + _FAR


def just_under(level: float) -> Span:
    return level - _FAR, level - _NEAR


def level_events(ship: Ship, id_: str, start: float, end: float, liquid: bool) -> list[Event]:
    """Of a space that goes evenly from one share of its volume to another."""
    if start == end:
        return []
    spans = _of_liquid(ship, id_) if liquid else _of_dry_cargo(ship, id_)
    return [event for span in spans for event in passing(span, start, end)]


def passing(span: Span, start: float, end: float) -> Iterator[Event]:
    """When something that goes evenly from `start` to `end` lies in this span, if ever."""
    first, last = sorted((level - start) / (end - start) for level in span)
    if last >= 0 and first <= 1:
        yield Event(max(first, 0.0), min(last, 1.0))


def _of_liquid(ship: Ship, id_: str) -> Iterator[Span]:
    """A tank has its whole free surface just above empty, and just under full."""
    compartment, tank = ship.compartments[id_], ship.tanks.get(id_)
    yield from (just_above(0.0), just_under(FULL))
    if not (tank and tank.kind == "ballast"):
        yield just_under(1.0)
    yield from _widest(ship, id_)
    if tank and tank.gas:
        for low, high in tank.gas.sloshing_ranges:
            middle = (low + high) / 200
            if tank.gas.sloshing_by == "height":
                middle = compartment.volume_at(middle * compartment.height) / compartment.capacity
            yield middle, middle


def _of_dry_cargo(ship: Ship, id_: str) -> Iterator[Span]:
    """Some checks start with the first tonne, and grain shifts most at a row of its table."""
    yield just_above(0.0)
    compartment, grain = ship.compartments[id_], ship.holds[id_].grain
    if not (grain and (table := grain.table)):
        return
    if "volume_m3" in table:
        volumes = table["volume_m3"]
    else:
        top = grain.ullage_reference or compartment.height
        levels = table["sounding_m"] if "sounding_m" in table else top - table["ullage_m"]
        every = np.linspace(0, compartment.capacity, 65)
        volumes = np.interp(levels, [compartment.fill(v).sounding for v in every.tolist()], every)
    for index in _peaks(table["moment_m4"]):
        level = float(volumes[index]) / compartment.capacity
        yield level, level


@lru_cache(maxsize=512)
def _widest(ship: Ship, id_: str) -> tuple[Span, ...]:
    """Where the surface is wider than above or below it, however thin that layer is."""
    compartment = ship.compartments[id_]
    knuckles = _knuckles(ship.tanks.get(id_) or ship.holds[id_], compartment)
    levels = np.r_[np.linspace(0, FULL, 50), knuckles - _NEAR, knuckles + _NEAR]
    levels = distinct(np.clip(levels, _NEAR, FULL - _NEAR))
    volumes = (levels * compartment.capacity).tolist()
    inertias = np.array([compartment.fill(volume).inertia for volume in volumes])
    peaks = {*_peaks(inertias), *_ledges(levels, inertias)} - {0, len(levels) - 1}
    return tuple((float(levels[index]),) * 2 for index in sorted(peaks))


def _knuckles(space: Space, compartment: Compartment) -> Floats:
    """As shares of the volume: the rows of its table, or the corners of its shape."""
    if space.table is not None:
        return np.asarray(space.table["volume_m3"] / compartment.capacity)
    if compartment.solid is None:
        return np.zeros(0)
    heights = distinct(compartment.solid.vertices[:, 2].round(6)) - compartment.floor
    heights = heights[:: 1 + len(heights) // _MOST_KNUCKLES].tolist()
    return np.array([compartment.volume_at(height) for height in heights]) / compartment.capacity


def _peaks(values: Floats) -> Iterator[int]:
    """The top of each rise that is followed by a fall; of a level top, both ends."""
    notable, top, low = _WIDER * float(values.max()), 0, -np.inf
    for index, value in enumerate([*values.tolist(), -np.inf]):
        if top < 0:
            low = min(low, value)
            top = index if value > low + notable else top
        elif value > values[top] * (1 + 1e-9):
            top = index
        elif value < values[top] - notable:
            level = np.flatnonzero(values[top:index] >= values[top] * (1 - 1e-9))
            yield from {top, top + int(level[-1])}
            top, low = -1, value


def _ledges(levels: Floats, inertias: Floats) -> Iterator[int]:
    """The wide side of each step in the tank's walls."""
    rises = np.diff(inertias)
    sudden = (np.diff(levels) < _FAR) & (np.abs(rises) > _WIDER * inertias.max())
    yield from (index + int(rises[index] > 0) for index in np.flatnonzero(sudden).tolist())
