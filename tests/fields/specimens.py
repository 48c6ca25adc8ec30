"""Ships and conditions that between them have every section of the files."""

import functools
import tempfile
from dataclasses import replace
from pathlib import Path

import loadcalc
from loadcalc.files.library import practice_ships
from tests.builders import barge, cargo_to, condition, csv_text
from tests.fields.records import Specimen
from tests.girder.boxes import amidships, box_ship, by_loading, detail, fatigue
from tests.hull.test_table_hull import table_barge


@functools.cache
def _practice_ship(name):
    return loadcalc.load_ship(practice_ships()[name])


@functools.cache
def practice(name, state):
    ship = _practice_ship(name)
    path = ship.folder / "conditions" / f"{state}.toml"
    return Specimen(f"{name}/{state}", ship, loadcalc.load_condition(path, ship))


def box(name, build=barge, ship_keys=None, **keys):
    with tempfile.TemporaryDirectory() as folder:
        ship = build(Path(folder), **ship_keys or {})
    return Specimen(name, ship, condition(ship, **{"weight": [cargo_to(5.0)], **keys}))


def _booklet_barge(folder):
    """Tanks, a hold and the windage as tables, with the keys that no practice ship has."""
    levels = (0.0, 1.0, 2.0, 3.0, 4.0)
    files = {
        "fo.csv": csv_text(
            "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4",
            [(h, 100 * h, 9, 0, h / 2, 833.3) for h in levels],
        ),
        "trim.csv": csv_text(
            "trim_m,sounding_m,level_correction_m",
            [(trim, h, -trim / 20) for trim in (-3, 0, 3) for h in levels],
        ),
        "heel.csv": csv_text(
            "heel_deg,sounding_m,level_correction_m",
            [(heel, h, heel / 100) for heel in (-5, 0, 5) for h in levels],
        ),
        "hold.csv": csv_text(
            "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m",
            [(h, 640 * h, 40, 0, 2 + h / 2) for h in (0, 8)],
        ),
        "wind.csv": csv_text(
            "draft_m,area_m2,centre_z_m", [(d, 80 * (10 - d), 5 + d / 2) for d in (1, 9)]
        ),
        "shift.csv": csv_text(
            "fill_percent,heel_deg,moment_m4",
            [
                (fill, heel, moment * fill * (100 - fill) / 2500)
                for fill in (0, 25, 50, 75, 100)
                for heel, moment in ((0, 0), (10, 147), (30, 400), (60, 430), (90, 200))
            ],
        ),
        "part.csv": csv_text("sounding_m,volume_m3", [(0, 0), (4, 200)]),
        "half.csv": csv_text("sounding_m,volume_m3", [(0, 0), (8, 2560)]),
        "kg.csv": csv_text("draft_m,kg_m", [(1, 6.0), (8, 6.0)]),
    }
    corrections = {"trim_correction": "trim.csv", "heel_correction": "heel.csv"}
    fuel = {"id": "FO", "kind": "fuel", "density": 0.9, "table": "fo.csv", "x_aft": 4, "x_fwd": 14}
    fuel["shifting_moments"] = "shift.csv"
    fuel["part"] = [
        {"x_aft": 4, "x_fwd": 9, "volume": 200},
        {"x_aft": 9, "x_fwd": 14, "table": "part.csv"},
    ]
    hold = {"id": "H1", "table": "hold.csv", "x_aft": 0, "x_fwd": 80, "inertia": 13653}
    hold["part"] = [
        {"x_aft": 0, "x_fwd": 40, "volume": 2560},
        {"x_aft": 40, "x_fwd": 80, "table": "half.csv"},
    ]
    wings = [
        {"id": id_, "kind": "ballast", "density": 1.025, "box": [30, 50, 0, y, 0, 2]}
        for id_, y in (("WBP", 8), ("WBS", -8))
    ]
    return barge(
        folder,
        files,
        windage={"profile": None, "table": "wind.csv"},
        stability={"max_kg": "kg.csv"},
        strength={"shear_correction": "factor", "bulkhead": [{"x": 40, "factor": 0.1}]},
        tank=[*wings, {**fuel, **corrections}],
        hold=[hold],
        company_margin={"gm": 0.1},
        roll={"coefficient": 0.4},
    )


def _gas_barge(folder):
    """A cargo of her own, and the booklet's temperature tables."""
    files = {
        "own.csv": csv_text(
            "temperature_c,pressure_bara,liquid_kg_per_m3,vapour_kg_per_m3",
            [(-40, 1.1, 580, 2.6), (0, 4.7, 529, 10.4), (40, 13.7, 467, 30.2)],
        ),
        "factors.csv": csv_text("temperature_c,factor", [(-50, 0.997), (50, 1.001)]),
        "radar.csv": csv_text("pressure_barg,level_correction_m", [(-1, 0), (30, -0.3)]),
        "levels.csv": csv_text("temperature_c,level_correction_m", [(-50, 0.01), (50, 0)]),
    }
    gas = {
        "type": "C",
        "relief_settings": [8.0, 9.0],
        "design_pressure": 9.0,
        "design_temperature": -45,
        "design_density": 0.5,
        "approved_levels": [{"density": 0.7, "sounding": 5.0}],
        "sloshing_ranges": [[10, 30]],
        "volume_factors": "factors.csv",
        "level_corrections": "levels.csv",
        "pressure_corrections": "radar.csv",
    }
    shape = {"kind": "cylinder", "centre": [40, 0, 5], "diameter": 6, "length": 20}
    cargoes = [
        {"name": "Own", "table": "own.csv", "critical_temperature": 96, "type_1g": False},
        {"name": "Mix", "composition": {"propane": 70, "butane": 30}, "type_1g": False},
    ]
    tanks = [
        {"id": id_, "kind": "gas", "gas": gas, "shape": {**shape, "centre": [x, 0, 5]}}
        for id_, x in (("C1", 28), ("C2", 52))
    ]
    tanks[1]["shape"] |= {"kind": "bilobe", "lobe_distance": 2.0, "lobe": "port"}
    ship = {"cargo": cargoes, "listed_cargoes": ["Own", "Mix"], "freeboard_length": 80}
    return barge(folder, files, tank=tanks, hold=None, gas=ship)


def _coil_barge(folder):
    rows = [(1, 3, length, length * 20 - 5 * key, key) for key in (0, 1) for length in (1, 2)]
    files = {"coils.csv": csv_text("tiers,dunnages,length_m,mass_t,key_coil", rows)}
    hold = {
        "id": "H1",
        "box": [20, 60, -9, 9, 2, 10],
        "cut_to_hull": True,
        "coil_table": "coils.csv",
    }
    return barge(folder, files, hold=[hold])


def _grain_barge(folder):
    """Her grain manual goes by ullages, and has filled holds with untrimmed ends."""
    rows = [(0, 300), (2, 3000), (4, 3600), (6, 3000), (8, 0)]
    grain = {"table": "grain.csv", "ullage_reference": 8.0, "trimmed": 300, "untrimmed": 600}
    grain |= {"trimmed_volume": 2500, "untrimmed_volume": 2400}
    holds = [
        {"id": id_, "box": [x, x + 20, -8, 8, 2, 10], "grain": grain}
        for id_, x in (("H1", 40), ("H2", 20))
    ]
    return barge(folder, {"grain.csv": csv_text("ullage_m,moment_m4", rows)}, hold=holds)


_UNDER = [{"mass": 600, "density": 3.0}, {"mass": 300, "stowage_factor": 0.6}]
_PARCELS = {"H1": {"mass": 1500, "density": 0.8, "under": _UNDER}}
_GRAIN = {
    "H1": {"mass": 1700, "stowage_factor": 1.42, "grain": "untrimmed"},
    "H2": {"mass": 1300, "stowage_factor": 1.42, "grain": "trimmed"},
}
_TANKS = {"WBP": {"percent": 40}, "WBS": {"percent": 30}, "FO": {"sounding": 2.0}}
_MARKS = [{"name": name, "x": x} for name, x in (("Aft", 2), ("Midships", 40), ("Forward", 78))]
_READINGS = [f"{end}_{side}" for end in ("aft", "mid", "fwd") for side in ("port", "starboard")]


def _observed():
    return box(
        "observed barge",
        ship_keys={"draft_mark": _MARKS},
        survey={**dict.fromkeys(_READINGS, 5.0), "density": 1.025},
        inclining={"mass": 20, "distance": 10, "heel_before": -1.0, "heel_after": 0.0},
        roll={"seconds": 100, "rolls": 10},
        company_margin={"strength": 5},
    )


def _iced():
    """Trimmed by the head, under a bridge, with shear factors that differ on the two sides."""
    holds = [{"id": f"H{n}", "box": [x, x + 20, -8, 8, 2, 10]} for n, x in ((1, 40), (2, 20))]
    bulkheads = [{"x": x, "factor_aft": 0.1, "factor_fwd": 0.2} for x in (20, 40, 60)]
    ship_keys = {
        "limits": {"max_trim_head": 2.0, "mast_top": [20, 25], "max_air_draft": 30},
        "icing": {"deck_area": 1280, "deck_centre": [40, 0, 10]},
        "hold": holds,
        "strength": {"shear_correction": "factor", "bulkhead": bulkheads},
    }
    cargo = {"H1": {"mass": 300, "density": 1.0}}
    return box("iced barge", ship_keys=ship_keys, icing=True, holds=cargo)


def _subdivided(name, **keys):
    """Every kind of space is holed."""
    room = {"id": "ER", "kind": "machinery", "box": [64, 74, -9, 9, 0, 10], "cut_to_hull": True}
    flooded = ["ER", "WBP", "H1"]
    ship_keys = {
        "damage": {"criteria": "marpol"},
        "compartment": [room],
        "damage_case": [{"id": "1", "flooded": flooded}],
        "hold": [{"id": "H1", "box": [20, 30, -8, 8, 2, 10]}],
    }
    return box(name, ship_keys=ship_keys, **keys)


def _with_stack_forces():
    specimen = practice("bulker", "deck-cargo")
    stacks = [{"size": size, "az": -100, "bz": 900, "by": 200} for size in (20, 40)]
    places = (place for place, *_ in specimen.places["ship.hatch_cover.stacks"])
    return replace(specimen.changed(dict.fromkeys(places, stacks)), name="stack forces")


def _with_a_piece(name, **piece):
    """The lift's load is given as one piece, or as a weight aboard."""
    specimen = practice("heavy-lift", "departure")
    place = {"lcg": 60.0, "tcg": 0.0, "vcg": 15.0}
    pieces = [{"name": f"Piece {mass}", "mass": mass, **place} for mass in (40, 50)]
    changes = {
        ("condition", "lifting"): {"method": "standard", "waters": "sheltered", "wave_height": 0.3}
        | piece,
        ("condition", "lift"): [{"crane": "CR1", "outreach": 16, "slew": 2}],
        ("condition", "weight"): specimen.keys["condition"]["weight"] + pieces,
    }
    return replace(specimen.changed(changes), name=name)


def _gauged():
    gauged = {"time": "2026-03-02T14:05:00Z", "position": [6, 2]}
    return box("gauged barge", tanks={**_TANKS, "FO": {"sounding": 2.0, "gauged": gauged}})


def _badly_gauged():
    time = {"time": "2026-03-02T14:05:00Z"}
    stale = {**time, "quality": "stale", "why": "No answer"}
    blind = {**time, "blind_below": 0.2, "by_hand": ["density"]}
    tanks = {"FO": {"sounding": 2.0, "gauged": stale}, "WBP": {"sounding": 0.0, "gauged": blind}}
    draft = {"name": "Aft", "quantity": "draft", "position": [4, 1], "value": 4.0, "tolerance": 0.1}
    heel = {"name": "Bridge", "quantity": "heel", "value": 9.0, "tolerance": 7.0}
    return box("badly gauged barge", tanks=tanks, measured=[draft, heel])


def _with_a_path():
    specimen = practice("heavy-lift", "departure")
    tank = next(tank.id for tank in specimen.ship.data.tank if tank.kind == "ballast")
    stages = [
        {"hoisted": share, "booms": {"CR1": {"outreach": 16, "slew": 2}}} for share in (50, 100)
    ]
    stages[0] |= {"vcg": 16.0, "ballast": {tank: 10.0}}
    lifting = {"method": "standard", "waters": "sheltered", "wave_height": 0.3, "stage": stages}
    lifting["piece"] = {"length": 6, "breadth": 3, "height": 3, "sling_height": 6}
    lift = [{"crane": "CR1", "load": 40, "outreach": 16, "slew": 2}]
    changes = {("condition", "lifting"): lifting, ("condition", "lift"): lift}
    return replace(specimen.changed(changes), name="lift path")


def _with_a_torn_section():
    follows = {"section": "mid", "z": 11.0, "k_gh": 1.1, "moment": by_loading(0, 0, 0, 0)}
    knuckle = {"id": "knuckle", "kind": "primary", "thickness": 26, "approved_damage": 0.5}
    details = fatigue(detail(**follows), detail(**knuckle))
    gash = {"section": "mid", "kind": "collision", "box": [8, 11, 5, 13]}
    keys = {"weight": [amidships(5000)], "steel_damage": [gash]}
    return box("torn box ship", box_ship, {"fatigue": details}, **keys)


@functools.cache
def specimens():
    """The quickest come first."""
    stored = {
        "heavy-lift": ["departure", "roller", "loss-of-load"],
        "bulker": ["alternate", "at-the-berth", "coils", "deck-cargo", "grain", "heavy-ballast"],
        "lpg": ["propane", "two-grades", "vinyl-chloride"],
    }
    holds = {"H1": {"mass": 500, "density": 1.0}}
    coils = {"mass": 10, "length": 1.5, "diameter": 1.5, "tiers": 1, "dunnages": 3}
    coils |= {"x_aft": 25, "x_fwd": 55, "key_coil": False}
    stowage = {"H1": {"mass": 100, "coils": coils}}
    sequence = {"step": [{"tanks": {"WBP": 0}, "holds": {"H1": 100}}], "stowage": stowage}
    shift = {"mass": 20, "from_tank": "WBS", "to_tank": "WBP", "heel_before": 1, "heel_after": 0}
    gas = {"sounding": 4.0, "temperature": -10, "relief_setting": 8.0}
    gases = {"C1": {**gas, "cargo": "Own"}, "C2": {**gas, "cargo": "Mix"}}
    certified = {
        "C1": {**gas, "cargo": "propane", "density": 0.508, "density_temperature": 15},
        "C2": {**gas, "composition": {"propane": 70, "butane": 30}},
    }
    levels = {"WBP": {"volume": 100}, "WBS": {"ullage": 1.4}, "FO": {"percent": 0}}
    crate = {"name": "Crate", "cover": "Hatch", "kind": "spread", "mass": 20, "lcg": 40}
    crate |= {"height": 2, "cog_height": 1, "z_base": 10, "length": 6, "breadth": 4}
    return [
        box("barge", tanks=_TANKS),
        box("barge with steps", tanks=_TANKS, sequence=sequence),
        box("table barge", table_barge, tanks=_TANKS),
        box("booklet barge", _booklet_barge, tanks=_TANKS, holds=holds),
        _observed(),
        _gauged(),
        _badly_gauged(),
        box("barge with a crate", tanks=levels, hatch_cargo=[crate]),
        _iced(),
        _subdivided("subdivided barge"),
        _subdivided(
            "holed barge", casualty={"flooded": ["H1", "WBP"], "permeability": {"H1": 0.8}}
        ),
        box("box ship", box_ship, weight=[amidships(5000)]),
        _with_a_torn_section(),
        box("barge aground", grounding={"x": 60, "y": 1, "z": 0.2, "depth": 3.5, "tide": -0.2}),
        box("barge on a bank", grounding={"x_aft": 30, "x_fwd": 55, "depth": 3.5}),
        box("coil barge", _coil_barge, holds=stowage),
        box("barge with two parcels", holds=_PARCELS, weight=[]),
        box("grain barge", _grain_barge, holds=_GRAIN, weight=[]),
        box("inclined barge", tanks=_TANKS, inclining=shift),
        box("gas barge", _gas_barge, tanks=gases),
        box("certified gas barge", _gas_barge, tanks=certified),
        *(practice(ship, state) for ship, states in stored.items() for state in states),
        _with_a_path(),
        _with_a_piece("one piece", load=40.0),
        _with_a_piece("piece aboard", cargo="Piece 40"),
        _with_stack_forces(),
    ]
