"""Failing conditions, made by disturbing the ballast of passing ones."""

import random

from loadcalc import evaluate, load_condition
from loadcalc.files.library import stored_conditions


def passing_conditions(ship):
    conditions = (load_condition(path, ship) for path in stored_conditions(ship))
    return [condition for condition in conditions if evaluate(ship, condition).verdict == "pass"]


def failing_conditions(ship, count, seed):
    """Each has from one ballast tank to half of them emptied, filled or left slack."""
    chance, passing = random.Random(seed), passing_conditions(ship)
    tanks = [tank.id for tank in ship.data.tank if tank.kind == "ballast"]
    while count:
        disturbed = chance.sample(tanks, chance.randint(1, max(len(tanks) // 2, 1)))
        levels = {id_: chance.choice([0, 100, round(chance.uniform(5, 95))]) for id_ in disturbed}
        condition = chance.choice(passing).with_tanks("percent", levels)
        if evaluate(ship, condition).verdict == "fail":
            count -= 1
            yield condition
