"""The practice LPG carrier, as an officer edits her and as gauges move her temperatures."""

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.damage.selection import with_cases
from loadcalc.files.library import find_condition, find_ship
from tests.benchmarks.measuring import Measurement, median_ms


def measure(options):
    ship = with_cases(load_ship(find_ship("lpg")))
    loaded = load_condition(find_condition("propane", ship), ship)

    def refilled(run):
        evaluate(ship, loaded.with_tanks("percent", {"CT1": 90 + run / 10}))

    def warmed(run):
        tanks = {
            id_: entry.model_copy(update={"temperature": entry.temperature + run / 20})
            for id_, entry in loaded.tanks.items()
            if entry.cargo
        }
        evaluate(ship, loaded.changed(tanks={**loaded.tanks, **tanks}))

    yield Measurement("evaluate, LPG carrier", median_ms(refilled), "ms", at_most=50)
    yield Measurement("evaluate, LPG carrier, new temperatures", median_ms(warmed), "ms")
