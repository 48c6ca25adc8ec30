"""A weight list's rows as the weights of a condition."""

from loadcalc.booklet.importing.naming import SpaceIndex
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.booklet.lists.kinds import MAYBE_A_TOTAL
from loadcalc.booklet.lists.remarks import NOT_ABOARD, words_of
from loadcalc.booklet.lists.repeats import without_repeats
from loadcalc.booklet.lists.rows import SKIP, ListRow
from loadcalc.booklet.lists.totals import Adder, Tally, tally_of
from loadcalc.files.cells import plain_words
from loadcalc.files.toml import validated
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.condition import MOST_WEIGHTS, QUANTITIES, Condition, TankFill, WeightItem
from loadcalc.model.errors import InputError
from loadcalc.model.words import figure
from loadcalc.ship import Ship
from loadcalc.weighing.fixed import item_weight
from loadcalc.weighing.tanks import tank_contents

_PRODUCT_SHARE = 0.01
_DENSITY = "--density"
_TANK_ROWS = "--tank-rows"


def weigh(
    ship: Ship, condition: Condition, rows: list[ListRow], adder: Adder
) -> tuple[Condition, list[Tally]]:
    """The condition with these weights, and what each row turned out to be."""
    reader, tallies, opens = adder.reader, [], False
    for row in (rows := without_repeats(rows, reader)):
        row.opens |= opens
        if opens := (mass := _mass(row, reader)) is None:
            _without_mass(row, reader)
        elif mass == 0 and "lcg" not in row.values and "free_surface_moment" not in row.values:
            row.leave_out(reader, "not used, as it weighs nothing")
        elif mass is not None:
            tallies.append(tally_of(row, mass, ship.data.lightship, reader))
    adder.settle(tallies, ("weight", "total", SKIP))
    for tally in tallies:
        if tally.role == "weight" and not {"lcg", "vcg"} & tally.row.values.keys():
            text = f"{tally.row.label!r} has no centre. Fill it in, or say what else the row is."
            tally.row.ask(reader, text, (SKIP, "total"))
            tally.role = "skip"
        elif tally.role == "weight" and not tally.certain:
            _ask_if_aboard(tally, reader)
    weights = [tally for tally in tallies if tally.role == "weight"]
    _hold_free_surfaces(rows, [tally.row for tally in weights], reader)
    for tally in weights:
        _hold_against_products(tally, reader)
    condition, weights = _into_spaces(ship, condition, weights, reader)
    return _with_weights(ship, condition, weights, reader), tallies


def _mass(row: ListRow, reader: Reader) -> float | None:
    values = row.values
    if "mass" not in values:
        return (
            values["count"] * values["unit_mass"] if {"count", "unit_mass"} <= {*values} else None
        )
    headers = [header.label for header in row.block.headers if header.quantity == "mass"]
    is_of_all = "unit_mass" in values or any("total" in plain_words(text) for text in headers)
    if values.get("count", 1) == 1 or is_of_all or MAYBE_A_TOTAL.search(plain_words(row.label)):
        return values["mass"]
    text = "The list counts pieces. Is a row's mass that of all its pieces, or of each?"
    rows = preview([*row.block.header_rows, row.row])
    answer = reader.options.answer(Question("--mass-of", text, ("all", "each"), preview=rows))
    reader.understood["the mass of a row with a count", f"that of {answer} of its pieces"] = None
    return values["mass"] * (values["count"] if answer == "each" else 1)


def _without_mass(row: ListRow, reader: Reader) -> None:
    if not MAYBE_A_TOTAL.search(plain_words(row.label)) or "lcg" in row.values:
        row.ask(reader, f"{row.label!r} has no mass. Fill it in, or skip the row.", (SKIP,))
    row.leave_out(reader, "not used, as it has no mass")


def _ask_if_aboard(tally: Tally, reader: Reader) -> None:
    row = tally.row
    remark = NOT_ABOARD.search(plain_words(f"{row.under} {words_of(row.row)}"))
    if remark and tally.mass > 0:
        text = f"{row.label!r} is marked {remark[0]!r}. Is it a weight aboard?"
        if row.ask(reader, text, ("weight", SKIP)) == SKIP:
            tally.role = "skip"
            row.leave_out(reader, "not used, as you said")


def _hold_free_surfaces(rows: list[ListRow], weights: list[ListRow], reader: Reader) -> None:
    """A moment that stands only in a total would be lost with it."""

    def moment(row: ListRow) -> float:
        by_inertia = row.values.get("inertia", 0.0) * row.values.get("density", 0.0)
        return row.values.get("free_surface_moment", by_inertia)

    loaded, taken = sum(map(moment, weights)), set(weights)
    for row in rows:
        is_total = row not in taken and MAYBE_A_TOTAL.search(plain_words(row.label))
        if is_total and moment(row) > 1.01 * loaded + 0.5 * len(weights):
            text = (
                f"{row.label!r} has a free-surface moment of {figure(moment(row))} t·m, but the "
                f"weights have {figure(loaded)} t·m. Give it to a weight, or skip the row."
            )
            row.ask(reader, text, (SKIP,))


def _hold_against_products(tally: Tally, reader: Reader) -> None:
    values = tally.row.values
    for one, other in (("count", "unit_mass"), ("volume", "density")):
        if one not in values or other not in values:
            continue
        product = values[one] * values[other]
        if abs(product - tally.mass) > max(_PRODUCT_SHARE * abs(product), 0.051):
            text = (
                f"{tally.row.label!r} has {figure(tally.mass)} t, but its {one} and "
                f"{other.replace('_', ' ')} make {figure(product)} t. Which is correct?"
            )
            answer = tally.row.ask(reader, text, ("mass", one), "use")
            tally.row.leave_out(reader, f"the {answer} holds")
            tally.mass = tally.mass if answer == "mass" else product
            return


def _into_spaces(
    ship: Ship, condition: Condition, weights: list[Tally], reader: Reader
) -> tuple[Condition, list[Tally]]:
    """Rows that name her tanks or holds fill them, if the user says so. The others come back."""
    spaces = [(space.id, space.name) for space in (*ship.data.tank, *ship.data.hold)]
    index = SpaceIndex(spaces, reader.options.ids)
    in_full = {plain_words(f"{id_} {name}"): id_ for id_, name in spaces}
    named = {
        tally: id_
        for tally in weights
        if (id_ := index.find(tally.row.label) or in_full.get(plain_words(tally.row.label)))
    }
    if not named:
        return condition, weights
    names = listed([tally.row.label for tally in named])
    text = f"Some rows name her tanks or holds: {names}. Do they fill those, or are they weights?"
    rows = preview([tally.row.row for tally in named][:4])
    question = Question(_TANK_ROWS, text, ("weights", "tanks"), preview=rows)
    is_doubled = any(id_ in condition.tanks or id_ in condition.holds for id_ in named.values())
    is_asked = is_doubled or _TANK_ROWS in reader.options.answers
    if not is_asked or reader.options.answer(question) == "weights":
        if in_tanks := [tally.row.label for tally, id_ in named.items() if id_ in ship.tanks]:
            reader.warnings.append(
                f"named like her tanks, but loaded as weights, with only the free surface that "
                f"the list gives: {listed(in_tanks)}. {_TANK_ROWS} tanks fills the tanks instead"
            )
        return condition, weights
    filled: set[str] = set()
    for tally, id_ in named.items():
        if id_ in filled:
            raise tally.row.error(f"{id_} appears twice; keep one row")
        filled.add(id_)
        if id_ not in ship.tanks and id_ not in condition.holds and tally.mass:
            _ask_for_density(tally.row, id_, reader)
        try:
            condition = _filled(ship, condition, id_, tally)
        except InputError as error:
            raise tally.row.error(str(error)) from None
        tally.row.leave_out(reader, f"the contents of {id_}, with the centre that her data give")
    return condition, [tally for tally in weights if tally not in named]


def _ask_for_density(row: ListRow, hold: str, reader: Reader) -> None:
    """A hold's cargo cannot be placed without it."""
    if "density" in row.values or row.values.get("volume"):
        return
    flag, answers = f"{_DENSITY} {hold}=", reader.options.answers
    flag = _DENSITY if _DENSITY in answers and flag not in answers else flag
    text = f"What is the density of the cargo in {row.label!r}, in t/m³?"
    row.values["density"] = float(reader.options.answer(Question(flag, text, (), True), "3"))


def _filled(ship: Ship, condition: Condition, id_: str, tally: Tally) -> Condition:
    values, before = tally.row.values, condition.tanks.get(id_) or condition.holds.get(id_) or ()
    keys = {key: value for key, value in before if key not in (*QUANTITIES, "gauged")}
    keys["mass"] = tally.mass
    implied = tally.mass / values["volume"] if values.get("volume") else None
    if density := values.get("density", implied):
        keys = {k: v for k, v in keys.items() if k != "stowage_factor"}
        keys["density"] = round(density, 4)
    if id_ in ship.tanks:
        tank_contents(ship, ship.tanks[id_], fill := validated(TankFill, keys, None), None)
        return condition.changed(tanks={**condition.tanks, id_: fill})
    holds = {key: load for key, load in condition.holds.items() if key != id_}
    return condition.changed(
        holds=holds | ({id_: validated(HoldLoad, keys, None)} if tally.mass else {})
    )


def _with_weights(
    ship: Ship, condition: Condition, weights: list[Tally], reader: Reader
) -> Condition:
    names = {tally.row.label.casefold() for tally in weights}
    kept = [item for item in condition.weight if item.name.casefold() not in names]
    if len(kept) + len(weights) > MOST_WEIGHTS:
        raise InputError(f"makes more than the limit of {MOST_WEIGHTS} weights; join some")
    if replaced := len(condition.weight) - len(kept):
        reader.warnings.append(f"{replaced} weights of the same names are replaced")
    has_sides = any("tcg" in tally.row.values for tally in weights)
    if weights and not has_sides:
        reader.warnings.append("the list gives no tcg, so its weights are on the centreline")
    items = []
    for tally in weights:
        if has_sides and "tcg" not in tally.row.values:
            raise tally.row.error("its tcg is missing; fill it in, with 0 for the centreline")
        try:
            items.append(item := _item(tally))
            item_weight(ship, item)
        except InputError as error:
            raise tally.row.error(str(error)) from None
    if taken_off := ", ".join(item.name for item in items if item.deduction):
        reader.warnings.append(f"taken off the ship, as the mass is negative: {taken_off}")
    return condition.changed(weight=(*kept, *items))


def _item(tally: Tally) -> WeightItem:
    values = tally.row.values
    keys = {
        k: v for k, v in (*values.items(), *tally.row.texts.items()) if k in WeightItem.model_fields
    }
    if values.get("inertia") and "free_surface_moment" not in values:
        if "density" not in values:
            raise InputError(
                "its free surface is in m⁴; add its density, or give the moment in t·m"
            )
        keys["free_surface_moment"] = values["inertia"] * values["density"]
    keys |= {"name": tally.row.label, "mass": tally.mass, "deduction": tally.mass < 0}
    return validated(WeightItem, keys, None)
