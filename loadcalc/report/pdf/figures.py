"""Charts and drawings, as strips."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import cycle
from typing import Any

from loadcalc.model.words import figure
from loadcalc.report import palette
from loadcalc.report.blocks import Chart, Drawing, Series, Shape
from loadcalc.report.pdf.lettering import Style
from loadcalc.report.pdf.setting import Setting
from loadcalc.report.pdf.strips import WIDTH, Strip
from loadcalc.report.pdf.words import line_strips

Point = tuple[float, float]

_SMALL, _TITLE = Style(7, colour=palette.GREY), Style(bold=True)
_PLOT_LEFT, _PLOT_BOTTOM, _PLOT_HEIGHT = 44.0, 24.0, 138.0
_TALLEST_DRAWING = 230.0
_SAMPLE = 16.0
_CLEAR = 0.15  # of a step of an axis
_CONTENTS = {
    "fresh": "fresh water",
    "lube": "lubricating oil",
    "gas": "gas cargo",
    # The whole space is coloured, also where it lies above the water.
    "flooded": "space that is open to the sea",
}
_LINES = ("line", "waterline")


@dataclass(frozen=True)
class _Axis:
    """Values from `low` to `high`, laid from `start` to `end` on the page."""

    ticks: Sequence[float]
    step: float
    low: float
    high: float
    start: float
    end: float

    def at(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)

    def label(self, tick: float) -> str:
        return figure(tick, max(0, -math.floor(math.log10(self.step) + 1e-6)))


def round_ticks(values: Iterable[float], about: int) -> list[float]:
    """Steps of 1, 2 or 5 times a power of ten that cover the values."""
    low, high = min(found := [*values] or [0.0]), max(found)
    if high - low <= 1e-9 * max(1.0, abs(high)):
        low, high = low - 1, high + 1
    power = 10.0 ** math.floor(math.log10((high - low) / about))
    step = next(m * power for m in (1, 2, 5, 10) if (high - low) / (m * power) <= about * 1.001)
    first, last = math.floor(low / step + 0.01), math.ceil(high / step - 0.01)
    return [index * step for index in range(first, last + 1)]


def _axis(values: Sequence[float], about: int, start: float, end: float) -> _Axis:
    """It ends on a round value, unless that is not zero and leaves much of a step empty."""
    ticks = round_ticks(values, about)
    step, low, high = ticks[1] - ticks[0], ticks[0], ticks[-1]
    if values and max(values) - min(values) > step:
        low = low and max(low, min(values) - 0.3 * step)
        high = high and min(high, max(values) + 0.3 * step)
    # On the frame, a limit or a last point could not be seen.
    if values and high and max(values) > high - _CLEAR * step:
        high += _CLEAR * step
    if values and low and min(values) < low + _CLEAR * step:
        low -= _CLEAR * step
    return _Axis([tick for tick in ticks if low <= tick <= high], step, low, high, start, end)


def chart_strips(chart: Chart, width: float, setting: Setting) -> Iterator[Strip]:
    areas = cycle(palette.AREAS)
    coloured = [
        (series, next(areas) if series.role == "area" else palette.CURVES[series.role][0])
        for series in chart.series
    ]
    title = replace(setting.body, bold=True, colour=palette.INKS[chart.tone])
    yield from line_strips(chart.title, title, True, width)
    height = setting.small_plot if chart.small else _PLOT_HEIGHT
    yield Strip(
        _PLOT_BOTTOM + height + 5, partial(_plot, chart, coloured, width, height), sticks=True
    )
    yield from _legend([(series, colour) for series, colour in coloured if series.label], width)


def _points(series: Series) -> list[Point]:
    return [(x, y) for x, y in zip(series.x, series.y, strict=True) if math.isfinite(x + y)]


def _plot(
    chart: Chart, coloured: Sequence[tuple[Series, str]], width: float, height: float, canvas: Any
) -> None:
    points = [point for series in chart.series for point in _points(series)]
    ends = (width - 8, _PLOT_LEFT) if chart.x_reversed else (_PLOT_LEFT, width - 8)
    across = _axis([x for x, _ in points], 7 if chart.small else 16, *ends)
    up = _axis([y for _, y in points], 5 if chart.small else 8, _PLOT_BOTTOM, _PLOT_BOTTOM + height)
    placed = [(s, c, [(across.at(x), up.at(y)) for x, y in _points(s)]) for s, c in coloured]
    for series, colour, outline in placed:
        if series.role == "area":
            _series(canvas, series, colour, outline)
    _axes(canvas, chart, across, up)
    # A limit is drawn last, so that a curve that lies on it does not hide it.
    for series, colour, outline in sorted(placed, key=lambda each: each[0].role == "limit"):
        if series.role != "area":
            _series(canvas, series, colour, outline)


def _axes(canvas: Any, chart: Chart, across: _Axis, up: _Axis) -> None:
    for tick in across.ticks:
        x = across.at(tick)
        _path(canvas, [(x, up.start), (x, up.end)], palette.RULE, 0.3)
        _SMALL.draw(canvas, x, up.start - 9, across.label(tick), 0.5)
    for tick in up.ticks:
        y = up.at(tick)
        _path(canvas, [(across.start, y), (across.end, y)], palette.RULE if tick else palette.INK)
        _SMALL.draw(canvas, _PLOT_LEFT - 4, y - 2.4, up.label(tick), 1)
    canvas.setStrokeColor(palette.GREY)
    canvas.rect(across.start, up.start, across.end - across.start, up.end - up.start)
    _SMALL.draw(canvas, (across.start + across.end) / 2, 4, chart.x_label, 0.5)
    canvas.saveState()
    canvas.rotate(90)
    _SMALL.draw(canvas, (up.start + up.end) / 2, -7, chart.y_label, 0.5)
    canvas.restoreState()


def _series(canvas: Any, series: Series, colour: str, points: Sequence[Point]) -> None:
    edge, weight, dashes = palette.CURVES[series.role]
    if series.role == "points":
        canvas.setFillColor(colour)
        for x, y in points:
            canvas.circle(x, y, 2, stroke=0, fill=1)
    else:
        canvas.setDash(list(dashes))
        _path(canvas, points, edge, weight, colour if series.role == "area" else None)
        canvas.setDash([])


def _path(
    canvas: Any,
    points: Sequence[Point],
    edge: str | None,
    weight: float = 0.3,
    fill: str | None = None,
) -> None:
    if not points:
        return
    path = canvas.beginPath()
    path.moveTo(*points[0])
    for point in points[1:]:
        path.lineTo(*point)
    if fill:
        path.close()
        canvas.setFillColor(fill)
    canvas.setStrokeColor(edge or palette.INK)
    canvas.setLineWidth(weight)
    canvas.setLineJoin(1)
    canvas.drawPath(path, stroke=bool(edge), fill=bool(fill))


def _legend(entries: Sequence[tuple[Series, str]], room: float = WIDTH) -> Iterator[Strip]:
    lines: list[list[tuple[float, Series, str]]] = [[]]
    x = left = _PLOT_LEFT if room >= WIDTH else 10.0
    for series, colour in entries:
        width = _SAMPLE + 14 + _SMALL.width(series.label)
        if lines[-1] and x + width > room:
            lines.append([])
            x = left
        lines[-1].append((x, series, colour))
        x += width
    for line in lines:
        yield Strip(11, partial(_legend_line, line), sticks=line is not lines[-1])


def _legend_line(line: Sequence[tuple[float, Series, str]], canvas: Any) -> None:
    for x, series, colour in line:
        end = x + _SAMPLE
        samples = {"area": [(x, 2.0), (end, 2.0), (end, 9.0), (x, 9.0)], "points": [(end - 4, 5.5)]}
        _series(canvas, series, colour, samples.get(series.role, [(x, 5.5), (end, 5.5)]))
        _SMALL.draw(canvas, end + 4, 3, _SMALL.clipped(series.label, WIDTH - end))


def drawing_strips(drawing: Drawing) -> Iterator[Strip]:
    if not (points := [point for shape in drawing.shapes for point in shape.points]):
        return
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*points, strict=True))
    scale = min(WIDTH / (right - left or 1), _TALLEST_DRAWING / (top - bottom or 1))
    margin = (WIDTH - scale * (right - left)) / 2

    def draw(canvas: Any) -> None:
        placed = [
            (
                shape,
                [(margin + scale * (x - left), 3 + scale * (y - bottom)) for x, y in shape.points],
            )
            for shape in drawing.shapes
            if shape.points
        ]
        for shape, outline in placed:
            _shape(canvas, shape, outline)
        for shape, outline in placed:
            _label(canvas, shape, outline)

    if drawing.title:
        yield from line_strips(drawing.title, _TITLE, sticks=True)
    roles = {shape.role: _fill(shape) for shape in drawing.shapes}
    contents = [role for role in roles if role not in ("hull", "water", "space", *_LINES)]
    yield Strip(scale * (top - bottom) + 8, draw, sticks=bool(contents))
    if contents:
        yield from _legend(
            [(Series(_CONTENTS.get(role, role), (), (), "area"), roles[role]) for role in contents]
        )


def _fill(shape: Shape) -> str:
    return palette.PARCELS.get(shape.colour) or palette.FILLS.get(shape.role, palette.OTHER_FILL)


def _shape(canvas: Any, shape: Shape, outline: list[Point]) -> None:
    if shape.stroke:
        _path(canvas, outline, _fill(shape), 1.8)
    elif shape.role in _LINES:
        _path(canvas, outline, palette.NAVY, 0.7)
    elif shape.role == "space":
        _path(canvas, [*outline, outline[0]], palette.GREY)
    else:
        edge = palette.INK if shape.role == "hull" else None
        _path(canvas, outline, edge, 0.8, _fill(shape))


def _label(canvas: Any, shape: Shape, outline: Sequence[Point]) -> None:
    """Inside its shape if it fits there, and on white, so that no line strikes it out."""
    style = Style(6.5)
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*outline, strict=True))
    fits = style.width(shape.label) <= right - left and style.size <= top - bottom
    if shape.label and (fits or shape.role in _LINES):
        x, y, width = (left + right) / 2, (bottom + top) / 2, style.width(shape.label) + 2
        canvas.setFillColor(palette.WHITE)
        canvas.roundRect(x - width / 2, y - 3.6, width, 7.4, 1.5, stroke=0, fill=1)
        style.draw(canvas, x, y - 2.2, shape.label, 0.5)
