"""The practice heavy-lift vessel's stored conditions."""

from ship_files import Keys

_CONSUMABLES = dict.fromkeys(("HFOP", "HFOS", "MGOP", "MGOS", "FWP", "FWS"), 80)
_BOTTOM = {f"DB{number}{side}": 100 for number in (1, 2, 3, 4) for side in "PS"}
_HEELING = ("HEEL1P", "HEEL2P", "HEEL1S", "HEEL2S")


def _weight(name: str, mass: float, vcg: float, aft: float, fore: float, **more: float) -> Keys:
    centre = {"lcg": (aft + fore) / 2, "tcg": 0.0, "vcg": vcg}
    return {"name": name, "mass": mass, **centre, "x_aft": aft, "x_fwd": fore, **more}


def _heeling(port: float, starboard: float) -> dict[str, float]:
    """Each side's tonnes, shared by its two tanks so that the trim stays."""
    return dict(zip(_HEELING, (port / 2, port / 2, starboard / 2, starboard / 2), strict=True))


def _aboard(
    name: str, ballast: dict[str, int], port: float, starboard: float, *cargo: Keys
) -> Keys:
    tanks: Keys = {id_: {"percent": share} for id_, share in {**ballast, **_CONSUMABLES}.items()}
    tanks |= {id_: {"mass": mass} for id_, mass in _heeling(port, starboard).items()}
    stores = _weight("Crew, stores and lifting gear", 250.0, 15.0, 9.0, 27.0)
    return {"name": name, "tanks": tanks, "weight": [stores, *cargo]}


def conditions() -> dict[str, Keys]:
    steel = _weight("Steel in the hold", 4000.0, 4.0, 40.0, 120.0)
    column = _weight("Column", 1100.0, 18.5, 53.0, 103.0, z_top=22.0)
    wings = dict.fromkeys(("WB1P", "WB1S", "WB2P", "WB2S"), 100)
    return {
        "departure": _aboard("Column on deck, departure", _BOTTOM, 950.0, 1370.0, steel, column),
        "ballast": _aboard("Ballast, departure", {**_BOTTOM, **wings, "FPT": 100}, 950.0, 1370.0),
    }
