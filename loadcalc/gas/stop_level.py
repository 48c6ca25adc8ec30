"""Where loading must stop, and what the gauge reads there."""

import math
from collections.abc import Iterable

from loadcalc.gas.contents import require_tables_cover, true_sounding
from loadcalc.gas.design import outside_barred_ranges, strongest_filling
from loadcalc.gas.result import Bound, StopLevel
from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition, TankFill
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship

_EXACT = 1e-7  # m


def most_filling(tank_cargo: TankCargo) -> tuple[float, Bound]:
    """The lowest of the tank's limits in %, and which it is."""
    bounds: list[tuple[float, Bound]] = [
        (tank_cargo.loading_limit, "loading_limit"),
        (strongest_filling(tank_cargo, tank_cargo.loading_limit), "strength"),
    ]
    if tank_cargo.tank.max_percent is not None:
        bounds.append((tank_cargo.tank.max_percent, "max_percent"))
    most, bound = min(bounds)
    sailing = outside_barred_ranges(tank_cargo, most)
    return (sailing, "sloshing") if sailing < most else (most, bound)


def stop_level(tank_cargo: TankCargo, sea: Waterline | None) -> StopLevel:
    """With the gauge's readings at the trim and list of `sea`."""
    percent, bound = most_filling(tank_cargo)
    sounding, ullage = gauge_readings(tank_cargo, percent, sea) or (None, None)
    mass = tank_cargo.mass_at(percent)
    return StopLevel(
        percent=percent, governed_by=bound, sounding_m=sounding, ullage_m=ullage, mass_t=mass
    )


def filled_to_limit(ship: Ship, condition: Condition, tank_ids: Iterable[str]) -> Condition:
    """Raises NotAssessable for a tank whose limit is not known."""
    percents = {}
    for id_ in tank_ids:
        entry = condition.tanks.get(id_, TankFill(percent=0))
        try:
            percents[id_] = (
                math.floor(100 * most_filling(TankCargo(ship, ship.tanks[id_], entry))[0]) / 100
            )
        except NotAssessable as reason:
            raise NotAssessable(f"{id_} has no limit yet: {reason}") from None
    return condition.with_tanks("percent", percents)


def gauge_readings(
    tank_cargo: TankCargo, percent: float, sea: Waterline | None
) -> tuple[float, float] | None:
    """The sounding and the ullage that weigh as `percent`; None where they cannot be corrected."""
    top = tank_cargo.ship.sounders[tank_cargo.tank.id].ullage_reference
    try:
        level = _level_at_gauge(tank_cargo, percent, sea)
        sounding = ullage_level = level
        for _ in range(3):
            by_sounding = level - _corrected(tank_cargo, sounding=sounding, ullage=None)
            by_ullage = level - _corrected(tank_cargo, ullage_level, top - ullage_level)
            sounding, ullage_level = sounding + by_sounding, ullage_level + by_ullage
            if max(abs(by_sounding), abs(by_ullage)) < _EXACT:
                break
    except NotAssessable:
        return None
    return sounding, top - ullage_level


def _corrected(tank_cargo: TankCargo, sounding: float, ullage: float | None) -> float:
    quantities = dict.fromkeys(("percent", "mass", "volume", "sounding"), None)
    read = {"sounding": sounding, "ullage": None} if ullage is None else {"ullage": ullage}
    entry = tank_cargo.entry.model_copy(update={**quantities, **read})
    require_tables_cover(tank_cargo.ship, tank_cargo.tank, entry, tank_cargo.cargo)
    return true_sounding(tank_cargo.ship, tank_cargo.tank, entry, sounding)


def _level_at_gauge(tank_cargo: TankCargo, percent: float, sea: Waterline | None) -> float:
    sounder, gauged = tank_cargo.ship.sounders[tank_cargo.tank.id], tank_cargo.entry.gauged
    position, fill = gauged.position if gauged else None, tank_cargo.filled_to(percent)
    if (gauged and gauged.corrected) or not sounder.corrects(position) or not percent:
        return fill.sounding
    if sea is None:
        raise NotAssessable("trim and list are not known")
    # Secant steps, the first by the tank's mean area.
    level, before = fill.sounding, None
    for _ in range(20):
        excess = sounder.volume(level, sea, position) - fill.volume
        if abs(excess) < 1e-7 * tank_cargo.compartment.capacity:
            if level > max(tank_cargo.compartment.height, sounder.ullage_reference):
                break
            return level
        area = tank_cargo.compartment.capacity / tank_cargo.compartment.height
        if before and abs(excess - before[1]) > 1e-9:
            area = (excess - before[1]) / (level - before[0])
        before, level = (level, excess), level - excess / area
    raise NotAssessable("the gauge cannot show this level")
