"""The checks of a lift."""

from collections.abc import Callable

from loadcalc.lifting.result import LiftingResult
from loadcalc.loading import Loading
from loadcalc.model.check import Check, Findings
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship
from loadcalc.stability.afloat import Afloat


def judged_for_intact(afloat: Afloat) -> Afloat | None:
    """The ship on which `is` and `weather` are taken; None where the lift replaces them."""
    return afloat


def assess_lifting(
    ship: Ship,
    loading: Loading,
    afloat: Afloat | None,
    checks_of: Callable[[Condition], tuple[Check, ...]],
) -> tuple[LiftingResult | None, Findings]:
    """`checks_of` makes every check of another condition, such as a point of the lift's path."""
    return None, Findings()
