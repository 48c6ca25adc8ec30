"""A report as plain text. Charts and drawings are left to their tables."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator

from loadcalc.model.words import printable
from loadcalc.report.blocks import Block, Facts, Grid, Paragraph, Report, Section, Signatures, Tone

Line = tuple[str, Tone]
WIDTH = 100
# A line that began with the last digits of 2 345.3 t would give a wrong figure.
_BETWEEN_THOUSANDS, _NO_BREAK = re.compile(r"(?<=\d) (?=\d{3}(?!\d))"), "\x00"


def report_text(report: Report, width: int = WIDTH) -> str:
    return "".join(f"{text}\n" for text, _ in report_lines(report, width))


def report_lines(report: Report, width: int = WIDTH) -> Iterator[Line]:
    yield from _wrapped(report.title, width, "plain")
    yield from _wrapped(report.stamp, width, "plain")
    for warning in report.warnings:
        yield from _wrapped(warning, width, "warning")
    yield from section_lines(report.sections, width)


def section_lines(sections: Iterable[Section], width: int = WIDTH) -> Iterator[Line]:
    for section in sections:
        blocks = [lines for block in section.blocks if (lines := list(block_lines(block, width)))]
        if not blocks:
            continue
        yield "", "plain"
        if title := printable(section.title):
            yield from ((title, "plain"), ("-" * min(cells(title), width), "plain"))
        for index, lines in enumerate(blocks):
            if index and max(len(lines), len(blocks[index - 1])) > 2:
                yield "", "plain"
            yield from lines


def block_lines(block: Block, width: int) -> Iterator[Line]:
    if isinstance(block, Paragraph):
        yield from _wrapped(block.text, width, block.tone)
    elif isinstance(block, Facts):
        labels = max((cells(label) for label, _ in block.items), default=0)
        for label, value in block.items:
            lead = _padded(printable(label), labels) + "  "
            for text, _ in _wrapped(value or "-", max(width - labels - 2, 20), "plain", ""):
                yield lead + text, "plain"
                lead = " " * (labels + 2)
    elif isinstance(block, Grid):
        yield from _grid(block, width)
    elif isinstance(block, Signatures):
        for role, signed in block.lines:
            yield printable(f"{role}: {signed or '_' * 40}"), "plain"


def cells(text: str) -> int:
    """The width of `text` in a terminal."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(char) else 1 + (unicodedata.east_asian_width(char) in "WF")
        for char in text
    )


def _padded(text: str, width: int, right: bool = False) -> str:
    gap = " " * (width - cells(text))
    return gap + text if right else text + gap


def _wrapped(text: str, width: int, tone: Tone, indent: str = "  ") -> Iterator[Line]:
    whole = _BETWEEN_THOUSANDS.sub(_NO_BREAK, printable(text))
    for line in textwrap.wrap(whole, width, subsequent_indent=indent):
        yield line.replace(_NO_BREAK, " "), tone


def _grid(grid: Grid, width: int) -> Iterator[Line]:
    """Where it is too wide, the widest column of words wraps."""
    yield from _wrapped(grid.caption, width, "plain")
    columns = grid.columns
    rows: list[tuple[list[str], Tone]] = [([column.title for column in columns], "plain")]
    if any(column.unit for column in columns):
        rows.append(([column.unit for column in columns], "plain"))
    for row in grid.rows:
        texts = [c.text(cell) for c, cell in zip(columns, row.cells, strict=True)]
        rows.append(([printable(text).replace("\n", " ") for text in texts], row.tone))
    widths = [max(cells(texts[index]) for texts, _ in rows) for index in range(len(columns))]
    wordy = [index for index, column in enumerate(columns) if column.decimals is None]
    while wordy and sum(widths) + 2 * (len(widths) - 1) > width:
        if widths[widest := max(wordy, key=widths.__getitem__)] <= 14:
            break
        widths[widest] -= 1
    for texts, tone in rows:
        pieces = [
            [text] if cells(text) <= room else textwrap.wrap(text, room)
            for text, room in zip(texts, widths, strict=True)
        ]
        for line in range(max(map(len, pieces))):
            parts = (
                _padded(piece[line] if line < len(piece) else "", room, column.decimals is not None)
                for piece, room, column in zip(pieces, widths, columns, strict=True)
            )
            yield "  ".join(parts).rstrip(), tone
