"""A report of the survey alone."""

from loadcalc.crosscheck.report.sections import findings_section
from loadcalc.crosscheck.result import Crosscheck
from loadcalc.model.condition import Condition
from loadcalc.report.assembly import stamped
from loadcalc.report.blocks import Report
from loadcalc.report.sections.summary import verdict_section
from loadcalc.result import Result
from loadcalc.ship import Ship


def crosscheck_report(
    ship: Ship, condition: Condition, result: Result, found: Crosscheck
) -> Report:
    sections = verdict_section(result), findings_section(ship, found)
    return stamped(ship, result.condition or "Survey", sections, condition)
