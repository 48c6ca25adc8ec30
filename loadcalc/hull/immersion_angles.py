"""A booklet's downflooding or deck angle, held against the trim and the points that are listed."""

import math
from collections.abc import Sequence

from loadcalc.hull.interface import ImmersionAngle, Waterline
from loadcalc.model.constants import Vector
from loadcalc.model.words import trim_words

# Tables for even keel serve up to this share of the length in trim (SOLAS II-1/5-1).
LEVEL_TRIM = 0.005
# Flare and rounding can put a point's true angle this far beyond the wall-sided one.
_WALL_SIDED_ERROR = 3.0  # °

Named = tuple[str | None, Vector]


def is_trimmed(waterline: Waterline) -> bool:
    return abs(waterline.trim) > LEVEL_TRIM * waterline.lpp


def at_trim(
    level: ImmersionAngle, points: Sequence[Named], waterline: Waterline, draft: float
) -> ImmersionAngle:
    """An even-keel angle, read at `draft`, less what the trim takes from the points' freeboard."""
    even_keel = Waterline(waterline.lpp, draft)
    slope, name = _first(points, waterline)
    angle = _lowered(level.angle, _first(points, even_keel)[0] - slope)
    return ImmersionAngle(angle, name) if angle < level.angle - 0.05 else level


def at_any_place(
    level: ImmersionAngle, waterline: Waterline, offset: float, file: str
) -> ImmersionAngle:
    """As `at_trim` for an unknown point: at the deeper end, `offset` from the centreline."""
    if not is_trimmed(waterline):
        return level
    angle = _lowered(level.angle, abs(waterline.trim) / 2 / offset)
    uncertainty = (
        f"{file} is for even keel, and at {trim_words(waterline.trim)} its {level.angle:.1f}° "
        f"may be as little as {angle:.1f}°; add rows for this trim"
    )
    return ImmersionAngle(angle, level.name, level.angle, uncertainty)


def against_points(
    immersion_angle: ImmersionAngle,
    points: Sequence[Named],
    waterline: Waterline,
    breadth: float,
    file: str,
    error: float = _WALL_SIDED_ERROR,
) -> ImmersionAngle:
    """A listed point that immerses well before the tabulated angle puts that angle in doubt."""
    slope, name = _first(points, waterline)
    angle = math.degrees(math.atan(max(slope, 0.0)))
    # Once her bilge is out of the water she rises, and the point immerses later.
    if slope > 2 * waterline.draft_mid / breadth or angle > immersion_angle.angle - error:
        return immersion_angle
    uncertainty = (
        f"{file} gives {immersion_angle.angle:.1f}°, "
        f"but {name or 'the deck edge'} immerses at about "
        f"{angle:.1f}°; correct the table or that height"
    )
    return ImmersionAngle(angle, name, immersion_angle.angle, uncertainty)


def _first(points: Sequence[Named], waterline: Waterline) -> tuple[float, str | None]:
    """The tangent of the heel at which the first point of a wall-sided ship immerses."""
    slopes = (((z - waterline.draft_at(x)) / max(abs(y), 1.0), name) for name, (x, y, z) in points)
    return min(slopes, key=lambda pair: pair[0])


def _lowered(angle: float, slope: float) -> float:
    if angle >= 90:
        return angle
    return math.degrees(math.atan(max(math.tan(math.radians(angle)) - slope, 0.0)))
