"""Which of a file's tables are imported. All that is left out is named, with the reason."""

from dataclasses import dataclass, replace

from loadcalc.booklet.importing.corners import with_corners_read
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.layout import HeaderReader, Layout
from loadcalc.booklet.importing.options import Options
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.printouts import unwrapped
from loadcalc.booklet.importing.regions import Region, cell_at, find_regions, with_dittos_filled
from loadcalc.booklet.importing.side_by_side import parted, tank_columns
from loadcalc.booklet.importing.sources import without_hidden
from loadcalc.booklet.importing.space_titles import space_names, with_facts_as_titles
from loadcalc.booklet.importing.turning import turned
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.files.sheets import SourceSheet, cell_text
from loadcalc.model.errors import InputError


@dataclass(frozen=True)
class FoundTable:
    """`names` may name its tank or crane, the likeliest first."""

    region: Region
    layout: Layout
    names: tuple[str, ...]


def select_tables(sheets: list[SourceSheet], kind: Kind, reader: Reader) -> list[FoundTable]:
    """Raises InputError if there is none."""
    selection = _Selection(kind, reader)
    for sheet in sheets:
        selection.read(sheet, sheets)
    return selection.chosen()


class _Selection:
    def __init__(self, kind: Kind, reader: Reader) -> None:
        self._kind, self._reader, self._options = kind, reader, reader.options
        self._headers = HeaderReader(kind, reader.options)
        self._found: list[FoundTable] = []
        self._lacking: list[FoundTable] = []
        self._empty: list[SourceSheet] = []
        self._unwanted: dict[str, None] = {}

    def read(self, sheet: SourceSheet, sheets: list[SourceSheet]) -> None:
        if sheet.name and not self._may_want(sheet, sheets):
            self._unwanted[sheet.name] = None
            return
        if sheet.hidden or sheet.hidden_rows or sheet.hidden_columns:
            has_table = find_regions(sheet, self._kind, self._headers)
            sheet = without_hidden(sheet, self._reader) if has_table else sheet
        regions = [
            region
            for table in self._upright(sheet)
            for region in find_regions(table, self._kind, self._headers)
        ]
        if not regions:
            self._empty += [sheet] * bool(sheet.rows)
        before: FoundTable | None = None
        for region, names in zip(regions, space_names(regions, self._kind), strict=True):
            if not self._keep_wanted_rows(region, names):
                continue
            table = FoundTable(region, self._headers.layout(region), names)
            if before and before.region.headers is region.headers and not self._is_titled(region):
                # A sub-heading does not end the trim or state that the title gave.
                table = replace(table, layout=replace(table.layout, titled=before.layout.titled))
            (self._lacking if table.layout.lacks(self._kind) else self._found).append(table)
            before = table

    def _is_titled(self, region: Region) -> bool:
        return (
            self._headers.title(replace(region, sheet=replace(region.sheet, name="")))[0]
            is not None
        )

    def _may_want(self, sheet: SourceSheet, sheets: list[SourceSheet]) -> bool:
        """A pattern that fits no sheet's name may fit a tank on any sheet."""
        options = self._options
        if options.wants(sheet.name):
            return True
        if not self._kind.owner or not Options(skip=options.skip).wants(sheet.name):
            return False
        names = [each.name for each in sheets]
        return not all(Options(only=[pattern]).wants(*names) for pattern in options.only)

    def _upright(self, sheet: SourceSheet) -> list[SourceSheet]:
        """As sheets on which each table has the usual form."""
        kind, read = self._kind, self._headers
        if kind.name == "tank-list":
            return [sheet]
        if kind.owner:
            sheet = with_facts_as_titles(sheet)
        sheet = unwrapped(sheet, read, self._reader.warnings)
        sheet = with_corners_read(sheet, kind, read, self._reader)
        return [
            table
            for block in turned(sheet, kind, read)
            for side in parted(block, kind, read)
            for table in tank_columns(side, kind, read, self._options, self._reader.spaces.find)
        ]

    def _keep_wanted_rows(self, region: Region, names: tuple[str, ...]) -> bool:
        """Takes other tanks' rows out of the region, unread. False if none is left."""
        options = self._options
        if not self._kind.owner or not (options.only or options.skip):
            return True

        def wants(*own: str) -> bool:
            ids = filter(None, map(self._reader.spaces.find, own))
            if not (is_wanted := options.wants(*own, *ids, region.sheet.name)):
                self._unwanted[own[0]] = None
            return is_wanted

        if (index := self._headers.column_of(region, self._kind.owner)) is None:
            return wants(*names)
        owners = with_dittos_filled([cell_text(cell_at(row, index)) or None for row in region.rows])
        wanted = {owner: wants(*[owner] if owner else names) for owner in dict.fromkeys(owners)}
        if not all(wanted.values()):
            region.rows = [r for r, owner in zip(region.rows, owners, strict=True) if wanted[owner]]
            region.totals = []
        return bool(region.rows)

    def chosen(self) -> list[FoundTable]:
        kind, notes = self._kind, self._reader.warnings
        if not self._found and self._lacking:
            self._ask_for_columns()
        if not self._found:
            raise self._nothing_found()
        chosen = self._found if kind.owner or self._options.only else self._of_one_kind()
        used = {table.region.sheet.name for table in chosen}
        passed = [sheet.name for sheet in self._empty]
        passed += [table.region.sheet.name for table in (*self._found, *self._lacking)]
        if passed := [name for name in dict.fromkeys(passed) if name not in used]:
            notes.append(f"skipped, because it is not a {kind.name} table: {listed(passed, 30)}")
        for table in self._lacking:
            region, lacks = table.region, table.layout.lacks(kind)
            # What has the level or lies beside a table that is taken could be a part of it.
            if region.sheet.name in used or (kind.owner and lacks != kind.needs[0]):
                notes.append(
                    f"{region.sheet.place(region.rows[0][0])}: {len(region.rows)} rows are left "
                    f"out, as their table has no column for the {' or '.join(lacks)}"
                )
        if self._unwanted:
            notes.append(f"left out by --only or --skip: {listed([*self._unwanted])}")
        return chosen

    def _ask_for_columns(self) -> None:
        """About the table that lacks least. Others may have the same headers."""
        best = min(self._lacking, key=lambda table: len(table.layout.missing(self._kind)))
        region = best.region
        self._options.preview = preview([*region.headers, *region.rows[:3]])
        self._headers.ask_for_missing(region, best.layout)
        tables = [replace(t, layout=self._headers.layout(t.region)) for t in self._lacking]
        self._found = [table for table in tables if not table.layout.lacks(self._kind)]
        self._lacking = [table for table in tables if table.layout.lacks(self._kind)]

    def _nothing_found(self) -> InputError:
        kind = self._kind
        if self._lacking:
            table = min(self._lacking, key=lambda table: len(table.layout.missing(kind)))
            missing = dict.fromkeys(" or ".join(group) for group in table.layout.missing(kind))
            problem = f"has no column for the {', nor for the '.join(missing)}; add it"
            if unknown := listed([repr(column.label) for column in table.layout.spare]):
                problem += f", or name it with --column 'HEADER=QUANTITY' (not used: {unknown})"
            return table.region.sheet.error(table.region.headers[-1][0], problem)
        if self._unwanted:
            left_out = listed([*self._unwanted])
            return InputError(f"has no rows to import; --only and --skip leave none of {left_out}")
        needed = ", ".join(dict.fromkeys(group[0] for group in kind.needs))
        problem = (
            f"has no figures under known headers; {kind.name} need {needed}. Add a row of headers, "
            "or say what they mean with --column 'HEADER=QUANTITY'"
        )
        sheet = self._empty[0] if self._empty else SourceSheet("", [])
        return InputError(problem, file=sheet.file, place=sheet.name and f"sheet {sheet.name!r}")

    def _of_one_kind(self) -> list[FoundTable]:
        """Sheets that name their values go before those that do not, which must be alike."""
        found = self._found
        if len({table.region.sheet.name for table in found}) < 2:
            return found
        if named := [table for table in found if not table.layout.is_bare]:
            return named
        if len({tuple(column.label for column in table.layout.columns) for table in found}) > 1:
            sheets = listed([*dict.fromkeys(table.region.sheet.name for table in found)])
            raise InputError(
                f"each of {sheets} could hold the {self._kind.name}; choose with --only"
            )
        return found
