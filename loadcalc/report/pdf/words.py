"""Headings, paragraphs, facts and signature lines, as strips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from loadcalc.report import palette
from loadcalc.report.blocks import Facts, Paragraph, Signatures, Tone
from loadcalc.report.pdf.lettering import Style
from loadcalc.report.pdf.setting import Setting
from loadcalc.report.pdf.strips import WIDTH, Strip, band, rule

_GUTTER = 22.0
_TWO_COLUMNS_FROM = 8


def line_strips(
    text: str, style: Style, sticks: bool = False, width: float = WIDTH
) -> Iterator[Strip]:
    for line in style.wrapped(text, width):
        yield Strip(style.leading, partial(style.draw, x=0, y=0.33 * style.size, text=line), sticks)


def heading_strips(title: str, width: float, setting: Setting) -> Iterator[Strip]:
    yield Strip(setting.above_heading, sticks=True)
    yield from line_strips(title, setting.heading, True, width)
    under = setting.under_heading
    line = partial(rule, y=under - 0.5, colour=palette.NAVY, weight=0.8, span=(0, width))
    yield Strip(under, line, sticks=True)


def paragraph_strips(
    paragraph: Paragraph, width: float, setting: Setting, headline: bool = False
) -> Iterator[Strip]:
    if paragraph.tone == "plain":
        return line_strips(paragraph.text, setting.body, width=width)
    return notice_strips(
        paragraph.text, paragraph.tone, setting.headline if headline else setting.body, width
    )


def notice_strips(text: str, tone: Tone, style: Style, width: float = WIDTH) -> Iterator[Strip]:
    """Text on a tinted band."""
    style = replace(style, colour=palette.INKS[tone])

    def strip(height: float, line: str, sticks: bool) -> Strip:
        def draw(canvas: Any) -> None:
            # The overlap hides the seams that viewers draw between bands.
            band(canvas, palette.TINTS[tone], height + 0.3, width)
            band(canvas, style.colour, height + 0.3, width=3)
            style.draw(canvas, 9, 0.33 * style.size, line)

        return Strip(height, draw, sticks)

    yield strip(0.3 * style.size, "", True)
    for line in style.wrapped(text, width - 14):
        yield strip(style.leading, line, True)
    yield strip(0.3 * style.size, "", False)


def facts_strips(facts: Facts, width: float, setting: Setting) -> Iterator[Strip]:
    """In two columns where there are many, and they are short."""
    body, grey = setting.body, replace(setting.body, colour=palette.GREY)
    half = (width - _GUTTER) / 2
    widest = max(half - 60, 110.0)
    labels = min(max((grey.width(label) for label, _ in facts.items), default=0), widest) + 10
    long = sum(body.width(value) > half - labels for _, value in facts.items)
    many = len(facts.items) >= _TWO_COLUMNS_FROM and long <= 2 and width >= WIDTH
    count = 2 if many or (setting.close and not long and width > 0.8 * WIDTH) else 1
    room, rows = half if count == 2 else width, math.ceil(len(facts.items) / count)
    for row in range(rows):
        pairs = [
            (grey.wrapped(label, labels - 9), body.wrapped(value or "-", room - labels))
            for label, value in facts.items[row::rows]
        ]
        yield _facts_row(pairs, labels, room, setting)


def _facts_row(
    pairs: Sequence[tuple[list[str], list[str]]], labels: float, room: float, setting: Setting
) -> Strip:
    body, grey = setting.body, replace(setting.body, colour=palette.GREY)
    tallest = max(len(lines) for pair in pairs for lines in pair)
    height = body.leading * tallest + 2.5 * setting.row_padding

    def draw(canvas: Any) -> None:
        for index, (label, value) in enumerate(pairs):
            left = index * (room + _GUTTER)
            for style, x, lines in ((grey, left, label), (body, left + labels, value)):
                for number, line in enumerate(lines, 1):
                    style.draw(canvas, x, height - number * style.leading + 1.8, line)
            rule(canvas, 0, span=(left, left + room))

    return Strip(height, draw)


def signature_strips(signatures: Signatures, width: float, setting: Setting) -> Iterator[Strip]:
    for start in range(0, len(signatures.lines), 2):
        yield _signature_row(signatures.lines[start : start + 2], width, setting)


def _signature_row(lines: Sequence[tuple[str, str]], width: float, setting: Setting) -> Strip:
    body = setting.body
    room, small = (width - _GUTTER) / 2, Style(7.5, colour=palette.GREY)
    names = [body.wrapped(signed, room) for _, signed in lines]

    def draw(canvas: Any) -> None:
        for index, ((role, _), name) in enumerate(zip(lines, names, strict=True)):
            left = index * (room + _GUTTER)
            for number, line in enumerate(reversed(name)):
                body.draw(canvas, left, 18 + number * body.leading, line)
            rule(canvas, 13, palette.INK, 0.5, (left, left + room))
            small.draw(canvas, left, 4, small.clipped(role, room))

    return Strip((30 if setting.close else 36) + body.leading * max(map(len, names)), draw)
