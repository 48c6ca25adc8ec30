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

UP, RIGHT = b"\x1b[A", b"\x1b[C"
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


def wait_for(line, text):
    seen = b""
    while text.encode() not in seen:
        if not select.select([line], [], [], 120)[0]:
            raise TimeoutError(f"the screen never showed {text}")
        seen += os.read(line, 65536)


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


def key_to_verdict(ship):
    """Water in the fore peak takes her over her marks, and nearly none brings her back.

    No sounding is typed twice, so that no result can be remembered.
    """
    times = []
    with terminal(str(ship), "homogeneous") as (line, _):
        wait_for(line, "PASS")
        os.write(line, b"]" + 3 * RIGHT)
        for run in range(1, 9):
            for sounding, verdict in ((11 + run / 10, "FAIL"), (run / 100, "PASS")):
                os.write(line, f"{sounding:.2f}".encode())
                drain(line)
                start = time.perf_counter()
                os.write(line, b"\r")
                wait_for(line, verdict)
                times.append(time.perf_counter() - start)
                os.write(line, UP)
                drain(line)
    return 1000 * statistics.median(times)


def cpu_seconds(command):
    import resource

    def spent():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = spent()
    subprocess.run(command, capture_output=True, check=True)
    return spent() - before


def start_up():
    """In turns, since the machine's speed drifts; and compiled, as an installed copy is."""
    root = Path(__file__).parents[2]
    subprocess.run([sys.executable, "-m", "compileall", "-q", "loadcalc", "tui"], cwd=root)
    commands = [sys.executable, "-c", LIBRARIES], [*COMMAND, "check", "heavy-lift", "ballast"]
    runs = [[cpu_seconds(command) for command in commands] for _ in range(7)]
    floor, whole = map(statistics.median, zip(*runs, strict=True))
    yield Measurement("a process that only starts numpy, pydantic and typer: CPU", floor, "s")
    yield Measurement("loadcalc check of the heavy-lift ship, as a process: CPU", whole, "s")
    yield Measurement("times as long as that process", whole / floor, "×", at_most=2.5)


def intact_bulker(folder):
    """Without her damage cases. Her strength is still checked with each hold flooded."""
    ship = Path(shutil.copytree(find_ship("bulker"), Path(folder) / "bulker"))
    data = tomlkit.parse((ship / "ship.toml").read_text(encoding="utf-8"))
    del data["damage_case"]
    (ship / "ship.toml").write_text(tomlkit.dumps(data), encoding="utf-8")
    return ship


def measure(options):
    yield from start_up()
    seconds, memory = sorted(first_screen() for _ in range(5))[2]
    yield Measurement("first screen with its verdict", seconds, "s", at_most=1.5)
    yield Measurement("its memory", memory, "MB", at_most=200)
    with tempfile.TemporaryDirectory() as folder:
        ship = intact_bulker(folder)
        work = "key press to intact verdict, bulker at sea"
        yield Measurement(work, key_to_verdict(ship), "ms", at_most=100)
        hull = curved(read_triangles((ship / "hull.stl").read_bytes(), "hull.stl"))
        (ship / "hull.stl").write_text(stl_text(hull))
        work = f"the same with a hull of {len(hull)} faces"
        yield Measurement(work, key_to_verdict(ship), "ms", at_most=100)
