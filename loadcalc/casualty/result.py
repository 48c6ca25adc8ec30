"""A grounding in a result."""

from loadcalc.model.fields import Figures
from loadcalc.strength.result import StrengthCurves, StrengthPoint, Utilisation


class GroundingResult(Figures):
    """`water_m` is over the ground now, and `reaction_x_m` is the centre of the reaction.

    `refloat_rise_m` is negative where she floats clear, and None if she would not float at all.
    `gm_m` refers to the displacement less the reaction, and is None if she is high and dry.
    """

    water_m: float
    reaction_t: float
    reaction_x_m: float | None
    refloat_rise_m: float | None
    draft_aft_m: float
    draft_fwd_m: float
    trim_m: float
    heel_deg: float
    gm_m: float | None
    points: tuple[StrengthPoint, ...] = ()
    peaks: dict[str, Utilisation] = {}  # noqa: RUF012
    curves: StrengthCurves | None = None
    correction: str | None = None
