"""`loadcalc ship envelope`."""

from pathlib import Path
from typing import Annotated

import typer

from tui.cli.console import open_ship, print_json, print_report
from tui.cli.groups import JsonOption, ShipArgument, ship_commands


@ship_commands.command("envelope")
def envelope(
    ship_name: ShipArgument,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Write it to a .pdf, .xlsx, .csv or .txt file too."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Give the rule's wave loads, and derive permissible envelopes beside the approved ones."""
    from loadcalc.report.assembly import stamped
    from loadcalc.report.export import write_report
    from loadcalc.strength.derived import rule_envelopes
    from loadcalc.strength.report.rule_envelopes import envelope_sections

    ship = open_ship(ship_name)
    found = rule_envelopes(ship)
    report = stamped(ship, "Rule loads and envelopes", envelope_sections(ship, found))
    if output:
        write_report(report, output)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_report(report)
