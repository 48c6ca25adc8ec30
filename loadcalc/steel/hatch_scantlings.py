"""The plating and stiffeners that a hatch cover needs (ClassNK Part C 14.6, IACS UR S21).

Pressures are in kN/m², and stresses in N/mm².
"""

import math


def plate_factor(girder_stress: float | None) -> float:
    """Fp, from σ/σa."""
    if girder_stress is None:
        return 1.9
    return 1.9 * girder_stress if girder_stress >= 0.8 else 1.5


def plate_thickness(pressure: float, spacing: float, yield_stress: float, fp: float) -> float:
    """Net, in mm; the spacing is in mm."""
    bending = 0.0158 * fp * spacing * math.sqrt(pressure / (0.95 * yield_stress))
    return max(bending, 0.01 * spacing, 6.0)


def stiffener_modulus(
    pressure: float, spacing: float, span: float, allowable: float, clamped: bool
) -> float:
    """Net, in cm³; the spacing is in mm and the span in m."""
    return pressure * spacing * span**2 / ((12 if clamped else 8) * allowable)


def stiffener_shear_area(pressure: float, spacing: float, span: float, allowable: float) -> float:
    """Net, in cm²; the spacing is in mm and the span in m."""
    return 8.7e-3 * pressure * spacing * span / allowable
