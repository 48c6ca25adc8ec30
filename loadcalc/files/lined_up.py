"""Text in columns with empty cells, where only its place on the line tells a cell's column."""

import re
from collections.abc import Callable

_CELL = re.compile(r"\S+(?: \S+)*")
_MOST_COLUMNS = 40


def cells_by_place(text: str, is_figure: Callable[[str], bool]) -> dict[int, list[str]]:
    """The lines of several cells, by their numbers. Empty unless all figures line up."""
    lines = {n: [*_CELL.finditer(line)] for n, line in enumerate(text.split("\n"), 1)}
    lines = {n: cells for n, cells in lines.items() if len(cells) > 1}
    figures = {n: cells for n, cells in lines.items() if any(is_figure(c[0]) for c in cells[1:])}
    width = max(map(len, figures.values()), default=0)
    if "\t" in text or not 2 < width <= _MOST_COLUMNS:
        return {}
    full = [cells for cells in figures.values() if len(cells) == width]
    spans = [
        (min(cell.start() for cell in column), max(cell.end() for cell in column))
        for column in zip(*full, strict=True)
    ]
    placed = {}
    for number, cells in lines.items():
        under = [
            [at for at, (left, right) in enumerate(spans) if c.start() < right and left < c.end()]
            for c in cells
        ]
        row = {at[0]: cell[0] for at, cell in zip(under, cells, strict=True) if len(at) == 1}
        if len(row) == len(cells):
            placed[number] = [row.get(at, "") for at in range(width)]
        elif number in figures:
            return {}
        elif len(cells) == width:
            placed[number] = [cell[0] for cell in cells]
    return placed
