"""Elastic and plastic properties of a section's steel (CSR-B Ch 5 Sec 1 1.2, 1.4)."""

from collections.abc import Sequence

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen
from loadcalc.section.bars import Bar


@frozen
class Properties:
    """In m and kN·m. `side_thickness_mm` is known only where she has a single side."""

    area_m2: float
    neutral_axis_m: float
    inertia_m4: float
    deck_modulus_m3: float
    bottom_modulus_m3: float
    first_moment_m3: float
    plastic_moment_knm: float
    side_thickness_mm: float | None


def properties_of(
    bars: Sequence[Bar], deck: float, coaming: tuple[float, float] | None, breadth: float
) -> Properties:
    """`deck` is the height of the deck at side, and `coaming` the top of a continuous one."""
    start, end = np.array([(bar.start, bar.end) for bar in bars]).T
    thick, strength = np.array([(bar.thickness * 1e-3, bar.member.yield_stress) for bar in bars]).T
    along, z = end - start, (start + end).imag / 2
    area = np.abs(along) * thick
    # The height of an upright rectangle with the same inertia of its own.
    height = np.hypot(along.imag, thick * along.real / np.abs(along))
    axis = float(area @ z / area.sum())
    inertia = float(area @ ((z - axis) ** 2 + height**2 / 12))
    lever = abs(deck - axis)
    if coaming:
        lever = max(lever, (coaming[1] - axis) * (0.9 + 0.2 * abs(coaming[0]) / breadth))
    force = area * strength * 1e3
    sides = [
        bar.thickness
        for bar in bars
        if not bar.member.breadth and (bar.start.imag <= axis) != (bar.end.imag <= axis)
    ]
    return Properties(
        area_m2=float(area.sum()),
        neutral_axis_m=axis,
        inertia_m4=inertia,
        deck_modulus_m3=inertia / max(lever, 1e-3),
        bottom_modulus_m3=inertia / max(abs(axis), 1e-3),
        first_moment_m3=float(area @ _mean_distance(z - axis, height)) / 2,
        plastic_moment_knm=float(force @ _mean_distance(z - _halving(force, z, height), height)),
        side_thickness_mm=min(sides) if len(sides) == 2 else None,
    )


def _mean_distance(offset: Floats, height: Floats) -> Floats:
    """Of each rectangle's steel from an axis, which may pass through it."""
    return np.where(np.abs(offset) < height / 2, offset**2 / height + height / 4, np.abs(offset))


def _halving(force: Floats, z: Floats, height: Floats) -> float:
    """The height with half of the force under it."""
    edges = np.r_[z - height / 2, z + height / 2]
    order = np.argsort(edges)
    per_metre = np.cumsum(np.r_[force / height, -force / height][order])[:-1].clip(0)
    under = np.r_[0, np.cumsum(per_metre * np.diff(edges[order]))]
    return float(np.interp(under[-1] / 2, under, edges[order]))
