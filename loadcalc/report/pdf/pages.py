"""Laying a report out on A4 pages, each with its stamp, warnings and number."""

import io
import threading
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from reportlab.pdfgen.canvas import Canvas

from loadcalc.model.words import printable
from loadcalc.report import palette
from loadcalc.report.blocks import Report, Section
from loadcalc.report.pdf import words
from loadcalc.report.pdf.first_page import first_page
from loadcalc.report.pdf.flow import section_strips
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
from loadcalc.version import __version__

_TOP, _BOTTOM = PAGE_HEIGHT - 28, 26.0
_TITLE = Style(15, True, palette.NAVY)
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
        footer_height = height_of(_footer(report, ""))
        pages = _pages(report, _TOP - _BOTTOM - height_of(_header(report, "")) - footer_height)
        for number, page in enumerate(pages, 1):
            stack(canvas, [*_header(report, page[0].continues), *page], _TOP)
            footer = list(_footer(report, f"Page {number} of {len(pages)}"))
            stack(canvas, footer, _BOTTOM + footer_height)
            canvas.showPage()
        canvas.save()
    return output.getvalue()


def _header(report: Report, section: str) -> Iterator[Strip]:
    """`section` is the one that runs on from the page before."""
    continued = section and f"{_MARGINAL.clipped(section, WIDTH / 3)} (continued)"
    title = _MARGINAL.clipped(report.title, WIDTH - _MARGINAL.width(f"{continued}  "))

    def top_line(canvas: Any) -> None:
        _MARGINAL.draw(canvas, 0, 2.3, title)
        _MARGINAL.draw(canvas, WIDTH, 2.3, continued, align=1)

    yield Strip(_MARGINAL.leading, top_line)
    yield Strip(4, partial(rule, y=3.5, colour=palette.GREY))
    if report.warnings:
        yield from words.notice_strips("  ·  ".join(report.warnings), "warning", Style(7.5, True))
    yield Strip(6)


def _footer(report: Report, page: str) -> Iterator[Strip]:
    def top_line(canvas: Any) -> None:
        rule(canvas, 2, palette.GREY)
        _MARGINAL.draw(canvas, WIDTH, -7.2, page, align=1)

    yield Strip(8, top_line)
    for line in _MARGINAL.wrapped(report.stamp, WIDTH - _PAGE_NUMBER_ROOM):
        yield from words.line_strips(line, _MARGINAL)


def _pages(report: Report, room: float) -> list[list[Strip]]:
    summary = [section for section in report.sections if section.summary]
    if not summary:
        return paginate(_body(report.title, report.sections), room)
    first, cut = first_page(report.title, summary, room)
    whole = (replace(s, title=f"{s.title or 'The verdict'}, in full", summary=False) for s in cut)
    rest = (section for section in report.sections if not section.summary)
    return [[first], *paginate(_body("Appendix", (*whole, *rest)), room)]


def _body(title: str, sections: Sequence[Section]) -> Iterator[Strip]:
    yield from words.line_strips(title, _TITLE.fitted(title, WIDTH, smallest=11.0))
    yield Strip(5)
    for number, section in enumerate(sections):
        said = number == 0 and section.title and title.endswith(f" · {section.title}")
        shown = replace(section, title="") if said else section
        for index, strip in enumerate(section_strips(shown, leads=number == 0)):
            yield replace(strip, continues=section.title) if index else strip
