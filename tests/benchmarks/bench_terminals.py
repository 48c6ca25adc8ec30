"""A monitor on the bulker's mesh tanks, with three real screens of 140×40 attached. Linux only."""

import fcntl
import os
import random
import select
import shutil
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from contextlib import ExitStack
from pathlib import Path

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship
from sensors.simulator.outlets import Terminal
from tests.benchmarks.bench_gauges import cpu_seconds
from tests.benchmarks.measuring import Measurement
from tests.sensors.rigs import port, sentence, setup_of, xdr

CHANNELS, SCREENS, SECONDS = 200, 3, 20


def measure(options):
    with tempfile.TemporaryDirectory() as folder, ExitStack() as processes:
        ship = load_ship(shutil.copytree(find_ship("bulker"), Path(folder) / "ship"))
        outlet = Terminal(Path(folder) / "tty")
        groups = _wire(ship, outlet.device)

        def start(*arguments, **streams):
            command = [sys.executable, "-m", "tui", *arguments]
            environment = {**os.environ, "TERM": "xterm-256color"}
            # Each in a session of its own, as on separate terminals.
            process = subprocess.Popen(command, env=environment, start_new_session=True, **streams)
            processes.enter_context(process)
            processes.callback(process.kill)
            return process

        owner = start("monitor", ship.folder, "ballast", "--every", "60", stdout=subprocess.PIPE)
        owner.stdout.readline()
        terminals, screens = [], []
        for _ in range(SCREENS):
            terminal, far = os.openpty()
            fcntl.ioctl(far, termios.TIOCSWINSZ, struct.pack("4H", 40, 140, 0, 0))
            screens.append(
                start(ship.folder, "ballast", "--live", stdin=far, stdout=far, stderr=far)
            )
            terminals.append(terminal)
            _watch(terminals, 60, b"LIVE", until_seen=terminal)
            os.write(terminal, b":")
            _watch(terminals, 2)
            os.write(terminal, b"Go to Gauges\r")
            _watch(terminals, 60, b"Latest", until_seen=terminal)
        yield from _feed(groups, outlet, terminals, owner.pid, screens[0].pid)


def _wire(ship, device):
    """Every tank has a level and three more gauges, and inclinometers make up the number."""
    result = evaluate(ship, load_condition(ship.folder / "conditions/ballast.toml", ship))
    channels, groups = [], []
    for tank in result.tanks:
        if tank.id not in ship.tanks:
            continue
        others = ("temperature", {}), ("density", {"kind": "G,"}), ("gas_pressure", {})
        channels += [xdr(tank.id), *(xdr(tank.id, what, **keys) for what, keys in others)]
        rest = "C,{warmth:.1f},C,@,G,1.025,,@,P,0.0100,B,@"
        groups.append(f"D,{{level:.3f}},M,@,{rest}".replace("@", tank.id))
    for number in range(CHANNELS - len(channels)):
        channels.append({"name": f"H{number}", "quantity": "heel", "transducer": f"H{number}"})
        groups.append(f"A,{{heel:.2f}},D,H{number}")
    setup_of(ship, port("nmea", *channels, device=device, baud=115200))
    return groups


def _feed(groups, outlet, terminals, owner, screen):
    """Every level moves each second, so no calculation can use anything of the last."""
    dice = random.Random(1)
    for second in range(-8, SECONDS):
        if second in (-8, 0):
            began, delays = time.monotonic(), []
            spent = cpu_seconds(owner), cpu_seconds(screen)
        level = 0.6 + second / 1000
        values = {"level": level, "warmth": 15 + second / 10, "heel": second / 100}
        outlet.write(b"".join(sentence(group.format(**values)) for group in groups))
        delays += _watch(terminals, dice.uniform(0.95, 1.05), f"{level:.3f} m".encode())
    lasted, what = time.monotonic() - began, f"{CHANNELS} channels, {SCREENS} screens"
    yield Measurement(f"{what}: to a screen, median", statistics.median(delays), "ms")
    yield Measurement(f"{what}: to a screen, slowest", max(delays), "ms", at_most=250)
    share = 100 * (cpu_seconds(owner) - spent[0]) / lasted
    yield Measurement(f"{what}: the owner, of one core", share, "%", at_most=15)
    share = 100 * (cpu_seconds(screen) - spent[1]) / lasted
    yield Measurement(f"{what}: the screen that calculates, of one core", share, "%")


def _watch(terminals, seconds, wanted=b"", until_seen=None):
    """The ms until each terminal has drawn the text."""
    start, drawn, found = time.monotonic(), dict.fromkeys(terminals, b""), {}
    while (now := time.monotonic() - start) < seconds and until_seen not in found:
        for terminal in select.select(terminals, [], [], seconds - now)[0]:
            drawn[terminal] += os.read(terminal, 65536)
            if wanted in drawn[terminal]:
                found.setdefault(terminal, 1000 * (time.monotonic() - start))
    return [found.get(terminal, float("inf")) for terminal in terminals]
