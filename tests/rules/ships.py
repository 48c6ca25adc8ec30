"""The practice bulker with some of her keys changed. L = 181.06 m and CB = 0.8642."""

import functools
from dataclasses import replace

import loadcalc
from loadcalc.files.library import practice_ships
from loadcalc.files.tables import read_table
from loadcalc.rules.assessment import assess_rules
from loadcalc.steel.renewal import GAUGINGS

L, CB = 181.06, 0.8642
C = 10.75 - 1.1894**1.5


@functools.cache
def practice(name="bulker"):
    return loadcalc.load_ship(practice_ships()[name])


def changed(keys, changes):
    """None removes a key. A table given for a list changes each of its entries."""
    if isinstance(keys, list) and isinstance(changes, dict):
        return [changed(entry, changes) for entry in keys]
    if not (isinstance(keys, dict) and isinstance(changes, dict)):
        return changes
    both = keys | {key: changed(keys.get(key), value) for key, value in changes.items()}
    return {key: value for key, value in both.items() if value is not None}


def ship_with(name="bulker", cargo=None, cover=None, girder=None, sections=(), **rules):
    ship = practice(name)
    data = ship.data
    strength = data.strength.model_copy(
        update={"girder": data.strength.girder.model_copy(update=girder)}
    )
    update = {
        "rules": changed(data.rules, rules),
        "cargo": data.cargo.model_copy(update=cargo),
        "hatch_cover": tuple(each.model_copy(update=cover) for each in data.hatch_cover),
        "strength": strength,
    }
    return replace(ship, data=data.model_copy(update=update), cross_sections=sections)


@functools.cache
def unchanged():
    return assess_rules(ship_with())


def assessed(readings="", condition=None, **changes):
    if not (readings or condition or changes):
        return unchanged()
    ship, table = ship_with(**changes), None
    if readings:
        text = f"member,thickness_mm\n{readings}\n".encode()
        table = read_table(text, "gaugings.csv", GAUGINGS, ship.axes)
    return assess_rules(ship, condition, table)


def check(result, id_, gauged=False):
    checks = result.gauged if gauged else result.checks
    return next((each for each in checks if each.id == f"rules.{id_}"), None)


def figures(result, id_, gauged=False):
    found = check(result, id_, gauged)
    return found.value, found.limit
