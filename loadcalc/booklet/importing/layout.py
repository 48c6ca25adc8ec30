"""What each column of a region holds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from loadcalc.booklet.importing.headings import (
    ColumnHeading,
    FamilyMember,
    read_heading,
    titled_member,
)
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.options import Options, Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.quantities import CORRECTION, HEEL, VOLUME, Quantity
from loadcalc.booklet.importing.regions import Region, cell_at
from loadcalc.booklet.importing.signs import DIRECTIONS, stated_conventions
from loadcalc.booklet.importing.units import names_a_unit, unit_in, unit_named
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import cell_text, is_numeric
from loadcalc.model.errors import InputError, suggest

IGNORE = "ignore"
_COLUMN = "--column "
_LEFT_OUT = "--column leaves it out"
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
class SpareColumn:
    """A column that is not used, and why. It `is_open` if its header is not known."""

    index: int
    label: str
    reason: str
    is_open: bool = False


@dataclass(frozen=True)
class Layout:
    """`titled` is what the title gives for all rows; `title` is the rest of it, latest first."""

    columns: list[SheetColumn]
    spare: list[SpareColumn]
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
        return next(iter(self.missing(kind)), ())

    def missing(self, kind: Kind) -> list[tuple[str, ...]]:
        members = [self.titled, *(column.heading.member for column in self.columns)]
        has = {column.quantity.name for column in self.columns}
        has |= {member.quantity.name for member in members if member and member.quantity}
        return [group for group in kind.needs if has.isdisjoint(group)]


class HeaderReader:
    """Reads headers for a kind of table, with the names that `--column` adds."""

    def __init__(self, kind: Kind, options: Options) -> None:
        self.kind, self.options = kind, options
        answered = {
            flag.removeprefix(_COLUMN).removesuffix("="): answer
            for flag, answer in options.answers.items()
            if flag.startswith(_COLUMN)
        }
        given = {**answered, **options.columns}
        self._given = {plain_words(old): plain_words(new) for old, new in given.items()}
        for name in self._given.values():
            if name not in (known := (*kind.by_name, IGNORE)):
                raise InputError(
                    f"{kind.name} have no {name}; {suggest(name, known)}", place="--column"
                )

    def __call__(self, text: str) -> ColumnHeading | None:
        return self._from_options([text]) or read_heading(text, self.kind)

    def column_of(self, region: Region, name: str) -> int | None:
        """The index of the first column with that quantity."""
        for index, own, spanning in _header_cells(region):
            heading = self._heading(own, spanning) if own else None
            if heading and heading.quantity and heading.quantity.name == name:
                return index
        return None

    def layout(self, region: Region) -> Layout:
        """Asks about rivals for one quantity, and about a column that could be an optional one."""
        layout = self._layout(region)
        if layout.lacks(self.kind):
            return layout
        has = {column.quantity.name for column in layout.columns}
        for quantity in (self.kind.by_name[name] for name in self.kind.optional if name not in has):
            for column in layout.spare:
                if column.is_open and unit_in(column.label, quantity.units or {}):
                    self._ask(region, column.index, column.label, [quantity.name], IGNORE)
                    layout = self._layout(region)
        return layout

    def ask_for_missing(self, region: Region, layout: Layout) -> None:
        """Asks what each unknown column holds, if it could be something that is lacking."""
        groups = layout.missing(self.kind)
        names = [*dict.fromkeys(name for group in groups for name in group)]
        for column in layout.spare:
            could_be = [n for n in names if _could_be(region, column, self.kind.by_name[n])]
            if column.is_open and could_be and groups:
                wanted = [name for name in could_be if any(name in group for group in groups)]
                name = self._ask(region, column.index, column.label, could_be, *wanted[:1])
                # While the question is open, any of the others could still be meant.
                is_open = f"{_COLUMN}{column.label}=" not in self.options.answers
                groups = [group for group in groups if name not in group] or [()] * is_open

    def _ask(
        self, region: Region, index: int, label: str, names: list[str], stand_in: str = IGNORE
    ) -> str:
        rows = [(row[0], [cell_at(row, index)]) for row in region.rows[:3]]
        text, choices = f"What does the column {label!r} hold?", (*names, IGNORE)
        question = Question(f"{_COLUMN}{label}=", text, choices, preview=preview(rows))
        self._given[plain_words(label)] = answer = self.options.answer(question, stand_in)
        return answer

    def _layout(self, region: Region) -> Layout:
        titled, title = self.title(region)
        found: list[tuple[int, str, ColumnHeading, int | None]] = []
        spare = []
        for index, own, spanning in _header_cells(region):
            label = " ".join(own) or _numbered(index)
            heading = self._heading(own, spanning) if own else None
            if told := self._given.get(_numbered(index)):
                heading = self._told(told, own)
            if found and found[-1][0] == index - 1 and _holds_letters(region, index, found[-1][2]):
                found[-1] = (*found[-1][:3], index)
            elif heading and (heading.quantity or heading.member):
                found.append((index, label, heading, None))
            elif any(cell_at(row, index) != "" for row in region.rows):
                unknown = "its header is not known" if own else "it has no header"
                reason = _LEFT_OUT if heading else unknown
                spare.append(SpareColumn(index, label, reason, is_open=not heading))
        plain = {h.quantity.name for _, _, h, _ in found if h.quantity and not h.member}
        plain |= {titled.quantity.name} if titled and titled.quantity else set()
        columns = []
        for index, label, heading, letters in found:
            heading = self._completed(heading, plain, region)
            if heading.quantity:
                columns.append(SheetColumn(index, label, heading.quantity, heading, letters))
            else:
                spare.append(SpareColumn(index, label, "its header names no quantity", True))
        best = []
        for rivals in _rivals(columns):
            if (chosen := self._chosen(rivals, region)) is not None:
                best.append(chosen)
            reason = f"{chosen.label!r} gives the {chosen.quantity.name}" if chosen else _LEFT_OUT
            spare += [SpareColumn(c.index, c.label, reason) for c in rivals if c is not chosen]
        return Layout(sorted(best, key=lambda column: column.index), spare, titled, title)

    def _chosen(self, rivals: list[SheetColumn], region: Region) -> SheetColumn | None:
        """Of columns with equally good names, the user chooses."""
        equals = [column for column in rivals if _rank(column) == _rank(rivals[0])]
        if len(equals) == 1:
            return equals[0]
        name, labels = equals[0].quantity.name, [column.label for column in equals]
        if len(set(labels)) < len(labels):
            labels = [_numbered(column.index) for column in equals]
        taken: list[SheetColumn] = []
        for column, label in zip(equals, labels, strict=True):
            text = f"{len(equals)} columns could be the {name}. Is {column.label!r} the one?"
            shown = preview([*region.headers, *region.rows[:2]]) if column is equals[0] else ()
            question = Question(f"{_COLUMN}{label}=", text, (name, IGNORE), preview=shown)
            is_told = column.heading.rank < 0
            if is_told or self.options.answer(question, IGNORE if taken else name) == name:
                taken.append(column)
        if len(taken) > 1:
            raise region.sheet.error(
                region.headers[-1][0],
                f"both {taken[0].label!r} and {taken[1].label!r} could be the {name}; leave one "
                f"out with --column 'HEADER={IGNORE}' or --column 'column NUMBER={IGNORE}'",
            )
        return taken[0] if taken else None

    def title(self, region: Region) -> tuple[FamilyMember | None, list[str]]:
        titled, rests = None, []
        for text in (*reversed(region.titles), region.sheet.name):
            member, rest = titled_member(text, self.kind)
            titled = titled or member
            rests.append(rest)
        if not titled and "trim" in self.kind.by_name and "tank" not in self.kind.by_name:
            titled = _bare_trim(region.sheet.name, self.kind)
        return titled, rests

    def _from_options(self, texts: list[str]) -> ColumnHeading | None:
        for text in map(plain_words, texts if self._given else ()):
            name = text.replace("[", "(").replace(",", "(").partition("(")[0].strip()
            words = name.rsplit(maxsplit=1)
            bare = words[0] if len(words) > 1 and unit_named(words[1]) else name
            if told := self._given.get(text) or self._given.get(name) or self._given.get(bare):
                return self._told(told, texts)
        return None

    def _told(self, name: str, texts: list[str]) -> ColumnHeading:
        """The header still gives the unit, origin and sign."""
        if name == IGNORE:
            return ColumnHeading(None)
        quantity, units = self.kind.by_name[name], self.kind.by_name[name].units or {}
        words, stated = stated_conventions(plain_words(" ".join(texts[:1])))
        found = [unit_in(words, units), *(unit_in(f"({text})", units) for text in texts[1:])]
        return ColumnHeading(quantity, next(filter(None, found), None), rank=-1, stated=stated)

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


def _numbered(index: int) -> str:
    return f"column {index + 1}"


def _could_be(region: Region, column: SpareColumn, quantity: Quantity) -> bool:
    """Not if its header has a unit of something else, or its cells are words."""
    if quantity.units is None:
        return not names_a_unit(column.label)
    if names_a_unit(column.label) and not unit_in(column.label, quantity.units):
        return False
    cells = (cell_text(cell_at(row, column.index)) for row in region.rows[:50])
    return any(character.isdigit() for cell in cells for character in cell)


def _rivals(columns: list[SheetColumn]) -> list[list[SheetColumn]]:
    """The columns for each quantity, the best named first."""
    rivals: dict[tuple[str, FamilyMember | None], list[SheetColumn]] = {}
    for column in columns:
        rivals.setdefault((column.quantity.name, column.heading.member), []).append(column)
    return [sorted(group, key=_rank) for group in rivals.values()]


def _rank(column: SheetColumn) -> tuple[int, bool, bool]:
    heading = column.heading
    return heading.rank, "keel" in heading.stated, heading.unit in (None, "frame")
