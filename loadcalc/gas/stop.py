"""Where loading must stop, and what the gauge reads there."""

import math
from collections.abc import Iterable

from loadcalc.gas.contents import require_tables_cover, true_sounding
from loadcalc.gas.design import outside_barred_ranges, strongest_filling
from loadcalc.gas.parcel import Parcel
from loadcalc.gas.result import Bound, Stop
from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition, TankFill
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship


def most_filling(parcel: Parcel) -> tuple[float, Bound]:
    """The lowest of the tank's limits in %, and which it is."""
    bounds: list[tuple[float, Bound]] = [
        (parcel.loading_limit, "loading_limit"),
        (strongest_filling(parcel, parcel.loading_limit), "strength"),
    ]
    if parcel.tank.max_percent is not None:
        bounds.append((parcel.tank.max_percent, "max_percent"))
    most, bound = min(bounds)
    sailing = outside_barred_ranges(parcel, most)
    return (sailing, "sloshing") if sailing < most else (most, bound)


def stop_of(parcel: Parcel, sea: Waterline | None) -> Stop:
    """With the gauge's readings at the trim and list of `sea`."""
    percent, bound = most_filling(parcel)
    sounding, ullage = gauge_readings(parcel, percent, sea) or (None, None)
    mass = parcel.mass_at(percent)
    return Stop(
        percent=percent, governed_by=bound, sounding_m=sounding, ullage_m=ullage, mass_t=mass
    )


def filled_to_limit(ship: Ship, condition: Condition, tank_ids: Iterable[str]) -> Condition:
    """Raises NotAssessable for a tank whose limit is not known."""
    percents = {}
    for id_ in tank_ids:
        entry = condition.tanks.get(id_, TankFill(percent=0))
        try:
            percents[id_] = (
                math.floor(100 * most_filling(Parcel(ship, ship.tanks[id_], entry))[0]) / 100
            )
        except NotAssessable as reason:
            raise NotAssessable(f"{id_} has no limit yet: {reason}") from None
    return condition.with_tanks("percent", percents)


def gauge_readings(
    parcel: Parcel, percent: float, sea: Waterline | None
) -> tuple[float, float] | None:
    """The sounding and the ullage that weigh as `percent`; None where they cannot be corrected."""
    top = parcel.ship.sounders[parcel.tank.id].ullage_reference
    try:
        level = _level_at_gauge(parcel, percent, sea)
        sounding = ullage_level = level
        for _ in range(3):
            sounding += level - _corrected(parcel, sounding=sounding, ullage=None)
            ullage_level += level - _corrected(parcel, ullage_level, top - ullage_level)
    except NotAssessable:
        return None
    return sounding, top - ullage_level


def _corrected(parcel: Parcel, sounding: float, ullage: float | None) -> float:
    quantities = dict.fromkeys(("percent", "mass", "volume", "sounding"), None)
    read = {"sounding": sounding, "ullage": None} if ullage is None else {"ullage": ullage}
    entry = parcel.entry.model_copy(update={**quantities, **read})
    require_tables_cover(parcel.ship, parcel.tank, entry, parcel.cargo)
    return true_sounding(parcel.tank, entry, sounding)


def _level_at_gauge(parcel: Parcel, percent: float, sea: Waterline | None) -> float:
    sounder, gauged = parcel.ship.sounders[parcel.tank.id], parcel.entry.gauged
    position, fill = gauged.position if gauged else None, parcel.filled_to(percent)
    if (gauged and gauged.corrected) or not sounder.corrects(position) or not percent:
        return fill.sounding
    if sea is None:
        raise NotAssessable("trim and list are not known")
    # Secant steps, the first by the tank's mean area.
    level, before = fill.sounding, None
    for _ in range(20):
        excess = sounder.volume(level, sea, position) - fill.volume
        if abs(excess) < 1e-7 * parcel.compartment.capacity:
            if level > max(parcel.compartment.height, sounder.ullage_reference):
                break
            return level
        area = parcel.compartment.capacity / parcel.compartment.height
        if before and abs(excess - before[1]) > 1e-9:
            area = (excess - before[1]) / (level - before[0])
        before, level = (level, excess), level - excess / area
    raise NotAssessable("the gauge cannot show this level")
