"""What the words above a tank's table say: its name, its ends, and what it holds."""

import functools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from loadcalc.booklet.importing.headings import titled_member
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.naming import is_a_name
from loadcalc.booklet.importing.regions import Region, filled, row_text
from loadcalc.booklet.importing.signs import stated_conventions
from loadcalc.booklet.importing.units import unit_named
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_text, is_numeric

_LABEL = re.compile(
    r"(?:(?:tank|hold|compartment|comp\.?|space|room|crane)(?: (?:id|ident|name|no\.?|descr\w*))?"
    r"|name)\s*[:=]\s*|tank calibrations? - ",
    re.IGNORECASE,
)
_SPACE_WORD = re.compile(r"\b(tank|tk|hold|peak)\b", re.IGNORECASE)
_NUMBER = r"([-+]?\d+(?:[.,]\d+)?)"
_END = re.compile(
    r"\b(aft|fore|fwd|forward)\.? (?:end|x|bulkhead|bhd|limit)\b\.?(?: at)?(?: x)?[ :=]*"
    rf"(frame|fr\.?|#)?[ :=]*{_NUMBER}(?![\d+-]| ?\+) ?([cm]?m\b|ft\b)?"
)
_DENSITY = re.compile(
    rf"(?:\b(?:density|rho|s\.?g\.?|specific gravity)|ρ)(?: ?\(t/m3\))?[ :=]*{_NUMBER} ?(kg/m)?"
)
_CONTENTS = re.compile(r"(?:holds|contents?|fluid(?: type)?|purpose)\s*[:=]\s*(.*)")
_OTHER_FACT = re.compile(r"(?:ends|extreme points|ship|vessel|date|project|yard)\b[^:]{0,12}:")
_KINDS = {
    "ballast": r"ballast",
    "fresh": r"(?:fresh|potable|drinking) water",
    "fuel": r"fuel|diesel|gas ?oil|\b(?:hfo|mdo|mgo)\b",
    "lube": r"lub(?:e|\.|ricating)? ?oil",
}


@dataclass(frozen=True)
class StatedEnd:
    """`key` is `x_aft` or `x_fwd`. `conventions` is what its line says of origin and sign."""

    key: str
    value: float
    unit: str | None
    conventions: dict[str, str]


@dataclass(frozen=True)
class StatedFacts:
    ends: tuple[StatedEnd, ...] = ()
    density: float | None = None
    kind: str | None = None


def stated_facts(titles: list[str]) -> StatedFacts:
    facts = StatedFacts()
    for words in map(plain_words, titles):
        for way, frame, number, unit in _END.findall(words):
            key, own = "x_aft" if way == "aft" else "x_fwd", "frame" if frame else unit_named(unit)
            end = StatedEnd(key, _number(number), own, stated_conventions(words)[1])
            facts = replace(facts, ends=(*facts.ends, end))
        if found := _DENSITY.search(words):
            density = _number(found[1]) / (1000 if found[2] else 1)
            facts = replace(facts, density=density if 0.3 <= density <= 3 else None)
        if found := _CONTENTS.match(words):
            kinds = [kind for kind, pattern in _KINDS.items() if re.search(pattern, found[1])]
            facts = replace(facts, kind=kinds[0] if len(kinds) == 1 else None)
    return facts


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _is_a_fact(text: str) -> bool:
    words = plain_words(text)
    return any((_END.search(words), _DENSITY.search(words), _CONTENTS.match(words))) or bool(
        _OTHER_FACT.match(words)
    )


@functools.lru_cache(maxsize=1024)
def _may_be_a_fact(first: Cell) -> bool:
    """Spares the rows of a long table, which begin with a figure or an id such as `WB1P`."""
    return not is_numeric(first) and not re.fullmatch(r"[A-Z.]*\d[\w.]*", str(first))


def with_facts_as_titles(sheet: SourceSheet) -> SourceSheet:
    """`Density, 1.025` in two cells is no row of the table above it."""

    def as_title(row: Row) -> Row:
        first = row[1][filled(row)[0]]
        if not _may_be_a_fact(first) or sum(map(is_numeric, row[1])) > 2:
            return row
        text = row_text(row)
        is_title = _LABEL.match(text) or (
            _is_a_fact(text) and (":" in text or "=" in text or any(map(is_numeric, row[1])))
        )
        return (row[0], [text]) if is_title else row

    return replace(sheet, rows=[as_title(row) for row in sheet.rows])


def space_names(regions: list[Region], kind: Kind) -> Iterator[tuple[str, ...]]:
    """For each region, what may name its tank, the likeliest first.

    That is its sheet, unless the titles there name several; else its file.
    """
    for (file, sheet_name), group in groupby(regions, lambda r: (r.sheet.file, r.sheet.name)):
        on_sheet = list(group)
        has_labels = any(_LABEL.match(title) for region in on_sheet for title in region.titles)
        named: list[list[str]] = []
        for before, region in zip([None, *on_sheet], on_sheet, strict=False):
            titles = [titled_member(title, kind)[1] for title in region.titles]
            labelled = [title[found.end() :] for title in titles if (found := _LABEL.match(title))]
            others = [t for t in reversed(titles) if not _LABEL.match(t) and not _is_a_fact(t)]
            others.sort(key=lambda title: not _SPACE_WORD.search(title))
            own = [*filter(str.strip, labelled), *filter(is_a_name, others)]
            if before and not labelled and _goes_on(before, region, has_labels):
                own = []
            named.append(own or (named[-1] if named else []))
        is_one = len({names[0] for names in named if names}) < 2
        sheet = titled_member(sheet_name, kind)[1]
        for names in named:
            yield (*[sheet] * (is_one and is_a_name(sheet)), *names, Path(file).stem)


def _goes_on(before: Region, region: Region, has_labels: bool) -> bool:
    """Whether the levels run on past a page's heading or a remark. A new tank's begin again."""
    if any(map(_SPACE_WORD.search, region.titles[-1:])) and not has_labels:
        return False
    try:
        first, last, following, final = (
            _number(cell_text(next(filter(is_numeric, cells), "")))
            for _, cells in (before.rows[0], before.rows[-1], region.rows[0], region.rows[-1])
        )
    except ValueError:
        return False
    # A single row does not show which way the levels run.
    way = last - first or final - following
    runs_on = following != last and way * (following - last) >= 0
    return runs_on and before.sheet is region.sheet
