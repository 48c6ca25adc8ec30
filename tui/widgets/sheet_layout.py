"""Fitting a grid's columns into a width."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from rich.cells import cell_len, set_cell_size

from loadcalc.model.frozen import frozen
from loadcalc.model.words import printable
from loadcalc.report.blocks import Cell, Column, Grid

_NARROWEST_WORDS = 10
_NARROWEST_ENTRY = 6


@frozen
class ColumnLayout:
    """One column as it is shown."""

    column: Column
    heading: str
    texts: list[str]
    width: int

    def widened(self, extra: int) -> "ColumnLayout":
        return replace(self, width=self.width + extra)

    def fitted(self, text: str) -> str:
        """With a space to each side."""
        if cell_len(text) > self.width:
            text = set_cell_size(text, self.width - 1) + "…"
        gap = " " * (self.width - cell_len(text))
        return f" {text}{gap}" if self.column.decimals is None else f"{gap}{text} "


def with_room(columns: Sequence[ColumnLayout], title: str, width: int) -> list[ColumnLayout]:
    """A long entry covers the columns after its own, each of them whole."""
    roomy: list[ColumnLayout] = []
    for layout in columns:
        if roomy and roomy[-1].column.title == title and roomy[-1].width < width:
            roomy[-1] = roomy[-1].widened(layout.width + 2)
        else:
            roomy.append(layout)
    return roomy


def filled_cells(percent: float, width: int) -> int:
    """A slack tank never looks empty or full."""
    if not 0 < round(percent, 6) < 100:
        return width * (percent > 50)
    return min(max(round(width * percent / 100), 1), max(width - 1, 1))


def level_bar(percent: float) -> str:
    """It agrees with the figure beside it, which has one decimal."""
    bars = filled_cells(round(percent, 1), 10)
    return "█" * bars + "░" * (10 - bars)


# Most cells of a live table are as they were a moment ago.
@lru_cache(maxsize=8192)
def _text(cell: Cell, decimals: int | None) -> str:
    return printable(Column("", "", decimals).text(cell)).replace("\n", " ")


def lay_out(
    grid: Grid, width: int, optional: Sequence[str], before: Sequence[ColumnLayout] = ()
) -> list[ColumnLayout]:
    """Optional columns go, in their order, before words are cut. Numbers are never cut.

    While there is room, no column is narrower than `before`, so that figures do not jump about.
    """
    headings = [printable(f"{column.title} {column.unit}".strip()) for column in grid.columns]
    texts = [
        [_text(row.cells[index], column.decimals) for row in grid.rows]
        for index, column in enumerate(grid.columns)
    ]
    widths = {
        index: max(2, *map(cell_len, {headings[index], *texts[index]}))
        for index in range(len(grid.columns))
    }
    for index, column in enumerate(grid.columns):
        if column.decimals is not None:
            widths[index] = max(widths[index], _NARROWEST_ENTRY)
    titles = [column.title for column in grid.columns]
    spare = [titles.index(title) for title in optional if title in titles]
    while sum(widths.values()) + 2 * len(widths) - 1 > width:
        wordy = [index for index in widths if grid.columns[index].decimals is None]
        widest = max(wordy, key=widths.__getitem__, default=None)
        if widest is not None and widths[widest] > (24 if spare else _NARROWEST_WORDS):
            widths[widest] -= 1
        elif spare:
            del widths[spare.pop(0)]
        else:
            break
    had = {column_layout.heading: column_layout.width for column_layout in before}
    steady = {index: max(room, had.get(headings[index], 0)) for index, room in widths.items()}
    if sum(steady.values()) + 2 * len(steady) - 1 <= width:
        widths = steady
    return [
        ColumnLayout(grid.columns[i], headings[i], texts[i], room) for i, room in widths.items()
    ]
