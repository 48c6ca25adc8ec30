"""What slack liquids take from the righting lever (IS Code B 3.1)."""

import numpy as np

from loadcalc.geometry.solid import Solid, plane_axes
from loadcalc.geometry.splines import hermite
from loadcalc.loading import Loading
from loadcalc.model.arrays import distinct
from loadcalc.model.constants import Floats
from loadcalc.ship import Ship

_ONE_SIDE = np.r_[0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12.5, 15:61:5, 70, 80, 90]
_KNOTS = np.radians(np.r_[-_ONE_SIDE[::-1], 0, _ONE_SIDE])


def lever_loss(ship: Ship, loading: Loading, heels: Floats) -> Floats:
    """In m, at heels in degrees: the constant moment, or the real shift where she chooses it."""
    angles, constant = np.radians(heels), loading.free_surface_moment
    shifted = np.zeros(len(heels))
    if ship.data.stability.free_surface == "shift":
        for weight in loading.weights:
            if weight.liquid and (solid := weight.liquid[0].solid):
                share = weight.liquid[1] / weight.liquid[0].capacity
                shifted += weight.mass * liquid_shift(solid, share * solid.volume, angles)
                constant -= weight.free_surface_moment
    return np.asarray((constant * np.sin(angles) + shifted) / loading.displacement)


def liquid_shift(tank: Solid, volume: float, heels: Floats) -> Floats:
    """How far the liquid's centre runs to the low side, level, at heels in radians."""
    beyond = heels[np.abs(heels) > _KNOTS[-1]]
    knots = distinct(np.r_[_KNOTS, beyond])
    cut = tank.filled_to(volume, plane_axes(knots))
    moved = np.einsum("pij,pj->ip", cut.axes, cut.centre - cut.centre[knots == 0])
    return hermite(knots, -moved[1], cut.transverse_inertia / volume + moved[2], heels)
