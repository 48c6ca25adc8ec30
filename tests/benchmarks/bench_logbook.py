"""A logbook of 100,000 conditions: saving, listing, and the memory of verify and export.

One in 1,000 is a saved revision, which gets a PDF in the pack; the others are live conditions.
Each has its own whole result. It needs about 1 GB of disk, and Linux for the memory.
"""

import hashlib
import subprocess
import sys
import tempfile
import time
import zlib
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from loadcalc import evaluate
from loadcalc.logbook.entry import COLUMNS, stored_time
from loadcalc.logbook.revisions import log_condition
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from tests.benchmarks.measuring import Measurement, median_ms
from tests.builders import barge
from tests.logbook.builders import log
from tui.cli.console import open_condition

SMALL, LARGE = 10_000, 100_000
# getrusage would report the peak of the process that started this one.
COMMAND = """
import re, sys
from tui.cli.main import run
assert run(sys.argv[1:]) == 0
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def grow(book, size):
    """Copies of the last entry in one transaction, a quarter of an hour apart."""
    entry = book.head()
    start = book.content(entry.body).removesuffix(b"}")
    packer, digest = zlib.compressobj(), hashlib.sha256(start)
    packed = packer.compress(start) + packer.flush(zlib.Z_SYNC_FLUSH)
    with book.writing() as pages:
        for number in range(entry.number + 1, size + 1):
            end, own_packer, own_digest = b',"copy":%d}' % number, packer.copy(), digest.copy()
            own_digest.update(end)
            entry = replace(
                entry,
                number=number,
                time=stored_time(entry.moment + timedelta(minutes=15)),
                kind="live" if number % 1000 else "condition",
                voyage=f"V{number // 2000}",
                body=own_digest.hexdigest(),
                previous=entry.hash,
            )
            entry = replace(entry, hash=entry.due_hash())
            content = packed + own_packer.compress(end) + own_packer.flush()
            pages.database.execute("INSERT INTO contents VALUES (?, ?)", [entry.body, content])
            marks = ", ".join("?" * len(COLUMNS))
            pages.database.execute(f"INSERT INTO entries VALUES ({marks})", [*vars(entry).values()])


def seconds_and_megabytes(book, *arguments):
    command = [sys.executable, "-c", COMMAND, "log", *arguments, "--logbook", book.path]
    start = time.perf_counter()
    output = subprocess.run(command, check=True, capture_output=True).stdout
    return time.perf_counter() - start, int(output.split()[-1]) / 1024


def measure(options):
    with tempfile.TemporaryDirectory() as name:
        folder, costs = Path(name), {}
        book, small_ship = Logbook(folder / "log.db"), barge(folder / "barge", fictional=True)
        log(book, small_ship)
        for size in (SMALL, LARGE):
            grow(book, size)
            costs["verify", size] = seconds_and_megabytes(book, "verify")
            costs["export", size] = seconds_and_megabytes(book, "export", folder / f"pack{size}")
        for work in ("verify", "export"):
            (_, before), (seconds, after) = costs[work, SMALL], costs[work, LARGE]
            yield Measurement(f"log {work}, {LARGE} entries", seconds, "s")
            yield Measurement("  its peak memory", after, "MB")
            yield Measurement(f"  more than with {SMALL}", after - before, "MB", at_most=10)
        yield from _saving_and_listing(book, small_ship)


def _saving_and_listing(book, small_ship):
    ship, condition = open_condition(Path("bulker"), Path("homogeneous"))
    result, middle = evaluate(ship, condition), book.entry(LARGE // 2).moment.date()

    def save(run):
        fresh = condition.with_tanks("percent", {"FWP": run})
        log_condition(book, ship, fresh, result.model_copy(update={"notes": (str(run),)}))

    yield Measurement("save the practice bulker, to the disk", median_ms(save), "ms", at_most=50)
    searches = {
        "the newest 200": LogQuery(),
        "one ship's newest 200": LogQuery(ship=small_ship.name),
        "one day": LogQuery(middle, middle),
        "all since the first day": LogQuery(date(2000, 1, 1)),
        "one voyage": LogQuery(voyage="v3"),
        "one ship's voyage and year": LogQuery(date(2000, 1, 1), middle, "v3", small_ship.name),
        "one kind": LogQuery(kinds=("condition",)),
    }
    for what, search in searches.items():
        took = median_ms(lambda _, search=search: book.latest(search, 200), 7)
        yield Measurement(f"list {what}", took, "ms", at_most=50)
    took = median_ms(lambda _: book.latest(LogQuery(text="nowhere"), 200), 1)
    yield Measurement("search all entries for a word", took, "ms")
