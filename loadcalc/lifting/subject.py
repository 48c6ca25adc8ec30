"""Lifting, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.lifting.no_lift import without_lift
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship
from loadcalc.subjects import ReportSection
from loadcalc.weighing.summary import SubjectWeights

SECTIONS = (
    ReportSection("Lift plan", "report.lift_plan:lifting_section", 80),
    ReportSection("Lifting tables", "report.booklet:lifting_booklet_section", 200, appendix=True),
)


def weights(ship: Ship, condition: Condition) -> SubjectWeights:
    if not (ship.data.crane or condition.lift or condition.lifting):
        return SubjectWeights()
    # Imported late, so that a ship without cranes starts faster.
    from loadcalc.lifting.weights import crane_weights

    return crane_weights(ship, condition)


def assess(context: Context) -> Assessment:
    """A condition can name a lift on any ship, so only the rules wait until there is one."""
    if not context.condition.lift:
        return Assessment(without_lift(context.condition))
    from loadcalc.lifting.assessment import assess_lifting

    lifting, findings = assess_lifting(
        context.ship,
        context.loading,
        context.equilibrium,
        context.checks_of,
        not context.checks_only,
        context.unwanted,
    )
    return Assessment(findings, {"lifting": lifting})
