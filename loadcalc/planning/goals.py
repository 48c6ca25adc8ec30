"""A target as checks, beside those of the rules."""

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Target
from loadcalc.model.words import heel_words, trim_words
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.draft_limits import propeller_immersion
from loadcalc.stability.extremes import deepest_draft

TRIM_TOLERANCE = 0.02  # m
UPRIGHT = 0.1  # °

_OFFICER = "The officer's target"
TRIM = Criterion(
    "target.trim",
    "Trim against the target",
    _OFFICER,
    "m",
    "|trim − target|",
    category="target",
    loaded_up_to=False,
    depends_on=("trim",),
)
LIST = Criterion(
    "target.upright",
    "List",
    _OFFICER,
    "°",
    "|φe|",
    category="target",
    loaded_up_to=False,
    depends_on=("list",),
)
DRAFT = Criterion(
    "target.draft",
    "Deepest draught",
    _OFFICER,
    "m",
    "at her deepest point, with the keel",
    category="target",
    loaded_up_to=False,
    depends_on=("draft",),
)
PROPELLER = Criterion(
    "target.propeller",
    "Propeller immersion",
    _OFFICER,
    "%",
    "100 × depth of the lowest blade tip / diameter",
    category="target",
    loaded_up_to=False,
    depends_on=("draft",),
)
LEAST_GM = Criterion(
    "target.gm_min",
    "Least GM",
    _OFFICER,
    "m",
    "GM corrected for free surface",
    category="target",
    loaded_up_to=False,
    depends_on=("totals",),
)
MOST_GM = Criterion(
    "target.gm_max",
    "Greatest GM",
    _OFFICER,
    "m",
    "GM corrected for free surface",
    category="target",
    loaded_up_to=False,
    depends_on=("totals",),
)
BALLAST = Criterion(
    "target.ballast",
    "Ballast aboard",
    _OFFICER,
    "t",
    "in the spaces that are not locked",
    category="target",
    loaded_up_to=False,
    depends_on=("contents",),
)
ARRIVAL = Criterion(
    "target.arrival",
    "On arrival",
    _OFFICER,
    "",
    "every check passes on arrival",
    category="target",
    loaded_up_to=False,
    depends_on=("totals",),
)
TARGET_IDS = frozenset(c.id for c in (TRIM, LIST, DRAFT, PROPELLER, LEAST_GM, MOST_GM))


def require_possible(ship: Ship, target: Target) -> None:
    if target.propeller is not None and ship.data.limits.propeller is None:
        raise InputError(
            "the propeller's place is not known; add propeller to [limits] in ship.toml",
            place="propeller",
        )
    if target.arrival and target.trim is not None:
        raise InputError("even keel on arrival sets her trim; leave the trim out", place="trim")
    if None not in (target.gm_min, target.gm_max) and (target.gm_min or 0) >= (target.gm_max or 0):
        raise InputError("give the lower figure first, as in 1.0 to 2.5", place="gm")


def wanted_margin(check: Check, target: Target) -> float:
    """In the check's unit."""
    if check.loaded_up_to or check.category == "target" or not check.limit:
        return 0.0
    return check.scale * target.margin / 100


def target_checks(ship: Ship, target: Target, result: Result) -> tuple[Check, ...]:
    asked = {
        TRIM: target.trim is not None,
        LIST: target.upright,
        DRAFT: target.max_draft is not None,
        PROPELLER: target.propeller is not None,
        LEAST_GM: target.gm_min is not None,
        MOST_GM: target.gm_max is not None,
    }
    if (floating := result.floating) is None:
        why = "she has no floating position"
        return tuple(criterion.not_assessed(why) for criterion in asked if asked[criterion])
    checks = []
    if target.trim is not None:
        off = abs(floating.trim_m - target.trim)
        arriving = f"{trim_words(floating.trim_m - target.trim)} on arrival"
        detail = arriving if target.arrival else trim_words(floating.trim_m)
        checks.append(TRIM.at_most(off, TRIM_TOLERANCE, detail=detail))
    if target.upright:
        heel = floating.heel_deg
        checks.append(
            LIST.not_assessed("her list is not known")
            if heel is None
            else LIST.at_most(abs(heel), UPRIGHT, detail=heel_words(heel))
        )
    if target.max_draft is not None:
        heel = floating.heel_deg or 0.0
        deepest = deepest_draft(
            ship, Waterline(ship.lpp, floating.draft_mid_m, floating.trim_m, heel)
        )
        checks.append(DRAFT.at_most(deepest, target.max_draft))
    if target.propeller is not None and (propeller := ship.data.limits.propeller):
        waterline = Waterline(ship.lpp, floating.draft_mid_m, floating.trim_m)
        immersion = propeller_immersion(propeller, waterline)
        checks.append(PROPELLER.at_least(immersion, target.propeller))
    if result.stability and target.gm_min is not None:
        checks.append(LEAST_GM.at_least(result.stability.gm_m, target.gm_min))
    if result.stability and target.gm_max is not None:
        checks.append(MOST_GM.at_most(result.stability.gm_m, target.gm_max))
    return tuple(checks)


def unmet(ship: Ship, target: Target, result: Result) -> tuple[Check, ...]:
    """The checks that do not pass, or pass by less than the wanted margin."""
    return tuple(
        check
        for check in (*result.checks, *target_checks(ship, target, result))
        if check.status != "pass"
        or (check.margin is not None and 0 < wanted_margin(check, target) > check.margin)
    )
