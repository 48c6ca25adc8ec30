"""Finding the tables on a sheet: each with its title, its rows of headers, and its figures."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from loadcalc.booklet.importing.headings import ColumnHeading
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.units import unit_named
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_text, is_numeric
from loadcalc.files.tables import TOTAL

_MOST_HEADER_ROWS = 3
_PAGE = re.compile(r"\W*(page\b.{0,12}|cont(inued|'?d)?\W*)")
_WITH_UNIT = re.compile(r"[-+−]?[\d.,' ]*\d ?(?:[cm]?m|m3|t|kg|%)")


@dataclass
class Region:
    """A region without titles or headers of its own continues the one before it."""

    sheet: SourceSheet
    titles: list[str]
    headers: list[Row]
    rows: list[Row] = field(default_factory=list)
    totals: list[Row] = field(default_factory=list)
    asides: list[Row] = field(default_factory=list)


def cell_at(row: Row, index: int) -> Cell:
    return row[1][index] if index < len(row[1]) else ""


def find_regions(
    sheet: SourceSheet, kind: Kind, read: Callable[[str], ColumnHeading | None]
) -> list[Region]:
    """`read` tells what a header means. Figures above the first known header are its titles."""
    regions: list[Region] = []
    above: list[Row] = []
    sorter = _Sorter(kind, read)
    for row in sheet.rows:
        if regions and not above and _is_total(row):
            regions[-1].totals.append(row)
        elif not sorter.has_figures(row) or sorter.is_wide_header(row, above):
            above.append(row)
        elif any(map(sorter.names_a_column, above[-_MOST_HEADER_ROWS:])):
            regions.append(_headed(sheet, above, row, regions[-1].titles if regions else []))
            above = []
        elif regions:
            _continue(regions, above, row)
            above = []
        else:
            above.append(row)
    if regions:
        regions[-1].rows += [row for row in above if not _is_title(row)]
        regions[-1].asides += filter(_is_title, above)
    return regions


@dataclass(frozen=True)
class _Sorter:
    kind: Kind
    read: Callable[[str], ColumnHeading | None]

    def has_figures(self, row: Row) -> bool:
        if any(map(is_numeric, row[1])):
            return True
        texts = (plain_words(cell_text(cell)) for cell in row[1])
        return not self.kind.spread and any(map(_WITH_UNIT.fullmatch, texts))

    def names_a_column(self, row: Row) -> bool:
        return not _is_title(row) and any(self._heading(cell) for cell in row[1])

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


def _filled(row: Row) -> list[int]:
    return [index for index, cell in enumerate(row[1]) if cell != ""]


def _text(row: Row) -> str:
    return " ".join(cell_text(cell) for cell in row[1] if cell != "")


def _titles(rows: list[Row]) -> list[str]:
    return [text for text in map(_text, rows[-10:]) if not _PAGE.fullmatch(plain_words(text))]


def _is_total(row: Row) -> bool:
    first = row[1][_filled(row)[0]]
    return isinstance(first, str) and bool(TOTAL.fullmatch(plain_words(first)))


def _is_title(row: Row) -> bool:
    filled = _filled(row)
    first = cell_text(row[1][filled[0]])
    return filled == [0] or first.endswith(":") or first.startswith("# ")


def _headed(sheet: SourceSheet, above: list[Row], first: Row, earlier_titles: list[str]) -> Region:
    asides = []
    while _is_title(above[-1]):
        asides.append(above.pop())
    top = len(above) - 1
    while top > 0 and len(above) - top < _MOST_HEADER_ROWS and _heads(above[top - 1], above[top]):
        top -= 1
    titles = _titles([*above[:top], *asides])
    return Region(sheet, titles or earlier_titles, above[top:], [first], asides=asides)


def _heads(upper: Row, lower: Row) -> bool:
    """Whether `upper` is a row of headers too, and no label with its value, as `Lpp, 216` is."""
    is_label = _filled(upper) == [0, 1] and len(_filled(lower)) > 2 and lower[1][0] != ""
    return upper[0] + 1 == lower[0] and not _is_title(upper) and not is_label


def _continue(regions: list[Region], above: list[Row], row: Row) -> None:
    """A row of words among figures is a broken row, which must be named, unless it is a title."""
    last, titles = regions[-1], [between for between in above if _is_title(between)]
    last.rows += [between for between in above if not _is_title(between)]
    if titles:
        last = Region(last.sheet, _titles(titles) or last.titles, last.headers)
        last.asides += titles
        regions.append(last)
    last.rows.append(row)
