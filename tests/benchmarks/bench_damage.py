"""Damage cases with their stages on the practice ships, in processor time."""

import time
from itertools import cycle, islice

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.damage.assessment import assess_cases
from loadcalc.damage.selection import with_cases
from loadcalc.equilibrium import solve_equilibrium
from loadcalc.files.library import find_ship
from loadcalc.model.damage import Casualty
from tests.benchmarks.measuring import Measurement, lightened


def least_ms(work, repeats):
    times = []
    for run in range(repeats):
        start = time.process_time()
        work(run)
        times.append(time.process_time() - start)
    return 1000 * min(times)


def opened(ship_name, name):
    ship = load_ship(find_ship(ship_name))
    stored = load_condition(ship.folder / "conditions" / f"{name}.toml", ship)
    return ship, [lightened(stored, 0.999 - run / 1e4) for run in range(7)]


def cases_ms(ship, states, count):
    listed = enumerate(islice(cycle(ship.data.damage_case), count))
    cases = [case.model_copy(update={"id": str(number)}) for number, case in listed]
    solutions = [solve_equilibrium(ship, state) for state in states]

    def work(run):
        found = solutions[run]
        assess_cases(ship, found.loading, cases, found.equilibrium.upright.waterline)

    return least_ms(work, 3)


def evaluate_ms(ship, states):
    return least_ms(lambda run: evaluate(ship, states[run]), len(states))


def measure(options):
    ship, states = opened("lpg", "propane")
    fifty = cases_ms(ship, states, 50)
    yield Measurement("50 cases with their stages, the LPG carrier", fifty, "ms", at_most=1500)
    yield Measurement("200 cases against 50", cases_ms(ship, states, 200) / fifty, "×", at_most=4.5)
    casualty = Casualty(flooded=("CT2P", "DB2P", "TS2P", "HS2"))
    holed = [state.changed(casualty=casualty) for state in states]
    yield Measurement("evaluate her with a casualty", evaluate_ms(ship, holed), "ms", at_most=100)
    yield Measurement("evaluate her without cases", evaluate_ms(with_cases(ship), states), "ms")
    ship, states = opened("bulker", "homogeneous")
    yield Measurement("evaluate the bulker with her five cases", evaluate_ms(ship, states), "ms")
    yield Measurement("the same without them", evaluate_ms(with_cases(ship), states), "ms")
