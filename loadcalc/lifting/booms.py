"""Where a boom and its tip are, and what its chart allows there."""

import math

from loadcalc.model.constants import Vector
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.lifting import BoomPosition, Crane
from loadcalc.weighing.summary import WindageArea


def along_boom(crane: Crane, position: BoomPosition, distance: float) -> Vector:
    """The point at `distance` in m from the pivot."""
    slew, share = math.radians(position.slew), distance / crane.boom_length
    rise = math.sqrt(max(crane.boom_length**2 - position.outreach**2, 0.0))
    x, y, z = crane.pivot
    # Rounding keeps a boom that points fore or aft exactly over its pivot's line.
    ahead, to_starboard = round(math.cos(slew), 14), round(math.sin(slew), 14)
    reach = share * position.outreach
    return x + reach * ahead, y - reach * to_starboard, z + share * rise


def boom_tip(crane: Crane, position: BoomPosition) -> Vector:
    return along_boom(crane, position, crane.boom_length)


def boom_windage(crane: Crane, position: BoomPosition, area: float) -> WindageArea:
    """What a beam wind sees of a boom whose own side has `area`, in m²."""
    (x, _, z), (tip_x, _, tip_z) = crane.pivot, boom_tip(crane, position)
    return WindageArea(area * math.hypot(tip_x - x, tip_z - z) / crane.boom_length, (z + tip_z) / 2)


def position_over(crane: Crane, x: float, y: float) -> BoomPosition:
    """The position that puts the hook over a point, whether or not the boom reaches it."""
    ahead, to_starboard = x - crane.pivot[0], crane.pivot[1] - y
    slew = math.degrees(math.atan2(to_starboard, ahead)) % 360
    return BoomPosition.model_construct(outreach=math.hypot(ahead, to_starboard), slew=slew)


def turn_between(start: float, end: float) -> float:
    """The shorter way round from one slew to another, in degrees, positive clockwise."""
    return (end - start + 180) % 360 - 180


def chart_load(crane: Crane, outreach: float) -> float | None:
    """The safe working load in t; None off the chart."""
    try:
        return crane.load_chart.at("outreach_m", outreach, "swl_t")
    except NotAssessable:
        return None


def require_reach(crane: Crane, outreach: float, place: str) -> None:
    if outreach > crane.boom_length + 1e-9:
        raise InputError(
            f"an outreach of {outreach:g} m is beyond the boom of {crane.id}, which is "
            f"{crane.boom_length:g} m long; give {crane.reach[0]:g} to {crane.reach[1]:g} m",
            place=place,
        )
