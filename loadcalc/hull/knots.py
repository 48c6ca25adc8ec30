"""The heels at which a mesh is floated for its GZ curve, for many loadings at once."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from loadcalc.geometry.solid import plane_axes
from loadcalc.geometry.splines import hermite
from loadcalc.hull.free_trim import Equilibria, FreeTrim
from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.constants import Floats, Indices

_KNOTS = np.radians(np.r_[-90:-60:10, -60:61:5, 70:91:10])
# These are floated first, to one side. The planes between them start the others, to both sides.
_LEADING = np.radians([0, 10, 20, 30, 45, 60, 90])
# A curve that is wanted towards one side starts this far to the other.
_FROM = np.radians(10.01)
# A step of the curve is halved while its slopes miss its rise by more than this.
_ROUGHNESS = 0.0008  # m
_WELL_UNDER = 0.01  # m
# The rows of a table of knots, which has a column for each loading at each heel.
_LOADING, _HEEL, _VALUES, _SLOPES = 0, 1, slice(2, 5), slice(5, 8)

FromScratch = Callable[[FreeTrim, Floats], Equilibria]


def knots_of(
    loadings: FreeTrim,
    sides: Sequence[Side | None],
    from_scratch: FromScratch,
    openings: Floats,
) -> list[Equilibria]:
    """For each loading, as far as she finds a trim: to both sides, or towards the given one.

    A curve towards one side ends at the first knot where one of the `openings` is under water.
    """
    signs = np.array([SIGN[side] if side else 0.0 for side in sides])
    table = _at_fixed_knots(loadings, signs, from_scratch)
    if signs.any():
        table = _until_flooded(table, signs, openings)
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


def _at_fixed_knots(loadings: FreeTrim, signs: Floats, from_scratch: FromScratch) -> Floats:
    """A plane that starts from its neighbours, or their mirror images, seldom needs two cuts."""
    owners, places = np.nonzero(signs[:, None] * _KNOTS > -_FROM)
    # She leads to the side of her list, so that her mirror image gives the very same figures.
    leaning = np.where(signs == 0, -loadings.gravity[..., 1], signs)
    heels, ways = _KNOTS[places], np.where(leaning < 0, -1.0, 1.0)
    table = np.vstack([owners, heels, np.empty((6, len(owners)))])

    def enter(columns: Indices, found: Equilibria) -> None:
        table[_VALUES, columns], table[_SLOPES, columns] = found.values, found.slopes

    leads = (ways[owners] * heels == _LEADING[:, None]).any(axis=0)
    first, rest = leads.nonzero()[0], (~leads).nonzero()[0]
    enter(first, from_scratch(loadings.of(owners[first]), heels[first]))
    outwards = first[np.lexsort((np.abs(heels[first]), owners[first]))]
    values = table[_VALUES, outwards].reshape(3, len(signs), -1)
    slopes = table[_SLOPES, outwards].reshape(3, len(signs), -1) * ways[:, None]
    starts = hermite(_LEADING, values, slopes, np.abs(_KNOTS))[1:, owners, places]
    # Beside a heel at which she upends, the neighbours tell nothing.
    lost = np.isnan(starts[0, rest])
    if len(near := rest[~lost]):
        enter(near, loadings.of(owners[near]).solve(heels[near], *starts[:, near]))
    if len(far := rest[lost]):
        enter(far, from_scratch(loadings.of(owners[far]), heels[far]))
    return table


def _until_flooded(table: Floats, signs: Floats, openings: Floats) -> Floats:
    owners, (_, pitches, levels) = table[_LOADING].astype(np.intp), table[_VALUES]
    outwards = signs[owners] * table[_HEEL]
    heights = openings @ plane_axes(table[_HEEL], pitches)[:, 2].T - levels
    wet = (outwards > 0) & (heights < -_WELL_UNDER).any(axis=0)
    ends = np.full(len(signs), np.inf)
    np.minimum.at(ends, owners[wet], outwards[wet])
    return table[:, outwards <= ends[owners]]


def _around_upright(knots: Floats) -> Equilibria:
    if len(upended := knots[_HEEL, np.isnan(knots[_VALUES][0])]):
        low, high = upended[upended <= 0].max(initial=-4), upended[upended >= 0].min(initial=4)
        knots = knots[:, (low < knots[_HEEL]) & (knots[_HEEL] < high)]
    return Equilibria(knots[_HEEL], knots[_VALUES], knots[_SLOPES])
