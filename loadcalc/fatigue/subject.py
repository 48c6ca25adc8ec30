"""Fatigue, as the registry sees it. It makes no check."""

from loadcalc.assessment import Assessment, Context
from loadcalc.fatigue.result import FatigueResult
from loadcalc.fatigue.wear import UNCONFIRMED, design_notes, wear_of
from loadcalc.model.check import Findings, not_covered, not_used
from loadcalc.strength.still_water import still_water_in
from loadcalc.subjects import ReportSection

RESULT = FatigueResult
SECTIONS = (ReportSection("Fatigue", "report.sections:wear_section", 92),)
_COVERAGE = not_covered(
    "Fatigue as a limit",
    f"Fatigue figures rank details for inspection, and never change the verdict. {UNCONFIRMED}",
) + not_used(
    "The ship's date of delivery",
    "Only `loadcalc fatigue` uses it, for the life that she has used.",
    "ship.fatigue.delivered",
)


def assess(context: Context) -> Assessment:
    wear = wear_of(context.ship, context.loading, still_water_in(context.figures))
    findings = Findings(notes=tuple(design_notes(context.ship))) + _COVERAGE
    return Assessment(findings, {"fatigue": wear})
