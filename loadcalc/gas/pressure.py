"""The vapour pressure against the relief setting, and the setting against the tank's design."""

from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.model.check import Check, Criterion, Inputs, attempt
from loadcalc.model.gas_tank import GasTank

PRESSURE = Criterion(
    "gas.pressure.{}",
    "Vapour pressure in {}",
    "IGC Code 7.1.1",
    "bar",
    "the saturation pressure at the cargo's temperature < the relief setting, both gauge",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
HIGHEST_PRESSURE = Criterion(
    "gas.highest_pressure.{}",
    "Highest vapour pressure in {}",
    PRESSURE.clause,
    "bar",
    "the saturation pressure at max_temperature ≤ the relief setting, both gauge",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
SETTING = Criterion(
    "gas.relief_setting.{}",
    "Relief setting of {}",
    "IGC Code 4.13.2; ClassNK Guidance N4.21.3-2 (1)",
    "bar",
    "the active setting ≤ the design vapour pressure P0 at sea, or Ph in harbour",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
# A tank with flat walls is designed for less than this, in bar (IGC Code 4.21.1).
FLAT_WALL_PRESSURE = 0.7


def pressure_checks(tank_cargo: TankCargo, has_liquid: bool, at_sea: bool) -> list[Check]:
    tank, highest = tank_cargo.tank.id, tank_cargo.entry.max_temperature
    checks = [attempt(PRESSURE.of(tank), lambda: _present(tank_cargo))]
    if tank_cargo.tabulated is None:
        return checks
    if has_liquid and highest is not None and highest > tank_cargo.temperature:
        checks.append(attempt(HIGHEST_PRESSURE.of(tank), lambda: _at_highest(tank_cargo, highest)))
    setting = setting_check(tank_cargo, at_sea)
    return [*checks, setting] if setting else checks


def has_flat_walls(tank_cargo: TankCargo) -> bool:
    gas = tank_cargo.gas
    return gas.type in ("A", "membrane") or (gas.type == "B" and tank_cargo.tank.box is not None)


def design_pressure(gas: GasTank) -> float | None:
    """P0 in bar; the lower one where the tank and its structure both give it."""
    return _lower(gas.design_pressure, gas.structure.design_pressure if gas.structure else None)


def harbour_pressure(gas: GasTank) -> float | None:
    return _lower(gas.harbour_pressure, gas.structure.harbour_pressure if gas.structure else None)


def setting_check(tank_cargo: TankCargo, at_sea: bool) -> Check | None:
    """None where the ship's file gives no design pressure, and no cause to doubt the setting."""
    gas, setting, criterion = tank_cargo.gas, tank_cargo.setting, SETTING.of(tank_cargo.tank.id)
    design, harbour = design_pressure(gas), harbour_pressure(gas)
    if not at_sea and harbour is not None:
        return criterion.at_most(setting, max(harbour, design or 0.0), detail="in harbour")
    if design is not None:
        for_harbour = harbour is not None and design < setting <= harbour
        detail = "this setting is for harbour only" if for_harbour else ""
        return criterion.at_most(setting, design, detail=detail)
    if gas.type == "C" or setting == min(gas.relief_settings):
        return None
    too_high = has_flat_walls(tank_cargo) and setting >= FLAT_WALL_PRESSURE
    if at_sea and too_high:
        why = f"a type {gas.type} tank with flat walls needs a lower setting at sea"
        return criterion.compare(setting, "<", FLAT_WALL_PRESSURE, detail=why)
    if at_sea:
        return criterion.not_assessed(
            f"{setting:g} bar is not the tank's lowest setting, and may be for harbour only; "
            "add the tank's design_pressure to the ship's file"
        )
    if too_high:
        return criterion.not_assessed(
            f"{setting:g} bar is high for a tank with flat walls; "
            "add the tank's harbour_pressure to the ship's file"
        )
    return None


def _present(tank_cargo: TankCargo) -> Check:
    pressure = tank_cargo.cargo.pressure(tank_cargo.temperature)
    inputs: Inputs = {"cargo": tank_cargo.cargo.name, "temperature, °C": tank_cargo.temperature}
    return PRESSURE.of(tank_cargo.tank.id).compare(pressure, "<", tank_cargo.setting, inputs)


def _at_highest(tank_cargo: TankCargo, highest: float) -> Check:
    criterion, cargo = HIGHEST_PRESSURE.of(tank_cargo.tank.id), tank_cargo.cargo
    inputs: Inputs = {"cargo": cargo.name, "max_temperature, °C": highest}
    lifting = f"the relief valves lift before the cargo reaches {highest:g} °C"
    if highest > cargo.span[1] and cargo.pressure(cargo.span[1]) > tank_cargo.setting:
        return criterion.fails(lifting, inputs)
    pressure = cargo.pressure(highest)
    detail = lifting if pressure > tank_cargo.setting + 1e-9 else f"at {highest:g} °C"
    return criterion.at_most(pressure, tank_cargo.setting, inputs, detail)


def _lower(*pressures: float | None) -> float | None:
    return min((pressure for pressure in pressures if pressure is not None), default=None)
