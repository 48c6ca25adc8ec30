"""A report as CSV and as JSON."""

import csv
import dataclasses
import io
import json
import math
from typing import Any

from loadcalc.model.words import printable
from loadcalc.report.blocks import Report
from loadcalc.report.cells import CellRow, Number, block_rows, heading_rows

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def csv_text(text: str) -> str:
    """`text` with an apostrophe before it if a spreadsheet would take it for a formula."""
    return f"'{text}" if text != "-" and text.lstrip().startswith(_FORMULA_STARTS) else text


def report_csv(report: Report) -> str:
    """One block under another, with an empty row between them."""
    rows = list(heading_rows(report))
    for section in report.sections:
        lead = [CellRow((printable(section.title),))] if section.title else []
        for block in section.blocks:
            if body := list(block_rows(block)):
                rows += [CellRow(()), *lead, *body]
                lead = []
    output = io.StringIO()
    # Quoted, a name with a semicolon stays one cell where that is the separator.
    writer = csv.writer(output, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(_csv_cell, row.cells) for row in rows)
    return output.getvalue()


def _csv_cell(cell: str | Number) -> str | float:
    return csv_text(cell) if isinstance(cell, str) else round(cell.value, cell.decimals) + 0.0


def report_json(report: Report) -> str:
    """The report model itself, unrounded; each part says its `type`."""
    return json.dumps({"format": 1, **_plain(report)}, ensure_ascii=False, allow_nan=False) + "\n"


def _plain(part: Any) -> Any:
    if dataclasses.is_dataclass(part):
        fields = {name: _plain(value) for name, value in vars(part).items()}
        return {"type": type(part).__name__.lower(), **fields}
    if isinstance(part, tuple | list):
        return [_plain(item) for item in part]
    if isinstance(part, str):
        return printable(part)
    return None if isinstance(part, float) and not math.isfinite(part) else part
