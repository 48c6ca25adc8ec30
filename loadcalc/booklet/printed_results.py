"""The results in a booklet's printed condition, taken out from among its weights.

Three things are known: figures with a label, a table of righting levers, and one of shear forces
and bending moments. Every other row stays in the sheet, for the list of weights to account for.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from loadcalc.booklet.importing import units
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.quantities import Quantity
from loadcalc.booklet.importing.signs import DIRECTIONS, Conventions, stated_conventions
from loadcalc.booklet.importing.units import unit_named
from loadcalc.booklet.importing.values import Reader
from loadcalc.booklet.printed_labels import (
    RESULTS,
    Labelled,
    column_of,
    labelled_figures,
    result_named,
    unit_in,
)
from loadcalc.files.cells import column_numbers, plain_words
from loadcalc.files.sheets import Cell, Row, SourceSheet, cell_text, is_numeric

_MOMENT = Question("--moment-positive", "Which moment is positive?", ("hogging", "sagging"))
_SHEAR = Question(
    "--shear-positive",
    "Is shear positive where, aft of it, weight or buoyancy is the greater?",
    ("weight", "buoyancy"),
)
_CORRECTED = {
    name: Question(
        f"--{name}",
        f"Is the printed {name.upper()} solid, or corrected for free surfaces?",
        ("corrected", "solid"),
    )
    for name in ("gm", "kg")
}
# For a GM or KG without a word: the result that it is if solid, and if corrected.
_MEANINGS = {"gm": ("gm_solid", "gm"), "kg": ("vcg", "vcg_corrected")}
_TABLE_UNITS = {
    "heel": units.ANGLE,
    "gz": units.LENGTH,
    "x": units.POSITION,
    "shear": units.FORCE,
    "moment": units.MOMENT,
}
_RANGES = {"m": (-600.0, 600.0), "deg": (-180.0, 180.0), "t/m3": (0.9, 1.3), "mrad": (0.0, 10.0)}
_FRAME = re.compile(r"(?i)(?:#|fr\.?) ?")
_BLANKS = ("", "-", "–", "—")

Columns = dict[str, tuple[int, str]]


@dataclass
class PrintedResults:
    """In the program's units and axes. Each of `loads` comes with its place in the file."""

    reader: Reader
    figures: dict[str, float] = field(default_factory=dict)
    gz: dict[float, float] = field(default_factory=dict)
    loads: list[tuple[str, dict[str, float]]] = field(default_factory=list)
    left_out_masses: list[str] = field(default_factory=list)

    def take_from(self, sheet: SourceSheet) -> SourceSheet:
        """The sheet without its results."""
        rows, kept, index = sheet.rows, [], 0
        while index < len(rows):
            rest = rows[index:]
            taken = self._table(sheet, rest) or self._levers(sheet, rest[:2])
            taken = taken or self._labelled(sheet, rest)
            kept += rest[:1] * (not taken)
            index += taken or 1
        return replace(sheet, rows=kept)

    def settle(self) -> None:
        """A plain GM or KG is the other one of a pair, or else is asked about."""
        for name, (solid, corrected) in _MEANINGS.items():
            if (value := self.figures.pop(f"plain_{name}", None)) is None:
                continue
            if (solid in self.figures) != (corrected in self.figures):
                key = corrected if solid in self.figures else solid
            elif solid in self.figures:
                continue
            else:
                key = (
                    solid if self.reader.options.answer(_CORRECTED[name]) == "solid" else corrected
                )
            self.figures[key] = value
            self._tell(f"{name.upper()} without a word", "solid" if key == solid else "corrected")
        if self.figures.pop("vcg_corrected", None) is not None:
            self._tell("corrected KG", "not compared: the self-test compares the solid KG and GM")

    def _tell(self, what: str, how: str) -> None:
        self.reader.understood[what, how] = None

    def _labelled(self, sheet: SourceSheet, rows: Sequence[Row]) -> int:
        """A run of labelled figures that starts with a known result."""
        first = labelled_figures(rows[0][1])
        if not any(result_named(each.label) for each in first):
            return 0
        run = list(takewhile(lambda row: labelled_figures(row[1]), rows))
        for line, cells in run:
            for each in labelled_figures(cells):
                self._figure(sheet, line, each)
        return len(run)

    def _figure(self, sheet: SourceSheet, line: int, found: Labelled) -> None:
        shown = f"{found.label} {cell_text(found.number)} {found.after}".strip()
        if found.number == "":
            self._tell(shown, "not compared: it is not one figure with its label")
            return
        key = result_named(found.label)
        if key is None or RESULTS[key].units is None:
            self._tell(shown, "not compared: the self-test has no such figure")
            if key is None and unit_in(f"{found.label} {found.after}", units.MASS):
                self.left_out_masses.append(f"{sheet.place(line)}: {shown}")
            return
        result = RESULTS[key]
        assert result.units is not None
        name = key.removeprefix("plain_")
        quantity = Quantity(name, "", result.units, "", result.axis)
        value = self._values(sheet, quantity, found.label, [(line, found.number, found.after)])[0]
        if key.startswith("draft") and "keel" in stated_conventions(plain_words(found.label))[1]:
            if "keel_thickness" not in self.reader.size.model_fields_set:
                raise sheet.error(line, "the draught is extreme; add keel_thickness to her file")
            value -= self.reader.size.keel_thickness
        if abs(self.figures.setdefault(key, value) - value) > 1e-4 * abs(value) + 0.006:
            raise sheet.error(
                line,
                f"{found.label} appears twice, with different values; import one condition at a "
                "time, with --pages or --only",
            )
        self._tell(shown, "the water's density" if key == "water_density" else name)

    def _values(
        self,
        sheet: SourceSheet,
        quantity: Quantity,
        label: str,
        cells: Sequence[tuple[int, Cell, str]],
    ) -> list[float]:
        """Each cell has its line, its number, and the unit or letter that follows."""
        assert quantity.units is not None
        lines, numbers, afters = zip(*cells, strict=True)
        written = unit_in(f"{label} {afters[0]}", quantity.units)
        if quantity.name == "water_density":
            written = written or "t/m3"
        unit = self.reader.unit(quantity, written, label)
        read = column_numbers(sheet, label, lines, numbers, _RANGES.get(unit))
        values = [float(number) * quantity.units[unit] for number in read]
        if unit == "frame":
            return [self.reader.axes.read_x(f"#{number:f}") for number in values]
        if quantity.axis is None:
            return values
        if unit.startswith("lpp"):
            return [value * self.reader.size.lpp for value in values]
        return [
            self._placed(sheet, line, quantity.axis, value, f"{label} {after}")
            for line, value, after in zip(lines, values, afters, strict=True)
        ]

    def _placed(self, sheet: SourceSheet, line: int, axis: str, value: float, text: str) -> float:
        words, stated = stated_conventions(plain_words(text))
        conventions = Conventions(self.reader.options, self.reader.size.lpp, stated)
        letters = [DIRECTIONS[axis].get(word, 0.0) for word in re.findall(r"[a-z]+", words)]
        sign = next(filter(None, letters), 0.0)
        if sign and value < 0:
            raise sheet.error(line, f"{text.strip()} has both a minus and a side; keep one")
        value *= sign or (conventions.sign(axis)[0] if value else 1.0)
        return value + (conventions.origin()[0] if axis == "x" else 0.0)

    def _levers(self, sheet: SourceSheet, rows: Sequence[Row]) -> int:
        """A row of heels, and the row of levers under it."""
        filled = [[cell for cell in cells if cell != ""] for _, cells in rows]
        if len(filled[0]) > 2 and all(cell_text(cell).endswith("°") for cell in filled[0][1:]):
            filled[0] = ["Heel (°)", *(cell_text(cell).rstrip(" °") for cell in filled[0][1:])]
        if [column_of(cell_text(cells[0])) for cells in filled] != ["heel", "gz"]:
            return 0
        labels = [" ".join(map(str, takewhile(lambda c: not is_numeric(c), f))) for f in filled]
        heels, levers = ([cell for cell in cells if is_numeric(cell)] for cells in filled)
        if len(heels) < 2:
            return 0
        if len(heels) != len(levers):
            raise sheet.error(rows[1][0], "does not have one lever for each heel; fill it in")
        self._enter_levers(
            sheet,
            labels,
            [(rows[0][0], c, "") for c in heels],
            [(rows[1][0], c, "") for c in levers],
        )
        return 2

    def _enter_levers(
        self, sheet: SourceSheet, labels: list[str], *columns: list[tuple[int, Cell, str]]
    ) -> None:
        heels, levers = (
            self._values(sheet, Quantity(name, "", _TABLE_UNITS[name], ""), label, cells)
            for name, label, cells in zip(("heel", "gz"), labels, columns, strict=True)
        )
        for (line, *_), heel, lever in zip(columns[0], heels, levers, strict=True):
            if not 0 <= heel <= 90:
                self._tell(f"GZ at {heel:g}°", "not compared: only heels from 0° to 90° are")
            elif self.gz.setdefault(heel, lever) != lever:
                raise sheet.error(line, f"GZ at {heel:g}° appears twice; import one condition")
        self._tell(" and ".join(labels), f"{len(heels)} righting levers, corrected")

    def _table(self, sheet: SourceSheet, rows: Sequence[Row]) -> int:
        """Headers, perhaps a row of units, and the figures under them."""
        labels = [cell_text(cell) for cell in rows[0][1]]
        kinds = {column_of(label) for label in labels}
        is_levers = {"heel", "gz"} <= kinds
        if any(map(is_numeric, labels)) or not (
            is_levers or ("x" in kinds and kinds & {"shear", "moment"} and "mass" not in kinds)
        ):
            return 0
        top = 1
        if rows[1:] and _is_units(rows[1]):
            top, below = 2, rows[1][1]
            labels = [f"{label} {_at(below, n)}".strip() for n, label in enumerate(labels)]
        columns = self._columns(sheet, rows[0][0], labels, is_levers)
        key = columns["heel" if is_levers else "x"][0]
        body = list(takewhile(lambda row: _is_place(_at(row[1], key)), rows[top:]))
        if body and is_levers:
            pairs = (columns["heel"], columns["gz"])
            cells = ([(n, _at(row, index), "") for n, row in body] for index, _ in pairs)
            self._enter_levers(sheet, [label for _, label in pairs], *cells)
        elif body:
            self._enter_loads(sheet, columns, body)
        return top + len(body) if body else 0

    def _columns(
        self, sheet: SourceSheet, line: int, labels: list[str], is_levers: bool
    ) -> Columns:
        wanted, columns = ("heel", "gz") if is_levers else ("x", "shear", "moment"), Columns()
        told = {plain_words(old): new for old, new in self.reader.options.columns.items()}
        for index, label in enumerate(labels):
            name = None if told.get(plain_words(label)) == "ignore" else column_of(label)
            if name in columns and name != "x":
                problem = f"both {columns[name][1]!r} and {label!r} could be the {name}; "
                raise sheet.error(line, f"{problem}leave one out with --column 'HEADER=ignore'")
            if name in wanted and name not in columns:
                columns[str(name)] = (index, label)
            elif label:
                self._tell(label, "not compared")
        if missing := [name for name in wanted[: 1 + is_levers] if name not in columns]:
            raise sheet.error(line, f"has no column for the {missing[0]}; check --column")
        return columns

    def _enter_loads(self, sheet: SourceSheet, columns: Columns, body: list[Row]) -> None:
        loads: dict[int, dict[str, float]] = {line: {} for line, _ in body}
        for name, (index, label) in columns.items():
            cells = [(n, _at(row, index)) for n, row in body if _at(row, index) not in _BLANKS]
            if name == "x" and all(_FRAME.match(cell_text(cell)) for _, cell in cells):
                label, cells = "frame", [(n, _FRAME.sub("", cell_text(c))) for n, c in cells]
            if not cells:
                continue
            quantity = Quantity(name, "", _TABLE_UNITS[name], "", "x" if name == "x" else None)
            values = self._values(sheet, quantity, label, [(n, cell, "") for n, cell in cells])
            sign, way = 1.0, ""
            if question := {"shear": _SHEAR, "moment": _MOMENT}.get(name):
                way = self.reader.options.answer(question)
                sign, way = 1.0 if way == question.choices[0] else -1.0, f", {way} positive"
            for (line, _), value in zip(cells, values, strict=True):
                loads[line][name] = sign * value
            self._tell(label, f"{name} at {len(cells)} places{way}")
        self.loads += [(sheet.place(line), values) for line, values in loads.items()]


def _at(cells: Sequence[Cell], index: int) -> Cell:
    return cells[index] if index < len(cells) else ""


def _is_place(cell: Cell) -> bool:
    return is_numeric(_FRAME.sub("", cell_text(cell)))


def _is_units(row: Row) -> bool:
    texts = [cell_text(cell) for cell in row[1] if cell != ""]
    return not any(map(is_numeric, texts)) and any(map(unit_named, texts))
