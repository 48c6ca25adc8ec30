"""`loadcalc check` and `loadcalc explain`."""

from typing import Annotated

import typer

from loadcalc.evaluation import evaluate
from loadcalc.model.errors import InputError, suggest
from tui.cli.console import open_condition, print_json, print_sections
from tui.cli.groups import ConditionArgument, JsonOption, LogbookOption, ShipArgument, app


@app.command("check")
def check(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    as_json: JsonOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Check a condition. Exits 0 pass, 1 fail, 2 bad input, 3 incomplete."""
    from tui.cli.checking import print_check

    raise typer.Exit(print_check(ship_name, condition_name, as_json, logbook))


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
