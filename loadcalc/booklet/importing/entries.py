"""A file's tables as one long list of entries, however they were laid out."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from loadcalc.booklet.importing.headings import FamilyMember, read_heading
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.layout import Layout, SheetColumn
from loadcalc.booklet.importing.lettered_frames import take_lettered_frames
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.quantities import MASS, VOLUME, X
from loadcalc.booklet.importing.regions import Region, cell_at, row_text, with_dittos_filled
from loadcalc.booklet.importing.selection import FoundTable, select_tables
from loadcalc.booklet.importing.sources import source_sheets
from loadcalc.booklet.importing.title_notes import (
    as_stated,
    assumed_kg,
    refuse_thousands,
    statements,
)
from loadcalc.booklet.importing.units import INERTIA, LENGTH
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.files.cells import AmbiguousNumber, plain_words
from loadcalc.files.sheets import Cell, SourceSheet, is_numeric
from loadcalc.model.errors import InputError

MOST_ENTRIES = 500_000
# Ends the name of a free-surface moment that still needs its density.
IN_TONNE_METRES = "_tm"

# Booklets print these once, above the rows that share them.
_DITTO = ("tank", "crane", "trim", "state")
_RUN_TOGETHER = re.compile(r"(-?\d+\.\d+)(-\d+\.\d+)")
_CONTENTS = Kind("contents", (replace(MASS, names="weight wt capacity cap"),), ())
_LARGEST_TRIM = 8  # m
_MARKS = {"point": ".", "comma": ","}

Values = dict[str, float | str]


@dataclass(frozen=True)
class ImportedRow:
    """Values by the name of their quantity, in the program's units and axes."""

    sheet: SourceSheet
    line: int
    values: Values

    def __getitem__(self, name: str) -> float:
        if (value := self.values.get(name)) is None:
            raise self.error(f"its {name} is missing; fill it in")
        return float(value)

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def error(self, problem: str) -> InputError:
        return self.sheet.error(self.line, problem)


@dataclass(frozen=True)
class Part:
    """One region's entries, what its titles call it, and its totals.

    `names` may name its tank or crane, the likeliest first.
    """

    titles: list[str]
    entries: list[ImportedRow]
    totals: list[ImportedRow]
    names: tuple[str, ...] = ()


def read_parts(
    path: Path, kind: Kind, reader: Reader, sheets: list[SourceSheet] | None = None
) -> list[Part]:
    """`path` is a file or a folder. What is not used is named in a warning."""
    tables = select_tables(sheets or source_sheets(path, reader), kind, reader)
    if sum(len(table.region.rows) * table.layout.members for table in tables) > MOST_ENTRIES:
        problem = (
            f"makes more than the limit of {MOST_ENTRIES} rows; import it in parts with --only"
        )
        raise InputError(problem, file=path)
    parts, titles = [], dict[tuple[str, str], dict[str, None]]()
    for table in tables:
        # A title at the top of a sheet holds for the tables further down.
        above = titles.setdefault((table.region.sheet.file, table.region.sheet.name), {})
        own = [*table.region.titles, *map(row_text, table.region.asides)]
        for text in own:
            above.pop(text, None)
            above |= {text: None} if statements([text]) else {}
        parts.append(_part(_as_titled(table, [*above]), kind, reader))
        if X not in kind.members:
            labels = (column.label for column in table.layout.columns)
            refuse_thousands((*own, *labels), reader.options)
    if kind.name == "cross-curves":
        _into_kn(parts, reader)
    if not any(part.entries for part in parts):
        raise InputError("has no rows to import; check it, --only and --skip", file=path)
    return parts


def _as_titled(table: FoundTable, titles: list[str]) -> FoundTable:
    said = statements(titles)
    columns = [as_stated(column, said) for column in table.layout.columns]
    return replace(table, layout=replace(table.layout, columns=columns))


def _into_kn(parts: list[Part], reader: Reader) -> None:
    if kg := assumed_kg([title for part in parts for title in part.titles], reader.options):
        reader.understood["the levers", f"GZ for a KG of {kg:g} m, turned into KN"] = None
        for entry in (entry for part in parts for entry in part.entries if "kn" in entry):
            entry.values["kn"] = entry["kn"] + kg * math.sin(math.radians(abs(entry["heel"])))


def _part(table: FoundTable, kind: Kind, reader: Reader) -> Part:
    region, layout, sheet = table.region, table.layout, table.region.sheet
    reader.options.preview = reader.options.preview or preview([*region.headers, *region.rows[:3]])
    reader.headers |= {plain_words(column.label) for column in layout.columns}
    _part_run_together(region, reader)
    named = max(len(cells) for _, cells in region.headers)
    sheet.require_width(region.rows, max(named, *((c.letters or 0) + 1 for c in layout.columns)))
    if kind.name == "frames":
        take_lettered_frames(region, layout, reader)
    masses = _masses(region, layout) if kind.spread is VOLUME else []
    _name_what_is_left_out(region, layout, masses, kind, reader)
    entries = list(_entries(region, layout, [*layout.columns, *masses], reader))
    sums = Region(sheet, region.titles, region.headers, region.totals)
    amounts = [c for c in layout.columns if c.quantity.name == "mass" and c.index and sums.rows]
    totals = list(_entries(sums, layout, amounts, reader))
    return Part(layout.title, entries, totals, table.names)


def _masses(region: Region, layout: Layout) -> list[SheetColumn]:
    """A tank table's one column of tonnes. It shows the density, and checks the volumes."""
    headings = [(column, read_heading(column.label, _CONTENTS)) for column in layout.spare]
    found = [
        SheetColumn(column.index, column.label, MASS, heading)
        for column, heading in headings
        if column.is_open and heading and heading.unit
        if all(is_numeric(cell_at(row, column.index) or 0.0) for row in region.rows)
    ]
    return found if len(found) == 1 else []


def _name_what_is_left_out(
    region: Region, layout: Layout, masses: list[SheetColumn], kind: Kind, reader: Reader
) -> None:
    place, notes = region.sheet.place, reader.warnings
    by_reason: dict[str, dict[str, None]] = {}
    for column in layout.spare:
        if column.index not in (mass.index for mass in masses):
            by_reason.setdefault(column.reason, {})[column.label] = None
    for reason, labels in by_reason.items():
        reader.understood[listed([*labels], 40), f"not used, as {reason}"] = None
    for row in region.asides:
        notes.append(f"{place(row[0])}: {row_text(row)[:60]!r} has no figures, so it is a title")
    if strays := region.strays:
        notes.append(
            f"{place(strays[0][0])}: {row_text(strays[0])[:60]!r} is above the headers, so its "
            f"figures are not used ({len(strays)} rows in all)"
        )
    if "mass" not in kind.by_name:
        notes += [f"{place(line)}: a row of totals is not used" for line, _ in region.totals]


def _column(
    region: Region, column: SheetColumn, reader: Reader
) -> tuple[str, list[float | str | None]]:
    """`56.393` is settled by the size of the true numbers in its column, or else asked about."""
    try:
        return reader.column(region, column)
    except AmbiguousNumber as error:
        doubt = error

    def read(mark: str) -> tuple[str, list[float | str | None]]:
        sheet = replace(region.sheet, decimal_mark=mark)
        return reader.column(replace(region, sheet=sheet), column)

    cells = [cell_at(row, column.index) for row in region.rows]
    is_true = [not isinstance(cell, str) for cell in cells]
    if "--decimal" not in reader.options.answers and 2 * sum(is_true) > len(cells):
        for mark in _MARKS.values():
            unit, values = read(mark)
            sizes = [abs(float(value or 0)) for value in values]
            largest = max(size for size, own in zip(sizes, is_true, strict=True) if own)
            typed = [size for size, own in zip(sizes, is_true, strict=True) if not own]
            if largest / 100 < max(typed) < 2 * largest:
                return unit, values
    readings = doubt.problem.partition(", and its column")[0]
    text = f"In {doubt.place}, {readings}. Which is the decimal mark?"
    return read(_MARKS[reader.options.answer(Question("--decimal", text, (*_MARKS,)))])


def _part_run_together(region: Region, reader: Reader) -> None:
    """Text taken from a printout loses the gap before a minus, and its row comes one cell short."""
    width, lines = max(len(cells) for _, cells in region.headers), []
    for line, cells in region.rows:
        if len(cells) == width and cells[-1] != "":
            continue
        pairs = [_RUN_TOGETHER.fullmatch(cell) if isinstance(cell, str) else None for cell in cells]
        if pair := next(filter(None, pairs), None):
            at, parted = pairs.index(pair), list[Cell](pair.groups())
            cells[:] = [*cells[:at], *parted, *cells[at + 1 :]][: max(width, len(cells))]
            lines.append((line, pair[0]))
    if lines:
        reader.warnings.append(
            f"{region.sheet.place(lines[0][0])}: {lines[0][1]!r} is read as two numbers run "
            f"together ({len(lines)} rows in all)"
        )


def _entries(
    region: Region, layout: Layout, columns: list[SheetColumn], reader: Reader
) -> Iterator[ImportedRow]:
    groups: dict[FamilyMember | None, dict[str, list[float | str | None]]] = {None: {}}
    fixed: dict[FamilyMember | None, Values] = {None: {}}
    usual = _unit_of_trims(columns)
    for column in columns:
        unit, values = _column(region, column, reader)
        name, member = column.quantity.name, column.heading.member
        if name == "correction":
            name = "level_correction" if unit in LENGTH else "volume_correction"
        if column.quantity.units is INERTIA and unit == "tm":
            name += IN_TONNE_METRES
        groups.setdefault(member, {})[name] = (
            with_dittos_filled(values) if name in _DITTO else values
        )
        if member and member.quantity:
            value = reader.member(member, column.heading.stated, usual)
            fixed[member] = {member.quantity.name: value}
    titled: Values = {}
    if layout.titled and layout.titled.quantity and layout.titled.quantity.name not in groups[None]:
        titled[layout.titled.quantity.name] = reader.member(layout.titled, {})
    plain = groups.pop(None)
    for row, (line, _) in enumerate(region.rows):
        shared = titled | _filled(plain, row)
        if "volume" in shared or (shared and not groups):
            yield ImportedRow(region.sheet, line, shared)
        for member, group in groups.items():
            if own := _filled(group, row):
                others = {name: value for name, value in shared.items() if name != "volume"}
                # In a table of shifting moments, the volume is what the row goes by.
                others = shared if own.keys() & {"moment", f"moment{IN_TONNE_METRES}"} else others
                yield ImportedRow(region.sheet, line, others | own | fixed[member])


def _filled(columns: dict[str, list[float | str | None]], row: int) -> Values:
    return {name: value for name, values in columns.items() if (value := values[row]) is not None}


def _unit_of_trims(columns: list[SheetColumn]) -> str:
    """Beside volumes in m³ and centres in m, trims as small as `Tr=-1` can only be in metres."""
    members = [column.heading.member for column in columns if column.heading.member]
    are_trims = all(
        member.quantity
        and member.quantity.axis in ("trim", "heel")
        and (member.quantity.axis == "heel" or abs(float(member.value)) <= _LARGEST_TRIM)
        for member in members
    )
    return "m" if are_trims and {"m", "m3"} <= {c.heading.unit for c in columns} else ""
