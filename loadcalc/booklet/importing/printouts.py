"""Text from a printer: ruled lines, rows that wrap, and a row of units with gaps in it."""

import re
from dataclasses import replace
from itertools import pairwise

from loadcalc.booklet.importing.regions import ReadHeading, row_text
from loadcalc.booklet.importing.units import unit_named
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_text, is_numeric

_RULE = re.compile(r"[-=_]{5,}")


def unwrapped(sheet: SourceSheet, read: ReadHeading, notes: list[str]) -> SourceSheet:
    """Lines are joined only where that gives exactly as many cells as there are headers."""
    if sheet.separator != " ":
        return sheet
    lines = [row for row in map(_without_rules, sheet.rows) if row[1]]
    rows: list[Row] = []
    width, joined, at = 0, [], 0
    while at < len(lines):
        line, cells = lines[at]
        if _are_figures(cells) and rows and not any(map(is_numeric, rows[-1][1][:1])):
            width = _mend_headers(rows, _widths(lines[at : at + 40]), read) or width
        end, whole = at + 1, [*cells]
        while len(whole) < width and end < len(lines) and _are_figures([*cells, *lines[end][1]]):
            whole, end = [*whole, *lines[end][1]], end + 1
        # Two short rows of the same length are more likely two rows with blank cells.
        if end > at + 1 and len(whole) == width and len(lines[at + 1][1]) != len(cells):
            joined.append(line)
            cells, at = whole, end - 1
        rows.append((line, cells))
        at += 1
    if joined:
        notes.append(
            f"{sheet.place(joined[0])}: a row that continues on the next line is joined "
            f"({len(joined)} rows in all)"
        )
    return replace(sheet, rows=rows)


def _without_rules(row: Row) -> Row:
    if not _RULE.search(text := row_text(row)):
        return row
    rest = _RULE.sub(" ", text).strip()
    return row[0], [rest] if rest else []


def _are_figures(cells: list[Cell]) -> bool:
    return all(map(is_numeric, cells))


def _widths(lines: list[Row]) -> set[int]:
    """Of the rows of figures that follow, alone and with the line after each."""
    end = next((at for at, (_, cells) in enumerate(lines) if not _are_figures(cells)), len(lines))
    alone = [len(cells) for _, cells in lines[:end]]
    wrapped = {a + b for a, b in pairwise(alone) if a != b}
    return {max(alone)} | (wrapped if len(set(alone[::2])) == 1 else set())


def _mend_headers(rows: list[Row], widths: set[int], read: ReadHeading) -> int:
    """Gives the headers at the end of `rows` a cell for each column. Returns their number, or 0."""
    units = row_text(rows[-1]).split()
    has_units = len(rows) > 1 and len(units) > 1 and all(unit_named(u) for u in units)
    end = len(rows) - has_units
    if len(rows[end - 1][1]) in widths and len(rows[end - 1][1]) > 1:
        top, names = end - 1, [cell_text(cell) for cell in rows[end - 1][1]]
    else:
        for top in range(end - 1, max(end - 4, -1), -1):
            names = " ".join(map(row_text, rows[top:end])).split()
            known = sum(bool(read(name)) for name in names if not is_numeric(name))
            if len(names) in widths and known > max(len(names) / 2, 1):
                break
        else:
            return 0
    if not has_units:
        rows[top:] = [(rows[-1][0], [*names])]
    elif aligned := _aligned(names, units, read):
        rows[top:] = [(rows[-1][0] - 1, [*names]), (rows[-1][0], aligned)]
    else:
        # The units are then asked for.
        rows[top:] = [(rows[end - 1][0], [*names])]
    return len(names)


def _aligned(names: list[str], units: list[str], read: ReadHeading) -> list[Cell]:
    """Each unit under the next header that it fits. Empty if that leaves a doubt."""
    if len(units) == len(names):
        return [*units]
    left, aligned = [*units], list[Cell]()
    # With a known header among those that lack a unit, the units could be one column out.
    if sum(bool(read(name)) for name in names) > len(units):
        return []
    for index, name in enumerate(names):
        heading = read(f"{name} {left[0]}") if left else None
        takes = bool(heading and heading.unit) or len(left) == len(names) - index
        aligned.append(left.pop(0) if takes else "")
    return [] if left else aligned
