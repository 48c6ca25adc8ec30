"""Printed lines as rows of cells. A cell's place on the page tells its column."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from loadcalc.files.printed_lines import PrintedLine, Word
from loadcalc.files.sheets import MOST_COLUMNS, Cell, Row, is_numeric

_MOST_HEADER_LINES = 4

Span = tuple[float, float]


class UnclearColumns(Exception):
    """Its argument is the number of a line whose cells cannot be given a column each."""


@dataclass
class _Table:
    """`body` has the rows of figures, and any titles among and after them."""

    above: list[PrintedLine] = field(default_factory=list)
    body: list[PrintedLine] = field(default_factory=list)

    @property
    def figures(self) -> list[PrintedLine]:
        return [line for line in self.body if line.has_figures]


def table_rows(lines: list[PrintedLine]) -> list[Row]:
    rows: list[Row] = []
    for table in _tables(lines):
        parts = _aligned_parts(table)
        columns = _columns(parts[0].figures)
        count = len(columns)
        headers = _headers(table, columns)
        # A column that has a header and no figures keeps its place.
        for header in reversed(headers):
            columns = sorted([*columns, *_empty_columns(header, columns)])
        rows += [(n.number, [n.text]) for n in table.above[: len(table.above) - len(headers)]]
        rows += [(n.number, _header_cells(n, columns, n is not headers[-1])) for n in headers]
        rows += [(line.number, _cells(line, columns)) for line in parts[0].body]
        for part in parts[1:]:
            own = _columns(part.figures)
            if part.body[0].starts_page and not len(own) == count == len(columns):
                raise UnclearColumns(part.body[0].number)
            rows += [(line.number, _cells(line, own)) for line in part.body]
    return rows


def _tables(lines: list[PrintedLine]) -> Iterator[_Table]:
    """A line of several cells without figures is a header, and starts a table."""
    table = _Table()
    for has_figures, group in groupby(lines, lambda line: line.has_figures):
        run = list(group)
        if has_figures:
            table.body += run
        elif not table.body:
            table.above = run
        elif all(len(line.cells) == 1 for line in run) or _are_rows(run, table):
            table.body += run
        else:
            yield table
            table = _Table(run)
    yield table


def _are_rows(run: list[PrintedLine], table: _Table) -> bool:
    """One line of words, such as `WB1 Full`, at the rows' own spacing and in their columns."""
    before, line = table.body[-2:], run[0]
    if len(run) > 1 or len(before) < 2 or line.starts_page:
        return False
    pitch = before[0].baseline - before[1].baseline
    if before[1].baseline - line.baseline > 1.2 * pitch:
        return False
    return _fits(line, _columns(n for n in table.body[-50:] if n.has_figures), strictly=True)


def _aligned_parts(table: _Table) -> list[_Table]:
    """Rows after a title, or on a new page, may stand in other columns than those before."""
    runs: list[_Table] = [_Table()]
    for line in table.body:
        if runs[-1].body and (line.starts_page or line.has_figures > runs[-1].body[-1].has_figures):
            runs.append(_Table())
        runs[-1].body.append(line)
    parts, columns = runs[:1], _columns(runs[0].figures)
    for run in runs[1:]:
        joined = _merged([*columns, *(own := _columns(run.figures))])
        strays = sum(not _under(span, columns) for span in own)
        fits = len(joined) == len(columns) + strays and 2 * strays <= len(own)
        if fits and all(_fits(line, joined) for line in run.figures):
            parts[-1].body += run.body
            columns = joined
        else:
            parts.append(run)
            columns = own
    return parts


def _merged(spans: Iterable[Span]) -> list[Span]:
    merged: list[Span] = []
    for left, right in sorted(spans):
        if merged and left < merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], right))
        else:
            merged.append((left, right))
    return merged


def _columns(lines: Iterable[PrintedLine]) -> list[Span]:
    """The fullest rows go first, so that a long name in a row of totals joins no two columns."""
    columns: list[Span] = []
    for line in sorted(lines, key=lambda line: -len(line.cells)):
        spans = (cell[:2] for cell in line.cells if len(_under(cell[:2], columns)) < 2)
        if len(columns := _merged([*columns, *spans])) > MOST_COLUMNS:
            raise UnclearColumns(line.number)
    return columns


def _under(span: Span, columns: list[Span]) -> range:
    first = bisect_right(columns, span[0], key=lambda column: column[1])
    return range(first, bisect_left(columns, span[1], key=lambda column: column[0]))


def _fits(line: PrintedLine, columns: list[Span], strictly: bool = False) -> bool:
    places = [_under(cell[:2], columns) for cell in line.cells]
    if strictly and any(len(place) != 1 for place in places):
        return False
    return len({place.start for place in places}) == len(places)


def _cells(line: PrintedLine, columns: list[Span]) -> list[Cell]:
    if len(line.cells) == 1 and not is_numeric(line.text):
        return [line.text]
    cells = [""] * len(columns)
    for cell in line.cells:
        place = _under(cell[:2], columns)
        if len(line.cells) == 1 and len(place) != 1:
            return [line.text]
        if not place or (len(place) > 1 and is_numeric(cell.text.split()[-1])):
            raise UnclearColumns(line.number)
        if (before := cells[place.start]) and is_numeric(before) and is_numeric(cell.text):
            raise UnclearColumns(line.number)
        cells[place.start] = f"{before} {cell.text}".strip()
    return [*cells]


def _headers(table: _Table, columns: list[Span]) -> list[PrintedLine]:
    """The lines close above the figures, up to the highest that has several cells."""
    close: list[PrintedLine] = []
    for line in reversed(table.above[-_MOST_HEADER_LINES:] if columns else []):
        gap = line.baseline - close[0].baseline if close else 0.0
        if not 0 <= gap <= 2.6 * line.size:
            break
        close.insert(0, line)
    while close and len(close[0].cells) == 1:
        del close[0]
    return close


def _places(line: PrintedLine, columns: list[Span]) -> list[int | None]:
    """A header stands over its figures, or else beside them if they have no other."""

    def overlap(cell: Word, index: int) -> float:
        return min(cell.right, columns[index][1]) - max(cell.left, columns[index][0])

    places = [
        max(_under(cell[:2], columns), key=lambda i: overlap(cell, i), default=None)
        for cell in line.cells
    ]
    beside = [(n, _under(c[:2], columns).start) for n, c in enumerate(line.cells)]
    beside = [(n, start) for n, start in beside if places[n] is None]
    # Headers that are set to the left of their figures all are, and likewise to the right.
    choices = []
    for shift in (0, -1):
        wanted = {start + shift: n for n, start in beside}
        free = {i: n for i, n in wanted.items() if 0 <= i < len(columns) and i not in places}
        choices.append((len(free), sum(overlap(line.cells[n], i) for i, n in free.items()), free))
    for index, n in max(choices, key=lambda choice: choice[:2])[2].items():
        places[n] = index
    return places


def _empty_columns(line: PrintedLine, columns: list[Span]) -> list[Span]:
    if len(line.cells) <= len(columns) / 2:
        return []
    places = zip(line.cells, _places(line, columns), strict=True)
    return [cell[:2] for cell, place in places if place is None]


def _header_cells(line: PrintedLine, columns: list[Span], is_upper: bool) -> list[Cell]:
    if len(line.cells) == 1 and line.cells[0].left < columns[0][1]:
        return [line.text]
    cells = [""] * len(columns)
    places = (is_upper and _spanned(line, columns)) or _places(line, columns)
    for cell, place in zip(line.cells, places, strict=True):
        index = min(_under(cell[:2], columns).start, len(columns) - 1) if place is None else place
        cells[index] = f"{cells[index]} {cell.text}".strip()
    return [*cells]


def _spanned(line: PrintedLine, columns: list[Span]) -> list[int | None]:
    """The first column of each, if the headers are centred over equal groups of columns."""
    count = len(line.cells)
    width = len(columns) // count
    starts = range(len(columns) - count * width, len(columns), width or 1)
    if width < 2 or count < 2:
        return []
    for cell, start in zip(line.cells, starts, strict=True):
        left, right = columns[start][0], columns[start + width - 1][1]
        if abs(cell.left + cell.right - left - right) / 2 > (right - left) / width * 0.75:
            return []
    return [*starts]
