"""Gas cargo, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.gas.assessment import assess_gas
from loadcalc.subjects import ReportSection

SECTIONS = (
    ReportSection("Gas cargo", "report.tanks:gas_section", 60),
    ReportSection("Loading limits", "report.tanks:gas_limits_section", 110),
)


def assess(context: Context) -> Assessment:
    sea = context.equilibrium.waterline if context.equilibrium else None
    tanks, findings = assess_gas(context.ship, context.loading, sea)
    return Assessment(findings, {"gas": tanks})
