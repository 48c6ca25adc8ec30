"""The subject's part of a result. What could not be found is None."""

from typing import Literal

from loadcalc.model.fields import Figures

LoadCase = Literal["relief_setting", "temperature_control", "type_c"]
Bound = Literal["loading_limit", "strength", "max_percent", "sloshing"]


class Allowance(Figures):
    """α1 to α4 and αt, in % of the tank's volume."""

    level_percent: float
    temperature_percent: float
    pressure_percent: float
    operating_percent: float
    total_percent: float


class StopLevel(Figures):
    """Where loading must stop. Sounding and ullage are as the gauge then reads."""

    percent: float
    governed_by: Bound
    sounding_m: float | None
    ullage_m: float | None
    mass_t: float


class GasTankResult(Figures):
    """Levels are those of the tank's table: upright, on even keel, and not shrunk by the cold."""

    tank: str
    cargo: str | None
    temperature_c: float | None
    percent: float
    level_m: float
    liquid_density: float | None
    liquid_volume_m3: float
    liquid_mass_t: float
    vapour_mass_t: float | None
    filling_limit_percent: float
    source: str | None = None
    vapour_pressure_bar: float | None = None
    relief_setting_bar: float | None = None
    liquid_full_temperature_c: float | None = None
    reference_temperature_c: float | None = None
    reference_case: LoadCase | None = None
    loading_limit_percent: float | None = None
    loading_limit_level_m: float | None = None
    loading_limit_volume_m3: float | None = None
    loading_limit_mass_t: float | None = None
    allowance: Allowance | None = None
    stop: StopLevel | None = None
