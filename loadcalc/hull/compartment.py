"""What the subjects may ask of a tank or hold, and the answers from geometry."""

from functools import cached_property, lru_cache
from typing import Protocol

import numpy as np

from loadcalc.geometry.body import Body
from loadcalc.geometry.distribution import Distribution
from loadcalc.geometry.layers import Layers
from loadcalc.geometry.solid import UPRIGHT, Solid
from loadcalc.hull.interface import Waterline
from loadcalc.model.arrays import distinct
from loadcalc.model.constants import Vector
from loadcalc.model.frozen import frozen

_EVEN_KEEL = Waterline(1.0, 0.0)


@frozen
class Fill:
    """Level contents in the upright ship. `inertia` is the surface's, athwartships, in m⁴."""

    volume: float
    sounding: float
    centre: Vector
    inertia: float


class Compartment(Protocol):
    """Soundings count from `floor`, a height above the baseline, and end at `height`."""

    @property
    def solid(self) -> Solid | None: ...

    @property
    def capacity(self) -> float: ...

    @property
    def floor(self) -> float: ...

    @property
    def height(self) -> float: ...

    @property
    def ends(self) -> tuple[float, float]: ...

    @property
    def max_inertia(self) -> float: ...

    def __hash__(self) -> int: ...

    def fill(self, volume: float) -> Fill:
        """A volume above the capacity stands as the full compartment does."""

    def volume_at(self, sounding: float) -> float:
        """Upright and on even keel."""

    def volume_under(self, sounding: float, pipe: tuple[float, float], sea: Waterline) -> float:
        """With the surface parallel to the sea, and this sounding at the pipe's x and y."""

    def spread(self, fill: Fill, mass: float) -> Distribution: ...


class SolidCompartment:
    """`permeability` is the share of the solid that structure leaves free."""

    def __init__(self, solid: Solid, permeability: float = 1.0) -> None:
        self.solid, self.permeability = solid, permeability
        self.capacity = solid.volume * permeability
        self.floor = float(solid.low[2])
        self.height = float(solid.high[2]) - self.floor
        self.ends = float(solid.low[0]), float(solid.high[0])
        # An edit changes one tank, and leaves the others as they were.
        self._spread = lru_cache(maxsize=2)(self._new_spread)

    @cached_property
    def max_inertia(self) -> float:
        # The widest surface is at a knuckle, or so near a sampled level that it makes no odds.
        knuckles = distinct(self.solid.vertices[:, 2].round(6))
        knuckles = knuckles[:: 1 + len(knuckles) // 200]
        evenly = self.floor + np.linspace(0, self.height, 33)
        levels = np.r_[knuckles - 2e-6, knuckles + 2e-6, evenly]
        cut = self.solid.cut(UPRIGHT.repeat(len(levels), axis=0), levels)
        return float(cut.transverse_inertia.max()) * self.permeability

    def fill(self, volume: float) -> Fill:
        x, y, z = self.solid.centre.tolist()
        if volume >= self.capacity * (1 - 1e-12):
            return Fill(volume, self.height, (x, y, z), 0.0)
        if volume <= self.capacity * 1e-9:
            return Fill(volume, 0.0, (x, y, self.floor), 0.0)
        level, centre, inertia = self._layers.filled(volume / self.permeability)
        return Fill(volume, level - self.floor, centre, inertia * self.permeability)

    def volume_at(self, sounding: float) -> float:
        return self.volume_under(sounding, (0.0, 0.0), _EVEN_KEEL)

    def volume_under(self, sounding: float, pipe: tuple[float, float], sea: Waterline) -> float:
        up = sea.axes[0, 2]
        volume = self.solid.volume_below(up, float(up @ (*pipe, self.floor + sounding)))
        return min(max(volume * self.permeability, 0.0), self.capacity)

    def spread(self, fill: Fill, mass: float) -> Distribution:
        return self._spread(fill, mass)

    def _new_spread(self, fill: Fill, mass: float) -> Distribution:
        if fill.sounding <= 0:
            return Distribution(points=np.array([[fill.centre[0], mass]]))
        if fill.volume >= self.capacity * (1 - 1e-12):
            return self._body.whole.scaled(mass / self.solid.volume)
        density = mass * self.permeability / fill.volume
        return self._body.below(UPRIGHT[0, 2], self.floor + fill.sounding).scaled(density)

    @cached_property
    def _body(self) -> Body:
        return Body.of(self.solid.triangles)

    @cached_property
    def _layers(self) -> Layers:
        return Layers(self.solid)
