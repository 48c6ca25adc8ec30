"""Tables that stand side by side, parted into a sheet for each."""

import re
from collections.abc import Callable
from dataclasses import replace

from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.options import Options, Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.quantities import VOLUME
from loadcalc.booklet.importing.regions import ReadHeading, cell_at, filled
from loadcalc.booklet.importing.units import unit_named
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_text, is_numeric

# `1P` is a tank in one book, and one degree to port in another.
_TANK_OR_HEEL = re.compile(r"\d+ ?\(?(?:[psc]|port|stbd|starboard)\)?", re.IGNORECASE)


def parted(sheet: SourceSheet, kind: Kind, read: ReadHeading) -> list[SourceSheet]:
    """A table begins wherever the header of the draught or level stands again."""
    starts: list[int] = []
    for at, row in enumerate(sheet.rows):
        if len({*row[1]}) == len(row[1]):
            continue
        keys = _key_columns(row, kind, read)
        again = [index for index in keys if row[1][index] == row[1][keys[0]]]
        if len(again) > max(len(starts), 1):
            above = [cell_at(sheet.rows[at - 1], index) for index in again] if at else []
            # A pair of columns under each heel is one wide table.
            if kind.name == "cross-curves" and any(read(cell_text(cell)) for cell in above):
                return [sheet]
            starts = [index - again[0] + filled(row)[0] for index in again]
    if not starts:
        return [sheet]
    bounds = zip((0, *starts[1:]), (*starts[1:], None), strict=True)
    return [_slice(sheet, start, end, starts[0], read) for start, end in bounds]


def _key_columns(row: Row, kind: Kind, read: ReadHeading) -> list[int]:
    if is_numeric(row[1][filled(row)[0]]):
        return []
    headings = ((i, read(str(cell))) for i, cell in enumerate(row[1]) if _is_word(cell))
    return [
        index
        for index, heading in headings
        if heading and heading.quantity and not heading.member
        if heading.quantity.name in kind.needs[0]
    ]


def _is_word(cell: Cell) -> bool:
    return cell != "" and not is_numeric(cell)


def _slice(
    sheet: SourceSheet, start: int, end: int | None, margin: int, read: ReadHeading
) -> SourceSheet:
    """A title over the whole width is that of each table."""
    rows: list[Row] = []
    for line, cells in sheet.rows:
        is_title = filled((line, cells)) == [margin] and _is_word(cells[margin])
        own = [cells[margin]] if is_title else cells[start:end]
        words = [cell for cell in own if cell != ""]
        if len(words) == 1 and _is_word(words[0]):
            text = cell_text(words[0])
            is_name = _TANK_OR_HEEL.fullmatch(text) or not (read(text) or unit_named(text))
            own = words if is_name else own
        if words:
            rows.append((line, own))
    while rows and len(rows[-1][1]) == 1 and _is_word(rows[-1][1][0]) and start:
        rows.pop()
    return replace(sheet, rows=rows, separator="")


def tank_columns(
    sheet: SourceSheet,
    kind: Kind,
    read: ReadHeading,
    options: Options,
    is_space: Callable[[str], object],
) -> list[SourceSheet]:
    """One column of levels, and a column of volumes under each tank's name."""
    rows = sheet.rows
    top = next((at for at, row in enumerate(rows) if _key_columns(row, kind, read)), None)
    if top is None or kind.spread is not VOLUME:
        return [sheet]
    keys = _key_columns(rows[top], kind, read)
    end = next((at for at in range(top, len(rows)) if is_numeric(cell_at(rows[at], keys[0]))), top)
    if top and cell_at(rows[top - 1], keys[0]) == "" and rows[top - 1][0] + 1 == rows[top][0]:
        top -= 1
    headers, names, units = rows[top:end], {}, dict[int, str]()
    for index in sorted({index for row in headers for index in filled(row)} - {*keys}):
        texts = [text for row in headers if (text := cell_text(cell_at(row, index)))]
        own = [t for t in texts if is_space(t) or _may_name_a_tank(t, read)]
        rest = " ".join(text for text in texts if text not in own)
        heading = read(rest) or read(f"volume {rest}")
        if len(own) != 1 or not heading or heading.quantity is not VOLUME or heading.member:
            return [sheet]
        names[index] = own[0]
        units[index] = heading.unit or next(reversed(units.values()), "")
    if len(names) < 2:
        return [sheet]
    if not all(map(is_space, names.values())):
        text = f"Is each of the columns from {next(iter(names.values()))!r} on a tank's volume?"
        shown = preview(rows[top : end + 2])
        if options.answer(Question("--tank-columns", text, ("no", "yes"), preview=shown)) == "no":
            return [sheet]
    levels: list[Cell] = [" ".join(cell_text(cell_at(r, key)) for r in headers) for key in keys]
    sheets = []
    for index, name in names.items():
        table: list[Row] = [*rows[:top], (headers[0][0], [f"Tank: {name}"])]
        table.append((headers[-1][0], [*levels, f"Volume {units[index]}".strip()]))
        for row in rows[end:]:
            is_repeat = any(row[1] == header[1] for header in headers)
            if cell_at(row, index) not in ("", "-") and not is_repeat:
                table.append((row[0], [cell_at(row, column) for column in (*keys, index)]))
        sheets.append(replace(sheet, rows=table, separator=""))
    return sheets


def _may_name_a_tank(text: str, read: ReadHeading) -> bool:
    is_known = read(text) or unit_named(text) or is_numeric(text)
    return bool(_TANK_OR_HEEL.fullmatch(text)) or not is_known
