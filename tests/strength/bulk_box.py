"""A box of 120 × 20 × 12 m with three holds of 30 m, whose figures can be worked by hand.

Her 2 460 t are spread evenly and float her at 1 m. Each metre more takes 2 460 t, or 20.5 t/m.
"""

from loadcalc import evaluate
from loadcalc.geometry.mesh import box_triangles
from tests.builders import barge, condition, csv_text, merged, stl_text

G = 9.81
BULKHEADS = {"H3": (15, 45), "H2": (45, 75), "H1": (75, 105)}
LIMITS = "state,x_m,bm_min_knm,bm_max_knm,sf_min_kn,sf_max_kn"
MASSES = "state,draft_m,min_t,max_t"


def limits(**by_state):
    """Each state's (moment, shear), the same both ways and all along."""
    states = {"sea": (9e5, 3e4), "harbour": (12e5, 4e4), "flooded": (10e5, 35e3)}
    rows = [
        (state, x, -moment, moment, -shear, shear)
        for state, (moment, shear) in merged(states, by_state).items()
        for x in (0, 120)
    ]
    return {"limits.csv": csv_text(LIMITS, rows)}


def holds(**changes):
    """`changes` go by the hold's id."""
    return [
        merged(
            {
                "id": id_,
                "box": [aft, fore, -10, 10, 2, 12],
                "flat_length": 24.0,
                "flat_breadth": 16.0,
                "bottom_breadth": 20.0,
                "double_bottom": [f"DB{id_[1]}"],
            },
            changes.get(id_, {}),
        )
        for id_, (aft, fore) in BULKHEADS.items()
    ]


def bulk_box(folder, files=None, **changes):
    tanks = [
        {"id": f"DB{id_[1]}", "kind": "ballast", "density": 1.0, "box": [*ends, -10, 10, 0, 2]}
        for id_, ends in BULKHEADS.items()
    ]
    data = {
        "not_required": ["weather"],
        "particulars": {"lpp": 120.0, "breadth": 20.0, "depth": 12.0, "summer_draft": 9.0},
        "hull": {"deck_edge": [[x, y, 12.0] for x in (0.0, 120.0) for y in (10.0, -10.0)]},
        "windage": {"profile": [[0, 0], [120, 0], [120, 12], [0, 12]]},
        "lightship": {"mass": 2460.0, "lcg": 60.0},
        "strength": {"read_out": [30.0, 60.0], "flooded_holds": False},
        "opening": [{"name": "Vent", "x": 60.0, "y": 0.0, "z": 20.0}],
        "tank": tanks,
        "hold": holds(),
    }
    own = {
        "hull.stl": stl_text(box_triangles((0, 120, -10, 10, 0, 12))),
        "lightship.csv": csv_text("x_aft_m,x_fwd_m,mass_t", [(0, 120, 2460)]),
        **limits(),
    }
    keys = merged(data, changes)
    # The barge has its own keys, which a None must reach to remove.
    keys["hull"] = {**keys["hull"], **changes.get("hull", {})}
    keys["strength"] = {**keys["strength"], **changes.get("strength", {})}
    return barge(folder, {**own, **(files or {})}, **keys)


def as_tables(top=12):
    """The files and keys that make her a ship from a booklet."""
    drafts = [1 + step / 2 for step in range(22)]
    mct = 1.025 * 20 * 120**2 / 1200
    files = {
        "h.csv": csv_text(
            "draft_m,displacement_t,lcb_m,kb_m,lcf_m,kmt_m,mct_tm_per_cm",
            [(d, 2460 * d, 60, d / 2, 60, d / 2 + 400 / (12 * d), mct) for d in drafts],
        ),
        "bonjean.csv": csv_text(
            "x_m,draft_m,area_m2", [(x, d, 20 * d) for x in range(0, 121, 20) for d in (0, top)]
        ),
    }
    spaces = {}
    for id_, (aft, fore) in BULKHEADS.items():
        rows = [(s, 600 * s, (aft + fore) / 2, 0, 2 + s / 2, 20_000) for s in range(11)]
        files[f"{id_}.csv"] = csv_text("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4", rows)
        spaces[id_] = {"box": None, "table": f"{id_}.csv", "x_aft": aft, "x_fwd": fore}
    hull = {"mesh": None, "deck_edge": None, "hydrostatics": "h.csv", "bonjean": "bonjean.csv"}
    return files, {"hull": hull, "hold": holds(**spaces)}


def ore(mass, **keys):
    return merged({"mass": mass, "density": 3.0, "permeability": 0.3}, keys)


def loaded(ship, masses=None, **keys):
    """`masses` go by hold, as tonnes of ore or as whole entries."""
    entries = {h: m if isinstance(m, dict) else ore(m) for h, m in (masses or {}).items()}
    return evaluate(ship, condition(ship, holds=entries, **keys))


def at(loads, x):
    return next(point for point in loads.points if point.x_m == x)


def corrected(loads, x):
    return at(loads, x).sf_corrected_aft_kn, at(loads, x).sf_corrected_fwd_kn
