"""`loadcalc ship rules`."""

from pathlib import Path
from typing import Annotated

import typer

from tui.cli.console import EXIT_CODES, open_condition, open_ship, print_json, print_report
from tui.cli.groups import JsonOption, ShipArgument, ship_commands


@ship_commands.command("rules")
def rules(
    ship_name: ShipArgument,
    condition_name: Annotated[
        Path | None,
        typer.Argument(metavar="[CONDITION]", help="Gives the draughts and the deck cargo."),
    ] = None,
    gaugings: Annotated[
        Path | None, typer.Option(help="A table: member, thickness_mm and place.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Write it to a .pdf, .xlsx, .csv or .txt file too."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Check her structure, as built and as gauged, against the rules. Exits as check does."""
    from loadcalc.files.sheets import LARGEST_TABLE
    from loadcalc.files.tables import read_table
    from loadcalc.files.text import read_bytes
    from loadcalc.report.assembly import stamped
    from loadcalc.report.export import write_report
    from loadcalc.rules.assessment import assess_rules
    from loadcalc.rules.report import rules_sections
    from loadcalc.steel.renewal import GAUGINGS

    condition = table = None
    if condition_name:
        ship, condition = open_condition(ship_name, condition_name)
    else:
        ship = open_ship(ship_name)
    if gaugings:
        table = read_table(read_bytes(gaugings, LARGEST_TABLE), str(gaugings), GAUGINGS, ship.axes)
    found = assess_rules(ship, condition, table)
    report = stamped(ship, "Structure against the rules", rules_sections(ship, found))
    if output:
        write_report(report, output)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_report(report)
    raise typer.Exit(EXIT_CODES[found.verdict])
