"""Finding a list's headers on a sheet. Every row under them belongs to the list."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from loadcalc.booklet.importing.headings import ColumnHeading, read_heading
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.units import unit_named
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_fault, cell_text, is_numeric

_MOST_HEADER_ROWS = 3
_WITH_WORD = re.compile(r"(?:#|fr\.? ?)?[-+−(]?[.,]?\d[\d.,' ]*(?:[^\W\d]{1,4}[23]?|%)?\W?", re.I)


@dataclass(frozen=True)
class Header:
    """`label` is the text above a column, and `heading` what that means, if it is known."""

    index: int
    label: str
    heading: ColumnHeading | None

    @property
    def quantity(self) -> str:
        return self.heading.quantity.name if self.heading and self.heading.quantity else ""


@dataclass
class Block:
    """Headers and the rows under them. `panel` tells apart lists that stand side by side."""

    sheet: SourceSheet
    header_rows: list[Row]
    headers: list[Header]
    rows: list[Row] = field(default_factory=list)
    panel: str = ""


def is_figure(cell: Cell) -> bool:
    """A number, perhaps with its unit or side, or an error that stands for one."""
    return is_numeric(cell) or bool(cell_fault(cell) or _WITH_WORD.fullmatch(str(cell)[:60]))


def cell_at(row: Row, index: int) -> Cell:
    return row[1][index] if index < len(row[1]) else ""


def find_blocks(
    sheet: SourceSheet, kind: Kind, told: Mapping[str, str]
) -> tuple[list[Row], list[Block]]:
    """The rows above the first header, and the blocks. `told` are the names of `--column`."""
    above: list[Row] = []
    blocks: list[Block] = []
    finder = _HeaderFinder(sheet, kind, {plain_words(label) for label in told})
    for has_figures, group in groupby(sheet.rows, lambda row: any(map(is_figure, row[1]))):
        rows = list(group)
        if not has_figures and (found := finder.best(rows, is_first=not blocks)):
            start = rows.index(found.header_rows[0])
            (blocks[-1].rows if blocks else above).extend(rows[:start])
            blocks.append(found)
            rows = rows[start + len(found.header_rows) :]
        (blocks[-1].rows if blocks else above).extend(rows)
    if not blocks and (found := finder.among_figures()):
        start = sheet.rows.index(found.header_rows[0])
        above, found.rows, blocks = sheet.rows[:start], sheet.rows[start + 1 :], [found]
    return above, [panel for block in blocks if block.rows for panel in _panels(block)]


@dataclass(frozen=True)
class _HeaderFinder:
    sheet: SourceSheet
    kind: Kind
    told: set[str]

    def best(self, rows: list[Row], is_first: bool) -> Block | None:
        """Of these rows of words, those that name the most columns."""
        found = [self._block(window) for window in _windows(rows)]
        best = max(found, key=self._score, default=None)
        if best is None:
            return None
        if self._score(best)[0] >= 2:
            return best
        # With one known header, the others can still be asked for.
        names = self.kind.needs[1]
        is_named = any(header.quantity in names for header in best.headers)
        is_spelt_out = not any(cell_text(cell).endswith(":") for cell in best.header_rows[0][1])
        is_alone = is_first and is_named and is_spelt_out and not self.among_figures()
        return best if is_alone else None

    def among_figures(self) -> Block | None:
        """A row of headers may hold a date or a number too."""
        blocks = (self._block([row]) for row in self.sheet.rows[:50])
        return next((block for block in blocks if self._score(block)[0] >= 2), None)

    def _block(self, rows: list[Row]) -> Block:
        headers = []
        for index in range(max(len(cells) for _, cells in rows)):
            texts = [cell_text(cell_at(row, index)) for row in rows]
            texts = [" ".join(text.split()) for text in texts if text.strip("-")]
            headers.append(Header(index, " ".join(texts), self._heading(texts)))
        return Block(self.sheet, rows, headers)

    def _heading(self, texts: list[str]) -> ColumnHeading | None:
        if len(texts) > 1 and (unit := unit_named(texts[-1])):
            upper = read_heading(" ".join(texts[:-1]), self.kind)
            if upper and upper.unit:
                # The unit is said twice. If the two differ, it is asked for.
                return upper if unit == upper.unit else replace(upper, unit=None)
        # An upper row may span several columns, as `Centre of gravity` does.
        spans = len(texts) > 1 and not (len(texts) == 2 and unit_named(texts[1]))
        whole = read_heading(" ".join(texts), self.kind) if texts else None
        lower = read_heading(" ".join(texts[1:]), self.kind) if spans and not whole else None
        return whole or (lower if lower and lower.quantity and lower.rank == 0 else None)

    def _score(self, block: Block) -> tuple[int, int, int]:
        known = {header.quantity for header in block.headers} - {""}
        told = sum(
            not header.quantity and not self.told.isdisjoint(spellings(header.label))
            for header in block.headers
        )
        with_units = sum(bool(h.heading and h.heading.unit) for h in block.headers)
        return len(known) + told, with_units, -len(block.header_rows)


def spellings(label: str) -> list[str]:
    """A header as `--column` may name it: whole, or without its unit."""
    text = plain_words(label)
    name, _, last = text.rpartition(" ")
    return [text, re.split(r"[(\[,]", text)[0].strip(), *([name] if unit_named(last) else [])]


def _windows(rows: list[Row]) -> Iterator[list[Row]]:
    """A lone word is a title or a sub-heading, and never joins the headers. Units always do."""
    for start in range(min(len(rows), 50)):
        for end in range(start + 1, min(start + _MOST_HEADER_ROWS, len(rows)) + 1):
            last = rows[end - 1]
            if sum(cell != "" for cell in last[1]) < 2 and not (end > start + 1 and _units(last)):
                break
            if end == len(rows) or end - start == _MOST_HEADER_ROWS or not _units(rows[end]):
                yield rows[start:end]


def _units(row: Row) -> bool:
    texts = [text for cell in row[1] if (text := cell_text(cell).strip("-[]() "))]
    known = sum(unit_named(text) is not None for text in texts)
    return known > len(texts) / 2


def _panels(block: Block) -> list[Block]:
    """Where the header of the names stands again, another list begins beside the first."""
    names = [header for header in block.headers if header.quantity in ("name", "tank")]
    again = [header.index - names[0].index for header in names if header.label == names[0].label]
    if len(again) < 2:
        return [block]
    panels = []
    width = max(len(cells) for _, cells in (*block.header_rows, *block.rows))
    for number, (start, end) in enumerate(pairwise([*again, width]), 1):
        headers = [replace(h, index=h.index - start) for h in block.headers[start:end]]
        tops, rows = (
            [(line, cells[start:end]) for line, cells in part]
            for part in (block.header_rows, block.rows)
        )
        rows = [row for row in rows if any(cell != "" for cell in row[1])]
        panels.append(Block(block.sheet, tops, headers, rows, f".{number}"))
    return panels
