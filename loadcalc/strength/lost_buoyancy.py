"""A hull with one hold open to the sea: what floods no longer floats her."""

import functools
import math

import numpy as np

from loadcalc.geometry.body import Body
from loadcalc.geometry.distribution import Distribution, combined
from loadcalc.geometry.solid import UPRIGHT
from loadcalc.hull.interface import Hull, Immersion, Waterline
from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.weighing.summary import Contents

FREE_SPACE = 0.95
_LAYERS = 64
_SLOPE_STEPS = 4


@frozen
class LostBuoyancyHull:
    """The densities of `space` are the shares of it that water can fill."""

    hull: Hull
    space: Body

    def flood_volume(self, waterline: Waterline) -> float:
        return float(self.space.immersion(*waterline.upright_plane)[0])

    def immersion(self, waterline: Waterline) -> Immersion:
        lost = self.space.immersion(*waterline.upright_plane)
        return Immersion(*(self.hull.immersion(waterline) - lost).tolist())

    def buoyancy(self, waterline: Waterline, density: float) -> Distribution:
        lost = self.space.below(*waterline.upright_plane).scaled(-density)
        return combined([self.hull.buoyancy(waterline, density), lost])


def lost_buoyancy_hull(
    ship: Ship, contents: Contents, permeability: float, repose: float | None
) -> LostBuoyancyHull:
    """Water fills `permeability` of the cargo, which is level unless it has an angle of repose."""
    fill = contents.fill
    heaped = repose and 0 < fill.volume < contents.compartment.capacity
    tops = _heap_tops(ship, contents, repose) if repose and heaped else ((fill.sounding, 1.0),)
    return LostBuoyancyHull(ship.hull, _floodable(ship, contents.id, tops, permeability))


def _heap_tops(ship: Ship, contents: Contents, repose: float) -> tuple[tuple[float, float], ...]:
    """A heap as strips along the hold: the height of each, and its share of the breadth.

    The flat top is half the hold's breadth wide, and the sides fall at half the angle of repose.
    """
    hold, solid = contents.compartment, contents.compartment.solid
    breadth = float(solid.high[1] - solid.low[1]) if solid else ship.data.particulars.breadth
    fall = breadth / 4 * math.tan(math.radians(repose / 2))
    falls = fall * np.r_[0.0, (np.arange(_SLOPE_STEPS) + 0.5) / _SLOPE_STEPS]
    heights = np.clip(contents.fill.sounding + fall / 4 - falls, 0.0, hold.height)
    shares = np.r_[0.5, np.full(_SLOPE_STEPS, 0.5 / _SLOPE_STEPS)]
    # Over hoppers or a small heap's bare floor the strips would hold more than there is.
    shares /= max(shares @ _volumes_at(ship, contents.id, heights) / contents.fill.volume, 1.0)
    return tuple(zip(heights.tolist(), shares.tolist(), strict=True))


def _volumes_at(ship: Ship, hold_id: str, heights: Floats) -> list[float]:
    return [_below(ship, hold_id, height).mass for height in heights.tolist()]


@functools.lru_cache(maxsize=64)
def _below(ship: Ship, hold_id: str, height: float) -> Body:
    top = ship.compartments[hold_id].floor + height
    return _walls(ship, hold_id).cut_off(UPRIGHT[0, 2], top)


# An edit of a tank leaves the holds as they were.
@functools.lru_cache(maxsize=64)
def _floodable(
    ship: Ship, hold_id: str, tops: tuple[tuple[float, float], ...], permeability: float
) -> Body:
    cargo = (
        (_below(ship, hold_id, height), share * (permeability - FREE_SPACE))
        for height, share in tops
    )
    return Body.joined([(_walls(ship, hold_id), FREE_SPACE), *cargo])


@functools.lru_cache(maxsize=32)
def _walls(ship: Ship, hold_id: str) -> Body:
    """Faces that enclose the hold's volume. A table gives level layers, tapered to their LCG."""
    hold = ship.compartments[hold_id]
    if hold.solid is not None:
        return Body.of(hold.solid.triangles)
    volumes = np.linspace(0, hold.capacity, _LAYERS + 1)
    fills = [hold.fill(volume) for volume in volumes.tolist()]
    z = hold.floor + np.array([fill.sounding for fill in fills])
    (aft, fore), low = hold.ends, z[:-1]
    high = np.maximum(z[1:], low + 1e-6)
    lcg = np.diff(volumes * [fill.centre[0] for fill in fills]) / np.diff(volumes)
    breadth = np.diff(volumes) / ((high - low) * (fore - aft))
    taper = 6 * (lcg - (aft + fore) / 2) / (fore - aft)
    a, b, c, d = (
        np.column_stack([np.full(_LAYERS, x), breadth * (1 + way * taper), level])
        for x, way, level in ((aft, -1, low), (aft, -1, high), (fore, 1, high), (fore, 1, low))
    )
    return Body.of(np.concatenate([np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)]))
