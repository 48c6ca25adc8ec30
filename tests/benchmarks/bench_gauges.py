"""The real screen in a terminal of 140×40, fed through a pseudo-terminal. Linux only."""

import fcntl
import gc
import os
import random
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path
from types import SimpleNamespace

from sensors.reading_store import ReadingStore
from sensors.simulator.devices import with_crc
from sensors.simulator.outlets import Terminal
from tests.benchmarks.measuring import Measurement
from tests.builders import barge, cargo_to, condition_toml
from tests.sensors.rigs import port, register, sentence, setup_of, xdr

TANKS, SECONDS, FRAMES = 50, 20, 1_000_000


def measure(options):
    with tempfile.TemporaryDirectory() as folder:
        boxes = [
            [3 * (n // 2) + 2, 3 * (n // 2) + 5, n % 2 * 8 - 8, n % 2 * 8, 0, 2]
            for n in range(TANKS)
        ]
        tanks = [
            {"id": f"T{n}", "kind": "ballast", "density": 1.025, "box": box, "pipe": box[0:3:2]}
            for n, box in enumerate(boxes)
        ]
        files = {"conditions/now.toml": condition_toml(weight=[cargo_to(4, lcg=39)])}
        ship = barge(Path(folder) / "ship", files, tank=tanks)
        yield from _screen(ship, Terminal(Path(folder) / "tty"))
        yield from _memory(ship)


def _channels(tank):
    others = xdr(tank, "temperature"), xdr(tank, "density", kind="G,"), xdr(tank, "gas_pressure")
    return [channel | {"median": 5} for channel in (xdr(tank), *others)]


def _sentences(ship, level):
    groups = (
        f"D,{level:.3f},M,{{0}},C,{10 * level:.1f},C,{{0}},G,1.025,,{{0}},P,{level / 9:.4f},B,{{0}}"
    )
    return [sentence(groups.format(tank)) for tank in ship.tanks]


def _screen(ship, outlet):
    channels = [channel for tank in ship.tanks for channel in _channels(tank)]
    setup_of(ship, port("nmea", *channels, device=outlet.device, baud=115200))
    terminal, far = os.openpty()
    fcntl.ioctl(far, termios.TIOCSWINSZ, struct.pack("4H", 40, 140, 0, 0))
    command = [sys.executable, "-m", "tui", ship.folder, "now", "--live"]
    environment = {**os.environ, "TERM": "xterm-256color"}
    with subprocess.Popen(command, stdin=far, stdout=far, stderr=far, env=environment) as screen:
        try:
            _watch(terminal, 30, b"LIVE", wait=False)
            os.write(terminal, b":")
            _watch(terminal, 1)
            os.write(terminal, b"Go to Gauges\r")
            for name, parts in (("in one burst", 1), ("spread out", 10)):
                yield from _feed(ship, outlet, terminal, screen.pid, name, parts)
            os.write(terminal, b"q")
            asked = time.monotonic()
            while screen.poll() is None and time.monotonic() - asked < 10:
                _watch(terminal, 0.01)
            quitting = 1000 * (time.monotonic() - asked)
        finally:
            screen.kill()
    yield Measurement("Quitting the live screen", quitting, "ms", at_most=1000)


def _feed(ship, outlet, terminal, pid, name, parts):
    """Each second's sentences go out in so many parts. The first tank's is timed."""
    dice, readings, verdicts = random.Random(1), [], []
    for second in range(-6, SECONDS):
        if second == 0:
            began, spent, readings, verdicts = time.monotonic(), cpu_seconds(pid), [], []
        level = 0.6 + 0.025 * parts + second / 100
        lines, size = _sentences(ship, level), TANKS // parts
        # The jitter lets the sentences meet the screen's timers at every phase.
        period = dice.uniform(0.95, 1.05)
        rest = [(period * n / parts, b"".join(lines[n * size :][:size])) for n in range(1, parts)]
        outlet.write(b"".join(lines[:size]))
        wanted = f"{level:.3f} m".encode(), b"GM "
        reading, verdict = _watch(terminal, period, *wanted, outlet=outlet, parts=rest)
        readings.append(reading)
        verdicts.append(verdict)
    share = 100 * (cpu_seconds(pid) - spent) / (time.monotonic() - began)
    what = f"{4 * TANKS} channels at 1 Hz, {name}"
    yield Measurement(f"{what}: to the screen, slowest", max(readings), "ms", at_most=250)
    if parts == 1:
        yield Measurement(f"{what}: to the verdict, median", statistics.median(verdicts), "ms")
    yield Measurement(f"{what}: of one core", share, "%", at_most=15)


def _watch(terminal, seconds, *wanted, outlet=None, parts=(), wait=True):
    """The ms until each of the texts is drawn. Meanwhile each part is sent at its time."""
    start, drawn, found = time.monotonic(), b"", dict.fromkeys(wanted, float("inf"))
    while (now := time.monotonic() - start) < seconds and (wait or wanted[0] not in drawn):
        if parts and now >= parts[0][0]:
            outlet.write(parts.pop(0)[1])
        elif select.select([terminal], [], [], (parts[0][0] if parts else seconds) - now)[0]:
            drawn += os.read(terminal, 65536)
        for text in (text for text in wanted if text in drawn):
            found[text] = min(found[text], 1000 * (time.monotonic() - start))
    for _, part in parts:
        outlet.write(part)
    return list(found.values())


def cpu_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def _memory(ship):
    """Through the line cutter, each parser and the filters. One frame in 500 is Modbus."""
    text = {"tank": "T1", "quantity": "ullage", "starts_with": "T1", "field": 2}
    setup = setup_of(
        ship,
        port("nmea", xdr("T0")),
        port("text", text, name="B", device="B", fields=3),
        port("modbus", register("T2"), name="C", device="C"),
    )
    (nmea, lines, modbus), board = setup.port, ReadingStore(ship, setup)
    request = with_crc(bytes.fromhex("010400000002"))

    def level():
        return 1 + random.random() / 10

    def repeating(line):
        return SimpleNamespace(read=lambda seconds: line())

    streams = [
        (nmea, nmea.listen(repeating(lambda: sentence(f"D,{level()},M,T0") + b"noise\r"))),
        (lines, lines.listen(repeating(lambda: f"T1,{level()},ok\r".encode()))),
    ]
    for count in range(-50_000, FRAMES):
        if count == 0:
            before = _resident()
        source, stream = streams[count % 2]
        board.take(source, next(stream), count)
        if count % 500 == 0:
            answer = with_crc(struct.pack(">3Bf", 1, 4, 4, level()))
            board.take(modbus, modbus.decode(request, answer), count)
    yield Measurement(
        "Growth of memory over a million frames", _resident() - before, "MB", at_most=1
    )


def _resident():
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6
