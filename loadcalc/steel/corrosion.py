"""Corrosion additions, and the net section that is left without them. Lengths are in mm."""

import math

from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.hatches import HatchCover
from loadcalc.ship import Ship
from loadcalc.steel.members import Exposure, HoldPanel, Panel, Stiffener

RESERVE = 0.5
# Per side: in a BC-A or BC-B ship of 150 m or more, and in any other (CSR-B Ch 3 Sec 3 table 1).
_ADDITIONS: dict[Exposure, tuple[float, float]] = {
    "ballast": (1.2, 1.2),
    "ballast_top": (1.7, 1.7),
    "ballast_face_plate": (1.5, 1.5),
    "ballast_face_plate_top": (2.0, 2.0),
    "bulkhead": (3.0, 1.5),
    "bulkhead_upper": (2.4, 1.0),
    "lower_stool": (5.2, 2.6),
    "hold": (2.0, 1.2),
    "hold_upper": (1.8, 1.0),
    "tank_top": (3.7, 2.4),
    "tank_top_ceiled": (2.0, 1.2),
    "weather_deck": (1.7, 1.7),
    "air": (1.0, 1.0),
    "sea": (1.0, 1.0),
    "sea_splash": (1.5, 1.5),
    "fuel": (0.7, 0.7),
    "heated_fuel": (0.7, 0.7),
    "fresh": (0.7, 0.7),
    "void": (0.7, 0.7),
    "dry": (0.5, 0.5),
}
_HEATED_BALLAST = 0.7
COAMING_ADDITION = 1.5


@frozen
class Additions:
    """tc of a panel's plate and of its stiffeners."""

    plate: float
    stiffener: float


def hull_addition(one_side: Exposure, other_side: Exposure, heavy_duty: bool) -> float:
    """Both sides' sum, rounded up to half a millimetre, and the reserve."""
    total = sum(_ADDITIONS[side][0 if heavy_duty else 1] for side in (one_side, other_side))
    sides = sorted((one_side, other_side))
    if sides[0].startswith("ballast") and sides[1] == "heated_fuel":
        total += _HEATED_BALLAST
    return math.ceil(round(2 * total, 6)) / 2 + RESERVE


def is_heavy_duty(ship: Ship) -> bool:
    length = ship.data.strength.girder.rule_length or ship.lpp
    return ship.data.cargo.ship_type in ("bc-a", "bc-b") and length >= 150


def hold_additions(ship: Ship, panel: HoldPanel) -> Additions:
    top: Exposure = "tank_top_ceiled" if panel.ceiling else "tank_top"
    heavy_duty, behind = is_heavy_duty(ship), panel.behind
    return unless_stated(
        panel, hull_addition(top, behind, heavy_duty), hull_addition(behind, behind, heavy_duty)
    )


def cover_additions(ship: Ship, cover: HatchCover, panel: Panel, type_2: bool) -> Additions:
    return unless_stated(panel, *hatch_additions(ship, cover, type_2))


def hatch_additions(ship: Ship, cover: HatchCover, type_2: bool) -> tuple[float, float]:
    """Of a cover's outer plates, and of its inner members (ClassNK Part C table 3.3.4-2)."""
    if ship.data.cargo.ship_type in ("container", "car"):
        return 1.0, 1.0
    if cover.skin == "single":
        return 2.0, 2.0
    return (2.0, 1.5) if type_2 else (1.5, 1.0)


def unless_stated(panel: Panel, plate: float, stiffener: float) -> Additions:
    stated = panel.stiffener.corrosion_addition if panel.stiffener else None
    return Additions(
        plate if panel.corrosion_addition is None else panel.corrosion_addition,
        stiffener if stated is None else stated,
    )


def stiffener_of(panel: Panel, key: str) -> Stiffener:
    if panel.stiffener is None:
        raise NotAssessable(f"its stiffeners are not known; add stiffener to {key}")
    return panel.stiffener


def net_modulus(panel: Panel, stiffener: Stiffener, additions: Additions) -> float:
    """In cm³, at the fibre farthest from the axis, with the plating that works with it."""
    if stiffener.net_modulus:
        _require_possible(stiffener, stiffener.net_modulus)
        return stiffener.net_modulus
    plating = panel.spacing
    if isinstance(panel, HoldPanel):
        plating = min(plating, 0.2 * panel.span)  # CSR-B Ch 3 Sec 6 4.3.1
    layers = (
        (1000 * plating, panel.thickness - additions.plate),
        (stiffener.web_thickness - additions.stiffener, stiffener.web_height),
        (stiffener.flange_breadth or 0.0, (stiffener.flange_thickness or 0) - additions.stiffener),
    )
    area = moment = inertia = top = 0.0
    for breadth, height in ((max(b, 0.0), max(h, 0.0)) for b, h in layers):
        bottom, top = top, top + height
        area += breadth * height
        moment += breadth * (top**2 - bottom**2) / 2
        inertia += breadth * (top**3 - bottom**3) / 3
    if not area:
        return 0.0
    axis, lean = moment / area, math.sin(math.radians(stiffener.web_angle))
    return (inertia - area * axis**2) / max(axis, top - axis) * lean / 1000


def _require_possible(stiffener: Stiffener, modulus: float) -> None:
    """No section has more than its area × its height; thrice that allows for a bulb or a trough."""
    flange = stiffener.flange_thickness or 0.0
    area = stiffener.web_height * stiffener.web_thickness + (stiffener.flange_breadth or 0) * flange
    if modulus > (most := 3 * area * (stiffener.web_height + flange) / 1000):
        raise NotAssessable(
            f"net_modulus is {modulus:g} cm³, and no stiffener of this size has over {most:.0f} "
            "cm³; correct one of them"
        )


def net_shear_area(stiffener: Stiffener, additions: Additions) -> float:
    """Of the web, in cm²."""
    return stiffener.web_height * max(stiffener.web_thickness - additions.stiffener, 0.0) / 100
