"""What is observed on the real ship, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.observed.coverage import observed_coverage
from loadcalc.observed.hull_gauges import contradictions


def assess(context: Context) -> Assessment:
    ship, condition = context.ship, context.condition
    always = contradictions(condition.measured, context.equilibrium)
    always += observed_coverage(ship, condition)
    if not condition.is_observed and condition.wind_speed is None:
        return Assessment(always)
    from loadcalc.observed.assessment import assess_observed

    found = assess_observed(
        ship, context.loading, context.equilibrium, context.earlier.checks, context.checks_of
    )
    return Assessment(found + always)
