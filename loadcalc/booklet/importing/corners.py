"""The corner of a wide table, whose name may be that of the first column or of the top row."""

from dataclasses import replace
from functools import partial
from itertools import takewhile

from loadcalc.booklet.importing.headings import ColumnHeading
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.quantities import HEEL
from loadcalc.booklet.importing.regions import ReadHeading, cell_at, filled
from loadcalc.booklet.importing.signs import convention_words
from loadcalc.booklet.importing.units import LENGTH, unit_named
from loadcalc.booklet.importing.values import Reader
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_text, is_numeric


def with_corners_read(
    sheet: SourceSheet, kind: Kind, read: ReadHeading, reader: Reader
) -> SourceSheet:
    """Where the corner names the top row, the bare numbers along one edge get their names."""
    rows = [*sheet.rows]
    for at, upper in enumerate(sheet.rows[:-1] if kind.members else ()):
        corner, *others = filled(upper)
        if is_numeric(upper[1][corner]) or not all(is_numeric(upper[1][i]) for i in others):
            continue
        across = read(cell_text(upper[1][corner])) if others else None
        if not across or not across.quantity or across.member:
            continue
        lower = sheet.rows[at + 1]
        has_two = filled(lower) == [corner] and not is_numeric(lower[1][corner])
        following = (sheet.rows[index] for index in range(at + 1 + has_two, len(rows)))
        body = [*takewhile(partial(_has_figure, index=corner), following)]
        name = cell_text(lower[1][corner]) if has_two else _other(upper, body, across, kind, reader)
        down = None if unit_named(name) else read(name)
        if not down or not down.quantity or down.quantity is across.quantity or down.member:
            continue
        if across.quantity.name in (member.name for member in kind.members):
            headers = [_named(cell, across) for cell in upper[1]]
            rows[at] = (upper[0], [*headers[:corner], name, *headers[corner + 1 :]])
        elif down.quantity is HEEL:
            for index, (line, cells) in enumerate(body, at + 1 + has_two):
                label = _named(cells[corner], down)
                rows[index] = (line, [*cells[:corner], label, *cells[corner + 1 :]])
        else:
            continue
        if has_two:
            rows[at + 1] = (lower[0], [])
    return replace(sheet, rows=[row for row in rows if row[1]])


def _has_figure(row: Row, index: int) -> bool:
    return is_numeric(cell_at(row, index))


def _named(cell: Cell, heading: ColumnHeading) -> Cell:
    assert heading.quantity is not None
    name = "frame" if heading.unit == "frame" else heading.quantity.name
    unit = "" if heading.unit == "frame" else heading.unit or ""
    text = f"{name} {cell_text(cell)} {unit} {convention_words(heading.stated)}"
    return "" if cell == "" else text.strip()


def _other(upper: Row, body: list[Row], across: ColumnHeading, kind: Kind, reader: Reader) -> str:
    """What the first column holds, if the user says that the corner names the top row."""
    assert across.quantity is not None
    corner, *others = filled(upper)
    top = _largest([upper[1][index] for index in others])
    side = _largest([row[1][corner] for row in body])
    name, scale, size = across.quantity.name, LENGTH.get(across.unit or "", 0.0), reader.size
    if kind.name == "cross-curves" and name != "heel":
        other, is_odd = "heel", top > 180 or (top < 15 and side * scale > 2 * size.depth)
    elif kind.name == "bonjean" and name == "draft":
        other, is_odd = "x", side * scale > 1.3 * size.depth and top < side
    elif kind.name == "bonjean" and name == "x":
        other, is_odd = "draft", top * scale > 2 * size.depth > side * scale and len(body) > 1
    else:
        return ""
    if not body or not (is_odd or "--corner" in reader.options.answers):
        return ""
    text = f"Is {upper[1][corner]!r} the name of its row, or of the column under it?"
    question = Question("--corner", text, ("row", "column"), preview=preview([upper, *body[:2]]))
    return other if reader.options.answer(question) == "row" else ""


def _largest(cells: list[Cell]) -> float:
    """Of those that are plain numbers."""
    texts = (cell_text(cell).lstrip("-").replace(",", ".") for cell in cells)
    return max((float(text) for text in texts if text.replace(".", "", 1).isdecimal()), default=0.0)
