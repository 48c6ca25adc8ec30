"""A column of cells as numbers. The column settles what one cell leaves open."""

import contextlib
import unicodedata
from collections.abc import Sequence

import numpy as np

from loadcalc.files.sheets import Cell, SourceSheet
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.fields import LARGEST
from loadcalc.model.numbers import not_a_number, read_with_mark, shown_mark

Range = tuple[float, float]
# No length of a ship comes near a thousand metres, so in metres `45,437` has one meaning.
METRES: Range = (-600.0, 600.0)


def plain_words(text: str) -> str:
    """In lower case, with full-width and raised characters as the plain ones."""
    return unicodedata.normalize("NFKC", text).casefold().strip()


def column_numbers(
    sheet: SourceSheet,
    header: str,
    lines: Sequence[int],
    cells: Sequence[Cell],
    within: Range | None,
) -> Floats:
    """Finite numbers, or an error that names the cell. `within` is what the column can hold."""
    if not sheet.has_commas:
        with contextlib.suppress(ValueError):
            values = np.array(cells, dtype=float)
            if (np.abs(values) < LARGEST).all() and "_" not in "".join(map(str, cells)):
                return values
    marks = {mark for cell in set(cells) if isinstance(cell, str) and (mark := shown_mark(cell))}
    values = np.empty(len(cells))
    for row, cell in enumerate(cells):
        try:
            values[row] = _number(cell, marks, sheet, within) if isinstance(cell, str) else cell
            if not abs(values[row]) < LARGEST:
                raise InputError(f"{cell} is no finite number of a ship's size; correct it")
        except InputError as error:
            raise sheet.error(lines[row], f"{header}: {error.problem}") from None
    return values


def _number(text: str, marks: set[str], sheet: SourceSheet, within: Range | None) -> float:
    if not text:
        raise InputError("the cell is empty; fill it in")
    readings = {mark: n for mark in ".," if (n := read_with_mark(text, mark)) is not None}
    if not readings:
        raise not_a_number(text)
    possible = set(readings.values())
    if within and len(possible) > 1:
        possible = {n for n in possible if within[0] <= n <= within[1]}
    if len(possible) == 1:
        return possible.pop()
    own = "," if "," in plain_words(text) else "."
    if marks == {own}:
        return readings[own]
    if len(sheet.decimal_marks) == 1:
        return readings[next(iter(sheet.decimal_marks))]
    if own == "." and not marks:
        return readings[own]
    low, high = sorted(readings.values())
    raise InputError(
        f"{text!r} could mean {low:g} or {high:g}, and its column does not tell; "
        "write it without a thousands separator, and use one decimal mark throughout"
    )
