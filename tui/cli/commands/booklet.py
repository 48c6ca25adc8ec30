"""`loadcalc ship audit` and `loadcalc ship tables`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from loadcalc.files.library import find_ship
from loadcalc.model.numbers import parse_number
from tui.cli.booklet_output import ForceOption, findings_section
from tui.cli.console import open_ship, print_json, print_sections
from tui.cli.groups import JsonOption, ShipArgument, ship_commands


@ship_commands.command("audit")
def audit_ship(ship_name: ShipArgument, as_json: JsonOption = False) -> None:
    """List the faults in a ship's data. Exits 1 if any is dangerous."""
    from loadcalc.booklet.audit import audit

    findings = audit(find_ship(ship_name))
    if as_json:
        print_json({"findings": [asdict(finding) for finding in findings]})
    else:
        print_sections(findings_section(findings))
    raise typer.Exit(int(any(finding.dangerous for finding in findings)))


@ship_commands.command("tables")
def write_tables(
    ship_name: ShipArgument,
    folder: Annotated[Path, typer.Argument(help="Where the tables are written.")],
    step: Annotated[str | None, typer.Option(metavar="M", help="Between draughts.")] = None,
    trim: Annotated[
        list[str] | None,
        typer.Option(metavar="M", help="A trim besides even keel, as [axes] counts. Repeatable."),
    ] = None,
    max_kg: Annotated[bool, typer.Option(help="Work out the limiting KG curve.")] = True,
    force: ForceOption = False,
) -> None:
    """Write hydrostatics, cross curves, tank tables and the limiting KG from her mesh."""
    from loadcalc.booklet.saving import write_files
    from loadcalc.booklet.tables import mesh_tables
    from loadcalc.report.model import Paragraph, Section

    ship = open_ship(ship_name)
    trims = [ship.axes.trim(parse_number(text, (-50, 50))) for text in trim or ()]
    tables = mesh_tables(ship, None if step is None else parse_number(step, (0, 50)), trims, max_kg)
    write_files(folder, tables.files, force)
    of_hull = [name for name in tables.files if "/" not in name]
    written = (
        f"Wrote {', '.join(of_hull)} and {len(tables.files) - len(of_hull)} tank and hold tables "
        f"to {folder}, for water of {ship.data.hull.density:g} t/m³, with {ship.axes.legend}."
    )
    notes = (Paragraph(note, "warning") for note in tables.notes)
    print_sections(Section("", (Paragraph(written), *notes)))
    raise typer.Exit(3 if tables.notes else 0)
