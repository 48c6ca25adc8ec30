"""The curve of righting levers."""

import numpy as np

from loadcalc.hull.gz_curve import GzCurve
from loadcalc.hull.interface import SIGN
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.report.blocks import Block, Chart, Column, Grid, Row, Section, Series
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.result import StabilityResult

_DRAWN_TO = 70.0  # °


def area_series(
    label: str, heels: Floats, levers: Floats, start: float, end: float, base: float
) -> Series:
    x = np.linspace(start, max(start, end), 31)
    y = np.interp(x, heels, levers)
    return Series(label, (x[0], *x.tolist(), x[-1]), (base, *y.tolist(), base), "area")


def gz_chart(result: Result) -> Chart | None:
    stability, floating = result.stability, result.floating
    if not (stability and stability.gz and floating and floating.heel_deg is not None):
        return None
    heels = np.array([point.heel_deg for point in stability.gz if point.heel_deg <= _DRAWN_TO])
    levers = np.array([point.gz_m for point in stability.gz[: len(heels)]])
    heel, flooding = SIGN[stability.side] * floating.heel_deg, stability.flooding_angle_deg

    def shaded(label: str, start: float, end: float) -> Series:
        area = GzCurve(heels, levers).area(*np.clip((start, end), 0.0, heels[-1]))
        return area_series(f"{label}: {area:.3f} m·rad", heels, levers, start, end, 0.0)

    top, tangent_end, end = float(levers.max()), 20.0, min(40.0, flooding or 40.0)
    areas = (("to 30°", heel, 30.0), (f"30° to {max(end, 30.0):.0f}°", max(heel, 30.0), end))
    series = [
        # An area that runs past the end of her tables is not known, so it is not drawn.
        *(shaded(label, start, stop) for label, start, stop in areas if stop <= heels[-1]),
        Series("", (0.0, float(heels[-1])), (0.0, 0.0), "faint"),
        Series(
            "GM tangent",
            (0.0, tangent_end),
            (levers[0], levers[0] + stability.gm_m * np.radians(tangent_end)),
            "faint",
        ),
    ]
    if heels[-1] > 30.0:
        series.append(Series("required GZ", (30.0, float(heels[-1])), (0.2, 0.2), "second"))
    if flooding is not None and flooding <= heels[-1]:
        series.append(Series("downflooding", (flooding, flooding), (0.0, top), "limit"))
    series.append(Series("GZ", tuple(heels.tolist()), tuple(levers.tolist())))
    return Chart("Righting levers", f"heel to {stability.side}, °", "GZ, m", tuple(series))


def weather_chart(result: Result) -> Chart | None:
    # A lift by the lever method takes the weather on another curve than the result's.
    if (
        result.lifting
        or not (stability := result.stability)
        or not (weather_case := stability.weather)
    ):
        return None
    lee, windward = stability.gz, stability.gz_opposite
    if weather_case.side != stability.side:
        lee, windward = windward, lee
    heels = np.array([-p.heel_deg for p in windward[:0:-1]] + [p.heel_deg for p in lee])
    levers = np.array([-p.gz_m for p in windward[:0:-1]] + [p.gz_m for p in lee])
    start, gust = weather_case.steady_heel_deg - weather_case.roll_deg, 1.5 * weather_case.lw1_m

    def shaded(label: str, begin: float, end: float) -> Series:
        return area_series(label, heels, levers, begin, end, gust)

    drawn = (heels >= start - 5) & (heels <= 55)
    x, y = tuple(heels[drawn].tolist()), tuple(levers[drawn].tolist())
    series = (
        shaded(f"a = {weather_case.area_a_mrad:.3f} m·rad", start, weather_case.gust_heel_deg),
        shaded(
            f"b = {weather_case.area_b_mrad:.3f} m·rad",
            weather_case.gust_heel_deg,
            weather_case.end_deg,
        ),
        Series("gust lever lw2", (x[0], x[-1]), (gust, gust), "limit"),
        Series("GZ", x, y),
    )
    return Chart("Severe wind and rolling", f"heel to {weather_case.side}, °", "GZ, m", series)


def gz_grid(stability: StabilityResult) -> Grid:
    points = [p for p in stability.gz if p.heel_deg % 10 == 0 and p.heel_deg <= _DRAWN_TO]
    columns = (Column(f"To {stability.side}"), *(Column(f"{p.heel_deg:g}°", "", 3) for p in points))
    return Grid(columns, (Row(("GZ, m", *(point.gz_m for point in points))),))


def stability_section(_ship: Ship, _condition: Condition, result: Result) -> Section | None:
    if not (result.stability and (chart := gz_chart(result))):
        return None
    blocks: list[Block] = [chart, gz_grid(result.stability)]
    if weather_case := weather_chart(result):
        blocks.append(weather_case)
    return Section("Stability", tuple(blocks))
