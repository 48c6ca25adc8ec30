"""What `loadcalc check` does. It imports no more than it needs, since scripts run it often."""

from pathlib import Path

from loadcalc.approval.status import approval_status
from loadcalc.evaluation import evaluate
from loadcalc.outlook import outlook_of
from tui.cli.console import EXIT_CODES, open_condition, print_json, print_report


def print_check(ship_name: Path, condition_name: Path, as_json: bool, logbook: Path | None) -> int:
    """Gives the exit code."""
    ship, condition = open_condition(ship_name, condition_name)
    result, approval = evaluate(ship, condition), approval_status(ship, logbook)
    outlook = outlook_of(ship, condition)
    if as_json:
        ahead = [item.model_dump(mode="json") for item in outlook]
        print_json({**result.to_dict(), "outlook": ahead, "standing": approval.to_dict()})
    else:
        from loadcalc.report.blocks import Report, Section
        from loadcalc.report.sections import coverage, summary
        from loadcalc.report.stamp import stamp

        sections = (
            summary.verdict_section(result, outlook),
            Section("", approval.paragraphs),
            summary.floating_section(ship, condition, result),
            summary.checks_section(result),
            *filter(None, [coverage.reasons_section(result, coverage.TITLE)]),
            *filter(None, [coverage.later_section(result, outlook)]),
        )
        print_report(
            Report(f"{ship.title} · {condition.name}", sections, stamp(approval.fingerprint))
        )
    return EXIT_CODES[result.verdict]
