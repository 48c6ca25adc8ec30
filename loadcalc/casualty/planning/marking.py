"""Marking spaces as holed."""

from collections.abc import Iterable

from loadcalc.model.condition import Condition
from loadcalc.model.damage import MOST_FLOODED, Casualty
from loadcalc.model.errors import InputError
from loadcalc.planning.spaces import spelt
from loadcalc.ship import Ship


def with_flooded(ship: Ship, condition: Condition, ids: Iterable[str]) -> Condition:
    """Just these are holed, and they keep their permeabilities. With none she is no casualty."""
    flooded = tuple(dict.fromkeys(spelt(id_, ship.spaces, "space", "flooded") for id_ in ids))
    if len(flooded) > MOST_FLOODED:
        raise InputError(f"give at most {MOST_FLOODED} spaces", place="flooded")
    given = condition.casualty.permeability if condition.casualty else {}
    kept = {id_: share for id_, share in given.items() if id_ in flooded}
    casualty = Casualty(flooded=flooded, permeability=kept) if flooded else None
    return condition.changed(casualty=casualty)
