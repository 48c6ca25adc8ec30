"""Booms and hook loads as weights."""

from loadcalc.loading import Weight
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship


def with_cranes(ship: Ship, condition: Condition, items: tuple[Weight, ...]) -> tuple[Weight, ...]:
    """`items` are the condition's [[weight]] entries, in order."""
    return items
