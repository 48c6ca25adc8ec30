"""What a lift leaves of the general criteria."""

import math
from dataclasses import replace

from loadcalc.equilibrium import Equilibrium
from loadcalc.lifting.booms import along_boom
from loadcalc.lifting.moments import Moments, starboard_moment
from loadcalc.lifting.terms import is_relaxed
from loadcalc.lifting.weights import Boom


def judged_for_intact(equilibrium: Equilibrium) -> Equilibrium | None:
    """The ship on which `is` and `weather` are taken; None where a lift replaces them."""
    condition = equilibrium.loading.condition
    if not (condition.lift and (terms := condition.lifting)):
        return equilibrium
    if terms.method == "lever":
        return replace(
            equilibrium,
            tcg_removed=-_unbalanced_lift(equilibrium) / equilibrium.loading.displacement,
        )
    return None if is_relaxed(terms) else equilibrium


def _unbalanced_lift(equilibrium: Equilibrium) -> float:
    """The moment of the lift less that of its counter-ballast, in t·m to starboard.

    A stowed boom's moment is the ship's own. Ballast is counter-ballast only as far as it
    balances the lift: the rest is a list like any other.
    """
    ship, loading = equilibrium.ship.data, equilibrium.loading
    moments = Moments.of(loading)
    booms = (weight for weight in loading.weights if isinstance(weight, Boom))
    stowed = -sum(c.boom_mass * along_boom(c, c.stowed, c.boom_cog)[1] for c in ship.crane)
    lift = moments.load + starboard_moment(booms) - stowed
    named = {id_.casefold() for id_ in ship.lifting.heeling_tanks}
    heeling = (w for id_, t in loading.tanks.items() if id_.casefold() in named for w in t.weights)
    ballast = moments.ballast + starboard_moment(w for w in heeling if w.group != "ballast")
    way = math.copysign(1.0, lift)
    return lift - way * min(max(-way * ballast, 0.0), abs(lift))
