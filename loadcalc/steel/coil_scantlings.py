"""What steel coils ask of a plate and its stiffeners (CSR-B Ch 6 Sec 1 2.7 and Sec 2 2.5)."""

import math

from loadcalc.model.cargo import Coils
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen


@frozen
class DunnageBearing:
    """The dunnages on one panel: n2, l′ in m, the coils' worth they bring, and K3 in m."""

    points: int
    loaded_length: float
    coils: float
    k3: float


def dunnage_offset(number: int, dunnages: int) -> float:
    """c(n): from the first dunnage to this one, in coil lengths."""
    coils, within = divmod(number - 1, dunnages)
    return 1.2 * coils + within / dunnages


def bearing(coils: Coils, span: float) -> DunnageBearing:
    points = 1
    while dunnage_offset(points + 1, coils.dunnages) < span / coils.length - 1e-9:
        points += 1
    if points > 10 or coils.dunnages > 5:
        return DunnageBearing(points, span, span / coils.length, 2 * span / 3)
    if points == 1:
        return DunnageBearing(1, min(coils.dunnage_breadth, span), 1 / coils.dunnages, span)
    loaded = dunnage_offset(points, coils.dunnages) * coils.length
    # Eight times the end moment of a clamped beam under equal, evenly spaced loads that sum to 1.
    k3 = span - (points + 1) / (3 * (points - 1)) * loaded**2 / span
    return DunnageBearing(points, loaded, points / coils.dunnages, k3)


def bottom_factor(coils: Coils) -> float:
    """Ks·n1."""
    return 1.4 if coils.tiers == 1 and coils.key_coil else coils.tiers


def hopper_factor(coils: Coils) -> float:
    """Ck."""
    return 3.2 if coils.tiers > 1 or (coils.key_coil and coils.key_near_side) else 2.0


def plate_coefficient(span: float, spacing: float, loaded: float) -> float:
    """K1, from l, s and l′."""
    ratio = spacing / span
    k2 = -ratio + math.sqrt(ratio**2 + 1.37 * ((1 - loaded / span) / ratio) ** 2 + 2.33)
    square = 1.7 * spacing * span * k2 - 0.73 * (spacing * k2) ** 2 - (span - loaded) ** 2
    if square <= 0:
        raise NotAssessable("the rule's K1 has no value for so narrow a load; use more dunnages")
    return math.sqrt(square / (2 * loaded * (2 * spacing + 2 * span * k2)))


def plate_thickness(k1: float, force: float, stress: float) -> float:
    """Net, in mm, from the force in N and λp·RY in N/mm²."""
    return k1 * math.sqrt(force / stress)


def stiffener_modulus(k3: float, force: float, stress: float) -> float:
    """Net, in cm³, from the force in N and λs·RY in N/mm²."""
    return k3 * force / (8 * stress)


def stiffener_shear_area(force: float, yield_stress: float, web_angle: float) -> float:
    """Net, in cm², from the force in N, RY and the web's angle to the plate in degrees."""
    return 5e-3 * force / (yield_stress / math.sqrt(3) * math.sin(math.radians(web_angle)))
