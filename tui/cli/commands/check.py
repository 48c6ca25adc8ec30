"""`loadcalc check` and `loadcalc explain`."""

from typing import Annotated

import typer

from loadcalc.evaluation import evaluate
from loadcalc.model.errors import InputError, suggest
from tui.cli.console import EXIT_CODES, open_condition, print_json, print_report, print_sections
from tui.cli.groups import ConditionArgument, JsonOption, LogbookOption, ShipArgument, app


@app.command("check")
def check(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    as_json: JsonOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Check a condition. Exits 0 pass, 1 fail, 2 bad input, 3 incomplete."""
    from loadcalc.approval.status import approval_status
    from loadcalc.outlook import outlook_of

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
    raise typer.Exit(EXIT_CODES[result.verdict])


@app.command("explain")
def explain(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    check_id: Annotated[str, typer.Argument(metavar="CHECK", help="An id, such as is.gm.")],
    as_json: JsonOption = False,
) -> None:
    """Show one check's clause, formula, inputs and margin."""
    from loadcalc.report.sections.summary import explanation

    result = evaluate(*open_condition(ship_name, condition_name))
    if (found := result.check(check_id)) is None:
        hint = suggest(check_id, (check.id for check in result.checks))
        raise InputError(f"this condition has no such check; {hint}", place=check_id)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_sections(explanation(found))
