"""Writes config/ships/lpg: a fictional fully refrigerated LPG carrier of 35 000 m³.

Her type A tanks have roofs steeper than 15°, so that the vapour stays at the ridge.
"""

import math
from pathlib import Path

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
    write_stl,
    write_toml,
)
from ship_spaces import box, compartment_keys, convex, hull_solid, sounding_pipe, triangles_of

FORM = HullForm(
    lpp=165.0, breadth=28.0, depth=19.0, draft=10.6, block=0.76, bilge_radius=2.4, lcb=-0.01
)
FRAME = Frames(((-6, 0.7), (40, 0.8)), last=218)
DECK, FLOOR, RIDGE, INNER_BOTTOM = FORM.depth, 2.0, 18.6, 1.6
# Per hold: its bulkheads, and the half breadths of its tank at the aft and forward end.
HOLDS = {
    1: (FRAME(144), FRAME(192), 12.4, 6.0),
    2: (FRAME(94), FRAME(144), 12.6, 12.6),
    3: (FRAME(44), FRAME(94), 11.4, 12.6),
}
DECK_TANK_X, DECK_TANK_Z = FRAME(119), DECK + 3.6
SIDES = (("P", 1), ("S", -1))
BALLAST = [f"{kind}{n}{side}" for kind in ("DB", "TS") for n in HOLDS for side, _ in SIDES]


def eaves(number: int, half_breadth: float) -> float:
    return RIDGE - half_breadth * math.tan(math.radians(25 if number == 1 else 20))


def prism(number: int, clearance: float = 0.0) -> Manifold:
    """A hold's cargo tank, or with `clearance` the hold space round it."""
    aft, fore, *half_breadths = HOLDS[number]
    ends = (aft - 1, fore + 1) if clearance else (aft + 0.8, fore - 0.8)
    return convex(
        [
            (x, sign * y, z)
            for x, half in zip(ends, half_breadths, strict=True)
            for y, z in (
                (half - 3.5 + clearance, FLOOR - clearance),
                (half + clearance, FLOOR + 3.5 - clearance),
                (half + clearance, eaves(number, half) + clearance),
                (0.0, RIDGE + 2 * clearance),
            )
            for sign in (1, -1)
        ]
    )


def structure(number: int, sign: int) -> Keys:
    aft, _, half, _ = HOLDS[number]
    panels = [
        ("bottom", "boundary", 0.0, FLOOR, 14.0, 1200),
        ("side", "boundary", half, FLOOR + 3.5, 13.0, 1050),
        ("roof", "boundary", half, eaves(number, half), 11.5, 780),
        ("swash bulkhead", "swash", 0.0, 10.0, 8.5, 240),
    ]
    if sign:
        panels.append(("centreline bulkhead", "centreline", 0.0, FLOOR, 11.5, 750))
    return {
        "yield_strength": 325,
        "tensile_strength": 440,
        "corrosion_allowance": 1.0,
        "design_pressure": 0.25,
        "harbour_pressure": 0.45,
        "accelerations": [0.18, 0.62, 0.55 if number == 1 else 0.42],
        "uneven_loading": "harbour",
        "panel": [
            {
                "name": name,
                "kind": kind,
                "point": [aft + 0.8, (sign or 1) * y, z],
                "thickness": thickness,
                "spacing": 0.8,
                "span": 3.2,
                "modulus": modulus,
            }
            for name, kind, y, z, thickness, modulus in panels
        ],
    }


def cargo_tank(folder: Path, number: int, side: str = "", sign: int = 0) -> Keys:
    """The whole of a hold's tank, or one side of its centreline bulkhead."""
    aft, fore, *_ = HOLDS[number]
    solid, id_, middle = prism(number), f"CT{number}{side}", (aft + fore) / 2
    if sign:
        solid = solid.trim_by_plane((0, sign, 0), 0)
    gas: Keys = {
        "type": "A",
        "relief_settings": [0.25, 0.45],
        "temperature_control": True,
        "design_temperature": -50.0,
        "design_density": 0.69,
        "expansion_ppm": 11.0,
        "relief_inlets": [
            {"name": name, "x": middle + offset, "y": 0.1 * sign, "z": RIDGE - 0.05, "bore": 0.25}
            for name, offset in (("aft valve", -1.0), ("forward valve", 1.0))
        ],
    }
    if number == 1:
        gas |= {"filling_limit": 98.5, "level_error_percent": 0.05, "temperature_error": 0.5}
        gas["structure"] = structure(number, sign)
    elif number == 2:
        gas["structure"] = structure(number, sign)
    else:
        gas["approved_levels"] = [{"density": 0.98, "percent": 70.0}]
    return {
        "id": id_,
        "name": f"No. {number} cargo tank {side}".strip(),
        "kind": "gas",
        "mesh": write_stl(folder, f"tanks/{id_}.stl", triangles_of(solid)),
        "pipe": [middle - 3.0, 0.3 * sign],
        "gas": gas,
    }


def deck_tank(side: str, sign: int) -> Keys:
    x, y = DECK_TANK_X, sign * 8.0
    return {
        "id": f"DT{side}",
        "name": f"Deck tank {side}",
        "kind": "gas",
        "shape": {
            "kind": "cylinder",
            "centre": [x, y, DECK_TANK_Z],
            "diameter": 5.0,
            "length": 22.0,
        },
        "pipe": [x - 1.0, y],
        "gas": {
            "type": "C",
            "relief_settings": [18.0, 12.0],
            "igc_15_5_2": True,
            "design_temperature": -48.0,
            "design_density": 0.69,
            "relief_inlets": [{"x": x, "y": y, "z": DECK_TANK_Z + 2.5, "bore": 0.1}],
        },
    }


def paired_tanks() -> list[tuple[str, str, str, float, Manifold]]:
    """The port one of each pair, before the shell cuts it."""
    paired = [
        ("HFO", "Fuel oil", "fuel", 0.98, box(FRAME(34), FRAME(44), 0, 15, 6, 17)),
        ("MGO", "Gas oil", "fuel", 0.85, box(FRAME(24), FRAME(32), 8, 15, 12, 17)),
        ("FW", "Fresh water", "fresh", 1.0, box(FRAME(0), FRAME(10), 4, 15, 15, DECK + 1)),
    ]
    for number, (aft, fore, *_) in HOLDS.items():
        space = prism(number, FLOOR - INNER_BOTTOM)
        for id_, name, low, high in (("DB", "double bottom", -1, 6), ("TS", "topside", 14, 20)):
            solid = box(aft, fore, 0 if id_ == "DB" else 3, 15, low, high) - space
            paired.append((f"{id_}{number}", f"No. {number} {name}", "ballast", 1.025, solid))
    return paired


def service_tanks(folder: Path) -> list[Keys]:
    hull, (stern, bow) = hull_solid(FORM), FORM.ends
    spaces = [
        ("FPT", "Fore peak", "ballast", 1.025, hull ^ box(FRAME(198), bow + 1, -15, 15, -1, 13)),
        ("APT", "Aft peak", "ballast", 1.025, hull ^ box(stern - 1, FRAME(10), -15, 15, 7, 14)),
    ]
    for id_, name, kind, density, solid in paired_tanks():
        port = hull ^ solid
        spaces.append((f"{id_}P", f"{name} P", kind, density, port))
        spaces.append((f"{id_}S", f"{name} S", kind, density, port.mirror((0, 1, 0))))
    return [
        {
            "id": id_,
            "name": name,
            "kind": kind,
            "density": density,
            "mesh": write_stl(folder, f"tanks/{id_}.stl", triangles := triangles_of(solid)),
            "pipe": sounding_pipe(triangles),
        }
        for id_, name, kind, density, solid in sorted(spaces, key=lambda space: space[2])
    ]


def compartments(folder: Path) -> list[Keys]:
    """What the tanks leave of the hull."""
    hull, (stern, bow) = hull_solid(FORM), FORM.ends
    taken = [prism(number) for number in HOLDS]
    for *_, solid in paired_tanks():
        taken += [solid, solid.mirror((0, 1, 0))]
    spaces = (
        ("SG", "Steering gear room", "machinery", stern - 1, FRAME(10), 14, 30),
        ("STERN", "Stern tube void", "void", stern - 1, FRAME(10), -1, 7),
        ("ER", "Engine room", "machinery", FRAME(10), FRAME(44), -1, 30),
        *((f"HS{n}", f"No. {n} hold space", "void", *HOLDS[n][:2], -1, 30) for n in (3, 2, 1)),
        ("COFF", "Forward cofferdam", "void", FRAME(192), FRAME(198), -1, 30),
        ("BOSUN", "Bosun's store", "stores", FRAME(198), bow + 1, 13, 30),
    )
    return [
        compartment_keys(
            folder, (id_, name, kind), hull ^ box(aft, fore, -20, 20, low, high), taken
        )
        for id_, name, kind, aft, fore, low, high in spaces
    ]


def openings() -> list[Keys]:
    """The air pipes stand at the ends of the holds, inboard of the side damage."""
    places = [
        ("Engine room vent", FRAME(12), 7.0, 25.0, "unprotected", "ER"),
        ("Deckhouse door", FRAME(30), 9.0, 22.4, "unprotected", "ER"),
        ("Store hatch", FRAME(202), 2.0, DECK + 0.8, "weathertight", "BOSUN"),
        *(
            (f"No. {number} air pipe", aft + 2, 4.0, DECK + 0.9, "weathertight", f"TS{number}{{}}")
            for number, (aft, *_) in HOLDS.items()
        ),
    ]
    return [
        {"name": f"{name} {side}", "x": x, "y": sign * y, "z": z}
        | {"type": kind, "leads_to": space.format(side)}
        for name, x, y, z, kind, space in places
        for side, sign in SIDES
    ]


def damage_cases() -> list[Keys]:
    """The damages between two bulkheads that govern in one of her conditions.

    They are chosen from those of `loadcalc ship damage-cases`. None holes a main bulkhead.
    """
    cases = [("BOW", "Bow", ["FPT", "COFF", "BOSUN"])]
    for side, words in (("P", "port"), ("S", "starboard")):
        cases.append((f"A{side}", f"Stern, {words}", ["APT", f"FW{side}", "SG", "STERN"]))
        cases.append((f"E{side}", f"Engine room, {words}", [f"HFO{side}", f"MGO{side}", "ER"]))
        for number in HOLDS:
            id_, name, hold = f"{number}{side}", f"No. {number} hold, {words}", f"HS{number}"
            tank, shell = "CT1" if number == 1 else f"CT{id_}", [f"DB{id_}", f"TS{id_}"]
            on_deck = [f"DT{side}"] if number == 2 else []
            cases.append((id_, name, [tank, *on_deck, *shell, hold]))
            cases.append((f"{id_}.1", f"{name}, between the ballast tanks", [tank, hold]))
            if number > 1:
                cases.append((f"{id_}.2", f"{name}, short of the cargo tank", [*shell, hold]))
    cases += [(f"{n}B", f"No. {n} hold, bottom", [f"DB{n}P", f"DB{n}S", f"HS{n}"]) for n in HOLDS]
    return [{"id": id_, "name": name, "flooded": flooded} for id_, name, flooded in cases]


def lightship(folder: Path) -> Keys:
    items = [
        (FRAME(10), FRAME(40), 950.0, 8.5),  # machinery
        (FRAME(14), FRAME(38), 450.0, 25.5),  # deckhouse and funnel
        (FRAME(80), FRAME(135), 520.0, 22.0),  # compressor house, manifold and deck tanks
        (FRAME(196), FRAME(214), 180.0, 18.5),  # anchors and cables
        *((aft, fore, 22.0 * (fore - aft), 9.8) for aft, fore, *_ in HOLDS.values()),
    ]
    return lightship_keys(folder, FORM, (6300.0, 9.8), items)


def ship(folder: Path) -> Keys:
    blocks = ((FRAME(8), FRAME(38), 35.0), (FRAME(80), FRAME(135), DECK_TANK_Z + 2.5))
    outline = [
        corner
        for aft, fore, top in blocks
        for corner in ((aft, DECK), (aft, top), (fore, top), (fore, DECK))
    ]
    read_out = [FRAME(frame) for frame in (10, 44, 69, 94, 119, 144, 168, 192)]
    return {
        "name": "Practice LPG carrier",
        "fictional": True,
        "particulars": {
            "lpp": FORM.lpp,
            "breadth": FORM.breadth,
            "depth": FORM.depth,
            "summer_draft": FORM.draft,
            "keel_thickness": 0.016,
            "bilge": "round",
            "bilge_keel_area": 36.0,
            "frames": FRAME.write(folder),
        },
        "hull": hull_keys(folder, FORM),
        "windage": {"profile": FORM.profile(outline)},
        "lightship": lightship(folder),
        "limits": {
            "min_draft_fwd": 4.0,
            "max_trim_stern": 3.0,
            "max_trim_head": 0.5,
            "max_list": 3.0,
            "mast_top": [FRAME(30), 45.0],
            "propeller": {"x": 3.4, "z": 3.1, "diameter": 5.6, "min_immersion": 100.0},
        },
        "strength": strength_keys(folder, FORM, read_out, 1.3, side_thickness=15.0),
        "gas": {
            "freeboard_length": 166.2,
            "listed_cargoes": [
                *("propane", "n-butane", "propylene", "ammonia", "vinyl chloride"),
                "commercial propane",
            ],
            "cargo": [
                {
                    "name": "commercial propane",
                    "composition": {"propane": 96, "ethane": 2, "isobutane": 1.5, "n-butane": 0.5},
                }
            ],
        },
        "opening": openings(),
        "draft_mark": [
            {"name": name, "x": x}
            for name, x in (("Aft", FRAME(12)), ("Midships", FORM.lpp / 2), ("Forward", FRAME(206)))
        ],
        "tank": [
            cargo_tank(folder, 1),
            *(cargo_tank(folder, number, *side) for number in (2, 3) for side in SIDES),
            *(deck_tank(*side) for side in SIDES),
            *service_tanks(folder),
        ],
        "compartment": compartments(folder),
        "damage": {"criteria": "igc"},
        "damage_case": damage_cases(),
    }


def cold(cargo: str, temperature: float, highest: float, percent: float) -> Keys:
    return {
        "cargo": cargo,
        "temperature": temperature,
        "max_temperature": highest,
        "relief_setting": 0.25,
        "percent": percent,
    }


def condition(name: str, holds: tuple[Keys, Keys, Keys], others: Keys) -> Keys:
    first, second, third = holds
    cargo = {"CT1": first, "CT2P": second, "CT2S": second, "CT3P": third, "CT3S": third}
    bunkers = {
        f"{id_}{side}": {"percent": percent}
        for id_, percent in (("HFO", 80.0), ("MGO", 85.0), ("FW", 70.0))
        for side, _ in SIDES
    }
    stores = {"name": "Crew and stores", "mass": 160.0, "lcg": FRAME(26), "vcg": 20.0}
    stores |= {"x_aft": FRAME(14), "x_fwd": FRAME(38)}
    return {"name": name, "tanks": cargo | bunkers | others, "weight": [stores]}


def conditions() -> dict[str, Keys]:
    propane, butane = cold("propane", -42.0, -38.0, 97.0), cold("n-butane", -2.0, 3.0, 96.8)
    heel, vinyl = cold("propane", -42.0, -38.0, 1.0), cold("vinyl chloride", -13.5, -9.0, 66.0)
    warm = {"temperature": 20.0, "max_temperature": 45.0, "relief_setting": 18.0, "percent": 85.0}
    deck = {f"DT{side}": {"cargo": "propane", **warm} for side, _ in SIDES}
    ballast = {id_: {"percent": 100.0} for id_ in (*BALLAST, "FPT")}
    slack = {f"DB1{side}": {"percent": 50.0} for side, _ in SIDES}
    mixed = cold("commercial propane", -45.0, -41.0, 97.0)
    return {
        "propane": condition(
            "Propane, departure", ({**propane, "percent": 97.5}, propane, propane), deck
        ),
        "two-grades": condition("Commercial propane and butane", (mixed, butane, mixed), {}),
        "vinyl-chloride": condition("Vinyl chloride, part filled", (vinyl, vinyl, vinyl), {}),
        "ballast": condition("Ballast, tanks kept cold", (heel, heel, heel), ballast),
        "fails-damaged": condition(
            "Ballast with slack double bottoms, fails when damaged",
            (heel, heel, heel),
            ballast | deck | slack,
        ),
        "overfilled": condition(
            "Propane, No. 2 overfilled", (propane, {**propane, "percent": 97.9}, propane), deck
        ),
    }


def main(folder: Path = SHIPS / "lpg") -> None:
    write_toml(folder, "ship.toml", ship(folder), inline_from=5)
    for stem, keys in conditions().items():
        write_condition(folder, stem, keys)


if __name__ == "__main__":
    main()
