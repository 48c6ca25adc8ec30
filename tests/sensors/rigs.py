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


class Cable:
    """Joins two pseudo-terminals. `mangle` may spoil what the slave sends."""

    def __init__(self, folder, slaves):
        self._slaves = slaves
        self.master, self.slave = Terminal(folder / "master"), Terminal(folder / "slave")
        self.mangle, self.echo, self.requests, self.cut = lambda data: data, False, [], False

    def carry(self):
        while not self.cut:
            if request := self.master.read(0.002):
                self.requests.append(request)
                self.master.write(request if self.echo else b"")
                # pymodbus answers even for a slave that it does not have.
                self.slave.write(request if request[0] in self._slaves else b"")
            if answer := self.slave.read(0.002):
                self.master.write(self.mangle(answer))
        self.master.unplug()
        self.slave.unplug()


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
    threads = [threading.Thread(target=work) for work in (loop.run_forever, cable.carry)]
    for thread in threads:
        thread.start()
    try:
        yield cable
    finally:
        asyncio.run_coroutine_threadsafe(server.shutdown(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        cable.cut = True
        for thread in threads:
            thread.join()
        loop.close()
