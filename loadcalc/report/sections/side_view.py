"""The ship from starboard, with her waterline and what is in her."""

import numpy as np

from loadcalc.cargo.result import CargoResult
from loadcalc.report.blocks import Drawing, Shape
from loadcalc.result import Result
from loadcalc.ship import Ship

Outline = tuple[tuple[float, float], ...]


def side_view(ship: Ship, result: Result) -> Drawing:
    profile = ship_profile(ship)
    shapes = [Shape(profile, "hull")]
    shapes += [
        _contents(ship, row.id, row.sounding_m, ship.tanks[row.id].kind)
        for row in result.tanks
        if row.mass_t
    ]
    shapes += _dry_cargo(ship, result.cargo) if result.cargo else []
    large = [*ship.holds, *(tank.id for tank in ship.data.tank if tank.kind in ("cargo", "gas"))]
    # Port and starboard spaces cover each other, so they share one label.
    abreast: dict[tuple[int, ...], list[str]] = {}
    for id_ in large:
        space = ship.compartments[id_]
        abreast.setdefault(tuple(map(round, (*space.ends, space.floor))), []).append(id_)
    for ids in abreast.values():
        space = ship.compartments[ids[0]]
        outline = _rectangle(*space.ends, space.floor, space.floor + space.height)
        shapes.append(Shape(outline, "space", ", ".join(ids)))
    if floating := result.floating:
        along = [x for x, _ in profile]
        aft, fore = min(along) - 0.03 * ship.lpp, max(along) + 0.03 * ship.lpp
        at_aft, at_fore = (
            floating.draft_aft_m - floating.trim_m * x / ship.lpp for x in (aft, fore)
        )
        bed = min(0.0, at_aft, at_fore)
        shapes.insert(0, Shape(((aft, bed), (fore, bed), (fore, at_fore), (aft, at_aft)), "water"))
        shapes.append(Shape(((aft, at_aft), (fore, at_fore)), "waterline"))
    return Drawing("Side view", tuple(shapes))


def ship_profile(ship: Ship) -> Outline:
    """Her windage profile; else the outline of her mesh; else her length and depth."""
    if ship.data.windage and ship.data.windage.profile:
        return ship.data.windage.profile
    if (solid := ship.hull.solid) is None:
        return _rectangle(*ship.hull.ends, 0.0, ship.data.particulars.depth)
    x, _, z = solid.vertices.T
    strips = np.digitize(x, np.linspace(*ship.hull.ends, 40))
    members = [np.flatnonzero(strips == strip) for strip in np.unique(strips)]
    keel = [rows[z[rows].argmin()] for rows in members]
    deck = [rows[z[rows].argmax()] for rows in reversed(members)]
    return tuple((float(x[row]), float(z[row])) for row in keel + deck)


def _dry_cargo(ship: Ship, cargo: CargoResult) -> list[Shape]:
    below = [
        _contents(ship, hold.hold, hold.height_m, "ballast" if hold.stow == "ballast" else "cargo")
        for hold in cargo.holds
        if hold.height_m
    ]
    return below + [
        Shape(_rectangle(item.x_aft_m, item.x_fwd_m, item.z_base_m, item.z_top_m), "cargo")
        for cover in cargo.covers
        for item in cover.cargo
    ]


def _contents(ship: Ship, space_id: str, height: float, group: str) -> Shape:
    space = ship.compartments[space_id]
    return Shape(_rectangle(*space.ends, space.floor, space.floor + height), group)


def _rectangle(aft: float, fore: float, low: float, high: float) -> Outline:
    return (aft, low), (fore, low), (fore, high), (aft, high)
