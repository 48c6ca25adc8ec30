"""A file's tables as one long list of entries, however they were laid out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from loadcalc.booklet.importing.headings import FamilyMember
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.layout import HeaderReader, Layout, SheetColumn
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.regions import Region, find_regions
from loadcalc.booklet.importing.units import LENGTH
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.files.sheets import LARGEST_TABLE, Cell, SourceSheet, cell_text, read_sheets
from loadcalc.files.text import read_bytes
from loadcalc.model.errors import InputError

MOST_ENTRIES = 500_000

# Booklets print these once, above the rows that share them.
_DITTO = ("tank", "trim", "state")
_RUN_TOGETHER = re.compile(r"(-?\d+\.\d+)(-\d+\.\d+)")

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
    """One region's entries, what its titles call it, its totals, and its rows of a name alone."""

    titles: list[str]
    entries: list[ImportedRow]
    totals: list[ImportedRow]
    asides: list[ImportedRow]


def read_parts(
    path: Path, kind: Kind, reader: Reader, sheets: list[SourceSheet] | None = None
) -> list[Part]:
    """Sheets that hold another kind of table are passed over, and named in a warning."""
    headers, by_tank = HeaderReader(kind, reader.options), "tank" in kind.by_name
    found, lacking = [], {}
    for sheet in sheets or read_sheets(read_bytes(path, LARGEST_TABLE), str(path)):
        if sheet.name and not by_tank and not reader.options.wants(sheet.name):
            continue
        if not (regions := find_regions(sheet, kind, headers)):
            lacking[sheet.name] = _no_table(sheet, kind)
        for region in regions:
            layout = headers.layout(region)
            if group := layout.lacks(kind):
                lacking[sheet.name or sheet.place(region.rows[0][0])] = _no_column(
                    region, layout, group
                )
            elif not by_tank or _may_be_wanted(layout, reader):
                found.append((region, layout))
    chosen = found if by_tank or reader.options.only else _of_one_kind(found, kind)
    if sum(len(region.rows) * layout.members for region, layout in chosen) > MOST_ENTRIES:
        problem = (
            f"makes more than the limit of {MOST_ENTRIES} rows; import it in parts with --only"
        )
        raise InputError(problem, file=path)
    parts = [_part(region, layout, reader) for region, layout in chosen]
    if not any(part.entries for part in parts):
        nothing = InputError("has no rows to import; check it, --only and --skip", file=path)
        raise next(iter(lacking.values()), nothing)
    others = {region.sheet.name for region, _ in found} - {
        region.sheet.name for region, _ in chosen
    }
    if passed := [*lacking, *sorted(others)]:
        reader.warnings.append(f"passed over, as no {kind.name} table: {listed(passed)}")
    return parts


def _may_be_wanted(layout: Layout, reader: Reader) -> bool:
    """A sheet for one tank is known by its name. The rows of several are sorted out later."""
    has_names = any(column.quantity.name == "tank" for column in layout.columns)
    return has_names or not layout.title[-1] or reader.options.wants(*layout.title)


def _of_one_kind(found: list[tuple[Region, Layout]], kind: Kind) -> list[tuple[Region, Layout]]:
    """Sheets that name their values go before those that do not, which must be alike."""
    if len({region.sheet.name for region, _ in found}) < 2:
        return found
    if named := [pair for pair in found if not pair[1].is_bare]:
        return named
    if len({tuple(column.label for column in layout.columns) for _, layout in found}) > 1:
        sheets = listed([*dict.fromkeys(region.sheet.name for region, _ in found)])
        raise InputError(f"each of {sheets} could hold the {kind.name}; choose with --only")
    return found


def _no_table(sheet: SourceSheet, kind: Kind) -> InputError:
    needed = ", ".join(dict.fromkeys(group[0] for group in kind.needs))
    problem = (
        f"has no figures under known headers; {kind.name} need {needed}. Add a row of headers, "
        f"or say what they mean, as in --column 'HEADER={kind.needs[0][0]}'"
    )
    return InputError(problem, file=sheet.file, place=sheet.name and f"sheet {sheet.name!r}")


def _no_column(region: Region, layout: Layout, group: tuple[str, ...]) -> InputError:
    unknown = listed([repr(label) for label in dict.fromkeys(layout.unused)])
    problem = f"has no column for the {' or '.join(group)}; add it, or name it with "
    problem += f"--column 'HEADER={group[0]}'" + (f" (not known: {unknown})" if unknown else "")
    return region.sheet.error(region.headers[-1][0], problem)


def _part(region: Region, layout: Layout, reader: Reader) -> Part:
    sheet = region.sheet
    reader.options.preview = reader.options.preview or preview([*region.headers, *region.rows[:3]])
    _part_run_together(region, reader)
    named = max(len(cells) for _, cells in region.headers)
    sheet.require_width(region.rows, max(named, *((c.letters or 0) + 1 for c in layout.columns)))
    if layout.unused:
        reader.understood[listed([*dict.fromkeys(layout.unused)], 20), "not used"] = None
    asides = []
    for line, cells in region.asides:
        words = " ".join(map(cell_text, cells)).strip()[:60]
        asides.append(ImportedRow(sheet, line, {"tank": words}))
        reader.warnings.append(f"{sheet.place(line)}: {words!r} has no figures, so it is a title")
    entries = list(_entries(region, layout, layout.columns, reader))
    sums = Region(sheet, region.titles, region.headers, region.totals)
    amounts = [c for c in layout.columns if c.quantity.name == "mass" and c.index and sums.rows]
    return Part(layout.title, entries, list(_entries(sums, layout, amounts, reader)), asides)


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
    for column in columns:
        unit, values = reader.column(region, column)
        name, member = column.quantity.name, column.heading.member
        if name == "correction":
            name = "level_correction" if unit in LENGTH else "volume_correction"
        groups.setdefault(member, {})[name] = (
            _with_dittos_filled(values) if name in _DITTO else values
        )
        if member and member.quantity:
            fixed[member] = {member.quantity.name: reader.member(member, column.heading.stated)}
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
                others = shared if "moment" in own else others
                yield ImportedRow(region.sheet, line, others | own | fixed[member])


def _filled(columns: dict[str, list[float | str | None]], row: int) -> Values:
    return {name: value for name, values in columns.items() if (value := values[row]) is not None}


def _with_dittos_filled(values: list[float | str | None]) -> list[float | str | None]:
    filled: list[float | str | None] = []
    for value in values:
        filled.append(filled[-1] if filled and value in (None, '"', "〃") else value)
    return filled
