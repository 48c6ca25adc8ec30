"""The practice bulk carrier's hatch fittings, side frames and bulkheads, for `ship rules`."""

from bulker_spaces import COAMING_TOP, FORM, HOLDS, HOPPER_TOP, TOPSIDE_FOOT
from ship_files import Keys


def _stiffener(*sizes: float) -> Keys:
    keys = ("web_height", "web_thickness", "flange_breadth", "flange_thickness")
    return dict(zip(keys, sizes, strict=True))


def _hatch(covers: list[str], skirt: float) -> Keys:
    return {
        "covers": covers,
        "cleats": {
            "spacing": 2.4,
            "diameter": 24.0,
            "yield_stress": 315.0,
            "tensile_strength": 490.0,
            "gasket_pressure": 6.0,
        },
        "anti_lifting": {"area": 1250.0, "yield_stress": 355.0, "feet": 2},
        "supports": {"capacity": 6500.0, "friction": 0.35},
        "skirt": {"thickness": skirt, "yield_stress": 355.0, "spacing": 0.6, "inertia": 60_000.0},
        "girder_web": {"thickness": 9.0, "spacing": 0.7},
        "finite_elements": True,
        "buckling": {"along": 135.0, "across": 40.0, "safety_factor": 1.1, "edges": "angle"},
        "coaming": {
            "height": COAMING_TOP - FORM.depth,
            "thickness": 15.0,
            "yield_stress": 355.0,
            "spacing": 0.6,
            "span": 2.4,
            "ends": "clamped",
            "stiffener": _stiffener(180.0, 9.0, 90.0, 12.0),
            "stays": {"spacing": 2.4, "depth": 650.0, "thickness": 12.0, "modulus": 2900.0},
        },
    }


def _side_frames(holds: list[str], web: float, pressure: float) -> Keys:
    return {
        "holds": holds,
        "thickness": 18.0,
        "yield_stress": 315.0,
        "spacing": 0.8,
        "span": TOPSIDE_FOOT - HOPPER_TOP,
        "pressure": pressure,
        "symmetrical": True,
        "stiffener": _stiffener(400.0, web, 150.0, 20.0),
        "lower_bracket": {
            "thickness": web + 2.5,
            "modulus": 3100.0,
            "length": 0.95,
            "depth": 650.0,
            "corrosion_addition": 5.0,
        },
        "upper_bracket": {"thickness": web, "modulus": 2900.0},
    }


def _bulkhead(number: int) -> Keys:
    return {
        "id": f"BH{number}",
        "flange": 0.95,
        "web": 1.05,
        "angle": 70.0,
        "span": 10.8,
        "radius": 80.0,
        "thickness": 25.0,
        "middle_thickness": 24.0,
        "yield_stress": 355.0,
        "lower_stool": {
            "height": 3.2,
            "width": 3.2,
            "top_thickness": 25.0,
            "side_thickness": 19.0,
            "spacing": 0.7,
            "yield_stress": 355.0,
        },
        "upper_stool": {
            "height": 2.2,
            "width": 2.4,
            "bottom": {"thickness": 18.0, "corrosion_addition": 4.5, "yield_stress": 355.0},
            "side": {"thickness": 15.0, "corrosion_addition": 4.5, "yield_stress": 355.0},
        },
        "shedder": {"thickness": 19.0, "height": 0.95, "pressure": 175.0},
        "flooding": {
            "force": 1900.0,
            "pressure": 185.0,
            "effective_flange": 0.7,
            "upper_pressure": 60.0,
        },
    }


def rule_keys(forecastle_aft: float, forecastle_deck: float) -> Keys:
    """The loads stand for those of an approved calculation, and are as fictional as she is."""
    others = HOLDS[1:]
    return {
        # Those at the ends of her holds, and the aft peak's: one fewer than the rule's table.
        "bulkheads": len(HOLDS) + 2,
        "bulkheads_accepted": len(HOLDS) + 2,
        "machinery_aft": True,
        "grab": 20.0,
        "slamming_draft": 4.0,
        "bow": {"deck": forecastle_deck},
        "forecastle": {"x_aft": forecastle_aft, "stem": FORM.ends[1], "deck": forecastle_deck},
        "bilge_keel": {"yield_stress": 315.0, "bilge_yield_stress": 315.0},
        "strakes": {"keel": 2.4, "sheer": 2.0, "stringer": 2.4},
        "hatch": [_hatch(["HC1"], 12.0), _hatch([f"HC{plan.number}" for plan in others], 11.0)],
        "side_frames": [
            _side_frames(["H1"], 15.5, 135.0),
            _side_frames([plan.id for plan in others], 14.0, 110.0),
        ],
        "corrugation": [_bulkhead(plan.number) for plan in HOLDS[:-1]],
    }
