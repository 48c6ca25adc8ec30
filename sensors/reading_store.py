"""The latest of every channel and port. Ports' threads write to it, and anyone reads."""

import threading
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from loadcalc.ship import Ship
from sensors.frames import Frame
from sensors.port import Port
from sensors.ranges import span_of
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
        self._filters = {
            channel.key: (ReadingFilter(channel, span_of(channel, ship), port.patience), port.name)
            for port in setup.port
            for channel in port.channel
        }

    def take(self, port: Port, frame: Frame, now: float) -> None:
        with self._lock:
            state = self._ports[port.name]
            state.down, state.frames = "", state.frames + 1
            self.news += len(frame.samples)
            if frame.problem:
                state.errors += 1
                state.problem, state.problem_stamp = frame.problem, now
            for sample in frame.samples:
                self._filters[sample.channel.key][0].take(sample, now)

    def set_down(self, port: Port, why: str) -> None:
        """An empty `why` says that it is open again."""
        with self._lock:
            self._ports[port.name].down = why
            self.news += 1
            for channel in port.channel if why else ():
                self._filters[channel.key][0].lose()

    def trust(self, key: str) -> None:
        with self._lock:
            self._filters[key][0].trust()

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
        age = None if reading_filter.stamp is None else max(now - reading_filter.stamp, 0.0)
        silent = quality in ("stale", "missing")
        return Reading(
            reading_filter.channel,
            reading_filter.value,
            None if age is None else utc - timedelta(seconds=age),
            age,
            quality,
            f"port {port.name} is not open" if silent and port.down else why,
            None if silent else reading_filter.latest,
            self.simulated or reading_filter.simulated,
            self.replayed,
        )
