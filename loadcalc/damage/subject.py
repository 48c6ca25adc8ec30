"""Damage stability, as the registry sees it."""

from collections.abc import Sequence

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


def assess(context: Context) -> Assessment:
    return assess_all(context.ship, [context.solution])[0]


def assess_all(ship: Ship, solutions: Sequence[EquilibriumSolution]) -> list[Assessment]:
    """The stored cases of all the conditions are floated together."""
    found = [Assessment(damage_coverage(ship, each.loading.condition)) for each in solutions]
    supposed = []
    for index, solution in enumerate(solutions):
        if solution.loading.condition.casualty:
            found[index] = _of_casualty(ship, solution, found[index].findings)
        elif ship.data.damage_case and not solution.loading.condition.grounding:
            supposed.append(index)
    if supposed:
        # Imported late, so that a ship without damage starts faster.
        from loadcalc.damage.assessment import assess_loadings
        from loadcalc.damage.sides import listed_cases

        states = [(solutions[index].loading, _intact(solutions[index])) for index in supposed]
        assessed = assess_loadings(ship, states, listed_cases(ship))
        for index, (figures, checks) in zip(supposed, assessed, strict=True):
            found[index] = Assessment(Findings(checks) + found[index].findings, {"damage": figures})
    return found


def _of_casualty(ship: Ship, solution: EquilibriumSolution, coverage: Findings) -> Assessment:
    from loadcalc.damage.assessment import assess_casualty
    from loadcalc.damage.casualty_loads import with_loads

    loading, condition = solution.loading, solution.loading.condition
    assert condition.casualty is not None
    figures, checks = assess_casualty(ship, loading, condition.casualty, _intact(solution))
    if not condition.grounding:
        figures, of_girder = with_loads(ship, loading, figures)
        coverage = of_girder + coverage
    return Assessment(Findings(checks) + coverage, {"damage": figures})


def _intact(solution: EquilibriumSolution) -> Waterline | None:
    return solution.equilibrium.upright.waterline if solution.equilibrium else None
