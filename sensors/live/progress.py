"""Following each gauged tank from one result to the next: its flow, high level and target."""

from collections.abc import Mapping

from loadcalc.model.condition import Condition
from loadcalc.model.gauging import on_gauge
from loadcalc.result import Result
from loadcalc.ship import Ship
from sensors.live.alarms import AlarmCause
from sensors.live.fills import TankGauges
from sensors.live.rates import Flow, Trend

HIGH_LEVEL = 95.0  # %
_HYSTERESIS = 1.0  # %


class TransferProgress:
    """`targets` and `percents` are in % of the volume, by tank."""

    def __init__(self, ship: Ship, tanks: Mapping[str, TankGauges]) -> None:
        self._ship = ship
        self._levels = {id_: gauges.level for id_, gauges in tanks.items() if gauges.level}
        self._trends = {id_: Trend(ship.compartments[id_].capacity) for id_ in self._levels}
        self.targets: dict[str, float] = {}
        self.percents: dict[str, float] = {}
        self.flows: dict[str, Flow] = {}
        self._high: set[str] = set()
        # A ballast tank is pressed up on purpose, so it rings only on its way there.
        self._armed = {id_ for id_ in self._levels if ship.tanks[id_].kind != "ballast"}

    def follow(self, condition: Condition, result: Result, now: float) -> dict[str, AlarmCause]:
        stops = {tank.tank: tank.stop.percent for tank in result.gas if tank.stop}
        causes: dict[str, AlarmCause] = {}
        self.flows = {}
        for row in result.tanks:
            if row.id not in self._levels:
                continue
            entry, trend = condition.tanks.get(row.id), self._trends[row.id]
            gauged = entry.gauged if entry else None
            limit = stops.get(row.id) or self._ship.tanks[row.id].max_percent or 100.0
            if gauged and on_gauge(gauged) and gauged.quality == "good":
                trend.add(now, row.volume_m3)
                causes |= self._target_reached(row.id, row.percent)
                self._note_level(row.id, row.percent, limit)
                if flow := trend.flow(self.targets.get(row.id), limit):
                    self.flows[row.id] = flow
            else:
                trend.clear()
            # A gauge that dies at a high level does not clear the alarm; a typed level does.
            if not on_gauge(gauged):
                self._high.discard(row.id)
            if row.id in self._high:
                causes[f"high.{row.id}"] = AlarmCause(
                    f"{row.id} high level, {row.percent:.1f} %", True
                )
        return causes

    def resume(self, high: set[str]) -> None:
        """These tanks had risen to their high level under an earlier owner."""
        self._armed |= high
        self._high |= high

    def is_high(self, tank: str) -> bool:
        return tank in self._high

    def _note_level(self, tank: str, percent: float, limit: float) -> None:
        self.percents[tank] = percent
        high = self._levels[tank].high_level or min(HIGH_LEVEL, limit)
        if percent < high - _HYSTERESIS:
            self._high.discard(tank)
        if percent < high:
            self._armed.add(tank)
        elif tank in self._armed:
            self._high.add(tank)

    def _target_reached(self, tank: str, percent: float) -> dict[str, AlarmCause]:
        target, before = self.targets.get(tank), self.percents.get(tank, percent)
        if (
            target is None
            or not min(before, percent) - 0.05 <= target <= max(before, percent) + 0.05
        ):
            return {}
        del self.targets[tank]
        return {f"target.{tank}": AlarmCause(f"{tank} has reached its target of {target:g} %")}
