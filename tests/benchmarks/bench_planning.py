"""Ballast advice on 100 seeded failing conditions, and a proposed loading, in CPU time.

Each condition has just been evaluated, as on the screen, so its lift path and damage are known.
"""

import math
import statistics
import time

from loadcalc import evaluate
from loadcalc.planning.advice.ballast import advise
from loadcalc.planning.sequences.pours import propose_pours
from tests.benchmarks.measuring import Measurement
from tests.planning.disturbing import failing_conditions
from tests.planning.ships import practice, stored

CASES = {"bulker": 34, "heavy-lift": 33, "lpg": 33}


def measure(options):
    seconds, fixed, false_passes = {}, 0, 0
    for name, count in CASES.items():
        ship = practice(name)
        conditions = failing_conditions(ship, min(count, options.cases or count), seed=8)
        for number, failing in enumerate(conditions, 1):
            start = time.process_time()
            advice = advise(ship, failing)
            seconds[f"{name} {number}, {failing.name}"] = time.process_time() - start
            passes = evaluate(ship, advice.condition).verdict == "pass"
            fixed += advice.met and passes
            false_passes += advice.met and not passes
    work = f"Ballast advice: fixed, of {len(seconds)} failing conditions"
    yield Measurement(work, fixed, "", at_least=math.ceil(95 * len(seconds) / 100))
    yield Measurement("Ballast advice: offered as passing, but not", false_passes, "", at_most=0)
    yield Measurement("Ballast advice: median", statistics.median(seconds.values()), "s", at_most=2)
    slowest = max(seconds, key=seconds.get)
    yield Measurement(f"Ballast advice: slowest ({slowest})", seconds[slowest], "s", at_most=4)

    bulker, start = practice("bulker"), time.process_time()
    propose_pours(bulker, stored(bulker, "at-the-berth"), stored(bulker, "alternate"), 4000, 2000)
    yield Measurement(
        "Loading plan of the bulker, proposed and checked", time.process_time() - start, "s"
    )
