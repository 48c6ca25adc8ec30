"""The checks of gas cargo."""

from contextlib import suppress
from typing import Any

from loadcalc.gas.consistency import contradictions
from loadcalc.gas.coverage import gas_coverage
from loadcalc.gas.design import design_checks
from loadcalc.gas.limits import CASE_WORDS, greatest_filling_limit
from loadcalc.gas.pressure import pressure_checks
from loadcalc.gas.relief import relief_findings
from loadcalc.gas.result import GasTankResult
from loadcalc.gas.sides import even_loading_checks
from loadcalc.gas.stop_level import stop_level
from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Findings, Inputs, attempt
from loadcalc.model.errors import NotAssessable
from loadcalc.model.gas import STANDARD_FILLING_LIMIT
from loadcalc.ship import Ship
from loadcalc.weighing.summary import Contents, WeightSummary

LOADING_LIMIT = Criterion(
    "gas.loading_limit.{}",
    "Liquid in {}",
    "IGC Code 15.5",
    "%",
    "100·V/capacity ≤ LL = FL·ρR/ρL, never above FL",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
FILLING_LIMIT = Criterion(
    "gas.filling_limit.{}",
    "Filling limit of {}",
    "IGC Code 15.4; ClassNK Guidance N15.4.1-4",
    "%",
    "FL ≤ min(99.5, 100 − αt), αt = √(α1² + α2²) + α3 + α4",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)


def assess_gas(
    ship: Ship, loading: WeightSummary, sea: Waterline | None = None
) -> tuple[tuple[GasTankResult, ...], Findings]:
    """Of each gas tank that holds liquid, or has its cargo and temperature entered."""
    results, tank_cargoes, findings = [], [], Findings()
    for tank in ship.data.tank:
        entry, contents = loading.condition.tanks.get(tank.id), loading.tanks[tank.id]
        if tank.gas and entry and contents.mass:
            tank_cargoes.append(tank_cargo := TankCargo(ship, tank, entry))
            results.append(_result(tank_cargo, contents, sea))
            findings += _findings(tank_cargo, contents, loading.condition.state == "sea")
    findings += Findings(tuple(even_loading_checks(ship, loading)))
    return tuple(results), findings + gas_coverage(ship, loading, tank_cargoes)


def _findings(tank_cargo: TankCargo, contents: Contents, at_sea: bool) -> Findings:
    tank, has_liquid = tank_cargo.tank.id, contents.fill.volume > 0
    checks = [
        _loading_limit(tank_cargo, contents.percent),
        *pressure_checks(tank_cargo, has_liquid, at_sea),
    ]
    if tank_cargo.gas.filling_limit > STANDARD_FILLING_LIMIT:
        checks.append(attempt(FILLING_LIMIT.of(tank), lambda: _filling_limit(tank_cargo)))
    checks += [
        *design_checks(tank_cargo, contents, at_sea),
        *contradictions(tank_cargo, has_liquid),
    ]
    return Findings(tuple(checks)) + relief_findings(tank_cargo)


def _loading_limit(tank_cargo: TankCargo, percent: float) -> Check:
    criterion, filling_limit = LOADING_LIMIT.of(tank_cargo.tank.id), tank_cargo.gas.filling_limit
    try:
        limit, (temperature, case) = tank_cargo.loading_limit, tank_cargo.reference
    except NotAssessable as reason:
        if not percent:
            return criterion.passes("it contains no liquid")
        bound = criterion.at_most(percent, filling_limit, detail="even above FL")
        return bound if bound.status == "fail" else criterion.not_assessed(reason)
    inputs: Inputs = {
        "cargo": tank_cargo.cargo.name,
        "FL, %": filling_limit,
        "temperature, °C": tank_cargo.temperature,
        "ρL, t/m³": tank_cargo.density,
        "relief setting, bar": tank_cargo.setting,
        "reference": CASE_WORDS[case],
        "reference temperature, °C": temperature,
        "ρR, t/m³": tank_cargo.cargo.liquid_density(temperature),
    }
    return criterion.at_most(percent, limit, inputs)


def _filling_limit(tank_cargo: TankCargo) -> Check:
    allowance = tank_cargo.allowance
    inputs = {
        "α1 level, %": allowance.level_percent,
        "α2 temperature, %": allowance.temperature_percent,
        "α3 pressure, %": allowance.pressure_percent,
        "α4 operation, %": allowance.operating_percent,
        "αt, %": allowance.total_percent,
    }
    limit = greatest_filling_limit(allowance)
    return FILLING_LIMIT.of(tank_cargo.tank.id).at_most(tank_cargo.gas.filling_limit, limit, inputs)


def _result(tank_cargo: TankCargo, contents: Contents, sea: Waterline | None) -> GasTankResult:
    tabulated = tank_cargo.tabulated
    volume = contents.fill.volume * tank_cargo.shell_factor
    liquid = volume * (contents.density or 0.0)
    figures: dict[str, Any] = {
        "tank": tank_cargo.tank.id,
        "cargo": tabulated.name if tabulated else None,
        "temperature_c": tank_cargo.entry.temperature,
        "percent": contents.percent,
        "level_m": contents.fill.sounding,
        "liquid_density": contents.density,
        "liquid_volume_m3": volume,
        "liquid_mass_t": liquid,
        "vapour_mass_t": max(contents.mass - liquid, 0.0) if tabulated else None,
        "filling_limit_percent": tank_cargo.gas.filling_limit,
    }
    # Each step needs the one before it, so the first that cannot be made ends them.
    with suppress(NotAssessable):
        cargo = tank_cargo.cargo
        figures |= {
            "source": cargo.source,
            "vapour_pressure_bar": cargo.pressure(tank_cargo.temperature),
            "relief_setting_bar": tank_cargo.setting,
            "liquid_full_temperature_c": cargo.temperature_at_density(
                tank_cargo.density * contents.percent / 100
            ),
        }
        figures["reference_temperature_c"], figures["reference_case"] = tank_cargo.reference
        fill = tank_cargo.filled_to(tank_cargo.loading_limit)
        figures |= {
            "loading_limit_percent": tank_cargo.loading_limit,
            "loading_limit_level_m": fill.sounding,
            "loading_limit_volume_m3": fill.volume * tank_cargo.shell_factor,
            "loading_limit_mass_t": tank_cargo.mass_at(tank_cargo.loading_limit),
        }
        with suppress(NotAssessable):
            figures["stop"] = stop_level(tank_cargo, sea)
        if tank_cargo.gas.filling_limit > STANDARD_FILLING_LIMIT:
            figures["allowance"] = tank_cargo.allowance
    return GasTankResult(**figures)
