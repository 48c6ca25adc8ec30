"""The vapour space of a nearly full tank, at every attitude of heel and trim."""

import functools
import math

import numpy as np

from loadcalc.geometry.clipping import tips
from loadcalc.geometry.solid import Solid, plane_axes
from loadcalc.model.constants import Floats, Indices, Vector
from loadcalc.model.frozen import frozen

HEELS = np.linspace(-15, 15, 31)  # degrees, IGC Code 8.2.17
TRIM_SHARES = np.linspace(-1, 1, 5)
# Surfaces are kept for volumes this share of the tank apart, so a live temperature costs little.
_VOLUME_STEP = 1e-4
_SMALLEST_POCKET = 0.001  # m³


@frozen
class Surfaces:
    """The liquid's surface per attitude: heel in degrees, trim per metre of length, and plane."""

    heels: Floats
    slopes: Floats
    axes: Floats
    levels: Floats
    areas: Floats

    def heights(self, points: Floats) -> Floats:
        """Of each point above the liquid: a row per attitude."""
        return np.asarray(self.axes[:, 2] @ points.T - self.levels[:, None])


@frozen
class Extreme:
    """The worst of the range, and where it is."""

    value: float
    heel: float
    slope: float


def least_clearances(
    solid: Solid, share: float, slope: float, inlet_points: Floats
) -> list[Extreme]:
    """Of each point above the liquid in m, with this share of the tank filled."""
    stepped = _stepped(share)
    surfaces = _surfaces(solid, stepped, slope)
    rise = (share - stepped) * solid.volume / surfaces.areas
    heights = surfaces.heights(inlet_points) - rise[:, None]
    return [_extreme(surfaces, column, int(column.round(9).argmin())) for column in heights.T]


def trapped_volume(
    solid: Solid, share: float, slope: float, inlet_points: tuple[Vector, ...]
) -> Extreme:
    """The most vapour, in m³, that has no way to any of these relief inlets."""
    return _trapped_volume(solid, _stepped(share), slope, inlet_points)


@functools.lru_cache(maxsize=256)
def roof_over(solid: Solid, mouth: Vector) -> tuple[int, float] | None:
    """The face, and its height, through which an inlet's pipe leaves the tank upwards.

    For a mouth in a dome that the mesh leaves out, it is the roof beneath. None beside the tank.
    """
    a, b, c = (solid.triangles[:, corner, :2] - mouth[:2] for corner in range(3))
    weights = np.array([_cross(b, c), _cross(c, a), _cross(a, b)])
    areas = weights.sum(axis=0)
    faces = np.flatnonzero((areas > 1e-12) & (weights >= -1e-9).all(axis=0))
    if not len(faces):
        return None
    heights = (weights[:, faces].T * solid.triangles[faces, :, 2]).sum(axis=1) / areas[faces]
    above = heights >= mouth[2] - 1e-6
    nearest = np.where(above, heights, np.inf).argmin() if above.any() else heights.argmax()
    return int(faces[nearest]), float(heights[nearest])


def _stepped(share: float) -> float:
    return min(math.ceil(share / _VOLUME_STEP - 1e-6), 1 / _VOLUME_STEP - 1) * _VOLUME_STEP


def _extreme(surfaces: Surfaces, values: Floats, at: int) -> Extreme:
    return Extreme(float(values[at]), float(surfaces.heels[at]), float(surfaces.slopes[at]))


@functools.lru_cache(maxsize=256)
def _surfaces(solid: Solid, share: float, slope: float) -> Surfaces:
    heels, slopes = (grid.ravel() for grid in np.meshgrid(HEELS, slope * TRIM_SHARES))
    radians = np.radians(heels)
    axes = plane_axes(radians, np.arctan(slopes * np.cos(radians)))
    # A few attitudes, solved first, start the others so near that two cuts settle them.
    few = np.arange(len(heels)).reshape(len(TRIM_SHARES), -1)[:, ::10]
    known = solid.filled_to(share * solid.volume, axes[few.ravel()]).level.reshape(few.shape)
    low, high = solid.span(axes)
    ullages = np.concatenate([np.interp(HEELS, HEELS[::10], row) for row in high[few] - known])
    cut = solid.filled_to(share * solid.volume, axes, np.maximum(high - ullages, low))
    return Surfaces(heels, slopes, axes, cut.level, np.maximum(cut.area, 1e-9))


@functools.lru_cache(maxsize=256)
def _trapped_volume(
    solid: Solid, share: float, slope: float, inlet_points: tuple[Vector, ...]
) -> Extreme:
    surfaces = _surfaces(solid, share, slope)
    heights = surfaces.heights(solid.vertices)
    pockets, volumes = _pockets(solid, surfaces, heights)
    attitudes = np.arange(len(heights))
    for mouth in inlet_points:
        if (roof := roof_over(solid, mouth)) is None:
            continue
        corners = solid.faces[roof[0]]
        highest = corners[heights[:, corners].argmax(axis=1)]
        lowest = np.array([[*mouth[:2], min(mouth[2], roof[1])]])
        dry = (surfaces.heights(lowest)[:, 0] > 0) & (heights[attitudes, highest] > 0)
        volumes.ravel()[pockets[attitudes, highest][dry]] = 0.0
    # What stands up through the liquid encloses a negative volume, and is no pocket.
    trapped = np.where(volumes > _SMALLEST_POCKET, volumes, 0.0).sum(axis=1)
    return _extreme(surfaces, trapped, int(trapped.round(6).argmax()))


def _pockets(solid: Solid, surfaces: Surfaces, heights: Floats) -> tuple[Indices, Floats]:
    """Per attitude and vertex: its pocket, as a flat index; and at that index, the volume."""
    dry = heights > 0
    attitude, face = np.nonzero(dry[:, solid.faces].any(axis=2))
    nodes = solid.faces[face] + (attitude * heights.shape[1])[:, None]
    above = heights.ravel()[nodes]
    top = nodes[np.arange(len(nodes)), above.argmax(axis=1)]
    pockets = _joined(heights.size, nodes[above > 0], top.repeat((above > 0).sum(axis=1)))

    plan = solid.triangles[face] @ surfaces.axes[attitude, :2].transpose(0, 2, 1)
    faces = np.dstack([plan, above])
    count = (above > 0).sum(axis=1)
    prisms = np.where(count >= 2, _prisms(faces), 0.0)
    corners, signs = tips(faces[count < 3], -above[count < 3])
    prisms[count < 3] += signs * _prisms(corners)
    volumes = np.bincount(pockets[top], prisms, heights.size).astype(float)
    return pockets.reshape(heights.shape), volumes.reshape(heights.shape)


def _joined(count: int, ones: Indices, others: Indices) -> Indices:
    """For each of `count` nodes, the lowest node that these links join it to."""
    labels, linked = np.arange(count), np.unique(ones)
    while (apart := labels[ones] != labels[others]).any():
        ones, others = ones[apart], others[apart]
        pair = np.array([labels[ones], labels[others]])
        np.minimum.at(labels, pair.max(axis=0), pair.min(axis=0))
        while (labels[labels[linked]] != labels[linked]).any():
            labels[linked] = labels[labels[linked]]
    return labels


def _prisms(faces: Floats) -> Floats:
    """The signed volumes between triangles and height 0."""
    areas = _cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0]) / 2
    return np.asarray(areas * faces[:, :, 2].mean(axis=1))


def _cross(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])
