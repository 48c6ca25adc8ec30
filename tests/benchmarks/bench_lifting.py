"""The answers before a lift, on the practice heavy-lift vessel."""

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_condition, find_ship
from loadcalc.lifting.planning.booklet import booklet_tables
from loadcalc.lifting.planning.counter_ballast import counter_ballast
from loadcalc.lifting.planning.heaviest import heaviest_load
from loadcalc.lifting.planning.point import LiftPoint
from loadcalc.lifting.planning.safe_map import safe_map
from tests.benchmarks.measuring import Measurement, median_ms


def measure(options):
    ship = load_ship(find_ship("heavy-lift"))
    single, tandem = (load_condition(find_condition(n, ship), ship) for n in ("single", "tandem"))
    point = LiftPoint.of(ship, single)
    # A cell that passes costs most, as no check is skipped.
    all_safe = point.with_ballast({f"HEEL{n}{side}": 570 for n in "12" for side in "PS"})
    maps = {
        "one crane": point,
        "one crane, all of it safe": all_safe.with_load(20),
        "in tandem": LiftPoint.of(ship, tandem),
    }
    for name, mapped in maps.items():
        seconds = median_ms(lambda _, mapped=mapped: safe_map(mapped), 3) / 1000
        yield Measurement(f"Lift map of 36 × 10, {name}", seconds, "s", at_most=3)
    work = {
        "Check a lift along its path": lambda run: evaluate(
            ship, single.changed(water_density=1.02 + run / 1000)
        ),
        "Heaviest safe load": lambda _: heaviest_load(point),
        "Counter-ballast": lambda _: counter_ballast(point.with_load(600), 2),
        "Booklet tables for lifting": lambda _: booklet_tables(point),
    }
    for name, run in work.items():
        yield Measurement(name, median_ms(run, 3) / 1000, "s")
