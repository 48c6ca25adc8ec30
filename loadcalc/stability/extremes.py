"""Her deepest and her highest point, as she lies and is rigged."""

import math

import numpy as np

from loadcalc.hull.interface import Waterline
from loadcalc.model.constants import Vector
from loadcalc.model.late import Crane
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary


def deepest_draft(ship: Ship, waterline: Waterline) -> float:
    """To the underside of the keel, the low bilge or the propeller, in m."""
    size = ship.data.particulars
    points: list[Vector] = [(0.0, 0.0, 0.0), (ship.lpp, 0.0, 0.0)]
    if (solid := ship.hull.solid) is not None:
        x, y, z = solid.vertices[waterline.heights(solid.vertices).argmin()].tolist()
        points.append((x, y, z))
    else:
        # Tables do not give the bilge: take it square, along the middle half if it is round.
        shares = (0.0, 1.0) if size.bilge == "sharp" else (0.25, 0.75)
        points += [(s * ship.lpp, way * size.breadth / 2, 0.0) for s in shares for way in (1, -1)]
    deepest = max(waterline.draft_at(x, y) - z for x, y, z in points) + size.keel_thickness
    if propeller := ship.data.limits.propeller:
        return max(deepest, waterline.draft_at(propeller.x) - propeller.z + propeller.diameter / 2)
    return deepest


def highest_point(ship: Ship, loading: WeightSummary, waterline: Waterline) -> tuple[float, str]:
    """The height above the water of the highest point that is known, and what it is."""
    data, points = ship.data, list[tuple[str, Vector]]()
    if top := data.limits.mast_top:
        points.append(("the mast", (top[0], 0.0, top[1])))
    if bridge := data.limits.bridge:
        seen = ((bridge.x, bridge.z), *bridge.obstructions)
        points += [("the bridge, or a point ahead of it", (x, 0.0, z)) for x, z in seen]
    points += [(opening.name, (opening.x, opening.y, opening.z)) for opening in data.opening]
    if data.windage and data.windage.profile:
        points += [("the windage profile", (x, 0.0, z)) for x, z in data.windage.profile]
    working = {(lift.crane or "").casefold() for lift in loading.condition.lift}
    stowed = (crane for crane in data.crane if crane.id.casefold() not in working)
    points += [(f"the boom of {crane.id}", _stowed_tip(crane)) for crane in stowed]
    # A hook's load acts at the boom's tip, so the centres include each working boom.
    for weight in loading.weights:
        points.append((weight.name, weight.centre))
        if weight.top:
            ends = weight.extent or weight.top[:1]
            points += [(weight.name, (x, weight.centre[1], weight.top[1])) for x in ends]
    heights = waterline.heights(np.array([point for _, point in points]))
    return float(heights.max()), points[int(heights.argmax())][0]


def _stowed_tip(crane: Crane) -> Vector:
    (x, y, z), reach, slew = crane.pivot, crane.stowed.outreach, math.radians(crane.stowed.slew)
    rise = math.sqrt(crane.boom_length**2 - reach**2)
    return x + reach * math.cos(slew), y - reach * math.sin(slew), z + rise
