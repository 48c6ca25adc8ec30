"""The latest of every channel and port. Ports' threads write to it, and anyone reads."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from math import inf

from loadcalc.model.errors import InputError
from loadcalc.model.words import printable
from loadcalc.ship import Ship
from sensors.cell_level import CellLevel, cell_levels
from sensors.change_guard import ChangeGuard, Remembered
from sensors.channel import Channel
from sensors.frames import ANOTHER_MASTER, Frame
from sensors.port import Port
from sensors.ranges import Span, liquid_span, span_of
from sensors.reading import Reading, ReadingFilter
from sensors.setup import GaugeSetup


@dataclass
class PortState:
    """`down` says why it is not open. `problem` is the latest bad frame's, at `problem_stamp`."""

    name: str
    down: str = "opening"
    frames: int = 0
    errors: int = 0
    problem: str = ""
    problem_stamp: float = 0.0
    other_master_stamp: float | None = None


class ReadingStore:
    """Its times are the seconds of a steady clock, so that changing the ship's time is harmless.

    `news` counts what may have changed a reading.
    """

    def __init__(
        self, ship: Ship, setup: GaugeSetup, simulated: bool = False, replayed: bool = False
    ) -> None:
        self.simulated, self.replayed = simulated or setup.simulated, replayed
        self._lock, self.news = threading.Lock(), 0
        self._ports = {port.name: PortState(port.name) for port in setup.port}
        gassed = {c.tank for c in setup.channels if c.quantity == "gas_pressure"}
        self._filters: dict[str, tuple[ReadingFilter, str]] = {}
        for port in setup.port:
            for channel in port.channel:
                span = self._paced(channel, span_of(channel, ship))
                if channel.quantity == "pressure" and channel.tank in gassed:
                    # The gas moves the cell's reading too, so only the difference is judged.
                    span = replace(span, step=inf)
                made = ReadingFilter(channel, span, port.patience, self.simulated)
                self._filters[channel.key] = made, port.name
        self._guards = {key: each.guard for key, (each, _) in self._filters.items()}
        self._cells: dict[str, CellLevel] = {}
        self._recalled: dict[str, Remembered] = {}
        for cell, gas, density in cell_levels([each for each, _ in self._filters.values()]):
            span = self._paced(cell.channel, liquid_span(cell.channel, ship))
            # Its gauges report one after another, and disagree until the last has.
            partners = bool(gas) + bool(density)
            guard = ChangeGuard(span, cell.guard.patience, self.simulated, partners)
            level = CellLevel(ship.tanks[cell.channel.subject], cell, gas, density, guard)
            self._cells |= {each.channel.key: level for each in level.filters}
            self._guards[f"{cell.channel.subject} head"] = guard

    def _paced(self, channel: Channel, span: Span) -> Span:
        """The simulator pumps far faster than a ship can."""
        stated = channel.max_rate or channel.pump_rate
        return replace(span, rate=span.step) if self.simulated and not stated else span

    def take(self, port: Port, frame: Frame, now: float) -> None:
        with self._lock:
            state = self._ports[port.name]
            state.down, state.frames = "", state.frames + 1
            self.news += len(frame.samples)
            if frame.problem == ANOTHER_MASTER:
                state.other_master_stamp = now
            if frame.problem:
                state.errors += 1
                state.problem, state.problem_stamp = frame.problem, now
            for sample in frame.samples:
                self._filters[sample.channel.key][0].take(sample, now)
            for key, why in frame.passed_over:
                if key:
                    self._filters[key][0].passed_over = printable(why)[:200]
            for cell in {self._cells.get(sample.channel.key) for sample in frame.samples}:
                if cell:
                    cell.judge(now)

    def set_down(self, port: Port, why: str) -> None:
        """An empty `why` says that it is open again."""
        with self._lock:
            self._ports[port.name].down = why
            self.news += 1
            for channel in port.channel if why else ():
                self._filters[channel.key][0].lose()

    def trust(self, key: str, seen: float | None = None) -> None:
        """An officer's order, which alone ends a doubt. It covers only what he has `seen`."""
        with self._lock:
            guard = self._filters[key][0].guard
            if seen is not None and guard.is_far_from(seen):
                raise InputError(f"not accepted: {key} has jumped again; check its new value")
            cell = self._cells.get(key)
            for each in cell.filters if cell else (self._filters[key][0],):
                each.trust()
            if cell:
                cell.guard.clear()

    def memory(self) -> dict[str, Remembered]:
        """The last good values and the open doubts, for the next start to `recall`."""
        with self._lock:
            known = {key: guard.remembered() for key, guard in self._real().items()}
            return self._recalled | {key: found for key, found in known.items() if found}

    def recall(self, memory: Mapping[str, Remembered]) -> None:
        with self._lock:
            self._recalled = dict(memory)
            for key, remembered in memory.items():
                if key in self._filters:
                    self._filters[key][0].recall(remembered)
                elif key in self._guards:
                    self._guards[key].recall(remembered)

    def has_outgrown(self, memory: Mapping[str, Remembered]) -> bool:
        """Whether a start from that memory would miss a doubt, or raise one without cause."""
        with self._lock:
            return any(guard.has_outgrown(memory.get(key)) for key, guard in self._real().items())

    def _real(self) -> dict[str, ChangeGuard]:
        """A simulated value is nothing to hold a later one against."""
        forced = {key for key, (each, _) in self._filters.items() if each.simulated}
        guards = {} if self.simulated else self._guards
        return {key: guard for key, guard in guards.items() if guard.doubt or key not in forced}

    def ports(self) -> list[PortState]:
        with self._lock:
            return [replace(state) for state in self._ports.values()]

    def readings(self, now: float, utc: datetime) -> dict[str, Reading]:
        """By channel key. `utc` is the time that `now` stands for."""
        with self._lock:
            return {
                key: self._reading(reading_filter, self._ports[port], now, utc)
                for key, (reading_filter, port) in self._filters.items()
            }

    def _reading(
        self, reading_filter: ReadingFilter, port: PortState, now: float, utc: datetime
    ) -> Reading:
        quality, why = reading_filter.state(now)
        value, stamp, key = reading_filter.value, reading_filter.stamp, reading_filter.channel.key
        if (cell := self._cells.get(key)) and cell.quality != "good":
            # Nobody can tell which of the tank's gauges is the wrong one.
            value, stamp = cell.last_good.get(key, (None, None))
            if quality == "good":
                quality, why = cell.quality, cell.why
        age = None if stamp is None else max(now - stamp, 0.0)
        silent = quality in ("stale", "missing")
        return Reading(
            reading_filter.channel,
            value,
            None if age is None else utc - timedelta(seconds=age),
            age,
            quality,
            f"port {port.name} is not open" if silent and port.down else why,
            None if reading_filter.is_silent(now) else reading_filter.latest,
            self.simulated or reading_filter.simulated,
            self.replayed,
        )
