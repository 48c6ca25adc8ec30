"""A solid filled level, from its volume.

Between two heights at which it has corners, each integral of the fill is a polynomial in the
height, of degree four at most. So five cuts give a whole layer exactly, and are kept.
"""

from bisect import bisect_left
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from loadcalc.geometry.solid import UPRIGHT, Solid
from loadcalc.model.constants import Floats, Vector

# Chebyshev's points, as shares of a layer's height, and from values there to coefficients.
_SAMPLES = (1 - np.cos(np.pi * np.arange(0.5, 5) / 5)) / 2
_FIT = np.linalg.inv(np.vander(_SAMPLES, increasing=True))


class FilledVolume(NamedTuple):
    """`inertia` is the surface's, athwartships."""

    level: float
    centre: Vector
    inertia: float


class Layers:
    def __init__(self, solid: Solid) -> None:
        self._solid = solid
        self._heights: list[float] = sorted(set(solid.vertices[:, 2].tolist()))
        self._volume_below = cache(lambda height: solid.volume_below(UPRIGHT[0, 2], height))
        self._polynomials = lru_cache(maxsize=64)(self._fitted)
        # An edit changes one space, and the others are asked for the same volumes again.
        self.filled = lru_cache(maxsize=8)(self._filled)

    def _filled(self, volume: float) -> FilledVolume:
        """`volume` lies between nothing and the solid's own."""
        heights, least = self._heights, volume - 1e-12 * self._solid.volume
        top = bisect_left(heights, least, 1, len(heights) - 1, key=self._volume_below)
        low, high = heights[top - 1], heights[top]
        polynomials = self._polynomials(low, high)
        share = _root(polynomials[0].tolist(), volume)
        _, x, y, z, area, area_y, area_yy = (polynomials @ share ** np.arange(5)).tolist()
        inertia = max(area_yy - area_y**2 / max(area, 1e-12), 0.0)
        return FilledVolume(
            low + share * (high - low), (x / volume, y / volume, z / volume), inertia
        )

    def _fitted(self, low: float, high: float) -> Floats:
        cut = self._solid.cut(UPRIGHT.repeat(5, axis=0), low + _SAMPLES * (high - low))
        values = np.array([cut.volume, *cut.moment.T, cut.area, cut.area_v, cut.area_vv])
        return np.asarray(values @ _FIT.T)


def _root(coefficients: list[float], value: float) -> float:
    """Where from 0 to 1 a rising quartic has this value: Newton's method, inside a bracket."""
    a, b, c, d, e = coefficients
    low, high, t = 0.0, 1.0, 0.5
    for _ in range(60):
        excess = a + t * (b + t * (c + t * (d + t * e))) - value
        slope = b + t * (2 * c + t * (3 * d + t * 4 * e))
        if abs(excess) <= 1e-13 * value:
            break
        low, high = (t, high) if excess < 0 else (low, t)
        step = t - excess / slope if slope > 0 else low
        t = step if low < step < high else (low + high) / 2
    return t
