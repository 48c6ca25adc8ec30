"""`loadcalc ship damage-cases`."""

from pathlib import Path
from typing import Annotated

import typer

from tui.cli.booklet_options import ForceOption
from tui.cli.console import open_ship, print_json, print_report
from tui.cli.groups import JsonOption, ShipArgument, ship_commands

_TYPES = "IGC: 1G, 2G, 2PG, 3G. IBC: 1, 2, 3. Load Line: A, B-60, B-100, bulk."


@ship_commands.command("damage-cases")
def damage_cases(
    ship_name: ShipArgument,
    ship_type: Annotated[str | None, typer.Option("--type", metavar="TYPE", help=_TYPES)] = None,
    worse_in: Annotated[
        list[str] | None,
        typer.Option(
            metavar="CONDITION",
            help="Keep a lesser damage only if it is worse in this condition. Repeatable.",
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A .toml file for ship.toml; or .pdf, .xlsx or .txt."),
    ] = None,
    force: ForceOption = False,
    as_json: JsonOption = False,
) -> None:
    """Derive her damage cases from the rule's extents and her spaces, for review."""
    from loadcalc.booklet.saving import write_files
    from loadcalc.damage.planning.derivation import derive_cases
    from loadcalc.damage.planning.sifting import worse_somewhere
    from loadcalc.damage.report.derivation import cases_toml, derivation_sections
    from loadcalc.files.condition import load_condition
    from loadcalc.files.library import find_condition, is_protected
    from loadcalc.model.errors import InputError
    from loadcalc.report.assembly import stamped
    from loadcalc.report.export import write_report

    ship = open_ship(ship_name)
    if output and is_protected(output, ship):
        raise InputError("is part of the ship's data; write to another file", file=output)
    conditions = [load_condition(find_condition(name, ship), ship) for name in worse_in or ()]
    found = derive_cases(ship, ship_type)
    if conditions:
        note = f"Lesser damages are kept only where worse in: {', '.join(worse_in or ())}."
        cases = worse_somewhere(ship, found.cases, conditions)
        found = found.model_copy(update={"cases": cases, "notes": (*found.notes, note)})
    report = stamped(ship, "Derived damage cases", derivation_sections(ship, found))
    if output and output.suffix.lower() == ".toml":
        write_files(output.parent, {output.name: cases_toml(found).encode()}, force)
    elif output:
        write_report(report, output)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_report(report)
