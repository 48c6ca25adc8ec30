"""Gauges for the test barge, on real pseudo-terminals or fed by hand."""

import asyncio
import threading
import time
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import reduce
from operator import xor

import tomlkit
from pymodbus.server import ModbusSerialServer
from pymodbus.simulator import DataType, SimData, SimDevice

from sensors.feeds import PortFeed
from sensors.frames import Frame, Sample
from sensors.reading_store import ReadingStore
from sensors.setup import load_setup
from sensors.simulator.outlets import Terminal
from sensors.simulator.serving import SimulatedPort

NOON = datetime(2026, 3, 2, 12, tzinfo=UTC)


def port(protocol, *channels, name="A", device="COM3", **keys):
    return {"name": name, "device": device, "protocol": protocol, **keys, "channel": list(channels)}


def xdr(tank, quantity="sounding", **keys):
    return {"tank": tank, "quantity": quantity, "transducer": tank, "median": 1, **keys}


def register(tank, slave=1, address=0, type="float32", quantity="sounding", **keys):
    place = {"slave": slave, "function": 4, "address": address, "type": type}
    return {"tank": tank, "quantity": quantity, "median": 1, **place, **keys}


def setup_of(ship, *ports, **keys):
    (ship.folder / "gauges.toml").write_text(tomlkit.dumps({"format": 1, **keys, "port": ports}))
    return load_setup(ship)


def sentence(body):
    return f"$YXXDR,{body}*{reduce(xor, f'YXXDR,{body}'.encode()):02X}\r\n".encode()


def values(frame):
    return {sample.channel.key: sample.value for sample in frame.samples}


def until(holds, nudge=lambda: None):
    """Waits for another thread. The limit is only there to end a failing test."""
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline, "it never happened"
        nudge()
        time.sleep(0.02)


class Listener:
    """The product's end of the ports, with every frame that it made."""

    def __init__(self, ship, setup, record=None):
        self.frames = []
        self.feed = PortFeed(ship, setup, record, lambda port, frame, at: self.frames.append(frame))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.feed.close()

    def __getitem__(self, key):
        return self.feed.store.readings(*self.feed.advance())[key]

    def has(self, key, quality="good", value=None):
        reading = self[key]
        return reading.quality == quality and value in (None, reading.value)

    def ever(self, key):
        return {values(frame).get(key) for frame in list(self.frames)} - {None}


class HandFeed:
    """A feed whose clock and samples the test gives."""

    problem, ended = "", False

    def __init__(self, ship, setup):
        self.store, self._setup, self.now = ReadingStore(ship, setup), setup, 0.0

    def send(self, numbers, after=1.0):
        self.now += after
        for each in self._setup.port:
            samples = [Sample(c, numbers[c.key]) for c in each.channel if c.key in numbers]
            self.store.take(each, Frame(samples=tuple(samples)), self.now)

    def advance(self):
        return self.now, NOON + timedelta(seconds=self.now)

    def close(self):
        self.ended = True


class SteppedLine:
    """A port's own `listen` on a simulated clock.

    `sends(heard, now)` gives what the gauges put on the line.
    """

    def __init__(self, ship, setup, sends, recorder=None):
        (self.port,), self._sends, self._recorder = setup.port, sends, recorder
        self.store, self.now, self.frames = ReadingStore(ship, setup), 0.0, []
        self._coming, self._listening = b"", self.port.listen(self, lambda: self.now)

    def write(self, request):
        self._coming += self._sends(request, self.now)

    def read(self, seconds):
        deadline = self.now + seconds
        while True:
            self.now += min(seconds, 0.02) + 1e-6
            data, self._coming = self._coming + self._sends(b"", self.now), b""
            if data or self.now >= deadline:
                return data

    def run(self, seconds):
        end = self.now + seconds
        while self.now < end:
            self.frames.append(frame := next(self._listening))
            self.store.take(self.port, frame, self.now)
            if self._recorder:
                self._recorder.frame(self.now, self.port.name, frame)

    def __getitem__(self, key):
        return self.store.readings(self.now, NOON)[key]

    has, ever = Listener.has, Listener.ever


class SteppedFeed(HandFeed):
    """Every port's own `listen` and its simulated gauges, run up to the time `until`."""

    def __init__(self, ship, setup, truth):
        super().__init__(ship, setup)
        self.until, self._lines = 0.0, []
        for each in setup.port:
            gauges = SimulatedPort(ship, each)

            def sends(heard, now, gauges=gauges):
                return b"".join(gauges.sends(heard, truth(), [], now))

            self._lines.append(line := SteppedLine(ship, setup.only(each.name), sends))
            line.store = self.store

    def advance(self):
        until = self.until
        for line in self._lines:
            line.run(until - line.now)
        self.now = until
        return super().advance()


class Cable:
    """To pymodbus on a pseudo-terminal. `mangle` may spoil what the slave sends."""

    def __init__(self, folder, slaves):
        self._slaves, self.slave = slaves, Terminal(folder / "slave")
        self.mangle, self.echo, self.requests = lambda data: data, False, []

    def __call__(self, request, now):
        """Waits for the whole answer, however long pymodbus takes."""
        self.requests += [request] if request else []
        echo, answer = request if self.echo else b"", b""
        # pymodbus answers even for a slave that it does not have.
        if not request or request[0] not in self._slaves:
            return echo
        self.slave.write(request)
        while len(answer) < 5 or len(answer) < 5 + answer[2] * (answer[1] < 0x80):
            part = self.slave.read(120)
            assert part, "pymodbus never answered"
            answer += part
        return echo + self.mangle(answer)


@contextmanager
def pymodbus_slaves(folder, registers):
    """`registers` holds each slave's words by their first address."""
    cable, loop = Cable(folder, registers), asyncio.new_event_loop()
    devices = [
        SimDevice(slave, [SimData(a, values=w, datatype=DataType.REGISTERS) for a, w in at.items()])
        for slave, at in registers.items()
    ]

    async def start():
        server = ModbusSerialServer(devices, port=cable.slave.device)
        await server.serve_forever(background=True)
        return server

    server = loop.run_until_complete(start())
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    try:
        yield cable
    finally:
        asyncio.run_coroutine_threadsafe(server.shutdown(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        cable.slave.unplug()
        loop.close()
