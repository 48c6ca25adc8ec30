"""Observed draughts and a measured GM, in a plan that moves her away from where they were read."""

from loadcalc.evaluation import evaluate
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship


def unexplained(ship: Ship, condition: Condition) -> tuple[Check, ...]:
    """The checks of her observations that do not pass. No plan can settle these."""
    if not condition.is_observed:
        return ()
    condition = condition.with_path(())
    unobserved = evaluate(ship, condition.unobserved())
    problems = evaluate(ship, condition).problems
    return tuple(check for check in problems if unobserved.check(check.id) is None)


def with_observations(derived: Condition, observed: Condition) -> Condition:
    """So that a weight which nobody has explained does not vanish with the readings."""
    bare = observed.unobserved()
    return derived.changed(**{key: value for key, value in observed if getattr(bare, key) != value})
