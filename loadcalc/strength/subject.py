"""Longitudinal strength, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.strength.assessment import assess_strength
from loadcalc.strength.still_water import STILL_WATER
from loadcalc.subjects import ReportSection

SECTIONS = (ReportSection("Strength", "report.hull_girder:strength_section", 90),)


def assess(context: Context) -> Assessment:
    upright = context.equilibrium.upright.waterline if context.equilibrium else None
    strength, findings, still_water = assess_strength(context.ship, context.loading, upright)
    return Assessment(findings, {"strength": strength, STILL_WATER: still_water})
