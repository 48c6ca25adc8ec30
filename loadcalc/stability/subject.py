"""Intact stability, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.equilibrium import Equilibrium
from loadcalc.model.errors import Lost
from loadcalc.stability.assessment import assess_stability, when_capsized, without_position
from loadcalc.subjects import ReportSection

SECTIONS = (ReportSection("Stability", "report:stability_section", 70),)


def assess(context: Context) -> Assessment:
    solution, floating, stability = context.solution, None, None
    if equilibrium := context.equilibrium:
        floating, stability, findings = assess_stability(
            equilibrium, _judged(equilibrium), not context.checks_only
        )
    else:
        lost = isinstance(solution.trouble, Lost)
        findings = without_position(context.ship, context.loading, str(solution.trouble), lost)
        if solution.capsized:
            stability, findings = when_capsized(solution.capsized, findings)
    return Assessment(findings, {"floating": floating, "stability": stability})


def _judged(equilibrium: Equilibrium) -> Equilibrium | None:
    if not equilibrium.loading.condition.lift:
        return equilibrium
    # Imported late, so that a condition without a lift starts faster.
    from loadcalc.lifting.scope import judged_for_intact

    return judged_for_intact(equilibrium)
