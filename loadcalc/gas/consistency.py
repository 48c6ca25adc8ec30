"""Gas figures that contradict each other. Each is a check only while the contradiction stands."""

from collections.abc import Iterator
from functools import lru_cache

from loadcalc.gas.catalogue import bundled_namesake, needs_type_1g
from loadcalc.gas.contents import gas_of
from loadcalc.gas.limits import uses_max_temperature
from loadcalc.gas.pressure import FLAT_WALL_PRESSURE, design_pressure, has_flat_walls
from loadcalc.gas.saturation import SaturationTable
from loadcalc.gas.tank_cargo import MAX_DENSITY_DEVIATION, TankCargo
from loadcalc.model.check import Check, Criterion
from loadcalc.model.condition import TankFill
from loadcalc.model.gas import ATMOSPHERE, STANDARD_FILLING_LIMIT, plain_name
from loadcalc.model.gas_tank import Structure
from loadcalc.ship import Ship

TANK_DATA = Criterion(
    "data.gas_tank.{}",
    "Design data of {}",
    "Ship's file",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
CARGO_DATA = Criterion(
    "data.gas_cargo.{}",
    "Cargo data of {}",
    "Condition and ship's file",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
# Rule lengths differ from lpp, and a head from the depth of its point, by less than this share.
_MOST_OFF = 0.1
# No commercial grade has less than this share of the pure cargo's absolute vapour pressure.
_LEAST_PRESSURE = 0.75


def contradictions(tank_cargo: TankCargo, has_liquid: bool) -> list[Check]:
    found = {
        TANK_DATA: tank_contradictions(tank_cargo.ship, tank_cargo.tank.id),
        CARGO_DATA: tuple(_of_cargo(tank_cargo)) if has_liquid else (),
    }
    return [
        criterion.of(tank_cargo.tank.id).not_assessed(". Also, ".join(reasons))
        for criterion, reasons in found.items()
        if reasons
    ]


@lru_cache(maxsize=64)
def tank_contradictions(ship: Ship, tank_id: str) -> tuple[str, ...]:
    tank = ship.tanks[tank_id]
    tank_cargo, structure = TankCargo(ship, tank, TankFill(percent=0)), gas_of(tank).structure
    return (*_of_tank(tank_cargo), *(_of_structure(tank_cargo, structure) if structure else ()))


def _of_cargo(tank_cargo: TankCargo) -> Iterator[str]:
    cargo, entry = tank_cargo.tabulated, tank_cargo.entry
    if cargo is None or entry.temperature is None:
        return
    highest = entry.max_temperature
    used = uses_max_temperature(tank_cargo.gas, cargo)
    if used and highest is not None and highest < entry.temperature:
        yield (
            f"the cargo is at {entry.temperature:g} °C, which is warmer than its max_temperature "
            f"of {highest:g} °C; correct one of them"
        )
    if entry.density and abs(tank_cargo.deviation) > MAX_DENSITY_DEVIATION:
        yield (
            f"the density of {entry.density:g} t/m³ differs by {100 * tank_cargo.deviation:+.1f} "
            f"% from the {entry.density / (1 + tank_cargo.deviation):.4f} t/m³ of {cargo.name}; "
            "correct it, or add its density_temperature or the cargo's composition"
        )
    for own in tank_cargo.ship.data.gas.cargo:
        if plain_name(own.name) != plain_name(cargo.name):
            continue
        if own.type_1g is False and needs_type_1g(own.name):
            yield (
                f"the ship's file gives {own.name} type_1g = false, but IGC Code chapter 19 "
                "requires a type 1G ship for it; set type_1g = true"
            )
        if own.table and not entry.composition and (pure := bundled_namesake(own.name)):
            yield from _of_own_table(cargo, pure, entry.temperature)


def _of_own_table(own: SaturationTable, pure: SaturationTable, temperature: float) -> Iterator[str]:
    if not all(cargo.span[0] <= temperature <= cargo.span[1] for cargo in (own, pure)):
        return
    given, known = (cargo.pressure(temperature) + ATMOSPHERE for cargo in (own, pure))
    if given < _LEAST_PRESSURE * known:
        yield (
            f"{own.source} gives {given:.2f} bar absolute at {temperature:g} °C, but pure "
            f"{pure.name} has {known:.2f}; check whether its pressures are gauge or absolute"
        )


def _of_tank(tank_cargo: TankCargo) -> Iterator[str]:
    gas, ship = tank_cargo.gas, tank_cargo.ship
    lowest = min(gas.relief_settings)
    if has_flat_walls(tank_cargo):
        design = design_pressure(gas)
        name, at_sea = ("design_pressure", design) if design else ("lowest relief setting", lowest)
        if at_sea >= FLAT_WALL_PRESSURE:
            yield (
                f"its {name} is {at_sea:g} bar, but a type {gas.type} tank with flat walls is "
                f"designed for less than {FLAT_WALL_PRESSURE:g} bar; correct the type or pressure"
            )
    if gas.filling_limit > STANDARD_FILLING_LIMIT:
        for key in ("level_error_percent", "temperature_error"):
            if getattr(gas, key) == 0:
                yield f"{key} is 0, but no gauge is exact; give the maker's figure"
    if gas.relief_inlets:
        yield from _of_length("freeboard_length", ship.data.gas.freeboard_length, ship.lpp)


def _of_structure(tank_cargo: TankCargo, structure: Structure) -> Iterator[str]:
    for key in ("design_pressure", "harbour_pressure"):
        of_tank, of_structure = getattr(tank_cargo.gas, key), getattr(structure, key)
        if of_tank is not None and of_tank != of_structure:
            there = "not given" if of_structure is None else f"{of_structure:g} bar"
            yield f"{key} is {of_tank:g} bar, but {there} in its structure; give it there only"
    if structure.yield_strength > structure.tensile_strength:
        yield (
            f"yield_strength, {structure.yield_strength:g} N/mm², is above tensile_strength, "
            f"{structure.tensile_strength:g} N/mm²; correct one of them"
        )
    if not all(structure.accelerations):
        yield "one of its accelerations is 0, which is not possible at sea; give all three"
    if any(panel.kind == "swash" for panel in structure.panel):
        yield from _of_length("rule_length", structure.rule_length, tank_cargo.ship.lpp)
    compartment = tank_cargo.compartment
    for panel in structure.panel:
        if panel.heads is None or panel.kind == "swash":
            continue
        depth = compartment.floor + compartment.height - panel.point[2]
        if panel.heads[2] < depth - _MOST_OFF * compartment.height:
            yield (
                f"the heads of {panel.name} put it {panel.heads[2]:g} m under the tank's top, but "
                f"its point lies {depth:.2f} m under it; correct one of them"
            )


def _of_length(key: str, length: float | None, lpp: float) -> Iterator[str]:
    if length is not None and abs(length / lpp - 1) > _MOST_OFF:
        yield f"{key} is {length:g} m, but lpp is {lpp:g} m; correct one of them"
