"""Writes the practice bulk carrier's test conditions, with figures that owe nothing to loadcalc.

Run it after bulker.py; it needs the `peer` extra. navaltoolbox gives the contents' centres, the
floating position and GZ. Shear and moment are sums over thin slices that manifold3d cuts.
"""

import csv
import importlib
import shutil
import tomllib
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any

import numpy as np
from manifold3d import Manifold, Mesh64
from numpy.typing import NDArray
from ship_files import SHIPS, Keys, write_toml
from ship_spaces import box

peer: Any = importlib.import_module("navaltoolbox")
FOLDER = SHIPS / "bulker"
TESTS = ("ballast", "heavy-ballast", "homogeneous", "alternate")
HEELS = [10.0, 20.0, 30.0, 40.0]
STEP = 0.1  # m; every bulkhead and every end of a weight is on a multiple of it
MIDDLES = np.arange(-4, 187, STEP) + STEP / 2
Slices = NDArray[np.float64]


@dataclass(frozen=True)
class Item:
    mass: float
    centre: tuple[float, float, float]
    slices: Slices
    free_surface_moment: float = 0.0


def solid_of(space: Keys) -> Manifold:
    if "box" in space:
        return box(*space["box"])
    facets = np.fromfile(FOLDER / space["mesh"], "(12,)<f4,<u2", offset=84)["f0"]
    vertices, corners = np.unique(facets[:, 3:].reshape(-1, 3), axis=0, return_inverse=True)
    return Manifold(Mesh64(vertices.astype(float), corners.reshape(-1, 3).astype(np.uint64)))


def sliced(solid: Manifold) -> Slices:
    """The volume of each slice."""
    upright, bounds = solid.rotate((0, -90, 0)), solid.bounding_box()
    areas = [upright.slice(x).area() if bounds[0] < x < bounds[3] else 0.0 for x in MIDDLES]
    return STEP * np.array(areas)


def spread(mass: float, aft: float, fore: float, lcg: float) -> Slices:
    middle, length = (aft + fore) / 2, fore - aft
    shape = 1 + 12 * (lcg - middle) * (MIDDLES - middle) / length**2
    return np.where(np.abs(MIDDLES - middle) < length / 2, mass * STEP / length * shape, 0.0)


def contents(space: Keys, entry: Keys) -> Item:
    solid, density = solid_of(space), entry.get("density") or space["density"]
    if "box" in space:
        tank = peer.Tank.from_box("", *space["box"], 1000 * density)
    else:
        tank = peer.Tank(str(FOLDER / space["mesh"]), 1000 * density)
    free = space.get("permeability", 1.0)
    share = (
        entry["percent"] / 100 if "percent" in entry else entry["mass"] / density / solid.volume()
    )
    tank.fill_percent = 100 * share
    mass, (low, high) = share * tank.total_volume * free * density, solid.bounding_box()[2::3]
    for _ in range(30):
        filled = solid.trim_by_plane((0, 0, -1), -(level := (low + high) / 2))
        low, high = (level, high) if filled.volume() < share * solid.volume() else (low, level)
    slack = "percent" in entry and share < 0.98
    moment = tank.free_surface_moment_t * free * density if slack else 0.0
    volumes = sliced(filled)
    return Item(mass, tank.center_of_gravity, mass * volumes / volumes.sum(), moment)


def items(ship: Keys, condition: Keys) -> list[Item]:
    light, spaces = ship["lightship"], {s["id"]: s for s in (*ship["tank"], *ship["hold"])}
    with (FOLDER / light["distribution"]).open() as file:
        blocks = [list(map(float, row)) for row in list(csv.reader(file))[1:]]
    steel = np.sum([spread(mass, aft, fore, (aft + fore) / 2) for aft, fore, mass in blocks], 0)
    entries = {**condition["tanks"], **condition.get("holds", {})}
    return [
        Item(light["mass"], (light["lcg"], light["tcg"], light["vcg"]), steel),
        *(contents(spaces[id_], entry) for id_, entry in entries.items()),
        *(
            Item(
                weight["mass"],
                (weight["lcg"], weight["tcg"], weight["vcg"]),
                spread(*(weight[key] for key in ("mass", "x_aft", "x_fwd", "lcg"))),
            )
            for weight in condition["weight"]
        ),
    ]


def girder_loads(ship: Keys, weights: Slices, draft: float) -> list[Keys]:
    hull = solid_of(ship["hull"])

    def net(aft: float, slope: float) -> Slices:
        under = hull.trim_by_plane((slope, 0, -1), -aft / np.hypot(1, slope))
        return weights - 1.025 * sliced(under)

    def left(waterline: Slices) -> Slices:
        loads = net(*waterline)
        return np.array([loads.sum(), loads @ MIDDLES])

    waterline, steps = np.array([draft, 0.0]), np.diag([0.01, 0.0001])
    for _ in range(4):
        now = left(waterline)
        slopes = np.array([(left(waterline + step) - now) / step.sum() for step in steps])
        waterline = waterline - np.linalg.solve(slopes.T, now)
    forces = 9.81 * net(*waterline)
    return [
        {
            "x": x,
            "shear": round(forces[x > MIDDLES].sum()),
            "moment": round(forces @ np.maximum(x - MIDDLES, 0)),
        }
        for x in ship["strength"]["read_out"]
    ]


def booklet(ship: Keys, condition: Keys) -> Keys:
    aboard = items(ship, condition)
    mass, moment = sum(i.mass for i in aboard), sum(i.free_surface_moment for i in aboard)
    centre = tuple(np.average([i.centre for i in aboard], 0, [i.mass for i in aboard]).tolist())
    vessel = peer.Vessel(peer.Hull(str(FOLDER / ship["hull"]["mesh"])))
    vessel.ap, vessel.fp = 0.0, ship["particulars"]["lpp"]
    equilibrium = peer.HydrostaticsCalculator(vessel, 1025.0).from_displacement(
        1000 * mass, cog=centre
    )
    levers = peer.StabilityCalculator(vessel, 1025.0).gz_curve(1000 * mass, centre, HEELS).values()
    figures = {
        "displacement": mass,
        **dict(zip(("lcg", "tcg", "vcg"), centre, strict=True)),
        "free_surface_moment": moment,
        "draft_aft": equilibrium.draft_ap,
        "draft_mid": equilibrium.draft_mp,
        "draft_fwd": equilibrium.draft_fp,
        "gm_solid": equilibrium.gmt_dry,
        "gm": equilibrium.gmt_dry - moment / mass,
    }
    losses = moment / mass * np.sin(np.radians(HEELS))
    return {
        "source": f"navaltoolbox {version('navaltoolbox')}; loads from manifold3d slices",
        **{name: round(value, 3) for name, value in figures.items()},
        "gz": np.column_stack([HEELS, levers - losses]).round(3).tolist(),
        "strength": girder_loads(ship, np.sum([i.slices for i in aboard], 0), equilibrium.draft_mp),
    }


def main() -> None:
    ship = tomllib.loads((FOLDER / "ship.toml").read_text("utf-8"))
    for name in TESTS:
        source = FOLDER / "conditions" / f"{name}.toml"
        figures = booklet(ship, tomllib.loads(source.read_text("utf-8")))
        write_toml(FOLDER, f"tests/{name}.booklet.toml", figures)
        shutil.copyfile(source, FOLDER / "tests" / source.name)


if __name__ == "__main__":
    main()
