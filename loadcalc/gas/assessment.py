"""The checks of gas cargo."""

from contextlib import suppress
from typing import Any

from loadcalc.gas.consistency import contradictions
from loadcalc.gas.coverage import gas_coverage
from loadcalc.gas.design import design_checks
from loadcalc.gas.limits import CASE_WORDS, greatest_filling_limit
from loadcalc.gas.parcel import Parcel
from loadcalc.gas.pressure import pressure_checks
from loadcalc.gas.relief import relief_findings
from loadcalc.gas.result import GasTankResult
from loadcalc.gas.sides import even_loading_checks
from loadcalc.gas.stop import stop_of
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
    results, parcels, findings = [], [], Findings()
    for tank in ship.data.tank:
        entry, contents = loading.condition.tanks.get(tank.id), loading.tanks[tank.id]
        if tank.gas and entry and contents.mass:
            parcels.append(parcel := Parcel(ship, tank, entry))
            results.append(_result(parcel, contents, sea))
            findings += _findings(parcel, contents, loading.condition.state == "sea")
    findings += Findings(tuple(even_loading_checks(ship, loading)))
    return tuple(results), findings + gas_coverage(ship, loading, parcels)


def _findings(parcel: Parcel, contents: Contents, at_sea: bool) -> Findings:
    tank, has_liquid = parcel.tank.id, contents.fill.volume > 0
    checks = [
        _loading_limit(parcel, contents.percent),
        *pressure_checks(parcel, has_liquid, at_sea),
    ]
    if parcel.gas.filling_limit > STANDARD_FILLING_LIMIT:
        checks.append(attempt(FILLING_LIMIT.of(tank), lambda: _filling_limit(parcel)))
    checks += [*design_checks(parcel, contents, at_sea), *contradictions(parcel, has_liquid)]
    return Findings(tuple(checks)) + relief_findings(parcel)


def _loading_limit(parcel: Parcel, percent: float) -> Check:
    criterion, filling_limit = LOADING_LIMIT.of(parcel.tank.id), parcel.gas.filling_limit
    try:
        limit, (temperature, case) = parcel.loading_limit, parcel.reference
    except NotAssessable as reason:
        if not percent:
            return criterion.passes("it holds no liquid")
        bound = criterion.at_most(percent, filling_limit, detail="over even FL")
        return bound if bound.status == "fail" else criterion.not_assessed(reason)
    inputs: Inputs = {
        "cargo": parcel.cargo.name,
        "FL, %": filling_limit,
        "temperature, °C": parcel.temperature,
        "ρL, t/m³": parcel.density,
        "relief setting, bar": parcel.setting,
        "reference": CASE_WORDS[case],
        "reference temperature, °C": temperature,
        "ρR, t/m³": parcel.cargo.liquid_density(temperature),
    }
    return criterion.at_most(percent, limit, inputs)


def _filling_limit(parcel: Parcel) -> Check:
    allowance = parcel.allowance
    inputs = {
        "α1 level, %": allowance.level_percent,
        "α2 temperature, %": allowance.temperature_percent,
        "α3 pressure, %": allowance.pressure_percent,
        "α4 operation, %": allowance.operating_percent,
        "αt, %": allowance.total_percent,
    }
    limit = greatest_filling_limit(allowance)
    return FILLING_LIMIT.of(parcel.tank.id).at_most(parcel.gas.filling_limit, limit, inputs)


def _result(parcel: Parcel, contents: Contents, sea: Waterline | None) -> GasTankResult:
    tabulated = parcel.tabulated
    volume = contents.fill.volume * parcel.shell_factor
    liquid = volume * (contents.density or 0.0)
    figures: dict[str, Any] = {
        "tank": parcel.tank.id,
        "cargo": tabulated.name if tabulated else None,
        "temperature_c": parcel.entry.temperature,
        "percent": contents.percent,
        "level_m": contents.fill.sounding,
        "liquid_density": contents.density,
        "liquid_volume_m3": volume,
        "liquid_mass_t": liquid,
        "vapour_mass_t": max(contents.mass - liquid, 0.0) if tabulated else None,
        "filling_limit_percent": parcel.gas.filling_limit,
    }
    # Each step needs the one before it, so the first that cannot be made ends them.
    with suppress(NotAssessable):
        cargo = parcel.cargo
        figures |= {
            "source": cargo.source,
            "vapour_pressure_bar": cargo.pressure(parcel.temperature),
            "relief_setting_bar": parcel.setting,
            "liquid_full_temperature_c": cargo.temperature_at_density(
                parcel.density * contents.percent / 100
            ),
        }
        figures["reference_temperature_c"], figures["reference_case"] = parcel.reference
        fill = parcel.filled_to(parcel.loading_limit)
        figures |= {
            "loading_limit_percent": parcel.loading_limit,
            "loading_limit_level_m": fill.sounding,
            "loading_limit_volume_m3": fill.volume * parcel.shell_factor,
            "loading_limit_mass_t": parcel.mass_at(parcel.loading_limit),
        }
        with suppress(NotAssessable):
            figures["stop"] = stop_of(parcel, sea)
        if parcel.gas.filling_limit > STANDARD_FILLING_LIMIT:
            figures["allowance"] = parcel.allowance
    return GasTankResult(**figures)
