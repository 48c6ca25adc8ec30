"""The answers before a lift, on the practice heavy-lift vessel."""

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_condition, find_ship
from loadcalc.lifting.planning.booklet import booklet_tables
from loadcalc.lifting.planning.counter_ballast import counter_ballast
from loadcalc.lifting.planning.destination import plan_lift
from loadcalc.lifting.planning.heaviest import heaviest_load
from loadcalc.lifting.planning.orders import typed_order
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

    def fresh(run):
        """No floating position of an earlier run serves again."""
        return point.with_ballast({"HEEL1P": 211 + run})

    ballast = load_condition(find_condition("ballast", ship), ship)
    typed = {"from": "quay:port", "to": "Deck@70/-2", "load": "300", "size": "12x5x4"}
    order = typed_order(ship, ballast, typed)
    work = {
        "Plan a lift by its destination": lambda run: plan_lift(
            ship, ballast.changed(water_density=1.02 + run / 1000), order
        ),
        "Check a lift along its path": lambda run: evaluate(
            ship, single.changed(water_density=1.02 + run / 1000)
        ),
        "Heaviest safe load": lambda run: heaviest_load(fresh(run)),
        "Counter-ballast": lambda run: counter_ballast(fresh(run).with_load(600), 2),
        "Booklet tables for lifting": lambda _: booklet_tables(point),
    }
    for name, run in work.items():
        yield Measurement(name, median_ms(run, 3) / 1000, "s")
