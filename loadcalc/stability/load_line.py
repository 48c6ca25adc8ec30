"""The load line, by zone and water density."""

from loadcalc.equilibrium import Equilibrium
from loadcalc.model.check import Check, Criterion, Inputs, attempt
from loadcalc.model.condition import Condition, Zone
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

LOAD_LINE = Criterion(
    "load_line",
    "Draught against the load line",
    "Load Line Convention, Article 12 and Regulation 40",
    "m",
    "midship draught ≤ the zone's mark + FWA·(1.025 − ρ)/0.025; FWA = Δ/(40·TPC) cm",
    category="draft",
    loaded_up_to=True,
    depends_on=("draft",),
)


def mark(ship: Ship, zone: Zone) -> float:
    """The zone's moulded draught in sea water."""
    assigned, summer = ship.data.load_line, ship.data.particulars.summer_draft
    if summer is None:
        raise NotAssessable("the ship has no load line; add summer_draft to [particulars]")
    winter = assigned.winter or summer - summer / 48
    return {
        "summer": summer,
        "tropical": assigned.tropical or summer + summer / 48,
        "winter": winter,
        "winter_north_atlantic": assigned.winter_north_atlantic
        or winter - (0.05 if ship.lpp <= 100 else 0.0),
    }[zone]


def fresh_water_allowance(ship: Ship) -> float:
    """In m."""
    if (assigned := ship.data.load_line.fresh_water_allowance) is not None:
        return assigned
    return rule_allowance(ship)


def rule_allowance(ship: Ship) -> float:
    """The fresh water allowance from her hydrostatics, in m."""
    summer = ship.hull.hydrostatics(mark(ship, "summer"))
    return summer.volume * SEA_WATER / (40 * summer.tpc(SEA_WATER)) / 100


def permitted_draft(ship: Ship, condition: Condition) -> float:
    freshness = (SEA_WATER - condition.water_density) / (SEA_WATER - 1)
    allowance = freshness * fresh_water_allowance(ship) if freshness else 0.0
    return mark(ship, condition.zone) + allowance


def load_line_check(equilibrium: Equilibrium) -> Check:
    ship, condition = equilibrium.ship, equilibrium.loading.condition
    # A heel lifts the centreline of a shaped hull, which must not hide an overload.
    draft = max(equilibrium.upright.waterline.draft_mid, equilibrium.waterline.draft_mid)

    def check() -> Check:
        inputs: Inputs = {
            "zone": condition.zone.replace("_", " "),
            "mark, m": mark(ship, condition.zone),
            "ρ, t/m³": condition.water_density,
        }
        return LOAD_LINE.at_most(draft, permitted_draft(ship, condition), inputs)

    return attempt(LOAD_LINE, check)


def load_line_off_the_tables(ship: Ship, loading: WeightSummary, reason: str) -> Check:
    """No draught is known; yet a ship far heavier than at her mark is overloaded at any trim."""
    try:
        at_mark = ship.hull.hydrostatics(permitted_draft(ship, loading.condition)).volume
    except NotAssessable:
        return LOAD_LINE.not_assessed(reason)
    if loading.volume < 1.03 * at_mark:
        return LOAD_LINE.not_assessed(reason)
    most = at_mark * loading.condition.water_density
    return LOAD_LINE.fails(f"she weighs {loading.displacement:.0f} t; her mark allows {most:.0f} t")
