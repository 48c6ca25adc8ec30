"""Openings and a deck edge that are given for a part of a mesh hull, completed on the safe side."""

from collections.abc import Sequence

import numpy as np

from loadcalc.geometry.clipping import waterline_points
from loadcalc.geometry.solid import Solid
from loadcalc.model.constants import Floats
from loadcalc.model.ship import Opening

# A deck edge that spans less of the length, or of the deck's half breadth, is a part of it.
_LENGTH, _BREADTH = 0.7, 0.95


def mirrored(openings: Sequence[Opening]) -> tuple[Opening, ...]:
    """Their twins, where all stand to one side: booklets often list one side for both."""
    if len({opening.y > 0 for opening in openings if opening.y}) != 1:
        return ()
    return tuple(
        opening.model_copy(update={"name": f"{opening.name} (mirrored)", "y": -opening.y})
        for opening in openings
        if opening.y
    )


def rest_of_deck_edge(solid: Solid, given: Floats, lpp: float, depth: float) -> Floats:
    """The hull's outline at deck height, on each side for which only a part is given."""
    rest = [np.empty((0, 3))]
    for way in (1, -1):
        if not len(side := given[way * given[:, 1] > 0]):
            continue
        height = min(side[:, 2].min(), depth, solid.high[2]) - 1e-4
        outline = waterline_points(solid, np.array([0.0, 0.0, 1.0]), height)
        outline = outline[way * outline[:, 1] > 0]
        narrow = np.abs(side[:, 1]).max() < _BREADTH * np.abs(outline[:, 1]).max(initial=0)
        if narrow or np.ptp(side[:, 0]) < _LENGTH * lpp:
            rest.append(outline)
    return np.concatenate(rest)
