"""What the benchmarks share. Each `bench_*.py` has `measure(options)`, yielding Measurements."""

import statistics
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    work: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def holds(self):
        too_much = self.at_most is not None and self.value > self.at_most
        return not too_much and (self.at_least is None or self.value >= self.at_least)


def median_ms(work, repeats=21):
    """`work` gets the number of the run, so that no two runs need be alike."""
    times = []
    for run in range(repeats):
        start = time.perf_counter()
        work(run)
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def lightened(stored, share):
    """Every level differs, so that nothing can be remembered from another run."""

    def less(entry, key):
        return entry.model_copy(update={key: share * getattr(entry, key)})

    return stored.changed(
        tanks={id_: less(fill, fill.amount[0]) for id_, fill in stored.tanks.items()},
        holds={id_: less(load, "mass") for id_, load in stored.holds.items()},
    )
