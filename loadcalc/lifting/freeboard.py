"""The height of the deck edge above the water."""

import math

import numpy as np

from loadcalc.hull.interface import SIGN, Waterline
from loadcalc.model.errors import NotAssessable
from loadcalc.model.lifting import Lifting
from loadcalc.ship import Ship
from loadcalc.stability.afloat import Afloat


def required_freeboard(ship: Ship, terms: Lifting) -> float:
    """In m, for the standard method.

    The IS Code and the ClassNK annex swap the figures for exposed and sheltered water, so the
    greater holds everywhere unless the ship chooses the IS Code's reading.
    """
    if ship.data.lifting.freeboard == "imo" and terms.waters == "sheltered":
        return 0.5
    assert terms.wave_height is not None
    return max(1.0, 0.75 * terms.wave_height)


def least_freeboard(afloat: Afloat, waterline: Waterline) -> float:
    """In m, along the whole deck edge."""
    points = np.array(afloat.ship.data.hull.deck_edge).reshape(-1, 3)
    if not len(points):
        return _from_deck_angles(afloat, waterline)
    if not points[:, 1].min() < 0 < points[:, 1].max():
        raise NotAssessable("the deck edge is given on one side only; add the other to deck_edge")
    return float(waterline.heights(points).min())


def _from_deck_angles(afloat: Afloat, waterline: Waterline) -> float:
    """A lower bound: a flat deck of full breadth, no higher than the tabulated angle allows."""
    size = afloat.ship.data.particulars
    half, heights = size.breadth / 2, []
    for side in afloat.sides:
        dips_at, heel = math.radians(afloat.deck_angle(side)), math.radians(waterline.heel)
        heights.append(half * math.sin(dips_at - SIGN[side] * heel) / max(math.cos(dips_at), 1e-9))
    corners = np.array([(x, y, size.depth) for x in (0.0, size.lpp) for y in (-half, half)])
    return min(*heights, float(waterline.heights(corners).min()))
