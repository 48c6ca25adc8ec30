"""Writes docs/tutorial: the booklet of a fictional box-shaped pontoon, as untidy as real ones.

Every figure is plane geometry of a rectangle. Nothing here comes from loadcalc, so that her
self-test means something. The booklet counts x forward from midships and y to starboard.
"""

import math
from itertools import pairwise
from pathlib import Path
from typing import Any

import openpyxl
import tomlkit

FOLDER = Path(__file__).resolve().parents[2] / "docs" / "tutorial"
LENGTH, BREADTH, DEPTH, SEA = 60.0, 12.0, 6.0, 1.025
LIGHTSHIP, LIGHT_KG = 600.0, 3.2
VENT = (3.0, 7.5)
DRAFTS = [step / 10 for step in range(6, 51)]
HEELS = [5, 10, 15, 20, 25, 30, 35, 40, 50, 60]
# Name, kind, density; and length, breadth, height, tcg and floor. All are centred amidships.
TANKS = {
    "WB1P": ("No.1 Ballast Port", "ballast", SEA, (30.0, 6.0, 1.0, -3.0, 0.0)),
    "WB1S": ("No.1 Ballast Stbd", "ballast", SEA, (30.0, 6.0, 1.0, 3.0, 0.0)),
    "FO": ("Fuel Oil", "fuel", 0.85, (6.0, 5.0, 2.0, 0.0, 1.0)),
}
# Cargo in t spread over the middle 40 m with its VCG, and the share of ballast and of fuel.
TESTS = {
    "ballast-departure": (0.0, 0.0, 1.0, 0.9),
    "ballast-arrival": (0.0, 0.0, 1.0, 0.1),
    "loaded-departure": (1900.0, 3.6, 0.0, 0.9),
    "loaded-arrival": (1900.0, 3.6, 0.0, 0.1),
}

Rows = list[list[Any]]
Point = tuple[float, float]


def height(point: Point, heel: float) -> float:
    return point[1] * math.cos(math.radians(heel)) - point[0] * math.sin(math.radians(heel))


def immersed(level: float, heel: float) -> tuple[float, float, float]:
    """The area of the section under a waterline, and its moments about both axes."""
    half, outline = BREADTH / 2, []
    corners = [(-half, 0.0), (half, 0.0), (half, DEPTH), (-half, DEPTH), (-half, 0.0)]
    for one, other in pairwise(corners):
        above, next_above = height(one, heel) - level, height(other, heel) - level
        outline += [one] if above <= 0 else []
        if above * next_above < 0:
            share = above / (above - next_above)
            outline += [
                (one[0] + share * (other[0] - one[0]), one[1] + share * (other[1] - one[1]))
            ]
    edges = [(a, b, a[0] * b[1] - b[0] * a[1]) for a, b in pairwise(outline + outline[:1])]
    y, z = (sum((a[axis] + b[axis]) * cross for a, b, cross in edges) / 6 for axis in (0, 1))
    return sum(cross for _, _, cross in edges) / 2, y, z


def waterline(draft: float, heel: float) -> float:
    low, high = -BREADTH, BREADTH
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if immersed(middle, heel)[0] < BREADTH * draft else (low, middle)
    return low


def kn(draft: float, heel: float) -> float:
    area, y, z = immersed(waterline(draft, heel), heel)
    return (y * math.cos(math.radians(heel)) + z * math.sin(math.radians(heel))) / area


def km(draft: float) -> float:
    return draft / 2 + BREADTH**2 / 12 / draft


def immersion_heel(point: Point, draft: float) -> float:
    heels = (tenths / 10 for tenths in range(900))
    return next((heel for heel in heels if height(point, heel) <= waterline(draft, heel)), 90.0)


def booklet() -> dict[str, Rows]:
    per_metre, ends = LENGTH * BREADTH * SEA, (-LENGTH / 2, LENGTH / 2)
    mct = round(per_metre * LENGTH / 1200, 2)
    return {
        "Hydrostatics": [
            ["HYDROSTATIC PARTICULARS, sea water"],
            [],
            ["Draught", "Displ.", "TPC", "MTC", "LCB", "LCF", "VCB", "KMT"],
            ["(m)", "(t)", "(t/cm)", "(t-m/cm)", "(m)", "(m)", "(m)", "(m)"],
            *(
                [d, round(d * per_metre, 1), per_metre / 100, mct, 0, 0, d / 2, round(km(d), 3)]
                for d in DRAFTS
            ),
        ],
        "Cross curves": [
            ["Displacement (t)", "KN (m)"],
            [None, *(f"{heel}°" for heel in HEELS)],
            *(
                [d * per_metre, *(round(kn(d, heel), 3) for heel in HEELS)]
                for d in reversed(DRAFTS)
            ),
        ],
        "Angles": [
            ["Draught (m)", "Flooding angle (deg)", "Deck edge angle (deg)"],
            *(
                [d, immersion_heel(VENT, d), immersion_heel((BREADTH / 2, DEPTH), d)]
                for d in DRAFTS
            ),
        ],
        "Bonjean": [
            ["Station", "Area (m²) at draught (m)"],
            [None, *range(7)],
            *([station, *(BREADTH * d for d in range(7))] for station in range(11)),
        ],
        "Lightship": [
            ["From (m)", "To (m)", "Weight (t)"],
            *([aft, fore, LIGHTSHIP / 3] for aft, fore in pairwise((-30, -10, 10, 30))),
            ["Total", None, LIGHTSHIP],
        ],
        "Limits": [
            ["Position (m)", "At sea", None, None, "In harbour"],
            [None, *["Hogging (t·m)", "Sagging (t·m)", "Shear (t)"] * 2],
            *([x, 7000, 6500, 600, 9000, 8500, 750] for x in ends),
        ],
        "Compartments": [
            ["ID", "Name", "Type", "Density (t/m³)", "Aft end (m)", "Fwd end (m)"],
            *(
                [id_, name, kind, density, -size[0] / 2, size[0] / 2]
                for id_, (name, kind, density, size) in TANKS.items()
            ),
        ],
    }


def tank_sheets() -> dict[str, Rows]:
    sheets: dict[str, Rows] = {}
    for name, _, _, (length, breadth, top, tcg, floor) in TANKS.values():
        side = f"{abs(tcg):.2f} {'P' if tcg < 0 else 'S'}" if tcg else 0
        inertia = length * breadth**3 / 12
        sheets[name] = [["Sounding", "Volume (m³)", "LCG (m)", "TCG (m)", "VCG (m)", "IMOM (m⁴)"]]
        for cm in range(0, round(100 * top) + 1, 10):
            sheets[name].append(
                [cm, length * breadth * cm / 100, 0, side, floor + cm / 200, inertia]
            )
    # The slip that the tutorial fixes.
    sheets["Fuel Oil"][6][1] *= 10
    return sheets


def write_workbook(name: str, sheets: dict[str, Rows]) -> None:
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(FOLDER / name)


def write_test(name: str, cargo: float, vcg: float, ballast: float, fuel: float) -> None:
    # Each load's mass, height and length.
    loads, moment, tanks = [(LIGHTSHIP, LIGHT_KG, LENGTH), (cargo, vcg, 40.0)], 0.0, {}
    for id_, (_, kind, density, (length, breadth, top, _, floor)) in TANKS.items():
        if share := ballast if kind == "ballast" else fuel:
            loads.append(
                (length * breadth * top * share * density, floor + top * share / 2, length)
            )
            moment += (share < 1) * density * length * breadth**3 / 12
            tanks[id_] = {"percent": 100 * share}
    mass = sum(load[0] for load in loads)
    kg, draft = sum(m * z for m, z, _ in loads) / mass, mass / (LENGTH * BREADTH * SEA)
    fluid_kg = kg + moment / mass
    hogging = 9.81 * sum(m * (length - LENGTH) / 8 for m, _, length in loads)
    stowed = {"name": "Cargo", "mass": cargo, "lcg": 0, "vcg": vcg, "x_aft": -20, "x_fwd": 20}
    condition = {"format": 1, "name": name.replace("-", " ").capitalize(), "tanks": tanks}
    figures = {
        "source": "plane geometry of a box",
        **{"displacement": round(mass, 1), "vcg": round(kg, 3), "draft_mid": round(draft, 3)},
        "gm": round(km(draft) - fluid_kg, 3),
        "gz": [
            [heel, round(kn(draft, heel) - fluid_kg * math.sin(math.radians(heel)), 3)]
            for heel in (10, 20, 30, 40)
        ],
        "strength": [{"x": 0, "moment": round(hogging)}],
    }
    files = {"toml": condition | ({"weight": [stowed]} if cargo else {}), "booklet.toml": figures}
    for suffix, keys in files.items():
        (FOLDER / "tests" / f"{name}.{suffix}").write_text(tomlkit.dumps(keys), encoding="utf-8")


def main() -> None:
    (FOLDER / "tests").mkdir(parents=True, exist_ok=True)
    write_workbook("booklet.xlsx", booklet())
    write_workbook("tanks.xlsx", tank_sheets())
    for name, load in TESTS.items():
        write_test(name, *load)


if __name__ == "__main__":
    main()
