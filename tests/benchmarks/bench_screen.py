"""Whole processes, the screen on a real pseudo-terminal. POSIX only."""

import os
import select
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import tomlkit

from loadcalc.files.library import find_ship
from loadcalc.files.meshes import read_triangles
from tests.benchmarks.bench_kernel import curved
from tests.benchmarks.measuring import Measurement
from tests.builders import stl_text

EARLY = {"FAIL": "Fails already", "PASS": "The intact checks pass"}
RIGHT = b"\x1b[C"
COMMAND = [sys.executable, "-m", "tui"]
# What no tuning of ours can shorten. It also shows how fast the machine is at the time.
LIBRARIES = """
import gc, os
gc.disable()
os.environ.update(OPENBLAS_NUM_THREADS="1", PYDANTIC_DISABLE_PLUGINS="1")
import numpy, pydantic, typer
pydantic.create_model("One", field=(float, pydantic.Field(gt=0)))
os._exit(0)
"""


@contextmanager
def terminal(*arguments):
    import pty
    import termios

    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (40, 140))
    # A killed screen leaves a draft, about which the next one would ask.
    home = tempfile.TemporaryDirectory()
    environment = {**os.environ, "TERM": "xterm-256color", "LOADCALC_HOME": home.name}
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    process = subprocess.Popen([*COMMAND, *arguments], env=environment, **streams)
    try:
        yield ours, process
    finally:
        process.kill()
        process.wait()
        os.close(ours)
        os.close(theirs)
        home.cleanup()


def wait_for(line, text, seen=b""):
    """Gives what came after the text."""
    while text.encode() not in seen:
        if not select.select([line], [], [], 120)[0]:
            raise TimeoutError(f"the screen never showed {text}")
        seen += os.read(line, 65536)
    return seen.partition(text.encode())[2]


def drain(line):
    while select.select([line], [], [], 0.3)[0]:
        os.read(line, 65536)


def first_screen():
    start = time.perf_counter()
    with terminal("bulker", "homogeneous") as (line, process):
        wait_for(line, "PASS")
        seconds = time.perf_counter() - start
        drain(line)
        status = Path(f"/proc/{process.pid}/status")
        if not status.exists():
            return seconds, float("nan")
        return seconds, int(status.read_text().split("VmHWM:")[1].split()[0]) / 1000


def key_to_verdict(ship, early):
    """Water in the fore peak takes her over her marks, and nearly none brings her back.

    No sounding is typed twice, so that no result can be remembered. Gives the medians in ms
    to the first verdict, which is the intact one if she shows it `early`, and to the whole one.
    """
    times = []
    with terminal(str(ship), "homogeneous") as (line, _):
        wait_for(line, "PASS")
        os.write(line, b"]" + 3 * RIGHT)
        for run in range(1, 13):
            for sounding, verdict in ((11 + run / 15, "FAIL"), (run / 100, "PASS")):
                os.write(line, f"{sounding:.2f}".encode())
                drain(line)
                start = time.perf_counter()
                os.write(line, b"\r")
                rest = wait_for(line, EARLY[verdict] if early else verdict)
                first = time.perf_counter() - start
                if early:
                    wait_for(line, verdict, rest)
                times.append((first, time.perf_counter() - start))
                drain(line)
    return [1000 * statistics.median(each) for each in zip(*times, strict=True)]


def cpu_seconds(command):
    import resource

    def spent():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = spent()
    subprocess.run(command, capture_output=True, check=True)
    return spent() - before


def start_up(bulker):
    """In turns, since the machine's speed drifts; and compiled, as an installed copy is."""
    root = Path(__file__).parents[2]
    subprocess.run([sys.executable, "-m", "compileall", "-q", "loadcalc", "tui"], cwd=root)
    commands = (
        [sys.executable, "-c", LIBRARIES],
        [*COMMAND, "check", "heavy-lift", "ballast"],
        [*COMMAND, "check", str(bulker), "homogeneous"],
    )
    # The first start after a change of the program works out the section's curves.
    cpu_seconds(commands[-1])
    runs = [[cpu_seconds(command) for command in commands] for _ in range(31)]
    floor, *checks = map(statistics.fmean, zip(*runs, strict=True))
    yield Measurement("a process that only starts numpy, pydantic and typer: CPU", floor, "s")
    for name, whole in zip(("heavy-lift ship", "bulker without cases"), checks, strict=True):
        yield Measurement(f"loadcalc check of the {name}, as a process: CPU", whole, "s")
        yield Measurement("times as long as that process", whole / floor, "×", at_most=2.5)


def intact_bulker(folder):
    """Without her damage cases. Her strength is still checked with each hold flooded."""
    ship = Path(shutil.copytree(find_ship("bulker"), Path(folder) / "bulker"))
    data = tomlkit.parse((ship / "ship.toml").read_text(encoding="utf-8"))
    del data["damage_case"]
    (ship / "ship.toml").write_text(tomlkit.dumps(data), encoding="utf-8")
    return ship


def fine_bulker(folder):
    ship = Path(shutil.copytree(find_ship("bulker"), Path(folder) / "fine"))
    hull = curved(read_triangles((ship / "hull.stl").read_bytes(), "hull.stl"))
    (ship / "hull.stl").write_text(stl_text(hull))
    return ship


def measure(options):
    with tempfile.TemporaryDirectory() as folder:
        intact = intact_bulker(folder)
        yield from start_up(intact)
        seconds, memory = sorted(first_screen() for _ in range(5))[2]
        yield Measurement("first screen with its verdict", seconds, "s", at_most=1.5)
        yield Measurement("its memory", memory, "MB", at_most=200)
        for name, ship in (("the bulker", "bulker"), ("116 000 faces", fine_bulker(folder))):
            first, whole = key_to_verdict(ship, early=True)
            yield Measurement(f"key press to the intact verdict, {name}", first, "ms", at_most=100)
            yield Measurement("and to the whole one, with floodings and damage cases", whole, "ms")
        whole = key_to_verdict(intact, early=False)[0]
        yield Measurement("key press to the verdict with floodings, without cases", whole, "ms")
