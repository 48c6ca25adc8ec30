"""Writes config/ships/heavy-lift: a fictional 150 m vessel with two 900 t cranes."""

from collections.abc import Iterator
from pathlib import Path

from heavy_lift_conditions import conditions
from hull_form import HullForm
from manifold3d import Manifold
from ship_files import (
    SHIPS,
    Frames,
    Keys,
    hull_keys,
    lightship_keys,
    strength_keys,
    write_condition,
    write_csv,
    write_stl,
    write_toml,
)
from ship_spaces import box, hull_solid, sounding_pipe, triangles_of

FORM = HullForm(lpp=150.0, breadth=27.4, depth=14.0, draft=8.6, block=0.74, bilge_radius=2.2)
FRAME = Frames(((-5, 0.75),), last=205)
DECK, TANK_TOP, INNER_SIDE, OUTSIDE = FORM.depth, 1.8, 10.2, 15.0
HOLD = (30.0, 120.0)
# Both stand on the port side, which leaves the deck clear.
CRANES = {"CR1": (48.0, 0.0), "CR2": (108.0, 180.0)}  # x, and the slew when stowed
CRANE_Y, PIVOT_Z = 11.2, 27.0
_DENSITIES = {"ballast": 1.025, "fuel": 0.98, "fresh": 1.0}


def _port_tanks() -> Iterator[tuple[str, str, str, str, Manifold]]:
    """Id, name, kind, group and shape. They are numbered from forward."""
    for number, (aft, fore) in enumerate(((99, 126), (75, 99), (51, 75), (27, 51)), 1):
        shape = box(aft, fore, 0, OUTSIDE, -1, TANK_TOP)
        yield f"DB{number}", f"No. {number} double bottom", "ballast", "DB", shape
    for number, (aft, fore) in enumerate(((105, 126), (27, 45)), 1):
        shape = box(aft, fore, INNER_SIDE, OUTSIDE, TANK_TOP, DECK - 1)
        yield f"WB{number}", f"No. {number} wing", "ballast", "WB", shape
    for number, (aft, fore) in enumerate(((75, 105), (45, 75)), 1):
        shape = box(aft, fore, INNER_SIDE, OUTSIDE, TANK_TOP, DECK - 1)
        yield f"HEEL{number}", f"No. {number} heeling", "ballast", "Heeling", shape
    yield "HFO", "Heavy fuel", "fuel", "HFO", box(120, 129, 0, 6, TANK_TOP, 11)
    yield "MGO", "Gas oil", "fuel", "MGO", box(21, 27, 7, OUTSIDE, 9, DECK)
    yield "FW", "Fresh water", "fresh", "FW", box(9, 15, 7, OUTSIDE, 10.5, DECK)


def tanks(folder: Path) -> list[Keys]:
    hull = hull_solid(FORM)
    shapes = [
        ("FPT", "Fore peak", "ballast", "Peaks", box(138, 160, -OUTSIDE, OUTSIDE, -1, 10) ^ hull),
        ("APT", "Aft peak", "ballast", "Peaks", box(-9, 9, -OUTSIDE, OUTSIDE, 5, 10.5) ^ hull),
    ]
    for id_, name, kind, group, shape in _port_tanks():
        port = shape ^ hull
        for side, solid in (("P", port), ("S", port.mirror((0, 1, 0)))):
            shapes.append((id_ + side, f"{name} {side}", kind, group, solid))
    return [
        {
            "id": id_,
            "name": name,
            "kind": kind,
            "group": group,
            "density": 0.86 if group == "MGO" else _DENSITIES[kind],
            "permeability": 0.98,
            "mesh": write_stl(folder, f"tanks/{id_}.stl", triangles_of(solid)),
            "pipe": sounding_pipe(triangles_of(solid)),
        }
        for id_, name, kind, group, solid in shapes
    ]


def cranes(folder: Path) -> list[Keys]:
    rows = ((6, 900), (20, 900), (25, 700), (30, 540), (35, 420))
    chart = write_csv(folder, "load_chart.csv", "outreach_m,swl_t", rows)
    return [
        {
            "id": id_,
            "name": "Aft crane" if x < FORM.lpp / 2 else "Forward crane",
            "pivot": [x, CRANE_Y, PIVOT_Z],
            "boom_length": 37.0,
            "boom_mass": 120.0,
            "boom_cog": 17.0,
            "stowed": {"outreach": 29.0, "slew": slew},
            "load_chart": chart,
            "max_heel": 5.0,
            "max_trim": 2.0,
        }
        for id_, (x, slew) in CRANES.items()
    ]


def lightship(folder: Path) -> Keys:
    items = [
        (9.0, 27.0, 900.0, 7.0),  # machinery
        (9.0, 24.0, 450.0, 22.0),  # deckhouse and funnel
        (135.0, 151.0, 200.0, 14.0),  # forecastle, anchors and cables
        (*HOLD, 900.0, 14.5),  # hatch covers
        *((x - 3, x + 3, 480.0, 22.0) for x, _ in CRANES.values()),
    ]
    # Heavier plating to starboard takes up most of the cranes' moment.
    return {**lightship_keys(folder, FORM, (6200.0, 7.4), items), "tcg": 0.25}


def silhouette() -> list[tuple[float, float]]:
    blocks = [(9.0, 24.0, 33.0), *((x - 3, x + 3, 42.0) for x, _ in CRANES.values())]
    outline = [
        corner
        for aft, fore, top in blocks
        for corner in ((aft, DECK), (aft, top), (fore, top), (fore, DECK))
    ]
    return [*outline, (135.0, DECK), (135.0, DECK + 3), (FORM.ends[1], DECK + 3)]


def openings() -> list[Keys]:
    places = (("Engine room vent", 12.0, 7.0, 20.0), ("Hold vent", 78.0, 10.5, 16.5))
    return [
        {"name": f"{name} {side}", "x": x, "y": sign * y, "z": z}
        for name, x, y, z in places
        for side, sign in (("P", 1), ("S", -1))
    ]


def lifting() -> Keys:
    half, (aft, fore) = FORM.breadth / 2, HOLD
    obstacles = {
        "Deckhouse": [9.0, 24.0, -half, half, DECK, 33.0],
        "Main mast": [17.0, 19.0, -1.0, 1.0, 33.0, 44.0],
        "Forecastle": [135.0, 151.0, -half, half, DECK, DECK + 3],
        **{
            f"Tower of {id_}": [x - 3, x + 3, CRANE_Y - 2, half, DECK, 42.0]
            for id_, (x, _) in CRANES.items()
        },
    }
    areas = (("Deck", 24.0, DECK + 0.5), ("Tween deck", 18.0, 8.0), ("Hold", 18.0, TANK_TOP))
    return {
        "heeling_tanks": ["HEEL1P", "HEEL1S", "HEEL2P", "HEEL2S"],
        "pump_rate": 1200.0,
        "obstacle": [{"name": name, "box": corners} for name, corners in obstacles.items()],
        "landing_area": [
            {"name": name, "x_aft": aft, "x_fwd": fore, "breadth": breadth, "floor": floor}
            for name, breadth, floor in areas
        ],
    }


def ship(folder: Path) -> Keys:
    read_out = [27.0, 48.0, 63.0, 75.0, 90.0, 108.0, 126.0]
    return {
        "name": "Practice heavy-lift vessel",
        "fictional": True,
        "particulars": {
            "lpp": FORM.lpp,
            "breadth": FORM.breadth,
            "depth": FORM.depth,
            "summer_draft": FORM.draft,
            "keel_thickness": 0.016,
            "bilge_keel_area": 36.0,
            "frames": FRAME.write(folder),
        },
        "hull": hull_keys(folder, FORM),
        "windage": {"profile": FORM.profile(silhouette())},
        "lightship": lightship(folder),
        "limits": {
            "min_draft_fwd": 3.5,
            "max_trim_stern": 3.0,
            "max_trim_head": 0.5,
            "mast_top": [18.0, 44.0],
            "propeller": {"x": 3.0, "z": 2.8, "diameter": 5.2},
        },
        "strength": strength_keys(folder, FORM, read_out, 1.5, side_thickness=22.0),
        "lifting": lifting(),
        "opening": openings(),
        "draft_mark": [
            {"name": name, "x": x}
            for name, x in (("Aft", 9.0), ("Midships", 75.0), ("Forward", 144.0))
        ],
        "crane": cranes(folder),
        "roller": [
            {
                "id": "STERN",
                "name": "Stern roller",
                "position": [-3.0, -4.0, DECK],
                "brake_holding_load": 250.0,
                "max_heel": 5.0,
                "max_trim": 2.0,
            }
        ],
        "tank": tanks(folder),
    }


def main(folder: Path = SHIPS / "heavy-lift") -> None:
    write_toml(folder, "ship.toml", ship(folder))
    for stem, keys in conditions().items():
        write_condition(folder, stem, keys)


if __name__ == "__main__":
    main()
