"""The lines of printed pages: words joined into cells, without page numbers and running titles."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from loadcalc.files.sheets import is_numeric

_PAGE_NUMBER = re.compile(r"(?i)\b(?:page|sheet|seite|p\.)[ :.]*\d+(?: ?(?:of|/|von) ?\d+)?$")
_BARE_PAGE_NUMBER = re.compile(r"[-– ]*\d{1,4}(?: ?(?:/|of) ?\d+)?[-– ]*")
_LEADING_GROUPS = re.compile(r"[-+−]?\d{1,3}(?: \d{3})*")
_GROUP = re.compile(r"\d{3}(?:[.,]\d+)?")
_LETTERED = re.compile(r"[-+−]?\d[\d.,]* ?(?:[FAPS%°*]|[cm]?m|t)")


class Word(NamedTuple):
    left: float
    right: float
    text: str


@dataclass(frozen=True)
class PrintedLine:
    """`size` is that of its type. Each cell is one word, or several with single spaces between."""

    number: int
    baseline: float
    size: float
    cells: tuple[Word, ...]
    starts_page: bool = False

    @cached_property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)

    @cached_property
    def has_figures(self) -> bool:
        texts = (cell.text for cell in self.cells)
        return len(self.cells) > 1 and any(is_numeric(t) or _LETTERED.fullmatch(t) for t in texts)

    def as_title(self) -> "PrintedLine":
        return replace(self, cells=(Word(self.cells[0].left, self.cells[-1].right, self.text),))


def printed_line(number: int, baseline: float, size: float, words: list[Word]) -> PrintedLine:
    cells: list[Word] = []
    previous = ""
    for word in words:
        if not word.text.strip("|¦│") or re.fullmatch(r"[-=_+.─]{4,}", word.text):
            continue
        if (
            cells
            and word.left - cells[-1].right < 0.65 * size
            and _joins(cells[-1], previous, word)
        ):
            cells[-1] = Word(cells[-1].left, word.right, f"{cells[-1].text} {word.text}")
        else:
            cells.append(word)
        previous = word.text
    return PrintedLine(number, baseline, size, tuple(cells))


def _joins(cell: Word, previous: str, word: Word) -> bool:
    """Two numbers with a space between them are two cells, unless the space parts thousands."""
    if not (is_numeric(previous) and is_numeric(word.text)):
        return True
    return bool(_LEADING_GROUPS.fullmatch(cell.text) and _GROUP.fullmatch(word.text))


def without_furniture(pages: list[list[PrintedLine]]) -> list[PrintedLine]:
    """All the lines in turn. What a page only repeats would cut a table that runs on in two."""
    pages = [kept for page in pages if (kept := _unnumbered([n for n in page if n.cells]))]
    lines: list[PrintedLine] = []
    titles: set[str] = set()
    for page, following in zip(pages, [*pages[1:], []], strict=False):
        end = len(page)
        for own, other in zip(reversed(page), reversed(following), strict=False):
            if own.has_figures or own.text != other.text:
                break
            end -= 1
        head = next((index for index, line in enumerate(page) if line.has_figures), 0)
        own_titles = {line.text for line in page[:head] if len(line.cells) == 1}
        kept = page[:end]
        if own_titles <= titles and not any(len(line.cells) > 1 for line in page[:head]):
            kept = page[head:end]
        else:
            titles = own_titles
        # A title further down starts another table, and then the page's own titles count again.
        if any(len(line.cells) > 1 and not line.has_figures for line in page[head:end]):
            titles = {page[0].text}
        lines += [replace(line, starts_page=not index) for index, line in enumerate(kept)]
    return lines


def _unnumbered(page: list[PrintedLine]) -> list[PrintedLine]:
    kept = []
    for index, line in enumerate(page):
        others = [*page[max(index - 1, 0) : index], *page[index + 1 : index + 2]]
        is_apart = all(abs(line.baseline - other.baseline) > 2.5 * line.size for other in others)
        is_margin = index in (0, len(page) - 1) and is_apart
        if is_margin and len(line.cells) == 1 and _BARE_PAGE_NUMBER.fullmatch(line.text):
            continue
        if min(index, len(page) - 1 - index) < 3 and _PAGE_NUMBER.search(line.text):
            rest = _PAGE_NUMBER.sub("", line.text).strip(" -–")
            line = replace(line, cells=(Word(line.cells[0].left, line.cells[-1].right, rest),))
        elif is_margin and index and not line.has_figures:
            line = line.as_title()
        if line.text:
            kept.append(line)
    return kept
