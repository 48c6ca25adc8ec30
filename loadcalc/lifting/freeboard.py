"""The height of the deck edge above the water."""

import math

import numpy as np

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.interface import SIGN, Waterline
from loadcalc.lifting.terms import is_exposed
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.lifting import Lifting
from loadcalc.ship import Ship

# A deck edge that stops this near to a perpendicular, as a share of Lpp, reaches it.
_REACHES = 0.02


def required_freeboard(ship: Ship, terms: Lifting) -> float:
    """In m, for the standard method.

    The IS Code and the ClassNK annex swap the figures for exposed and sheltered water, so the
    greater holds everywhere unless the ship chooses the IS Code's reading.
    """
    if ship.data.lifting.freeboard == "imo" and not is_exposed(terms):
        return 0.5
    assert terms.wave_height is not None
    return max(1.0, 0.75 * terms.wave_height)


def least_freeboard(equilibrium: Equilibrium, waterline: Waterline) -> float:
    """In m, along the deck edge as far as it is given."""
    points = np.array(equilibrium.ship.data.hull.deck_edge).reshape(-1, 3)
    if not len(points):
        return _from_deck_angles(equilibrium, waterline)
    if not points[:, 1].min() < 0 < points[:, 1].max():
        raise NotAssessable("the deck edge is given on one side only; add the other to deck_edge")
    return float(waterline.heights(points).min())


def freeboard_elsewhere(ship: Ship, waterline: Waterline) -> float:
    """In m, of a flat deck of full breadth amidships and at each end that `deck_edge` misses."""
    if not ship.data.hull.deck_edge:
        return math.inf
    return float(waterline.heights(_missed_corners(ship)).min())


def _missed_corners(ship: Ship) -> Floats:
    size, points, corners = ship.data.particulars, np.array(ship.data.hull.deck_edge), []
    (aft, fore), gap = ship.hull.ends, _REACHES * size.lpp
    for y in (-size.breadth / 2, size.breadth / 2):
        edge = points[points[:, 1] * y >= 0]
        low = float(edge[:, 2].min(initial=size.depth))
        corners.append((size.lpp / 2, y, size.depth))
        if edge[:, 0].min(initial=math.inf) > gap:
            corners.append((aft, y, low))
        if edge[:, 0].max(initial=-math.inf) < size.lpp - gap:
            corners.append((fore, y, low))
    return np.array(corners)


def _from_deck_angles(equilibrium: Equilibrium, waterline: Waterline) -> float:
    """A lower bound: a flat deck of full breadth, no higher than the tabulated angle allows."""
    size = equilibrium.ship.data.particulars
    half, heights = size.breadth / 2, []
    for side in equilibrium.sides:
        immersion_heel, heel = (
            math.radians(equilibrium.deck_angle(side)),
            math.radians(waterline.heel),
        )
        heights.append(
            half
            * math.sin(immersion_heel - SIGN[side] * heel)
            / max(math.cos(immersion_heel), 1e-9)
        )
    ends = equilibrium.ship.hull.ends
    corners = np.array([(x, y, size.depth) for x in ends for y in (-half, half)])
    return min(*heights, float(waterline.heights(corners).min()))
