"""Saturated liquid volumes by COSTALD (Hankinson and Thomson, AIChE Journal 25, 1979, 653)."""

import numpy as np

from loadcalc.model.constants import Floats

_SPHERICAL = (1.0, -1.52816, 1.43907, -0.81446, 0.190454)
_DEVIATION = (-0.296123, 0.386914, -0.0427258, -0.0480645)


def reduced_volume(reduced_temperature: Floats, acentric: float) -> Floats:
    """V/V* at T/Tc from 0.25 to 0.95."""
    spherical = np.polyval(_SPHERICAL[::-1], np.cbrt(1 - reduced_temperature))
    deviation = np.polyval(_DEVIATION[::-1], reduced_temperature) / (reduced_temperature - 1.00001)
    return np.asarray(spherical * (1 - acentric * deviation))


def mixed_constants(x: Floats, volumes: Floats, critical: Floats) -> tuple[float, float]:
    """A mixture's V* and Tc, from mole fractions and its components' own."""
    volume = (x @ volumes + 3 * (x @ volumes ** (2 / 3)) * (x @ np.cbrt(volumes))) / 4
    return float(volume), float((x @ np.sqrt(volumes * critical)) ** 2 / volume)
