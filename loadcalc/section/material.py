"""The rule's material factor k."""

import numpy as np

_MATERIAL_FACTORS = (235, 315, 355, 390), (1.0, 0.78, 0.72, 0.68)


def rule_yield(yield_stress: float) -> float:
    """RY = 235/k, in N/mm²."""
    return min(235 / float(np.interp(yield_stress, *_MATERIAL_FACTORS)), yield_stress)
