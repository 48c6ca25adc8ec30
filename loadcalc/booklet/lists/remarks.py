"""Words in a list that change what its figures mean."""

import re
from itertools import pairwise

from loadcalc.booklet.importing.layout import SheetColumn
from loadcalc.booklet.importing.title_notes import Statements, statements
from loadcalc.booklet.importing.units import unit_named
from loadcalc.booklet.lists.blocks import Block, is_figure
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import Row, cell_text

NOT_ABOARD = re.compile(
    r"\b(?:cancell?ed|deleted|discharged|landed|shut ?out|short[ -]?shipped|"
    r"not (?:loaded|shipped|on ?board|aboard))\b"
)
NAMES_A_MASS = re.compile(r"\d ?(?:m?t|tons?|tonnes?|kgs?)\b(?![/·.-]\w)")
LEVELS = {"sounding": ("sounding", "soundings", "snd"), "ullage": ("ullage", "ullages", "ull", "u")}
_IN_UNIT = re.compile(r"(?:\bin |\()([^\W\d]+3?)(?=\)|$|[,;.])")


def words_of(row: Row) -> str:
    return " ".join(cell_text(cell) for cell in row[1] if cell != "")


def noted(block: Block, above: list[Row]) -> Statements:
    """What the titles and footnotes say. A sub-heading must not count in another way."""
    with_figures = [line for line, cells in block.rows if any(map(is_figure, cells))] or [0]
    notes = [row for row in block.rows if not any(map(is_figure, row[1]))]
    among = [row for row in notes if with_figures[0] < row[0] < with_figures[-1]]
    outside = [row for row in notes if not with_figures[0] < row[0] < with_figures[-1]]
    said = statements(map(words_of, (*above, *outside)))
    for row in among:
        if any(said.get(name) != own for name, own in statements([words_of(row)]).items()):
            raise block.sheet.error(row[0], _own_headers(row, "measures positions in another way"))
    return said


def refuse_other_measure(block: Block, row: Row, columns: dict[str, SheetColumn]) -> None:
    """A sub-heading such as `Stores (kg)` or `Fuel (ullages)` contradicts the headers."""
    words = plain_words(words_of(row)[:200])
    amounts = [columns[name] for name in ("mass", "volume", *LEVELS) if name in columns]
    for unit in filter(None, map(unit_named, _IN_UNIT.findall(words))):
        fitting = {c.heading.unit for c in amounts if unit in (c.quantity.units or {})}
        if fitting and fitting.isdisjoint((unit, None)):
            raise block.sheet.error(row[0], _own_headers(row, "names another unit"))
    for level, other in pairwise((*LEVELS, "sounding")):
        is_named = re.search(rf"(?:\(|\bby |\bas |^){level}s?\)?\W*$", words)
        if is_named and other in columns and level not in columns:
            raise block.sheet.error(row[0], _own_headers(row, f"speaks of {level}s"))


def _own_headers(row: Row, fault: str) -> str:
    return (
        f"{words_of(row)[:60]!r} {fault}, unlike the headers; put a row of headers under it "
        "that says so, or correct it"
    )
