"""What each column of a region holds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from loadcalc.booklet.importing.headings import (
    ColumnHeading,
    FamilyMember,
    read_heading,
    titled_member,
)
from loadcalc.booklet.importing.kinds import CORRECTION, HEEL, VOLUME, Kind, Quantity
from loadcalc.booklet.importing.options import Options, Question
from loadcalc.booklet.importing.regions import Region, cell_at
from loadcalc.booklet.importing.signs import DIRECTIONS
from loadcalc.booklet.importing.units import fitting, unit_named
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import cell_text, is_numeric
from loadcalc.model.errors import InputError, suggest

IGNORE = "ignore"
_BARE = 9
_WIDE = Question(
    "--wide",
    "Do the columns for trim or heel hold volumes or corrections?",
    ("volumes", "corrections"),
)


@dataclass(frozen=True)
class SheetColumn:
    """`letters` is the index of a column beside it that holds F and A, or P and S."""

    index: int
    label: str
    quantity: Quantity
    heading: ColumnHeading
    letters: int | None = None


@dataclass(frozen=True)
class Layout:
    """`titled` is what the title gives for all rows; `title` is the rest of it, latest first."""

    columns: list[SheetColumn]
    unused: list[str]
    titled: FamilyMember | None
    title: list[str]

    @property
    def members(self) -> int:
        """How many rows of a long table each of its rows makes."""
        return len({column.heading.member for column in self.columns} - {None}) or 1

    @property
    def is_bare(self) -> bool:
        """Whether only numbers head its values, which could then be those of any wide table."""
        wide = [column.heading for column in self.columns if column.heading.member]
        return bool(wide) and all(heading.rank == _BARE for heading in wide)

    def lacks(self, kind: Kind) -> tuple[str, ...]:
        """The first group of quantities of which it has none."""
        members = [self.titled, *(column.heading.member for column in self.columns)]
        has = {column.quantity.name for column in self.columns}
        has |= {member.quantity.name for member in members if member and member.quantity}
        return next((group for group in kind.needs if has.isdisjoint(group)), ())


class HeaderReader:
    """Reads headers for a kind of table, with the names that `--column` adds."""

    def __init__(self, kind: Kind, options: Options) -> None:
        self.kind, self.options = kind, options
        self._given = {plain_words(old): plain_words(new) for old, new in options.columns.items()}
        for name in self._given.values():
            if name not in (known := (*kind.by_name, IGNORE)):
                raise InputError(
                    f"{kind.name} have no {name}; {suggest(name, known)}", place="--column"
                )

    def __call__(self, text: str) -> ColumnHeading | None:
        return self._from_options([text]) or read_heading(text, self.kind)

    def layout(self, region: Region) -> Layout:
        titled, title = self._title(region)
        found: list[tuple[int, str, ColumnHeading, int | None]] = []
        unused = []
        for index, own, spanning in _header_cells(region):
            label = " ".join(own or spanning) or f"column {index + 1}"
            heading = self._heading(own, spanning) if own else None
            if found and found[-1][0] == index - 1 and _holds_letters(region, index, found[-1][2]):
                found[-1] = (*found[-1][:3], index)
            elif heading and (heading.quantity or heading.member):
                found.append((index, label, heading, None))
            elif any(cell_at(row, index) != "" for row in region.rows[:50]):
                unused.append(label)
        plain = {h.quantity.name for _, _, h, _ in found if h.quantity and not h.member}
        plain |= {titled.quantity.name} if titled and titled.quantity else set()
        columns = []
        for index, label, heading, letters in found:
            heading = self._completed(heading, plain, region)
            if heading.quantity:
                columns.append(SheetColumn(index, label, heading.quantity, heading, letters))
        best = _best(columns, region)
        return Layout(best, unused + [c.label for c in columns if c not in best], titled, title)

    def _title(self, region: Region) -> tuple[FamilyMember | None, list[str]]:
        titled, rests = None, []
        for text in (*reversed(region.titles), region.sheet.name):
            member, rest = titled_member(text, self.kind)
            titled = titled or member
            rests.append(rest)
        if not titled and "trim" in self.kind.by_name and "tank" not in self.kind.by_name:
            titled = _bare_trim(region.sheet.name, self.kind)
        return titled, rests

    def _from_options(self, texts: list[str]) -> ColumnHeading | None:
        for text in map(plain_words, texts):
            name, *rest = text.replace("[", "(").replace(",", "(").split("(")
            if (told := self._given.get(text) or self._given.get(name.strip())) is None:
                continue
            if told == IGNORE:
                return ColumnHeading(None)
            quantity, parts = self.kind.by_name[told], (*rest, *texts[1:])
            units = (fitting(unit_named(part), quantity.units or {}) for part in parts)
            return ColumnHeading(quantity, next(filter(None, units), None), rank=-1)
        return None

    def _heading(self, own: list[str], spanning: list[str]) -> ColumnHeading | None:
        whole = [*spanning, *own]
        if told := self._from_options([" ".join(own), *own]):
            upper = read_heading(" ".join(whole[:-1]), self.kind) if told.quantity else None
            return replace(told, member=upper.member if upper else None)
        upper = read_heading(" ".join(own[:-1]), self.kind)
        if (unit := unit_named(own[-1])) and upper and upper.unit:
            # The unit is said twice. If the two differ, it is asked for.
            return upper if unit == upper.unit else replace(upper, unit=None)
        texts = [whole, own, own[1:], own[-1:]]
        if unit and len(own) > 1:
            texts = [text for text in texts if len(text) > 1]
        # Figures under a name that is not known belong to something else.
        if is_numeric(own[-1]) and len(whole) > 1 and not read_heading(whole[-2], self.kind):
            texts = texts[:1]
        readings = (read_heading(" ".join(text), self.kind) for text in texts if text)
        return next(filter(None, readings), upper if upper and not upper.member else None)

    def _completed(self, heading: ColumnHeading, plain: set[str], region: Region) -> ColumnHeading:
        """A bare number is the member that has no column of its own."""
        if (member := heading.member) is None:
            return heading
        if member.quantity is None:
            heading = heading if heading.quantity else replace(heading, rank=_BARE)
            free = [quantity for quantity in self.kind.members if quantity.name not in plain]
            around = plain_words(" ".join((*region.titles[-1:], region.sheet.name)))
            is_heel = HEEL in free and ("heel" in around or "list" in around)
            if not free:
                return ColumnHeading(None)
            member = replace(member, quantity=HEEL if is_heel else free[0])
        quantity = heading.quantity or self.kind.spread
        if heading.quantity is None and quantity is VOLUME:
            is_open = "volume" in plain or member.quantity is HEEL
            is_open = is_open or _WIDE.flag in self.options.answers
            if is_open and self.options.answer(_WIDE) == "corrections":
                quantity = CORRECTION
        return replace(heading, quantity=quantity, member=member)


def _bare_trim(name: str, kind: Kind) -> FamilyMember | None:
    """A sheet named `-1.5` or `2m A`. A whole number alone may just count the sheets."""
    heading = None if name.strip().isdigit() and int(name) else read_heading(f"trim {name}", kind)
    return heading.member if heading and not heading.quantity else None


def _header_cells(region: Region) -> Iterator[tuple[int, list[str], list[str]]]:
    """Each column's own header cells, and those that span it from the left."""
    width = max(len(cells) for _, cells in (*region.headers, *region.rows))
    spans = [""] * len(region.headers)
    for index in range(width):
        cells = [cell_text(cell_at(row, index)) for row in region.headers]
        first = next((depth for depth, cell in enumerate(cells) if cell), len(cells))
        yield index, [cell for cell in cells if cell.strip("-")], list(filter(None, spans[:first]))
        spans[first:] = cells[first:]
        # The name of the first column spans nothing.
        if index == 0 and not any(cells[first + 1 :]):
            spans = [""] * len(spans)


def _holds_letters(region: Region, index: int, before: ColumnHeading) -> bool:
    if not before.quantity or not before.quantity.axis:
        return False
    cells = {plain_words(cell_text(cell_at(row, index))).strip(".") for row in region.rows[:2000]}
    cells -= {"", "-", "c", "cl"}
    return bool(cells) and cells <= DIRECTIONS[before.quantity.axis].keys()


def _best(columns: list[SheetColumn], region: Region) -> list[SheetColumn]:
    rivals: dict[tuple[str, FamilyMember | None], list[SheetColumn]] = {}
    for column in columns:
        rivals.setdefault((column.quantity.name, column.heading.member), []).append(column)
    best = []
    for group in rivals.values():
        first, *others = sorted(group, key=_rank)
        if others and _rank(others[0]) == _rank(first):
            raise region.sheet.error(
                region.headers[-1][0],
                f"both {first.label!r} and {others[0].label!r} could be the {first.quantity.name}; "
                f"rename one, or leave it out with --column 'HEADER={IGNORE}'",
            )
        best.append(first)
    return sorted(best, key=lambda column: column.index)


def _rank(column: SheetColumn) -> tuple[int, bool, bool]:
    heading = column.heading
    return heading.rank, "keel" in heading.stated, heading.unit in (None, "frame")
