"""A grounding, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.casualty.result import GroundingResult
from loadcalc.model.check import Check, Findings, not_applicable, not_covered, worst
from loadcalc.subjects import ReportSection

RESULT = GroundingResult
SECTIONS = (
    ReportSection("Aground", "report.aground:aground_section", 77),
    ReportSection("Shear and bending in a casualty", "report.aground:loads_section", 78),
    ReportSection("Tide table", "report.aground:tide_section", 79, appendix=True),
)
_LEFT_OUT = not_covered(
    "The ground, and her bottom",
    "The ground is rigid, and touches her only where the condition says. Friction, waves, the "
    "local strength of her bottom and the loss of strength by torn steel are not calculated.",
)
_AFLOAT = (
    "Only the figures and checks named Aground include the ground. The others are for the ship "
    "afloat."
)


def assess(context: Context) -> Assessment:
    if not (grounding := context.condition.grounding):
        why = "The condition does not say that she is aground."
        return Assessment(not_applicable("Grounding", why, "condition.grounding"))
    # Imported late, so that a ship afloat starts faster.
    from loadcalc.casualty.grounding import Aground

    figures, checks = Aground(context.ship, context.loading, grounding).assess(grounding.tide)
    if figures and figures.reaction_t <= 0 and not context.condition.casualty:
        checks += _stored_cases(context)
    return Assessment(Findings(checks, (_AFLOAT,)) + _LEFT_OUT, {"grounding": figures})


def _stored_cases(context: Context) -> tuple[Check, ...]:
    """A grounding that is left in the condition must not hide them from a ship that floats."""
    from loadcalc.casualty.grounding import REFLOATED
    from loadcalc.damage.assessment import assess_cases
    from loadcalc.damage.sides import listed_cases

    if not (cases := listed_cases(context.ship)):
        return ()
    _, checks = assess_cases(context.ship, context.loading, cases)
    if not (problems := [check for check in checks if check.status != "pass"]):
        return (REFLOATED.passes(""),)
    check = worst(problems)
    words = f"{check.title}: {check.detail}; end the grounding to see the cases"
    return (REFLOATED.fails(words) if check.status == "fail" else REFLOATED.not_assessed(words),)
