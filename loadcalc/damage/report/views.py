"""The damaged ship from the side and from astern, with her waterline and the flooded spaces."""

from typing import Any

import numpy as np

from loadcalc.damage.result import DamageCaseResult
from loadcalc.geometry.clipping import as_manifold
from loadcalc.geometry.solid import Solid
from loadcalc.hull.interface import Waterline
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Drawing, Shape
from loadcalc.report.sections.side_view import Outline, ship_profile
from loadcalc.ship import Ship

_FLOODED = "flooded"


def damage_views(ship: Ship, case: DamageCaseResult) -> list[Drawing]:
    hull, aft, trim = ship.hull.solid, case.draft_aft_m, case.trim_m
    if hull is None or aft is None or trim is None or case.heel_deg is None:
        return []
    sea = Waterline(ship.lpp, aft - trim / 2, trim, case.heel_deg)
    solids = {space.id: solid for space in case.spaces if (solid := ship.solid_of(space.id))}
    try:
        return [_side(ship, sea, solids), *([_section(ship, hull, sea, solids)] if solids else [])]
    except InputError:
        return [_side(ship, sea, solids)]


def _side(ship: Ship, sea: Waterline, solids: dict[str, Solid]) -> Drawing:
    aft, fore = ship.hull.ends[0] - 0.03 * ship.lpp, ship.hull.ends[1] + 0.03 * ship.lpp
    line = (aft, sea.draft_at(aft)), (fore, sea.draft_at(fore))
    shapes = [_water(line, 0.0), Shape(ship_profile(ship), "hull")]
    for solid in solids.values():
        (x0, _, z0), (x1, _, z1) = solid.low.tolist(), solid.high.tolist()
        corners = (x0, z0), (x1, z0), (x1, z1), (x0, z1)
        shapes += [Shape(corners, _FLOODED), Shape(corners, "space")]
    return Drawing(
        "Flooded spaces, and the waterline on the centreline", (*shapes, Shape(line, "waterline"))
    )


def _section(ship: Ship, hull: Solid, sea: Waterline, solids: dict[str, Solid]) -> Drawing:
    x = float(max(solids.values(), key=lambda solid: solid.volume).centre[0])
    # The drawing is to scale across the page, so the sea is drawn wide.
    reach = 1.8 * ship.data.particulars.breadth
    turn = np.radians(sea.heel)
    level = sea.draft_at(x) * float(np.cos(turn))
    heeled = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])

    def outlines(solid: Solid) -> list[Outline]:
        return [tuple(map(tuple, (loop @ heeled).tolist())) for loop in _cut_at(solid, x)]

    line, frame = ((-reach, level), (reach, level)), outlines(hull)
    shapes = [_water(line, min((z for loop in frame for _, z in loop), default=0.0) - 1)]
    shapes += [Shape(loop, "hull") for loop in frame]
    loops = [(id_, loop) for id_, solid in solids.items() for loop in outlines(solid)]
    # A loop that runs clockwise is a hole, such as a tank inside its hold space.
    loops.sort(key=lambda pair: -abs(_area(pair[1])))
    for _, loop in loops:
        shapes += [Shape(loop, _FLOODED if _area(loop) > 0 else "hull"), Shape(loop, "space")]
    title = f"Section at {ship.axes.place(x)}, from astern"
    return Drawing(title, (*shapes, Shape(line, "waterline")))


def _cut_at(solid: Solid, x: float) -> list[Any]:
    """Loops of (distance to starboard, height)."""
    turned = as_manifold(solid).transform([[0, -1, 0, 0], [0, 0, 1, 0], [-1, 0, 0, 0]])
    return [np.asarray(loop) for loop in turned.slice(-x).to_polygons()]


def _area(loop: Outline) -> float:
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(loop, (*loop[1:], loop[0]), strict=True))


def _water(line: Outline, bed: float) -> Shape:
    (aft, at_aft), (fore, at_fore) = line
    bed = min(bed, at_aft, at_fore)
    return Shape(((aft, bed), (fore, bed), (fore, at_fore), (aft, at_aft)), "water")
