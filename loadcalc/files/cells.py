"""A column of cells as numbers. The column settles what one cell leaves open."""

import contextlib
import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from loadcalc.files.sheets import Cell, SourceSheet, cell_fault, joined_texts
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.fields import LARGEST
from loadcalc.model.numbers import not_a_number, read_with_mark, shown_mark

Range = tuple[float, float]
# No length of a ship comes near a thousand metres, so in metres `45,437` has one meaning.
METRES: Range = (-600.0, 600.0)
_MAY_GROUP = re.compile(r"(?<![\d.])[1-9]\d{0,2}\.\d{3}(?![\d.])")


class AmbiguousNumber(InputError):
    """Its point or comma could part thousands. A sheet's `decimal_mark` would settle it."""


def plain_words(text: str) -> str:
    """In lower case, with full-width and raised characters as the plain ones."""
    return unicodedata.normalize("NFKC", text).casefold().strip()


def column_numbers(
    sheet: SourceSheet,
    header: str,
    lines: Sequence[int],
    cells: Sequence[Cell],
    within: Range | None,
    doubt_points: bool | None = None,
) -> Floats:
    """Finite numbers, or an error that names the cell. `within` is what the column can hold.

    With `doubt_points`, `50.000` is as ambiguous as `50,000`. By default it is, unless commas part
    the cells: where they do, the point is the decimal mark.
    """
    doubts = sheet.separator != "," if doubt_points is None else doubt_points
    texts = joined_texts(cells)
    is_open = (doubts or sheet.decimal_mark == ",") and _MAY_GROUP.search(texts)
    if not sheet.has_commas and not is_open:
        with contextlib.suppress(ValueError):
            values = np.fromiter(map(float, cells), float, len(cells))
            if (np.abs(values) < LARGEST).all() and "_" not in texts:
                return values
    marks = {mark for cell in set(cells) if isinstance(cell, str) and (mark := shown_mark(cell))}
    values = np.empty(len(cells))
    for row, cell in enumerate(cells):
        try:
            is_text = isinstance(cell, str)
            values[row] = _number(str(cell), marks, sheet, within, doubts) if is_text else cell
            if not abs(values[row]) < LARGEST:
                raise InputError(f"{cell} is not a finite number of a realistic size; correct it")
        except InputError as error:
            problem, place = f"{header}: {error.problem}", sheet.place(lines[row])
            raise type(error)(problem, file=sheet.file, place=place) from None
    return values


def _number(
    text: str, marks: set[str], sheet: SourceSheet, within: Range | None, doubts_points: bool
) -> float:
    if not text:
        raise InputError("the cell is empty; fill it in")
    readings = {mark: n for mark in ".," if (n := read_with_mark(text, mark)) is not None}
    if not readings:
        fault = cell_fault(text)
        raise InputError(fault) if fault else not_a_number(text)
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    possible = [mark for mark, n in readings.items() if not within or within[0] <= n <= within[1]]
    if len(possible) == 1:
        sheet.settled_marks.update(possible)
        return readings[possible[0]]
    own = "," if "," in plain_words(text) else "."
    if sheet.decimal_mark:
        return readings[sheet.decimal_mark]
    if marks == {own}:
        return readings[own]
    if len(sheet.decimal_marks) == 1:
        return readings[next(iter(sheet.decimal_marks))]
    if own == "." and not marks and not doubts_points:
        return readings[own]
    if not sheet.decimal_marks and sheet.settled_marks == {own}:
        return readings[own]
    low, high = sorted(readings.values())
    raise AmbiguousNumber(
        f"{text!r} could mean {low:g} or {high:g}, and its column does not show which; write it "
        "without a thousands separator, and use one decimal mark throughout"
    )
