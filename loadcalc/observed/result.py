"""The figures that observed draughts, a measured GM and a wind give."""

from typing import Literal

from loadcalc.hull.interface import Side
from loadcalc.model.fields import Figures


class MarkReading(Figures):
    """The mean of port and starboard, beside what the condition would read in the dock."""

    name: str
    x_m: float
    observed_m: float
    calculated_m: float | None


class Unexplained(Figures):
    """What she carries beyond the condition. It has a place only if one weight explains it.

    The moments are those of the difference: about the centre of flotation, and to port.
    """

    mass_t: float
    error_t: float
    trimming_moment_tm: float
    heeling_moment_tm: float
    lcg_m: float | None = None
    lcg_error_m: float | None = None
    tcg_m: float | None = None
    near: str | None = None


class DraftSurveyResult(Figures):
    """Draughts are moulded. The table's figure and its corrections are for sea water.

    `displacement_t` is by the surveyor's method. `hull_correction_t` is what her hydrostatics at
    the very trim add to that; the unexplained weight counts it.
    """

    marks: tuple[MarkReading, ...]
    draft_aft_m: float
    draft_mid_m: float
    draft_fwd_m: float
    trim_m: float
    heel_deg: float
    sag_m: float
    quarter_mean_m: float
    table_displacement_t: float
    first_trim_correction_t: float
    second_trim_correction_t: float
    list_correction_t: float
    density: float
    density_correction_t: float
    displacement_t: float
    hull_correction_t: float
    condition_displacement_t: float
    unexplained: Unexplained
    calculated_heel_deg: float | None = None
    swapped: bool
    warnings: tuple[str, ...]
    notes: tuple[str, ...]


class MeasuredGm(Figures):
    """Corrected for free surface, as she feels it. `would_fail` are ids of checks."""

    method: Literal["shift", "roll"]
    gm_m: float
    error_m: float
    calculated_m: float
    basis: str
    would_fail: tuple[str, ...]
    warnings: tuple[str, ...]


class BeamWindResult(Figures):
    """A beam wind that heels her to her worse `side`. A heel is None where she would capsize."""

    speed_m_s: float
    pressure_pa: float
    area_m2: float
    lever_m: float
    side: Side
    steady_heel_deg: float | None
    gust_heel_deg: float | None
    deck_angle_deg: float | None
    flooding_angle_deg: float | None
    warnings: tuple[str, ...]
