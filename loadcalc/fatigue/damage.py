"""Mean stress, notch stress and damage of one detail (CSR-B Ch 8 Sec 2), in N/mm²."""

import math
from collections.abc import Mapping

from loadcalc.model.fatigue import Detail, Loading

DESIGN_YEARS = 25
YEAR = 365 * 86_400.0  # s
_SHARE_AT_SEA = 0.85
_LN_CYCLES = math.log(1e4)
_KNEE, _K = 100.3, 1.014e15
_HATCH_CORNER = 0.77
_NOTCH = {"butt": (1.25, 1.10), "fillet": (1.30, 1.15), "none": (1.0, 1.0)}
_COATING = {"ballast": 1.05, "fuel": 1.05, "hold": 1.03, "void": 1.03}

Stresses = Mapping[Loading, float]


def shares_of_time(notation: str, length: float) -> dict[Loading, float]:
    """Table 2 of Sec 2."""
    laden, normal, heavy = (0.7, 0.15, 0.15) if length < 200 else (0.5, 0.2, 0.3)
    shares: dict[Loading, float] = {"normal_ballast": normal, "heavy_ballast": heavy}
    if notation != "BC-A":
        return {"homogeneous": laden, **shares}
    alternate = 0.1 if length < 200 else 0.25
    return {"homogeneous": laden - alternate, "alternate": alternate, **shares}


def mean_stress_factor(detail: Detail, means: Stresses, loading: Loading) -> float:
    """The loading with the greatest tension relieves the residual stress for the others."""
    if detail.kind == "hatch_corner":
        return _HATCH_CORNER
    ranges, strength = detail.range.given, detail.yield_stress
    first = max(ranges, key=lambda name: means[name] + ranges[name] / 2)
    residual = 0.25 * strength if detail.kind == "stiffener" and detail.weld != "none" else 0.0
    local = min(means[first] + residual, strength - 0.6 * ranges[first])
    if 0.6 * ranges[first] >= 2.5 * strength:
        local = -0.18 * ranges[first]
    own = ranges[loading]
    if loading != first:
        shifted = max(local - means[first] + means[loading], 0.24 * own - strength)
        local = -0.18 * own if 0.24 * own >= strength else shifted
    return max(0.4, math.pow(max(0.0, 0.5 + _LN_CYCLES / 4 * local / own), 0.25))


def notch_range(detail: Detail, f_mean: float, loading: Loading) -> float:
    thickness = None if detail.kind == "hatch_corner" else detail.thickness
    f_thick = math.pow(max((thickness or 0.0) / 22, 1.0), 0.25)
    factors = _COATING[detail.space] * 1200 / (965 + detail.yield_stress) * f_thick
    return factors * _NOTCH[detail.weld][detail.ground] * f_mean * detail.range.given[loading]


def damage_per_cycle(notch: float) -> float:
    """Ranges of Weibull shape 1, on an S–N curve of slope 4 above its knee and 7 below."""
    scale = notch / _LN_CYCLES
    knee = _KNEE / scale
    return scale**4 / _K * (_upper_gamma(5, knee) + _lower_gamma(8, knee) / knee**3)


def _upper_gamma(order: int, x: float) -> float:
    terms = sum(x**n / math.factorial(n) for n in range(order))
    return math.factorial(order - 1) * math.exp(-x) * terms


def _lower_gamma(order: int, x: float) -> float:
    if x > 2:
        return math.factorial(order - 1) - _upper_gamma(order, x)
    # The difference would lose its digits here.
    terms = sum(x**n / math.factorial(n) for n in range(order, order + 25))
    return math.factorial(order - 1) * math.exp(-x) * terms


def damage_per_sea_year(notch: float, length: float) -> float:
    return damage_per_cycle(notch) * YEAR / (4 * math.log10(length))


def design_damage(detail: Detail, notation: str, length: float) -> float | None:
    """Over the design life; None if it lacks the range of a loading that has a share of it."""
    shares, means = shares_of_time(notation, length), detail.mean.given if detail.mean else {}
    if not shares.keys() <= detail.range.given.keys():
        return None
    notches = {j: notch_range(detail, mean_stress_factor(detail, means, j), j) for j in shares}
    per_year = sum(share * damage_per_sea_year(notches[j], length) for j, share in shares.items())
    return _SHARE_AT_SEA * DESIGN_YEARS * per_year
