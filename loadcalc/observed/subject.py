"""What is observed on the real ship, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.observed.coverage import observed_coverage


def assess(context: Context) -> Assessment:
    ship, condition = context.ship, context.condition
    left_out = observed_coverage(ship, condition)
    if not condition.is_observed and condition.wind_speed is None:
        return Assessment(left_out)
    from loadcalc.observed.assessment import assess_observed

    found = assess_observed(
        ship, context.loading, context.equilibrium, context.earlier.checks, context.checks_of
    )
    return Assessment(found + left_out)
