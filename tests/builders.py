"""A box-shaped ship, whose figures have closed forms."""

import tomlkit

from loadcalc import load_ship
from loadcalc.files.condition import parse_condition
from loadcalc.geometry.mesh import box_triangles

LENGTH, BREADTH, DEPTH, LIGHTSHIP = 80.0, 16.0, 10.0, 1640.0
TONNES_PER_METRE = LENGTH * BREADTH * 1.025


def stl_text(triangles):
    facets = (
        "facet normal 0 0 0\nouter loop\n"
        + "".join(f"vertex {x!r} {y!r} {z!r}\n" for x, y, z in triangle)
        + "endloop\nendfacet\n"
        for triangle in triangles.tolist()
    )
    return f"solid hull\n{''.join(facets)}endsolid hull\n"


def csv_text(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


def merged(base, changes):
    """Sections merge key by key, and None removes a key."""
    both = {**base, **changes}
    for key, value in changes.items():
        if isinstance(value, dict) and isinstance(base.get(key), dict):
            both[key] = merged(base[key], value)
    return {key: value for key, value in both.items() if value is not None}


def write_barge(folder, files=None, **changes):
    """`changes` are merged into ship.toml; `files` adds or replaces files by name."""
    half = BREADTH / 2
    data = {
        "format": 1,
        "name": "Test barge",
        "particulars": {
            "lpp": LENGTH,
            "breadth": BREADTH,
            "depth": DEPTH,
            "summer_draft": 6.0,
            "bilge": "sharp",
        },
        "hull": {
            "mesh": "hull.stl",
            "deck_edge": [[x, y, DEPTH] for x in (0.0, LENGTH) for y in (half, -half)],
        },
        "windage": {"profile": [[0.0, 0.0], [LENGTH, 0.0], [LENGTH, DEPTH], [0.0, DEPTH]]},
        "lightship": {"mass": LIGHTSHIP, "lcg": 40.0, "vcg": 5.0, "distribution": "lightship.csv"},
        "strength": {"limits": "limits.csv", "read_out": [20.0, 40.0, 60.0]},
        "opening": [
            {"name": "Vent P", "x": 40.0, "y": 6.0, "z": 11.0},
            {"name": "Vent S", "x": 40.0, "y": -6.0, "z": 11.0},
        ],
        "tank": [
            {"id": "WBP", "kind": "ballast", "density": 1.025, "box": [30, 50, 0, 8, 0, 2]},
            {"id": "WBS", "kind": "ballast", "density": 1.025, "box": [30, 50, -8, 0, 0, 2]},
            {"id": "FO", "kind": "fuel", "density": 0.9, "box": [4, 14, -5, 5, 0, 4]},
        ],
        "hold": [{"id": "H1", "box": [20, 60, -8, 8, 2, 10]}],
    }
    limits = [
        (state, x, -moment, moment, -shear, shear)
        for state, moment, shear in (("sea", 200_000, 12_000), ("harbour", 300_000, 16_000))
        for x in (0, LENGTH)
    ]
    contents = {
        "ship.toml": tomlkit.dumps(merged(data, changes)),
        "hull.stl": stl_text(box_triangles((0, LENGTH, -half, half, 0, DEPTH))),
        "lightship.csv": csv_text("x_aft_m,x_fwd_m,mass_t", [(0, LENGTH, LIGHTSHIP)]),
        "limits.csv": csv_text("state,x_m,bm_min_knm,bm_max_knm,sf_min_kn,sf_max_kn", limits),
        **(files or {}),
    }
    for name, content in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def barge(folder, files=None, **changes):
    return load_ship(write_barge(folder, files, **changes))


def cargo_to(draft, kg=5.0, **keys):
    """An evenly spread weight that brings the light barge to this draught and KG."""
    total = draft * TONNES_PER_METRE
    mass = total - LIGHTSHIP
    vcg = (total * kg - LIGHTSHIP * 5.0) / mass
    weight = {"name": "Cargo", "mass": mass, "lcg": 40.0, "tcg": 0.0, "vcg": vcg}
    return merged({**weight, "x_aft": 0.0, "x_fwd": LENGTH}, keys)


def condition_toml(**keys):
    return tomlkit.dumps({"format": 1, "name": "Test", **keys})


def condition(ship, **keys):
    return parse_condition(condition_toml(**keys).encode(), ship)
