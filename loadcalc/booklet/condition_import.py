"""Weight lists and soundings, brought into a condition from CSV or a workbook."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from loadcalc.booklet.importing.entries import ImportedRow, Part, read_parts
from loadcalc.booklet.importing.kinds import SOUNDINGS, WEIGHTS
from loadcalc.booklet.importing.naming import SpaceIndex
from loadcalc.booklet.importing.options import Options, Question
from loadcalc.booklet.importing.signs import answers_of
from loadcalc.booklet.importing.values import Reader
from loadcalc.equilibrium import solve_equilibrium
from loadcalc.files.toml import validated
from loadcalc.model.condition import MOST_WEIGHTS, QUANTITIES, Condition, TankFill, WeightItem
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.words import figure
from loadcalc.ship import Ship
from loadcalc.weighing.fixed import item_weight
from loadcalc.weighing.tanks import tank_contents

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

    @property
    def agrees(self) -> bool:
        """True too where no total is stated."""
        room = max(_AGREEMENT[self.kind] * abs(self.mass), 0.051)
        return self.stated_mass is None or abs(self.mass - self.stated_mass) <= room

    @property
    def summary(self) -> str:
        text = f"{self.count} {self.kind} make {figure(self.mass)} t"
        if self.stated_mass is None:
            return f"{text}; compare that with the list's own total."
        stated = f"the stated total of {figure(self.stated_mass)} t"
        if self.agrees:
            return f"{text}, which agrees with {stated}."
        return f"{text}, which is {figure(abs(self.mass - self.stated_mass))} t off {stated}."


def import_list(
    ship: Ship,
    condition: Condition,
    kind: ListKind,
    path: Path,
    options: Options | None = None,
    total: float | None = None,
) -> ImportedList:
    """Positions count as the ship's `[axes]` say, unless the headers or `options` say otherwise.

    A weight replaces those of its name; other weights and tanks stay. `total` stands in for the
    list's own row of totals. Raises InputError, also for a unit that is not stated.
    """
    options = options or Options()
    options.answers = answers_of(ship.axes) | options.answers
    reader = Reader(options, ship.axes, ship.data.particulars)
    try:
        with options.asking(str(path)):
            parts = read_parts(path, WEIGHTS if kind == "weights" else SOUNDINGS, reader)
            entries = [entry for part in parts for entry in part.entries]
            if kind == "weights":
                condition, mass = _weights(ship, condition, entries, reader)
            else:
                asides = [entry for part in parts for entry in part.asides]
                condition, mass = _soundings(ship, condition, entries, asides, reader)
    except InputError as error:
        raise error.in_file(path) from None
    stated = _stated_total(parts) if total is None else total
    told = tuple(reader.understood), tuple(reader.warnings)
    return ImportedList(kind, condition, len(entries), mass, stated, *told)


def _stated_total(parts: list[Part]) -> float | None:
    """Subtotals add up, unless the last total is the sum of the others."""
    totals = [entry["mass"] for part in parts for entry in part.totals]
    if len(totals) > 1 and abs(sum(totals[:-1]) - totals[-1]) <= 0.001 * abs(totals[-1]):
        return totals[-1]
    if len(totals) > 1 and len(parts[-1].totals) > 1 and totals[-1] > sum(totals[:-1]):
        return totals[-1]
    return sum(totals) if totals else None


def _weights(
    ship: Ship, condition: Condition, entries: list[ImportedRow], reader: Reader
) -> tuple[Condition, float]:
    names = {str(entry.values.get("name")).casefold() for entry in entries}
    kept = [item for item in condition.weight if item.name.casefold() not in names]
    if len(kept) + len(entries) > MOST_WEIGHTS:
        raise InputError(f"makes more than the limit of {MOST_WEIGHTS} weights; join some")
    if replaced := len(condition.weight) - len(kept):
        reader.warnings.append(f"{replaced} weights of the same names are replaced")
    has_sides = any("tcg" in entry for entry in entries)
    if not has_sides:
        reader.warnings.append("the list gives no tcg, so its weights are on the centreline")
    items = []
    for entry in entries:
        if has_sides and "tcg" not in entry:
            raise entry.error("its tcg is missing; fill it in, with 0 for the centreline")
        keys = {**entry.values, "deduction": entry["mass"] < 0}
        try:
            items.append(item := validated(WeightItem, keys, None))
            item_weight(ship, item)
        except InputError as error:
            raise entry.error(str(error)) from None
    if taken_off := ", ".join(item.name for item in items if item.deduction):
        reader.warnings.append(f"taken off the ship, as the mass is negative: {taken_off}")
    return condition.changed(weight=(*kept, *items)), sum(item.mass for item in items)


def _soundings(
    ship: Ship,
    condition: Condition,
    entries: list[ImportedRow],
    asides: list[ImportedRow],
    reader: Reader,
) -> tuple[Condition, float]:
    register = SpaceIndex([(t.id, t.name) for t in ship.data.tank], reader.options.ids)
    fills: dict[str, TankFill] = {}
    unsounded = [entry for entry in asides if register.find(str(entry.values["tank"]))]
    for entry in (*entries, *unsounded):
        name = str(entry.values.get("tank", ""))
        if (id_ := register.find(name)) is None or id_ not in ship.tanks:
            hint = suggest(name, ship.tanks)
            raise entry.error(f"the ship has no tank {name!r}; {hint}, or give --id '{name}=ID'")
        if id_ in fills:
            raise entry.error(f"{id_} stands twice; keep one row")
        if name != id_:
            reader.understood[name, f"tank {id_}"] = None
        try:
            fills[id_] = _fill(entry, condition.tanks.get(id_), reader)
            tank_contents(ship, ship.tanks[id_], fills[id_], None)
        except InputError as error:
            raise entry.error(str(error)) from None
    condition = condition.changed(tanks={**condition.tanks, **fills})
    contents = solve_equilibrium(ship, condition).loading.tanks
    return condition, sum(contents[id_].mass for id_ in fills)


def _fill(entry: ImportedRow, before: TankFill | None, reader: Reader) -> TankFill:
    """What was measured goes before what was worked out from it."""
    order = ("sounding", "ullage", "volume", "mass", "percent")
    if not (given := [name for name in order if name in entry]):
        raise InputError(f"has no {', '.join(order[:-1])} or {order[-1]}; fill one in")
    use = Question("--use", "Which column holds?", order)
    quantity = reader.options.answer(use) if use.flag in reader.options.answers else given[0]
    quantity = quantity if quantity in given else given[0]
    if len(given) > 1:
        reader.understood[" and ".join(given), f"the {quantity} holds"] = None
    keys: dict[str, Any] = {k: v for k, v in before or () if k not in (*QUANTITIES, "gauged")}
    keys |= {name: round(entry[name], 6) for name in (quantity, "density") if name in entry}
    return validated(TankFill, keys, None)
