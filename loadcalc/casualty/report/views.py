"""A casualty in plan and from the side, with the holed spaces and the ground."""

from collections.abc import Collection
from functools import lru_cache

from loadcalc.casualty.result import GroundingResult
from loadcalc.damage.casualty_loads import waterline_of
from loadcalc.damage.result import DamageResult
from loadcalc.geometry.clipping import as_manifold
from loadcalc.geometry.solid import Solid
from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Drawing, Shape
from loadcalc.report.sections.side_view import Outline, ship_profile
from loadcalc.result import Result
from loadcalc.ship import Ship


def waterline(ship: Ship, condition: Condition, result: Result) -> Waterline | None:
    """Aground or else holed; None if she is neither, or is lost."""
    if condition.grounding:
        if not (lies := result.figures_of("grounding", GroundingResult)):
            return None
        return Waterline(ship.lpp, lies.draft_aft_m - lies.trim_m / 2, lies.trim_m, lies.heel_deg)
    damage = result.figures_of("damage", DamageResult)
    return waterline_of(ship, damage.cases[0]) if damage and condition.casualty else None


def plan_view(ship: Ship, flooded: Collection[str], chosen: str | None = None) -> Drawing:
    """From above, with the bow to the right. `chosen` is the space under the cursor."""
    assert ship.hull.solid is not None
    shapes = [Shape(_from_above(ship.hull.solid), "hull")]
    solids = {id_: solid for id_ in ship.spaces if (solid := ship.solid_of(id_))}
    shapes += [Shape(_from_above(solids[id_]), "flooded") for id_ in flooded if id_ in solids]
    shapes += [Shape(_from_above(solids[id_]), "space") for id_ in flooded if id_ in solids]
    if chosen in solids:
        outline = _from_above(solids[chosen])
        shapes.append(Shape((*outline, outline[0]), "line", chosen))
    return Drawing("Plan", tuple(shapes))


def spaces_at(ship: Ship, x: float, y: float) -> list[str]:
    """Those over and under a place on the plan, the lowest first."""
    found = {
        id_: float(solid.low[2])
        for id_ in ship.spaces
        if (solid := ship.solid_of(id_))
        and (solid.low[:2] <= (x, y)).all()
        and (solid.high[:2] >= (x, y)).all()
    }
    return sorted(found, key=found.__getitem__)


def side_view(ship: Ship, condition: Condition, result: Result) -> Drawing:
    sea, grounding = waterline(ship, condition, result), condition.grounding
    aft, fore = ship.hull.ends[0] - 0.03 * ship.lpp, ship.hull.ends[1] + 0.03 * ship.lpp
    bed, shapes = -0.15 * ship.data.particulars.depth, [Shape(ship_profile(ship), "hull")]
    for id_ in condition.casualty.flooded if condition.casualty else ():
        if solid := ship.solid_of(id_):
            corners = _rectangle(solid, 2)
            shapes += [Shape(corners, "flooded"), Shape(corners, "space")]
    if grounding:
        ends = [x for x in (grounding.x, grounding.x_aft, grounding.x_fwd) if x is not None]
        top = (ends[-1], grounding.z), (ends[0], grounding.z)
        rock = ((ends[0] + 2 * bed, bed), (ends[-1] - 2 * bed, bed), *top)
        shapes += [Shape(rock, "ground", colour="grey"), Shape(rock, "space")]
    if sea:
        line = (aft, sea.draft_at(aft)), (fore, sea.draft_at(fore))
        bed = min(bed, line[0][1], line[1][1])
        water = Shape(((aft, bed), (fore, bed), *line[::-1]), "water")
        shapes = [water, *shapes, Shape(line, "waterline")]
    return Drawing("From the side, with the waterline on the centreline", tuple(shapes))


@lru_cache(maxsize=1024)
def _from_above(solid: Solid) -> Outline:
    try:
        loops = as_manifold(solid).project().hull().simplify(0.05).to_polygons()
    except InputError:
        loops = []
    return tuple((x, y) for x, y in loops[0].tolist()) if loops else _rectangle(solid, 1)


def _rectangle(solid: Solid, axis: int) -> Outline:
    (aft, low), (fore, high) = solid.low[[0, axis]].tolist(), solid.high[[0, axis]].tolist()
    return (aft, low), (fore, low), (fore, high), (aft, high)
