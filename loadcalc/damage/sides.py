"""Damage cases that are stored for one side only, completed for the other (IACS UR L5)."""

from functools import lru_cache

import numpy as np

from loadcalc.geometry.solid import Solid
from loadcalc.model.damage import DamageCase
from loadcalc.ship import Ship

# Twins differ by less than this share of their size, and so does a central case from the middle.
_ALIKE = 0.02
_ACROSS = np.array([1.0, -1.0, 1.0])


class ListedCase(DamageCase):
    """A case of a list that is complete. `gap` says why it cannot be calculated.

    A search may follow it in its final stage only. No verdict rests on that.
    """

    gap: str = ""
    final_only: bool = False
    drawn: bool = True


@lru_cache(maxsize=32)
def listed_cases(ship: Ship) -> tuple[ListedCase, ...]:
    """The stored cases, and their mirror images if all that are off centre lie to one side."""
    stored = ship.data.damage_case
    cases = tuple(ListedCase(**dict(case)) for case in stored)
    if ship.hull.solid is None or any(isinstance(case, ListedCase) for case in stored):
        return cases
    sides = {case.id: side for case in cases if (side := _side_of(ship, case))}
    if len(set(sides.values())) != 1:
        return cases
    return (*cases, *(_mirrored(ship, case) for case in cases if case.id in sides))


def _side_of(ship: Ship, case: DamageCase) -> int:
    """Nil for a case whose spaces lie on the centreline or in pairs."""
    solids = [solid for id_ in case.flooded if (solid := ship.solid_of(id_))]
    lone = [s for s in solids if not _is_central(s) and not any(_are_twins(s, t) for t in solids)]
    moment = sum(solid.volume * solid.centre[1] for solid in lone)
    least = _ALIKE * ship.data.particulars.breadth * sum(solid.volume for solid in lone)
    return int(np.sign(moment)) if abs(moment) > least else 0


def _mirrored(ship: Ship, case: ListedCase) -> ListedCase:
    twins = {id_: _twin_of(ship, id_) for id_ in case.flooded}
    gap = ""
    if lone := [id_ for id_, twin in twins.items() if twin is None]:
        gap = (
            f"her damage cases are all on one side, and {lone[0]} has no matching space on the "
            "other; add the cases of that side"
        )
    flooded = tuple(twin or id_ for id_, twin in twins.items())
    return case.model_copy(update={"id": f"{case.id} mirrored", "flooded": flooded, "gap": gap})


def _twin_of(ship: Ship, space_id: str) -> str | None:
    if (solid := ship.solid_of(space_id)) is None or _is_central(solid):
        return space_id
    others = ((id_, ship.solid_of(id_)) for id_ in ship.spaces)
    return next((id_ for id_, other in others if other and _are_twins(solid, other)), None)


def _is_central(solid: Solid) -> bool:
    return bool(abs(solid.centre[1]) < 0.1 * (solid.high[1] - solid.low[1]))


def _are_twins(one: Solid, other: Solid) -> bool:
    size = one.high - one.low
    apart = np.abs([one.centre * _ACROSS - other.centre, other.high - other.low - size])
    return bool((apart <= _ALIKE * size).all()) and abs(other.volume / one.volume - 1) < 2 * _ALIKE
