"""A ship's own tables: one row of headers that carry the unit, and values under it."""

import difflib
import functools
import re
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from loadcalc.files.cells import METRES, column_numbers, plain_words
from loadcalc.files.sheets import (
    Cell,
    Row,
    SourceSheet,
    cell_fault,
    cell_text,
    is_numeric,
    read_sheets,
)
from loadcalc.model.axes import Axes
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.table import Columns, Table

ALONG = ("x_m", "x_aft_m", "x_fwd_m", "lcg_m", "lcb_m", "lcf_m", "centre_x_m")
ACROSS = ("y_m", "tcg_m")
TOTAL = re.compile(r"(sub|grand)?[ -]?(totals?|sum|summe|итого|всего|合計|合计|합계)\W*")

_HIGHEST_HEADER = 50  # rows from the top
_IMPORT = "or use `loadcalc ship import` if it takes this kind of table"


def read_table(content: bytes, file: str, columns: Columns, axes: Axes) -> Table:
    """In the program's axes. Titles, remarks and columns of no concern are passed over."""
    sheets = read_sheets(content, file)
    if len(sheets) > 1:
        raise InputError(f"has several sheets; keep one, {_IMPORT}", file=file)
    if not sheets or not sheets[0].rows:
        raise InputError("is empty; give a header and the values under it", file=file)
    sheet = sheets[0]
    header, rows = _header_and_rows(sheet, columns)
    lines, numbers, texts = [line for line, _ in rows], {}, {}
    by_column = zip_longest(*(row for _, row in rows), fillvalue="")
    for name in header:
        cells = next(by_column, None) or ("",) * len(rows)
        if name not in columns.known:
            continue
        if name in columns.text:
            texts[name] = np.array([cell_text(cell).removeprefix("'")[:200] for cell in cells])
        else:
            numbers[name] = _into_axes(name, _numbers(sheet, name, lines, cells), axes)
    return Table(file, numbers, np.array(lines), texts)


def _into_axes(name: str, values: Floats, axes: Axes) -> Floats:
    if name in ALONG:
        return axes.x_in(values)
    if name in ACROSS:
        return axes.y(values)
    return axes.trim(values) if name == "trim_m" else values


def _numbers(sheet: SourceSheet, name: str, lines: list[int], cells: Sequence[Cell]) -> Floats:
    unit = name.rpartition("_")[2]
    within = METRES if unit in ("m", "deg") and name != "kml_m" else None
    try:
        return column_numbers(sheet, name, lines, cells, within, doubt_points=False)
    except InputError:
        sign = {"deg": "(deg|°)", "percent": "(percent|%)"}.get(unit, re.escape(unit))
        typed = re.compile(rf"(?<=\d)\s*{sign}$")
        texts = (plain_words(cell_text(cell)) for cell in cells)
        pairs = zip(texts, cells, strict=True)
        bare = [typed.sub("", text) if typed.search(text) else cell for text, cell in pairs]
        return column_numbers(sheet, name, lines, bare, within, doubt_points=False)


@functools.lru_cache(maxsize=1024, typed=True)
def _canonical_name(cell: Cell) -> str:
    words = plain_words(cell_text(cell)).replace("°", " deg").replace("draught", "draft")
    words = re.sub(r"(?<=kn)[·.* ]m\b", "m", words).replace("/", " per ")
    return re.sub(r"[\W_]+", "_", words).strip("_")


def _header_and_rows(sheet: SourceSheet, columns: Columns) -> tuple[list[str], list[Row]]:
    known = set(columns.known)
    top, header = 0, [_canonical_name(cell) for cell in sheet.rows[0][1]]
    if not known.issuperset(header):
        stems = known | {name.rpartition("_")[0] or name for name in known}
        spelt = [
            [_canonical_name(cell) for cell in cells] for _, cells in sheet.rows[:_HIGHEST_HEADER]
        ]
        top = max(range(len(spelt)), key=lambda row: len(stems.intersection(spelt[row])))
        header = spelt[top]
    rows = sheet.rows[top + 1 :]
    if rows and not any(re.match(r"\W*\d", cell_text(c)) or cell_fault(c) for c in rows[0][1]):
        header, rows = _with_units(sheet, header, rows[0], columns), rows[1:]
    _require_columns(header, columns, sheet, sheet.rows[top][0])
    rows = [row for row in rows if not _is_annotation(row[1], header)]
    if not rows:
        raise InputError("has no rows; give the values under the header", file=sheet.file)
    sheet.require_width(rows, max(index for index, name in enumerate(header, 1) if name))
    return header, rows


def _with_units(sheet: SourceSheet, header: list[str], row: Row, columns: Columns) -> list[str]:
    """A row of units either completes the names above it or must agree with them."""
    named = list(header)
    for index, (name, unit) in enumerate(zip(header, map(_canonical_name, row[1]), strict=False)):
        if f"{name}_{unit}" in columns.known:
            named[index] = f"{name}_{unit}"
        elif unit and name in columns.known and "_" in name and not name.endswith(f"_{unit}"):
            raise sheet.error(
                row[0], f"{name} has {row[1][index]!r} under it; correct it, {_IMPORT}"
            )
    return named


def _is_annotation(cells: list[Cell], header: list[str]) -> bool:
    """A comment, a total, or the header again on a new page."""
    start = cells[0]
    # Nearly every row starts with a plain number, which the first test finds quickest.
    if (isinstance(start, str) and start.replace(".", "", 1).isdecimal()) or is_numeric(start):
        return False
    first = plain_words(cell_text(start))
    if first.startswith("#") and not any(is_numeric(c) or cell_fault(c) for c in cells):
        return True
    return bool(TOTAL.fullmatch(first)) or [_canonical_name(cell) for cell in cells] == header


def _require_columns(header: list[str], columns: Columns, sheet: SourceSheet, line: int) -> None:
    absent = [name for name in columns.known if name not in header]
    for name in filter(None, header):
        if name in columns.known and header.count(name) > 1:
            raise sheet.error(line, f"the column {name} appears twice; keep one")
        # To pass over a misspelt optional column would change the result in silence.
        if name not in columns.known and (meant := _closest_name(name, absent)):
            raise sheet.error(line, f"unknown column {name}; name it {meant}, {_IMPORT}")
    for group in (*((name,) for name in columns.required), *columns.one_of):
        if sum(name in header for name in group) != 1:
            raise sheet.error(line, f"needs one column {' or '.join(group)}; add it, {_IMPORT}")


def _closest_name(name: str, absent: list[str]) -> str | None:
    stems = {known.rpartition("_")[0] or known: known for known in absent}
    near = difflib.get_close_matches(name, absent, n=1, cutoff=0.8)
    return stems.get(name) or stems.get(name.rpartition("_")[0]) or next(iter(near), None)
