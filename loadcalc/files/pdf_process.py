"""The script behind `pdf.py`: a PDF on standard input, the words of its pages as JSON on output."""

import contextlib
import ctypes
import json
import math
import sys
from collections import Counter
from typing import Any

_MEMORY = 600_000_000
_INVISIBLE = 3
_LINE_END_HYPHENS = (2, 0xFFFE)
_MANY_SHAPES = 500

# Baseline, left and right as the text is read, height, and the letter.
_Letter = tuple[float, float, float, float, str]


class _Refused(Exception):
    """Its arguments are a reason that `pdf.py` knows, and a number."""


def _letters(text: Any, raw: Any) -> tuple[list[_Letter], int]:
    """Those that run the way most do, which leaves out a slanted stamp; and how many are hidden."""
    box, matrix, x, y = raw.FS_RECTF(), raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    by_angle: dict[int, list[_Letter]] = {}
    hidden = 0
    for index in range(raw.FPDFText_CountChars(text)):
        code = raw.FPDFText_GetUnicode(text, index)
        letter = "-" if code in _LINE_END_HYPHENS else chr(code)
        if letter.isspace():
            continue
        owner = raw.FPDFText_GetTextObject(text, index)
        if raw.FPDFTextObj_GetTextRenderMode(owner) == _INVISIBLE:
            hidden += 1
            continue
        if raw.FPDFText_HasUnicodeMapError(text, index) == 1 or not letter.isprintable():
            letter = "\ufffd"
        raw.FPDFText_GetLooseCharBox(text, index, box)
        raw.FPDFText_GetMatrix(text, index, matrix)
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        angle = math.atan2(matrix.b, matrix.a)
        cos, sin = math.cos(angle), math.sin(angle)
        left, right = sorted(
            (box.left * cos + box.bottom * sin, box.right * cos + box.top * sin),
        )
        size = abs(raw.FPDFText_GetFontSize(text, index)) * math.hypot(matrix.c, matrix.d)
        found = (y.value * cos - x.value * sin, left, right, size, letter)
        by_angle.setdefault(round(math.degrees(angle)) % 360, []).append(found)
    return max(by_angle.values(), key=len, default=[]), hidden


def _lines(letters: list[_Letter]) -> list[Any]:
    """From the top down: each line's baseline, the size of its type, and its words."""
    groups: list[list[_Letter]] = []
    for letter in sorted(letters, reverse=True):
        top = groups[-1][0] if groups else None
        if top is None or top[0] - letter[0] > 0.6 * max(min(top[3], 2 * letter[3]), letter[3]):
            groups.append([])
        groups[-1].append(letter)
    lines = []
    for group in groups:
        size = Counter(letter[3] for letter in group).most_common(1)[0][0]
        words: list[list[Any]] = []
        last = (-math.inf, "")
        for _, left, right, _, text in sorted(group, key=lambda letter: letter[1]):
            # Some printers make bold type by printing a letter twice.
            if text == last[1] and left - last[0] < 0.1 * size:
                continue
            if words and left - words[-1][1] < 0.15 * size:
                words[-1][1:] = right, words[-1][2] + text
            else:
                words.append([left, right, text])
            last = (left, text)
        lines.append((group[-1][0], size, words))
    return lines


def _pictured(page: Any, raw: Any) -> tuple[float, bool]:
    """The share of the page that pictures cover, and whether it is full of drawn shapes."""
    area, shapes = 0.0, 0
    for each in page.get_objects():
        shapes += each.type == raw.FPDF_PAGEOBJ_PATH
        if each.type == raw.FPDF_PAGEOBJ_IMAGE:
            left, bottom, right, top = each.get_bounds()
            area += (right - left) * (top - bottom)
    return area / max(page.get_width() * page.get_height(), 1.0), shapes > _MANY_SHAPES


def _pages(most_pages: int, most_letters: int, ranges: list[int]) -> list[Any]:
    import pypdfium2
    from pypdfium2 import raw

    try:
        document = pypdfium2.PdfDocument(sys.stdin.buffer.read())
    except pypdfium2.PdfiumError as error:
        raise _Refused("locked" if "password" in str(error).lower() else "damaged", 0) from None
    if max(ranges, default=0) > len(document):
        raise _Refused("short", len(document))
    spans = list(zip(ranges[::2], ranges[1::2], strict=True)) or [(1, len(document))]
    if sum(last - first + 1 for first, last in spans) > most_pages:
        raise _Refused("pages", most_pages)
    pages, count = [], 0
    for number in sorted({n for first, last in spans for n in range(first, last + 1)}):
        page = document[number - 1]
        text = page.get_textpage()
        if (count := count + text.count_chars()) > most_letters:
            raise _Refused("letters", most_letters)
        letters, hidden = _letters(text.raw, raw)
        pages.append((number, _lines(letters), hidden > len(letters), *_pictured(page, raw)))
        page.close()
    return pages


def main(most_pages: int, most_letters: int, *ranges: int) -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    try:
        answer = {"pages": _pages(most_pages, most_letters, list(ranges))}
    except _Refused as refusal:
        answer = {"refused": list(refusal.args)}
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
