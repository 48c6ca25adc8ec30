"""The practice heavy-lift vessel's stored conditions."""

from ship_files import Keys

_CONSUMABLES = dict.fromkeys(("HFOP", "HFOS", "MGOP", "MGOS", "FWP", "FWS"), 80)
_BOTTOM = {f"DB{number}{side}": 100 for number in (1, 2, 3, 4) for side in "PS"}
_WINGS = dict.fromkeys(("WB1P", "WB1S", "WB2P", "WB2S"), 100)
_HEELING_WATER = 2280.0  # t
_ALONGSIDE = {"waters": "sheltered", "wave_height": 0.3}


def _weight(name: str, mass: float, vcg: float, aft: float, fore: float, **more: float) -> Keys:
    centre = {"lcg": (aft + fore) / 2, "tcg": 0.0, "vcg": vcg}
    return {"name": name, "mass": mass, **centre, "x_aft": aft, "x_fwd": fore, **more}


_STEEL = _weight("Steel in the hold", 4000.0, 4.0, 44.0, 120.0)
_COLUMN = _weight("Column", 1000.0, 18.5, 53.0, 103.0, z_top=22.0, breadth=7.0)
_TRANSFORMER = _weight("Transformer", 400.0, 17.5, 62.0, 74.0, z_top=20.5, breadth=5.0)


def _heeling(port: float) -> dict[str, float]:
    """These tonnes to port and the rest to starboard, each side's two tanks alike."""
    sides = {"P": port / 2, "S": (_HEELING_WATER - port) / 2}
    return {f"HEEL{number}{side}": mass for side, mass in sides.items() for number in (1, 2)}


def _aboard(name: str, ballast: dict[str, int], port: float, *cargo: Keys) -> Keys:
    tanks: Keys = {id_: {"percent": share} for id_, share in {**ballast, **_CONSUMABLES}.items()}
    tanks |= {id_: {"mass": mass} for id_, mass in _heeling(port).items()}
    stores = _weight("Crew, stores and lifting gear", 250.0, 15.0, 9.0, 27.0)
    return {"name": name, "tanks": tanks, "weight": [stores, *cargo]}


def _stage(name: str, hoisted: int, port: float, **booms: tuple[float, float]) -> Keys:
    moves = {id_: {"outreach": outreach, "slew": slew} for id_, (outreach, slew) in booms.items()}
    stage = {"name": name, "hoisted": hoisted, "booms": moves, "ballast": _heeling(port)}
    return {key: value for key, value in stage.items() if value != {}}


def _single() -> Keys:
    stages = [
        _stage("Pick up", 0, 950, CR1=(22.9, 29.2)),
        _stage("Hoist", 100, 950),
        _stage("Over the side", 100, 560, CR1=(19.0, 330.0)),
        _stage("Over the quay", 100, 420, CR1=(16.0, 270.0)),
        _stage("Half landed", 50, 650),
        _stage("Set down", 0, 870),
    ]
    return {
        **_aboard("Transformer to the quay, one crane", _BOTTOM, 420, _STEEL, _TRANSFORMER),
        "state": "harbour",
        "lifting": {"method": "standard", **_ALONGSIDE, "cargo": "Transformer", "stage": stages},
        "lift": [{"crane": "CR1", "rigging": 12.0, "outreach": 16.0, "slew": 270.0}],
    }


def _tandem() -> Keys:
    outboard = {"CR1": (14.9, 323.7), "CR2": (14.9, 216.3)}
    stages = [
        _stage("Pick up", 0, 980, CR1=(16.4, 43.0), CR2=(16.4, 137.0)),
        _stage("Hoist", 100, 980),
        _stage("Over the quay", 100, 60, **outboard),
        _stage("A third landed", 67, 330),
        _stage("Two thirds landed", 33, 610),
        _stage("Set down", 0, 880),
    ]
    return {
        **_aboard("Column to the quay, in tandem", _BOTTOM, 60, _STEEL, _COLUMN),
        "state": "harbour",
        "lifting": {"method": "lever", **_ALONGSIDE, "cargo": "Column", "stage": stages},
        "lift": [
            {"crane": id_, "arm": 18.0, "rigging": 20.0, "outreach": outreach, "slew": slew}
            for id_, (outreach, slew) in outboard.items()
        ],
    }


def _loss_of_load() -> Keys:
    modules = _weight("Modules on deck", 3400.0, 20.0, 40.0, 110.0, z_top=25.0)
    steel, ballast = {**_STEEL, "mass": 3400.0}, {**_BOTTOM, "WB1S": 100}
    return {
        **_aboard("Offshore lift: fails on loss of load", ballast, 0, steel, modules),
        "lifting": {"method": "standard", "waters": "exposed", "wave_height": 1.5},
        "lift": [{"crane": "CR2", "load": 820.0, "rigging": 20.0, "outreach": 20.0, "slew": 270.0}],
    }


def _over_the_roller() -> Keys:
    limits = {"wave_height": 2.0, "wind_speed": 15.0, "duration": 4.0, "ship_speed": 1.0}
    traffic = "No vessel within 500 m"
    return {
        **_aboard("Anchor over the stern roller", _BOTTOM, 970, _STEEL),
        "lifting": {"method": "limited", "waters": "exposed", **limits, "traffic": traffic},
        "lift": [{"roller": "STERN"}],
    }


def conditions() -> dict[str, Keys]:
    return {
        "ballast": _aboard("Ballast, departure", {**_BOTTOM, **_WINGS, "FPT": 100}, 930),
        "departure": _aboard("Column on deck, departure", _BOTTOM, 930, _STEEL, _COLUMN),
        "single": _single(),
        "tandem": _tandem(),
        "loss-of-load": _loss_of_load(),
        "roller": _over_the_roller(),
    }
