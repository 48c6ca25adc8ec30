"""Ships and conditions that between them have every section of the files."""

import functools
import tempfile
from pathlib import Path

import loadcalc
from loadcalc.files.library import practice_ships
from tests.builders import barge, cargo_to, condition, csv_text
from tests.fields.records import Specimen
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
        "levels.csv": csv_text("temperature_c,level_correction_m", [(-50, 0.01), (50, 0)]),
    }
    gas = {
        "type": "C",
        "relief_settings": [8.0],
        "design_pressure": 9.0,
        "design_temperature": -45,
        "design_density": 0.6,
        "volume_factors": "factors.csv",
        "level_corrections": "levels.csv",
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
    ship = {"cargo": cargoes, "listed_cargoes": ["Own", "Mix"], "freeboard_length": 80}
    return barge(folder, files, tank=tanks, hold=None, gas=ship)


def _coil_barge(folder):
    rows = [(1, 3, 1.0, 20), (1, 3, 2.0, 30)]
    files = {"coils.csv": csv_text("tiers,dunnages,length_m,mass_t", rows)}
    hold = {"id": "H1", "box": [20, 60, -8, 8, 2, 10], "coil_table": "coils.csv"}
    return barge(folder, files, hold=[hold])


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


def _gauged():
    gauged = {"time": "2026-03-02T14:05:00Z", "position": [6, 2]}
    return box("gauged barge", tanks={**_TANKS, "FO": {"sounding": 2.0, "gauged": gauged}})


def _with_a_path():
    stages = [{"hoisted": 100, "booms": {"CR1": {"outreach": 16, "slew": s}}} for s in (2, 4)]
    specimen = practice("heavy-lift", "departure")
    lifting = {"method": "standard", "waters": "sheltered", "wave_height": 0.3, "stage": stages}
    lift = [{"crane": "CR1", "load": 40, "outreach": 16, "slew": 2}]
    return specimen.changed({("condition", "lifting"): lifting, ("condition", "lift"): lift})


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
    stowage = {"H1": {"mass": 100, "coils": coils}}
    sequence = {"step": [{"tanks": {"WBP": 0}, "holds": {"H1": 100}}], "stowage": stowage}
    gases = {
        id_: {"cargo": cargo, "sounding": 4.0, "temperature": -10}
        for id_, cargo in (("C1", "Own"), ("C2", "Mix"))
    }
    return [
        box("barge", tanks=_TANKS),
        box("barge with steps", tanks=_TANKS, sequence=sequence),
        box("table barge", table_barge, tanks=_TANKS),
        box("booklet barge", _booklet_barge, tanks=_TANKS, holds=holds),
        _observed(),
        _gauged(),
        box("coil barge", _coil_barge, holds=stowage),
        box("gas barge", _gas_barge, tanks=gases),
        *(practice(ship, state) for ship, states in stored.items() for state in states),
        _with_a_path(),
    ]
