"""A few rows of a sheet, lined up, to show beside a question."""

from collections.abc import Sequence
from itertools import zip_longest

from loadcalc.files.sheets import Row, cell_text

_WIDEST_CELL = 22
_WIDEST_LINE = 110


def preview(rows: Sequence[Row]) -> tuple[str, ...]:
    """Each line begins with its number in the file."""
    texts = [
        [f"{line}:", *(_short(" ".join(cell_text(cell).split()), _WIDEST_CELL) for cell in cells)]
        for line, cells in rows
    ]
    widths = [max(map(len, column)) for column in zip_longest(*texts, fillvalue="")]
    lines = ("  ".join(map(str.ljust, cells, widths)).rstrip() for cells in texts)
    return tuple(_short(line, _WIDEST_LINE) for line in lines)


def _short(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"
