"""The test barge with spaces to flood. She is wall-sided, so her figures have closed forms."""

import math

from loadcalc import evaluate
from tests.builders import BREADTH, barge, cargo_to, condition

# With this open to the sea at a permeability of 1, a draught of 4 m becomes 5 m.
MIDSHIP = {"id": "M", "kind": "void", "box": [32, 48, -8, 8, 0, 10], "damage_permeability": 1.0}
BM = BREADTH**2 / (12 * 5.0)
KM = 2.5 + BM


def subdivided(folder, criteria="marpol", **keys):
    given = {"tank": None, "hold": None, "compartment": [MIDSHIP], "damage": {"criteria": criteria}}
    return barge(folder, **given | keys)


def holed(ship, flooded=("M",), draft=4.0, kg=5.0, tcg=0.0, **keys):
    """`tcg` is the whole ship's."""
    cargo = cargo_to(draft, kg)
    cargo["tcg"] = tcg * (cargo["mass"] + ship.data.lightship.mass) / cargo["mass"]
    casualty = {"casualty": {"flooded": list(flooded)}} if flooded else {}
    return evaluate(ship, condition(ship, **{"weight": [cargo], **casualty, **keys}))


def lever(gm, heel):
    angle = math.radians(heel)
    return math.sin(angle) * (gm + BM / 2 * math.tan(angle) ** 2)


def area(gm, start, end):
    def to(heel):
        cos = math.cos(math.radians(heel))
        return gm * (1 - cos) + BM / 2 * (1 / cos + cos - 2)

    return to(end) - to(start)


def vents(angle, draft=5.0, **keys):
    """A pair that immerses at this heel."""
    z = draft + 6 * math.tan(math.radians(angle))
    return [{"name": f"Vent {y}", "x": 10, "y": y, "z": z, **keys} for y in (6, -6)]
