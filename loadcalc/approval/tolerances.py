"""Holding calculated figures against the booklet's, with the tolerances of IACS UR L5."""

from collections.abc import Callable, Iterator

import numpy as np

from loadcalc.approval.agreement import ALONG, AREA, LEVER, MASS, UPWARD, Agreement, Tolerance, held
from loadcalc.approval.booklet_values import BookletLoads, StoredTest
from loadcalc.approval.damage_figures import damage_agreements
from loadcalc.evaluation import righting_levers
from loadcalc.hull.interface import SIGN
from loadcalc.model.constants import GRAVITY
from loadcalc.model.errors import InputError, Lost, NotAssessable, suggest
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.criteria import AREA_0_30, AREA_0_40, AREA_30_40
from loadcalc.strength.envelope import envelope

_SAME_PLACE = 0.05  # m


# By the booklet's key: the title, unit and tolerance, and the part and field of the result.
_FIGURES = {
    "displacement": ("Displacement", "t", MASS, "totals", "displacement_t"),
    "lcg": ("LCG", "m", ALONG, "totals", "lcg_m"),
    "tcg": ("TCG", "m", Tolerance(0.005, 0.05), "totals", "tcg_m"),
    "vcg": ("KG solid", "m", UPWARD, "totals", "vcg_m"),
    "free_surface_moment": ("Free-surface moment", "t·m", MASS, "totals", "fsm_tm"),
    "draft_aft": ("Draught aft", "m", UPWARD, "floating", "draft_aft_m"),
    "draft_mid": ("Draught amidships", "m", UPWARD, "floating", "draft_mid_m"),
    "draft_fwd": ("Draught forward", "m", UPWARD, "floating", "draft_fwd_m"),
    "heel": ("Heel to starboard", "°", Tolerance(amount=1.0), "floating", "heel_deg"),
    "lcb": ("LCB", "m", ALONG, "floating", "lcb_m"),
    "lcf": ("LCF", "m", ALONG, "floating", "lcf_m"),
    "kb": ("KB", "m", UPWARD, "floating", "kb_m"),
    "km": ("KM", "m", UPWARD, "floating", "kmt_m"),
    "mct": ("Moment to trim", "t·m/cm", MASS, "floating", "mct_tm_per_cm"),
    "gm": ("GM corrected", "m", UPWARD, "stability", "gm_m"),
    "gm_solid": ("GM solid", "m", UPWARD, "stability", "gm_solid_m"),
    "flooding_angle": (
        "Downflooding",
        "°",
        Tolerance(amount=2.0),
        "stability",
        "flooding_angle_deg",
    ),
}
_AREAS = {
    "area_0_30": ("Area to 30°", AREA_0_30),
    "area_0_40": ("Area to 40°", AREA_0_40),
    "area_30_40": ("Area 30° to 40°", AREA_30_40),
}
# By the booklet's key: the title, and the field of a read-out point.
_LOADS = {
    "shear": ("Shear", "sf_kn"),
    "shear_corrected_aft": ("Corrected shear aft", "sf_corrected_aft_kn"),
    "shear_corrected_fwd": ("Corrected shear forward", "sf_corrected_fwd_kn"),
    "moment": ("Moment", "bm_knm"),
}


def agreements(ship: Ship, test: StoredTest, result: Result, strict: bool) -> list[Agreement]:
    found = [
        *_figures(ship, test, result, strict),
        *_curve(ship, test, result, strict),
        *_volumes(test, result),
        *damage_agreements(test, result, strict),
        *(row for loads in test.booklet.strength for row in _loads(ship, test, loads, result)),
    ]
    if not found:
        raise InputError("gives no figure to compare; add the booklet's", file=test.file)
    return found


def _figures(ship: Ship, test: StoredTest, result: Result, strict: bool) -> Iterator[Agreement]:
    for key, (title, unit, tolerance, part, field) in _FIGURES.items():
        if (booklet := getattr(test.booklet, key)) is None:
            continue
        base = ship.data.particulars.breadth if key == "tcg" else booklet
        ours = getattr(getattr(result, part), field, None)
        shown: Callable[[float], float] = float
        if key == "tcg" or tolerance is ALONG:
            shown = ship.axes.y if key == "tcg" else ship.axes.x_out
        calculated = None if ours is None else shown(ours)
        yield held(title, unit, shown(booklet), calculated, tolerance.allowed(base, strict))


def _curve(ship: Ship, test: StoredTest, result: Result, strict: bool) -> Iterator[Agreement]:
    side = SIGN[result.stability.side] if result.stability else 1.0
    for heel, booklet in test.booklet.gz:
        try:
            lever = side * float(righting_levers(ship, test.condition, [side * heel])[0])
        except (Lost, NotAssessable):
            lever = None
        yield held(f"GZ at {heel:g}°", "m", booklet, lever, LEVER.allowed(booklet, strict))
    for key, (title, criterion) in _AREAS.items():
        if (area := getattr(test.booklet, key)) is not None:
            check = result.check(criterion.id)
            ours = check.value if check else None
            yield held(title, "m·rad", area, ours, AREA.allowed(area, strict))


def _volumes(test: StoredTest, result: Result) -> Iterator[Agreement]:
    spaces = {space.id.casefold(): space for space in (*result.tanks, *result.holds)}
    for id_, volume in test.booklet.tank_volumes.items():
        if (space := spaces.get(id_.casefold())) is None:
            hint = suggest(id_, (space.id for space in spaces.values()))
            raise InputError(f"no such tank; {hint}", file=test.file, place=f"tank_volumes.{id_}")
        allowed = MASS.allowed(volume, strict=False)
        yield held(f"Volume of {space.id}", "m³", volume, space.volume_m3, allowed)


def _loads(
    ship: Ship, test: StoredTest, loads: BookletLoads, result: Result
) -> Iterator[Agreement]:
    points, place = result.strength.points if result.strength else (), ship.axes.place(loads.x)
    point = min(points, key=lambda point: abs(point.x_m - loads.x), default=None)
    if point and abs(point.x_m - loads.x) > _SAME_PLACE:
        problem = f"{place} is not a read-out point; the nearest is {ship.axes.place(point.x_m)}"
        raise InputError(problem, file=test.file, place="strength")
    unit, share = test.booklet.force_unit, test.booklet.strength_tolerance / 100
    kilonewtons = GRAVITY if unit == "t" else 1.0
    for key, (title, field) in _LOADS.items():
        if (booklet := getattr(loads, key)) is None:
            continue
        load = "bm_{}_knm" if key == "moment" else "sf_{}_kn"
        column = load.format("min" if booklet < 0 else "max")
        limit = _permissible(ship, test.condition.state, loads.x, column)
        yield held(
            f"{title}, {place}",
            f"{unit}·m" if key == "moment" else unit,
            booklet,
            getattr(point, field) / kilonewtons if point else None,
            None if limit is None else share * limit / kilonewtons,
        )


def _permissible(ship: Ship, state: str, x: float, column: str) -> float | None:
    try:
        rows = envelope(ship, state).rows
    except NotAssessable:
        return None
    limit = np.interp(x, rows["x_m"], np.abs(rows[column]), left=np.nan, right=np.nan)
    return None if np.isnan(limit) else float(limit)
