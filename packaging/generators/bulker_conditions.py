"""The practice bulk carrier's stored conditions."""

from bulker_cargo import cargo_conditions
from bulker_spaces import FRAME, HOLDS, hold_solid
from ship_files import Keys

from loadcalc.model.constants import SEA_WATER

_CONSUMABLES = {
    **dict.fromkeys(("HFO1P", "HFO1S", "HFO2P", "HFO2S"), 90),
    **dict.fromkeys(("MGOP", "MGOS", "FWP", "FWS", "SETT", "SERV"), 80),
    **{"LUB": 70, "SUMP": 75, "BILGE": 10},
}
_STORES = {
    "name": "Crew, stores and spares",
    "mass": 220.0,
    "lcg": 17.0,
    "tcg": 0.0,
    "vcg": 17.5,
    "x_aft": FRAME(10),
    "x_fwd": FRAME(35),
}


def _pairs(*stems: str) -> dict[str, int]:
    return {stem + side: 100 for stem in stems for side in "PS"}


def _cargo(density: float, *masses: float) -> Keys:
    return {
        f"H{number}": {"mass": float(mass), "density": density, "permeability": 0.3}
        for number, mass in enumerate(masses, 1)
        if mass
    }


def _condition(name: str, ballast: dict[str, int], holds: Keys, left: float = 1.0) -> Keys:
    """`left` is the share of the fuel, water and oil that is still aboard."""
    percents = {**ballast, **{id_: round(left * full) for id_, full in _CONSUMABLES.items()}}
    tanks = {id_: {"percent": percent} for id_, percent in percents.items()}
    return {
        "name": name,
        "tanks": tanks,
        **({"holds": holds} if holds else {}),
        "weight": [_STORES],
    }


def conditions() -> dict[str, Keys]:
    double_bottom = _pairs("DB1", "DB2", "DB3", "DB4", "DB5")
    ballast = {"FPT": 100, **double_bottom, **_pairs("TS1", "TS2", "TS3", "TS4")}
    water = round(SEA_WATER * hold_solid(HOLDS[2]).volume() - 10, -1)
    ballast_hold = {"H3": {"mass": water, "density": SEA_WATER, "ballast": True}}
    coal = _cargo(0.85, 9500, 11100, 11100, 11100, 10000)
    special = {
        stem: {**_condition(name, {}, holds), **more}
        for stem, (name, holds, more) in cargo_conditions().items()
    }
    return {
        **special,
        "ballast": _condition("Normal ballast, departure", ballast, {}),
        "heavy-ballast": _condition(
            "Heavy ballast with hold 3 full, arrival", {**ballast, "APT": 100}, ballast_hold, 0.2
        ),
        "at-the-berth": {
            **_condition(
                "In ballast at the berth, ready to load", {"FPT": 100, **double_bottom}, {}
            ),
            "state": "harbour",
        },
        "homogeneous": _condition("Coal in all holds, departure", {}, coal),
        "alternate": _condition(
            "Iron ore in holds 1, 3 and 5, departure", {}, _cargo(3.0, 16100, 0, 19400, 0, 17300)
        ),
        "fails-flooded": _condition(
            "Iron ore in all holds: fails if one floods",
            {},
            _cargo(3.0, 6800, 12700, 13300, 12700, 7300),
        ),
        "overstressed": _condition(
            "Iron ore amidships: fails in bending",
            {},
            _cargo(3.0, 4000, 13000, 17000, 13000, 5000),
        ),
    }
