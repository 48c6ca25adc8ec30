"""A report's blocks as rows of cells, for CSV and workbooks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from loadcalc.model.words import printable
from loadcalc.report.blocks import (
    Block,
    Cell,
    Column,
    Facts,
    Grid,
    Paragraph,
    Report,
    Signatures,
    Tone,
)

_FIGURE = re.compile(r"-?\d{1,3}( \d{3})*(\.(?P<decimals>\d+))?", re.ASCII)


@dataclass(frozen=True)
class Number:
    value: float
    decimals: int


@dataclass(frozen=True)
class CellRow:
    cells: tuple[str | Number, ...]
    tone: Tone = "plain"
    strong: bool = False


def heading_rows(report: Report) -> Iterator[CellRow]:
    yield _words(report.title, strong=True)
    yield _words(report.stamp)
    for warning in report.warnings:
        yield _words(warning, tone="warning")


def block_rows(block: Block) -> Iterator[CellRow]:
    """Nothing for charts and drawings."""
    if isinstance(block, Paragraph):
        yield _words(block.text, tone=block.tone)
    elif isinstance(block, Facts | Signatures):
        for pair in block.items if isinstance(block, Facts) else block.lines:
            yield _words(*pair)
    elif isinstance(block, Grid):
        if block.caption:
            yield _words(block.caption, strong=True)
        titles = (f"{c.title} ({c.unit})" if c.unit else c.title for c in block.columns)
        yield _words(*titles, strong=True)
        for row in block.rows:
            yield CellRow(tuple(map(_cell, block.columns, row.cells)), row.tone, row.strong)


def _words(*texts: str, tone: Tone = "plain", strong: bool = False) -> CellRow:
    return CellRow(tuple(map(printable, texts)), tone, strong)


def _cell(column: Column, cell: Cell) -> str | Number:
    if cell is None:
        return ""
    if not isinstance(cell, str):
        return Number(float(cell), 2 if column.decimals is None else column.decimals)
    # A column whose rows differ in precision holds its figures as text.
    if column.decimals is not None and (figure := _FIGURE.fullmatch(cell)):
        return Number(float(cell.replace(" ", "")), len(figure["decimals"] or ""))
    return printable(cell)
