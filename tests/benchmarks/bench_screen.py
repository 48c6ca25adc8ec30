"""Whole processes, the screen on a real pseudo-terminal. POSIX only."""

import os
import select
import statistics
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from tests.benchmarks.measuring import Measurement, median_ms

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
    environment = {**os.environ, "TERM": "xterm-256color"}
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    process = subprocess.Popen([*COMMAND, *arguments], env=environment, **streams)
    try:
        yield ours, process
    finally:
        process.kill()
        process.wait()
        os.close(ours)
        os.close(theirs)


def wait_for(line, text):
    seen = b""
    while text.encode() not in seen:
        if not select.select([line], [], [], 20)[0]:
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


def key_to_verdict():
    """Filling the fore peak takes her over her marks, and emptying it brings her back."""
    times = []
    with terminal("bulker", "homogeneous") as (line, _):
        wait_for(line, "PASS")
        os.write(line, b"]")
        for key, verdict in [(b"f", "FAIL"), (b"e", "PASS")] * 8:
            drain(line)
            start = time.perf_counter()
            os.write(line, key)
            wait_for(line, verdict)
            times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def measure(options):
    bare = [sys.executable, "-c", LIBRARIES]
    floor = median_ms(lambda _: subprocess.run(bare, check=True), 7)
    yield Measurement("a process that only starts numpy, pydantic and typer", floor / 1000, "s")
    check = [*COMMAND, "check", "bulker", "homogeneous"]
    whole = median_ms(lambda _: subprocess.run(check, capture_output=True, check=True), 7)
    yield Measurement("loadcalc check of the bulker, as a process", whole / 1000, "s", at_most=0.6)
    seconds, memory = sorted(first_screen() for _ in range(5))[2]
    yield Measurement("first screen with its verdict", seconds, "s", at_most=1.5)
    yield Measurement("its memory", memory, "MB", at_most=200)
    yield Measurement(
        "key press to new verdict, bulker at sea", key_to_verdict(), "ms", at_most=100
    )
