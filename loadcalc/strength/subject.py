"""Longitudinal strength, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.strength.assessment import assess_strength
from loadcalc.strength.flooding import is_due
from loadcalc.strength.still_water import STILL_WATER
from loadcalc.subjects import ReportSection

SECTIONS = (ReportSection("Strength", "report.hull_girder:strength_section", 90),)


def assess(context: Context) -> Assessment:
    upright = context.equilibrium.upright.waterline if context.equilibrium else None
    ship, loading, floods = context.ship, context.loading, has_floodings(context)
    strength, findings, still_water = assess_strength(ship, loading, upright, floods)
    return Assessment(findings, {"strength": strength, STILL_WATER: still_water})


def has_floodings(context: Context) -> bool:
    """Whether this result has her strength with each hold flooded."""
    return is_due(context.ship, context.loading) and not context.intact_only
