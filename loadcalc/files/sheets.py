"""Rows of cells, from delimited text or from a workbook."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import field
from functools import cached_property
from itertools import chain
from typing import cast

from loadcalc.files.lined_up import cells_by_place
from loadcalc.files.packed import unpacked
from loadcalc.files.text import MEGABYTE, decode
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.model.numbers import shown_mark

LARGEST_TABLE = 20 * MEGABYTE
MOST_ROWS = 200_000
MOST_CELLS = 2_000_000
MOST_COLUMNS = 1000

Cell = str | float
Row = tuple[int, list[Cell]]

_LONGEST_LINE = 5000
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NUMERIC = re.compile(
    r"\(?[-+−–－]?\s?[.,]?\d(?:[\d.,．，'’]|[^\S\t]\d{3})*+(?:[eE][-+]?\d+)?[-)]?"
)
_ERROR = re.compile(r"#(?:[^\W\d][\w/]*[!?]|N/[ADV]|NV|Н/Д|#{2,})|Err:\d{3}")
# Without quotes, spaces and foreign signs, a line is just its cells and their separators.
_NOT_PLAIN = re.compile(r"[^\n!#-~]")
_NO_VALUE = "#FORMULA!"
_GAPS = (re.compile(r" {2,}|\t"), re.compile(r"[ \t]+(?![ \t(\[]|[FAPS]\b(?<=\d .))"))


@frozen
class SourceSheet:
    """Each row has its number in the file. Cells are stripped, and empty rows left out.

    A workbook's cells are as its user sees them: `50%`, `#N/A`. What it hides is among the rows,
    and named here: rows by their numbers, columns by their index. `decimal_mark` is one that the
    user has told. `settled_marks` gathers those that the size of a quantity has shown.
    """

    file: str
    rows: list[Row]
    name: str = ""
    separator: str = ""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    decimal_mark: str = ""
    settled_marks: set[str] = field(default_factory=set, compare=False)

    def place(self, line: int) -> str:
        return f"sheet {self.name!r}, row {line}" if self.name else f"line {line}"

    def error(self, line: int, problem: str) -> InputError:
        return InputError(problem, file=self.file, place=self.place(line))

    @cached_property
    def decimal_marks(self) -> set[str]:
        """The marks that its unambiguous numbers use."""
        texts = {cell for _, cells in self.rows for cell in cells if isinstance(cell, str)}
        return {mark for text in texts if (mark := shown_mark(text))}

    @cached_property
    def has_commas(self) -> bool:
        texts = joined_texts(list(chain.from_iterable([cells for _, cells in self.rows])))
        return "," in texts or "，" in texts

    def require_width(self, rows: list[Row], width: int) -> None:
        """Refuse a row that overruns its header, as an unquoted decimal comma makes it do."""
        widths = [len(cells) for _, cells in rows]
        if max(widths, default=0) <= width:
            return
        usual = Counter(widths).most_common(1)[0][0]
        for line, cells in rows:
            if len(cells) <= width:
                continue
            overruns = any(cell != "" for cell in cells[width:])
            if overruns or (self.separator == "," and len(cells) > usual):
                hint = "write decimals with a point" if self.separator == "," else "correct it"
                raise self.error(line, f"has {len(cells)} cells under {width} headers; {hint}")


def joined_texts(cells: Sequence[Cell]) -> str:
    """With a space between them. Only a workbook has cells that are not text."""
    try:
        return " ".join(cast(Sequence[str], cells))
    except TypeError:
        return " ".join([cell for cell in cells if isinstance(cell, str)])


def is_numeric(cell: Cell) -> bool:
    """Whether it looks like a number. What it is worth is settled by its column."""
    return not isinstance(cell, str) or bool(_NUMERIC.fullmatch(cell))


def cell_fault(cell: Cell) -> str | None:
    """What is wrong, if the cell shows a spreadsheet's error or is a formula without a value."""
    if cell == _NO_VALUE:
        return (
            "a formula has no saved value; open the workbook in a spreadsheet program, "
            "and save it again"
        )
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        return f"the cell shows the error {cell}; correct it in the spreadsheet"
    return None


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def read_sheets(content: bytes, file: str, pages: str = "") -> list[SourceSheet]:
    """A workbook or a PDF is known by its content, whatever its name. `pages` are a PDF's."""
    content = unpacked(content, file, LARGEST_TABLE)
    if content[:1024].lstrip(b"\xef\xbb\xbf\0 \r\n").startswith(b"%PDF-"):
        from loadcalc.files.pdf import read_pdf

        return read_pdf(content, file, pages)
    if not content.startswith(_WORKBOOK_STARTS):
        return [_text_sheet(decode(content, file), file)]
    from loadcalc.files.workbooks import read_workbook

    sheets = read_workbook(content, file, (MOST_ROWS, MOST_COLUMNS, MOST_CELLS))
    return [
        SourceSheet(
            file,
            [(line, cells) for line, cells in sheet["rows"]],
            sheet["name"],
            hidden=sheet["hidden"],
            hidden_rows=frozenset(sheet["hidden_rows"]),
            hidden_columns=frozenset(sheet["hidden_columns"]),
        )
        for sheet in sheets
        if sheet["rows"]
    ]


def _text_sheet(text: str, file: str) -> SourceSheet:
    if text.count("\n") > MOST_ROWS:
        raise InputError(f"has more than the limit of {MOST_ROWS} rows; use fewer rows", file=file)
    if told := re.match(r'"?sep=(.)"?[ \t,;]*(?=\n)', text, re.IGNORECASE):
        text = text[told.end() :]
    separator = told[1] if told and told[1] != '"' else _separator(text)
    cells = text.count(separator) if separator != " " else len(text.split(maxsplit=MOST_CELLS))
    if cells > MOST_CELLS:
        raise InputError(
            f"has more than the limit of {MOST_CELLS} cells; use fewer rows", file=file
        )
    if separator == " " and max(map(len, text.split("\n"))) > _LONGEST_LINE:
        raise InputError(
            f"has a line of over {_LONGEST_LINE} characters; save it as CSV", file=file
        )
    rows = _spaced_rows(text) if separator == " " else _separated_rows(text, separator, file)
    if max((len(cells) for _, cells in rows), default=0) > MOST_COLUMNS:
        raise InputError(f"has more than the limit of {MOST_COLUMNS} columns; split it", file=file)
    return SourceSheet(file, rows, separator=separator)


def _separated_rows(text: str, separator: str, file: str) -> list[Row]:
    lines = text.split("\n")
    if not _NOT_PLAIN.search(text) and max(map(len, lines)) < csv.field_size_limit():
        numbered = enumerate(lines, 1)
        return [(n, [*line.split(separator)]) for n, line in numbered if line.strip(separator)]
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: list[Row] = []
    line = 1
    try:
        for cells in reader:
            stripped: list[Cell] = list(map(str.strip, cells))
            if reader.line_num > line and any(cell.count(separator) > 1 for cell in cells):
                raise csv.Error
            if any(stripped):
                rows.append((line, stripped))
            line = reader.line_num + 1
    except csv.Error:
        problem = "has a quote that is not closed, or a cell that is too long; correct it"
        raise InputError(problem, file=file, place=f"line {line}") from None
    return rows


def _separator(text: str) -> str:
    """The one that lays bare the most numbers. A space stands for columns lined up by eye."""
    lines = [line[:1000] for line in text[:20_000].split("\n") if line.strip()][:30]

    def found(separator: str) -> tuple[int, float]:
        rows = [next(csv.reader([line], delimiter=separator)) for line in lines]
        cells = [cell.strip() for row in rows if len(row) > 1 for cell in row if cell.strip()]
        numbers = sum(map(is_numeric, cells))
        return numbers, numbers / max(len(cells), 1)

    if not any(mark in line for line in lines for mark in "\t;| "):
        return ","
    by_comma, share = found(",")
    for separator in "\t;|":
        splits = sum(separator in line for line in lines)
        if splits > len(lines) / 3 and found(separator)[0] >= by_comma:
            return separator
    worded = [line for line in lines if re.search(r"[^\W\d]{2}", line)]
    if worded and not any("," in line for line in worded):
        return " "
    if worded and worded[-1] is lines[-1] and "," in lines[-1] and by_comma:
        return ","
    return " " if found(" ")[1] > share else ","


def _spaced_rows(text: str) -> list[Row]:
    """A line of words is split only if that gives as many cells as the figures have."""
    lines = [(n, line.strip()) for n, line in enumerate(text.split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line.strip("-=_+| ")]
    figures = [line for _, line in lines if is_numeric(line.split()[-1].rstrip("FAPS") or "0")]
    widths = Counter(len(_GAPS[1].split(line)) for line in figures)
    wide_gaps = Counter(len(_GAPS[0].split(line)) for line in figures)
    has_names = not all(is_numeric(line.split()[0]) for line in figures[len(figures) // 2 :])
    if has_names and wide_gaps and wide_gaps.most_common(1)[0][0] > 1:
        widths = wide_gaps
    width = widths.most_common(1)[0][0] if widths else 1
    placed = cells_by_place(text, is_numeric) if has_names and len(wide_gaps) > 1 else {}
    return [(n, [*placed[n]] if n in placed else _spaced_cells(line, width)) for n, line in lines]


def _spaced_cells(line: str, width: int) -> list[Cell]:
    bare = line[1:-1] if re.fullmatch(r"[(\[][^()\[\]]*[)\]]", line) else line
    for cells in (*(gap.split(bare) for gap in _GAPS), bare.split(), re.split("[-,;/|]", bare)):
        if len(cells) == width:
            return [cell.strip() for cell in cells]
    words = line.split()
    return [*words] if all(map(is_numeric, words)) else [line]
