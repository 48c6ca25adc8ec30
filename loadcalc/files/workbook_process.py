"""The script behind `workbooks.py`: a workbook on standard input, its sheets as JSON on output.

python-calamine gives the stored values. What the user sees beyond them is read here: percent
formats, error cells, formulas without a value, and hidden rows and columns.
"""

import contextlib
import io
import json
import posixpath
import re
import sys
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any
from xml.etree.ElementTree import Element, iterparse, parse

_MEMORY = 600_000_000
_NO_VALUE = "#FORMULA!"
_PERCENT = "%"
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_BUILT_IN_PERCENTS = {"9": "0%", "10": "0.00%"}


@dataclass
class _Looks:
    """One sheet's. `marks` has `_PERCENT` or an error's text by row and column, counted from 0."""

    marks: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)


def _is_percent(number_format: str) -> bool:
    """A sign in quotes is only text, and does not multiply by 100."""
    return "%" in _LITERALS.sub("", number_format)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _keys(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.items()}


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in ("1", "true") or float(element.get(size, 1)) == 0


def _xlsx_looks(archive: zipfile.ZipFile) -> dict[str, _Looks]:
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def found(member: str, path: str) -> list[Element]:
        if member not in members:
            return []
        return parse(archive.open(members[member])).findall(path)

    formats = _BUILT_IN_PERCENTS | {
        each.get("numFmtId", ""): each.get("formatCode", "")
        for each in found("xl/styles.xml", "{*}numFmts/*")
    }
    percents = {
        str(index)
        for index, style in enumerate(found("xl/styles.xml", "{*}cellXfs/*"))
        if _is_percent(formats.get(style.get("numFmtId", ""), ""))
    }
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))
        for link in found("xl/_rels/workbook.xml.rels", "*")
    }
    looks = {}
    for sheet in map(_keys, found("xl/workbook.xml", "{*}sheets/*")):
        if member := members.get(targets.get(sheet.get("id"), "")[1:].lower()):
            elements = (element for _, element in iterparse(archive.open(member)))
            looks[sheet["name"]] = _xlsx_sheet(elements, percents)
    return looks


def _xlsx_sheet(elements: Iterator[Element], percents: set[str]) -> _Looks:
    looks, row = _Looks(), -1
    for element in elements:
        if element.tag.endswith("}col") and _is_hidden(element, "width"):
            first, last = int(element.get("min", 1)), int(element.get("max", 0))
            looks.hidden_columns.append(range(first - 1, last))
        elif element.tag.endswith("}row"):
            row, column = int(element.get("r", row + 2)) - 1, -1
            if _is_hidden(element, "ht"):
                looks.hidden_rows.append(range(row, row + 1))
            for cell in element:
                column = _column_of(cell.get("r", "")) if cell.get("r") else column + 1
                if mark := _xlsx_mark(cell, percents):
                    looks.marks[row, column] = mark
            element.clear()
    return looks


def _column_of(reference: str) -> int:
    number = 0
    for letter in reference.rstrip("0123456789").upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _xlsx_mark(cell: Element, percents: set[str]) -> str:
    if cell.get("t") == "e":
        return cell.findtext("{*}v") or "#VALUE!"
    if len(cell) and cell[0].tag.endswith("}f"):
        value = cell.findtext("{*}v")
        # A formula may rightly give an empty text.
        if not value and cell.get("t") not in ("str", "inlineStr"):
            return _NO_VALUE
    return _PERCENT if cell.get("s", "0") in percents else ""


def _ods_looks(archive: zipfile.ZipFile, most_cells: int) -> dict[str, _Looks]:
    sheets, looks, row, column = {}, _Looks(), 0, 0
    for _, element in iterparse(archive.open("content.xml")):
        tag = _local(element.tag)
        if tag not in ("table", "table-row", "table-column"):
            continue
        keys = _keys(element)
        hidden = keys.get("visibility", "visible") != "visible"
        if tag == "table":
            sheets[keys.get("name", "")], looks, row, column = looks, _Looks(), 0, 0
        elif tag == "table-column":
            columns = range(column, column := column + int(keys.get("number-columns-repeated", 1)))
            looks.hidden_columns += [columns] * hidden
        else:
            rows = range(row, row := row + int(keys.get("number-rows-repeated", 1)))
            looks.hidden_rows += [rows] * hidden
            for columns, mark in _ods_marks(element):
                if len(looks.marks) + len(rows) * len(columns) > most_cells:
                    raise MemoryError
                looks.marks |= dict.fromkeys(product(rows, columns), mark)
        element.clear()
    return sheets


def _ods_marks(row: Element) -> Iterator[tuple[range, str]]:
    column = 0
    for cell in row:
        keys = _keys(cell)
        columns = range(column, column := column + int(keys.get("number-columns-repeated", 1)))
        # LibreOffice gives a second type of its own, which alone tells an error.
        types = {value for name, value in cell.items() if _local(name) == "value-type"}
        if "error" in types:
            text = "".join(cell.itertext()).strip()
            yield columns, text if text.startswith("#") else "#VALUE!"
        elif "formula" in keys and not types and not len(cell):
            yield columns, _NO_VALUE
        elif "percentage" in types:
            yield columns, _PERCENT


def _xls_looks(content: bytes) -> dict[str, _Looks]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    formats = {key: each.format_str or "" for key, each in book.format_map.items()}
    percents = {xf.xf_index for xf in book.xf_list if _is_percent(formats.get(xf.format_key, ""))}
    sheets = {}
    for sheet in book.sheets():
        looks = sheets[sheet.name] = _Looks()
        looks.hidden_rows = [range(n, n + 1) for n, it in sheet.rowinfo_map.items() if it.hidden]
        looks.hidden_columns = [range(n, n + 1) for n, it in sheet.colinfo_map.items() if it.hidden]
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    looks.marks[row, column] = xlrd.error_text_from_code.get(cell.value, "#VALUE!")
                elif cell.xf_index in percents:
                    looks.marks[row, column] = _PERCENT
    return sheets


def _looks(content: bytes, most_cells: int) -> dict[str, _Looks]:
    if not content.startswith(b"PK"):
        return _xls_looks(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    if "content.xml" in archive.namelist():
        return _ods_looks(archive, most_cells)
    return _xlsx_looks(archive)


def _cell(value: object, mark: str | None) -> str | float:
    if mark and mark != _PERCENT:
        return mark
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _percent(100 * value) if mark else float(value)
    return str(value).strip()


def _percent(number: float) -> str:
    """Never with three decimals, which could be taken for thousands."""
    return re.sub(r"\.\d{3}$", r"\g<0>0", f"{number:.12g}") + "%"


def _as_seen(sheet: Any, looks: _Looks, most: tuple[int, int, int]) -> tuple[dict[str, Any], int]:
    """The fields of a `SourceSheet`, and how many cells it spans."""
    corners = [place for place, mark in looks.marks.items() if mark != _PERCENT]
    corners += [sheet.start, sheet.end] if sheet.start else []
    lines, columns = (
        range(min(along, default=0), max(along, default=-1) + 1)
        for along in ([row for row, _ in corners], [column for _, column in corners])
    )
    if len(lines) > most[0] or len(columns) > most[1] or len(lines) * len(columns) > most[2]:
        raise MemoryError
    top, left = sheet.start or (0, 0)
    stored, rows = dict(enumerate(sheet.to_python(), top)), {}
    for line in lines:
        values = dict(enumerate(stored.pop(line, ()), left))
        cells = [_cell(values.get(at, ""), looks.marks.get((line, at))) for at in columns]
        if any(cell != "" for cell in cells):
            rows[line] = cells
    return {
        "rows": [(line + 1, cells) for line, cells in rows.items()],
        "hidden_rows": [n + 1 for n in _within(looks.hidden_rows, lines) if n in rows],
        "hidden_columns": [n - columns.start for n in _within(looks.hidden_columns, columns)],
    }, len(lines) * len(columns)


def _within(spans: list[range], whole: range) -> Iterator[int]:
    for span in spans:
        yield from range(max(span.start, whole.start), min(span.stop, whole.stop))


def _repacked(content: bytes) -> io.BytesIO:
    """python-calamine refuses harmless flaws in a zip file, such as time stamps that differ."""
    if not content.startswith(b"PK"):
        return io.BytesIO(content)
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for name in dict.fromkeys(source.namelist()):
            archive.writestr(name, source.read(name))
    packed.seek(0)
    return packed


def main(most_rows: int, most_columns: int, most_cells: int) -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    content = sys.stdin.buffer.read()
    workbook = CalamineWorkbook.from_filelike(_repacked(content))
    looks, sheets = _looks(content, most_cells), []
    for about in workbook.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            # A format whose looks are not read, as XLSB is, ends here and is refused.
            stored, its_looks = workbook.get_sheet_by_name(about.name), looks[about.name]
            sheet, cells = _as_seen(stored, its_looks, (most_rows, most_columns, most_cells))
            most_cells -= cells
            hidden = about.visible != SheetVisibleEnum.Visible
            sheets.append({**sheet, "name": about.name, "hidden": hidden})
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
