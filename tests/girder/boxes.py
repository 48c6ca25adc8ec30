"""A box ship of 150 m with a box section, whose figures have closed forms."""

import tomlkit

from loadcalc.geometry.mesh import box_triangles
from tests.builders import barge, csv_text, merged, stl_text

L, B, D, LIGHT = 150.0, 20.0, 12.0, 4500.0
C = 10.75 - 1.5**1.5
HOGGING, SAGGING = 0.19 * C * L**2 * B * 0.8, 0.11 * C * L**2 * B * 1.5
TEE = {"kind": "tee", "web_height": 300, "web_thickness": 12}
TEE |= {"flange_breadth": 120, "flange_thickness": 16}
LOADINGS = ("homogeneous", "alternate", "normal_ballast", "heavy_ballast")


def plate(id_, start, end, thickness=20, **keys):
    return {"id": id_, "from": start, "to": end, "thickness": thickness, **keys}


def plates(stiffened=True, thickness=20):
    def on(towards):
        return {"stiffener": "T", "spacing": 0.5, "towards": towards} if stiffened else {}

    return [
        plate("bottom", [0, 0], [10, 0], thickness, **on("up")),
        plate("side", [10, 0], [10, 12], thickness, **on("inboard")),
        plate("deck", [0, 12], [10, 12], thickness, **on("down")),
    ]


def by_loading(*figures):
    return dict(zip(LOADINGS, figures, strict=True))


def detail(**keys):
    given = {"id": "deck", "kind": "stiffener", "weld": "fillet", "space": "ballast"}
    given |= {"yield_stress": 315, "range": by_loading(200, 200, 200, 200)}
    return merged({**given, "mean": by_loading(0, 0, 0, 0)}, keys)


def fatigue(*details):
    return {"notation": "BC-A", "delivered": "2020-01-01", "detail": list(details or [detail()])}


def box_ship(folder, section=None, gaugings=None, **changes):
    keys = {"format": 1, "id": "mid", "x": 75, "x_aft": 60, "x_fwd": 90, "deck_at_side": D}
    keys |= {"span": 2.0, "yield_stress": 315, "corrosion_addition": 2}
    keys |= {"profile": {"T": TEE}, "plate": plates()}
    states = ("sea", "harbour", *(["flooded"] if "flooded_holds" in str(changes) else []))
    limits = [(state, x, -9e6, 9e6, -9e5, 9e5) for state in states for x in (0, L)]
    files = {
        "hull.stl": stl_text(box_triangles((0, L, -B / 2, B / 2, 0, D))),
        "lightship.csv": csv_text("x_aft_m,x_fwd_m,mass_t", [(0, L, LIGHT)]),
        "limits.csv": csv_text("state,x_m,bm_min_knm,bm_max_knm,sf_min_kn,sf_max_kn", limits),
    }
    if gaugings:
        keys["gaugings"] = "belt.csv"
        files["steel/belt.csv"] = csv_text("member,thickness_mm", gaugings)
    files["steel/mid.toml"] = tomlkit.dumps(merged(keys, section or {}))
    girder = {"rule_length": L, "aft_end": 0, "block_coefficient": 0.8}
    ship = {
        "particulars": {"lpp": L, "breadth": B, "depth": D, "summer_draft": 9.0},
        "hull": {"deck_edge": [[x, y, D] for x in (0, L) for y in (-10, 10)]},
        "windage": {"profile": [[0, 0], [L, 0], [L, D], [0, D]]},
        "lightship": {"mass": LIGHT, "lcg": 75.0},
        "strength": {"girder": {**girder, "cross_sections": ["steel/mid.toml"]}},
        "opening": [{"name": f"Vent {y}", "x": 75, "y": y, "z": 15} for y in (-2, 2)],
        "tank": [],
        "hold": [{"id": "H1", "box": [60, 90, -10, 10, 0, D]}],
    }
    return barge(folder, files, **merged(ship, changes))


def amidships(mass):
    """A point load, which sags her by g·m·L/8."""
    return {"name": "Load", "mass": mass, "lcg": 75.0, "tcg": 0.0, "vcg": 3.0}
