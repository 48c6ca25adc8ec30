"""The practice bulk carrier, with and without her five floodings."""

from dataclasses import replace

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.damage.selection import with_cases
from loadcalc.files.library import find_ship
from tests.benchmarks.measuring import Measurement, lightened, median_ms


def slowest(ship, names):
    def timed(name):
        stored = load_condition(ship.folder / "conditions" / f"{name}.toml", ship)
        states = [lightened(stored, 0.999 - run / 1e4) for run in range(21)]
        evaluate(ship, stored)
        return median_ms(lambda run: evaluate(ship, states[run]))

    return max(map(timed, names))


def measure(options):
    folder, names = find_ship("bulker"), ("ballast", "homogeneous", "alternate")
    ship = with_cases(load_ship(folder))
    strength = ship.data.strength.model_copy(update={"flooded_holds": False})
    intact = replace(ship, data=ship.data.model_copy(update={"strength": strength}))
    yield Measurement("open the bulker", median_ms(lambda _: load_ship(folder), 5), "ms")
    yield Measurement("evaluate the bulker, intact", slowest(intact, names), "ms", at_most=50)
    yield Measurement("the same with five floodings", slowest(ship, names), "ms", at_most=80)
