"""Weight lists and soundings, brought into a condition from CSV or a workbook."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from loadcalc.booklet.importing.naming import SpaceIndex
from loadcalc.booklet.importing.options import Options
from loadcalc.booklet.importing.signs import answers_of
from loadcalc.booklet.importing.values import Reader
from loadcalc.booklet.lists.kinds import SOUNDINGS, WEIGHTS
from loadcalc.booklet.lists.rows import ListReader
from loadcalc.booklet.lists.soundings import sound
from loadcalc.booklet.lists.totals import Adder, room
from loadcalc.booklet.lists.weights import weigh
from loadcalc.files.sheets import LARGEST_TABLE, SourceSheet, read_sheets
from loadcalc.files.text import read_bytes
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.words import figure
from loadcalc.ship import Ship

ListKind = Literal["weights", "soundings"]

# Rounding in a list, and the correction of soundings for trim, stay within these shares.
_AGREEMENT = {"weights": 0.001, "soundings": 0.01}


@dataclass(frozen=True)
class ImportedList:
    """The new condition. `mass` is that of the `count` rows and `stated_mass` the total, in t."""

    kind: ListKind
    condition: Condition
    count: int
    mass: float
    stated_mass: float | None
    understood: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...]
    has_wrong_total: bool = False

    @property
    def agrees(self) -> bool:
        """True too where no total is stated."""
        off = 0.0 if self.stated_mass is None else abs(self.mass - self.stated_mass)
        return off <= room(self.mass, _AGREEMENT[self.kind]) and not self.has_wrong_total

    @property
    def summary(self) -> str:
        text = f"{self.count} {self.kind} make {figure(self.mass)} t"
        if self.stated_mass is None:
            return f"{text}; compare that with the list's own total."
        stated = f"the stated total of {figure(self.stated_mass)} t"
        if self.agrees:
            return f"{text}, which agrees with {stated}."
        return (
            f"{text}, which differs by {figure(abs(self.mass - self.stated_mass))} t from {stated}."
        )


def import_list(
    ship: Ship,
    condition: Condition,
    kind: ListKind,
    path: Path,
    options: Options | None = None,
    total: float | None = None,
    sheets: list[SourceSheet] | None = None,
) -> ImportedList:
    """Positions count as the ship's `[axes]` say, unless the headers or `options` say otherwise.

    A weight replaces those of its name; other weights and tanks stay. `total` stands in for the
    list's own totals, and `sheets` for the file's content. Raises InputError, which lists all
    open questions if there are any.
    """
    options = options or Options()
    options.answers = answers_of(ship.axes) | options.answers
    reader = Reader(options, ship.axes, ship.data.particulars)
    adder = Adder(reader, _AGREEMENT[kind], ship.data.lightship.mass)
    try:
        with options.asking(str(path)):
            if sheets is None:
                pages = options.answers.get("--pages", "")
                sheets = read_sheets(read_bytes(path, LARGEST_TABLE), str(path), pages)
            if kind == "weights":
                rows = ListReader(WEIGHTS, reader).rows(sheets, str(path))
                condition, tallies = weigh(ship, condition, rows, adder)
            else:
                names = [(tank.id, tank.name) for tank in ship.data.tank]
                names += [(id_, f"{id_} {name}") for id_, name in names]
                index = SpaceIndex(names, options.ids)
                lister = ListReader(SOUNDINGS, reader, lambda name: index.find(name) in ship.tanks)
                rows = lister.rows(sheets, str(path))
                condition, tallies = sound(ship, condition, rows, index, adder)
            if not (masses := [tally.mass for tally in tallies if tally.role == "weight"]):
                raise InputError("has no rows to import; check it, --only and --skip")
    except InputError as error:
        raise error.in_file(path) from None
    is_off = adder.is_off(tallies) and total is None
    stated = adder.stated_mass(tallies) if total is None else total
    told = tuple(reader.understood), tuple(reader.warnings)
    return ImportedList(kind, condition, len(masses), sum(masses), stated, *told, is_off)
