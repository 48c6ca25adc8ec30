"""The practice bulk carrier's midship section, thickness survey and fatigue details."""

from datetime import date
from pathlib import Path

import numpy as np
from bulker_spaces import FORM, HATCH_SIDE, HOLDS, HOPPER_TOP, TANK_TOP, TOPSIDE_FOOT
from ship_files import Keys, write_csv, write_toml

from loadcalc.model.fatigue import LOADINGS

SIDE, BILGE, HOPPER_FOOT = FORM.breadth / 2, FORM.bilge_radius, HOLDS[2].flat[0]
GIRDERS = (0.0, 4.0, 8.0, HOPPER_FOOT)
_SPACING = 0.8
# The topside tank has a web at every fifth frame, and the double bottom a floor at every third.
_TOPSIDE: Keys = {"span": 4.0, "yield_stress": 355, "corrosion_addition": 4}
_PROFILES = {
    "bottom": ("angle", 284, 11, 90, 16),
    "tank_top": ("tee", 320, 12, 120, 18),
    "side": ("bulb", 300, 12),
    "topside": ("angle", 333, 12, 100, 17),
    "deck": ("tee", 300, 16, 150, 24),
    "girder": ("flat", 150, 12),
}
# The mean loss in mm at her second special survey. The ballast tanks under the sun fare worst.
_LOSSES = {
    "deck": 1.9,
    "deck.web": 2.3,
    "deck.flange": 1.6,
    "sheer": 1.4,
    "hatch_side": 1.2,
    "topside": 2.6,
    "topside.web": 1.8,
    "side_top": 1.3,
    "side": 1.5,
    "side_low": 0.9,
    "hopper": 2.4,
    "tank_top": 3.1,
    "bilge": 0.8,
    "bottom": 0.7,
    "bottom.web": 0.9,
    "keel": 0.6,
}


def _plate(id_: str, *ends_and_thickness: float, **keys: object) -> Keys:
    y0, z0, y1, z1, thickness = ends_and_thickness
    return {"id": id_, "from": [y0, z0], "to": [y1, z1], "thickness": thickness, **keys}


def _on(profile: str, towards: str, spacing: float = _SPACING) -> Keys:
    return {"stiffener": profile, "spacing": spacing, "towards": towards}


def _plates() -> list[Keys]:
    deck, knuckle, sheer = FORM.depth, FORM.depth - 0.8, FORM.depth - 2.0
    in_hold: Keys = {"corrosion_addition": 5.5, **_on("tank_top", "down")}
    framed: Keys = {"frame_spacing": 0.8, "corrosion_addition": 3.5}
    wing: Keys = {**_TOPSIDE, "yield_stress": 315}
    return [
        _plate("keel", 0, 0, 1.2, 0, 18, **_on("bottom", "up")),
        _plate("bottom", 1.2, 0, SIDE - BILGE, 0, 17, **_on("bottom", "up"), first=0.4),
        _plate("bilge", SIDE - BILGE, 0, SIDE, BILGE, 17, radius=BILGE),
        _plate("side_low", SIDE, BILGE, SIDE, HOPPER_TOP, 17, **_on("side", "inboard", 0.7)),
        _plate("side", SIDE, HOPPER_TOP, SIDE, TOPSIDE_FOOT, 25, **framed),
        _plate(
            "side_top", SIDE, TOPSIDE_FOOT, SIDE, sheer, 19, **_on("topside", "inboard"), **wing
        ),
        _plate("sheer", SIDE, sheer, SIDE, deck, 26, **_on("deck", "inboard", 0.7), **_TOPSIDE),
        _plate("deck", SIDE, deck, HATCH_SIDE, deck, 28, **_on("deck", "down", 0.77), **_TOPSIDE),
        _plate("hatch_side", HATCH_SIDE, deck, HATCH_SIDE, knuckle, 26, **_TOPSIDE),
        _plate(
            "topside", HATCH_SIDE, knuckle, SIDE, TOPSIDE_FOOT, 18, **_on("topside", "up"), **wing
        ),
        _plate("tank_top", 0, TANK_TOP, HOPPER_FOOT, TANK_TOP, 22, **in_hold),
        _plate("hopper", HOPPER_FOOT, TANK_TOP, SIDE, HOPPER_TOP, 20, **in_hold),
        *(
            _plate(f"girder_{number}", y, 0, y, TANK_TOP, 14, **_on("girder", "outboard", 0.6))
            for number, y in enumerate(GIRDERS)
        ),
    ]


def _readings(plates: list[Keys], profiles: dict[str, Keys]) -> list[tuple[str, float, str]]:
    by_id, scatter = {plate["id"]: plate for plate in plates}, np.random.default_rng(2024)
    rows = []
    for member, loss in _LOSSES.items():
        id_, _, part = member.partition(".")
        plate = by_id[id_]
        built = profiles[plate["stiffener"]][f"{part}_thickness"] if part else plate["thickness"]
        for place in ("frame 118 port", "frame 118 starboard"):
            rows.append((member, round(built - loss + scatter.uniform(-0.3, 0.3), 1), place))
    return rows


def midship_section(folder: Path) -> str:
    """It stands for her from 0.3 to 0.7 of the rule length."""
    sizes = "kind", "web_height", "web_thickness", "flange_breadth", "flange_thickness"
    profiles = {name: dict(zip(sizes, row, strict=False)) for name, row in _PROFILES.items()}
    profiles["tank_top"]["corrosion_addition"] = 3
    plates, header = _plates(), "member,thickness_mm,place"
    write_csv(folder, "steel/survey-2024.csv", header, _readings(plates, profiles))
    keys = {
        "id": "midship",
        "x": FORM.lpp / 2,
        "x_aft": 56.258,
        "x_fwd": 128.682,
        "deck_at_side": FORM.depth,
        "span": 2.4,
        "yield_stress": 315,
        "corrosion_addition": 3,
        "gaugings": "survey-2024.csv",
        "profile": profiles,
        "plate": plates,
    }
    write_toml(folder, "steel/midship.toml", keys)
    return "steel/midship.toml"


def _by_loading(*figures: float) -> Keys:
    return dict(zip(LOADINGS, figures, strict=True))


def fatigue_keys() -> Keys:
    """`[fatigue]`. The stresses are invented, as no analysis of her exists."""
    in_tank = {"kind": "stiffener", "weld": "fillet", "space": "ballast"}
    in_hold = {"kind": "primary", "weld": "fillet", "space": "hold", "yield_stress": 315}
    moments = _by_loading(-500_000, 1_100_000, 1_000_000, -400_000)
    of_girder = {"section": "midship", "k_gh": 1.15, "moment": moments}
    details = [
        {"id": "deck-longitudinal", **in_tank, "yield_stress": 355, "thickness": 22}
        | {"range": _by_loading(158, 156, 166, 161), "mean": _by_loading(-35, 76, 69, -28)}
        | {"z": 17.7, **of_girder},
        {"id": "bottom-longitudinal", **in_tank, "yield_stress": 315, "thickness": 14.5}
        | {"range": _by_loading(172, 180, 148, 160), "mean": _by_loading(-18, -105, -40, 52)}
        | {"z": 0.3, **of_girder},
        {"id": "side-longitudinal", **in_tank, "yield_stress": 315}
        | {"range": _by_loading(205, 212, 150, 186), "mean": _by_loading(-95, -110, 35, 120)},
        {"id": "hopper-knuckle", **in_hold, "ground": True, "thickness": 19.3}
        | {"range": _by_loading(200, 310, 160, 295), "mean": _by_loading(80, 235, -50, 150)},
        {"id": "lower-stool", **in_hold, "thickness": 19.3}
        | {"range": _by_loading(140, 215, 115, 240), "mean": _by_loading(30, 140, -25, 190)},
        {"id": "hatch-corner", "kind": "hatch_corner", "weld": "none", "space": "hold"}
        | {"yield_stress": 355, "range": 305},
    ]
    return {"notation": "BC-A", "delivered": date(2014, 6, 12), "detail": details}
