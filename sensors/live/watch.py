"""One spell of live gauging, as the screen and `loadcalc monitor` both run it."""

from collections.abc import Iterable, Mapping

from loadcalc.model.condition import Condition, on_gauge
from loadcalc.result import Result
from loadcalc.ship import Ship
from sensors.feeds import Feed
from sensors.live import causes
from sensors.live.alarms import Alarm, AlarmCause, AlarmEvent, AlarmPanel
from sensors.live.comparison import GaugeComparison, compare
from sensors.live.fills import gauged_entry, is_used, put_on, tank_gauges
from sensors.live.hull_gauges import HullGauges
from sensors.live.log_writer import LogWriter
from sensors.live.progress import TransferProgress
from sensors.reading import Reading
from sensors.setup import GaugeSetup
from sensors.simulator.serving import Simulator

# In s. At the start a limit's alarm gives the gauges this long to replace the typed values.
_FIRST_READINGS = 3.0
_LONGEST_WARMING = 10.0  # s for which the first entry waits for a slow port
_LOG_AGAIN = 10.0  # s between attempts, after an entry could not be written
_REMOVED = "its gauge is no longer in gauges.toml"


class GaugeWatch:
    """Call `read`, `overlay` a condition, evaluate that, and let the watch `judge` the result."""

    def __init__(
        self,
        ship: Ship,
        setup: GaugeSetup,
        feed: Feed,
        log_writer: LogWriter | None = None,
        simulator: Simulator | None = None,
    ) -> None:
        self.ship, self.setup, self.feed = ship, setup, feed
        self._log_writer, self.simulator = log_writer, simulator
        self.tanks = tank_gauges(ship, setup.channels)
        self.progress, self.alarms = TransferProgress(ship, self.tanks), AlarmPanel()
        self._in_log = feed.store.memory()
        self.hull = HullGauges(setup.channels, self._in_log)
        self._idle_keys = causes.idle_keys(setup.channels)
        self.comparisons: dict[str, GaugeComparison] = {}
        self._logged: float | None = None
        self._unlogged: tuple[Condition, Result] | None = None
        self._broken: dict[str, AlarmCause] = {}
        self._voyage, self._log_failed = "", False
        self.read()

    @property
    def mark(self) -> str:
        """`simulated`, `replayed` or nothing."""
        if any(reading.simulated for reading in self.readings.values()):
            return "simulated"
        return "replayed" if self.feed.store.replayed else ""

    @property
    def warm(self) -> bool:
        """Whether every gauge has answered, or has had its time to."""
        return all(
            self.now > port.patience
            or all(self.readings[channel.key].quality != "missing" for channel in port.channel)
            for port in self.setup.port
        )

    def read(self) -> None:
        self.now, self.utc = self.feed.advance()
        self.readings = self.feed.store.readings(self.now, self.utc)
        self.hull.follow(self.readings, self.now)

    def on_gauges(self, condition: Condition) -> Condition:
        """With every tank that has a level gauge put on it."""
        tanks = dict(condition.tanks)
        for id_, gauges in self.tanks.items():
            entry = tanks.get(id_)
            entry = entry and entry.model_copy(update={"gauged": None})
            if entry := put_on(entry) if gauges.level else entry:
                tanks[id_] = entry
        return self.overlay(condition.changed(tanks=tanks))

    def resumed(self, condition: Condition) -> Condition:
        """Another watch's, which may have had gauges that have since left gauges.toml."""
        self.hull.resume(condition.measured)
        tanks, gone = dict(condition.tanks), {"quality": "stale", "why": _REMOVED}
        for id_, entry in condition.tanks.items():
            if not (gauged := entry.gauged):
                continue
            gauges = self.tanks.get(id_)
            if (on_gauge(gauged) and not (gauges and gauges.level)) or (gauged.time and not gauges):
                tanks[id_] = entry.model_copy(update={"gauged": gauged.model_copy(update=gone)})
        return self.overlay(condition.changed(tanks=tanks))

    def overlay(self, condition: Condition) -> Condition:
        """The very same condition, if the readings change nothing in it."""
        changed = {}
        for id_, gauges in self.tanks.items():
            before = condition.tanks.get(id_)
            entry = gauged_entry(self.ship, gauges, before, self.readings)
            if entry and entry != before:
                changed[id_] = entry
        if (measured := self.hull.measured()) != condition.measured:
            condition = condition.changed(measured=measured)
        return condition.changed(tanks={**condition.tanks, **changed}) if changed else condition

    def unused(self, condition: Condition) -> set[str]:
        """The keys of the channels whose values have been typed instead, or set aside."""
        return self.hull.set_aside | {
            channel.key
            for id_, gauges in self.tanks.items()
            for kind, channel in gauges.channels.items()
            if not is_used(gauges, kind, condition.tanks.get(id_))
        }

    def judge(
        self,
        condition: Condition,
        outcome: Result | str | None,
        basis: Mapping[str, Reading] | None = None,
        outdated: bool = False,
    ) -> list[AlarmEvent]:
        """`outcome` is the condition's result, why it has none, or None while the first is awaited.

        `basis` holds the readings that are in the condition, if they are not the latest.
        An `outdated` outcome lacks an officer's change, or a change in a gauge's quality.
        """
        self._voyage = condition.voyage
        found = dict(self._idle_keys)
        result = None if isinstance(outcome, str) else outcome
        if isinstance(outcome, str):
            found["calculation"] = AlarmCause(f"Not calculated: {outcome}", True)
        elif result is None:
            # Those of an earlier owner stand until a result says otherwise.
            standing = (a for a in self.alarms.active if not a.cleared)
            awaiting = ("limit.", "differs.", "calculation")
            found |= {
                a.key: AlarmCause(a.text, a.grave) for a in standing if a.key.startswith(awaiting)
            }
        else:
            self.comparisons = compare(self.ship, self.tanks, condition, result, self.readings)
            self.hull.note(self.comparisons, self.now)
            settled = (self.warm and not outdated) or self.now > _FIRST_READINGS
            self._broken = causes.broken_limits(result) if settled else {}
            found |= causes.disagreements(self.comparisons.items())
            self._log_when_due(condition, result, outdated)
        found |= self._broken
        basis, starting = basis or self.readings, outcome is None
        found |= self.progress.follow(condition, result, self.readings, self.now, basis, starting)
        unused = self.unused(condition)
        for port, state in zip(self.setup.port, self.feed.store.ports(), strict=True):
            found |= causes.gauge_faults(port, state, self.readings, unused, self.now)
            found |= causes.other_master(state, self.now)
        troubles = {
            "recording": self.feed.problem,
            "logbook": self._log_writer and self._log_writer.problem(),
        }
        self._log_failed |= bool(troubles["logbook"])
        found |= {key: AlarmCause(text) for key, text in troubles.items() if text}
        return self._log(self.alarms.update(found, self.now, self.utc))

    def acknowledge(self, alarms: Iterable[Alarm], author: str | None = None) -> list[AlarmEvent]:
        return self._log(self.alarms.acknowledge(alarms), author)

    def trust(self, key: str, author: str | None = None, seen: float | None = None) -> None:
        """An officer clears the doubt. Raises InputError if it has left the value he has `seen`."""
        reading = self.readings[key]
        self.feed.store.trust(key, seen)
        if self._log_writer and reading.quality in ("jump", "invalid"):
            self._log_writer.deed(f"Accepted {key}: {reading.fault}", self._voyage, author)

    def use_hull_gauge(self, key: str, used: bool, author: str | None = None) -> None:
        """A gauge that is set aside no longer holds the verdict back."""
        self.hull.use(key, used)
        self.trust(key, author)
        if self._log_writer:
            deed = "Put back" if used else "Set aside"
            self._log_writer.deed(f"{deed} the gauge {key}", self._voyage, author)

    def log_change(self, condition: Condition, result: Result, author: str | None = None) -> None:
        """An entry of the live condition, with what the next start must know of the gauges."""
        if self._log_writer:
            store = self.feed.store
            self._in_log = store.memory() | ({} if store.simulated else self.hull.memory())
            self._log_writer.condition(condition, result, self._in_log, author)
            self._logged, self._unlogged, self._log_failed = self.now, None, False

    def close(self) -> None:
        """The last state goes into the logbook too."""
        if self._unlogged:
            self.log_change(*self._unlogged)
        self.feed.close()
        if self.simulator:
            self.simulator.close()
        if self._log_writer:
            self._log_writer.close()

    def _log(self, events: list[AlarmEvent], author: str | None = None) -> list[AlarmEvent]:
        for event in events:
            if self._log_writer:
                self._log_writer.alarm(event, self._voyage, author)
        return events

    def _log_when_due(self, condition: Condition, result: Result, outdated: bool) -> None:
        if self._log_writer is None or not (self.warm or self.now > _LONGEST_WARMING):
            return
        self._unlogged = condition, result
        every = min(self.setup.log_every, _LOG_AGAIN) if self._log_failed else self.setup.log_every
        due = self._logged is None or self.now - self._logged >= every
        if not outdated and (due or self._has_outgrown_the_log()):
            self.log_change(condition, result)

    def _has_outgrown_the_log(self) -> bool:
        store, logged = self.feed.store, self._in_log
        return not store.simulated and (
            store.has_outgrown(logged) or self.hull.has_outgrown(logged)
        )
