"""The ship after a lift: the load a weight where it was set down, and the booms stowed."""

from loadcalc.lifting.hooks import hooks_of
from loadcalc.lifting.legs import condition_at
from loadcalc.lifting.path import waypoints_of
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship


def landed(ship: Ship, condition: Condition) -> Condition:
    """With the ballast of the path's last stage. Raises InputError if a load still hangs."""
    stops = waypoints_of(ship, condition, hooks_of(ship, condition))
    if not stops or stops[-1].hoisted:
        raise InputError("the lift has no path that ends with an empty hook; plan one first")
    return condition_at(condition, stops[-1]).changed(lift=(), lifting=None)
