"""Serving each of a ship's ports, on a thread of its own."""

import math
import random
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from loadcalc.ship import Ship
from sensors.port import Port
from sensors.ranges import span_of
from sensors.setup import GaugeSetup
from sensors.simulator.failures import Fault, damaged, misread
from sensors.simulator.outlets import Outlet
from sensors.simulator.wiring import local_keys, outlet_for, peer_of

_GLANCE = 0.1  # s


class SimulatedPort:
    """The gauges on one port, without a clock or a line. They next send unasked when `due`."""

    def __init__(self, ship: Ship, port: Port) -> None:
        self._port, self._device, self._dice = port, peer_of(port), random.Random(port.name)
        self._spans = {channel.key: span_of(channel, ship) for channel in port.channel}
        self.due = 0.0

    def sends(
        self, heard: bytes, values: Mapping[str, float], faults: Sequence[Fault], now: float
    ) -> list[bytes]:
        """What goes on the line, after these bytes were `heard`."""
        if not heard and now < self.due:
            return []
        port, sent = self._port, {}
        for channel in port.channel:
            key, kinds = channel.key, {f.kind for f in faults if f.strikes(port, channel)}
            if "silent" not in kinds:
                sent[key] = misread(values[key], kinds, channel, self._spans[key], now)
        frames = list(self._device.answers(heard, sent)) if heard else []
        if now >= self.due:
            self.due = (math.floor(now / port.interval + 0.5) + 0.5) * port.interval
            frames += self._device.stream(sent)
        kinds = {fault.kind for fault in faults if fault.strikes(port)}
        echo = [heard] if heard and "echo" in kinds else []
        return echo + [damaged(frame, kinds, self._dice) for frame in frames]


class Simulator:
    """`truth` gives each channel's value at so many seconds. `faults` may be replaced at any time.

    `setup` is the ship's, with the simulator's devices, and marked as simulated.
    """

    def __init__(
        self,
        ship: Ship,
        setup: GaugeSetup,
        truth: Callable[[float], Mapping[str, float]],
        faults: Iterable[Fault] = (),
        tcp: bool = False,
    ) -> None:
        self.faults, self._truth, self._values = tuple(faults), truth, truth(0.0)
        self._ship = ship
        self._folder = tempfile.TemporaryDirectory(prefix="loadcalc-")
        self.folder = Path(self._folder.name)
        self._start, self._stop = time.monotonic(), threading.Event()
        self._threads, ports = [], []
        for number, port in enumerate(setup.port, 1):
            outlet = outlet_for(port, self.folder / f"port{number}", tcp)
            ports.append(port.model_copy(update={"device": outlet.device, **local_keys(port)}))
            self._threads.append(threading.Thread(target=self._serve, args=(port, outlet)))
        self.setup = setup.model_copy(update={"port": tuple(ports), "simulated": True})
        for thread in (*self._threads, threading.Thread(target=self._pump)):
            thread.daemon = True
            thread.start()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._start

    def close(self) -> None:
        self._stop.set()
        for thread in self._threads:
            thread.join(3 * _GLANCE)
        self._folder.cleanup()

    def _pump(self) -> None:
        interval = max(min(port.interval for port in self.setup.port), 0.1)
        # Just after the streams and well before the polls, so that all tell of the same moment.
        while not self._stop.wait(interval - (self.seconds - 0.6 * interval) % interval):
            self._values = self._truth(self.seconds)

    def _active(self) -> list[Fault]:
        return [fault for fault in self.faults if fault.start <= self.seconds < fault.end]

    def _serve(self, port: Port, outlet: Outlet) -> None:
        gauges, plugged = SimulatedPort(self._ship, port), True
        while not self._stop.is_set():
            kinds = {fault.kind for fault in self._active() if fault.strikes(port)}
            if plugged == ("unplug" in kinds):
                (outlet.unplug if plugged else outlet.plug)()
                plugged = not plugged
            if not plugged:
                self._stop.wait(_GLANCE)
                continue
            heard = outlet.read(min(max(gauges.due - self.seconds, 0), _GLANCE))
            for data in gauges.sends(heard, self._values, self._active(), self.seconds):
                outlet.write(data)
        if plugged:
            outlet.unplug()
