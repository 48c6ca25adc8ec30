"""Where frames come from: the ports, each on a thread of its own, or a recording."""

import threading
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Protocol

from loadcalc.model.errors import InputError, suggest
from loadcalc.model.words import printable
from loadcalc.ship import Ship
from sensors.frames import Frame
from sensors.link import LinkDown
from sensors.opening import OpenLink, open_link
from sensors.port import Port
from sensors.reading_store import ReadingStore
from sensors.recording import RecordedEvent, Recorder, read_recording
from sensors.setup import GaugeSetup

# In a second, on one port. A flood would starve the screen, and old readings would pass for new.
MOST_FRAMES = 5000
_RETRY = 0.5  # s between attempts to open a port
_CLOSING = 0.5  # s for which quitting waits for the ports
Tap = Callable[[Port, Frame, float], None]


class Feed(Protocol):
    store: ReadingStore

    @property
    def problem(self) -> str:
        """What is wrong with the recording that is being written or played."""

    @property
    def ended(self) -> bool: ...

    def advance(self) -> tuple[float, datetime]:
        """Bring the board up to date. Gives the seconds since the start, and the time."""

    def wait(self, seconds: float) -> None: ...

    def close(self) -> None: ...


class PortFeed:
    """Opens every port, and opens it again whenever it is lost. `tap` sees each frame."""

    def __init__(
        self, ship: Ship, setup: GaugeSetup, record: Path | None = None, tap: Tap | None = None
    ) -> None:
        self.store, self._tap = ReadingStore(ship, setup), tap
        self._recorder = Recorder(record, setup.simulated) if record else None
        self._start, self._stop = time.monotonic(), threading.Event()
        # Daemons, since nothing can interrupt a connection to a server that is not there.
        self._threads = [
            threading.Thread(target=self._keep_open, args=(port,), name=port.name, daemon=True)
            for port in setup.port
        ]
        for thread in self._threads:
            thread.start()

    @property
    def problem(self) -> str:
        return self._recorder.problem if self._recorder else ""

    @property
    def ended(self) -> bool:
        return self._stop.is_set()

    def advance(self) -> tuple[float, datetime]:
        return self._seconds(), datetime.now(UTC)

    def wait(self, seconds: float) -> None:
        time.sleep(seconds)

    def close(self) -> None:
        self._stop.set()
        deadline = time.monotonic() + _CLOSING
        for thread in self._threads:
            thread.join(max(deadline - time.monotonic(), 0))
        if self._recorder:
            self._recorder.close()

    def _seconds(self) -> float:
        return time.monotonic() - self._start

    def _keep_open(self, port: Port) -> None:
        before = ""
        while not self.ended:
            try:
                link = open_link(port, self._stop)
                try:
                    before = self._set_down(port, "")
                    self._listen(port, link)
                finally:
                    link.close()
            except LinkDown as error:
                if not self.ended and (why := printable(str(error))) != before:
                    before = self._set_down(port, why)
            self._stop.wait(_RETRY)

    def _listen(self, port: Port, link: OpenLink) -> None:
        second, count = 0, 0
        for frame in port.listen(link):
            now = self._seconds()
            second, count = int(now), count + 1 if int(now) == second else 1
            if count > MOST_FRAMES:
                raise LinkDown(f"sends over {MOST_FRAMES} frames a second; check the device")
            self.store.take(port, frame, now)
            if self._recorder:
                self._recorder.frame(now, port.name, frame)
            if self._tap:
                self._tap(port, frame, now)

    def _set_down(self, port: Port, why: str) -> str:
        self.store.set_down(port, why)
        if self._recorder:
            self._recorder.down(self._seconds(), port.name, why)
        return why


class ReplayFeed:
    """Decodes a recording anew. Unless `paced`, waiting takes no time, and only moves its clock."""

    def __init__(
        self, ship: Ship, setup: GaugeSetup, path: Path, paced: bool = True, tap: Tap | None = None
    ) -> None:
        self._heading, self._entries = read_recording(path)
        self.store = ReadingStore(ship, setup, self._heading.simulated, replayed=True)
        self.problem = ""
        self._path, self._paced, self._tap = path, paced, tap
        self._ports = {port.name: port for port in setup.port}
        self._start, self._waited = time.monotonic(), 0.0
        self._next = next(self._entries, None)

    @property
    def ended(self) -> bool:
        return self._next is None

    def advance(self) -> tuple[float, datetime]:
        now = time.monotonic() - self._start if self._paced else self._waited
        try:
            while self._next and self._next.t <= now:
                self._play(self._next)
                self._next = next(self._entries, None)
        except InputError as error:
            self.problem, self._next = str(error), None
        return now, self._heading.started + timedelta(seconds=now)

    def wait(self, seconds: float) -> None:
        self._waited += seconds
        if self._paced:
            time.sleep(seconds)

    def close(self) -> None:
        self._next, self._entries = None, iter(())

    def _play(self, entry: RecordedEvent) -> None:
        if (port := self._ports.get(entry.port)) is None:
            hint = suggest(entry.port, self._ports)
            raise InputError(f"the gauges have no port {entry.port}; {hint}", file=self._path)
        if entry.down is not None:
            self.store.set_down(port, entry.down)
            return
        if entry.dropped is None:
            frame = port.decode(entry.sent, entry.received)
        else:
            frame = Frame(entry.sent, entry.received, (), entry.dropped, dropped=True)
        self.store.take(port, frame, entry.t)
        if self._tap:
            self._tap(port, frame, entry.t)


def open_feed(
    ship: Ship,
    setup: GaugeSetup,
    record: Path | None = None,
    replay: Path | None = None,
    paced: bool = True,
    tap: Tap | None = None,
) -> Feed:
    if record and replay:
        raise InputError("a replay cannot be recorded again; give --record or --replay")
    if replay:
        return ReplayFeed(ship, setup, replay, paced, tap)
    return PortFeed(ship, setup, record, tap)
