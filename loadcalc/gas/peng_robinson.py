"""Bubble points by the Peng-Robinson equation (Ind. Eng. Chem. Fundam. 15, 1976, 59)."""

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen

GAS_CONSTANT = 0.08314462618  # bar·m³/(kmol·K)
_ROOT_2 = 2**0.5


@frozen
class Fluids:
    """Per component: Tc in K, pc in bar, the acentric factor; per pair: k_ij."""

    critical_temperature: Floats
    critical_pressure: Floats
    acentric: Floats
    interaction: Floats


def bubble_points(fluids: Fluids, x: Floats, kelvin: Floats) -> tuple[Floats, Floats, Floats]:
    """Per temperature: the pressure in bar, the vapour's mole fractions, and its kmol/m³.

    The pressure is NaN where no bubble point is found, as near the critical point.
    """
    reduced, omega = kelvin[:, None] / fluids.critical_temperature, fluids.acentric
    kappa = 0.37464 + 1.54226 * omega - 0.26992 * omega**2
    # A and B of the equation, per bar.
    root_a = np.sqrt(0.457236 / fluids.critical_pressure) * (1 + kappa * (1 - reduced**0.5))
    root_a /= reduced
    b = 0.077796 / (fluids.critical_pressure * reduced)
    # Wilson's estimate starts the successive substitution.
    partial = x * fluids.critical_pressure * np.exp(5.373 * (1 + omega) * (1 - 1 / reduced))
    liquid = np.broadcast_to(x, partial.shape)
    with np.errstate(all="ignore"):
        for _ in range(60):
            pressure = partial.sum(axis=1, keepdims=True)
            y, a_root, b_full = partial / pressure, root_a * np.sqrt(pressure), b * pressure
            of_liquid, z_liquid = _fugacities(liquid, a_root, b_full, fluids.interaction, True)
            of_vapour, z_vapour = _fugacities(y, a_root, b_full, fluids.interaction, False)
            partial = x * pressure * np.exp(of_liquid - of_vapour)
            change = np.abs(partial / pressure - y).sum(axis=1)
            if not (change > 1e-7).any():
                break
        found = (change < 1e-6) & (z_vapour > 1.5 * z_liquid)
        bar = np.where(found, pressure[:, 0], np.nan)
        return bar, y, bar / (z_vapour * GAS_CONSTANT * kelvin)


def _fugacities(
    x: Floats, root_a: Floats, b: Floats, interaction: Floats, liquid: bool
) -> tuple[Floats, Floats]:
    """ln φ of each component in one phase, and the phase's compressibility."""
    with_all = root_a * ((x * root_a) @ (1 - interaction))
    a_mix, b_mix = (x * with_all).sum(axis=1, keepdims=True), (x * b).sum(axis=1, keepdims=True)
    z = _compressibility(a_mix, b_mix, liquid)
    ratio = (z + (1 + _ROOT_2) * b_mix) / (z + (1 - _ROOT_2) * b_mix)
    attraction = (2 * with_all - a_mix * b / b_mix) / (2 * _ROOT_2 * b_mix) * np.log(ratio)
    return b / b_mix * (z - 1) - np.log(z - b_mix) - attraction, z[:, 0]


def _compressibility(a: Floats, b: Floats, liquid: bool) -> Floats:
    """The cubic's smallest or largest root: Newton's method reaches each from its own side."""
    c2, c1, c0 = b - 1, a - 3 * b**2 - 2 * b, b**3 + b**2 - a * b
    z = b if liquid else np.ones_like(b)
    for _ in range(40):
        step = (((z + c2) * z + c1) * z + c0) / ((3 * z + 2 * c2) * z + c1)
        z = z - step
        if not (np.abs(step) > 1e-7 * z).any():
            break
    return z
