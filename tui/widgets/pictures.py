"""A report's charts and drawings in the terminal."""

import math
from collections.abc import Mapping

import numpy as np
from rich.style import Style
from rich.text import Text

from loadcalc.model.words import printable
from loadcalc.report.blocks import Chart, Drawing, Shape
from tui.widgets.raster import Raster

_SAMPLES = {"value": "⠶⠶", "limit": "══", "second": "⠂⠂", "area": "░", "points": "O", "faint": "⠂"}
_PLAIN_SAMPLES = {**_SAMPLES, "value": "**", "limit": "==", "second": "++", "faint": ".."}
_FILLS = {"water": "~", "hull": " ", "cargo": "▓", "gas": "▓", "ballast": "▒"}
_FILLS |= {"orange": "▓", "blue": "▒", "purple": "█", "yellow": "▓", "red": "▒", "grey": "█"}
# A terminal's cell is about twice as high as it is wide.
_CELL = 2.0


def ticks(low: float, high: float, most: int) -> list[float]:
    """Round values from `low` to `high`."""
    rough = (high - low) / max(most, 1)
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    return [n * step for n in range(math.ceil(low / step), math.floor(high / step + 1e-9) + 1)]


def _extent(values: list[float]) -> tuple[float, float]:
    finite = [value for value in values if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    return (low, high) if high - low > 1e-9 else (low - 1, high + 1)


def chart_lines(
    chart: Chart, width: int, height: int, styles: Mapping[str, Style], plain: bool
) -> list[Text]:
    left, right = _extent([x for series in chart.series for x in series.x])
    low, high = _extent([y for series in chart.series for y in series.y])
    heights = ticks(low, high, max((height - 2) // 2, 3))
    labels = {y: f"{y + 0.0:.6g}" for y in (heights if len(heights) > 1 else ticks(low, high, 5))}
    margin = max(map(len, labels.values()), default=0) + 1
    window = (right, left, low, high) if chart.x_reversed else (left, right, low, high)
    raster = Raster(width - margin, height - 2, window, plain)
    for index, series in enumerate(chart.series):
        points = list(zip(series.x, series.y, strict=True))
        if series.role == "area":
            raster.fill(points, "░▒"[index % 2], "area")
        elif series.role == "points":
            for x, y in points:
                raster.write(x, y, "O", "points")
        else:
            raster.curve(points, series.role)
    by_row = {raster.cell(left, y)[1]: label for y, label in labels.items()}
    plot = [
        Text.assemble((f"{by_row.get(row, ''):>{margin - 1}}│", styles["faint"]), line)
        for row, line in enumerate(raster.lines(styles))
    ]
    name = printable(chart.x_label)
    axis = Raster(width - margin, 1, (*window[:2], 0, 1), plain)
    places = ticks(left, right, (width - margin) // 9)
    for x in places if len(places) > 2 else ticks(left, right, 6):
        if (column := axis.cell(x, 0.5)[0]) < width - margin - len(name) - 3:
            axis.label(column, 0, f"{x + 0.0:.6g}", "faint")
    foot = Text(" " * margin) + axis.lines(styles)[0]
    foot.truncate(max(width - len(name), 0))
    return [_heading(chart, width, styles, plain), *plot, foot + Text(name, styles["faint"])]


def _heading(chart: Chart, width: int, styles: Mapping[str, Style], plain: bool) -> Text:
    heading = Text.assemble((printable(chart.title), "bold"), f"  {printable(chart.y_label)}")
    # The main curve and its limit are drawn last, and are the first to be named.
    for index, series in reversed(list(enumerate(chart.series))):
        sample = (_PLAIN_SAMPLES if plain else _SAMPLES)[series.role]
        sample = "░▒"[index % 2] if series.role == "area" else sample
        entry = Text(f"  {sample} {printable(series.label)}", styles[series.role])
        if series.label and heading.cell_len + entry.cell_len <= width:
            heading += entry
    return heading


def drawing_lines(
    drawing: Drawing,
    width: int,
    height: int,
    styles: Mapping[str, Style],
    plain: bool,
    stretch: float = 1.0,
) -> list[Text]:
    """To scale, but for heights drawn up to `stretch` times too large."""
    left, right = _extent([x for shape in drawing.shapes for x, _ in shape.points])
    low, high = _extent([y for shape in drawing.shapes for _, y in shape.points])
    per_column = max(
        (right - left) / max(width, 1), (high - low) / max(height, 1) / _CELL / stretch
    )
    per_row = max((high - low) / max(height, 1), per_column * _CELL / stretch)
    spare = (per_column * width - (right - left)) / 2 if stretch == 1 else 0.0
    raster = Raster(
        width, height, (left - spare, right + spare, low, low + per_row * height), plain
    )
    for shape in drawing.shapes:
        if not shape.stroke and shape.role not in ("space", "line", "waterline"):
            role = shape.colour or shape.role
            raster.fill(shape.points, _FILLS.get(role, "░"), role)
        if shape.role == "water":
            # Behind the hull, where it does not hide the fills.
            for waterline in (s for s in drawing.shapes if s.role == "waterline"):
                raster.line(waterline.points, "water")
    for shape in drawing.shapes:
        _outline(raster, shape, per_row)
    for shape in drawing.shapes:
        if shape.label and shape.points:
            x, y = np.mean(shape.points, axis=0)
            raster.write(x, y, printable(shape.label), "plain")
    return raster.lines(styles)


def _outline(raster: Raster, shape: Shape, row_height: float) -> None:
    if not shape.points or shape.role in ("water", "waterline"):
        return
    closed = (*shape.points, shape.points[0])
    if shape.stroke:
        raster.line(shape.points, shape.colour)
    elif shape.role == "line":
        raster.line(shape.points, "value")
    elif shape.role in ("hull", "space"):
        raster.line(closed, "plain")
    elif np.ptp([y for _, y in shape.points]) < row_height:
        # Too shallow to fill a cell, it would not show at all.
        raster.line(closed, shape.role)
