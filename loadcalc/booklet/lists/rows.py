"""A list's rows with their values, in the program's units and axes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.layout import SheetColumn
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.regions import Region
from loadcalc.booklet.importing.signs import DIRECTIONS
from loadcalc.booklet.importing.title_notes import as_stated, refuse_thousands
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.booklet.lists.blocks import Block, cell_at, find_blocks, is_figure
from loadcalc.booklet.lists.columns import ColumnSorter
from loadcalc.booklet.lists.hidden import shown_sheets
from loadcalc.booklet.lists.kinds import BLANKS, EMPTY, FULL, MAYBE_A_TOTAL, NOTHING, ONLY_A_TOTAL
from loadcalc.booklet.lists.remarks import NAMES_A_MASS, noted, refuse_other_measure, words_of
from loadcalc.files.cells import AmbiguousNumber, plain_words
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_fault, cell_text, is_numeric
from loadcalc.model.condition import MOST_WEIGHTS, QUANTITIES
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import not_a_number, parse_number

SKIP = "skip"
_MARKS = {"point": ".", "comma": ","}
_LARGE = ("mass", "unit_mass", "volume", "free_surface_moment", "inertia")
_NO_NUMBER = ("n/a", "nan")


@dataclass(eq=False)
class ListRow:
    """`key` names it in `--row`. `label` is its name or, without one, its other words.

    `opens` is set on the first row under headers or a sub-heading, and `under` has the last
    sub-heading. `state` is a word that stands for a tank's amount: full or empty.
    """

    block: Block
    row: Row
    key: str
    label: str
    opens: bool = False
    under: str = ""
    state: str = ""
    values: dict[str, float] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return self.block.sheet.place(self.row[0])

    def error(self, problem: str) -> InputError:
        return self.block.sheet.error(self.row[0], problem)

    def ask(self, reader: Reader, text: str, choices: tuple[str, ...], topic: str = "row") -> str:
        rows = preview([*self.block.header_rows, self.row])
        text = f"{self.place[0].upper()}{self.place[1:]}: {text}"
        return reader.options.answer(Question(f"--{topic} {self.key}=", text, choices, False, rows))

    def leave_out(self, reader: Reader, reason: str) -> None:
        reader.understood[f"{self.place}: {self.label[:40]}".strip(": "), reason] = None


@dataclass(frozen=True)
class ListReader:
    """`is_tank` tells a tank's name, whose row is never a sub-heading."""

    kind: Kind
    reader: Reader
    is_tank: Callable[[str], bool] = lambda name: False

    def rows(self, sheets: list[SourceSheet], file: str) -> list[ListRow]:
        options = self.reader.options
        if unwanted := [s.name for s in sheets if s.name and not self._wants(s, sheets)]:
            self.reader.understood[f"sheets {listed(unwanted)}", "not used, as you said"] = None
        sheets = shown_sheets([s for s in sheets if s.name not in unwanted], self.reader)
        if sum(len(sheet.rows) for sheet in sheets) > 2 * MOST_WEIGHTS:
            raise InputError(f"makes more than the limit of {MOST_WEIGHTS} weights; join some")
        found = [(sheet, *find_blocks(sheet, self.kind, options.columns)) for sheet in sheets]
        if not (blocks := [block for _, _, its_own in found for block in its_own]):
            raise self._no_headers(file)
        options.preview = preview([*blocks[0].header_rows, *blocks[0].rows[:4]])
        for block in blocks:
            _refuse_split_numbers(block)
        levels = [b for b in blocks if self.kind.name == "weights" and _has_only_levels(b)]
        levels *= len(levels) < len(blocks)
        others = [block for block in blocks if not any(block is other for other in levels)]
        sorted_out = [(b, ColumnSorter(b, self.kind, self.reader).columns()) for b in others]
        if all(self._lacking(columns) for _, columns in sorted_out):
            raise self._no_column(*sorted_out[0])
        prefixes = {sheet.name: f"{sheet.name}:" if len(sheets) > 1 else "" for sheet in sheets}
        for sheet, above, _ in found:
            self._outside(
                sheet, above, prefixes[sheet.name], "there are no known headers above them"
            )
        for block in levels:
            why = "they are tank levels without centres"
            self._outside(block.sheet, block.rows, prefixes[block.sheet.name], why, weighs=True)
        rows, titles = [], {sheet.name: above for sheet, above, _ in found}
        for block, columns in sorted_out:
            prefix = prefixes[block.sheet.name]
            if lacking := self._lacking(columns):
                why = f"their table has no column for the {lacking[0]}"
                weighs = not columns.keys().isdisjoint(self.kind.needs[0])
                self._outside(block.sheet, block.rows, prefix, why, weighs)
            else:
                refuse_thousands((column.label for column in columns.values()), options)
                said = noted(block, titles[block.sheet.name])
                stated = {name: as_stated(column, said) for name, column in columns.items()}
                rows += self._filled(block, stated, prefix)
        self._refuse_stray_answers(sheets, blocks, prefixes)
        return rows

    def _wants(self, sheet: SourceSheet, sheets: list[SourceSheet]) -> bool:
        """In a sounding list, `--only` may name tanks and no sheet at all."""
        options = self.reader.options
        if self.kind.name == "soundings" and not any(options.wants(s.name) for s in sheets):
            return replace(options, only=()).wants(sheet.name)
        return options.wants(sheet.name)

    def _lacking(self, columns: dict[str, SheetColumn]) -> tuple[str, ...]:
        has = {*columns, *(["mass"] if {"count", "unit_mass"} <= columns.keys() else [])}
        return next((group for group in self.kind.needs if has.isdisjoint(group)), ())

    def _no_headers(self, file: str) -> InputError:
        needed = ", ".join(group[0] for group in self.kind.needs)
        problem = (
            f"has no rows under known headers; {self.kind.name} need {needed}. Add a row of "
            "headers, or say what each means, as in --column 'HEADER=QUANTITY'"
        )
        return InputError(problem, file=file)

    def _no_column(self, block: Block, columns: dict[str, SheetColumn]) -> InputError:
        group = self._lacking(columns)
        problem = f"has no column for the {' or '.join(group)}; add it, or name it with --column"
        return block.sheet.error(block.header_rows[-1][0], problem)

    def _outside(
        self, sheet: SourceSheet, rows: list[Row], prefix: str, why: str, weighs: bool = False
    ) -> None:
        """Rows that cannot be read. If they look like the list's own, the user must agree."""
        with_figures = [row for row in rows if any(map(is_figure, row[1]))]
        if not with_figures:
            return
        lines = sheet.place(with_figures[0][0])
        lines += f" to {sheet.place(with_figures[-1][0])}" if len(with_figures) > 1 else ""
        if like := [row for row in with_figures if weighs or self._looks_listed(row)]:
            text = f"The figures in {lines} cannot be read, because {why}. Skip them?"
            flag = f"--row {prefix}{like[0][0]}="
            self.reader.options.answer(Question(flag, text, (SKIP,), preview=preview(like[:4])))
        self.reader.understood[lines, f"not used, because {why}"] = None

    def _looks_listed(self, row: Row) -> bool:
        named = any(self.is_tank(cell) for cell in row[1] if isinstance(cell, str) and cell)
        return named or sum(map(is_figure, row[1])) >= 3

    def _refuse_stray_answers(
        self, sheets: list[SourceSheet], blocks: list[Block], prefixes: dict[str, str]
    ) -> None:
        keys = {f"{prefixes[s.name]}{line}" for s in sheets for line, _ in s.rows}
        keys |= {f"{prefixes[b.sheet.name]}{line}{b.panel}" for b in blocks for line, _ in b.rows}
        for flag in self.reader.options.answers:
            if flag.startswith("--row ") and flag[6:-1] not in keys:
                example = f"{next(iter(prefixes.values()))}{blocks[0].rows[0][0]}{blocks[0].panel}"
                problem = f"the list has no such row; its first row is {example}"
                raise InputError(problem, place=flag[:-1])

    def _filled(self, block: Block, columns: dict[str, SheetColumn], prefix: str) -> list[ListRow]:
        rows = list(self._without_sub_headings(block, columns, prefix))
        # Without a separator it doubts a point, as a list of whole tonnes may need.
        sheet = replace(block.sheet, separator="", settled_marks=block.sheet.settled_marks)
        if "--decimal" in self.reader.options.answers:
            sheet = replace(sheet, decimal_mark=self._mark(""))
        # Lengths and densities go first: their size shows which mark is the decimal one.
        for name, column in sorted(columns.items(), key=lambda pair: pair[0] in _LARGE):
            if column.quantity.units is None:
                self.reader.understood[column.label, name] = None
                for row in rows:
                    row.texts[name] = cell_text(self._cell(row, column))
                continue
            try:
                self._read(sheet, rows, column)
            except AmbiguousNumber as doubt:
                mark = self._mark(f"{doubt.place}: {doubt.problem.partition(', and its')[0]}. ")
                self._read(sheet := replace(sheet, decimal_mark=mark), rows, column)
        return rows

    def _mark(self, doubt: str) -> str:
        text = f"{doubt[:1].upper()}{doubt[1:]}Which is the list's decimal mark?"
        return _MARKS[self.reader.options.answer(Question("--decimal", text, (*_MARKS,)))]

    def _without_sub_headings(
        self, block: Block, columns: dict[str, SheetColumn], prefix: str
    ) -> Iterator[ListRow]:
        names = columns[self.kind.needs[1][0]].index
        figures = [column.index for column in columns.values() if column.quantity.units is not None]
        opens, under = True, ""
        for row in block.rows:
            words = [cell_text(cell) for cell in row[1] if cell not in BLANKS]
            name = cell_text(cell_at(row, names)).replace("\n", " ")
            label = name or " ".join(word for word in words if not is_figure(word))
            found = ListRow(block, row, f"{prefix}{row[0]}{block.panel}", label, opens, under)
            has_values = any(cell_at(row, index) not in BLANKS for index in figures)
            is_words = not any(map(is_figure, words)) and (len(words) < 2 or not has_values)
            if plain_words(self.reader.options.answers.get(f"--row {found.key}=", "")) == SKIP:
                found.leave_out(self.reader, "not used, as you said")
            elif is_words and not self.is_tank(label) and not _is_state(label):
                self._take_as_title(found, columns)
                opens, under = True, label
            else:
                yield found
                opens = False

    def _take_as_title(self, row: ListRow, columns: dict[str, SheetColumn]) -> None:
        refuse_other_measure(row.block, row.row, columns)
        words = plain_words(words_of(row.row))
        if "lcg" in columns and NAMES_A_MASS.search(words) and not MAYBE_A_TOTAL.search(words):
            text = f"{row.label[:60]!r} names a mass but has no figures. Fill them in, or skip it."
            row.ask(self.reader, text, (SKIP,))
        self.reader.warnings.append(
            f"{row.place}: {row.label[:60]!r} has no figures, so it is a title"
        )

    def _cell(self, row: ListRow, column: SheetColumn) -> Cell:
        cell = cell_at(row.row, column.index)
        if fault := cell_fault(cell):
            raise row.error(f"{column.label}: {fault}")
        return cell

    def _figure(self, row: ListRow, column: SheetColumn) -> Cell:
        """The cell, with a word that stands for a value taken out of it."""
        name = column.quantity.name
        is_summed = name in ("mass", "volume") or (
            name == "free_surface_moment" and is_numeric(cell_at(row.row, column.index))
        )
        if not is_summed and ONLY_A_TOTAL.fullmatch(plain_words(row.label)):
            return ""
        if is_numeric(cell := self._cell(row, column)):
            return cell
        word = plain_words(str(cell)).strip(".")
        if self.kind.name == "soundings" and name in QUANTITIES and word in (*EMPTY, *FULL):
            state = "full" if word in FULL else "empty"
            if row.state not in ("", state):
                raise row.error("it is both full and empty; correct it")
            row.state = state
            return ""
        is_amount = name in (*_LARGE, "sounding", "percent", "count")
        if (word in (*NOTHING, *EMPTY) and is_amount) or (name == "tcg" and word in ("c", "cl")):
            return 0.0
        if word in _NO_NUMBER:
            raise row.error(f"{column.label}: {not_a_number(str(cell)).problem}")
        return cell

    def _read(self, sheet: SourceSheet, rows: list[ListRow], column: SheetColumn) -> None:
        name, lines = column.quantity.name, []
        cells = [self._figure(row, column) for row in rows]
        for row, cell in zip(rows, cells, strict=True):
            if name == "count" and str(cell).endswith("%"):
                # A tank's row gives its filling as the number of full tanks.
                cell = _share(row, str(cell))
            lines.append((row.row[0], [cell, cell_at(row.row, column.letters or 0)]))
        alone = replace(column, index=0, letters=None if column.letters is None else 1)
        _, values = self.reader.column(Region(sheet, [], [], lines), alone)
        numbers = {row: float(n) for row, n in zip(rows, values, strict=True) if n is not None}
        is_bare = not any("%" in str(cell) for cell in cells)
        if name == "percent" and is_bare and 0 < max(numbers.values(), default=0) <= 1:
            text = f"No figure of {column.label!r} is over 1. Is 1 one percent, or a full tank?"
            question = Question("--fill", text, ("percent", "fraction"))
            if self.reader.options.answer(question) == "fraction":
                numbers = {row: 100 * number for row, number in numbers.items()}
                self.reader.understood[column.label, "parts of 1"] = None
        for row, number in numbers.items():
            row.values[name] = number


def _refuse_split_numbers(block: Block) -> None:
    """A decimal comma among commas pushes a row's cells on, which no answer can put right."""
    width = max((header.index + 1 for header in block.headers if header.label), default=0)
    if block.sheet.separator == ",":
        past = {plain_words(cell_text(cell)) for _, cells in block.rows for cell in cells[width:]}
        has_sides = any(past) and past <= {"", "c", *DIRECTIONS["x"], *DIRECTIONS["y"]}
        block.sheet.require_width(block.rows, width + has_sides)


def _has_only_levels(block: Block) -> bool:
    """A table of soundings that is printed with a weight list. Its columns need no questions."""
    is_placed = any(header.quantity in ("lcg", "vcg") for header in block.headers)
    labels = (plain_words(header.label) for header in block.headers)
    return not is_placed and any(label.startswith(("sounding", "ullage")) for label in labels)


def _is_state(label: str) -> bool:
    return plain_words(label) in (*EMPTY, *FULL)


def _share(row: ListRow, text: str) -> float:
    try:
        return parse_number(text[:-1], (0, 101)) / 100
    except InputError as error:
        raise row.error(error.problem) from None
