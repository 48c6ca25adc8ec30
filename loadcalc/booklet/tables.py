"""A booklet's tables, worked out from a ship's mesh. They count as her `[axes]` say."""

import contextlib
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from loadcalc.booklet.limiting_kg import limiting_kg
from loadcalc.booklet.saving import csv_bytes, file_stems
from loadcalc.geometry.solid import UPRIGHT, Solid
from loadcalc.hull.compartment import SolidCompartment
from loadcalc.hull.interface import SIGN, Flotation, Hydrostatics, ImmersionAngle, Side, Waterline
from loadcalc.model.constants import Vector
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.ship import Ship

HEELS = (2, 5, 10, 12, *range(15, 61, 5), 70, 80, 90)
MOST_WATERLINES = 5000

_STATIONS = 100
_TANK_ROWS = 100

Row = Sequence[float | str]


@dataclass(frozen=True)
class Tables:
    """CSV files by name, and what could not be made."""

    files: dict[str, bytes]
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Floating:
    """Free to trim from one waterline of the table."""

    trim: float
    draft: float
    gravity: Vector
    flotation: Flotation


def mesh_tables(
    ship: Ship,
    step: float | None = None,
    trims: Sequence[float] | None = None,
    with_limiting_kg: bool = True,
) -> Tables:
    """`step` is between draughts, in m, and `trims` count by the stern."""
    if (solid := ship.hull.solid) is None:
        raise InputError("her hull is already given as tables; give a ship with mesh under [hull]")
    size = ship.data.particulars
    step = _round_step(size.depth / 30) if step is None else step
    unit = _round_step(size.lpp / 150)
    trims = sorted({*trims, 0.0}) if trims else [unit * count for count in range(-2, 6)]
    if not (step > 0 and 2 < size.depth / step <= MOST_WATERLINES / len(trims)):
        raise InputError(f"give a step and trims that make 2 to {MOST_WATERLINES} waterlines")
    drafts = [step * count for count in range(1, math.ceil(size.depth / step - 1e-9))]
    uprights = list(_uprights(ship, drafts, trims))
    equilibrium = list(_floating(ship, uprights))
    files = {
        "hydrostatics.csv": _hydrostatics(ship, uprights),
        "cross_curves.csv": _cross_curves(ship, equilibrium),
        "bonjean.csv": _bonjean(ship, solid, step),
        **_capacity_tables(ship),
    }
    if ship.hull.has_openings:
        rows = [_first_immersion(ship, at, at.flotation.flooding) for at in equilibrium]
        files["flooding_angles.csv"] = _rounded("trim_m draft_m angle_deg opening", rows)
    notes = []
    if ship.data.hull.deck_edge:
        try:
            rows = [
                _first_immersion(ship, at, at.flotation.deck_immersion)[:3] for at in equilibrium
            ]
            files["deck_angles.csv"] = _rounded("trim_m draft_m angle_deg", rows)
        except NotAssessable as reason:
            notes.append(f"No deck angles: {reason}.")
    if with_limiting_kg:
        try:
            files["max_kg.csv"] = _limiting_kg(ship, equilibrium)
        except NotAssessable as reason:
            notes.append(f"No limiting KG curve: {reason}.")
    return Tables(files, tuple(notes))


def _round_step(most: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is not above `most`."""
    power = 10.0 ** math.floor(math.log10(most))
    return max(power * factor for factor in (1, 2, 5) if power * factor <= most * (1 + 1e-9))


def _rounded(header: str, rows: Sequence[Row]) -> bytes:
    cells = ([v if isinstance(v, str) else round(v, 4) for v in row] for row in rows)
    return csv_bytes(header.split(), cells)


def _uprights(ship: Ship, drafts: list[float], trims: Sequence[float]) -> Iterator[Hydrostatics]:
    for trim in trims:
        for draft in drafts:
            with contextlib.suppress(NotAssessable):
                yield ship.hull.hydrostatics(draft, trim)


def _floating(ship: Ship, uprights: list[Hydrostatics]) -> Iterator[_Floating]:
    for upright in uprights:
        assert upright.kb is not None
        waterline, kg = upright.waterline, min(0.6 * ship.data.particulars.depth, upright.kmt)
        gravity = (upright.lcb + (kg - upright.kb) * waterline.trim / ship.lpp, 0.0, kg)
        with contextlib.suppress(Lost):
            flotation = ship.hull.carrying(upright.volume, gravity)
            if flotation.curve()[0][[0, -1]] @ (-1, 1) >= 120:
                yield _Floating(waterline.trim, waterline.draft_mid, gravity, flotation)


def _hydrostatics(ship: Ship, uprights: list[Hydrostatics]) -> bytes:
    axes, density, rows = ship.axes, ship.data.hull.density, []
    for at in uprights:
        mct, waterline = at.mct(density), at.waterline
        assert not (at.kb is None or at.lcf is None or at.trim_inertia is None or mct is None)
        rows.append(
            (
                *(axes.trim(waterline.trim), waterline.draft_mid, at.volume * density),
                *(axes.x_out(at.lcb), at.kb, axes.x_out(at.lcf), at.kmt),
                *(at.kb + at.trim_inertia / at.volume, mct, at.tpc(density), at.waterplane_area),
                ship.hull.waterline_length(waterline) or 0.0,
            )
        )
    header = "trim_m draft_m displacement_t lcb_m kb_m lcf_m kmt_m kml_m mct_tm_per_cm"
    return _rounded(f"{header} tpc_t_per_cm waterplane_m2 lwl_m", rows)


def _cross_curves(ship: Ship, equilibrium: list[_Floating]) -> bytes:
    rows: list[Row] = []
    for at in equilibrium:
        heels, levers = at.flotation.curve()
        wanted = np.array([heel for heel in HEELS if heel <= min(heels[-1], -heels[0])])
        gz = (np.interp(wanted, heels, levers) - np.interp(-wanted, heels, levers)) / 2
        kn = gz + at.gravity[2] * np.sin(np.radians(wanted))
        pairs = zip(wanted.tolist(), kn.tolist(), strict=True)
        rows += [(ship.axes.trim(at.trim), at.draft, heel, lever) for heel, lever in pairs]
    return _rounded("trim_m draft_m heel_deg kn_m", rows)


def _first_immersion(
    ship: Ship, at: _Floating, immersion_to: Callable[[Side], ImmersionAngle | None]
) -> Row:
    first = min(
        (immersion_to(side) or ImmersionAngle(90.0) for side in SIGN),
        key=lambda immersion_angle: immersion_angle.angle,
    )
    return ship.axes.trim(at.trim), at.draft, first.angle, first.name or ""


def _bonjean(ship: Ship, solid: Solid, step: float) -> bytes:
    """A section's area is the rate at which the immersed volume grows along the ship."""
    aft, fore = ship.hull.ends
    half, stations = 0.002, np.linspace(aft, fore, _STATIONS + 1)
    inside = stations.clip(aft + 2 * half, fore - 2 * half)
    bounds = np.column_stack([inside - half, inside + half]).ravel()
    lowest, highest = math.floor(solid.low[2] / step + 1e-6), math.ceil(solid.high[2] / step)
    rows: list[tuple[float, float, float]] = []
    for draft in (step * np.arange(lowest, highest + 1)).tolist():
        volumes = ship.hull.buoyancy(Waterline(ship.lpp, draft), 1.0).integrals(bounds)[0]
        areas = np.maximum(volumes[1::2] - volumes[::2], 0.0) / (2 * half)
        pairs = zip(ship.axes.x_out(stations).tolist(), areas.round(3).tolist(), strict=True)
        rows += [(x, draft, area) for x, area in pairs]
    return _rounded("x_m draft_m area_m2", sorted(rows))


def _capacity_tables(ship: Ship) -> dict[str, bytes]:
    stems = file_stems(ship.compartments)
    return {
        f"{'tanks' if id_ in ship.tanks else 'holds'}/{stems[id_]}.csv": _capacity(ship, space)
        for id_, space in ship.compartments.items()
        if isinstance(space, SolidCompartment)
    }


def _capacity(ship: Ship, space: SolidCompartment) -> bytes:
    """A level roof or shelf makes the inertia jump, so it gets a row on either side."""
    faces = space.solid.triangles[:, :, 2] - space.floor
    shelves = np.unique(faces[np.ptp(faces, axis=1) < 1e-6, 0].round(4))[:_TANK_ROWS]
    step = _round_step(space.height / (_TANK_ROWS / 2.5))
    levels = np.r_[np.arange(step, space.height, step), shelves - 0.001, shelves + 0.001].round(4)
    levels = np.unique(levels[(levels > 0.002) & (levels < space.height - 0.0005)])
    levels = np.r_[levels[~np.isin(levels, shelves)], space.height]
    cut = space.solid.cut(UPRIGHT.repeat(len(levels), axis=0), space.floor + levels + 1e-9)
    x, y, z = cut.centre.T
    volumes, inertias = (part * space.permeability for part in (cut.volume, cut.transverse_inertia))
    rows = np.column_stack([levels, volumes, ship.axes.x_out(x), ship.axes.y(y), z, inertias])
    empty = (0.0, 0.0, *rows[0, 2:4], space.floor, 0.0)
    return _rounded("sounding_m volume_m3 lcg_m tcg_m vcg_m it_m4", [empty, *rows.tolist()])


def _limiting_kg(ship: Ship, equilibrium: list[_Floating]) -> bytes:
    """From lightship to a little beyond her deepest mark. Where no KG will do, the limit is 0."""
    size, rows = ship.data.particulars, []
    lightest = 0.8 * ship.data.lightship.mass / ship.data.hull.density
    deepest = 1.15 * size.summer_draft if size.summer_draft else size.depth
    for at in equilibrium:
        if at.flotation.upright.volume >= lightest and at.draft <= deepest:
            kg, governing = limiting_kg(ship, at.flotation, at.gravity)
            rows.append((ship.axes.trim(at.trim), at.draft, kg, governing))
    if not rows:
        raise NotAssessable("no waterline lies between lightship and her marks")
    return _rounded("trim_m draft_m kg_m remarks", rows)
