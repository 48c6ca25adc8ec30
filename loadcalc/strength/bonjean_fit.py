"""Whether the Bonjean curves describe the hull of the hydrostatic table, and all of it."""

import functools

import numpy as np

from loadcalc.hull.bonjean import Bonjean
from loadcalc.hull.interface import Waterline
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.ship import HullData, Lightship, Particulars
from loadcalc.ship import Ship

# An end section of this share of the greatest, with the ship going on past it, is no end of hers
# if the curves also lack this share of her volume.
_BLUNT, _LACKING = 0.25, 0.003
_OVERHANG = 0.1  # m
# What few stations and rounding explain: shares of the volume and of the length.
_VOLUME, _CENTRE = 0.02, 0.005
# Below a first row that is higher than this, a section's shape is a guess.
_HIGHEST_FIRST_ROW = 0.25  # of the depth


def short_of_an_end(hull: HullData, size: Particulars, light: Lightship) -> str:
    """How the curves stop before the ship does, or an empty text."""
    if hull.bonjean is None or hull.hydrostatics is None:
        return ""
    trim, level = min(hull.hydrostatics.groups("trim_m"), key=lambda group: abs(group[0]))
    row = np.abs(level["draft_m"] - 0.6 * size.depth).argmin()
    try:
        curves = Bonjean(hull.bonjean)
    except InputError:
        return ""  # Building the hull reports that.
    sea = Waterline(size.lpp, float(level["draft_m"][row]), trim)
    displacement, displaced = level["displacement_t"][row], curves.immersion(sea).volume
    covered = sea.draft_mid + abs(trim) / 2 <= hull.bonjean["draft_m"].max()
    if not covered or displaced * hull.density >= (1 - _LACKING) * displacement:
        return ""
    reach = np.array([0.0, size.lpp])
    if light.distribution is not None:
        reach = np.r_[reach, light.distribution["x_aft_m"], light.distribution["x_fwd_m"]]
    x, areas = curves.stations, curves.areas(sea.draft_at(curves.stations))
    ends = ("stern", x[0] - reach.min(), areas[0]), ("bow", reach.max() - x[-1], areas[-1])
    for end, short, area in ends:
        if short > _OVERHANG and area > _BLUNT * areas.max():
            return (
                f"the Bonjean curves in {hull.bonjean.file} stop {short:.2f} m short of her {end} "
                f"with a section of {area:.1f} m², and displace {displaced * hull.density:.1f} t "
                f"where the hydrostatics have {displacement:.1f} t; add stations out to the {end}"
            )
    return ""


def misfit_at(ship: Ship, sea: Waterline) -> str:
    """How the curves fail her at this waterline, or an empty text."""
    if (table := ship.data.hull.bonjean) is None:
        return ""
    x, first = _first_rows(ship)
    if (below := sea.draft_at(x) < first).any():
        at = below.argmax()
        return (
            f"her draught at {ship.axes.place(x[at])} is {sea.draft_at(x[at]):.2f} m, but "
            f"{table.file} starts at {first[at]:g} m there; add rows down to the keel"
        )
    # On even keel, where a hydrostatic table is exact.
    try:
        stated = ship.hull.hydrostatics(sea.draft_mid)
    except NotAssessable:
        return ""
    found = ship.hull.immersion(stated.waterline)
    # Few stations tell less at a light draught.
    slack = 2 if sea.draft_mid < 0.25 * ship.data.particulars.depth else 1
    lcb = found.moment / max(found.volume, 1e-9)
    volume_fits = abs(found.volume - stated.volume) <= slack * _VOLUME * stated.volume
    if volume_fits and abs(lcb - stated.lcb) <= slack * max(0.5, _CENTRE * ship.lpp):
        return ""
    return (
        f"at a draught of {sea.draft_mid:.2f} m, {table.file} gives {found.volume:.0f} m³ with its "
        f"centre at {ship.axes.place(lcb)}, but the hydrostatics give {stated.volume:.0f} m³ at "
        f"{ship.axes.place(stated.lcb)}; check the stations, the units and that areas are for "
        "both sides"
    )


@functools.lru_cache(maxsize=8)
def _first_rows(ship: Ship) -> tuple[Floats, Floats]:
    """The stations whose curve starts high up and with much area, and the draught of that row."""
    table = ship.data.hull.bonjean
    assert table is not None
    high, much = _HIGHEST_FIRST_ROW * ship.data.particulars.depth, 0.1 * table["area_m2"].max()
    starts = [
        (x, rows["draft_m"].min())
        for x, rows in table.groups("x_m")
        if rows["draft_m"].min() > high and rows["area_m2"].min() > much
    ]
    x, first = np.array(starts).reshape(-1, 2).T
    return x, first
