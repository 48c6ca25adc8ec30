"""The practice bulk carrier's stored conditions."""

from bulker_spaces import FRAME
from ship_files import Keys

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


def _departure(name: str, ballast: dict[str, int], holds: Keys) -> Keys:
    tanks = {id_: {"percent": percent} for id_, percent in {**ballast, **_CONSUMABLES}.items()}
    return {
        "name": name,
        "tanks": tanks,
        **({"holds": holds} if holds else {}),
        "weight": [_STORES],
    }


def conditions() -> dict[str, Keys]:
    ballast = _pairs("DB1", "DB2", "DB3", "DB4", "DB5", "TS1", "TS2", "TS3", "TS4")
    return {
        "ballast": _departure("Normal ballast, departure", {"FPT": 100, **ballast}, {}),
        "homogeneous": _departure(
            "Coal in all holds, departure", {}, _cargo(0.85, 9500, 11100, 11100, 11100, 10000)
        ),
        "alternate": _departure(
            "Iron ore in holds 1, 3 and 5, departure", {}, _cargo(3.0, 16500, 0, 18700, 0, 17600)
        ),
        "overstressed": _departure(
            "Iron ore amidships: fails in strength",
            {},
            _cargo(3.0, 4000, 13000, 17000, 13000, 5000),
        ),
    }
