"""Following each gauged tank from one result to the next: its flow, high level and target."""

from collections.abc import Iterable, Mapping
from functools import partial

from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition, on_gauge
from loadcalc.model.gauging import QUALITY_WORDS
from loadcalc.result import Result
from loadcalc.ship import Ship
from sensors.live.alarms import AlarmCause
from sensors.live.comparison import waterline_of
from sensors.live.fills import TankGauges
from sensors.live.lone_level import lone_percent
from sensors.live.rates import Flow, TankFlow
from sensors.reading import Reading

HIGH_LEVEL = 95.0  # %
_HYSTERESIS, _BRIMFUL = 1.0, 99.5  # %
# From one result to the next no pump changes the heel by so many degrees, or the trim by metres.
_HEEL_LEAP, _TRIM_LEAP = 0.5, 0.2


class TransferProgress:
    """`targets` and `percents` are in % of the volume, by tank."""

    def __init__(self, ship: Ship, tanks: Mapping[str, TankGauges]) -> None:
        self._ship, self._tanks = ship, tanks
        self._levels = {id_: gauges.level for id_, gauges in tanks.items() if gauges.level}
        self._flows = {id_: TankFlow(ship.compartments[id_].capacity) for id_ in self._levels}
        self.targets: dict[str, float] = {}
        self.percents: dict[str, float] = {}
        self.flows: dict[str, Flow] = {}
        self._high: dict[str, float | None] = {}
        self._stops: dict[str, float] = {}
        self._sea: Waterline | None = None
        # A ballast tank is pressed up on purpose, so it rings only on its way there.
        self._armed = {id_ for id_ in self._levels if ship.tanks[id_].kind != "ballast"}

    def resume(self, high: Iterable[str]) -> None:
        """These tanks were at their high level when another watch ended."""
        self._high |= dict.fromkeys(tank for tank in high if tank in self._levels)
        self._armed |= set(self._high)

    def follow(
        self,
        condition: Condition,
        result: Result | None,
        readings: Mapping[str, Reading],
        now: float,
        basis: Mapping[str, Reading],
        starting: bool,
    ) -> dict[str, AlarmCause]:
        """A tank's alarms need its level gauge alone: no other channel, and no result.

        `basis` holds the readings that are in the condition, which may be some seconds old.
        While `starting`, the first result with her trim and list is on its way.
        """
        leapt = self._take_attitude(result)
        rows = {row.id: row for row in result.tanks} if result else {}
        causes: dict[str, AlarmCause] = {}
        self.flows = {}
        for tank, channel in self._levels.items():
            entry, reading = condition.tanks.get(tank), readings[channel.key]
            gauged, good = entry.gauged if entry else None, reading.quality == "good"
            limit = self._stops.get(tank) or self._ship.tanks[tank].max_percent or 100.0
            lone = partial(lone_percent, self._ship, self._tanks[tank], entry, readings)
            if good and tank in rows and gauged and on_gauge(gauged) and gauged.quality == "good":
                as_read = then = lone(reading.value or 0.0, None)
                if (old := basis[channel.key].value or 0.0) != reading.value:
                    then = lone_percent(self._ship, self._tanks[tank], entry, basis, old, None)
                percents = [min(max(rows[tank].percent + (as_read - then), 0.0), 100.0)]
                if reading.latest is not None and reading.latest != reading.value:
                    percents.append(min(percents[0] + lone(reading.latest, None) - as_read, 100.0))
                one_percent = self._ship.compartments[tank].capacity / 100
                volume = rows[tank].volume_m3 + one_percent * (as_read - then)
                self._flows[tank].add(now, volume, one_percent * as_read, leapt)
                if flow := self._flows[tank].flow(self.targets.get(tank), limit):
                    self.flows[tank] = flow
            else:
                self._flows[tank].clear()
                held = reading.value if good or on_gauge(gauged) else None
                values = dict.fromkeys((held, reading.latest))
                percents = [lone(value, self._sea) for value in values if value is not None]
            if reading.value is None and reading.quality in ("invalid", "out_of_range", "jump"):
                # Nothing says that it was full from the start.
                self._armed.add(tank)
            if good and on_gauge(gauged) and percents and not starting:
                causes |= self._target_reached(tank, percents[0])
                self.percents[tank] = percents[0]
            # A gauge that dies at a high level does not clear the alarm; a typed level does.
            if percents:
                # Uncorrected, a tank at 90 % can read 96 %. One that reads full rings even so.
                if not (starting and self._is_corrected(tank) and max(percents) < _BRIMFUL):
                    self._note_level(tank, percents, limit)
            elif not on_gauge(gauged):
                self._high.pop(tank, None)
            if tank in self._high:
                level = "" if (percent := self._high[tank]) is None else f", {percent:.1f} %"
                doubt = "" if good else f" (its gauge: {QUALITY_WORDS[reading.quality]})"
                causes[f"high.{tank}"] = AlarmCause(f"{tank} high level{level}{doubt}", True)
        return causes

    def is_high(self, tank: str) -> bool:
        return tank in self._high

    def _is_corrected(self, tank: str) -> bool:
        """Whether the program corrects its gauge for trim and list."""
        channel = self._levels[tank]
        as_it_is = channel.corrected or channel.quantity in ("percent", "volume")
        return not as_it_is and self._ship.sounders[tank].corrects(channel.position)

    def _take_attitude(self, result: Result | None) -> bool:
        """Whether it has leapt since the last result."""
        if result is None:
            return False
        self._stops |= {tank.tank: tank.stop.percent for tank in result.gas if tank.stop}
        before, self._sea = self._sea, waterline_of(self._ship, result)
        if before is None or self._sea is None:
            return before is not self._sea
        heel, trim = abs(self._sea.heel - before.heel), abs(self._sea.trim - before.trim)
        return heel > _HEEL_LEAP or trim > _TRIM_LEAP

    def _note_level(self, tank: str, percents: list[float], limit: float) -> None:
        high = self._levels[tank].high_level or min(HIGH_LEVEL, limit)
        # The first is the last good one: a false low reading must not arm a full tank.
        if percents[0] < high:
            self._armed.add(tank)
        highest = max(percents)
        if highest < high - _HYSTERESIS:
            self._high.pop(tank, None)
        elif tank in self._high or (highest >= high and tank in self._armed):
            self._high[tank] = highest

    def _target_reached(self, tank: str, percent: float) -> dict[str, AlarmCause]:
        target, before = self.targets.get(tank), self.percents.get(tank, percent)
        if (
            target is None
            or not min(before, percent) - 0.05 <= target <= max(before, percent) + 0.05
        ):
            return {}
        del self.targets[tank]
        return {f"target.{tank}": AlarmCause(f"{tank} has reached its target of {target:g} %")}
