"""Tanks and holds as things whose contents a plan may change."""

import re
from collections.abc import Collection, Iterable, Mapping

from loadcalc.equilibrium import depends_on_attitude, solve_equilibrium
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.planning import Step
from loadcalc.ship import Ship
from loadcalc.weighing.levels import needs_attitude
from loadcalc.weighing.summary import Contents
from loadcalc.weighing.tanks import tank_contents
from loadcalc.weighing.weigh import weigh

# Tanks whose centres are mirrored to within this share of the breadth are a pair.
_MIRRORED = 0.03


def spelt(given: str, known: Collection[str], what: str, place: str) -> str:
    """An id as the ship spells it."""
    for id_ in known:
        if id_.casefold() == given.strip().casefold():
            return id_
    raise InputError(f"the ship has no {what} {given}; {suggest(given, known)}", place=place)


def listed(text: str, known: Collection[str]) -> list[str]:
    """Typed ids, parted by commas or semicolons; by spaces too, unless an id has one in it."""
    parts = re.split(r"[,;]" if any(" " in id_ for id_ in known) else r"[,;\s]", text)
    return [part.strip() for part in parts if part.strip()]


def starting_point(ship: Ship, condition: Condition) -> Condition:
    """Without sequence and observations, and with levels as volumes, which no trim alters."""
    condition = condition.unobserved().changed(sequence=None)
    if not depends_on_attitude(ship, condition):
        return condition
    tanks = solve_equilibrium(ship, condition).loading.tanks
    trusted = {
        id_: min(tanks[id_].percent, 101.0)
        for id_, entry in condition.tanks.items()
        if needs_attitude(ship, id_, entry) and is_known(tanks[id_])
    }
    return condition.with_tanks("percent", trusted)


def is_known(contents: Contents) -> bool:
    """A dead gauge leaves it open how much there is to pump."""
    return all(check.status != "not_assessed" for check in contents.findings.checks)


def contents_of(ship: Ship, condition: Condition) -> dict[str, Contents]:
    loading = weigh(ship, condition)
    return {**loading.holds, **loading.tanks}


def locked_ids(ship: Ship, locked: Iterable[str]) -> set[str]:
    """Those that the officer names, and those that the ship's file does."""
    given = (*ship.data.planning.locked, *locked)
    return {spelt(id_, ship.compartments, "tank or hold", "locked") for id_ in given}


def free_ballast(ship: Ship, condition: Condition, locked: Iterable[str]) -> list[str]:
    """The ballast tanks that a plan may pump."""
    barred, contents = locked_ids(ship, locked), contents_of(ship, condition)
    tanks = (tank.id for tank in ship.data.tank if tank.kind == "ballast")
    return [id_ for id_ in tanks if id_ not in barred and is_known(contents[id_])]


def density_in(ship: Ship, condition: Condition, id_: str) -> float | None:
    """Of what the space holds or, if it is empty, would take."""
    if id_ in ship.holds:
        return load.bulk_density if (load := condition.holds.get(id_)) else None
    tank, entry = ship.tanks[id_], condition.tanks.get(id_)
    from_the_sea = condition.water_density if tank.kind == "ballast" else None
    return (entry.density if entry else None) or tank.density or from_the_sea


def capacity_mass(ship: Ship, condition: Condition, id_: str) -> float:
    """What the space holds at 100 %; nil where its density is not known."""
    if (tank := ship.tanks.get(id_)) and tank.gas:
        brimming = condition.with_tanks("percent", {id_: 100}).tanks[id_]
        return tank_contents(ship, tank, brimming, None).mass
    if (load := condition.holds.get(id_)) and load.under:
        return load.mass_filling(ship.compartments[id_].capacity)
    return ship.compartments[id_].capacity * (density_in(ship, condition, id_) or 0.0)


def full_mass(ship: Ship, condition: Condition, id_: str) -> float:
    """What the space takes at its greatest permitted filling."""
    most = ship.tanks[id_].max_percent if id_ in ship.tanks else None
    return capacity_mass(ship, condition, id_) * (1.0 if most is None else most / 100)


def masses_in(ship: Ship, condition: Condition, equilibrium: bool = False) -> dict[str, float]:
    """Of every hold and tank, as it would be typed: a gas tank's is without the vapour.

    `equilibrium` first corrects the levels for the trim and list at which she floats.
    """
    condition = starting_point(ship, condition) if equilibrium else condition
    masses = {}
    for id_, contents in contents_of(ship, condition).items():
        masses[id_] = contents.mass
        if contents.mass and id_ in ship.tanks and ship.tanks[id_].gas:
            masses[id_] = capacity_mass(ship, condition, id_) * contents.percent / 100
    return masses


def with_masses(ship: Ship, condition: Condition, masses: Mapping[str, float]) -> Condition:
    """A copy with these masses in tanks and holds, whose other keys stay."""
    changed = condition.with_tanks("mass", {i: m for i, m in masses.items() if i in ship.tanks})
    tanks, holds = dict(changed.tanks), dict(changed.holds)
    for id_, mass in masses.items():
        if id_ in ship.holds:
            holds[id_] = (holds.get(id_) or HoldLoad(mass=0)).model_copy(update={"mass": mass})
        elif ship.tanks[id_].density is None:
            density = density_in(ship, condition, id_)
            tanks[id_] = tanks[id_].model_copy(update={"density": density})
    return changed.changed(tanks=tanks, holds=holds)


def step_to(ship: Ship, masses: Mapping[str, float], name: str) -> Step:
    """The step that ends with these masses."""
    amounts: dict[str, float | str] = {id_: round(mass, 3) for id_, mass in masses.items()}
    holds = {id_: amounts.pop(id_) for id_ in masses if id_ in ship.holds}
    return Step(name=name, holds=holds, tanks=amounts)


def centre_of(ship: Ship, id_: str) -> tuple[float, float, float]:
    compartment = ship.compartments[id_]
    return compartment.fill(compartment.capacity).centre


def in_pairs(ship: Ship, ids: Iterable[str]) -> list[tuple[str, ...]]:
    """Each tank with its twin on the other side, which is pumped with it to keep her upright."""
    centres = {id_: centre_of(ship, id_) for id_ in ids}
    near, groups = _MIRRORED * ship.data.particulars.breadth, list[tuple[str, ...]]()
    while centres:
        x, y, z = centres.pop(first := next(iter(centres)))
        twins = [
            id_
            for id_, (x2, y2, z2) in centres.items()
            if abs(y) > near and max(abs(x - x2), abs(y + y2), abs(z - z2)) < near
        ]
        groups.append((first, *twins[:1]))
        if twins:
            del centres[twins[0]]
    return groups
