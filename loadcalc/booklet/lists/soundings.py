"""A sounding list's rows as the contents of her tanks."""

from typing import Any

from loadcalc.booklet.importing.naming import SpaceIndex
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.booklet.lists.kinds import MAYBE_A_TOTAL
from loadcalc.booklet.lists.remarks import LEVELS
from loadcalc.booklet.lists.rows import SKIP, ListRow
from loadcalc.booklet.lists.totals import Adder, Tally, room, tally_of
from loadcalc.equilibrium import solve_equilibrium
from loadcalc.files.cells import plain_words
from loadcalc.files.toml import validated
from loadcalc.model.condition import QUANTITIES, Condition, TankFill
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.words import figure
from loadcalc.ship import Ship
from loadcalc.weighing.tanks import tank_contents

# What was measured goes before what was worked out from it.
_ORDER = ("sounding", "ullage", "volume", "mass", "percent")
_USE = Question("--use", "Which column is correct?", _ORDER)
_BOTH = "both"
_OF_CONTENTS = 0.02
_OF_CAPACITY = 0.01


def sound(
    ship: Ship, condition: Condition, rows: list[ListRow], index: SpaceIndex, adder: Adder
) -> tuple[Condition, list[Tally]]:
    """The condition with these tanks, and what each row turned out to be."""
    reader = adder.reader
    tanks, totals = _sorted_rows(ship, rows, index, adder)
    for row in tanks:
        _settle_level(row, reader)
    chosen = {row: _preferred(row, reader) for row in tanks}
    sounder = _Sounder(ship, condition, tanks, reader)
    condition, masses = sounder.loaded(chosen)
    answered = {row: sounder.reconciled(row, chosen[row], masses[row]) for row in tanks}
    if answered != chosen:
        condition, masses = sounder.loaded(answered)
    for row, quantity in answered.items():
        if len(given := _given(row)) > 1:
            holds = "volume and mass hold" if quantity == _BOTH else f"the {quantity} holds"
            reader.understood[" and ".join(given), holds] = None
    if unlisted := [id_ for id_ in ship.tanks if id_ not in tanks.values()]:
        reader.understood[f"no row for {listed(unlisted)}", "left as in the condition"] = None
    tallies = []
    for row in rows:
        if row in tanks:
            tallies.append(Tally(row, masses[row], "weight", certain=True))
        elif row in totals and "mass" in row.values:
            tallies.append(tally_of(row, row.values["mass"], None, reader))
            tallies[-1].role = "total" if tallies[-1].certain else "doubt"
        elif row in totals:
            _hold_volume(row, rows, tanks, adder)
    adder.settle(tallies, (SKIP, "total"))
    return condition, tallies


def _sorted_rows(
    ship: Ship, rows: list[ListRow], index: SpaceIndex, adder: Adder
) -> tuple[dict[ListRow, str], list[ListRow]]:
    """The tank of each row that has one, and the rows that are totals."""
    reader, tanks, totals = adder.reader, dict[ListRow, str](), []
    found = {row: index.find(row.label) for row in rows}
    free = {plain_words(id_): id_ for id_ in ship.tanks if id_ not in found.values()}
    for row, id_ in found.items():
        names = (row.label, id_ or "", row.block.sheet.name)
        is_total = f"--row {row.key}=" in reader.options.answers or (
            id_ is None and MAYBE_A_TOTAL.search(plain_words(row.label))
        )
        if is_total and not reader.options.only and not reader.options.skip:
            if f"--row {row.key}=" in reader.options.answers:
                row.ask(reader, "What is it?", ("total", SKIP))
            totals.append(row)
            continue
        if is_total or not reader.options.wants(*names):
            row.leave_out(reader, "not used, as you said")
            continue
        if id_ not in ship.tanks:
            answer = _which_tank(row, tuple(free), reader)
            if answer == "total":
                totals.append(row)
            elif answer == SKIP:
                row.leave_out(reader, "not used, as you said")
            if (id_ := free.get(answer)) is None:
                continue
        assert id_ is not None
        if id_ in tanks.values():
            raise row.error(f"{id_} appears twice; keep one row")
        if row.label != id_:
            reader.understood[row.label, f"tank {id_}"] = None
        tanks[row] = id_
    return tanks, totals


def _which_tank(row: ListRow, free: tuple[str, ...], reader: Reader) -> str:
    place = f"{row.place[0].upper()}{row.place[1:]}"
    if not row.label:
        return row.ask(
            reader, "It names no tank. Fill that in, or say what it is.", (SKIP, "total")
        )
    told = {plain_words(name): id_ for name, id_ in reader.options.ids.items()}
    text = f"{place}: the ship has no tank {row.label!r}. Which is it?"
    rows = preview([*row.block.header_rows, row.row])
    question = Question(f"--id {row.label}=", text, (SKIP, "total", *free), preview=rows)
    if answer := told.get(plain_words(row.label)):
        return question.understood(answer)
    return reader.options.answer(question)


def _settle_level(row: ListRow, reader: Reader) -> None:
    """A word beside the figure may say that it is an ullage among soundings, or the reverse."""
    words = {plain_words(cell).strip(".()") for cell in row.row[1] if isinstance(cell, str)}
    for headed, marked in (("sounding", "ullage"), ("ullage", "sounding")):
        if row.values.keys() & LEVELS.keys() == {headed} and not words.isdisjoint(LEVELS[marked]):
            text = f"{row.label!r} is among {headed}s, but is marked as {marked}. Which is it?"
            level = row.ask(reader, text, (marked, headed), "use")
            row.values[level] = row.values.pop(headed)
            return


def _given(row: ListRow) -> list[str]:
    return [name for name in _ORDER if name in row.values] + [row.state] * bool(row.state)


def _preferred(row: ListRow, reader: Reader) -> str:
    if not (given := _given(row)):
        raise row.error(f"has no {', '.join(_ORDER[:-1])} or {_ORDER[-1]}; fill one in")
    wanted = reader.options.answer(_USE) if _USE.flag in reader.options.answers else None
    return wanted if wanted in given else given[0]


class _Sounder:
    def __init__(
        self, ship: Ship, before: Condition, tanks: dict[ListRow, str], reader: Reader
    ) -> None:
        self._ship, self._before, self._tanks, self._reader = ship, before, tanks, reader

    def loaded(self, chosen: dict[ListRow, str]) -> tuple[Condition, dict[ListRow, float]]:
        """The condition, and each row's mass at the trim and heel that she then has."""
        fills = {}
        for row, quantity in chosen.items():
            try:
                self._level_mass(row, quantity)
            except InputError as error:
                raise row.error(str(error)) from None
            fills[self._tanks[row]] = self._fill(row, quantity)
            if quantity in ("full", "empty"):
                share = 100 if quantity == "full" else 0
                row.leave_out(self._reader, f"{quantity}, which is {share} % of its volume")
        condition = self._before.changed(tanks={**self._before.tanks, **fills})
        contents = solve_equilibrium(self._ship, condition).loading.tanks
        return condition, {row: contents[id_].mass for row, id_ in self._tanks.items()}

    def reconciled(self, row: ListRow, quantity: str, mass: float) -> str:
        """The quantity that holds. Where the row's figures contradict each other, it is asked."""
        if len(given := _given(row)) < 2:
            return quantity
        level = self._level_mass(row, quantity)
        masses = {name: self._mass_if_any(row, name) for name in given if name != quantity}
        near = max(_OF_CONTENTS * mass, _OF_CAPACITY * (self._mass_if_any(row, "full") or 0), 0.051)
        off = {
            name: other
            for name, other in masses.items()
            if other is None or min(abs(other - mass), abs(other - level)) > near
        }
        values = row.values
        if not off and {"mass", "volume", "density"} <= values.keys():
            product = values["volume"] * values["density"]
            if abs(product - values["mass"]) > max(0.01 * product, 0.1):
                off = {name: masses[name] for name in ("volume", "mass") if name in masses}
        if not off:
            return quantity
        others = " and ".join(
            f"its {name} {'does not fit the tank' if other is None else f'gives {figure(other)} t'}"
            for name, other in off.items()
        )
        text = f"The {quantity} of {row.label!r} gives {figure(mass)} t, but {others}"
        text = text.replace("its full", "the word full").replace("its empty", "the word empty")
        answers = self._reader.options.answers
        if _USE.flag in answers and f"--use {row.key}=" not in answers:
            self._reader.warnings.append(f"{row.place}: t{text[1:]}")
            return quantity
        if "density" not in values and values.get("volume") and values.get("mass"):
            implied = values["mass"] / values["volume"]
            text += f". Its volume and mass are both correct if its density is {implied:.3f} t/m³"
            given.append(_BOTH)
        return row.ask(self._reader, f"{text}. Which is correct?", tuple(given), "use")

    def _mass_if_any(self, row: ListRow, quantity: str) -> float | None:
        try:
            return self._level_mass(row, quantity)
        except (InputError, NotAssessable):
            return None

    def _level_mass(self, row: ListRow, quantity: str) -> float:
        tank = self._ship.tanks[self._tanks[row]]
        return tank_contents(self._ship, tank, self._fill(row, quantity), None).mass

    def _fill(self, row: ListRow, quantity: str) -> TankFill:
        before = self._before.tanks.get(self._tanks[row]) or ()
        keys: dict[str, Any] = {k: v for k, v in before if k not in (*QUANTITIES, "gauged")}
        if quantity in ("full", "empty"):
            keys["percent"] = 100.0 if quantity == "full" else 0.0
        elif quantity == _BOTH:
            volume, mass = row.values["volume"], row.values["mass"]
            keys |= {"volume": round(volume, 6), "density": round(mass / volume, 6)}
        else:
            keys[quantity] = round(row.values[quantity], 6)
        if "density" in row.values:
            keys["density"] = round(row.values["density"], 6)
        return validated(TankFill, keys, None)


def _hold_volume(
    total: ListRow, rows: list[ListRow], tanks: dict[ListRow, str], adder: Adder
) -> None:
    """A total without a mass is held against the volumes of the rows above it, or of all."""
    above = [row for row in rows[: rows.index(total)] if row in tanks]
    if "volume" not in total.values or not all("volume" in row.values for row in tanks):
        total.leave_out(adder.reader, "a total that cannot be compared")
        return
    stated, volumes = total.values["volume"], [row.values["volume"] for row in above]
    sums = [sum(volumes[start:]) for start in range(len(volumes))]
    sums.append(whole := sum(row.values["volume"] for row in tanks))
    if all(abs(stated - each) > room(each, adder.share) for each in sums):
        text = (
            f"{total.label!r} has {figure(stated)} m³, which is not a sum of the rows; all rows "
            f"add up to {figure(whole)} m³. Correct the list, or skip the row."
        )
        total.ask(adder.reader, text, (SKIP,))
    total.leave_out(adder.reader, "a total of volumes, which is compared and not loaded")
