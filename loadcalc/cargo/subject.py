"""Dry cargo, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.cargo.assessment import assess_cargo
from loadcalc.cargo.stowage import deck_cargo
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship
from loadcalc.subjects import ReportSection
from loadcalc.weighing.summary import SubjectWeights

SECTIONS = (ReportSection("Cargo", "report:cargo_section", 50),)


def weights(ship: Ship, condition: Condition) -> SubjectWeights:
    return SubjectWeights(cargo=deck_cargo(ship, condition))


def assess(context: Context) -> Assessment:
    cargo, findings = assess_cargo(context.ship, context.loading, context.equilibrium)
    return Assessment(findings, {"cargo": cargo})
