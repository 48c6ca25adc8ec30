"""Measuring and drawing text, each character in the first font that has it.

Text goes straight to the canvas, so nothing in it is ever read as markup.
"""

import functools
import importlib.resources
import io
import itertools
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import pymupdf_fonts
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from loadcalc.model.words import printable
from loadcalc.report import palette

REGULAR, _BOLD = "notos", "notosbo"
# WenQuanYi has Japanese, Chinese, Korean and the mathematical signs; FiraGO further alphabets.
_EAST_ASIAN = "wqy-microhei"
_FALLBACKS = (_EAST_ASIAN, "figo")
# A figure is not parted from its thousands, its unit, or the sign of equality before it.
_WORD = re.compile(
    r"(?:\(?x = )?[^ ]+"
    r"(?:(?<=\d) (?:\d{3}(?!\d)|(?:%|°C|t|m|mm|h|kN|bar|N)(?![A-Za-z]))[^ ]*)* *"
)


@functools.cache
def font(name: str) -> Any:
    if name == _EAST_ASIAN:
        package = importlib.resources.files("paperang_p2_fonts_cjk")
        content = (package / "fonts" / f"{name}.ttc").read_bytes()
    else:
        content = pymupdf_fonts.myfont(name)
    loaded = TTFont(name, io.BytesIO(content))
    pdfmetrics.registerFont(loaded)
    return loaded


@functools.cache
def _set_in(char: str, first: str) -> tuple[str, str]:
    """The font for `char`, and what to print: its code, where no font has it."""
    for name in (first, *_FALLBACKS):
        if ord(char) <= 0xFFFF and font(name).face.charToGlyph.get(ord(char)):
            return name, char
    return first, f"[U+{ord(char):04X}]"


@dataclass(frozen=True)
class Style:
    size: float = 8.5
    bold: bool = False
    colour: str = palette.INK
    spacing: float = 1.36

    @property
    def leading(self) -> float:
        return self.spacing * self.size

    def width(self, text: str) -> float:
        return self.size * _width(text, self.bold)

    def draw(self, canvas: Any, x: float, y: float, text: str, align: float = 0.0) -> None:
        """`align` is the share of the text's width that lies left of `x`."""
        if not text:
            return
        canvas.setFillColor(self.colour)
        writing = canvas.beginText(x - align * self.width(text) if align else x, y)
        for name, run in _runs(text, self.bold):
            writing.setFont(font(name).fontName, self.size)
            writing.textOut(run)
        canvas.drawText(writing)

    def wrapped(self, text: str, room: float) -> list[str]:
        """Lines that fit `room`, broken between words where that is enough."""
        if "\n" not in text and self.width(text) <= room:
            return [text]
        lines = []
        for paragraph in text.split("\n"):
            line = ""
            for word in _WORD.findall(paragraph):
                for piece in [word] if self.width(word.rstrip()) <= room else word:
                    if line and self.width((line + piece).rstrip()) > room:
                        lines.append(line.rstrip())
                        line = ""
                    line += piece
            lines.append(line.rstrip())
        return lines

    def fitted(self, text: str, room: float, smallest: float) -> "Style":
        """In smaller type, if that keeps `text` on one line."""
        size = self.size * room / (self.width(text) + 1)
        return replace(self, size=max(smallest, min(self.size, size)))

    def clipped(self, text: str, room: float) -> str:
        """One line, ending in … if it is not all."""
        if self.width(text) <= room:
            return text
        return self.wrapped(text, room - self.size)[0] + "…"


@functools.lru_cache(maxsize=4096)
def _width(text: str, bold: bool) -> float:
    """In font sizes."""
    return float(sum(font(name).stringWidth(run, 1.0) for name, run in _runs(text, bold)))


def _runs(text: str, bold: bool) -> Iterator[tuple[str, str]]:
    first, text = _BOLD if bold else REGULAR, printable(text).replace("\n", " ")
    if text.isascii():
        yield first, text
        return
    letters = (_set_in(char, first) for char in unicodedata.normalize("NFC", text))
    for name, run in itertools.groupby(letters, key=lambda letter: letter[0]):
        yield name, "".join(shown for _, shown in run)
