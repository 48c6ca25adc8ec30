"""The severe wind and rolling criterion (IS Code A 2.3)."""

import math
from functools import cache

import numpy as np

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.check import Check, Criterion, Findings
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.stability.criteria import on_both_sides
from loadcalc.stability.result import WeatherResult
from loadcalc.weighing.windage import side_area

HEEL = Criterion(
    "weather.heel",
    "Heel in a steady wind",
    "IS Code A 2.3.1.2",
    "°",
    "φ0, where GZ = lw1 = P·A·Z/(1000·g·Δ), ≤ min(16°, 0.8 × angle of deck edge immersion)",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
AREA = Criterion(
    "weather.area",
    "Weather: area b against a",
    "IS Code A 2.3.1.4",
    "m·rad",
    "b = ∫(GZ − lw2) from φg to min(φf, 50°, φc) ≥ a = ∫(lw2 − GZ) from φ0 − φ1 to φg; "
    "lw2 = 1.5·lw1; φ1 = 109·k·X1·X2·√(r·s)",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
CRITERIA = (HEEL, AREA)

_X1 = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 3.4, 3.5),
    (1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80),
)
_X2 = (0.45, 0.50, 0.55, 0.60, 0.65, 0.70), (0.75, 0.82, 0.89, 0.95, 0.97, 1.0)
_K = (0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0), (1.0, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70)
_S = (6, 7, 8, 12, 14, 16, 18, 20), (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)


def roll_period(breadth: float, draft: float, length: float, gm: float) -> float:
    """Natural roll period in s, from lengths in m (IS Code A 2.3.4)."""
    return 2 * (0.373 + 0.023 * breadth / draft - 0.043 * length / 100) * breadth / math.sqrt(gm)


def roll_angle(
    breadth_to_draft: float, block: float, k: float, kg_to_draft: float, period: float
) -> float:
    """The roll to windward in degrees, from the solid KG (IS Code A 2.3.4)."""
    r = max(0.73 + 0.6 * (kg_to_draft - 1), 0.0)
    x1, x2, s = np.interp(breadth_to_draft, *_X1), np.interp(block, *_X2), np.interp(period, *_S)
    return float(109 * k * x1 * x2 * math.sqrt(r * s))


def waterline_length(equilibrium: Equilibrium) -> float:
    """From the hull, else from the windage table, else the length between perpendiculars."""
    ship, waterline = equilibrium.ship, equilibrium.upright.waterline
    if length := ship.hull.waterline_length(waterline):
        return length
    table = ship.data.windage.table if ship.data.windage else None
    if table is not None and "lwl_m" in table:
        return table.at("draft_m", waterline.draft_mid, "lwl_m")
    return ship.lpp


@frozen
class _WeatherCase:
    equilibrium: Equilibrium
    lever: float
    roll: float
    period: float
    inputs: dict[str, float]
    notes: tuple[str, ...]

    def heel_under(self, lever: float, side: Side) -> float:
        curve = self.equilibrium.curve.towards(side).less(lever)
        if (heel := curve.equilibrium(SIGN[side] * self.equilibrium.heel)) is None:
            raise Lost(f"the wind's lever exceeds GZ at every heel to {side}")
        return heel

    def figures(self, side: Side) -> WeatherResult:
        steady, gust = self.heel_under(self.lever, side), self.heel_under(1.5 * self.lever, side)
        residual = self.equilibrium.curve.towards(side).less(1.5 * self.lever)
        end = self.equilibrium.flooding_limit(
            side, min(50.0, residual.falls_through_zero(gust) or 50.0)
        )
        return WeatherResult(
            side=side,
            lw1_m=self.lever,
            roll_deg=self.roll,
            roll_period_s=self.period,
            steady_heel_deg=steady,
            gust_heel_deg=gust,
            end_deg=end,
            area_a_mrad=-residual.area(steady - self.roll, gust),
            area_b_mrad=residual.area(gust, end),
        )

    def heel_check(self, side: Side) -> Check:
        heel, inputs = self.heel_under(self.lever, side), {"side": side, **self.inputs}
        try:
            deck = self.equilibrium.deck_angle(side)
        except NotAssessable:
            if heel <= 16:
                raise
            return HEEL.at_most(heel, 16.0, inputs)
        return HEEL.at_most(heel, min(16.0, 0.8 * deck), {**inputs, "deck angle, °": deck})

    def area_check(self, found: WeatherResult) -> Check:
        angles = {
            "φ0, °": found.steady_heel_deg,
            "φ1, °": self.roll,
            "φg, °": found.gust_heel_deg,
            "b ends at, °": found.end_deg,
        }
        inputs = {"side": found.side, **self.inputs, **angles}
        return AREA.at_least(found.area_b_mrad, found.area_a_mrad, inputs)


def weather_criterion(equilibrium: Equilibrium) -> tuple[WeatherResult | None, Findings]:
    if equilibrium.gm <= 0:
        return None, Findings(tuple(c.fails("GM is not positive") for c in CRITERIA))
    try:
        weather_case = _weather_case(equilibrium)
    except NotAssessable as reason:
        return None, Findings(tuple(c.not_assessed(reason) for c in CRITERIA))
    heel = on_both_sides(HEEL, equilibrium, weather_case.heel_check)
    figures_to = cache(weather_case.figures)
    area = on_both_sides(AREA, equilibrium, lambda side: weather_case.area_check(figures_to(side)))
    figures = None
    if area.value is not None:
        figures = figures_to("port" if area.inputs["side"] == "port" else "starboard")
    return figures, Findings((heel, area), weather_case.notes)


def _weather_case(equilibrium: Equilibrium) -> _WeatherCase:
    ship, loading, waterline = equilibrium.ship, equilibrium.loading, equilibrium.upright.waterline
    exposed, size = side_area(ship, loading, waterline), ship.data.particulars
    assert ship.data.windage is not None
    breadth, draft, length = size.breadth, waterline.draft_mid, waterline_length(equilibrium)
    if draft <= 0:
        raise NotAssessable("her keel is dry amidships")
    period = roll_period(breadth, draft, length, equilibrium.gm)
    block, kg = loading.volume / (length * breadth * draft), loading.centre[2]
    keels = 100 * size.bilge_keel_area / (length * breadth)
    k = 0.7 if size.bilge == "sharp" else float(np.interp(keels, *_K))
    lever = exposed.lever(ship.data.windage.pressure, loading.displacement)
    inputs = {
        "P, Pa": ship.data.windage.pressure,
        "A, m²": exposed.area,
        "Z, m": exposed.arm,
        "lw1, m": lever,
        "B/d": breadth / draft,
        "CB": block,
        "k": k,
        "roll period, s": period,
    }
    outside = {
        f"B/d is {breadth / draft:.2f}": breadth / draft >= 3.5,
        f"KG/d − 1 is {kg / draft - 1:.2f}": not -0.3 <= kg / draft - 1 <= 0.5,
        f"the roll period is {period:.1f} s": period >= 20,
    }
    beyond = ", ".join(what for what, is_outside in outside.items() if is_outside)
    note = f"The weather criterion is used outside its basis (IS Code A 2.3.5): {beyond}."
    roll = roll_angle(breadth / draft, block, k, kg / draft, period)
    return _WeatherCase(equilibrium, lever, roll, period, inputs, (note,) if beyond else ())
