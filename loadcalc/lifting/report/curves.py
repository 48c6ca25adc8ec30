"""GZ with and without the load, and the areas that the checks take."""

from collections.abc import Sequence

import numpy as np

from loadcalc.hull.interface import SIGN, Side
from loadcalc.lifting.assessment import area_of
from loadcalc.lifting.criteria import AREA_20, RESIDUAL_AREA, WIND_AREA
from loadcalc.lifting.result import AreaResult, LiftingResult
from loadcalc.model.constants import Floats
from loadcalc.report.blocks import Chart, Series
from loadcalc.result import Result
from loadcalc.stability.criteria import AREA_0_30, AREA_30_40
from loadcalc.stability.report import area_series
from loadcalc.stability.result import GzPoint

_AREA_NAMES = {
    WIND_AREA.id: "A_RL",
    AREA_20.id: "to 20°",
    RESIDUAL_AREA.id: "residual",
    AREA_0_30.id: "to 30°",
    AREA_30_40.id: "from 30°",
}
_LOSS_AREAS = ["area 1", "area 2"]
_BEYOND = 5.0  # °, drawn past the last area


def with_load_chart(
    result: Result, on_paper: bool = False, hook_empty: bool = False
) -> Chart | None:
    """On the screen the title has the areas in m·rad, as a legend may find no room."""
    if not ((lift := result.lifting) and lift.gz_with_load):
        return None
    areas = _intact_areas(result) if lift.method == "standard" else lift.areas
    side: Side = lift.side if not areas else "port" if areas[0].to_deg < 0 else "starboard"
    curve = _counted(lift.gz_with_load, SIGN[side])
    spans = [(SIGN[side] * area.from_deg, SIGN[side] * area.to_deg) for area in areas]
    x, y = _stretch(curve, [0.0, 45.0, *(end for span in spans for end in span)])
    names = [_AREA_NAMES[area.check] for area in areas]
    sizes = [area.area_mrad for area in areas]
    names = _with_sizes(names, sizes) if on_paper else names
    series = [_shaded(name, curve, *span) for name, span in zip(names, spans, strict=True)]
    series.append(Series("", (x[0], x[-1]), (0.0, 0.0), "faint"))
    if lift.wind:
        series.append(Series("wind", (x[0], x[-1]), (lift.wind.lever_m,) * 2, "limit"))
    if hook_empty:
        title = "Righting levers, hook empty" if on_paper else _titled("Hook empty", sizes)
    else:
        title = "Righting levers with the load" if on_paper else _titled("With load", sizes)
    return Chart(title, _heel_label(side, on_paper), "GZ, m", (*series, Series("", x, y)))


def without_load_chart(lift: LiftingResult, on_paper: bool = False) -> Chart | None:
    """Counting the way that she swings."""
    if not (lift.gz_without_load and (loss := lift.loss)):
        return None
    sign = SIGN[loss.side]
    curve, start = _counted(lift.gz_without_load, sign), sign * loss.from_deg
    series, ends, areas = [], [start, 50.0], []
    if loss.heel_deg is not None and loss.end_deg is not None:
        rest, end = sign * loss.heel_deg, sign * loss.end_deg
        ends, areas = [start, rest, end], [loss.area_1_mrad or 0.0, loss.area_2_mrad or 0.0]
        first, second = _with_sizes(_LOSS_AREAS, areas) if on_paper else _LOSS_AREAS
        series = [_shaded(first, curve, start, rest), _shaded(second, curve, rest, end)]
    x, y = _stretch(curve, ends)
    series += [Series("", (x[0], x[-1]), (0.0, 0.0), "faint"), Series("", x, y)]
    title = "Righting levers after a loss of load" if on_paper else _titled("Without load", areas)
    return Chart(title, _heel_label(loss.side, on_paper), "GZ, m", tuple(series))


def _heel_label(side: Side, on_paper: bool) -> str:
    return f"heel to {side}, °" if on_paper else f"° to {side}"


def _with_sizes(names: Sequence[str], areas: Sequence[float]) -> list[str]:
    return [f"{name}: {area:.3f} m·rad" for name, area in zip(names, areas, strict=True)]


def _titled(title: str, areas: Sequence[float]) -> str:
    return f"{title}: {', '.join(f'{area:.3f}' for area in areas)} m·rad" if areas else title


def _intact_areas(result: Result) -> tuple[AreaResult, ...]:
    checks = (result.check(area.id) for area in (AREA_0_30, AREA_30_40))
    return tuple(area_of(check, check.value) for check in checks if check and check.value)


def _counted(points: Sequence[GzPoint], sign: float) -> Floats:
    return sign * np.array([(point.heel_deg, point.gz_m) for point in points[:: int(sign)]]).T


def _stretch(curve: Floats, heels: Sequence[float]) -> tuple[tuple[float, ...], tuple[float, ...]]:
    kept = (curve[0] >= min(heels) - _BEYOND) & (curve[0] <= max(heels) + _BEYOND)
    return tuple(curve[0, kept].tolist()), tuple(curve[1, kept].tolist())


def _shaded(label: str, curve: Floats, start: float, end: float) -> Series:
    return area_series(label, curve[0], curve[1], start, end, 0.0)
