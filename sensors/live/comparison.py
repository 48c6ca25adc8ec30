"""Gauges that the condition does not use, held against what it says."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition
from loadcalc.model.gauging import on_gauge
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.weighing.tanks import tank_contents
from sensors.channel import Channel
from sensors.live.fills import TankGauges, gauged_entry, put_on
from sensors.reading import Reading
from sensors.units import OF_THE_HULL, own_unit

# In the quantity's unit; for a tank, in % of its volume.
_TOLERANCES = {"draft": 0.1, "trim": 0.2, "pitch": 0.1, "heel": 1.0}
_TANK_TOLERANCE = 3.0


@dataclass(frozen=True)
class GaugeComparison:
    """`expected` is typed, for a tank, and calculated, for the hull."""

    gauged: float
    expected: float
    unit: str
    tolerance: float

    @property
    def disagrees(self) -> bool:
        return abs(self.gauged - self.expected) > self.tolerance


def waterline_of(ship: Ship, result: Result) -> Waterline | None:
    if (floating := result.floating) is None:
        return None
    return Waterline(ship.lpp, floating.draft_mid_m, floating.trim_m, floating.heel_deg or 0.0)


def hull_value(ship: Ship, channel: Channel, sea: Waterline) -> float:
    """What a true gauge reads. Draughts count from the keel's underside, as the marks do."""
    if channel.position:
        return sea.draft_at(*channel.position) + ship.data.particulars.keel_thickness
    pitch = math.degrees(math.atan(sea.trim / ship.lpp))
    return {"trim": sea.trim, "pitch": pitch, "heel": sea.heel}[channel.quantity]


def compare(
    ship: Ship,
    tanks: Mapping[str, TankGauges],
    condition: Condition,
    result: Result,
    readings: Mapping[str, Reading],
) -> dict[str, GaugeComparison]:
    """By channel key, for the good readings of the hull's gauges and of typed tanks."""
    sea, found = waterline_of(ship, result), {}
    heel_is_known = result.floating is not None and result.floating.heel_deg is not None
    for key, reading in readings.items():
        channel = reading.channel
        if channel.quantity not in OF_THE_HULL or reading.quality != "good":
            continue
        if sea and reading.value is not None and (heel_is_known or channel.quantity != "heel"):
            tolerance = channel.tolerance or _TOLERANCES[channel.quantity]
            expected = hull_value(ship, channel, sea)
            found[key] = GaugeComparison(
                reading.value, expected, own_unit(channel.quantity), tolerance
            )
    for row in result.tanks:
        gauges, typed = tanks.get(row.id), condition.tanks.get(row.id)
        if gauges is None or gauges.level is None or (typed and on_gauge(typed.gauged)):
            continue
        entry = gauged_entry(ship, gauges, put_on(typed), readings)
        if entry and entry.gauged and entry.gauged.quality == "good":
            percent = tank_contents(ship, ship.tanks[row.id], entry, sea).percent
            tolerance = gauges.level.tolerance or _TANK_TOLERANCE
            found[gauges.level.key] = GaugeComparison(percent, row.percent, "%", tolerance)
    return found
