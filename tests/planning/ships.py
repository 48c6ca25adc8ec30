"""The test barge with more ballast tanks and holds, all boxes."""

from functools import cache

from loadcalc import load_condition, load_ship
from loadcalc.files.library import find_condition, find_ship
from tests.builders import barge

SEA = 1.025
BOXES = {
    "AP": [0, 10, -4, 4, 0, 5],
    "DBP": [30, 50, 0, 8, 0, 2],
    "DBS": [30, 50, -8, 0, 0, 2],
    "DBC": [50, 60, -8, 8, 0, 2],
    "FP": [70, 80, -4, 4, 0, 5],
}
TANKS = [
    *({"id": id_, "kind": "ballast", "density": SEA, "box": box} for id_, box in BOXES.items()),
    {"id": "FO1", "kind": "fuel", "density": 0.9, "box": [20, 30, -8, 8, 0, 2]},
    {"id": "FO2", "kind": "fuel", "density": 0.9, "box": [10, 20, -2, 2, 0, 2]},
]
HOLDS = [
    {"id": id_, "box": [aft, aft + 20, -8, 8, 2, 10]}
    for id_, aft in (("H1", 50), ("H2", 30), ("H3", 10))
]
SHAPE = {"tank": TANKS, "hold": HOLDS}


def ballast_barge(folder, files=None, **changes):
    return barge(folder, files, **(SHAPE | changes))


def percents(**levels):
    return {id_: {"percent": percent} for id_, percent in levels.items()}


@cache
def practice(name):
    return load_ship(find_ship(name))


def stored(ship, name):
    return load_condition(find_condition(name, ship), ship)
