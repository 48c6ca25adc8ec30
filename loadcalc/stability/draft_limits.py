"""Limits on draught, trim and list other than the load line, where the ship has them."""

import math

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, attempt
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.model.ship import Bridge, Propeller
from loadcalc.model.words import heel_words, trim_words
from loadcalc.ship import Ship
from loadcalc.stability.extremes import deepest_draft, highest_point
from loadcalc.weighing.summary import WeightSummary

_MANUAL = "Loading manual"
MAX_DRAFT = Criterion(
    "draft.max",
    "Deepest draught",
    "Limit of the port",
    "m",
    "the deepest point, with trim and list",
    category="draft",
    loaded_up_to=True,
    depends_on=("draft",),
)
MIN_FORWARD = Criterion(
    "draft.forward",
    "Draught forward",
    _MANUAL,
    "m",
    "at the perpendicular",
    category="draft",
    loaded_up_to=False,
    depends_on=("draft",),
)
TRIM = Criterion(
    "draft.trim",
    "Trim",
    _MANUAL,
    "m",
    "|draught aft − draught forward|",
    category="draft",
    loaded_up_to=False,
    depends_on=("trim",),
)
LIST = Criterion(
    "draft.list",
    "List",
    _MANUAL,
    "°",
    "|φe|",
    category="draft",
    loaded_up_to=False,
    depends_on=("list",),
)
PROPELLER = Criterion(
    "draft.propeller",
    "Propeller immersion",
    _MANUAL,
    "%",
    "100 × depth of the lowest blade tip / diameter",
    category="draft",
    loaded_up_to=False,
    depends_on=("draft",),
)
AIR_DRAFT = Criterion(
    "draft.air",
    "Air draught",
    _MANUAL,
    "m",
    "the highest point above the water",
    category="draft",
    loaded_up_to=False,
    depends_on=("draft",),
)
VISIBILITY = Criterion(
    "draft.visibility",
    "Sea hidden ahead of the bow",
    "SOLAS V/22.1.1",
    "m",
    "sight line from the eye over each obstruction ≤ min(2 × length, 500 m)",
    category="draft",
    loaded_up_to=False,
    depends_on=("draft",),
)


def propeller_immersion(propeller: Propeller, waterline: Waterline) -> float:
    return 100 * ((waterline.draft_at(propeller.x) - propeller.z) / propeller.diameter + 0.5)


def air_draft(ship: Ship, loading: WeightSummary, waterline: Waterline) -> float | None:
    return highest_point(ship, loading, waterline)[0] if ship.data.limits.mast_top else None


def blind_distance(bridge: Bridge, tops: list[tuple[float, float]], waterline: Waterline) -> float:
    """From the bow to the nearest sea that the eye sees over all (x, z) points, in m."""
    eye = bridge.z - waterline.draft_at(bridge.x)
    bow = reach = max(x for x, _ in bridge.obstructions)
    for x, z in (*bridge.obstructions, *tops):
        if x > bridge.x:
            drop = eye - (z - waterline.draft_at(x))
            reach = max(reach, bridge.x + (x - bridge.x) * eye / drop if drop > 0 else math.inf)
    return reach - bow


def due_limits(ship: Ship, condition: Condition) -> list[Criterion]:
    """The criteria of `draft_limits`, for a ship that has no floating position."""
    limits = ship.data.limits
    given: dict[Criterion, tuple[object, ...]] = {
        MAX_DRAFT: (condition.max_draft,),
        AIR_DRAFT: (limits.max_air_draft, condition.max_air_draft),
        LIST: (limits.max_list,),
    }
    if condition.state == "sea":
        given |= {
            MIN_FORWARD: (limits.min_draft_fwd,),
            TRIM: (limits.max_trim_stern, limits.max_trim_head),
            PROPELLER: (limits.propeller,),
            VISIBILITY: (limits.bridge,),
        }
    return [due for due, keys in given.items() if any(key is not None for key in keys)]


def draft_limits(equilibrium: Equilibrium) -> tuple[Check, ...]:
    """Draught forward, trim, propeller and visibility bind at sea only."""
    ship, condition, waterline = (
        equilibrium.ship,
        equilibrium.loading.condition,
        equilibrium.waterline,
    )
    limits, checks = ship.data.limits, []
    if condition.max_draft is not None:
        deepest = MAX_DRAFT.at_most(deepest_draft(ship, waterline), condition.max_draft)
        checks.append(_if_heel_is_known(MAX_DRAFT, deepest, equilibrium))
    if ceilings := [limit for limit in (limits.max_air_draft, condition.max_air_draft) if limit]:
        height, what = highest_point(ship, equilibrium.loading, waterline)
        air = AIR_DRAFT.at_most(height, min(ceilings), {"highest point": what})
        if air.status == "pass" and limits.mast_top is None:
            air = AIR_DRAFT.not_assessed("the mast's height is not known; add mast_top to [limits]")
        checks.append(air)
    if (most := limits.max_list) is not None:
        checks.append(
            attempt(
                LIST,
                lambda: LIST.at_most(
                    abs(equilibrium.heel), most, detail=heel_words(equilibrium.heel)
                ),
            )
        )
    if condition.state == "sea":
        checks += _sea_going(ship, equilibrium.loading, waterline)
    return tuple(checks)


def _if_heel_is_known(criterion: Criterion, check: Check, equilibrium: Equilibrium) -> Check:
    """Without cross curves she is taken upright, which is true only with G on the centreline."""
    if check.status == "pass" and (
        abs(equilibrium.loading.centre[1]) > 1e-4 or equilibrium.gm <= 0
    ):
        try:
            _ = equilibrium.heel
        except NotAssessable as reason:
            return criterion.not_assessed(f"her list is not known, as {reason}")
    return check


def _sea_going(ship: Ship, loading: WeightSummary, waterline: Waterline) -> list[Check]:
    limits, checks = ship.data.limits, []
    if limits.min_draft_fwd is not None:
        checks.append(MIN_FORWARD.at_least(waterline.draft_fwd, limits.min_draft_fwd))
    ways = ((1, limits.max_trim_stern), (-1, limits.max_trim_head))
    if trims := [(way * waterline.trim, most) for way, most in ways if most is not None]:
        trim, most = max(trims, key=lambda pair: pair[0])
        checks.append(TRIM.at_most(trim, most, detail=trim_words(waterline.trim)))
    if propeller := limits.propeller:
        immersion = propeller_immersion(propeller, waterline)
        inputs = {"draught there, m": waterline.draft_at(propeller.x)}
        checks.append(PROPELLER.at_least(immersion, propeller.min_immersion, inputs))
    if bridge := limits.bridge:
        tops = [weight.top for weight in loading.weights if weight.top]
        tops.append((ship.lpp, ship.data.particulars.depth))
        hidden = blind_distance(bridge, tops, waterline)
        checks.append(
            VISIBILITY.fails("the horizon is hidden")
            if math.isinf(hidden)
            else VISIBILITY.at_most(hidden, min(2 * (bridge.length_overall or ship.lpp), 500))
        )
    return checks
