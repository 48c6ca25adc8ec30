"""The liquid and vapour in a gas tank, and what the cold does to the tank and its gauge."""

from dataclasses import replace

import numpy as np

from loadcalc.gas.catalogue import find_cargo, mixture_of, needs_type_1g
from loadcalc.gas.saturation import SaturationTable
from loadcalc.model.compartments import Tank
from loadcalc.model.condition import TankFill
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.gas import plain_name
from loadcalc.model.gas_tank import GasTank
from loadcalc.model.table import Table, require_within
from loadcalc.ship import Ship


def densities(ship: Ship, tank: Tank, entry: TankFill) -> tuple[float, float]:
    """Of the liquid and of the vapour above it, in t/m³. Refuses an entry that does not fit.

    A gauged temperature outside the tables weighs as at their end, and is never assessed.
    """
    place, (quantity, amount) = f"tanks.{tank.id}", entry.amount
    has_liquid = amount > 0 or quantity == "ullage"
    cargo = tabulated_cargo(ship, tank, entry)
    if cargo is None:
        if has_liquid and entry.density is None:
            raise InputError('a gas tank needs its cargo; add cargo = "propane"', place=place)
        return entry.density or 0.0, 0.0
    if entry.temperature is None:
        if has_liquid:
            raise InputError("a gas cargo needs its temperature; add it, in °C", place=place)
        return 0.0, 0.0
    relief_setting(tank, entry)
    try:
        require_tables_cover(ship, tank, entry, cargo)
    except NotAssessable as reason:
        if entry.gauged is None:
            fix = "correct it, or give the ship a table that covers it"
            raise InputError(f"{reason}; {fix}", place=f"{place}.temperature") from None
    cargo, temperature = certified(cargo, entry), _held_within(cargo, entry.temperature)
    return cargo.liquid_density(temperature), cargo.vapour_density(temperature)


def tabulated_cargo(ship: Ship, tank: Tank, entry: TankFill) -> SaturationTable | None:
    """As its table or composition has it; None if the entry names none."""
    key = "composition" if entry.composition else "cargo"
    try:
        if entry.composition:
            cargo = mixture_of(entry, entry.cargo or "mixture")
            if entry.cargo and _is_type_1g(ship, entry.cargo):
                cargo = replace(cargo, type_1g=True)
        elif entry.cargo:
            cargo = find_cargo(ship, entry.cargo)
        else:
            return None
        key = "density_temperature"
        if entry.density_temperature is not None:
            if entry.density is None:
                raise InputError(
                    "is the temperature of a certificate's density; add density, or remove it"
                )
            cargo.require(entry.density_temperature)
    except InputError as error:
        raise InputError(error.problem, place=f"tanks.{tank.id}.{key}") from None
    except NotAssessable as reason:
        raise InputError(f"{reason}; correct it", place=f"tanks.{tank.id}.{key}") from None
    return cargo


def _is_type_1g(ship: Ship, name: str) -> bool:
    stated = (plain_name(own.name) for own in ship.data.gas.cargo if own.type_1g)
    return needs_type_1g(name) or plain_name(name) in stated


def certified(cargo: SaturationTable, entry: TankFill) -> SaturationTable:
    """With the certificate's density, if the entry gives one."""
    at = entry.temperature if entry.density_temperature is None else entry.density_temperature
    if entry.density is None or at is None:
        return cargo
    return cargo.through(entry.density, _held_within(cargo, at))


def gas_of(tank: Tank) -> GasTank:
    assert tank.gas is not None
    return tank.gas


def relief_setting(tank: Tank, entry: TankFill) -> float:
    """The active one, in bar gauge."""
    settings, chosen = set(gas_of(tank).relief_settings), entry.relief_setting
    if chosen is None and len(settings) == 1:
        return settings.pop()
    if chosen is not None and chosen in settings:
        return chosen
    problem = "is needed, as the tank has several" if chosen is None else "is not one of the tank's"
    choices = " or ".join(f"{setting:g}" for setting in sorted(settings))
    raise InputError(f"{problem}; give {choices} bar", place=f"tanks.{tank.id}.relief_setting")


def require_tables_cover(ship: Ship, tank: Tank, entry: TankFill, cargo: SaturationTable) -> None:
    """Raises NotAssessable if the entry lies outside a table that it needs."""
    gas, (quantity, amount), temperature = gas_of(tank), entry.amount, entry.temperature
    assert temperature is not None
    cargo.require(temperature)
    if gas.volume_factors:
        _require_within(gas.volume_factors, "temperature_c", temperature)
    if quantity not in ("sounding", "ullage"):
        return
    for table, by, value in (
        (gas.level_corrections, "temperature_c", temperature),
        (gas.pressure_corrections, "pressure_barg", cargo.pressure(temperature)),
    ):
        if not table:
            continue
        _require_within(table, by, value)
        if "sounding_m" in table:
            top = ship.sounders[tank.id].ullage_reference
            _require_within(table, "sounding_m", amount if quantity == "sounding" else top - amount)


def volume_factor(tank: Tank, entry: TankFill) -> float:
    """The tank's volume at the cargo's temperature, over that of its table or shape."""
    return shell_factor(gas_of(tank), entry.temperature)


def shell_factor(gas: GasTank, temperature: float | None) -> float:
    if (table := gas.volume_factors) and temperature is not None:
        return float(np.interp(temperature, table["temperature_c"], table["factor"]))
    return _shell_scale(gas, temperature) ** 3


def true_sounding(ship: Ship, tank: Tank, entry: TankFill, sounding: float) -> float:
    """A read level as the tank's table counts it, corrected for temperature and pressure."""
    gas, for_pressure = gas_of(tank), 0.0
    if (table := gas.pressure_corrections) and entry.temperature is not None and sounding > 0:
        if (cargo := tabulated_cargo(ship, tank, entry)) is None:
            problem = (
                'its gauge is corrected for pressure; add its cargo, such as cargo = "propane"'
            )
            raise InputError(problem, place=f"tanks.{tank.id}")
        pressure = cargo.pressure(_held_within(cargo, entry.temperature))
        for_pressure = _level_correction(table, "pressure_barg", pressure, sounding)
    return _at_temperature(gas, entry, sounding) + for_pressure


def _at_temperature(gas: GasTank, entry: TankFill, sounding: float) -> float:
    if (table := gas.level_corrections) and entry.temperature is not None and sounding > 0:
        return sounding + _level_correction(table, "temperature_c", entry.temperature, sounding)
    scale = _shell_scale(gas, entry.temperature)
    if entry.ullage is not None:
        return sounding + entry.ullage * (1 - 1 / scale)
    return sounding / scale


def _shell_scale(gas: GasTank, temperature: float | None) -> float:
    if gas.expansion_ppm is None or temperature is None:
        return 1.0
    return 1 + gas.expansion_ppm * 1e-6 * (temperature - gas.calibration_temperature)


def _level_correction(table: Table, by: str, value: float, sounding: float) -> float:
    members, corrections = [], []
    for member, rows in table.groups(by):
        levels = rows["sounding_m"] if "sounding_m" in rows else np.zeros(len(rows))
        order = np.argsort(levels)
        members.append(member)
        corrections.append(np.interp(sounding, levels[order], rows["level_correction_m"][order]))
    return float(np.interp(value, members, corrections))


def _require_within(table: Table, column: str, value: float) -> None:
    require_within(value, table[column].min(), table[column].max(), column, table.file)


def _held_within(cargo: SaturationTable, temperature: float) -> float:
    low, high = cargo.span
    return min(max(temperature, low), high)
