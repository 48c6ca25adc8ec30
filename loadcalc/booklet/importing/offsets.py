"""A closed hull from a table of offsets, whose waterlines may go by number."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from loadcalc.booklet.importing.entries import ImportedRow, read_parts
from loadcalc.booklet.importing.headings import read_heading
from loadcalc.booklet.importing.hull_fit import baseline, fitted
from loadcalc.booklet.importing.kinds import KINDS
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.units import LENGTH, unit_named
from loadcalc.booklet.importing.values import Reader
from loadcalc.files.cells import plain_words
from loadcalc.files.meshes import require_few_faces
from loadcalc.files.sheets import (
    LARGEST_TABLE,
    Cell,
    SourceSheet,
    cell_text,
    is_numeric,
    read_sheets,
)
from loadcalc.files.text import read_bytes
from loadcalc.geometry.lofting import HullSection, lofted
from loadcalc.geometry.mesh import mirrored
from loadcalc.geometry.shells import oriented
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError

_SPACING = Question(
    "--waterline-spacing",
    "How many m apart are the numbered waterlines? (If the numbers are heights, give --unit z=UNIT "
    "instead.)",
    (),
    True,
)
_NAME = r"(?:w\.? ?l\.?|water ?line)"
_NUMBER = r"(\d+(?:[.,]\d+)?|(?:\d+ )?\d[/⁄]\d)"
_WATERLINE = re.compile(rf"{_NAME}[-_ #]*(?:no\.? ?)?{_NUMBER}|(?:no\.? ?)?{_NUMBER}[-_ ]*{_NAME}")
_BASE = re.compile(r"b\.?l\.?|base ?(?:line)?")


def offsets_hull(path: Path, reader: Reader) -> Floats:
    options = reader.options
    if "--scale" in options.answers:
        raise InputError("is for a mesh; give the offsets at full size", place="--scale")
    content = read_bytes(path, LARGEST_TABLE)
    sheets = read_sheets(content, str(path), options.answers.get("--pages", ""))
    sheets = [_with_corner(sheet) for sheet in sheets]
    cells = [c for s in sheets if not s.name or options.wants(s.name) for _, r in s.rows for c in r]
    texts = {cell for cell in cells if isinstance(cell, str) and not is_numeric(cell)}
    numbers = {text: number for text in texts if (number := _waterline(text)) is not None}
    spacing, stretch = _spacing(list(numbers.values()), reader), 1.0
    if spacing and not numbers:
        if stated := next(filter(_states_a_height, sorted(texts)), None):
            raise InputError(f"{stated!r} gives heights, not numbers; leave out {_SPACING.flag}")
        options.units, stretch = ["z=m", *options.units], spacing
    if numbers:
        sheets = [_with_heights(sheet, numbers, spacing) for sheet in sheets]
    parts = read_parts(path, KINDS["offsets"], reader, sheets)
    entries = [entry for part in parts for entry in part.entries]
    triangles = _lofted(entries) * (1.0, 1.0, stretch) - (0.0, 0.0, baseline(reader))
    if spacing and not 0.7 < (top := triangles[..., 2].max()) / reader.size.depth < 1.6:
        raise InputError(
            f"its highest waterline would lie {top:.2f} m above the baseline, but her depth is "
            f"{reader.size.depth:g} m; check {_SPACING.flag}, which is in m"
        )
    return fitted(triangles, reader)


def _waterline(cell: Cell) -> float | None:
    """The number in `WL-2`, `2 WL` or `WL 1/2`. A hyphen there is no minus."""
    text = re.sub(r"(?<=\d)(?=[¼½¾])", " ", cell_text(cell)[:40])
    if not (found := _WATERLINE.fullmatch(plain_words(text))):
        return None
    parts = (re.split("[/⁄]", part) for part in (found[1] or found[2]).replace(",", ".").split())
    return sum(float(over) / (float(under[0]) or 1 if under else 1) for over, *under in parts)


def _states_a_height(text: str) -> bool:
    if (heading := read_heading(text, KINDS["offsets"])) is None:
        return False
    told = heading.member or heading
    return bool(told.unit) and (told.quantity is None or told.quantity.name == "z")


def _spacing(numbers: list[float], reader: Reader) -> float | None:
    """None where the waterlines are named by their heights."""
    options = reader.options
    if _SPACING.flag not in options.answers:
        if not numbers or any(plain_words(flag).startswith("z=") for flag in options.units):
            return None
        # Numbers that end at her deck in the unit given, or that count nothing, are heights.
        units = [LENGTH.get(unit_named(flag) or "", 0.0) for flag in options.units]
        at_deck = any(abs(max(numbers) * unit / reader.size.depth - 1) < 0.005 for unit in units)
        if at_deck or max(numbers) > 99 or any(number * 4 % 1 for number in numbers):
            return None
    if not 0 < (spacing := float(options.answer(_SPACING))) <= 50:
        raise InputError(f"{spacing:g} is not a spacing; give it in m", place=_SPACING.flag)
    reader.understood["numbered waterlines", f"{spacing:g} m apart, from number 0"] = None
    return spacing


def _with_corner(sheet: SourceSheet) -> SourceSheet:
    """Beside a row of waterlines, an empty corner can only stand over the stations."""
    rows = []
    for (line, cells), (_, below) in zip(sheet.rows, [*sheet.rows[1:], (0, [])], strict=False):
        if len(cells) == 1 and len(words := cell_text(cells[0]).split()) == len(below) - 1 > 1:
            cells = [*words] if all(_waterline(word) is not None for word in words) else cells
        if len(cells) > 1 and not is_numeric(cells[-1]) and _heads_waterlines(cells):
            if _waterline(cells[0]) is not None and len(cells) == len(below) - 1:
                cells = ["", *cells]
            cells = [cells[0] or "station", *cells[1:]]
        rows.append((line, cells))
    return replace(sheet, rows=rows)


def _heads_waterlines(cells: list[Cell]) -> bool:
    return any(not is_numeric(cell) and _waterline(cell) is not None for cell in cells[1:])


def _with_heights(
    sheet: SourceSheet, numbers: dict[str, float], spacing: float | None
) -> SourceSheet:
    def height(number: float) -> str:
        return f"{number * spacing:.4f} m" if spacing else f"{number:.4f}"

    known = {**numbers}
    for _, cells in sheet.rows:
        known |= {c: 0.0 for c in cells if isinstance(c, str) and _BASE.fullmatch(c.lower())}
    # Without a header of their own above them, the heights must say what they are.
    headings = (read_heading(cell_text(c), KINDS["offsets"]) for _, r in sheet.rows for c in r[:4])
    is_headed = any(h and not h.member and h.quantity and h.quantity.name == "z" for h in headings)
    rows = []
    for line, cells in sheet.rows:
        if not is_headed and cells[0] in known:
            cells = [f"z {height(known[str(cells[0])])}", *cells[1:]]
        elif any(cell in numbers for cell in cells[1:]) and sum(c in known for c in cells) > 1:
            if spacing and (bare := next(filter(is_numeric, cells[1:]), None)) is not None:
                raise sheet.error(line, f"{bare} could be a waterline or a height; write WL or m")
            cells = [f"z {height(known[str(c)])}" if c in known else c for c in cells]
        else:
            cells = [height(known[str(c)]) if c in known else c for c in cells]
        rows.append((line, cells))
    return replace(sheet, rows=rows)


def _lofted(entries: list[ImportedRow]) -> Floats:
    """Straight between the offsets, flat under each station's lowest and over its highest."""
    stations: dict[float, dict[float, float]] = {}
    require_few_faces(8 * len(entries), entries[0].sheet.file)
    for entry in entries:
        if "half_breadth" not in entry:
            continue
        if (breadth := entry["half_breadth"]) < 0:
            raise entry.error("a half-breadth is negative; give one side only")
        if stations.setdefault(entry["x"], {}).setdefault(entry["z"], breadth) != breadth:
            raise entry.error(f"its station has two half-breadths at {entry['z']:g} m; keep one")
    if len(stations) < 2:
        raise InputError("has fewer than two stations; give them all")
    sections = []
    for x, offsets in sorted(stations.items()):
        heights = sorted(offsets)
        points = [(0.0, heights[0]), *((offsets[z], z) for z in heights), (0.0, heights[-1])]
        sections.append(HullSection(x, np.array(points), np.array([-1e6, *heights, 1e6])))
    vertices, faces, _ = oriented(mirrored(lofted(sections)))
    return np.asarray(vertices[faces])
