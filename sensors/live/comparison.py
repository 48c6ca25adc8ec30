"""Gauges that the condition does not use, held against what it says."""

from collections.abc import Mapping
from dataclasses import dataclass

from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition, on_gauge
from loadcalc.observed.hull_gauges import true_reading
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.weighing.tanks import tank_contents
from sensors.channel import Channel
from sensors.live.fills import TankGauges, gauged_entry, put_on
from sensors.reading import Reading
from sensors.units import own_unit

_TANK_TOLERANCE = 3.0  # % of its volume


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
    return true_reading(ship, channel.quantity, channel.position, sea)


def compare(
    ship: Ship,
    tanks: Mapping[str, TankGauges],
    condition: Condition,
    result: Result,
    readings: Mapping[str, Reading],
) -> dict[str, GaugeComparison]:
    """By channel key, for the hull's gauges and the good readings of typed tanks."""
    sea, found = waterline_of(ship, result), {}
    heel_is_known = result.floating is not None and result.floating.heel_deg is not None
    for gauge in condition.measured:
        if sea and gauge.value is not None and (heel_is_known or gauge.quantity != "heel"):
            expected = true_reading(ship, gauge.quantity, gauge.position, sea)
            found[gauge.key] = GaugeComparison(
                gauge.value, expected, own_unit(gauge.quantity), gauge.tolerance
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
