"""The formulas of IGC Code chapter 15 and ClassNK Guidance N15.4.1. Limits are in %."""

import math
from typing import NamedTuple

from loadcalc.gas.result import Allowance, LoadCase
from loadcalc.gas.saturation import SaturationTable
from loadcalc.hull.compartment import Compartment
from loadcalc.model.errors import NotAssessable
from loadcalc.model.gas_tank import GasTank

CASE_WORDS: dict[LoadCase, str] = {
    "relief_setting": "boiling point at the relief setting",
    "temperature_control": "highest temperature, under temperature control",
    "type_c": "highest temperature, IGC 15.5.2",
}
HIGHEST_FILLING_LIMIT = 99.5
OPERATING_ALLOWANCE = 0.1
FULL_FLOW = 1.2  # the relieving pressure over the setting, IGC Code 8.4.1


class ReferenceTemperature(NamedTuple):
    temperature: float
    case: LoadCase


def uses_max_temperature(gas: GasTank, cargo: SaturationTable) -> bool:
    return gas.temperature_control or (gas.igc_15_5_2 and cargo.type_1g is False)


def reference(
    gas: GasTank, cargo: SaturationTable, setting: float, max_temperature: float | None
) -> ReferenceTemperature:
    """The reference temperature in °C (15.1.3, 15.5.2), for a relief setting in bar gauge."""
    if gas.temperature_control:
        if max_temperature is None:
            raise NotAssessable("under temperature control the limit needs max_temperature; add it")
        return ReferenceTemperature(max_temperature, "temperature_control")
    if max_temperature is not None and uses_max_temperature(gas, cargo):
        return ReferenceTemperature(max_temperature, "type_c")
    return ReferenceTemperature(cargo.boiling_point(setting), "relief_setting")


def loading_limit(filling_limit: float, reference_density: float, density: float) -> float:
    """LL = FL·ρR/ρL, never above FL (15.5.1)."""
    return filling_limit * min(reference_density / density, 1.0)


def level_allowance(compartment: Compartment, filling_limit: float, error_percent: float) -> float:
    """α1 = (dV/dh)·Δh/V, at the level h of the filling limit."""
    level = compartment.fill(compartment.capacity * filling_limit / 100).sounding
    low, high = level - 0.005, min(level + 0.005, compartment.height)
    slope = (compartment.volume_at(high) - compartment.volume_at(low)) / (high - low)
    return slope * level * error_percent / compartment.capacity


def temperature_allowance(critical: float, loading: float, error: float) -> float:
    """α2 from the critical and the highest loading temperature, and the gauge's error in K."""
    if critical - loading <= error:
        raise NotAssessable("the cargo is within the gauge's error of its critical temperature")
    return 100 * (1 - math.pow((critical - loading - error) / (critical - loading), 0.26))


def pressure_allowance(
    cargo: SaturationTable, reference_temperature: float, setting: float
) -> float:
    """α3: the expansion until the valves relieve in full. It never counts as a gain."""
    relieving = cargo.liquid_density(cargo.boiling_point(FULL_FLOW * setting))
    return max(100 * (cargo.liquid_density(reference_temperature) / relieving - 1), 0.0)


def allowance(
    gas: GasTank,
    compartment: Compartment,
    cargo: SaturationTable,
    setting: float,
    temperature: float,
    reference_temperature: float,
) -> Allowance:
    """αt = √(α1² + α2²) + α3 + α4, for a cargo loaded at `temperature`."""
    if gas.level_error_percent is None or gas.temperature_error is None:
        raise NotAssessable(
            "the ship's file does not give level_error_percent or temperature_error"
        )
    alpha_1 = level_allowance(compartment, gas.filling_limit, gas.level_error_percent)
    if gas.temperature_allowance == "expansion":
        alpha_2 = 100 * cargo.expansion_coefficient(reference_temperature) * gas.temperature_error
    elif (critical := cargo.critical_temperature) is None:
        raise NotAssessable(
            f"the ship's file does not give the critical_temperature of {cargo.name}"
        )
    else:
        alpha_2 = temperature_allowance(critical, temperature, gas.temperature_error)
    alpha_3 = pressure_allowance(cargo, reference_temperature, setting)
    return Allowance(
        level_percent=alpha_1,
        temperature_percent=alpha_2,
        pressure_percent=alpha_3,
        operating_percent=OPERATING_ALLOWANCE,
        total_percent=math.hypot(alpha_1, alpha_2) + alpha_3 + OPERATING_ALLOWANCE,
    )


def greatest_filling_limit(allowed: Allowance) -> float:
    return min(HIGHEST_FILLING_LIMIT, 100 - allowed.total_percent)
