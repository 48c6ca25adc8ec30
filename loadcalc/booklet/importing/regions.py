"""Finding the tables on a sheet: each with its title, its rows of headers, and its figures."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from loadcalc.booklet.importing.headings import ColumnHeading
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.units import unit_named
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_text, is_numeric
from loadcalc.files.tables import TOTAL

_MOST_HEADER_ROWS = 3
_PAGE = re.compile(r"\W*(page\b.{0,12}|cont(inued|'?d)?\W*)")
_WITH_UNIT = re.compile(r"[-+−]?[\d.,' ]*\d ?(?:[cm]?m|m3|t|kg|%)")

ReadHeading = Callable[[str], ColumnHeading | None]
Value = TypeVar("Value")


@dataclass
class Region:
    """A region without titles or headers of its own continues the one before it.

    `asides` are rows of words among its figures, and `strays` rows of figures above its headers.
    """

    sheet: SourceSheet
    titles: list[str]
    headers: list[Row]
    rows: list[Row] = field(default_factory=list)
    totals: list[Row] = field(default_factory=list)
    asides: list[Row] = field(default_factory=list)
    strays: list[Row] = field(default_factory=list)


def cell_at(row: Row, index: int) -> Cell:
    return row[1][index] if index < len(row[1]) else ""


def with_dittos_filled(values: list[Value]) -> list[Value]:
    whole: list[Value] = []
    for value in values:
        whole.append(whole[-1] if whole and value in (None, '"', "〃") else value)
    return whole


def find_regions(sheet: SourceSheet, kind: Kind, read: ReadHeading) -> list[Region]:
    """`read` tells what a header means. Figures above the first known header are its titles."""
    regions: list[Region] = []
    above: list[Row] = []
    sorter = _Sorter(kind, read)
    for row in sheet.rows:
        if regions and not above and _is_total(row):
            regions[-1].totals.append(row)
        elif not sorter.has_figures(row) or sorter.is_wide_header(row, above):
            above.append(row)
        elif sorter.has_headers(above, regions[-1] if regions else None):
            regions.append(_headed(sheet, above, row, regions[-1].titles if regions else []))
            above = []
        elif regions:
            _continue(regions, above, row)
            above = []
        else:
            above.append(row)
    if regions:
        regions[-1].rows += [row for row in above if not _is_aside(row)]
        regions[-1].asides += filter(_is_aside, above)
    return regions


@dataclass(frozen=True)
class _Sorter:
    kind: Kind
    read: ReadHeading

    def has_figures(self, row: Row) -> bool:
        if any(map(is_numeric, row[1])):
            return True
        texts = (plain_words(cell_text(cell)) for cell in row[1])
        return not self.kind.spread and any(map(_WITH_UNIT.fullmatch, texts))

    def has_headers(self, above: list[Row], before: Region | None) -> bool:
        """Among figures, one known word is a sub-heading or a value, unless it stands apart."""
        rows = [row for row in above[-_MOST_HEADER_ROWS:] if not _is_title(row)]
        known = sum(bool(self._heading(cell)) for row in rows for cell in row[1])
        if before is None or known != 1:
            return known > 0
        stands_apart = rows[0][0] > before.rows[-1][0] + 1
        is_wide = any(sum(map(is_numeric, row[1])) > 1 for row in rows)
        return is_wide or (stands_apart and any(len(filled(row)) > 1 for row in rows))

    def is_wide_header(self, row: Row, above: list[Row]) -> bool:
        """A row of trims or heels looks like figures, but has no draught or level beside it."""
        if not self.kind.members:
            return False
        if self._keys(row):
            return True
        keys = [cell_at(row, index) for earlier in above[-2:] for index in self._keys(earlier)]
        if not keys or not all(key == "" or unit_named(cell_text(key)) for key in keys):
            return False
        uppers = [cell_at(above[-1], i) for i, cell in enumerate(row[1]) if is_numeric(cell)]
        named = {h.quantity for h in map(self._heading, uppers) if h and h.quantity}
        return len(uppers) > 1 and ("" in uppers or len(named) < 2)

    def _heading(self, cell: Cell) -> ColumnHeading | None:
        return self.read(cell) if isinstance(cell, str) and cell and not is_numeric(cell) else None

    def _keys(self, row: Row) -> list[int]:
        headings = enumerate(map(self._heading, row[1][:4]))
        named = [
            (index, h.quantity.name) for index, h in headings if h and h.quantity and not h.member
        ]
        return [index for index, name in named if name in self.kind.needs[0]]


def filled(row: Row) -> list[int]:
    return [index for index, cell in enumerate(row[1]) if cell != ""]


def row_text(row: Row) -> str:
    return " ".join(cell_text(cell) for cell in row[1] if cell != "")


def _titles(rows: list[Row]) -> list[str]:
    return [text for text in map(row_text, rows[-10:]) if not _PAGE.fullmatch(plain_words(text))]


def _is_total(row: Row) -> bool:
    first = row[1][filled(row)[0]]
    return isinstance(first, str) and bool(TOTAL.fullmatch(plain_words(first)))


def _is_title(row: Row) -> bool:
    indices = filled(row)
    first = cell_text(row[1][indices[0]])
    return indices == [0] or first.endswith(":") or first.startswith("# ")


def _is_aside(row: Row) -> bool:
    return _is_title(row) or len(filled(row)) == 1


def _headed(sheet: SourceSheet, above: list[Row], first: Row, earlier_titles: list[str]) -> Region:
    asides = []
    while _is_title(above[-1]):
        asides.append(above.pop())
    top = len(above) - 1
    while top > 0 and len(above) - top < _MOST_HEADER_ROWS and _heads(above[top - 1], above[top]):
        top -= 1
    titles = _titles([*above[:top], *asides])
    strays = [row for row in above[:top] if sum(map(is_numeric, row[1])) > 1]
    return Region(sheet, titles or earlier_titles, above[top:], [first], [], asides, strays)


def _heads(upper: Row, lower: Row) -> bool:
    """Whether `upper` is a row of headers too, and no label with its value, as `Lpp, 216` is."""
    is_label = filled(upper) == [0, 1] and len(filled(lower)) > 2 and lower[1][0] != ""
    return upper[0] + 1 == lower[0] and not _is_title(upper) and not is_label


def _continue(regions: list[Region], above: list[Row], row: Row) -> None:
    """A row of words among figures is a broken row, which must be named, unless it is a title."""
    last, titles = regions[-1], [between for between in above if _is_aside(between)]
    last.rows += [between for between in above if not _is_aside(between)]
    if titles:
        last = Region(last.sheet, _titles(titles) or last.titles, last.headers)
        last.asides += titles
        regions.append(last)
    last.rows.append(row)
