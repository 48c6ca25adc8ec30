"""What a capacity table says of the layers between its rows, and what it cannot say."""

from itertools import pairwise

import numpy as np

from loadcalc.geometry.mesh import box_triangles, weld
from loadcalc.geometry.solid import Solid
from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen

# Rounded volumes and a tank's nominal ends leave the least possible inertia this uncertain.
_CERTAIN = 0.75
# A sounding pipe that leans is longer than the liquid is deep.
_PLUMB = 0.8
# The shares of the capacity at which a fitted shape is divided; closest where a tank is "full".
_FITTED_AT = np.r_[0, 0.02, 0.05, 0.1:0.91:0.1, 0.95, 0.97, 0.98, 0.99, 1]


@frozen
class TableLayers:
    """Per layer: its mean surface in m², and the inertia at its `lower` and `upper` end.

    Where `impossible`, the table's inertia was too small for that surface, and is replaced.
    """

    areas: Floats
    lower: Floats
    upper: Floats
    impossible: np.ndarray

    @classmethod
    def of(
        cls, soundings: Floats, volumes: Floats, inertias: Floats, length: float
    ) -> "TableLayers":
        areas = np.diff(volumes) / np.diff(soundings)
        # No surface has less inertia than the rectangle that runs the tank's whole length.
        least = areas**3 / (12 * length**2)
        lower, upper = inertias[:-1], inertias[1:]
        larger = np.maximum(lower, upper)
        # The surface ends between two rows, at the tank's top or a trunk: it does not fade away.
        step = (lower == 0) | (upper <= 0.01 * lower) | ((lower + upper) / 2 < _CERTAIN * least)
        impossible = larger < _CERTAIN * least
        stand_in = np.where(impossible, least, larger)
        if len(given := np.flatnonzero(inertias)):
            after = np.searchsorted(given, np.arange(len(areas)))
            around = inertias[given[np.clip([after - 1, after], 0, len(given) - 1)]].max(axis=0)
            # Not in an air pipe, nor at the very bottom, where zero is a rounded figure.
            blank = (larger == 0) & impossible & (after > 0) & (least > 0.001 * around)
            stand_in = np.where(blank, np.maximum(around, least), stand_in)
        lower, upper = (np.where(step | impossible, stand_in, end) for end in (lower, upper))
        return cls(areas, lower, upper, impossible)


def lowest_centres(soundings: Floats, volumes: Floats, vcgs: Floats) -> Floats:
    """The height under which each row's centre cannot lie, given the levels that it fills."""
    wet = int(np.argmax(volumes > 0))
    moments = np.r_[0, np.cumsum(np.maximum(soundings[:-1], 0) * np.diff(volumes))]
    floor = max(vcgs[wet] - soundings[wet], 0.0)
    by_levels = floor + _PLUMB * moments / np.maximum(volumes, 1e-9)
    return np.asarray(np.where(volumes > 0, by_levels, -np.inf))


def fitted_shape(
    soundings: Floats, volumes: Floats, tcgs: Floats, layers: TableLayers, length: float
) -> Solid:
    """A stack of boxes, each with its layer's volume, transverse centre and inertia."""
    rows = sorted({0, *np.searchsorted(volumes, _FITTED_AT * volumes[-1]).tolist()})
    inertia_sums = np.r_[0, np.cumsum((layers.lower + layers.upper) / 2 * np.diff(soundings))]
    boxes = []
    if volumes[0] > 0:
        # The table starts above the bottom; its first surface is carried down.
        area = max(layers.areas[0], volumes[0] / max(soundings[0], 1.0))
        below = (soundings[0] - volumes[0] / area, soundings[0])
        boxes.append(_box(area, layers.lower[0], tcgs[0], below, length))
    for low, high in pairwise(rows):
        if (volume := volumes[high] - volumes[low]) > 0:
            height = soundings[high] - soundings[low]
            inertia = (inertia_sums[high] - inertia_sums[low]) / height
            y = (volumes[high] * tcgs[high] - volumes[low] * tcgs[low]) / volume
            boxes.append(_box(volume / height, inertia, y, soundings[[low, high]], length))
    return Solid(*weld(np.concatenate(boxes)))


def _box(
    area: float, inertia: float, y: float, heights: Floats | tuple[float, float], length: float
) -> Floats:
    breadth = max((12 * inertia / area) ** 0.5, area / length)
    return box_triangles((0.0, area / breadth, y - breadth / 2, y + breadth / 2, *heights))
