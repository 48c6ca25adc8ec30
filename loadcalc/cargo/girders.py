"""A cover's girders under a stow, as shares of what the approved spread load asks of them.

The file does not say which way they run, so the cover is taken as simply supported both ways.
"""

from collections.abc import Sequence

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen
from loadcalc.model.hatches import HatchCover
from loadcalc.weighing.hatch_cargo import TOUCHING, PlacedCargo, footprints

_STATIONS = np.linspace(0, 1, 41)[1:-1]


@frozen
class GirderLoad:
    """`shared` has the whole cover carry the stow, and `alone` only the strip that is under it."""

    shared: float
    alone: float


def girder_load(cover: HatchCover, cargo: Sequence[PlacedCargo], approved: float) -> GirderLoad:
    """In bending or in shear, whichever is greater; `approved` is in t/m²."""
    aft, fore, right, left = footprints(cargo)
    masses, starboard = np.array([item.cargo.mass for item in cargo]), cover.y - cover.breadth / 2
    along = aft - cover.x_aft, fore - cover.x_aft, cover.length
    across = right - starboard, left - starboard, cover.breadth
    shared = alone = 0.0
    for (start, end, span), (low, high, width) in ((along, across), (across, along)):
        # The breadth of a strip that carries each cargo with the approved load's stress, in m.
        needs = masses[:, None] * _effects(start / span, end / span) / (approved * span)
        # No strip is narrower than the one that carries an approved point load at mid-span.
        narrowest = min(2 * (cover.max_point_load or 0.0) / (approved * span), width)
        widths = np.maximum(high - low, narrowest)
        low = np.clip((low + high - widths) / 2, 0, np.maximum(width - widths, 0))
        inside = (low + np.minimum(TOUCHING, widths / 2))[:, None]
        under = (low <= inside) & (inside < low + widths)
        shared = max(shared, float(needs.sum(axis=0).max()) / width)
        alone = max(alone, float((under @ (needs / widths[:, None])).max()))
    return GirderLoad(shared, alone)


def _effects(start: Floats, end: Floats) -> Floats:
    """Both reactions and the moments of a unit load on a unit span, over an even load's."""
    start, end = start[:, None], end[:, None]
    far = (start + end) / 2
    passed = np.clip(_STATIONS, start, end)
    of_the_load = (passed - start) / (end - start) * (_STATIONS - (start + passed) / 2)
    return np.hstack([2 * (1 - far), 2 * far, 8 * ((1 - far) * _STATIONS - of_the_load)])
