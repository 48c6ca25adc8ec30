"""The floating position and intact stability in a result."""

from loadcalc.hull.interface import Side
from loadcalc.model.fields import Figures


class MarkDraft(Figures):
    """Moulded, and as the mark reads it, from the underside of the keel."""

    name: str
    x_m: float
    draft_m: float
    reading_m: float


class FloatingResult(Figures):
    """`heel_deg` is None where the ship has no cross curves to tell it."""

    draft_aft_m: float
    draft_mid_m: float
    draft_fwd_m: float
    trim_m: float
    heel_deg: float | None
    loll: bool
    marks: tuple[MarkDraft, ...]
    air_draft_m: float | None
    lcb_m: float
    kb_m: float | None
    lcf_m: float | None
    kmt_m: float
    tpc_t_per_cm: float
    mct_tm_per_cm: float | None


class GzPoint(Figures):
    heel_deg: float
    gz_m: float


class WeatherResult(Figures):
    """For the side with the least margin; angles count towards it."""

    side: Side
    lw1_m: float
    roll_deg: float
    roll_period_s: float
    steady_heel_deg: float
    gust_heel_deg: float
    end_deg: float
    area_a_mrad: float
    area_b_mrad: float


class StabilityResult(Figures):
    """Angles and levers count towards `side`; `gz_opposite` counts towards the other."""

    gm_m: float
    gm_solid_m: float
    side: Side = "starboard"
    flooding_angle_deg: float | None = None
    flooding_opening: str | None = None
    deck_angle_deg: float | None = None
    gz: tuple[GzPoint, ...] = ()
    gz_opposite: tuple[GzPoint, ...] = ()
    weather: WeatherResult | None = None
