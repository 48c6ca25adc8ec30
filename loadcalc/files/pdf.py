"""The text of a booklet's PDF, as one sheet of cells.

A small PDF can unpack to gigabytes, so `pdf_process.py` reads it in a process of its own, with
little memory. `printed_tables.py` finds the columns.
"""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from loadcalc.files.printed_lines import PrintedLine, Word, printed_line, without_furniture
from loadcalc.files.printed_tables import UnclearColumns, table_rows
from loadcalc.files.sheets import MOST_COLUMNS, SourceSheet
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen

MOST_PAGES = 500
MOST_LETTERS = 1_500_000

_LINES_A_PAGE = 1000
_PATIENCE = 60  # s
_FEWER = "choose fewer pages with --pages"
_OTHER_SOURCE = "ask the yard for the table as a workbook or a text PDF, or type it into a CSV file"
_REFUSALS = {
    "damaged": "is a damaged PDF; copy it again",
    "locked": "is locked with a password; save a copy without it",
    "short": "ends with page {}; check --pages, which counts from the first sheet of the file",
    "pages": f"has more than the limit of {{}} pages; {_FEWER}",
    "letters": f"has more than the limit of {{}} characters; {_FEWER}",
    "memory": f"needs more than the limit of memory for a PDF; {_FEWER}",
}


@frozen
class PrintedSheet(SourceSheet):
    """A row's number holds both its page and its line on that page."""

    def place(self, line: int) -> str:
        return "page {}, line {}".format(*divmod(line, _LINES_A_PAGE))


def read_pdf(content: bytes, file: str, pages: str = "") -> list[SourceSheet]:
    """`pages` is written as `12-15,20`. Without it all are read."""
    read = _extracted(content, file, _page_ranges(pages))
    printed = [_page(number, lines, file) for number, lines, *_ in read]
    scans = [
        str(number)
        for (number, _, hidden, pictured, drawn), lines in zip(read, printed, strict=True)
        if hidden or _is_scan(lines, pictured, drawn)
    ]
    if len(scans) == len(read):
        problem = f"is a scan: it holds pictures of pages, which are not read; {_OTHER_SOURCE}"
        raise InputError(problem, file=file)
    if scans:
        named = ", ".join(scans[:10]) + " and more" * (len(scans) > 10)
        raise InputError(
            f"is a scan or a drawing on page {named}, which is not read; "
            "if no part of the table is there, choose the table's pages with --pages",
            file=file,
        )
    try:
        rows = table_rows(without_furniture(printed))
    except UnclearColumns as error:
        problem = "the columns of this row are not clear; choose the pages of one table with "
        raise PrintedSheet(file, []).error(
            error.args[0], f"{problem}--pages, or copy the table into a workbook"
        ) from None
    if not rows:
        raise InputError("has no text on these pages; check the file and --pages", file=file)
    return [PrintedSheet(file, rows)]


def _page_ranges(pages: str) -> list[int]:
    """The first and last page of each range, in turn."""
    ends = []
    for part in filter(None, re.split(r"[,; ]+", re.sub(r" *[-–] *", "-", pages))):
        found = re.fullmatch(r"(\d{1,6})(?:-(\d{1,6}))?", part)
        if not found or not 0 < int(found[1]) <= int(found[2] or found[1]):
            raise InputError(
                f"{part[:20]!r} is not a page number; write it like 12-15,20", place="--pages"
            )
        ends += [int(found[1]), int(found[2] or found[1])]
    return ends


def _extracted(content: bytes, file: str, ranges: list[int]) -> list[Any]:
    script = Path(__file__).with_name("pdf_process.py")
    command = [sys.executable, "-P", str(script), *map(str, (MOST_PAGES, MOST_LETTERS, *ranges))]
    # The library may load NumPy, whose threads would each take a share of the memory.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=_PATIENCE, env=environment
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"takes too long to read; {_FEWER}", file=file) from None
    if done.returncode:
        is_large = done.returncode != 1 or b"MemoryError" in done.stderr
        raise InputError(_REFUSALS["memory" if is_large else "damaged"], file=file)
    answer = json.loads(done.stdout)
    if "refused" in answer:
        reason, number = answer["refused"]
        raise InputError(_REFUSALS[reason].format(number), file=file)
    return list(answer["pages"])


def _page(number: int, lines: list[Any], file: str) -> list[PrintedLine]:
    place = f"page {number}"
    if len(lines) >= _LINES_A_PAGE or any(len(words) > MOST_COLUMNS for *_, words in lines):
        problem = f"has more than the limit of {_LINES_A_PAGE} lines, or of words in a line"
        raise InputError(f"{problem}; save the table as CSV", file=file, place=place)
    text = "".join(word[2] for *_, words in lines for word in words)
    if text.count("\ufffd") > 0.2 * len(text):
        problem = f"its font does not say which letters it shows; {_OTHER_SOURCE}"
        raise InputError(problem, file=file, place=place)
    return [
        printed_line(number * _LINES_A_PAGE + line, baseline, size, [Word(*w) for w in words])
        for line, (baseline, size, words) in enumerate(lines, 1)
    ]


def _is_scan(lines: list[PrintedLine], pictured: float, drawn: bool) -> bool:
    """A scanned table may have a typed title or page number, but no typed rows."""
    if not lines:
        return pictured > 0 or drawn
    return (pictured > 0.25 or drawn) and sum(line.has_figures for line in lines) < 2
