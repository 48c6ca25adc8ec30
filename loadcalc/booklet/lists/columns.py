"""What each column of a list holds. A column of figures that could matter is asked about."""

import re
from dataclasses import replace

import numpy as np

from loadcalc.booklet.importing.headings import ColumnHeading
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.layout import SheetColumn
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.signs import DIRECTIONS, stated_conventions
from loadcalc.booklet.importing.units import (
    AREA,
    DENSITY,
    INERTIA,
    LENGTH,
    MASS,
    fitting,
    unit_named,
)
from loadcalc.booklet.importing.values import Reader
from loadcalc.booklet.lists.blocks import Block, Header, cell_at, is_figure, spellings
from loadcalc.booklet.lists.kinds import BLANKS, HARMLESS, WEIGHTS
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import Cell, cell_text
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.numbers import read_with_mark

IGNORE = "ignore"
_TOLD = -1
_DENSEST = 25.0  # t/m³
_CENTRES = ("lcg", "tcg", "vcg")
_SIDE = re.compile(r"side|ps? ?/ ?s(?:b|tbd)?|port ?/ ?stbd|f ?/ ?a|fwd ?/ ?aft")
_UNIT = re.compile(r"unit|uom|unit of measure|einheit")
_FREE_SURFACE = re.compile(r"\bf\.?s|free|surf|slack")


class ColumnSorter:
    """Sorts one block's columns into those that are read and those left out, with the reason."""

    def __init__(self, block: Block, kind: Kind, reader: Reader) -> None:
        self._block, self._kind, self._reader = block, kind, reader
        self._labels = [plain_words(header.label) for header in block.headers]
        self._letters: dict[int, int] = {}

    def columns(self) -> dict[str, SheetColumn]:
        width = max(len(cells) for _, cells in self._block.rows) if self._block.rows else 0
        unheaded = (Header(index, "", None) for index in range(len(self._labels), width))
        rivals: dict[str, list[Header]] = {}
        spare = []
        for header in (*self._block.headers, *unheaded):
            header = self._as_told(header) or self._counted(header)
            if header.quantity:
                rivals.setdefault(header.quantity, []).append(header)
            elif header.heading and header.heading.rank == _TOLD:
                self._leave_out(header, "as you said")
            elif not self._holds_letters(header, rivals):
                spare.append(header)
        could_weigh = any(unit_named(_unit_text(header.label)) in MASS for header in spare)
        _settle_masses(rivals, could_weigh)
        chosen = {name: best for name, group in rivals.items() if (best := self._best(group))}
        for header in spare:
            if (named := self._spare(header, chosen)) is None:
                continue
            if (earlier := chosen.get(named.quantity)) and earlier.heading:
                if earlier.heading.rank == _TOLD:
                    raise self._twice(earlier, named)
                self._leave_out(earlier, f"because {self._name(named)!r} is the {named.quantity}")
            chosen[named.quantity] = named
        return {name: self._column(header) for name, header in chosen.items()}

    def _column(self, header: Header) -> SheetColumn:
        assert header.heading
        quantity, letters = self._kind.by_name[header.quantity], self._letters.get(header.index)
        heading = replace(header.heading, quantity=quantity)
        if quantity.name == "density" and not heading.unit:
            sizes = self._rough(header)
            # No liquid weighs a few kg/m³, so such a figure is in t/m³.
            if (sizes[np.isfinite(sizes)] < _DENSEST).all():
                heading = replace(heading, unit="t/m3")
        return SheetColumn(header.index, self._name(header), quantity, heading, letters)

    def _name(self, header: Header) -> str:
        is_its_own = header.label and self._labels.count(plain_words(header.label)) == 1
        return header.label if is_its_own else f"column {header.index + 1}"

    def _cells(self, header: Header) -> list[Cell]:
        return [cell_at(row, header.index) for row in self._block.rows]

    def _leave_out(self, header: Header, reason: str) -> None:
        self._reader.understood[self._name(header), f"not used, {reason}"] = None

    def _as_told(self, header: Header) -> Header | None:
        given = self._reader.options.columns
        told = {plain_words(old): plain_words(new) for old, new in given.items()}
        names = [f"column {header.index + 1}", *spellings(header.label)]
        name = next((told[name] for name in names if name in told), None)
        return None if name is None else self._as(header, name)

    def _as(self, header: Header, name: str) -> Header:
        if name == IGNORE:
            return replace(header, heading=ColumnHeading(None, rank=_TOLD))
        if (quantity := self._kind.by_name.get(name)) is None:
            hint = suggest(name, (*self._kind.by_name, IGNORE))
            raise InputError(f"{self._kind.name} have no {name}; {hint}", place="--column")
        written = _unit_text(header.label)
        unit = fitting(unit_named(written), quantity.units or {}, written)
        stated = stated_conventions(plain_words(header.label))[1]
        return replace(header, heading=ColumnHeading(quantity, unit, rank=_TOLD, stated=stated))

    def _counted(self, header: Header) -> Header:
        """`Quantity` is a mass only where its header or its cells give a unit of mass."""
        is_bare = plain_words(header.label).strip(".") in ("quantity", "qty")
        if not is_bare or not header.heading or self._kind is not WEIGHTS:
            return header
        typed = any(re.search(r"\d ?(m?t|kg)$", str(cell)) for cell in self._cells(header))
        quantity = self._kind.by_name["mass" if typed else "count"]
        return replace(header, heading=ColumnHeading(quantity, rank=1))

    def _holds_letters(self, header: Header, rivals: dict[str, list[Header]]) -> bool:
        """F and A, or P and S, beside a position."""
        for name, group in rivals.items():
            axis = self._kind.by_name[name].axis
            if axis and group[-1].index == header.index - 1:
                words = {plain_words(cell_text(cell)).strip(".") for cell in self._cells(header)}
                words -= {*BLANKS, "c", "cl"}
                if words and words <= DIRECTIONS[axis].keys():
                    self._letters[header.index - 1] = header.index
                    return True
        return False

    def _best(self, group: list[Header]) -> Header | None:
        name = group[0].quantity
        filled = [h for h in group if any(cell not in BLANKS for cell in self._cells(h))]
        first, *others = group = sorted(filled or group[:1], key=_rank)
        quantity = self._kind.by_name[name]
        is_safe = quantity.units is None or (quantity.axis is not None or name == "vcg")
        if others and _rank(others[0]) == _TOLD:
            raise self._twice(first, others[0])
        if not others or _rank(first) == _TOLD or (is_safe and _rank(first) < _rank(others[0])):
            kept = [first]
        elif quantity.units is None:
            # Of `Item` and `Description`, the one with words names the rows.
            kept = [min(group, key=lambda header: sum(map(is_figure, self._cells(header))))]
        else:
            text = f"Several columns could be the {name}. Is it {{!r}}?"
            kept = [h for h in group if self._ask(h, text, (name, IGNORE)) == name]
        if len(kept) > 1 and all(self._flag(h) in self._reader.options.answers for h in kept):
            raise self._twice(*kept[:2])
        for header in group:
            if header not in kept:
                self._leave_out(header, f"because another column is the {name}")
        return kept[0] if kept else None

    def _twice(self, one: Header, other: Header) -> InputError:
        problem = (
            f"both {self._name(one)!r} and {self._name(other)!r} are given as the {one.quantity}; "
            "only one can be. If they add up, give their sum a column"
        )
        return self._block.sheet.error(self._block.header_rows[0][0], problem)

    def _flag(self, header: Header) -> str:
        return f"--column {self._name(header)}="

    def _ask(self, header: Header, text: str, choices: tuple[str, ...]) -> str:
        filled = [row for row in self._block.rows if cell_at(row, header.index) not in BLANKS]
        rows = [*self._block.header_rows, *filled[:3]]
        # The column is shown even where the line is cut short.
        shown = [
            (row[0], [*row[1][: min(header.index, 2)], cell_at(row, header.index)]) for row in rows
        ]
        text = text.format(self._name(header))
        question = Question(self._flag(header), text, choices, preview=preview(shown))
        return self._reader.options.answer(question)

    def _spare(self, header: Header, chosen: dict[str, Header]) -> Header | None:
        """The column with the meaning that the user gives it; None if it is left out."""
        cells = [cell for cell in self._cells(header) if cell not in BLANKS]
        if not cells:
            return None
        names, unit = self._kind.needs[1][0], unit_named(_unit_text(header.label))
        if not any(map(is_figure, cells)):
            if names in chosen:
                if not self._qualifies(header, cells, chosen):
                    self._leave_out(header, "as it has no figures")
                return None
            choices = [names]
        elif reason := self._harmless(header, unit, chosen):
            self._leave_out(header, reason)
            return None
        else:
            choices = [
                quantity.name
                for quantity in self._kind.quantities
                if quantity.units is not None
                and (unit is None or fitting(unit, quantity.units, _unit_text(header.label)))
                and (quantity.name not in chosen or quantity.name in self._kind.needs[0])
            ]
        answer = self._ask(header, "What does the column {!r} hold?", (IGNORE, *choices))
        if answer == IGNORE:
            self._leave_out(header, "as you said")
            return None
        return self._as(header, answer)

    def _qualifies(self, header: Header, cells: list[Cell], chosen: dict[str, Header]) -> bool:
        """Whether its words give each row's unit or side to a column of figures."""
        words = {plain_words(cell_text(cell)).strip(".") for cell in cells}
        units, label = set(map(unit_named, words)), plain_words(header.label)
        for other in sorted(chosen.values(), key=lambda h: abs(h.index + 0.5 - header.index)):
            quantity = self._kind.by_name[other.quantity]
            if other.index in self._letters:
                continue
            if quantity.axis and _SIDE.fullmatch(label):
                is_unsigned = not (self._rough(other) < 0).any()
                fits = is_unsigned and words <= {*DIRECTIONS[quantity.axis], "c", "cl"}
            else:
                is_amount = quantity.name in self._kind.needs[0]
                fits = is_amount and not units.isdisjoint(quantity.units or ())
                fits &= bool(_UNIT.fullmatch(label)) or other.index == header.index - 1
                if fits and not units <= {*(quantity.units or ())}:
                    if not _UNIT.fullmatch(label):
                        continue
                    problem = (
                        f"not all of {header.label!r} are units of {quantity.name}; correct it"
                    )
                    raise self._block.sheet.error(self._block.header_rows[0][0], problem)
            if fits:
                self._letters[other.index] = header.index
                self._reader.understood[self._name(header), f"goes with the {quantity.name}"] = None
                return True
        return False

    def _may_count(self, header: Header, numbers: Floats, chosen: dict[str, Header]) -> bool:
        """After the names, `No.` is a number of pieces unless it runs on from row to row."""
        if "name" not in chosen or "count" in chosen or header.index < chosen["name"].index:
            return False
        is_running = len(numbers) > 1 and (np.diff(numbers) == 1).all()
        is_bare = plain_words(header.label).strip(".") in ("no", "nos", "nr", "number", "#")
        return is_bare and not is_running and bool((numbers != 1).any())

    def _harmless(self, header: Header, unit: str | None, chosen: dict[str, Header]) -> str | None:
        label, values = plain_words(header.label), self._rough(header)
        given = values[np.isfinite(values)]
        could_weigh = unit in (*MASS, *DENSITY, *INERTIA) and not label.startswith("capacity")
        could_weigh |= self._may_count(header, given, chosen)
        if HARMLESS.fullmatch(label) and not could_weigh:
            return "as it is no mass, density or free surface"
        if len(given) == sum(map(is_figure, self._cells(header))) and not given.any():
            return "as it holds only zeros"
        if header.index == 0 and not unit and given.tolist() == [*range(1, len(given) + 1)]:
            return "as it numbers the rows"
        has_centres = all(name in chosen for name in _CENTRES)
        if has_centres and (unit in LENGTH or unit in AREA) and not _FREE_SURFACE.search(label):
            return "as it is no mass, density or free surface"
        if "mass" not in chosen or _FREE_SURFACE.search(label):
            return None
        for name in chosen.keys() & _CENTRES:
            moments = np.abs(self._rough(chosen["mass"]) * self._rough(chosen[name]))
            both = np.isfinite(moments) & np.isfinite(values)
            fits = np.isclose(np.abs(values[both]), moments[both], rtol=0.01, atol=0.5)
            if moments[both].any() and fits.all():
                return f"as it is the mass times the {name}"
        return None

    def _rough(self, header: Header) -> Floats:
        """Good enough to know a column by; no figure of the condition comes from here."""
        mark = "," if self._block.sheet.decimal_marks == {","} else "."
        numbers = (read_with_mark(cell_text(c).rstrip("FAPS "), mark) for c in self._cells(header))
        return np.array([np.nan if number is None else number for number in numbers])


def _rank(header: Header) -> int:
    return header.heading.rank if header.heading else 0


def _unit_text(label: str) -> str:
    words = plain_words(label)
    parts = (*re.split(r"[(\[,]", words)[1:], *re.split(r"[ _]", words)[:0:-1][:1])
    return next((part for part in parts if unit_named(part)), "")


def _settle_masses(rivals: dict[str, list[Header]], spare_could_weigh: bool) -> None:
    """Beside a count and a `Total mass`, a plain `Mass` is that of one piece.

    `Quantity` is the mass where no other column could be; its unit is then asked for.
    """
    masses = rivals.get("mass", [])
    pieces = [header for header in masses if "total" not in plain_words(header.label)]
    is_pair = len(masses) == 2 and len(pieces) == 1 and _rank(pieces[0]) != _TOLD
    if is_pair and "count" in rivals and "unit_mass" not in rivals:
        masses.remove(pieces[0])
        rivals["unit_mass"] = [_renamed(pieces[0], "unit_mass")]
    if "count" in rivals and not masses and "unit_mass" not in rivals and not spare_could_weigh:
        counts = rivals["count"]
        if plain_words(counts[0].label).strip(".") in ("quantity", "qty") and _rank(counts[0]) > 0:
            rivals["mass"] = [_renamed(header, "mass") for header in rivals.pop("count")]


def _renamed(header: Header, name: str) -> Header:
    assert header.heading
    return replace(header, heading=replace(header.heading, quantity=WEIGHTS.by_name[name]))
