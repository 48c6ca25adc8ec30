"""A lift is made before a passage, so she never sails with a load on the hook."""

from loadcalc.lifting.planning.landing import landed
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship

# The kinds of sequence during which she is on passage.
UNDER_WAY = ("voyage", "exchange")


def after_the_lift(ship: Ship, condition: Condition) -> Condition:
    """With the load landed and the booms stowed. Raises InputError if it stays on the hook."""
    if not condition.lift:
        return condition
    try:
        return landed(ship, condition)
    except InputError:
        problem = (
            "she cannot sail with a lift that does not end with an empty hook; "
            "plan its path to the end, or remove the lift"
        )
        raise InputError(problem, place="lift") from None
