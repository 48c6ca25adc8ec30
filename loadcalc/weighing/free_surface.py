"""What slack liquids take from the righting lever (IS Code B 3.1)."""

from functools import lru_cache
from typing import Literal

import numpy as np

from loadcalc.geometry.solid import Solid, plane_axes
from loadcalc.geometry.splines import hermite
from loadcalc.hull.compartment import Compartment
from loadcalc.hull.table_compartment import TableCompartment
from loadcalc.model.arrays import distinct
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

_ONE_SIDE = np.r_[0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12.5, 15:61:5, 70, 80, 90]
_KNOTS = np.radians(np.r_[-_ONE_SIDE[::-1], 0, _ONE_SIDE])
# A tabulated moment under this share of a plain box's is no moment of that tank.
_CREDIBLE = 0.4


@frozen
class ShiftSource:
    """Where a liquid's real shift comes from. With `none` or `impossible`, `why` says why not."""

    kind: Literal["shape", "booklet", "estimate", "none", "impossible"]
    why: str = ""


def lever_loss(ship: Ship, loading: WeightSummary, heels: Floats) -> Floats:
    """In m, at heels in degrees: the constant moment, or the real shift where she chooses it."""
    angles, constant = np.radians(heels), loading.free_surface_moment
    shifted = np.zeros(len(heels))
    if ship.data.stability.free_surface == "shift":
        for weight in loading.weights:
            if weight.liquid and (shift := _shift(*weight.liquid, angles)) is not None:
                shifted += weight.mass * shift
                constant -= weight.free_surface_moment
    return np.asarray((constant * np.sin(angles) + shifted) / loading.displacement)


def liquid_shift(tank: Solid, volume: float, heels: Floats) -> Floats:
    """How far the liquid's centre runs to the low side, level, at heels in radians."""
    beyond = tuple(heels[np.abs(heels) > _KNOTS[-1]].tolist())
    return hermite(*_shift_knots(tank, volume, beyond), heels)


# An edit changes one tank, and leaves the others as they were.
@lru_cache(maxsize=256)
def _shift_knots(
    tank: Solid, volume: float, beyond: tuple[float, ...]
) -> tuple[Floats, Floats, Floats]:
    knots = distinct(np.r_[_KNOTS, beyond])
    cut = tank.filled_to(volume, plane_axes(knots))
    moved = np.einsum("pij,pj->ip", cut.axes, cut.centre - cut.centre[knots == 0])
    return knots, -moved[1], cut.transverse_inertia / volume + moved[2]


def box_shift(width: float, depth: float, slope: float) -> float:
    """The moment per m² of surface that runs along a box's `width` as the surface slopes.

    `depth` is the liquid's or the void's, whichever is less.
    """
    if slope * width / 2 <= depth:
        return slope * width**2 / 12
    return float(depth * (width / 2 - (2 * depth * width / slope) ** 0.5 / 3))


@lru_cache(maxsize=512)
def shift_source(tank: Compartment, volume: float) -> ShiftSource:
    if not isinstance(tank, TableCompartment):
        return ShiftSource("shape")
    why = "it has no shifting_moments"
    if tank.shifting_moments:
        try:
            heels, moments = tank.shifting_moments.at(volume)
        except NotAssessable as reason:
            why = str(reason)
        else:
            return _booklet_source(tank, volume, heels, moments)
    return ShiftSource("estimate") if tank.estimates_shift else ShiftSource("none", why)


def _booklet_source(
    tank: TableCompartment, volume: float, heels: Floats, moments: Floats
) -> ShiftSource:
    """Held against the narrowest box that has this surface, volume and void."""
    area = max(tank.surface(volume), 1e-9)
    breadth = area / (tank.ends[1] - tank.ends[0])
    depth = min(volume, tank.capacity - volume) / area
    for heel, moment in zip(np.abs(heels).tolist(), moments.tolist(), strict=True):
        angle = np.radians(min(heel, 89))
        least = area * box_shift(breadth, depth, float(np.tan(angle))) * np.cos(angle)
        # Half a unit is the booklet's rounding.
        if moment + 0.5 < _CREDIBLE * least:
            return ShiftSource(
                "impossible",
                f"its shifting moment at {heel:g}° is {moment:.1f} m⁴, "
                f"but its capacity table gives about {least:.1f} m⁴ or more",
            )
    return ShiftSource("booklet")


def _shift(tank: Compartment, volume: float, angles: Floats) -> Floats | None:
    solid = tank.solid
    if isinstance(tank, TableCompartment):
        kind = shift_source(tank, volume).kind
        if kind == "booklet":
            return _tabulated_moments(tank, volume, angles) / volume
        solid = tank.fitted_shape if kind == "estimate" else None
    return liquid_shift(solid, volume / tank.capacity * solid.volume, angles) if solid else None


def _tabulated_moments(tank: TableCompartment, volume: float, angles: Floats) -> Floats:
    """Past the last heel, the constant moment or the last tabulated one, whichever is larger."""
    assert tank.shifting_moments is not None
    heels, moments = tank.shifting_moments.at(volume)
    knots, inertia = np.radians(heels), tank.fill(volume).inertia
    # Moment / sin(heel) varies slowly, and is the inertia when she is upright.
    upright = int(np.searchsorted(knots, 0))
    inertias = np.insert(moments / np.abs(np.sin(knots)), upright, inertia)
    sines = np.abs(np.sin(angles))
    within = np.interp(angles, np.insert(knots, upright, 0), inertias) * sines
    past = np.maximum(inertia * sines, np.where(angles < 0, moments[0], moments[-1]))
    known = (knots[0] - 1e-9 <= angles) & (angles <= knots[-1] + 1e-9)
    return np.asarray(np.sign(angles) * np.where(known, within, past))
