"""What a report is made of. Every writer, and the screen, draws these same blocks.

All strings are plain text, never markup.
"""

from typing import Literal

from loadcalc.model.frozen import frozen
from loadcalc.model.words import figure

Tone = Literal["plain", "pass", "fail", "warning"]
Cell = str | float | None
TONES: dict[str, Tone] = {
    "pass": "pass",
    "fail": "fail",
    "not_assessed": "warning",
    "incomplete": "warning",
}


@frozen
class Paragraph:
    text: str
    tone: Tone = "plain"


@frozen
class Facts:
    """Labels with their values, units included."""

    items: tuple[tuple[str, str], ...]


@frozen
class Column:
    """With `decimals` it holds numbers, and stands to the right.

    A `bar` column holds percentages of a limit, which the PDF also draws.
    """

    title: str
    unit: str = ""
    decimals: int | None = None
    bar: bool = False

    def text(self, cell: Cell) -> str:
        if isinstance(cell, str):
            return cell
        return figure(cell, 2 if self.decimals is None else self.decimals)


@frozen
class Row:
    """`strong` marks a sum or a heading."""

    cells: tuple[Cell, ...]
    tone: Tone = "plain"
    strong: bool = False


@frozen
class Grid:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    caption: str = ""


@frozen
class Series:
    """`value` is the main curve, `second` one beside it; `area` is a closed outline to shade."""

    label: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    role: Literal["value", "second", "limit", "faint", "area", "points"] = "value"


@frozen
class Chart:
    """`x_reversed` runs x from right to left, so that the bow is always to the right.

    On paper, `small` charts that follow each other stand side by side. `tone` is the title's.
    """

    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    x_reversed: bool = False
    small: bool = False
    tone: Tone = "plain"


@frozen
class Shape:
    """An outline in m. `role` is `hull`, `water`, `space` or the group of a content.

    The roles `line` and `waterline` are open lines. A parcel has its own `colour`, by name.
    A `stroke` is an open line in its colour, whose role says what that colour means.
    """

    points: tuple[tuple[float, float], ...]
    role: str
    label: str = ""
    colour: str = ""
    stroke: bool = False


@frozen
class Drawing:
    """To scale, with later shapes over earlier ones."""

    title: str
    shapes: tuple[Shape, ...]


@frozen
class Signatures:
    """Lines to sign on, each with its role and, if signed already, the name and time."""

    lines: tuple[tuple[str, str], ...]


Block = Paragraph | Facts | Grid | Chart | Drawing | Signatures


@frozen
class Section:
    """The `summary` sections share page 1, where one may stand `beside` the one before it."""

    title: str
    blocks: tuple[Block, ...]
    summary: bool = False
    beside: bool = False


@frozen
class Report:
    """`stamp` and `warnings` stand on every page."""

    title: str
    sections: tuple[Section, ...]
    stamp: str = ""
    warnings: tuple[str, ...] = ()
