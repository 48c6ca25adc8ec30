"""The checks of gas cargo."""

from contextlib import suppress
from typing import Any

from loadcalc.gas.design import design_checks
from loadcalc.gas.limits import CASE_WORDS, greatest_filling_limit
from loadcalc.gas.parcel import NOTED_DEVIATION, Parcel
from loadcalc.gas.relief import relief_findings
from loadcalc.gas.result import GasTankResult
from loadcalc.gas.stop import stop_of
from loadcalc.hull.interface import Waterline
from loadcalc.loading import Contents, Loading
from loadcalc.model.check import Check, Criterion, Findings, Inputs, attempt
from loadcalc.model.errors import NotAssessable
from loadcalc.model.gas import STANDARD_FILLING_LIMIT
from loadcalc.ship import Ship

LOADING_LIMIT = Criterion(
    "gas.loading_limit.{}",
    "Liquid in {}",
    "IGC Code 15.5",
    "%",
    "100·V/capacity ≤ LL = FL·ρR/ρL, never above FL",
)
FILLING_LIMIT = Criterion(
    "gas.filling_limit.{}",
    "Filling limit of {}",
    "IGC Code 15.4; ClassNK Guidance N15.4.1-4",
    "%",
    "FL ≤ min(99.5, 100 − αt), αt = √(α1² + α2²) + α3 + α4",
)
PRESSURE = Criterion(
    "gas.pressure.{}",
    "Vapour pressure in {}",
    "IGC Code 7.1.1",
    "bar",
    "the saturation pressure at the cargo's temperature < the relief setting, both gauge",
)


def assess_gas(
    ship: Ship, loading: Loading, sea: Waterline | None = None
) -> tuple[tuple[GasTankResult, ...], Findings]:
    """Of each gas tank that holds liquid, or has its cargo and temperature entered."""
    results, findings = [], Findings()
    for tank in ship.data.tank:
        entry, contents = loading.condition.tanks.get(tank.id), loading.tanks[tank.id]
        if tank.gas and entry and contents.mass:
            parcel = Parcel(ship, tank, entry)
            results.append(_result(parcel, contents, sea))
            findings += _findings(parcel, contents, loading.condition.state == "sea")
    return tuple(results), findings


def _findings(parcel: Parcel, contents: Contents, at_sea: bool) -> Findings:
    tank = parcel.tank.id
    checks = [
        _loading_limit(parcel, contents.percent),
        attempt(PRESSURE.of(tank), lambda: _pressure(parcel)),
    ]
    if parcel.gas.filling_limit > STANDARD_FILLING_LIMIT:
        checks.append(attempt(FILLING_LIMIT.of(tank), lambda: _filling_limit(parcel)))
    notes: list[str] = []
    with suppress(NotAssessable):
        notes += _notes(parcel)
    own = Findings((*checks, *design_checks(parcel, contents, at_sea)), tuple(notes))
    return own + relief_findings(parcel)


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


def _pressure(parcel: Parcel) -> Check:
    pressure = parcel.cargo.pressure(parcel.temperature)
    inputs: Inputs = {"cargo": parcel.cargo.name, "temperature, °C": parcel.temperature}
    return PRESSURE.of(parcel.tank.id).compare(pressure, "<", parcel.setting, inputs)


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


def _notes(parcel: Parcel) -> list[str]:
    tank, cargo, highest = parcel.tank.id, parcel.cargo, parcel.entry.max_temperature
    notes = []
    if abs(parcel.deviation) > NOTED_DEVIATION:
        off = f"{100 * parcel.deviation:+.1f} %"
        notes.append(f"{tank}: the certificate's density is {off} off that of {cargo.name}.")
    if highest is None:
        return notes
    if parcel.reference.case == "relief_setting":
        why = "the tank has no temperature control and no approval under IGC 15.5.2"
        if parcel.gas.igc_15_5_2:
            verb = "needs" if cargo.type_1g else "may need"
            why = f"{cargo.name} {verb} a type 1G ship, which rules out IGC 15.5.2"
        notes.append(f"{tank}: max_temperature is not used, as {why}.")
    elif highest < parcel.temperature:
        notes.append(f"{tank}: the cargo is warmer than its max_temperature of {highest:g} °C.")
    elif highest <= cargo.span[1] and cargo.pressure(highest) >= parcel.setting:
        notes.append(f"{tank}: the relief valves lift before the cargo reaches {highest:g} °C.")
    return notes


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
            "stop": stop_of(parcel, sea),
        }
        if parcel.gas.filling_limit > STANDARD_FILLING_LIMIT:
            figures["allowance"] = parcel.allowance
    return GasTankResult(**figures)
