"""The master's list of loading limits (IGC Code 15.6)."""

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import product

from loadcalc.gas import limits
from loadcalc.gas.catalogue import cargo_names
from loadcalc.gas.consistency import contradictions
from loadcalc.gas.contents import certified, gas_of, tabulated_cargo
from loadcalc.gas.design import listed_check
from loadcalc.gas.pressure import setting_check
from loadcalc.gas.relief import relief_findings
from loadcalc.gas.result import LoadCase
from loadcalc.gas.saturation import SaturationTable
from loadcalc.gas.stop_level import most_filling
from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.model.compartments import Tank
from loadcalc.model.condition import TankFill
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.model.gas import STANDARD_FILLING_LIMIT, ZERO_CELSIUS
from loadcalc.model.gas_tank import GasTank
from loadcalc.ship import Ship

_CARGO_KEYS = {
    *("cargo", "composition", "composition_by"),
    *("density", "density_temperature", "max_temperature"),
}
_MOST_ROWS = 16
# The list starts below the atmospheric boiling point by this share of it, in kelvin.
_SUBCOOLING = 0.02


class LimitRow(Figures):
    """The level is that of the tank's table, upright and on even keel."""

    temperature_c: float
    vapour_pressure_bar: float
    liquid_density: float
    loading_limit_percent: float
    level_m: float
    volume_m3: float
    mass_t: float
    remark: str


class LimitList(Figures):
    """Of one tank, cargo and relief setting. Without rows, `remark` says why.

    `warnings` are the checks that would not pass at sea, whatever the level.
    """

    tank: str
    cargo: str
    source: str
    relief_setting_bar: float
    filling_limit_percent: float
    reference_temperature_c: float | None = None
    reference_case: LoadCase | None = None
    rows: tuple[LimitRow, ...] = ()
    remark: str = ""
    warnings: tuple[str, ...] = ()


def ship_lists(
    ship: Ship, tanks: Sequence[Tank], asked: TankFill, temperatures: Sequence[float] = ()
) -> list[LimitList]:
    """`asked` narrows them by its cargo and relief setting, and may give the highest temperature.

    Without a cargo they cover the ship's listed ones, or else all that a tank can carry.
    """
    settings = sorted({setting for tank in tanks for setting in gas_of(tank).relief_settings})
    if asked.relief_setting not in (None, *settings):
        choices = " or ".join(f"{setting:g}" for setting in settings)
        raise InputError(f"no tank has this relief setting; give {choices} bar")
    chosen = bool(asked.cargo or asked.composition)
    names = [asked.cargo] if chosen else [*(ship.data.gas.listed_cargoes or cargo_names(ship))]
    entries = [asked.model_copy(update={"cargo": name}) for name in names]
    try:
        lists = [
            each
            for tank, entry in product(tanks, entries)
            for each in tank_lists(ship, tank, entry, temperatures)
            if asked.relief_setting in (None, each.relief_setting_bar)
        ]
    except InputError as error:
        place = error.place.rpartition(".")[2] if chosen else "ship.toml: gas.listed_cargoes"
        raise InputError(error.problem, place=place) from None
    return [each for each in lists if each.rows or chosen or ship.data.gas.listed_cargoes]


def tank_lists(
    ship: Ship, tank: Tank, entry: TankFill, temperatures: Sequence[float] = ()
) -> list[LimitList]:
    """One for each of the tank's relief settings, for the cargo that `entry` names."""
    if (tabulated := tabulated_cargo(ship, tank, entry)) is None:
        return []
    gas, cargo, lists = gas_of(tank), certified(tabulated, entry), []
    kept = {key: value for key, value in entry if key in _CARGO_KEYS}
    if entry.density is not None and entry.density_temperature is None:
        kept["density_temperature"] = entry.temperature
    for setting in sorted(set(gas.relief_settings)):
        heading = LimitList(
            tank=tank.id,
            cargo=cargo.name,
            source=cargo.source,
            relief_setting_bar=setting,
            filling_limit_percent=gas.filling_limit,
        )
        tank_cargo = TankCargo(ship, tank, TankFill(percent=0, relief_setting=setting, **kept))
        try:
            lists.append(_filled_in(heading, tank_cargo, cargo, temperatures))
        except NotAssessable as reason:
            lists.append(heading.model_copy(update={"remark": str(reason)}))
    return lists


def _filled_in(
    heading: LimitList, tank_cargo: TankCargo, cargo: SaturationTable, temperatures: Sequence[float]
) -> LimitList:
    gas, highest = tank_cargo.gas, tank_cargo.entry.max_temperature
    if gas.temperature_control and highest is None:
        # No control lets a cargo pass the temperature at which its valves lift.
        reference = limits.ReferenceTemperature(
            highest := cargo.boiling_point(tank_cargo.setting), "relief_setting"
        )
    else:
        reference = limits.reference(gas, cargo, tank_cargo.setting, highest)
    cargo.require(reference.temperature)
    rows, warmest = [], None
    left_out: dict[str, list[str]] = {}
    for temperature in temperatures or _temperatures(gas, cargo, tank_cargo.setting, reference):
        # Where no highest temperature was asked for, a warmer row stays, and its valves lift.
        assumed = highest is not None and tank_cargo.entry.max_temperature is None
        update = {
            "temperature": temperature,
            "max_temperature": max(reference.temperature, temperature) if assumed else highest,
        }
        loaded = TankCargo(
            tank_cargo.ship, tank_cargo.tank, tank_cargo.entry.model_copy(update=update)
        )
        try:
            rows.append(_row(loaded))
            warmest = loaded
        except NotAssessable:
            too_warm = reference.case != "relief_setting" and temperature > reference.temperature
            why = (
                "the cargo is warmer than max_temperature"
                if too_warm
                else "the tables give no limit"
            )
            left_out.setdefault(why, []).append(f"{temperature:.4g}")
    found = {
        "reference_temperature_c": reference.temperature,
        "reference_case": reference.case,
        "rows": tuple(rows),
        "remark": "; ".join(f"{why} at {', '.join(at)} °C" for why, at in left_out.items()),
        "warnings": _warnings(warmest) if warmest else (),
    }
    return heading.model_copy(update=found)


def _warnings(tank_cargo: TankCargo) -> tuple[str, ...]:
    """`tank_cargo` is the warmest of the list, whose allowance is the greatest."""
    checks = (
        setting_check(tank_cargo, at_sea=True),
        listed_check(tank_cargo, tank_cargo.cargo.name),
        *contradictions(tank_cargo, has_liquid=True),
        *relief_findings(tank_cargo).checks,
    )
    return tuple(check.summary for check in checks if check and check.status != "pass")


def _temperatures(
    gas: GasTank, cargo: SaturationTable, setting: float, reference: limits.ReferenceTemperature
) -> list[float]:
    """Round ones from the coldest that the cargo may be loaded at, and last the warmest."""
    coldest, warmest = cargo.span[0], reference.temperature
    with suppress(NotAssessable):
        boiling = cargo.boiling_point(0.0)
        coldest = max(coldest, min(boiling, warmest) - _SUBCOOLING * (boiling + ZERO_CELSIUS))
    if cargo.pressure(warmest) > setting + 1e-9:
        warmest = cargo.boiling_point(setting)
    if gas.design_temperature is not None:
        if warmest < gas.design_temperature:
            raise NotAssessable(
                f"it must be at {warmest:.1f} °C or colder, below the design temperature"
            )
        coldest = max(coldest, gas.design_temperature)
    steps = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50)
    step = next(step for step in steps if (warmest - coldest) / step <= _MOST_ROWS)
    rounds = range(math.ceil(coldest / step), math.ceil(warmest / step - 0.1))
    return [*(round(step * count, 1) for count in rounds), warmest]


def _row(tank_cargo: TankCargo) -> LimitRow:
    fill = tank_cargo.filled_to(tank_cargo.loading_limit)
    return LimitRow(
        temperature_c=tank_cargo.temperature,
        vapour_pressure_bar=tank_cargo.cargo.pressure(tank_cargo.temperature),
        liquid_density=tank_cargo.density,
        loading_limit_percent=tank_cargo.loading_limit,
        level_m=fill.sounding,
        volume_m3=fill.volume * tank_cargo.shell_factor,
        mass_t=tank_cargo.mass_at(tank_cargo.loading_limit),
        remark="; ".join(_remarks(tank_cargo)),
    )


def _remarks(tank_cargo: TankCargo) -> list[str]:
    """What else stands against loading to this limit."""
    gas, remarks = tank_cargo.gas, []
    try:
        if (most := most_filling(tank_cargo)[0]) < tank_cargo.loading_limit:
            remarks.append(f"only to {math.floor(10 * most) / 10:g} %")
        elif gas.design_density is not None and tank_cargo.density > gas.design_density:
            remarks.append("over design density")
    except NotAssessable:
        barred = (
            tank_cargo.tank.max_density is not None
            and tank_cargo.density > tank_cargo.tank.max_density
        )
        remarks.append("over max_density" if barred else "no level over design density")
    if gas.design_temperature is not None and tank_cargo.temperature < gas.design_temperature:
        remarks.append("too cold")
    cargo, highest = tank_cargo.cargo, tank_cargo.entry.max_temperature
    later = (
        highest is not None
        and cargo.pressure(min(highest, cargo.span[1])) > tank_cargo.setting + 1e-6
    )
    if later or cargo.pressure(tank_cargo.temperature) > tank_cargo.setting - 1e-6:
        remarks.append("valves lift")
    if gas.filling_limit > STANDARD_FILLING_LIMIT:
        try:
            if gas.filling_limit > (
                greatest := limits.greatest_filling_limit(tank_cargo.allowance)
            ):
                remarks.append(f"αt allows FL {greatest:.2f} only")
        except NotAssessable:
            remarks.append("αt not known")
    return remarks
