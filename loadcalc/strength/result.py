"""Longitudinal strength in a result."""

from loadcalc.model.fields import Figures


class StrengthPoint(Figures):
    """A read-out point. The percentages go by state; shear's is of the worse corrected side."""

    x_m: float
    sf_kn: float
    bm_knm: float
    sf_corrected_aft_kn: float
    sf_corrected_fwd_kn: float
    sf_percent: dict[str, float]
    bm_percent: dict[str, float]


class Peak(Figures):
    """Where a load comes nearest to its limit, which has the load's sign."""

    x_m: float
    value: float
    limit: float
    percent: float


class Utilisation(Figures):
    """`sf` is of the corrected shear."""

    sf: Peak
    bm: Peak
    sf_uncorrected: Peak


class StrengthCurves(Figures):
    """For drawing: thinned, but with the peaks and both sides of each read-out point."""

    x_m: tuple[float, ...]
    sf_kn: tuple[float, ...]
    sf_corrected_kn: tuple[float, ...]
    bm_knm: tuple[float, ...]


class GirderLoads(Figures):
    """One case, intact or flooded. `peaks` goes by each state for which the ship has limits.

    `correction` is the form of the shear correction, where one was made.
    """

    points: tuple[StrengthPoint, ...]
    peaks: dict[str, Utilisation]
    curves: StrengthCurves
    correction: str | None


class FloodedHold(GirderLoads):
    """`permeability` is that of the cargo in it."""

    hold: str
    water_t: float
    permeability: float | None
    draft_aft_m: float
    draft_fwd_m: float


class StressPoint(Figures):
    """Still water and wave together, in N/mm²; tension is positive."""

    x_m: float
    deck: float
    deck_allowable: float
    bottom: float
    bottom_allowable: float


class StressCurves(Figures):
    """For drawing: the sizes of the stresses, without their signs."""

    x_m: tuple[float, ...]
    deck: tuple[float, ...]
    deck_allowable: tuple[float, ...]
    bottom: tuple[float, ...]
    bottom_allowable: tuple[float, ...]


class Stresses(Figures):
    deck: Peak
    bottom: Peak
    points: tuple[StressPoint, ...]
    curves: StressCurves


class StrengthResult(GirderLoads):
    """The intact ship, and each of her holds flooded."""

    homogeneous: bool
    flooded: tuple[FloodedHold, ...] = ()
    worst_hold: str | None = None
    stress: Stresses | None = None
