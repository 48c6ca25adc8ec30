"""The hull girder's sections in a result. Moments are positive, but where they say otherwise."""

from loadcalc.model.fields import Figures


class FirstFailure(Figures):
    """The first element to pass the top of its curve, and the hull's moment then."""

    member: str
    mode: str
    y_m: float
    z_m: float
    moment_knm: float


class MomentCurve(Figures):
    """Thinned for drawing, but with its peak."""

    ultimate_knm: float
    curvature_per_km: tuple[float, ...]
    moment_knm: tuple[float, ...]
    first_failure: FirstFailure | None


class SectionState(Figures):
    area_m2: float
    neutral_axis_m: float
    inertia_m4: float
    deck_modulus_m3: float
    bottom_modulus_m3: float
    first_moment_m3: float
    plastic_moment_knm: float
    ultimate_hogging_knm: float
    ultimate_sagging_knm: float


class GaugedState(SectionState):
    """Its moduli in % of those as built."""

    deck_percent: float
    bottom_percent: float


class Capacity(Figures):
    """All that is worked out once for a section in one state."""

    state: SectionState
    hogging: MomentCurve
    sagging: MomentCurve


class BucklingUsage(Figures):
    """The worst panel and stiffener of a plate; None where it has none that is screened."""

    member: str
    plate: float | None
    stiffener: float | None


class SectionFigures(Figures):
    """The last two are still water and wave together, the worst of its reach, hogging positive."""

    id: str
    x_m: float
    as_built: SectionState
    net: SectionState
    gauged: GaugedState | None = None
    damaged: SectionState | None = None
    buckling: tuple[BucklingUsage, ...] = ()
    greatest_moment_knm: float | None = None
    least_moment_knm: float | None = None


class GirderResult(Figures):
    sections: tuple[SectionFigures, ...]
