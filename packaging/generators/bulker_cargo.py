"""The practice bulk carrier's grain moments, tank tops and hatch covers, and stows for them."""

import math
from pathlib import Path

import numpy as np
from bulker_spaces import COAMING_TOP, HOLDS, HoldPlan, hold_solid
from ship_files import Keys, write_csv
from ship_spaces import triangles_of

from loadcalc.geometry.solid import UPRIGHT, Solid, plane_axes

COVER_DEPTH = 0.8
# The surface of a slack hold shifts by 25°, and that in the voids of a full one by 15° (Grain
# Code B 5.1 and B 2.3). The voids are taken as these shares of the hold.
_SLACK_SHIFT, _FULL_SHIFT = math.radians(25), math.radians(15)
_VOIDS = {"trimmed": 0.015, "untrimmed": 0.035}


def _heeling_moment(hold: Solid, share: float, shift: float) -> float:
    volume = share * hold.volume
    return abs(float(hold.filled_to(volume, plane_axes(shift)).centre[0, 1])) * volume


def _grain(folder: Path, plan: HoldPlan) -> Keys:
    hold = Solid.from_triangles(triangles_of(hold_solid(plan)))
    full = {
        key: round(_heeling_moment(hold, 1 - void, _FULL_SHIFT)) for key, void in _VOIDS.items()
    }
    depths = np.linspace(0, hold.high[2] - hold.low[2], 37)
    shares = (
        hold.cut(UPRIGHT.repeat(len(depths), axis=0), hold.low[2] + depths).volume / hold.volume
    )
    moments = [0, *(round(_heeling_moment(hold, s, _SLACK_SHIFT)) for s in shares[1:-1]), 0]
    rows = [
        (depth, max(moment, full["trimmed"] if share > 0.5 else 0))
        for depth, share, moment in zip(depths, shares, moments, strict=True)
    ]
    table = write_csv(folder, f"holds/{plan.id}_grain.csv", "sounding_m,moment_m4", rows)
    return {"table": table, **full}


def _panel(thickness: float, web: tuple[float, float], flange: tuple[float, float]) -> Keys:
    sizes = ("web_height", "web_thickness", "flange_breadth", "flange_thickness")
    stiffener = dict(zip(sizes, (*web, *flange), strict=True))
    return {"thickness": thickness, "yield_stress": 355.0, "stiffener": stiffener}


def hold_cargo_keys(folder: Path, plan: HoldPlan) -> Keys:
    """The keys that cargo adds to a `[[hold]]`."""
    framing = {"spacing": 0.8, "span": 2.4, "lambda_p": 0.8, "lambda_s": 0.75}
    return {
        "max_tank_top_load": 30.0 if plan.number % 2 else 20.0,
        "grain": _grain(folder, plan),
        "inner_bottom": {**framing, **_panel(25.0, (350.0, 12.0), (125.0, 18.0))},
        "hopper": {"angle": 45.0, **framing, **_panel(28.0, (400.0, 13.0), (150.0, 20.0))},
    }


def _cover(plan: HoldPlan) -> Keys:
    aft, fore, side = plan.hatch
    top = _panel(12.0, (150.0, 9.0), (90.0, 12.0))
    return {
        "id": f"HC{plan.number}",
        "name": f"No. {plan.number} hatch cover",
        "x_aft": aft,
        "x_fwd": fore,
        "breadth": 2 * side,
        "z": COAMING_TOP + COVER_DEPTH,
        "depth": COVER_DEPTH,
        "mass": 105.0,
        "max_load": 2.5,
        "max_point_load": 20.0,
        "stacks": [
            {"size": 20, "mass": 48.0, "cog_height": 2.6},
            {"size": 40, "mass": 60.0, "cog_height": 3.2},
        ],
        "stoppers": {"lengthwise": 2600.0, "athwartships": 5600.0},
        "pads": {"area": 420_000.0, "material": "low_friction"},
        "top_plate": {"spacing": 0.6, "span": 3.0, "clamped": True, **top},
    }


def ship_cargo_keys() -> Keys:
    """`[cargo]`, `[[hatch_cover]]` and `[[member]]`."""
    stool = {"thickness": 19.0, "one_side": "lower_stool", "other_side": "void"}
    return {
        "cargo": {"speed": 14.5, "ship_type": "bc-a"},
        "hatch_cover": [_cover(plan) for plan in HOLDS],
        "member": [
            *({"id": f"{plan.id}.stool", **stool} for plan in HOLDS[:-1]),
            *({"id": f"{p.id}.coaming", "kind": "coaming", "thickness": 15.0} for p in HOLDS),
        ],
    }


def _grain_holds() -> Keys:
    factor, holds = 1.32, {}
    for plan in HOLDS:
        share = 0.62 if plan.number == 3 else 1.0
        mass = math.floor(share * hold_solid(plan).volume() / factor)
        holds[plan.id] = {
            "mass": float(mass),
            "stowage_factor": factor,
            "permeability": 0.3,
            "grain": "trimmed",
        }
    return holds


def _coil_holds() -> Keys:
    coils = {"mass": 18.0, "length": 1.5, "diameter": 1.5, "tiers": 2, "dunnages": 3}
    masses = (6480.0, 9900.0, 9540.0, 9900.0, 7020.0)
    return {p.id: {"mass": mass, "coils": coils} for p, mass in zip(HOLDS, masses, strict=True)}


def _deck_cargo() -> list[Keys]:
    stack = {"kind": "stack", "size": 40, "mass": 52.0, "height": 5.2, "cog_height": 2.5}
    return [
        {"name": "Sawn timber", "cover": "HC2", "kind": "spread"}
        | {"mass": 620.0, "height": 3.0, "cog_height": 1.5},
        {"name": "Transformer", "cover": "HC3", "kind": "point"}
        | {
            "mass": 96.0,
            "height": 4.5,
            "cog_height": 1.9,
            "length": 8.0,
            "breadth": 4.0,
            "feet": 6,
        },
        *(
            {"name": f"Row {row}", "cover": "HC4", **stack, "tcg": 2.52 * (2 - row)}
            for row in range(1, 4)
        ),
    ]


def cargo_conditions() -> dict[str, tuple[str, Keys, Keys]]:
    """By file name: the condition's name, its holds, and its other keys."""
    masses = (8200.0, 9600.0, 9600.0, 9600.0, 8400.0)
    fertiliser = {
        plan.id: {"mass": mass, "density": 1.1, "permeability": 0.3, "heap": "general"}
        for plan, mass in zip(HOLDS, masses, strict=True)
    }
    return {
        "grain": ("Wheat, with No. 3 hold slack", _grain_holds(), {}),
        "coils": ("Steel coils in two tiers", _coil_holds(), {}),
        "deck-cargo": (
            "Heaped fertiliser, with deck cargo",
            fertiliser,
            {"hatch_cargo": _deck_cargo()},
        ),
    }
