"""Damage stability, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.damage.coverage import damage_coverage
from loadcalc.damage.result import DamageResult
from loadcalc.model.check import Findings
from loadcalc.subjects import ReportSection

RESULT = DamageResult
SECTIONS = (
    ReportSection("Damage cases", "report.cases:cases_section", 75),
    ReportSection("Worst damage case", "report.cases:worst_case_section", 76),
)


def assess(context: Context) -> Assessment:
    ship, condition, loading = context.ship, context.condition, context.loading
    intact = context.equilibrium.upright.waterline if context.equilibrium else None
    coverage = damage_coverage(ship, condition)
    if not (condition.casualty or ship.data.damage_case):
        return Assessment(coverage)
    # Imported late, so that a ship without damage starts faster.
    from loadcalc.damage.assessment import assess_cases, assess_casualty
    from loadcalc.damage.casualty_loads import with_loads
    from loadcalc.damage.sides import listed_cases

    if condition.casualty:
        figures, checks = assess_casualty(ship, loading, condition.casualty, intact)
        if not condition.grounding:
            figures, of_girder = with_loads(ship, loading, figures)
            coverage = of_girder + coverage
    elif not condition.grounding:
        figures, checks = assess_cases(ship, loading, listed_cases(ship), intact)
    else:
        return Assessment(coverage)
    return Assessment(Findings(checks) + coverage, {"damage": figures})
