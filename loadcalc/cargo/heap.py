"""Bulk cargo in a heap: a flat top half the hold's breadth wide, and sloping sides.

Lifting each point of the hold by the fall of the surface above it keeps every volume, and makes
the heap a level fill of the lifted hold.
"""

import functools
import math
from collections.abc import Callable, Hashable
from functools import partial
from typing import cast

import numpy as np

from loadcalc.geometry.clipping import tips, wetted
from loadcalc.geometry.distribution import Distribution
from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import LONE_CORNER, UPRIGHT, Solid
from loadcalc.hull.compartment import Compartment, Fill, SolidCompartment
from loadcalc.model.constants import Floats, Vector
from loadcalc.model.frozen import frozen

_LAYERS = 40


@frozen
class Heap:
    """`height` is that of its top above the hold's floor."""

    height: float
    centre: Vector
    spread: Callable[[], Distribution]


@frozen
class _Slopes:
    middle: float
    half_top: float
    gradient: float

    def fall(self, y: Floats) -> Floats:
        return self.gradient * np.maximum(np.abs(y - self.middle) - self.half_top, 0.0)


def heap_of(hold: Compartment, level: Fill, mass: float, angle_of_repose: float) -> Heap:
    """The same volume as `level`, with its sides at half the angle of repose in degrees."""
    plain, lifted, slopes = _shapes(cast(Hashable, hold), angle_of_repose)
    fill = lifted.fill(level.volume)
    faces, signs = wetted(lifted.solid, UPRIGHT[0, 2], lifted.floor + fill.sounding + 1e-9)
    x, y, z = fill.centre
    if fill.sounding > 0:
        z -= _mean_fall(faces, signs, slopes)
    height = min(lifted.floor + fill.sounding - plain.floor, hold.height)
    if hold.solid:
        return Heap(height, (x, y, z), partial(lifted.spread, fill, mass))
    # The table's own centre holds; its stand-in shape tells only how far the heap raises it.
    rise = z - plain.fill(level.volume).centre[2]
    x, y, z = level.centre
    return Heap(height, (x, y, z + rise), partial(hold.spread, level, mass))


def _mean_fall(faces: Floats, signs: Floats, slopes: _Slopes) -> float:
    """By the divergence theorem along x, in which the open top has no part."""
    x, y, z = faces.transpose(2, 1, 0)
    fall = slopes.fall(y)
    areas = signs * ((y[1] - y[0]) * (z[2] - z[0]) - (z[1] - z[0]) * (y[2] - y[0]))
    moment = areas @ (x.sum(axis=0) * fall.sum(axis=0) + (x * fall).sum(axis=0)) / 12
    return float(moment / (areas @ x.mean(axis=0)))


@functools.lru_cache(maxsize=64)
def _shapes(
    hold: Compartment, angle_of_repose: float
) -> tuple[SolidCompartment, SolidCompartment, _Slopes]:
    solid = hold.solid or _prism(hold)
    low, high = float(solid.low[1]), float(solid.high[1])
    gradient = math.tan(math.radians(angle_of_repose / 2))
    slopes = _Slopes((low + high) / 2, (high - low) / 4, gradient)
    triangles = solid.triangles
    for edge in (-slopes.half_top, slopes.half_top):
        triangles = _split(triangles, slopes.middle + edge)
    triangles[:, :, 2] += slopes.fall(triangles[:, :, 1])
    return SolidCompartment(solid), SolidCompartment(_loose_solid(triangles)), slopes


def _split(triangles: Floats, y: float) -> Floats:
    """The same surface, with no face crossing this y."""
    heights = triangles[:, :, 1] - y
    crossing = (heights < 0).sum(axis=1) % 3 != 0
    tip = tips(triangles[crossing], heights[crossing])[0]
    lone, rows = LONE_CORNER[(heights[crossing] < 0) @ (1, 2, 4)], np.flatnonzero(crossing)
    second, third = (triangles[rows, (lone + turn) % 3] for turn in (1, 2))
    rest = (tip[:, 1], second, third), (tip[:, 1], third, tip[:, 2])
    return np.concatenate([triangles[~crossing], tip, *(np.stack(face, axis=1) for face in rest)])


def _prism(hold: Compartment) -> Solid:
    """For a hold known by its table: layers as long as the hold, each as wide as its volume."""
    fills = [hold.fill(volume) for volume in np.linspace(0, hold.capacity, _LAYERS + 1).tolist()]
    levels = hold.floor + np.array([fill.sounding for fill in fills])
    aft, fore = hold.ends
    layer = hold.capacity / _LAYERS / (fore - aft)
    boxes = [
        box_triangles((aft, fore, -half, half, low, high))
        for low, high in zip(levels[:-1].tolist(), levels[1:].tolist(), strict=True)
        if high > low and (half := layer / (high - low) / 2)
    ]
    return _loose_solid(np.concatenate(boxes))


def _loose_solid(triangles: Floats) -> Solid:
    return Solid(triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3))
