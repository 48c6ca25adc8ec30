"""A grid as strips, with its header again on each new page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, zip_longest
from typing import Any

from loadcalc.report import palette
from loadcalc.report.blocks import Column, Grid, Row
from loadcalc.report.pdf.lettering import Style
from loadcalc.report.pdf.setting import Setting
from loadcalc.report.pdf.strips import Strip, band, rule
from loadcalc.report.pdf.words import line_strips

_SIZES = (8.0, 7.5, 7.0, 6.5, 6.0, 5.5, 5.0)
_PADDING = 3.5
_KEPT_WHOLE, _KEPT_AT_AN_END = 22, 5  # lines, and rows
_INDENT = 6.0  # of words that follow a column of figures
_NARROWEST_WORDS = 13  # in font sizes
_SHORT_TITLE = 9  # characters
_BAR_COLUMN, _BAR_FIGURE = 16.0, 4.5  # in font sizes
_LONGEST_BAR = 125.0  # %
_MARKS = {"fail": "!!", "warning": "!"}


@dataclass(frozen=True)
class _Layout:
    size: float
    widths: Sequence[float]
    right: Sequence[bool]
    indents: Sequence[float]
    setting: Setting

    def style(self, bold: bool, colour: str) -> Style:
        return replace(self.setting.body, size=self.size, bold=bold, colour=colour)

    def baseline(self, last: bool = True) -> float:
        """Above the foot of a line."""
        return (0.24 if self.setting.close else 0.33) * self.size + self.setting.row_padding * last

    def row(self, texts: Sequence[str], style: Style, tint: str | None) -> list[Strip]:
        """A strip to each line, so that even a row taller than a page is all printed."""
        cells = [
            style.wrapped(text, width - indent - 2 * _PADDING + 0.01)
            for text, width, indent in zip(texts, self.widths, self.indents, strict=True)
        ]
        lines = list(zip_longest(*cells, fillvalue=""))
        return [
            self._line(line, style, tint, index == 0, index == len(lines) - 1)
            for index, line in enumerate(lines)
        ]

    def _line(
        self, texts: Sequence[str], style: Style, tint: str | None, first: bool, last: bool
    ) -> Strip:
        height = style.leading + self.setting.row_padding * (first + last)

        def draw(canvas: Any) -> None:
            if tint:
                band(canvas, tint, height + (0 if first else 0.3), sum(self.widths))
            baseline, ends = self.baseline(last), accumulate(self.widths)
            for text, end, width, right, indent in zip(
                texts, ends, self.widths, self.right, self.indents, strict=True
            ):
                x = end - _PADDING if right else end - width + indent + _PADDING
                style.draw(canvas, x, baseline, text, align=right)
            if last:
                rule(canvas, 0.15, span=(0, sum(self.widths)))

        return Strip(height, draw, sticks=not last)


def grid_strips(grid: Grid, width: float, setting: Setting) -> Iterator[Strip]:
    if setting.close:
        grid = replace(grid, columns=tuple(map(_on_one_line, grid.columns)))
    texts = [
        [column.text(cell) for column, cell in zip(grid.columns, row.cells, strict=True)]
        for row in grid.rows
    ]
    layout = _layout(grid, texts, width, setting)
    titles = [f"{c.title}\n{c.unit}" if c.unit else c.title for c in grid.columns]
    header = layout.row(titles, layout.style(True, palette.WHITE), palette.NAVY)
    heading = tuple(replace(strip, sticks=True) for strip in header)
    if grid.caption:
        heading = (
            *line_strips(grid.caption, replace(setting.body, bold=True), True, width),
            *heading,
        )
    yield from heading
    rows = [_row_strips(grid, *each, layout) for each in zip(grid.rows, texts, strict=True)]
    is_short = sum(map(len, rows)) <= _KEPT_WHOLE
    for number, strips in enumerate(rows, 1):
        left = len(rows) - number
        held = left > 0 and (is_short or min(number, left) < _KEPT_AT_AN_END)
        for strip in strips:
            yield replace(strip, heading=heading, sticks=strip.sticks or held)


def _on_one_line(column: Column) -> Column:
    return (
        replace(column, title=f"{column.title}, {column.unit}", unit="") if column.unit else column
    )


def _row_strips(grid: Grid, row: Row, texts: Sequence[str], layout: _Layout) -> list[Strip]:
    style = layout.style(row.strong, palette.INKS[row.tone])
    tint = palette.TINTS.get(row.tone, palette.WASH if row.strong else None)
    first, *others = layout.row(texts, style, tint)
    first = _with_bars(first, grid, row, layout)
    if row.tone in _MARKS:
        first = _with_mark(first, _MARKS[row.tone], style, layout.baseline())
    return [first, *others]


def _with_mark(strip: Strip, mark: str, style: Style, baseline: float) -> Strip:
    """In the margin, since a print in black loses the row's colour."""

    def draw(canvas: Any) -> None:
        if strip.draw:
            strip.draw(canvas)
        replace(style, bold=True).draw(canvas, -2, baseline, mark, align=1)

    return replace(strip, draw=draw)


def _with_bars(strip: Strip, grid: Grid, row: Row, layout: _Layout) -> Strip:
    """Each bar has a tick at 100 %."""
    ends = accumulate(layout.widths)
    bars = [
        (end - width + 3 * _PADDING, width - 3 * _PADDING - _BAR_FIGURE * layout.size, cell)
        for column, cell, end, width in zip(
            grid.columns, row.cells, ends, layout.widths, strict=True
        )
        if column.bar and isinstance(cell, float)
    ]

    def draw(canvas: Any) -> None:
        if strip.draw:
            strip.draw(canvas)
        for left, length, percent in bars:
            colour = palette.CURVES["area"][0] if row.tone == "plain" else palette.INKS[row.tone]
            canvas.setFillColor(colour)
            filled = length * min(percent / _LONGEST_BAR, 1.0)
            canvas.rect(left, strip.height / 4, filled, strip.height / 2, stroke=0, fill=1)
            band(canvas, palette.INK, strip.height, 0.7, left + length * 100 / _LONGEST_BAR)

    return replace(strip, draw=draw) if bars else strip


def _layout(grid: Grid, texts: Sequence[Sequence[str]], page: float, setting: Setting) -> _Layout:
    """The largest type at which it fits. Columns of words wrap; figures stay whole."""
    regular, bold = Style(1.0), Style(1.0, True)
    right = [column.decimals is not None for column in grid.columns]
    natural = [max(map(bold.width, [*_unbroken(c.title), c.unit])) for c in grid.columns]
    for row, cells in zip(grid.rows, texts, strict=True):
        natural = list(map(max, natural, map((bold if row.strong else regular).width, cells)))
    natural = [_BAR_COLUMN if c.bar else w for c, w in zip(grid.columns, natural, strict=True)]
    least = [w if r else min(w, _NARROWEST_WORDS) for w, r in zip(natural, right, strict=True)]
    indents = [0.0] + [
        _INDENT if after_figures and not figures and column.title != "Unit" else 0.0
        for after_figures, figures, column in zip(right, right[1:], grid.columns[1:], strict=False)
    ]
    room = page - 2 * _PADDING * len(natural) - sum(indents)
    sizes = (size for size in _SIZES if size <= setting.table_size)
    size = next((size for size in sizes if size * sum(least) <= room), _SIZES[-1])
    widths = _shared(room / size, least, natural)
    padded = [size * w + 2 * _PADDING + indent for w, indent in zip(widths, indents, strict=True)]
    return _Layout(size, padded, right, indents, setting)


def _unbroken(title: str) -> list[str]:
    return [title] if len(title) <= _SHORT_TITLE else title.split()


def _shared(room: float, least: Sequence[float], natural: Sequence[float]) -> list[float]:
    """Widths that add up to `room`."""
    spare = room - sum(natural)
    if spare >= 0:
        return [width + spare / len(natural) for width in natural]
    if sum(least) >= room:
        return [width * room / sum(least) for width in least]
    # The square root keeps one very long text from taking all the room.
    wants = [(wide - narrow) ** 0.5 for narrow, wide in zip(least, natural, strict=True)]
    share = (room - sum(least)) / sum(wants)
    return [narrow + share * want for narrow, want in zip(least, wants, strict=True)]
