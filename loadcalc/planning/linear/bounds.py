"""The margins of a result, each smooth enough to be followed along a straight line.

A check of a size, such as trim or list, has a corner at nil. It becomes one bound for each way.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from loadcalc.hull.interface import SIGN
from loadcalc.model.check import Check
from loadcalc.model.planning import Target
from loadcalc.planning import goals
from loadcalc.planning.goals import target_checks, wanted_margin
from loadcalc.planning.linear.girder import BY_INFLUENCE_LINES
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability import draft_limits
from loadcalc.strength import hold_mass

TABLES = "tables"
LEAST_GM = 0.15  # m


@dataclass(frozen=True)
class Bound:
    """It holds where `spare` is not negative. `width` is the room up to an opposite bound.

    `check` is None for the range of her tables.
    """

    check: Check | None
    spare: float
    scale: float
    width: float = math.inf

    @property
    def check_id(self) -> str:
        return self.check.id if self.check else TABLES


Bounds = dict[tuple[str, str], Bound]


def bounds_of(ship: Ship, target: Target, result: Result) -> Bounds:
    """All but those of shear, moment and a lift's path, by check and way."""
    bounds: Bounds = {}
    if result.floating is None:
        return bounds
    for check in (*result.checks, *target_checks(ship, target, result)):
        if check.margin is not None and not _is_of_many_places(check):
            bounds |= {(check.id, way): bound for way, bound in _ways(ship, target, result, check)}
    at = {
        "trim_m": (result.floating.trim_m, ship.lpp / 100),
        "draft_m": (result.floating.draft_mid_m, ship.data.particulars.depth),
    }
    for column, (value, scale) in at.items():
        if span := tabulated(ship, column):
            ways = _within(None, value, *span, scale)
            bounds |= {(TABLES, f"{column} {way}"): bound for way, bound in ways}
    return bounds


def _is_of_many_places(check: Check) -> bool:
    """It is the worst of many places, and has its rows made elsewhere."""
    return "path" in check.depends_on or check.is_of(*BY_INFLUENCE_LINES)


def tabulated(ship: Ship, column: str) -> tuple[float, float] | None:
    """The trims or draughts that all her tables cover; None if no table goes by them."""
    data, hull = ship.data, ship.data.hull
    tables = (
        *(hull.hydrostatics, hull.cross_curves, hull.flooding_angles, hull.deck_angles),
        *(data.stability.min_gm, data.stability.max_kg, data.windage and data.windage.table),
    )
    columns = [table[column] for table in tables if table and column in table]
    spans = [(float(values.min()), float(values.max())) for values in columns if values.any()]
    return (max(low for low, _ in spans), min(high for _, high in spans)) if spans else None


def heeling_lever(result: Result) -> float:
    """What turns the upright ship to starboard, in m."""
    stability = result.stability
    if stability and stability.gz:
        return -SIGN[stability.side] * stability.gz[0].gz_m
    return -result.totals.tcg_m


def _ways(ship: Ship, target: Target, result: Result, check: Check) -> Iterator[tuple[str, Bound]]:
    floating, stability, limits = result.floating, result.stability, ship.data.limits
    assert floating and stability and check.margin is not None and check.limit is not None
    wanted = wanted_margin(check, target)
    if "list" in check.depends_on and check.category in ("draft", "target"):
        most = max(stability.gm_m, 0.0) * _tan(check.limit - wanted)
        scale = ship.data.particulars.breadth / 20
        yield from _within(check, heeling_lever(result), -most, most, scale)
    elif check.category == "lifting" and "list" in check.depends_on:
        # As levers, whose slopes are the same whatever hangs on the hook.
        angles = floating.heel_deg or 0.0, check.limit - wanted, check.scale
        lever, most, scale = (max(stability.gm_m, LEAST_GM) * _tan(angle) for angle in angles)
        yield from _within(check, lever, -most, most, scale)
    elif check.category == "lifting" and "trim" in check.depends_on and check.value is not None:
        angle, most = math.copysign(check.value, floating.trim_m), check.limit - wanted
        yield from _within(check, angle, -most, most, check.scale)
    elif check.is_of(goals.TRIM) and target.trim is not None:
        off = floating.trim_m - target.trim
        yield from _within(check, off, -check.limit, check.limit, ship.lpp / 100)
    elif check.is_of(draft_limits.TRIM):
        for way, most_trim in ((1, limits.max_trim_stern), (-1, limits.max_trim_head)):
            if most_trim is not None:
                spare = most_trim * (1 - target.margin / 100) - way * floating.trim_m
                yield str(way), Bound(check, spare, ship.lpp / 100)
    elif check.is_of(draft_limits.MAX_DRAFT, goals.DRAFT):
        deepest = check.limit - ship.data.particulars.keel_thickness
        for end, draft in (("aft", floating.draft_aft_m), ("forward", floating.draft_fwd_m)):
            yield end, Bound(check, deepest - draft, check.limit)
        # The low bilge or the propeller may lie deeper than either end.
        yield "", Bound(check, check.margin, check.limit)
    elif check.limit or not check.is_of(hold_mass.LEAST, hold_mass.MOST):
        yield "", Bound(check, check.margin - wanted, check.scale)


def _within(
    check: Check | None, value: float, low: float, high: float, scale: float
) -> Iterator[tuple[str, Bound]]:
    yield "low", Bound(check, value - low, scale, high - low)
    yield "high", Bound(check, high - value, scale, high - low)


def _tan(degrees: float) -> float:
    return math.tan(math.radians(degrees))
