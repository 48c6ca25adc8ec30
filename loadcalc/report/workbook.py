"""A report as an XLSX workbook: the summary and each other section on a sheet, with charts."""

import io
import re
from collections.abc import Iterable
from typing import Any

import openpyxl
from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart import Series as ChartSeries
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from loadcalc.model.words import printable
from loadcalc.report import palette
from loadcalc.report.blocks import Chart, Report, Section
from loadcalc.report.cells import CellRow, Number, block_rows, heading_rows
from loadcalc.report.text import cells

_LONGEST_SHEET_NAME = 28  # Excel allows 31, and a doubled name gets a number
_LONGEST_MARGIN_TEXT = 220  # Excel allows 255 with the commands
_WIDEST_COLUMN = 50
_CHART_ROWS = 17
_POINT = 12_700  # in the units of Office's drawings


def report_xlsx(report: Report) -> bytes:
    book = openpyxl.Workbook()
    book.remove(book.active)
    book.properties.creator, book.properties.title = "loadcalc", _legal(report.title)
    drawn: list[tuple[Any, Chart, int]] = []
    for title, sections in _by_sheet(report):
        blocks = [rows for section in sections for rows in _blocks(section)]
        charts = [b for section in sections for b in section.blocks if isinstance(b, Chart)]
        if not (blocks or charts) and book.worksheets:
            continue
        sheet = _sheet(book, report, title or "Summary")
        rows = [*heading_rows(report), *(row for block in blocks for row in (CellRow(()), *block))]
        _fill(sheet, rows)
        drawn += [(sheet, c, len(rows) + 2 + _CHART_ROWS * n) for n, c in enumerate(charts)]
    if drawn:
        data = _sheet(book, report, "Chart data")
        _fill(data, heading_rows(report))
        top = data.max_row + 2
        for sheet, chart, row in drawn:
            sheet.add_chart(_chart(chart, data, top), f"A{row}")
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _by_sheet(report: Report) -> list[tuple[str, list[Section]]]:
    """The summary that is signed stays together, as on page 1."""
    summary = [section for section in report.sections if section.summary]
    others = [(section.title, [section]) for section in report.sections if not section.summary]
    return [("", summary), *others] if summary or not others else others


def _blocks(section: Section) -> list[list[CellRow]]:
    blocks = [rows for block in section.blocks if (rows := list(block_rows(block)))]
    if blocks and section.summary and section.title:
        blocks[0].insert(0, CellRow((printable(section.title),), strong=True))
    return blocks


def _legal(text: str) -> str:
    return re.sub("[\ufffe\uffff]", " ", printable(text))


def _sheet(book: Any, report: Report, title: str) -> Any:
    name = " ".join(re.sub(r"[\\/*?:\[\]']", " ", _legal(title)).split())
    if len(name) > _LONGEST_SHEET_NAME:
        lead = name.partition(" (")[0][: _LONGEST_SHEET_NAME + 1]
        whole_words = lead.rsplit(" ", 1)[0] if len(lead) > _LONGEST_SHEET_NAME else lead
        name = whole_words[:_LONGEST_SHEET_NAME].rstrip(",")
    sheet = book.create_sheet(name or "Sheet")
    sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = sheet.PAPERSIZE_A4, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    if report.warnings:
        sheet.oddHeader.left.text = _margin_text(" · ".join(report.warnings))
    sheet.oddFooter.left.text = _margin_text(report.stamp) + " · page &P of &N"
    return sheet


def _margin_text(text: str) -> str:
    """In a header or footer, & starts a command."""
    return " ".join(_legal(text).split())[:_LONGEST_MARGIN_TEXT].replace("&", "+") or "-"


def _fill(sheet: Any, rows: Iterable[CellRow]) -> None:
    widths: dict[int, int] = {}
    for line, row in enumerate(rows, 1):
        font = Font(name="Calibri", size=11, bold=row.strong, color=palette.INKS[row.tone][1:])
        for column, value in enumerate(row.cells, 1):
            cell = _put(sheet, line, column, value)
            if row.strong or row.tone != "plain":
                cell.font = font
            # A line on its own runs on over the empty cells beside it.
            if len(row.cells) > 1:
                width = 10 if isinstance(value, Number) else cells(value)
                widths[column] = max(widths.get(column, 8), width)
                if width > _WIDEST_COLUMN:
                    cell.alignment = Alignment(wrap_text=True)
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST_COLUMN) + 2


def _put(sheet: Any, line: int, column: int, value: str | Number) -> Any:
    cell = sheet.cell(line, column)
    if isinstance(value, Number):
        cell.value = value.value
        cell.number_format = f"#,##0.{'0' * value.decimals}".rstrip(".")
    elif value:
        cell.value = _legal(value)
        # Left to itself, openpyxl makes a formula of =1+1 and an error of #N/A.
        cell.data_type, cell.quotePrefix = "s", True
    return cell


def _chart(chart: Chart, data: Any, top: int) -> Any:
    """Writes its points into the next free columns of `data`, from row `top` down."""
    plot = ScatterChart()
    plot.title, plot.width, plot.height = _legal(chart.title), 20, 8
    plot.title.overlay = False
    for axis, label in ((plot.x_axis, chart.x_label), (plot.y_axis, chart.y_label)):
        axis.title, axis.delete, axis.tickLblPos = _legal(label), False, "low"
    plot.x_axis.scaling.orientation = "maxMin" if chart.x_reversed else "minMax"
    for series in chart.series:
        first = data.max_column + 1 if data.cell(top, 1).value else 1
        name = series.label or series.role
        heads = (f"{chart.title}: {chart.x_label}", f"{name}: {chart.y_label}")
        for column, head, values in zip(
            (first, first + 1), heads, (series.x, series.y), strict=True
        ):
            _put(data, top, column, head)
            for line, value in enumerate(values, top + 1):
                _put(data, line, column, Number(float(value), 3))
        x, y = (
            Reference(data, c, top + 1, c, top + len(series.x) or 1) for c in (first, first + 1)
        )
        curve = ChartSeries(y, x, title=_legal(name))
        colour, width, _ = palette.CURVES[series.role]
        line_style = curve.graphicalProperties.line
        if series.role == "points":
            curve.marker.symbol, line_style.noFill = "circle", True
        else:
            curve.marker.symbol, curve.smooth = "none", False
            line_style.solidFill, line_style.width = colour[1:], int(width * _POINT)
        plot.series.append(curve)
    return plot
