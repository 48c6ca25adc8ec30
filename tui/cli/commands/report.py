"""`loadcalc report`."""

from pathlib import Path
from typing import Annotated

import typer

from loadcalc.evaluation import evaluate
from loadcalc.model.words import printable
from tui.cli.console import EXIT_CODES, open_condition, print_report
from tui.cli.groups import ConditionArgument, JsonOption, LogbookOption, ShipArgument, app


@app.command("report")
def report(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    outputs: Annotated[
        list[Path] | None,
        typer.Option("--output", "-o", help="A .pdf, .xlsx, .csv, .json or .txt file; or several."),
    ] = None,
    as_json: JsonOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Print a condition's full report, or write it to files. Exits as check does."""
    from loadcalc.logbook.reports import present_report
    from loadcalc.logbook.store import Logbook
    from loadcalc.outlook import outlook_of
    from loadcalc.report.export import format_of, write_report
    from loadcalc.report.plain import report_json
    from loadcalc.report.sections.summary import headline

    for path in outputs or ():
        format_of(path)
    ship, condition = open_condition(ship_name, condition_name)
    result = evaluate(ship, condition)
    made = present_report(Logbook.of(ship, logbook), ship, condition, result)
    for path in outputs or ():
        write_report(made, path)
    if as_json:
        typer.echo(report_json(made), nl=False)
    elif outputs:
        written = f"Wrote {', '.join(map(str, outputs))}"
        verdict = headline(result, outlook_of(ship, condition), condition.state == "harbour").text
        for line in (verdict, *made.warnings, written):
            typer.echo(printable(line))
    else:
        print_report(made)
    raise typer.Exit(EXIT_CODES[result.verdict])
