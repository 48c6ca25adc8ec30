"""Laying a report out on A4 pages, each with its stamp, warnings and number."""

import io
import threading
from collections.abc import Iterator
from functools import partial
from typing import Any

from reportlab.pdfgen.canvas import Canvas

from loadcalc.model.words import printable
from loadcalc.report import palette
from loadcalc.report.blocks import Block, Chart, Drawing, Facts, Grid, Paragraph, Report
from loadcalc.report.pdf import words
from loadcalc.report.pdf.figures import chart_strips, drawing_strips
from loadcalc.report.pdf.lettering import REGULAR, Style, font
from loadcalc.report.pdf.strips import (
    PAGE_HEIGHT,
    PAGE_WIDTH,
    WIDTH,
    Strip,
    height_of,
    paginate,
    rule,
    stack,
)
from loadcalc.report.pdf.tables import grid_strips
from loadcalc.version import __version__

_TOP, _BOTTOM = PAGE_HEIGHT - 28, 26.0
_MARGINAL = Style(7, colour=palette.GREY)
_PAGE_NUMBER_ROOM = 70.0
# ReportLab's fonts are shared, and keep state while a document is written.
_WRITING = threading.Lock()


def report_pdf(report: Report) -> bytes:
    output = io.BytesIO()
    with _WRITING:
        canvas = Canvas(
            output, (PAGE_WIDTH, PAGE_HEIGHT), initialFontName=font(REGULAR).fontName, lang="en"
        )
        canvas.setTitle(printable(report.title))
        canvas.setAuthor("")
        canvas.setSubject(printable(report.stamp))
        canvas.setCreator(f"loadcalc {__version__}")
        header, footer_height = list(_header(report)), height_of(_footer(report, ""))
        pages = paginate(_body(report), _TOP - _BOTTOM - height_of(header) - footer_height)
        for number, page in enumerate(pages, 1):
            stack(canvas, [*header, *page], _TOP)
            footer = list(_footer(report, f"Page {number} of {len(pages)}"))
            stack(canvas, footer, _BOTTOM + footer_height)
            canvas.showPage()
        canvas.save()
    return output.getvalue()


def _header(report: Report) -> Iterator[Strip]:
    yield from words.line_strips(_MARGINAL.clipped(report.title, WIDTH), _MARGINAL)
    yield Strip(4, partial(rule, y=3.5, colour=palette.GREY))
    for warning in report.warnings:
        yield from words.notice_strips(warning, "warning", Style(7.5, True))
    yield Strip(6)


def _footer(report: Report, page: str) -> Iterator[Strip]:
    def top_line(canvas: Any) -> None:
        rule(canvas, 2, palette.GREY)
        _MARGINAL.draw(canvas, WIDTH, -7.2, page, align=1)

    yield Strip(8, top_line)
    for line in _MARGINAL.wrapped(report.stamp, WIDTH - _PAGE_NUMBER_ROOM):
        yield from words.line_strips(line, _MARGINAL)


def _body(report: Report) -> Iterator[Strip]:
    yield from words.line_strips(report.title, Style(15, True, palette.NAVY))
    yield Strip(5)
    for number, section in enumerate(report.sections):
        if section.title and section.blocks:
            yield from words.heading_strips(section.title)
        for index, block in enumerate(section.blocks):
            yield from _strips(block, headline=number == index == 0 and not section.title)
            yield Strip(2 if isinstance(block, Paragraph) else 7)


def _strips(block: Block, headline: bool) -> Iterator[Strip]:
    if isinstance(block, Paragraph):
        return words.paragraph_strips(block, headline)
    if isinstance(block, Facts):
        return words.facts_strips(block)
    if isinstance(block, Grid):
        return grid_strips(block)
    if isinstance(block, Chart):
        return chart_strips(block)
    if isinstance(block, Drawing):
        return drawing_strips(block)
    return words.signature_strips(block)
