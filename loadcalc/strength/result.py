"""Longitudinal strength in a result."""

from loadcalc.model.fields import Figures


class StrengthPoint(Figures):
    """A read-out point. The percentages are of each state's limit, by state."""

    x_m: float
    sf_kn: float
    bm_knm: float
    sf_corrected_aft_kn: float
    sf_corrected_fwd_kn: float
    sf_percent: dict[str, float]
    bm_percent: dict[str, float]


class Peak(Figures):
    """Where a load comes nearest to its limit."""

    x_m: float
    value: float
    percent: float


class Utilisation(Figures):
    sf: Peak
    bm: Peak


class StrengthCurves(Figures):
    """For drawing: thinned, but with the peaks."""

    x_m: tuple[float, ...]
    sf_kn: tuple[float, ...]
    bm_knm: tuple[float, ...]


class StrengthResult(Figures):
    """`peaks` goes by state: sea and harbour, where the ship has their limits."""

    points: tuple[StrengthPoint, ...]
    peaks: dict[str, Utilisation]
    curves: StrengthCurves
