"""The heels at which a mesh is floated for its GZ curve, for many loadings at once."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from loadcalc.hull.free_trim import Equilibria, FreeTrim
from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.constants import Floats

_KNOTS = np.radians(np.r_[-90:-60:10, -60:61:5, 70:91:10])
# A curve that is wanted towards one side starts this far to the other.
_FROM = np.radians(10.01)
# A step of the curve is halved while its slopes miss its rise by more than this.
_ROUGHNESS = 0.0008  # m
# The rows of a table of knots, which has a column for each loading at each heel.
_LOADING, _HEEL, _VALUES, _SLOPES = 0, 1, slice(2, 5), slice(5, 8)


def knots_of(
    loadings: FreeTrim,
    sides: Sequence[Side | None],
    from_scratch: Callable[[FreeTrim, Floats], Equilibria],
) -> list[Equilibria]:
    """For each loading, as far as she finds a trim: to both sides, or towards the given one."""
    signs = np.array([SIGN[side] if side else 0.0 for side in sides])
    owners, places = np.nonzero(signs[:, None] * _KNOTS > -_FROM)
    found = from_scratch(loadings.of(owners), _KNOTS[places])
    table = np.vstack([owners, found.heels, found.values, found.slopes])
    for _ in range(4):
        left, right = table[:, :-1], table[:, 1:]
        step = right - left
        miss = step[_VALUES][0] - step[_HEEL] * (left[_SLOPES][0] + right[_SLOPES][0]) / 2
        if not len(rough := ((np.abs(miss) > _ROUGHNESS) & (step[_LOADING] == 0)).nonzero()[0]):
            break
        step = step[:, rough]
        middle = left[:, rough] + step / 2
        _, pitches, levels = middle[_VALUES] - step[_HEEL] * step[_SLOPES] / 8
        found = loadings.of(middle[_LOADING].astype(np.intp)).solve(middle[_HEEL], pitches, levels)
        middle[_VALUES], middle[_SLOPES] = found.values, found.slopes
        table = np.insert(table, rough + 1, middle, axis=1)
    ends = table[_LOADING].searchsorted(np.arange(len(sides) + 1))
    return [_around_upright(table[:, start:end]) for start, end in pairwise(ends)]


def _around_upright(knots: Floats) -> Equilibria:
    if len(upended := knots[_HEEL, np.isnan(knots[_VALUES][0])]):
        low, high = upended[upended <= 0].max(initial=-4), upended[upended >= 0].min(initial=4)
        knots = knots[:, (low < knots[_HEEL]) & (knots[_HEEL] < high)]
    return Equilibria(knots[_HEEL], knots[_VALUES], knots[_SLOPES])
