"""A ship and a condition as plain keys, which a test can change one at a time.

Everything here works from the records' own fields, so a new key needs no line of its own.
"""

import functools
import pkgutil
import types
import typing
from dataclasses import dataclass, replace
from unittest import mock

import numpy as np
from pydantic import BaseModel, ValidationError

from loadcalc import InputError, evaluate
from loadcalc import ship as building
from loadcalc.model.axes import Axes
from loadcalc.model.condition import Condition
from loadcalc.model.ship import ShipData
from loadcalc.model.table import Table

ROOTS = {"ship": ShipData, "condition": Condition}
ABSENT = object()


def kinds_in(annotation):
    """The annotation and all that it is made of."""
    yield annotation
    if typing.get_origin(annotation) is typing.Annotated:
        names = [each.name for each in annotation.__metadata__ if getattr(each, "name", "")]
        yield from kinds_in(pkgutil.resolve_name(names[0]) if names else annotation.__origin__)
    elif typing.get_origin(annotation) is not typing.Literal:
        for part in typing.get_args(annotation):
            yield from kinds_in(part)


def record_in(annotation):
    kinds = (kind for kind in kinds_in(annotation) if not isinstance(kind, types.GenericAlias))
    return next((k for k in kinds if isinstance(k, type) and issubclass(k, BaseModel)), None)


@functools.cache
def all_fields():
    """Each key and section that a file may have, by its dotted path."""

    def walk(record, path):
        for name, field in record.model_fields.items():
            yield f"{path}.{name}", field
            if inner := record_in(field.annotation):
                yield from walk(inner, f"{path}.{name}")

    return {key: field for root, record in ROOTS.items() for key, field in walk(record, root)}


def under(key, paths):
    """Whether `key` is one of `paths`, or a part of one."""
    return any(key == path or key.startswith(f"{path}.") for path in paths)


def plain(value):
    """A record as the keys that its file gave. Tables and meshes stay as they were read."""
    if isinstance(value, BaseModel):
        given = [name for name in type(value).model_fields if name in value.model_fields_set]
        return {n: plain(getattr(value, n)) for n in given if getattr(value, n) is not None}
    if isinstance(value, dict):
        return {name: plain(entry) for name, entry in value.items()}
    return [plain(entry) for entry in value] if isinstance(value, tuple) else value


class _Memory:
    """Stands in for the ship's folder."""

    axes = Axes()

    def __init__(self):
        self.files = []

    def named(self, value):
        if isinstance(value, Table | np.ndarray):
            self.files.append(value)
            return str(len(self.files) - 1)
        if isinstance(value, dict):
            return {key: self.named(entry) for key, entry in value.items()}
        return [self.named(entry) for entry in value] if isinstance(value, list) else value

    def table(self, name, columns):
        table = self.files[int(name)]
        groups = [*((column,) for column in columns.required), *columns.one_of]
        if not all(any(column in table for column in group) for group in groups):
            raise InputError("a column is missing")
        return table

    def record(self, name, kind):
        raise InputError("no such file")

    def triangles(self, name):
        return self.files[int(name)]


def _record(root, keys):
    memory = _Memory()
    return ROOTS[root].model_validate(memory.named(keys), context=memory)


def _with(keys, place, value):
    if not place:
        return value
    step, copy = place[0], keys.copy()
    if len(place) == 1 and value is ABSENT:
        del copy[step]
    else:
        inner = keys.get(step, {}) if isinstance(keys, dict) else keys[step]
        copy[step] = _with(inner, place[1:], value)
    return copy


def _same(one, other, names):
    pairs = ((getattr(one, name, None), getattr(other, name, None)) for name in names)
    return all(a is b or (not isinstance(a, np.ndarray) and _equal(a, b)) for a, b in pairs)


def _equal(one, other):
    return not isinstance(other, np.ndarray) and one == other


def _rebuilt(ship, data):
    """Meshes that did not change are kept, since cutting them takes most of the time."""
    old, hull_of, compartment_of = ship.data, building._hull, building._compartment
    spaces = {**ship.tanks, **ship.holds}
    kept = (
        old.hull.mesh is not None
        and _same(old.hull, data.hull, ("mesh", "deck_edge"))
        and _same(old.particulars, data.particulars, ("lpp", "depth"))
        and old.opening == data.opening
    )

    def compartment(space, hull):
        shape = ("box", "mesh", "shape", "cut_to_hull", "permeability")
        solid = space.table is None and space.id in spaces and old.hull.mesh is data.hull.mesh
        if solid and _same(spaces[space.id], space, shape):
            return ship.compartments[space.id]
        return compartment_of(space, hull)

    hull = (lambda _: ship.hull) if kept else hull_of
    with mock.patch.multiple(building, _hull=hull, _compartment=compartment):
        return building.build_ship(data, ship.axes, ship.folder, ship.files)


@dataclass(frozen=True, eq=False)
class Specimen:
    name: str
    ship: object
    condition: Condition

    @functools.cached_property
    def keys(self):
        return {"ship": plain(self.ship.data), "condition": plain(self.condition)}

    @functools.cached_property
    def result(self):
        return evaluate(self.ship, self.condition)

    def named(self, *kinds):
        """The keys that its result names in the list of what was left out."""
        omissions = (omission for part in self.result.coverage for omission in part.omissions)
        return {key for omission in omissions if omission.kind in kinds for key in omission.keys}

    @functools.cached_property
    def places(self):
        """For each dotted key, every place where it stands or could stand, with its value."""
        found = {}

        def walk(value, key, place):
            if isinstance(value, BaseModel):
                for name in type(value).model_fields:
                    inner = getattr(value, name)
                    given = name in value.model_fields_set and inner is not None
                    entry = (*place, name), plain(inner), given
                    found.setdefault(f"{key}.{name}", []).append(entry)
                    walk(inner, f"{key}.{name}", (*place, name))
            elif isinstance(value, dict | tuple):
                for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
                    walk(inner, key, (*place, step))

        walk(self.ship.data, "ship", ("ship",))
        walk(self.condition, "condition", ("condition",))
        return found

    def changed(self, changes):
        """With other values at these places. Raises where the program refuses them."""
        keys = self.keys
        for place, value in changes.items():
            keys = _with(keys, place, value)
        ship, condition = self.ship, self.condition
        if keys["ship"] is not self.keys["ship"]:
            ship = _rebuilt(ship, _record("ship", keys["ship"]))
        if keys["condition"] is not self.keys["condition"]:
            condition = _record("condition", keys["condition"])
        return replace(self, ship=ship, condition=condition)

    def accepted(self, changes):
        """As `changed` and evaluated, or None where the program refuses the change."""
        try:
            other = self.changed(changes)
            return other if other.result else None
        except (ValidationError, InputError):
            return None


def other_values(value, field, names=()):
    """Values to try in place of this one, or for a key that is not given. `names` are ids."""
    kinds = list(kinds_in(field.annotation))
    words = [w for k in kinds if typing.get_origin(k) is typing.Literal for w in typing.get_args(k)]
    if isinstance(value, list) and value:
        yield from ([other, *value[1:]] for other in other_values(value[0], field))
        yield from ([*value[:-1], other] for other in other_values(value[-1], field))
        yield from (value[1:], value[:1], value[::-1])
    elif isinstance(value, dict) and value:
        for name, entry in value.items():
            yield from ({**value, name: other} for other in other_values(entry, field))
    elif isinstance(value, Table):
        for factor in (1.004, 0.8):
            for column in reversed(value.numbers):
                yield replace(value, numbers={**value.numbers, column: value[column] * factor})
    elif isinstance(value, np.ndarray):
        yield value * [1, 0.99, 1]
    elif words:
        listed = isinstance(value, list)
        yield from ([word] if listed else word for word in words if word != value)
    elif bool in kinds:
        yield not value
    else:
        yield from _other_plain_values(value, names)


def _other_plain_values(value, names):
    if isinstance(value, int | float):
        yield from (value * 1.004, value + 1, value - 1, value * 0.5, value * 2, value + 20)
        yield value * 30
    elif isinstance(value, str):
        yield from (f"{value} too", *(name for name in names if name != value))
    elif value == []:
        yield from (["WBP"], [[10.0, 90.0]], ["Text"], [1.0])
    else:
        yield from (
            1.0,
            0.2,
            12.0,
            60.0,
            235.0,
            355.0,
            3000.0,
            0.001,
            [10.0, 1.0],
            [10.0, 1.0, 5.0],
            "Text",
        )


@functools.lru_cache(maxsize=64)
def given_keys(specimen):
    return [key for key, places in specimen.places.items() if any(given for *_, given in places)]
