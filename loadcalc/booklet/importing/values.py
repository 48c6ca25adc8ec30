"""Cells and members as numbers in the program's units and axes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from loadcalc.booklet.importing.headings import FamilyMember
from loadcalc.booklet.importing.layout import SheetColumn
from loadcalc.booklet.importing.naming import SpaceIndex
from loadcalc.booklet.importing.options import Options, Question
from loadcalc.booklet.importing.quantities import Quantity
from loadcalc.booklet.importing.regions import Region, cell_at
from loadcalc.booklet.importing.signs import DIRECTIONS, Conventions
from loadcalc.booklet.importing.units import INERTIA, LENGTH, ZEROS, fitting, unit_named
from loadcalc.files.cells import METRES, column_numbers, plain_words
from loadcalc.files.sheets import Cell, cell_text, is_numeric
from loadcalc.model.axes import Axes
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.ship import Particulars

_BLANKS = ("", "-", "--", "—", "–")
_VOID = (*_BLANKS, "nan", "n/a", "#n/a")
_DRESSED = re.compile(
    r"(#|[a-z]+\.?)? ?([-+−–(]?[\d.,][\d.,'’ ]*?(?:e[-+]?\d+)?[-)]?) ?([^\d\s.,].*)?"
)
_OWN_ZERO = ("temperature", "pressure")
_FOOTNOTES = "^*†‡`'\""
_RANGES = {"m": METRES, "deg": METRES, "%": (0.0, 200.0), "t/m3": (0.01, 25.0)}
_OTHER_DATUM = re.compile(r"\b(?:above|abv|from|over)\b.{0,12}(?:deck|tank|hatch|water|floor)")
_FRAME_WORD = re.compile(r"^(?:#|fr(?:ame)?\.?(?= |-?\d)) ?")


@dataclass
class Reader:
    """Gathers `understood`, each column's meaning in words, and `warnings`.

    `headers` gathers those that were read. `lettered_frames` gathers a frame table's, with their
    x in the program's axes.
    """

    options: Options
    axes: Axes
    size: Particulars
    understood: dict[tuple[str, str], None] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    headers: set[str] = field(default_factory=set)
    spaces: SpaceIndex = field(default_factory=lambda: SpaceIndex((), {}))
    lettered_frames: dict[str, float] = field(default_factory=dict)

    def unit(self, quantity: Quantity, written: str | None, label: str, usual: str = "") -> str:
        """A flag that names the quantity overrules the file; a bare one only fills a gap."""
        units = quantity.units or {}
        flags = [flag.rpartition("=") for flag in self.options.units]
        asked = Question(f"--unit {quantity.name}=", f"In which unit is {label!r}?", tuple(units))
        for name, _, text in flags:
            if plain_words(name) == quantity.name:
                return asked.understood(fitting(unit_named(text), units, text) or text)
        bare = {fitting(unit_named(text), units, text) for name, _, text in flags if not name} - {
            None
        }
        if written := written or (bare.pop() if len(bare) == 1 else fitting(usual, units)):
            return written
        return (
            next(iter(units)) if len(units) == 1 or "deg" in units else self.options.answer(asked)
        )

    def member(
        self, member: FamilyMember, stated: Mapping[str, str], usual_unit: str = ""
    ) -> float | str:
        quantity, value = member.quantity, member.value
        assert quantity is not None
        if isinstance(value, str) or (
            value == 0 and quantity.name not in _OWN_ZERO and quantity.axis != "x"
        ):
            return value
        unit = self.unit(quantity, member.unit, f"{quantity.name} {value:g}", usual_unit)
        signs = np.array([DIRECTIONS.get(quantity.axis or "", {}).get(member.direction, 0.0)])
        values, words = self._converted(quantity, np.array([value]), unit, signs, stated)
        self.understood[f"{quantity.name} in headers or titles", f"{quantity.name}, {words}"] = None
        return float(values[0])

    def column(self, region: Region, column: SheetColumn) -> tuple[str, list[float | str | None]]:
        """Its unit, and a value for each row. None stands for an empty cell."""
        quantity, cells = column.quantity, [cell_at(row, column.index) for row in region.rows]
        if quantity.units is None:
            self.understood[column.label, quantity.name] = None
            return "", [cell_text(cell) or None for cell in cells]
        if quantity.name in ("vcg", "z_top") and _OTHER_DATUM.search(plain_words(column.label)):
            problem = f"{column.label!r} is not above the baseline; add the height of its datum"
            raise InputError(f"{problem} to each figure, and correct the header")
        if quantity.axis == "x" and (lettered := self._lettered(region, column, cells)):
            rest = [(row[0], []) if at in lettered else row for at, row in enumerate(region.rows)]
            numbered, others = self.column(replace(region, rows=rest), column)
            return numbered, [lettered.get(at, value) for at, value in enumerate(others)]
        rows = [row for row, cell in enumerate(cells) if cell not in _BLANKS]
        if all(
            isinstance(cells[row], str) and plain_words(str(cells[row])) in _VOID for row in rows
        ):
            if rows:
                self.understood[column.label, "not used, as it has no figures"] = None
            return "", [None] * len(cells)
        bare, typed, signs = zip(
            *(self._without_unit(region, column, r) for r in rows), strict=True
        )
        unit = column.heading.unit or (typed[0] if all(typed) else None)
        unit = self.unit(quantity, unit, column.label)
        lines, within = [region.rows[row][0] for row in rows], _RANGES.get(unit)
        numbers = column_numbers(region.sheet, column.label, lines, bare, within)
        values, units = np.empty(len(rows)), np.array([own or unit for own in typed])
        if quantity.units is INERTIA and "tm" in units and {*units.tolist()} != {unit}:
            raise region.sheet.error(lines[0], f"{column.label} mixes t·m and m⁴; use one of them")
        for each in sorted(set(units.tolist()), key=unit.__eq__):
            which, stated = units == each, column.heading.stated
            values[which], words = self._converted(
                quantity, numbers[which], each, np.array(signs)[which], stated
            )
        label = "a column each" if column.heading.member else column.label
        if values.any() or quantity.axis is None:
            self.understood[label, f"{quantity.name}, {words}".strip(", ")] = None
        found = dict(zip(rows, values.tolist(), strict=True))
        return unit, [found.get(row) for row in range(len(cells))]

    def _lettered(self, region: Region, column: SheetColumn, cells: list[Cell]) -> dict[int, float]:
        """The x of each row that a frame such as `A` or `12a` places."""
        flags = [flag for flag in self.options.units if "frame" in flag]
        by_frame = column.heading.unit == "frame" or bool(flags and not column.heading.unit)
        found, known = {}, dict(self.axes.lettered_frames)
        for row, cell in enumerate(cells):
            name = "" if is_numeric(cell) else frame_name(str(cell))
            is_frame = by_frame or _FRAME_WORD.match(plain_words(str(cell)))
            if is_frame and name in known:
                found[row] = known[name]
            elif is_frame and re.fullmatch(r"-?\d*[a-z]", name):
                problem = f"frame {cell!r} is not known; import a frame table that has it first"
                raise region.sheet.error(region.rows[row][0], problem)
        return found

    def _without_unit(
        self, region: Region, column: SheetColumn, row: int
    ) -> tuple[Cell, str | None, float]:
        """The bare number, a unit typed beside it, and the sign that a letter gives it or 0."""
        quantity, cell = column.quantity, cell_at(region.rows[row], column.index)
        directions, unit, sign = DIRECTIONS.get(quantity.axis or "", {}), None, 0.0
        words = [] if column.letters is None else [cell_at(region.rows[row], column.letters)]
        if not is_numeric(cell) and (found := _DRESSED.fullmatch(plain_words(str(cell)[:100]))):
            words += [found[1] or "", *(found[3] or "").split()]
            bare: Cell = found[2]
        else:
            bare = cell
        for word in filter(None, (plain_words(str(word)).strip(".()") for word in words)):
            if word in directions or (quantity.axis == "y" and word in ("c", "cl", "-")):
                sign = directions.get(word, 0.0)
            elif own := fitting("frame" if word == "#" else unit_named(word), quantity.units or {}):
                unit = own
            elif not word.strip(_FOOTNOTES):
                place = region.sheet.place(region.rows[row][0])
                self.warnings.append(
                    f"{place}: {cell!r} is read as {bare}, without the stray {word}"
                )
            elif word not in ("-", "fixed"):
                return cell, None, 0.0
        if sign and cell_text(bare).startswith(("-", "−")):
            problem = f"{column.label}: {cell!r} has both a minus and a letter; keep one"
            raise region.sheet.error(region.rows[row][0], problem)
        return bare, unit, sign

    def _converted(
        self,
        quantity: Quantity,
        values: Floats,
        unit: str,
        signs: Floats,
        stated: Mapping[str, str],
    ) -> tuple[Floats, str]:
        assert quantity.units is not None
        values, words = values * quantity.units[unit] + ZEROS.get(unit, 0.0), [unit]
        if quantity.axis == "x" and unit not in LENGTH:
            return self._stations(values, unit), f"in {unit}"
        if quantity.name == "draft" and "keel" in stated:
            values, words = values - self._keel(), [*words, "less the keel's thickness"]
        conventions = Conventions(self.options, self.size.lpp, stated)
        if quantity.axis and signs.any():
            words.append("signs from letters")
        if quantity.axis and ((signs == 0) & (values != 0)).any():
            sign, way = conventions.sign(quantity.axis)
            signs, words = np.where(signs == 0, sign, signs), [*words, way]
        if quantity.axis:
            values = values * signs + 0.0
        if quantity.axis == "x":
            origin, where = conventions.origin()
            values, words = values + origin, [*words, where]
        return values, ", ".join(words)

    def _stations(self, values: Floats, unit: str) -> Floats:
        if unit != "frame":
            return values * self.size.lpp
        return np.array([self.axes.read_x(f"#{number:f}") for number in values])

    def _keel(self) -> float:
        if "keel_thickness" not in self.size.model_fields_set:
            raise InputError("its draughts are extreme; add keel_thickness to [particulars]")
        return self.size.keel_thickness


def frame_name(text: str) -> str:
    """`Fr. 12 A` is `12a`."""
    return _FRAME_WORD.sub("", plain_words(text)).replace(" ", "")


def listed(items: Sequence[str], most: int = 8) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if len(items) > most else "")
