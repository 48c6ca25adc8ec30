"""Still-water shear force and bending moment along the ship."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from loadcalc.geometry.distribution import Distribution, combined
from loadcalc.hull.interface import Hull, Waterline
from loadcalc.loading import Loading
from loadcalc.model.constants import GRAVITY, Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship

# Shear jumps at a point load, so it is read this far to either side.
BESIDE = 1e-6  # m
_INTERVALS = 200


@dataclass(frozen=True)
class Loads:
    """Shear in kN and moment in kN·m, hogging positive, at the stations `x`."""

    x: Floats
    shear: Floats
    moment: Floats
    waterline: Waterline


def balance(hull: Hull, volume: float, lcg: float, start: Waterline) -> Waterline:
    """The upright waterline with LCB = LCG along the ship, at which the curves close."""
    lpp, aft, slope = start.lpp, start.draft_aft, -start.trim / start.lpp
    for _ in range(40):
        waterline = Waterline(lpp, aft + slope * lpp / 2, -slope * lpp)
        under = hull.immersion(waterline)
        lack = volume - under.volume, volume * lcg - under.moment
        if abs(lack[0]) < 1e-8 * volume and abs(lack[1]) < 1e-8 * volume * lpp:
            return waterline
        if (stiffness := under.area * under.area_xx - under.area_x**2) <= 0:
            break
        aft += (lack[0] * under.area_xx - lack[1] * under.area_x) / stiffness
        slope += (lack[1] * under.area - lack[0] * under.area_x) / stiffness
    raise NotAssessable("no waterline within her sections balances the weight curve")


def stations(ship: Ship, weights: Distribution) -> Floats:
    """Evenly spaced, and wherever a load or a limit has a corner."""
    limits, points = ship.data.strength.limits, weights.points[:, 0]
    corners: list[ArrayLike] = [
        np.linspace(*ship.hull.ends, _INTERVALS + 1),
        weights.ramps[:, :2].ravel(),
        points - BESIDE,
        points + BESIDE,
        [end for compartment in ship.compartments.values() for end in compartment.ends],
        ship.data.strength.read_out,
        [] if limits is None else limits["x_m"],
    ]
    return np.unique(np.concatenate(corners).round(9))


def weight_curve(ship: Ship, loading: Loading) -> Distribution:
    if ship.data.lightship.distribution is None:
        raise NotAssessable("the lightship's spread is not known; add distribution to [lightship]")
    return combined(weight.distribution() for weight in loading.weights)


def still_water_loads(ship: Ship, loading: Loading, start: Waterline) -> Loads:
    weights, density = weight_curve(ship, loading), loading.condition.water_density
    mass, moment = weights.totals()
    waterline = balance(ship.hull, mass / density, moment / mass, start)
    x = stations(ship, weights)
    net = combined([weights, ship.hull.buoyancy(waterline, -density)])
    shear, bending = GRAVITY * net.integrals(x)
    return Loads(x, shear, bending, waterline)
