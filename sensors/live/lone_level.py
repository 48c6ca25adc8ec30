"""How full a tank is by its level gauge alone, for alarms that must wait for nothing else."""

import contextlib
from collections.abc import Mapping
from functools import lru_cache

from loadcalc.hull.interface import Waterline
from loadcalc.hull.soundings import SoundingConverter
from loadcalc.model.condition import TankFill
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.ship import Ship
from sensors.live.fills import TankGauges, is_used, liquid_density
from sensors.reading import Reading
from sensors.units import head

# In t/m³, where nothing tells the density. A light liquid stands high, which errs towards ringing.
_LIGHT_OIL, _LIGHT_GAS = 0.7, 0.42


def lone_percent(
    ship: Ship,
    gauges: TankGauges,
    entry: TankFill | None,
    readings: Mapping[str, Reading],
    value: float,
    sea: Waterline | None,
) -> float:
    """In % of the volume, at this `value` of the level gauge. Without `sea` it is uncorrected."""
    channel, compartment = gauges.channels["level"], ship.compartments[gauges.tank]
    sounder = ship.sounders[gauges.tank]
    if channel.quantity in ("percent", "volume"):
        return value if channel.quantity == "percent" else 100 * value / compartment.capacity
    level = value
    if channel.quantity == "ullage":
        level = (channel.reference or sounder.ullage_reference) - value
    elif channel.quantity == "pressure":
        gas = gauges.channels.get("gas_pressure")
        above = (gas and readings[gas.key].value) or 0.0
        level = channel.height + head(value - above, _density(ship, gauges, entry, readings))
    if level <= 0:
        return 0.0
    corrects = sea is not None and not channel.corrected and sounder.corrects(channel.position)
    for attitude in (sea, None) if corrects else (None,):
        with contextlib.suppress(NotAssessable):
            return 100 * _volume(sounder, level, attitude, channel.position) / compartment.capacity
    return 100 * min(level / compartment.height, 1.0)


# The same levels are asked for at every look, and each is a cut through the tank.
@lru_cache(maxsize=2048)
def _volume(
    sounder: SoundingConverter,
    level: float,
    sea: Waterline | None,
    position: tuple[float, float] | None,
) -> float:
    return sounder.volume(level, sea, position)


def _density(
    ship: Ship, gauges: TankGauges, entry: TankFill | None, readings: Mapping[str, Reading]
) -> float:
    gauged = is_used(gauges, "density", entry) and readings[gauges.channels["density"].key].value
    try:
        return gauged or liquid_density(ship, gauges.tank, entry or TankFill(percent=0))
    except InputError:
        return _LIGHT_GAS if ship.tanks[gauges.tank].gas else _LIGHT_OIL
