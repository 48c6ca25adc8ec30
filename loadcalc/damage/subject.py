"""Damage stability, as the registry sees it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from weakref import WeakKeyDictionary

from loadcalc.assessment import Assessment, Context
from loadcalc.damage.coverage import damage_coverage
from loadcalc.damage.result import DamageResult
from loadcalc.equilibrium import EquilibriumSolution
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Findings
from loadcalc.ship import Ship
from loadcalc.subjects import ReportSection

RESULT = DamageResult
SECTIONS = (
    ReportSection("Damage cases", "report.cases:cases_section", 75),
    ReportSection("Worst damage case", "report.cases:worst_case_section", 76),
)
# Advice starts from the condition that has just been checked, and its cases are the dearest part.
_last: WeakKeyDictionary[Ship, tuple[object, Assessment]] = WeakKeyDictionary()


def assess(context: Context) -> Assessment:
    ship, solution, loading = context.ship, context.solution, context.solution.loading
    if not ship.data.damage_case or loading.condition.casualty:
        return assess_all(ship, [solution])[0]
    # A copy, since the caller may change the condition's tables in place.
    state = loading.condition.model_copy(deep=True), loading.centre, _intact(solution)
    if (last := _last.get(ship)) is None or last[0] != state:
        last = _last[ship] = state, assess_all(ship, [solution])[0]
    return last[1]


def assess_all(ship: Ship, solutions: Sequence[EquilibriumSolution]) -> list[Assessment]:
    """Neighbouring conditions with the same damages are floated together."""

    def damages(solution: EquilibriumSolution) -> object:
        return solution.loading.condition.casualty, bool(solution.loading.condition.grounding)

    return [one for _, alike in groupby(solutions, damages) for one in _of(ship, list(alike))]


def _of(ship: Ship, solutions: Sequence[EquilibriumSolution]) -> Iterator[Assessment]:
    condition = solutions[0].loading.condition
    coverages = [damage_coverage(ship, solution.loading.condition) for solution in solutions]
    if not condition.casualty and (condition.grounding or not ship.data.damage_case):
        yield from map(Assessment, coverages)
        return
    # Imported late, so that a ship without damage starts faster.
    from loadcalc.damage.assessment import assess_casualty, assess_loadings
    from loadcalc.damage.casualty_loads import with_loads
    from loadcalc.damage.sides import listed_cases

    states = [(solution.loading, _intact(solution)) for solution in solutions]
    if condition.casualty:
        assessed = assess_casualty(ship, states, condition.casualty)
    else:
        assessed = assess_loadings(ship, states, listed_cases(ship))
    for (loading, _), coverage, (figures, checks) in zip(states, coverages, assessed, strict=True):
        of_girder = Findings()
        if condition.casualty and not condition.grounding:
            figures, of_girder = with_loads(ship, loading, figures)
        yield Assessment(Findings(checks) + of_girder + coverage, {"damage": figures})


def _intact(solution: EquilibriumSolution) -> Waterline | None:
    return solution.equilibrium.upright.waterline if solution.equilibrium else None
