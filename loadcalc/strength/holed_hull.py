"""A hull with one hold open to the sea: what floods no longer floats her."""

import functools
from dataclasses import dataclass

import numpy as np

from loadcalc.geometry.distribution import Distribution, combined, cut_off
from loadcalc.geometry.solid import UPRIGHT
from loadcalc.hull.interface import Hull, Immersion, Waterline
from loadcalc.loading import Contents
from loadcalc.model.constants import Floats
from loadcalc.ship import Ship

FREE_SPACE = 0.95
_LAYERS = 64


@dataclass(frozen=True)
class HoledHull:
    """The densities of `space` are the shares of it that water can fill."""

    hull: Hull
    space: Distribution

    def flood_volume(self, waterline: Waterline) -> float:
        return self._flooded(waterline).totals()[0]

    def immersion(self, waterline: Waterline) -> Immersion:
        whole = self.hull.immersion(waterline)
        water, (area, area_x, area_xx) = cut_off(self.space, *_plane(waterline))
        volume, moment = water.totals()
        return Immersion(
            whole.volume - volume,
            whole.moment - moment,
            whole.area - area,
            whole.area_x - area_x,
            whole.area_xx - area_xx,
        )

    def buoyancy(self, waterline: Waterline, density: float) -> Distribution:
        lost = self._flooded(waterline).scaled(-density)
        return combined([self.hull.buoyancy(waterline, density), lost])

    def _flooded(self, waterline: Waterline) -> Distribution:
        return cut_off(self.space, *_plane(waterline))[0]


def _plane(waterline: Waterline) -> tuple[Floats, float]:
    return np.array([waterline.trim / waterline.lpp, 0.0, 1.0]), waterline.draft_aft


def holed(ship: Ship, contents: Contents, permeability: float) -> HoledHull:
    """The cargo is taken as level, and water fills `permeability` of it."""
    top = contents.compartment.floor + contents.fill.sounding
    return HoledHull(ship.hull, _floodable(ship, contents.id, top, permeability))


# An edit of a tank leaves the holds as they were.
@functools.lru_cache(maxsize=64)
def _floodable(ship: Ship, hold_id: str, top: float, permeability: float) -> Distribution:
    hold = _walls(ship, hold_id)
    cargo, _ = cut_off(hold, UPRIGHT[0, 2], top)
    return combined([hold.scaled(FREE_SPACE), cargo.scaled(permeability - FREE_SPACE)])


@functools.lru_cache(maxsize=32)
def _walls(ship: Ship, hold_id: str) -> Distribution:
    """Faces that enclose the hold's volume. A table gives level layers, tapered to their LCG."""
    hold = ship.compartments[hold_id]
    if hold.solid is not None:
        faces = hold.solid.triangles
        return Distribution(faces=faces, densities=np.ones(len(faces)))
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
    faces = np.concatenate([np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)])
    return Distribution(faces=faces, densities=np.ones(len(faces)))
