"""Loads on a hatch cover (ClassNK Part C 4.10 and 14.6, IACS UR S21).

`along` is x/L from the aft end of the length. Forces are in kN, and pressures in kN/m².
"""

import math
from typing import Literal

from loadcalc.model.constants import GRAVITY
from loadcalc.model.frozen import frozen

# σa/σY, by load.
ALLOWABLE = {"wave": 0.80, "sea": 0.90, "static": 0.72}
STOPPER_LENGTHWISE, STOPPER_ATHWARTSHIPS = 0.2, 0.5  # g
# On a type 2 ship's cover, and on the front of No. 1 without a forecastle (4.10.6).
GREEN_SEA, GREEN_SEA_AT_THE_BOW = 175.0, 230.0
PAD_PRESSURES = {"steel": 25.0, "hardened": 35.0, "low_friction": 50.0}  # N/mm²
Face = Literal["front", "raised_front", "side", "aft"]


@frozen
class StackForces:
    """Down on the windward and the lee foot, athwartships, and on each corner when upright."""

    az: float
    bz: float
    by: float
    corner: float


def added_acceleration(length: float, speed: float, along: float) -> float:
    """aV in parts of g, from the speed in knots."""
    f = 0.11 * max(speed / math.sqrt(length), 1.0)
    m0, along = 1.5 + f, min(max(along, 0.0), 1.0)
    if along <= 0.2:
        return f * (m0 - 5 * (m0 - 1) * along)
    return f * (1 + (m0 + 1) / 0.3 * max(along - 0.7, 0.0))


def stack_forces(mass: float, cog_height: float, foot_spacing: float, av: float) -> StackForces:
    half, tipping = GRAVITY * mass / 2 * (1 + av), 0.42 * cog_height / foot_spacing
    return StackForces(half * (0.45 - tipping), half * (0.45 + tipping), 2.4 * mass, half / 2)


def vertical_wave_load(
    length: float, along: float, position: int, raised: bool, reduced_freeboard: bool
) -> float:
    """Table 4.10.2-1, by the freeboard length."""
    short = length <= 100
    if position == 2:
        return GRAVITY * ((1.1 * length + 87.6) / 76 if short else 2.1 if raised else 2.6)
    if raised or along <= 0.75:
        return GRAVITY * ((1.5 * length + 116) / 76 if short else 3.5)
    if short:
        return GRAVITY * ((4.28 * length + 28) * along - 1.71 * length + 95) / 76
    length = min(length, 340.0)
    if reduced_freeboard:
        return GRAVITY * ((0.1452 * length - 8.52) * along - 0.1089 * length + 9.89)
    return GRAVITY * ((0.0296 * length + 3.04) * along - 0.0222 * length + 1.22)


def horizontal_wave_load(
    face: Face, length: float, block: float, along: float, breadth_share: float, height: float
) -> float:
    """4.10.2.2. `height` is above the scantling draught; `breadth_share` is of the deck there."""
    capped, block = min(length, 300.0), min(max(block, 0.6), 0.8)
    if face == "aft" and along > 0.5:
        block = 0.8
    fn = {
        "front": 20 + capped / 12,
        "raised_front": 10 + capped / 12,
        "side": 5 + capped / 15,
        "aft": capped / 100 + (7 - 8 * along if along <= 0.5 else 5 - 4 * along),
    }[face]
    fb = 1 + (1.0 if along < 0.45 else 1.5) * ((along - 0.45) / (block + 0.2)) ** 2
    fc = max(0.475, 0.3 + 0.7 * breadth_share)
    # Below 90 m this is Part CS 19.2.4, which asks a little more than UR S21's L/25 + 4.1.
    wave = max(10.75 - ((300 - capped) / 100) ** 1.5, length / 25 + 4.1 if length < 90 else 0.0)
    least = (25 + min(length, 250.0) / 10) / (1 if face.endswith("front") else 2)
    return float(max(fn * fc * (fb * wave - height), least))


def pad_factor(length: float, partly_loaded: bool, sliding: bool) -> float:
    """d, by which a pad's nominal pressure may be exceeded."""
    if not sliding:
        return 3.0
    return min(max(3.75 - 0.015 * length, 2.0 if partly_loaded else 1.0), 3.0)
