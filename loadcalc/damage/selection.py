"""The same ship with fewer damage cases, for calculations that are repeated many times."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import lru_cache

from loadcalc.damage.sides import listed_cases
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship

# A damage check with more than this share of its limit to spare is not followed in probes.
_AMPLE = 1.0


def with_cases(ship: Ship, ids: Collection[str] = ()) -> Ship:
    """She keeps only these stored cases. A verdict on her says nothing of the others."""
    return _with_cases(ship, frozenset(ids), frozenset(), True) if ship.data.damage_case else ship


def with_cases_of(ship: Ship, checks: Iterable[Check], others: Iterable[str] = ()) -> Ship:
    """She keeps the governing cases and `others`, with earlier stages only if one governs.

    Their curves are followed only as far as the checks read them.
    """
    if not ship.data.damage_case:
        return ship
    checks = tuple(checks)
    ids = frozenset((*governing_cases(checks), *others))
    staged = governing_cases(check for check in checks if check.inputs.get("stage") != "final")
    return _with_cases(ship, ids, ids - staged, False)


def with_final_stages(ship: Ship) -> Ship:
    """She keeps all her cases, but not their earlier stages."""
    ids = frozenset(case.id for case in listed_cases(ship))
    return _with_cases(ship, ids, ids, False) if ids else ship


def governing_cases(checks: Iterable[Check]) -> set[str]:
    """The cases that decide a damage check which is anywhere near its limit."""
    return {
        str(check.inputs["case"])
        for check in checks
        if check.category == "damage" and "case" in check.inputs and not is_ample(check)
    }


def flooded_in(ship: Ship, condition: Condition, case_id: str) -> tuple[str, ...]:
    if condition.casualty:
        return condition.casualty.flooded
    return next((case.flooded for case in listed_cases(ship) if case.id == case_id), ())


def is_ample(check: Check) -> bool:
    """Whether it is a damage check that small changes of the loading cannot turn."""
    if check.category != "damage" or check.margin is None:
        return False
    spare = check.margin / (check.limit or 1.0)
    return spare > (_AMPLE if check.relation in ("≥", ">") else _AMPLE / 2)


@lru_cache(maxsize=16)
def _with_cases(ship: Ship, ids: frozenset[str], final_only: frozenset[str], drawn: bool) -> Ship:
    kept = tuple(
        case.model_copy(update={"final_only": case.id in final_only, "drawn": drawn})
        for case in listed_cases(ship)
        if case.id in ids
    )
    return replace(ship, data=ship.data.model_copy(update={"damage_case": kept}))
