"""Which lesser damages are worse than the greatest ones that contain them."""

from collections.abc import Iterable, Sequence
from math import inf

from loadcalc.damage.assessment import assess_cases
from loadcalc.damage.planning.derivation import DerivedCase
from loadcalc.damage.result import DamageCaseResult
from loadcalc.equilibrium import solve_equilibrium
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship

# A margin must be less by this share of its limit, or by so many metres, to count as worse.
_NOTICEABLE = 0.01


def worse_somewhere(
    ship: Ship, cases: Sequence[DerivedCase], conditions: Iterable[Condition]
) -> tuple[DerivedCase, ...]:
    """The greatest damages, and the lesser ones that are worse in one of these conditions."""
    kept, stored = {case.id for case in cases if not case.within}, [c.stored() for c in cases]
    for condition in conditions if cases else ():
        solution = solve_equilibrium(ship, condition)
        intact = solution.equilibrium.upright.waterline if solution.equilibrium else None
        found = assess_cases(ship, solution.loading, stored, intact)[0].cases
        results = {result.id: result for result in found}
        kept |= {
            case.id
            for case in cases
            if case.within and _is_worse(results[case.id], [results[id_] for id_ in case.within])
        }
    return tuple(case for case in cases if case.id in kept)


def _is_worse(lesser: DamageCaseResult, greater: Sequence[DamageCaseResult]) -> bool:
    if any(each.least_margin is None for each in greater):
        return False
    if lesser.least_margin is None:
        return True
    others = [{each.id: each.margin for each in case.criteria} for case in greater]
    return any(
        all(
            own.margin < margins.get(own.id, inf) - _NOTICEABLE * (own.limit or 1.0)
            for margins in others
        )
        for own in lesser.criteria
    )
