"""Still-water shear force and bending moment along the ship."""

from typing import Protocol

import numpy as np

from loadcalc.geometry.distribution import Distribution, combined
from loadcalc.hull.interface import Immersion, Waterline
from loadcalc.model.arrays import distinct
from loadcalc.model.constants import GRAVITY, Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import bays, read_out_points
from loadcalc.weighing.summary import WeightSummary

# Shear jumps at a point load and its correction at a bulkhead, so it is read to either side.
BESIDE = 1e-6  # m
_INTERVALS = 200
_MOST_STEPS = 60
# A step this small is taken without cutting again: it leaves the order of its square.
_LAST_STEP = 0.001  # m


class Buoyant(Protocol):
    """A hull, intact or with a flooded hold."""

    def immersion(self, waterline: Waterline) -> Immersion: ...

    def buoyancy(self, waterline: Waterline, density: float) -> Distribution: ...


class Unbalanced(NotAssessable):
    """No waterline carries the weight curve."""


@frozen
class StillWaterLoads:
    """Shear in kN and moment in kN·m, hogging positive, at the stations `x`."""

    x: Floats
    shear: Floats
    moment: Floats
    waterline: Waterline


@frozen
class WeightCurve:
    """All weights, with `Distribution.integrals` at the stations `x`, in water of `density`."""

    x: Floats
    integrals: Floats
    mass: float
    lcg: float
    density: float

    def carried_by(self, hull: Buoyant, start: Waterline) -> StillWaterLoads:
        waterline = balance(hull, self.mass / self.density, self.lcg, start)
        buoyancy = hull.buoyancy(waterline, self.density).integrals(self.x)
        shear, moment = GRAVITY * (self.integrals - buoyancy)
        return StillWaterLoads(self.x, shear, moment, waterline)


def balance(hull: Buoyant, volume: float, lcg: float, start: Waterline) -> Waterline:
    """The upright waterline with LCB = LCG along the ship, at which the curves close.

    Newton's method, which takes back half of any step that leaves her further from balance.
    """
    lpp, least = start.lpp, np.inf
    aft, slope, rise, tilt = start.draft_aft, -start.trim / lpp, 0.0, 0.0
    for _ in range(_MOST_STEPS):
        waterline = _waterline(lpp, aft + rise, slope + tilt)
        under = hull.immersion(waterline)
        lack = volume - under.volume, volume * lcg - under.moment
        if (miss := np.hypot(lack[0], (lack[1] - lack[0] * lpp / 2) * 4 / lpp)) < 1e-8 * volume:
            return waterline
        stiffness = under.area * under.area_xx - under.area_x**2
        if miss >= least or stiffness <= 1e-9 or under.area <= 0:
            if least == np.inf:
                break
            rise, tilt = rise / 2, tilt / 2
            continue
        aft, slope, least = aft + rise, slope + tilt, miss
        rise = (lack[0] * under.area_xx - lack[1] * under.area_x) / stiffness
        tilt = (lack[1] * under.area - lack[0] * under.area_x) / stiffness
        if abs(rise) + abs(tilt) * lpp < _LAST_STEP:
            return _waterline(lpp, aft + rise, slope + tilt)
    raise Unbalanced("no waterline within her sections balances the weight curve")


def _waterline(lpp: float, draft_aft: float, slope: float) -> Waterline:
    return Waterline(lpp, draft_aft + slope * lpp / 2, -slope * lpp)


def stations(ship: Ship, weights: Distribution) -> Floats:
    """Evenly spaced, and wherever a load, a correction or a limit has a corner."""
    data, read_out = ship.data.strength, read_out_points(ship)
    jumps = np.concatenate([weights.points[:, 0], read_out])
    corners: list[Floats | list[float]] = [
        np.linspace(*ship.hull.ends, _INTERVALS + 1),
        weights.ramps[:, :2].ravel(),
        jumps - BESIDE,
        jumps + BESIDE,
        read_out,
        [end for compartment in ship.compartments.values() for end in compartment.ends],
        [bay.middle for bay in bays(ship)],
        [x for section in ship.cross_sections for x in (*section.data.reach, section.data.x)],
        *(table["x_m"] for table in (data.limits, data.girder.sections) if table is not None),
    ]
    return distinct(np.concatenate(corners).round(9))


def weight_curve(ship: Ship, loading: WeightSummary) -> WeightCurve:
    if ship.data.lightship.distribution is None:
        raise NotAssessable(
            "the lightship's weight distribution is not known; add distribution to [lightship]"
        )
    weights = combined(weight.distribution() for weight in loading.weights)
    (mass, moment), x = weights.totals(), stations(ship, weights)
    density = loading.condition.water_density
    return WeightCurve(x, weights.integrals(x), mass, moment / mass, density)
