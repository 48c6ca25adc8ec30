"""The weights, tanks and holds of a result."""

from loadcalc.model.fields import Figures


class Totals(Figures):
    displacement_t: float
    deadweight_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float


class WeightRow(Figures):
    name: str
    group: str
    mass_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float


class SpaceRow(Figures):
    """A tank or hold. Sounding and ullage are those of the upright ship on even keel."""

    id: str
    percent: float
    mass_t: float
    volume_m3: float
    sounding_m: float
    ullage_m: float
    density: float | None
    fsm_tm: float
    origin: str
