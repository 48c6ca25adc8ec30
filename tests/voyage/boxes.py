"""A box of 100 × 20 m and 3 000 t, with 500 t of fuel amidships, and voyages for her."""

import tomlkit

from loadcalc.geometry.mesh import box_triangles
from loadcalc.voyage.files import load_voyage
from tests.builders import barge, condition_toml, csv_text, merged, stl_text

THREE_HOLDS = [
    {"id": id_, "box": [aft, aft + 30, -10, 10, 2, 12]}
    for id_, aft in (("H1", 65), ("H2", 35), ("H3", 5))
]
ONE_HOLD = [{"id": "H1", "box": [5, 95, -10, 10, 2, 12]}]
RIVER = {"name": "River berth", "water_density": 1.025}
INNER = {
    "name": "Inner harbour",
    "water_density": 1.0,
    "max_draft": 6.0,
    "days": 10,
    "burn": {"fuel": 20},
}
COAL = {
    "name": "Coal",
    "stowage_factor": 1.2,
    "mass": "max",
    "load": "River berth",
    "discharge": "Inner harbour",
}
START = {"FO": {"mass": 500}, "AP": {"percent": 100}, "FP": {"percent": 100}}


def box_ship(folder, holds=THREE_HOLDS, **changes):
    limits = [(s, x, -9e5, 9e5, -9e4, 9e4) for s in ("sea", "harbour") for x in (0, 100)]
    files = {
        "hull.stl": stl_text(box_triangles((0, 100, -10, 10, 0, 12))),
        "lightship.csv": csv_text("x_aft_m,x_fwd_m,mass_t", [(0, 100, 3000)]),
        "limits.csv": csv_text("state,x_m,bm_min_knm,bm_max_knm,sf_min_kn,sf_max_kn", limits),
    }
    data = {
        "not_required": ["weather"],
        "particulars": {"lpp": 100.0, "breadth": 20.0, "depth": 12.0, "summer_draft": 7.2},
        "hull": {"deck_edge": [[x, y, 12.0] for x in (0.0, 100.0) for y in (10.0, -10.0)]},
        "windage": {"profile": [[0, 0], [100, 0], [100, 12], [0, 12]]},
        "lightship": {"mass": 3000.0, "lcg": 50.0, "vcg": 5.0},
        "opening": [{"name": f"Vent {y}", "x": 50.0, "y": y, "z": 14.0} for y in (5.0, -5.0)],
        "tank": [
            {"id": "FO", "kind": "fuel", "density": 0.9, "box": [30, 70, -4, 4, 0, 2]},
            {"id": "AP", "kind": "ballast", "density": 1.025, "box": [0, 5, -5, 5, 0, 8]},
            {"id": "FP", "kind": "ballast", "density": 1.025, "box": [95, 100, -5, 5, 0, 8]},
        ],
        "hold": holds,
    }
    return barge(folder, files, **merged(data, changes))


def write_voyage(ship, ports=(RIVER, INNER), parcels=(COAL,), start=None, **keys):
    (ship.folder / "start.toml").write_text(condition_toml(**(start or {"tanks": START})))
    ports, parcels = ([merged(entry, {}) for entry in given] for given in (ports, parcels))
    given = {"format": 1, "name": "Voyage 12", "start": "start.toml", **keys}
    path = ship.folder / "voyage.toml"
    path.write_text(tomlkit.dumps({**given, "port": ports, "parcel": parcels}))
    return path


def voyage(ship, *entries, **keys):
    return load_voyage(write_voyage(ship, *entries, **keys), ship)
