"""The limits of the gear, and the criteria on the ship with load (IS Code B 2.9)."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.interface import SIGN, Side
from loadcalc.lifting.booms import chart_load
from loadcalc.lifting.freeboard import freeboard_elsewhere, least_freeboard, required_freeboard
from loadcalc.lifting.hooks import CraneHook, Hook
from loadcalc.lifting.moments import Moments
from loadcalc.lifting.terms import is_exposed, is_relaxed, states_wind
from loadcalc.model.check import Check, Criterion, attempt, worst
from loadcalc.model.lifting import Lifting
from loadcalc.model.words import heel_words, trim_words
from loadcalc.ship import Ship
from loadcalc.stability.uncertainty import where_certain
from loadcalc.weighing.windage import side_area

_ANNEX = "ClassNK Annex U1.1.1-3"
SWL = Criterion(
    "lift.swl.{}",
    "Load on {}",
    f"Load chart; {_ANNEX} 1.1.3",
    "t",
    "load + rigging ≤ the chart at that outreach",
    category="lifting",
    loaded_up_to=False,
    depends_on=("hook",),
)
TRIM = Criterion(
    "lift.trim",
    "Trim while lifting",
    f"Limit of the gear; {_ANNEX} 1.3.2",
    "°",
    "atan(|trim|/Lpp)",
    category="lifting",
    loaded_up_to=False,
    depends_on=("trim",),
)
HEEL = Criterion(
    "lift.heel",
    "Heel while lifting",
    f"IS Code B 2.9; {_ANNEX} 1.2.2, 1.3.2",
    "°",
    "|φe| ≤ the gear's limit; by the lever method also < 10° and < the angle of deck edge "
    "immersion",
    category="lifting",
    loaded_up_to=False,
    depends_on=("list",),
)
FREEBOARD = Criterion(
    "lift.freeboard",
    "Freeboard while lifting",
    f"IS Code B 2.9; {_ANNEX} 1.2.2, 1.2.3",
    "m",
    "least height of the deck edge above the water, heeled and trimmed",
    category="lifting",
    loaded_up_to=False,
    depends_on=("totals",),
)
WIND_AREA = Criterion(
    "lift.wind_area",
    "Lift: area under GZ against wind",
    f"IS Code B 2.9; {_ANNEX} 1.2.3",
    "",
    "A_RL/A_HL, both from φe to min(φf, vanishing angle, second crossing); the wind lever is "
    "P·A·Z/(1000·g·Δ) at every heel, with P = 504·(V/26)² Pa",
    category="lifting",
    loaded_up_to=False,
    depends_on=("totals",),
)
AREA_20 = Criterion(
    "lift.area_20",
    "Lift: area under GZ to 20°",
    f"IS Code B 2.9; {_ANNEX} 1.2.3",
    "m·rad",
    "∫GZ dφ from φe to min(20°, φf)",
    category="lifting",
    loaded_up_to=False,
    depends_on=("totals",),
)
RESIDUAL_AREA = Criterion(
    "lift.residual_area",
    "Lift: residual area",
    f"IS Code B 2.9; {_ANNEX} 1.3.2",
    "m·rad",
    "∫(GZ − CHL1) dφ from φe to min(40°, φf, angle of largest GZ, angle of largest GZ − CHL1)",
    category="lifting",
    loaded_up_to=False,
    depends_on=("totals",),
)
OF_METHOD = {
    "standard": (FREEBOARD,),
    "limited": (FREEBOARD, WIND_AREA, AREA_20),
    "lever": (RESIDUAL_AREA,),
}
# Inputs that the result reads back from a check.
SIGNED_HEEL = "heel to starboard, °"
FROM, TO, AREA = "from, °", "to, °", "area under GZ, m·rad"
PRESSURE, WIND_LEVER, UNDER_WIND = "P, Pa", "wind lever, m", "A_HL, m·rad"


def wind_pressure(speed: float) -> float:
    """In Pa from m/s: the weather criterion's 504 Pa stand for 26 m/s."""
    return 504 * (speed / 26) ** 2


def of_method(ship: Ship, terms: Lifting) -> tuple[Criterion, ...]:
    """A stated wind is also checked where no weather criterion stands for it."""
    unchecked = terms.method != "limited" and "weather" in ship.data.not_required
    return OF_METHOD[terms.method] + ((WIND_AREA,) if unchecked and states_wind(terms) else ())


def swl_check(hook: CraneHook) -> Check:
    crane, outreach = hook.gear, hook.position.outreach
    inputs = {"load, t": hook.load, "rigging, t": hook.rigging, "outreach, m": outreach}
    if (most := chart_load(crane, outreach)) is None:
        return SWL.of(crane.id).fails(
            f"{outreach:.1f} m is outside the load chart, which covers {crane.reach[0]:g} to "
            f"{crane.reach[1]:g} m",
            inputs,
        )
    return SWL.of(crane.id).at_most(hook.mass, most, inputs)


def checks_with_load(
    equilibrium: Equilibrium, hooks: Sequence[Hook], terms: Lifting
) -> tuple[Check, ...]:
    """Heel and trim, then the method's own criteria."""
    judge = partial(_as_given, hooks=hooks, terms=terms)
    return where_certain(equilibrium, judge(equilibrium), judge)


def _as_given(equilibrium: Equilibrium, hooks: Sequence[Hook], terms: Lifting) -> tuple[Check, ...]:
    makers: dict[Criterion, Callable[[], Check]] = {
        TRIM: partial(_trim, equilibrium, hooks),
        HEEL: partial(_heel, equilibrium, hooks, terms),
        FREEBOARD: partial(_freeboard, equilibrium, terms),
        WIND_AREA: partial(wind_area_check, equilibrium, terms),
        AREA_20: partial(_on_the_low_sides, equilibrium, terms, AREA_20, _area_20),
        RESIDUAL_AREA: partial(
            _on_the_low_sides, equilibrium, terms, RESIDUAL_AREA, _residual_area
        ),
    }
    return tuple(attempt(c, makers[c]) for c in (HEEL, TRIM, *of_method(equilibrium.ship, terms)))


def wind_area_check(equilibrium: Equilibrium, terms: Lifting) -> Check:
    if not states_wind(terms):
        return WIND_AREA.not_assessed(
            f"a lift cannot rely on a wind as low as {terms.wind_speed:g} m/s; set wind_speed to "
            "the strongest wind in which the lift may continue"
        )
    return attempt(WIND_AREA, partial(_on_the_low_sides, equilibrium, terms, WIND_AREA, _wind_area))


def _trim(equilibrium: Equilibrium, hooks: Sequence[Hook]) -> Check:
    gear = min((hook.gear for hook in hooks), key=lambda gear: gear.max_trim)
    trim = equilibrium.waterline.trim
    angle = math.degrees(math.atan(abs(trim) / equilibrium.ship.lpp))
    return TRIM.at_most(angle, gear.max_trim, {"limit of": gear.id}, trim_words(trim))


def _heel(equilibrium: Equilibrium, hooks: Sequence[Hook], terms: Lifting) -> Check:
    gear = min((hook.gear for hook in hooks), key=lambda gear: gear.max_heel)
    heel, words = abs(equilibrium.heel), heel_words(equilibrium.heel)

    def inputs(source: str) -> dict[str, float | str]:
        return {SIGNED_HEEL: equilibrium.heel, "limit of": source}

    def below(limit: float, source: str) -> Check:
        return HEEL.compare(heel, "<", limit, inputs(source), words)

    of_gear = HEEL.at_most(heel, gear.max_heel, inputs(gear.id), words)
    if terms.method != "lever":
        return of_gear
    of_deck = attempt(
        HEEL, lambda: below(equilibrium.deck_angle(equilibrium.side), "the deck edge")
    )
    if of_deck.status == "pass" and (open_check := _uncertain_deck_check(equilibrium, HEEL, 0.0)):
        of_deck = open_check
    return worst((of_gear, below(10.0, "the lever method"), of_deck))


def _uncertain_deck_check(
    equilibrium: Equilibrium, criterion: Criterion, least: float
) -> Check | None:
    """Where `deck_edge` says nothing, her deck may be nearer to the water than `least`."""
    if (height := freeboard_elsewhere(equilibrium.ship, equilibrium.waterline)) >= least:
        return None
    return criterion.not_assessed(
        f"a deck at her moulded depth and full breadth has {height:.2f} m of freeboard where "
        "deck_edge has no point; give deck_edge from stern to bow on both sides",
        {SIGNED_HEEL: equilibrium.heel},
    )


def _freeboard(equilibrium: Equilibrium, terms: Lifting) -> Check:
    inputs = {SIGNED_HEEL: equilibrium.heel, "Hs, m": terms.wave_height}
    height = least_freeboard(equilibrium, equilibrium.waterline)
    detail = (
        ""
        if equilibrium.ship.data.hull.deck_edge
        else "at least this much, as deck_edge is not given"
    )
    relaxed = is_relaxed(terms)
    least = 0.0 if relaxed else required_freeboard(equilibrium.ship, terms)
    check = FREEBOARD.compare(height, ">" if relaxed else "≥", least, inputs, detail)
    return (
        check
        if check.status == "fail"
        else _uncertain_deck_check(equilibrium, FREEBOARD, least) or check
    )


def _on_the_low_sides(
    equilibrium: Equilibrium,
    terms: Lifting,
    criterion: Criterion,
    check: Callable[[Equilibrium, Lifting, Side], Check],
) -> Check:
    """The worse of the load's side and the side to which she lists."""
    listing = (equilibrium.side,) if abs(equilibrium.heel) > 0.005 else ()
    sides = dict.fromkeys((*Moments.of(equilibrium.loading).sides, *listing))
    return worst(attempt(criterion, partial(check, equilibrium, terms, side)) for side in sides)


def _area_to(
    equilibrium: Equilibrium, side: Side, end: float
) -> tuple[float, dict[str, float | str]]:
    """The area from the equilibrium to `end` or the downflooding angle, and its inputs."""
    start = SIGN[side] * equilibrium.heel
    end = max(equilibrium.flooding_limit(side, end), start)
    area = equilibrium.curve.towards(side).area(start, end)
    return area, {"side": side, FROM: start, TO: end, AREA: area}


def _area_20(equilibrium: Equilibrium, terms: Lifting, side: Side) -> Check:
    area, inputs = _area_to(equilibrium, side, 20.0)
    return AREA_20.at_least(area, 0.03, inputs)


def _residual_area(equilibrium: Equilibrium, terms: Lifting, side: Side) -> Check:
    largest_gz, _ = equilibrium.brought_upright().curve.towards(side).peak(0.0)
    largest_residual, _ = equilibrium.curve.towards(side).peak(0.0)
    area, inputs = _area_to(equilibrium, side, min(40.0, largest_gz, largest_residual))
    inputs |= {"largest GZ at, °": largest_gz, "largest residual lever at, °": largest_residual}
    return RESIDUAL_AREA.at_least(area, 0.080 if is_exposed(terms) else 0.053, inputs)


def _wind_area(equilibrium: Equilibrium, terms: Lifting, side: Side) -> Check:
    assert terms.wind_speed is not None
    pressure = wind_pressure(terms.wind_speed)
    exposed = side_area(equilibrium.ship, equilibrium.loading, equilibrium.upright.waterline)
    lever = exposed.lever(pressure, equilibrium.loading.displacement)
    curve, start = equilibrium.curve.towards(side), SIGN[side] * equilibrium.heel
    ends = (curve.falls_through_zero(start), curve.less(lever).falls_through_zero(start))
    end = equilibrium.flooding_limit(
        side, min(end for end in (*ends, curve.end) if end is not None)
    )
    area, inputs = _area_to(equilibrium, side, end)
    under_wind = lever * math.radians(max(end - start, 0.0))
    inputs |= {
        "V, m/s": terms.wind_speed,
        PRESSURE: pressure,
        "A, m²": exposed.area,
        "Z, m": exposed.arm,
        WIND_LEVER: lever,
        UNDER_WIND: under_wind,
    }
    if area <= 0:
        return WIND_AREA.fails(f"no area is left under GZ to {side}", inputs)
    if under_wind <= 0:
        return WIND_AREA.not_assessed("her side area gives no heeling lever; correct it", inputs)
    detail = f"taken to {end:g}°, where the curve ends" if end == curve.end else ""
    # Beyond the end of her curve, GZ could run just above the wind lever and lower the ratio.
    unknown = lever * math.radians(equilibrium.flooding_limit(side, 90.0) - end) if detail else 0.0
    if (area + unknown) / (under_wind + unknown) < 1.4 <= area / under_wind:
        why = f"the ratio depends on GZ beyond {end:g}°; extend the cross curves"
        return WIND_AREA.not_assessed(why, inputs)
    return WIND_AREA.at_least(area / under_wind, 1.4, inputs, detail)
