"""CSV tables."""

import csv
import io

import numpy as np

from loadcalc.files.text import decode
from loadcalc.model.axes import Axes
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.numbers import parse_number
from loadcalc.model.table import Columns, Table

_ALONG = ("x_m", "x_aft_m", "x_fwd_m", "lcg_m", "lcb_m", "lcf_m", "centre_x_m")
_ACROSS = ("y_m", "tcg_m")


def read_table(content: bytes, file: str, columns: Columns, axes: Axes) -> Table:
    rows = [
        (line, row)
        for line, row in enumerate(csv.reader(io.StringIO(decode(content, file))), 1)
        if any(cell.strip() for cell in row)
    ]
    if len(rows) < 2:
        raise InputError("has no rows; give a header and the values under it", file=file)
    header = [cell.strip().lower() for cell in rows[0][1]]
    _require_columns(header, columns, file)
    for line, row in rows[1:]:
        if len(row) != len(header):
            problem = f"has {len(row)} cells under {len(header)} headers; correct it"
            raise InputError(problem, file=file, place=f"line {line}")
    lines = np.array([line for line, _ in rows[1:]])
    numbers, texts = {}, {}
    for name, cells in zip(header, zip(*(row for _, row in rows[1:]), strict=True), strict=True):
        if name in columns.text:
            texts[name] = np.array([cell.strip() for cell in cells])
            continue
        try:
            values = np.array([parse_number(cell) for cell in cells])
        except InputError as error:
            raise InputError(error.problem, file=file, place=name) from None
        if name in _ALONG:
            values = axes.x_in(values)
        elif name in _ACROSS:
            values = axes.y(values)
        elif name == "trim_m":
            values = axes.trim(values)
        numbers[name] = values
    return Table(file, numbers, lines, texts)


def _require_columns(header: list[str], columns: Columns, file: str) -> None:
    for name in header:
        if name not in columns.known:
            raise InputError(f"unknown column {name}; {suggest(name, columns.known)}", file=file)
    for group in (*((name,) for name in columns.required), *columns.one_of):
        if sum(name in header for name in group) != 1:
            raise InputError(f"needs one column {' or '.join(group)}", file=file)
