"""Writes the test conditions of the heavy-lift ship and the gas carrier, as the bulker's are.

Run it after their own scripts; it needs the `peer` extra. CoolProp gives the gases' densities.
"""

import math
import tomllib
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from bulker_booklet import booklet, contents, peer, solid_of
from CoolProp.CoolProp import PropsSI
from ship_files import SHIPS, Keys, write_toml

# By ship: the tests' names, and the conditions that they are made from.
TESTS = {
    "heavy-lift": {"ballast": "ballast", "laden": "departure"},
    "lpg": {"ballast": "ballast", "laden": "propane"},
}


def read_ship(folder: Path) -> Keys:
    """With whole paths, since the bulker's functions look in her own folder."""
    ship = tomllib.loads((folder / "ship.toml").read_text("utf-8"))
    for part in (ship["hull"], *ship["tank"]):
        if "mesh" in part:
            part["mesh"] = folder / part["mesh"]
    ship["lightship"]["distribution"] = folder / ship["lightship"]["distribution"]
    return {"hold": [], **ship}


def weight(mass: float, centre: list[float], aft: float, fore: float) -> Keys:
    place = dict(zip(("lcg", "tcg", "vcg"), centre, strict=True))
    return {"mass": mass, **place, "x_aft": round(aft, 1), "x_fwd": round(fore, 1)}


def stowed_booms(ship: Keys) -> Iterator[Keys]:
    """Each bears on its pedestal."""
    for crane in ship.get("crane", ()):
        (x, y, z), slew = crane["pivot"], math.radians(crane["stowed"]["slew"])
        elevation = math.acos(crane["stowed"]["outreach"] / crane["boom_length"])
        out, up = (crane["boom_cog"] * f(elevation) for f in (math.cos, math.sin))
        centre = [x + out * math.cos(slew), y - out * math.sin(slew), z + up]
        yield weight(crane["boom_mass"], centre, x - 2, x + 2)


def saturated_density(entry: Keys, quality: int) -> float:
    kelvin = entry["temperature"] + 273.15
    return float(PropsSI("D", "T", kelvin, "Q", quality, entry["cargo"])) / 1000


def vapour(tank: Keys, entry: Keys) -> Keys:
    """What would fill the whole tank, less what would fill the liquid's place."""
    density = saturated_density(entry, quality=1)
    whole, below = (
        contents(tank, {"percent": p, "density": density}) for p in (100, entry["percent"])
    )
    centre = np.average([whole.centre, below.centre], 0, [whole.mass, -below.mass])
    return weight(whole.mass - below.mass, centre.tolist(), *solid_of(tank).bounding_box()[::3])


def by_percent(tank: Keys, entry: Keys) -> Keys:
    """As the bulker's functions take a tank's contents."""
    if "cargo" in entry:
        return {**entry, "density": saturated_density(entry, quality=0)}
    if "mass" in entry:
        return {"percent": 100 * entry["mass"] / contents(tank, {"percent": 100}).mass}
    return entry


def gm_from_levers(ship: Keys, found: Keys) -> Keys:
    """At 2 m of trim the peer's own GM is 5 cm under the slope of its own curve of levers."""
    vessel, mass = peer.Vessel(peer.Hull(str(ship["hull"]["mesh"]))), found["displacement"]
    centre, calculator = (found["lcg"], 0.0, found["vcg"]), peer.StabilityCalculator(vessel, 1025.0)
    port, starboard = calculator.gz_curve(1000 * mass, centre, [-1.0, 1.0]).values()
    solid = (starboard - port) / 2 / math.sin(math.radians(1))
    return {
        "gm_solid": round(solid, 3),
        "gm": round(solid - found["free_surface_moment"] / mass, 3),
    }


def figures(ship: Keys, condition: Keys) -> Keys:
    tanks, entries = {tank["id"]: tank for tank in ship["tank"]}, condition["tanks"].items()
    weights = (
        *({"tcg": 0.0, **item} for item in condition["weight"]),
        *stowed_booms(ship),
        *(vapour(tanks[id_], entry) for id_, entry in entries if "cargo" in entry),
    )
    liquids = {id_: by_percent(tanks[id_], entry) for id_, entry in entries}
    found = booklet(ship, {"tanks": liquids, "weight": weights})
    found |= gm_from_levers(ship, found)
    # At a pedestal the loads jump, which slices cannot follow.
    pedestals = [crane["pivot"][0] for crane in ship.get("crane", ())]
    return {**found, "strength": [row for row in found["strength"] if row["x"] not in pedestals]}


def departure_and_arrival(ship: Keys, condition: Keys) -> dict[str, Keys]:
    """Without the deck tanks, whose shapes the peer cannot read."""
    tanks = {tank["id"]: tank for tank in ship["tank"] if "shape" not in tank}
    full = {id_: entry for id_, entry in condition["tanks"].items() if id_ in tanks}
    used = {id_: {"percent": 10} for id_ in full if tanks[id_]["kind"] in ("fuel", "fresh")}
    stages = {"departure": full, "arrival": {**full, **used, "APT": {"percent": 50}}}
    name = condition["name"].partition(",")[0]
    return {
        stage: {**condition, "name": f"{name}, {stage}", "tanks": entries}
        for stage, entries in stages.items()
    }


def main() -> None:
    for ship_name, sources in TESTS.items():
        ship = read_ship(folder := SHIPS / ship_name)
        for name, source in sources.items():
            given = tomllib.loads((folder / "conditions" / f"{source}.toml").read_text("utf-8"))
            for stage, condition in departure_and_arrival(ship, given).items():
                write_toml(folder, f"tests/{name}-{stage}.toml", condition, inline_from=2)
                write_toml(folder, f"tests/{name}-{stage}.booklet.toml", figures(ship, condition))


if __name__ == "__main__":
    main()
