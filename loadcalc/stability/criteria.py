"""The general intact criteria (IS Code A 2.2) and the ship's approved limit curves."""

from collections.abc import Callable
from functools import partial

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.families import Family
from loadcalc.hull.immersion_angles import is_trimmed
from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.check import Check, Criterion, Inputs, Relation, attempt, worst
from loadcalc.model.table import Table
from loadcalc.model.words import trim_words

AREA_0_30 = Criterion(
    "is.area_0_30",
    "Area under GZ to 30°",
    "IS Code A 2.2.1",
    "m·rad",
    "∫GZ dφ from φe to 30°",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
AREA_0_40 = Criterion(
    "is.area_0_40",
    "Area under GZ to 40°",
    "IS Code A 2.2.1",
    "m·rad",
    "∫GZ dφ from φe to min(40°, φf)",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
AREA_30_40 = Criterion(
    "is.area_30_40",
    "Area under GZ, 30° to 40°",
    "IS Code A 2.2.1",
    "m·rad",
    "∫GZ dφ from 30° to min(40°, φf)",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
GZ_30 = Criterion(
    "is.gz_30",
    "GZ at 30° or more",
    "IS Code A 2.2.2",
    "m",
    "max GZ, 30° to φf",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
ANGLE_GZ_MAX = Criterion(
    "is.angle_gz_max",
    "Angle of largest GZ",
    "IS Code A 2.2.3",
    "°",
    "φ of max GZ, up to φf",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
AREA_WIDE = Criterion(
    "is.area_gz_max",
    "Area to the largest GZ",
    "IS Code A 2.2.3, MSC.1/Circ.1281",
    "m·rad",
    "∫GZ dφ from φe to φ* ≥ 0.055 + 0.001·(30 − φ*), φ* = min(angle of largest GZ, 30°)",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
GM = Criterion(
    "is.gm",
    "GM, corrected",
    "IS Code A 2.2.4",
    "m",
    "GM = KM − KG − ΣFSM/Δ",
    category="stability",
    loaded_up_to=False,
    depends_on=("gm",),
)
MIN_GM = Criterion(
    "min_gm",
    "GM against the approved curve",
    "Approved limit curve",
    "m",
    "GM = KM − KG − ΣFSM/Δ",
    category="limit_curve",
    loaded_up_to=False,
    depends_on=("gm",),
)
MAX_KG = Criterion(
    "max_kg",
    "KG against the approved curve",
    "Approved limit curve",
    "m",
    "KG + ΣFSM/Δ",
    category="limit_curve",
    loaded_up_to=False,
    depends_on=("gm",),
)
GENERAL = (AREA_0_30, AREA_0_40, AREA_30_40, GZ_30, ANGLE_GZ_MAX, GM)


def on_both_sides(
    criterion: Criterion, equilibrium: Equilibrium, check: Callable[[Side], Check]
) -> Check:
    """The worse side's check."""
    return attempt(
        criterion,
        lambda: worst(attempt(criterion, partial(check, side)) for side in equilibrium.sides),
    )


def general_criteria(equilibrium: Equilibrium) -> tuple[Check, ...]:
    sided = {
        AREA_0_30: partial(_area, equilibrium, AREA_0_30, 0.055, None, 30.0),
        AREA_0_40: partial(_area, equilibrium, AREA_0_40, 0.090, None, 40.0),
        AREA_30_40: partial(_area, equilibrium, AREA_30_40, 0.030, 30.0, 40.0),
        GZ_30: partial(_gz_30, equilibrium),
        ANGLE_GZ_MAX: partial(_angle_of_largest_gz, equilibrium),
    }
    if equilibrium.ship.data.stability.wide_ship:
        sided[AREA_WIDE] = partial(_area_to_largest_gz, equilibrium)
    checks = (on_both_sides(criterion, equilibrium, check) for criterion, check in sided.items())
    return (*checks, gm_check(equilibrium))


def gm_check(equilibrium: Equilibrium) -> Check:
    return GM.at_least(equilibrium.gm, 0.15, _gm_inputs(equilibrium))


def limit_curves(equilibrium: Equilibrium) -> tuple[Check, ...]:
    choices, checks = equilibrium.ship.data.stability, []
    inputs = {
        **_gm_inputs(equilibrium),
        "draught amidships, m": equilibrium.upright.waterline.draft_mid,
    }

    waterline = equilibrium.upright.waterline

    def against(curve: Criterion, value: float, way: Relation, table: Table, column: str) -> Check:
        family = Family(table, "draft_m")
        limit = family.at(waterline.trim, waterline.draft_mid, column)
        check = curve.compare(value, way, limit, inputs)
        level_only = "trim_m" in table and family.holds_for_all
        if check.status == "pass" and level_only and is_trimmed(waterline):
            why = f"{table.file} is for even keel, and she is {trim_words(waterline.trim)}"
            return curve.not_assessed(f"{why}; reduce the trim, or add its curve", inputs)
        return check

    if (gms := choices.min_gm) is not None:
        checks += [attempt(MIN_GM, lambda: against(MIN_GM, equilibrium.gm, "≥", gms, "gm_m"))]
    if (kgs := choices.max_kg) is not None:
        kg = equilibrium.upright.kmt - equilibrium.gm
        checks += [attempt(MAX_KG, lambda: against(MAX_KG, kg, "≤", kgs, "kg_m"))]
    return tuple(checks)


def _gm_inputs(equilibrium: Equilibrium) -> dict[str, float]:
    return {
        "KM, m": equilibrium.upright.kmt,
        "KG solid, m": equilibrium.loading.centre[2],
        "ΣFSM, t·m": equilibrium.loading.free_surface_moment,
        "Δ, t": equilibrium.loading.displacement,
    }


def _area(
    equilibrium: Equilibrium,
    criterion: Criterion,
    least: float,
    start: float | None,
    end: float,
    side: Side,
) -> Check:
    heel = SIGN[side] * equilibrium.heel
    start = heel if start is None else max(start, heel)
    flooded = equilibrium.flooding_limit(side, end) if end > 30 else end
    inputs = {"side": side, "from, °": start, "to, °": flooded}
    detail = f"she floods at {flooded:.1f}° to {side}" if flooded < end else ""
    return criterion.at_least(
        equilibrium.curve.towards(side).area(start, flooded), least, inputs, detail
    )


def _cut(equilibrium: Equilibrium, side: Side) -> float:
    """The heel at which the curve ends: the downflooding angle (IS Code B 3.5.2.8)."""
    end = equilibrium.curve.towards(side).end
    return (
        end
        if equilibrium.ship.data.stability.gz_past_flooding
        else equilibrium.flooding_limit(side, end)
    )


def _at_the_end(equilibrium: Equilibrium, heel: float, side: Side) -> str:
    if heel >= equilibrium.curve.towards(side).end:
        return f"at least this much, as GZ still rises where the curve ends at {heel:g}°"
    return f"she floods at {heel:.1f}° to {side}" if heel >= _cut(equilibrium, side) else ""


def _gz_30(equilibrium: Equilibrium, side: Side) -> Check:
    curve, end = equilibrium.curve.towards(side), _cut(equilibrium, side)
    if end < min(30.0, curve.end):
        return GZ_30.at_least(0.0, 0.20, {"side": side}, f"she floods at {end:.1f}° to {side}")
    heel, lever = curve.peak(30.0, end)
    inputs = {"side": side, "at, °": heel}
    return GZ_30.at_least(lever, 0.20, inputs, _at_the_end(equilibrium, heel, side))


def _angle_of_largest_gz(equilibrium: Equilibrium, side: Side) -> Check:
    heel, lever = equilibrium.curve.towards(side).peak(0.0, _cut(equilibrium, side))
    choices, size = equilibrium.ship.data.stability, equilibrium.ship.data.particulars
    least = 15.0 if choices.wide_ship else 25.0
    inputs: Inputs = {"side": side, "largest GZ, m": lever}
    if least <= heel < 25 and size.breadth < 2.5 * size.depth and not choices.wide_ship_accepted:
        why = (
            f"{heel:.1f}° is enough only for a wide ship, and B/D is "
            f"{size.breadth / size.depth:.2f}, below 2.5; if her approved booklet uses that "
            "criterion, add wide_ship_accepted = true to [stability]"
        )
        return ANGLE_GZ_MAX.not_assessed(why, inputs)
    return ANGLE_GZ_MAX.at_least(heel, least, inputs, _at_the_end(equilibrium, heel, side))


def _area_to_largest_gz(equilibrium: Equilibrium, side: Side) -> Check:
    end = min(equilibrium.curve.towards(side).peak(0.0, _cut(equilibrium, side))[0], 30.0)
    return _area(equilibrium, AREA_WIDE, 0.055 + 0.001 * (30 - end), None, end, side)
