"""GZ with and without the load, and the areas that the checks take."""

from collections.abc import Sequence

import numpy as np

from loadcalc.hull.interface import SIGN
from loadcalc.lifting.result import LiftingResult
from loadcalc.model.constants import Floats
from loadcalc.report.model import Chart, Series
from loadcalc.stability.result import GzPoint

_AREA_NAMES = {"lift.wind_area": "A_RL", "lift.area_20": "to 20°", "lift.residual_area": "residual"}
_BEYOND = 5.0  # °, drawn past the last area


def with_load_chart(lift: LiftingResult) -> Chart | None:
    if not lift.gz_with_load:
        return None
    sign = SIGN[lift.side]
    curve = _counted(lift.gz_with_load, sign)
    spans = [(sign * area.from_deg, sign * area.to_deg) for area in lift.areas]
    x, y = _stretch(curve, [-_BEYOND, 50.0, *(end for span in spans for end in span)])
    series = [
        _shaded(f"{_AREA_NAMES[area.check]} {area.area_mrad:.3f}", curve, *span)
        for area, span in zip(lift.areas, spans, strict=True)
    ]
    series.append(Series("", (x[0], x[-1]), (0.0, 0.0), "faint"))
    if lift.wind:
        series.append(Series("wind", (x[0], x[-1]), (lift.wind.lever_m,) * 2, "limit"))
    return Chart("With load", f"° to {lift.side}", "GZ, m", (*series, Series("", x, y)))


def without_load_chart(lift: LiftingResult) -> Chart | None:
    """Counting the way that she swings."""
    if not (lift.gz_without_load and (loss := lift.loss)):
        return None
    sign = SIGN[loss.side]
    curve, start = _counted(lift.gz_without_load, sign), sign * loss.from_deg
    series, ends = [], [start, 50.0]
    if loss.heel_deg is not None and loss.end_deg is not None:
        rest, end = sign * loss.heel_deg, sign * loss.end_deg
        ends = [start, rest, end]
        series = [
            _shaded(f"area 1 {loss.area_1_mrad:.3f}", curve, start, rest),
            _shaded(f"area 2 {loss.area_2_mrad:.3f}", curve, rest, max(rest, end)),
        ]
    x, y = _stretch(curve, ends)
    series += [Series("", (x[0], x[-1]), (0.0, 0.0), "faint"), Series("", x, y)]
    return Chart("Without load", f"° to {loss.side}", "GZ, m", tuple(series))


def _counted(points: Sequence[GzPoint], sign: float) -> Floats:
    return sign * np.array([(point.heel_deg, point.gz_m) for point in points[:: int(sign)]]).T


def _stretch(curve: Floats, heels: Sequence[float]) -> tuple[tuple[float, ...], tuple[float, ...]]:
    kept = (curve[0] >= min(heels) - _BEYOND) & (curve[0] <= max(heels) + _BEYOND)
    return tuple(curve[0, kept].tolist()), tuple(curve[1, kept].tolist())


def _shaded(label: str, curve: Floats, start: float, end: float) -> Series:
    x = np.linspace(start, end, 41)
    y = np.interp(x, curve[0], curve[1])
    return Series(label, (start, *x.tolist(), end), (0.0, *y.tolist(), 0.0), "area")
