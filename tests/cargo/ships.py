"""The test barge with cargo data, and the rule length set so that the figures are round."""

from tests.builders import barge, condition, merged

BOX = [20, 60, -8, 8, 2, 10]
GIRDER = {"girder": {"rule_length": 80.0, "aft_end": 0.0, "block_coefficient": 0.8}}
TEE = {"web_height": 300, "web_thickness": 13, "flange_breadth": 100, "flange_thickness": 18}
BOTTOM = {
    "thickness": 24.0,
    "yield_stress": 235,
    "spacing": 0.8,
    "span": 2.4,
    "lambda_p": 0.8,
    "lambda_s": 0.75,
    "stiffener": TEE,
}
COILS = {"mass": 10.0, "length": 1.5, "diameter": 1.5, "tiers": 2, "dunnages": 3}
COVER = {
    "id": "C1",
    "x_aft": 30.0,
    "x_fwd": 50.0,
    "breadth": 10.0,
    "z": 11.0,
    "depth": 0.5,
    "mass": 40.0,
    "max_load": 2.0,
    "max_point_load": 10.0,
    "stacks": [{"size": 20, "mass": 50.0, "cog_height": 2.6}],
    "stoppers": {"lengthwise": 1000.0, "athwartships": 2000.0},
    "pads": {"area": 150_000.0, "material": "steel"},
    "top_plate": {
        "thickness": 10.0,
        "yield_stress": 315,
        "spacing": 0.6,
        "span": 3.0,
        "stiffener": {"web_height": 180, "web_thickness": 12},
    },
}


def with_hold(folder, files=None, ship=None, **keys):
    hold = [merged({"id": "H1", "box": BOX}, keys)]
    return barge(folder, files, **{"hold": hold, "strength": GIRDER, **(ship or {})})


def coil_ship(folder, files=None, ship=None, **keys):
    steel = {"inner_bottom": BOTTOM, "hopper": {**BOTTOM, "angle": 45}}
    return with_hold(
        folder, files, {"cargo": {"speed": 12.8}, **(ship or {})}, **merged(steel, keys)
    )


def csr_coil_ship(folder, cargo=None, **keys):
    """With a rule length that brings her within CSR-B."""
    ship = {
        "cargo": merged({"speed": 12.8, "ship_type": "bc-b"}, cargo or {}),
        "strength": {"girder": {**GIRDER["girder"], "rule_length": 90.0, "aft_end": -5.0}},
    }
    return coil_ship(folder, ship=ship, **keys)


def coils_in(ship, mass=2000.0, /, **keys):
    return condition(ship, holds={"H1": {"mass": mass, "coils": {**COILS, **keys}}})


def cover_ship(folder, ship=None, **keys):
    data = {
        "cargo": {"speed": 12.0, "ship_type": "other"},
        "hatch_cover": [merged(COVER, keys)],
        **(ship or {}),
    }
    return with_hold(folder, ship=data)


def on_deck(ship, *items):
    """Over enough cargo in the hold to keep her stable."""
    usual = {"name": "Load", "cover": "C1", "kind": "spread", "height": 2.0, "cog_height": 1.0}
    hold = {"H1": {"mass": 3000.0, "density": 1.5}}
    return condition(ship, holds=hold, hatch_cargo=[{**usual, **item} for item in items])


def stack(mass, cog_height, **keys):
    shape = {"kind": "stack", "size": 20, "height": 2 * cog_height}
    return {**shape, "mass": mass, "cog_height": cog_height, **keys}
