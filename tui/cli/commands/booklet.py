"""`loadcalc ship new`, `audit` and `tables`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from loadcalc.files.library import find_ship
from loadcalc.model.numbers import parse_number
from loadcalc.report.blocks import Column, Grid, Paragraph, Row, Section
from tui.cli.booklet_options import (
    ForceOption,
    TrimPositiveOption,
    XPositiveOption,
    YPositiveOption,
    findings_section,
    flag,
)
from tui.cli.console import open_ship, print_json, print_sections
from tui.cli.groups import JsonOption, ShipArgument, ship_commands


@ship_commands.command("new")
def start_ship(
    folder: Annotated[Path, typer.Argument(help="Her folder, which need not exist yet.")],
    name: Annotated[str, flag("NAME", "The ship's name. Default: the folder's name.")] = "",
    lpp: Annotated[str | None, flag("M", "Length between perpendiculars.")] = None,
    breadth: Annotated[str | None, flag("M", "Moulded.")] = None,
    depth: Annotated[str | None, flag("M", "Moulded.")] = None,
    x_origin: Annotated[str | None, flag("ap|midship", "Where her booklet's x is 0.")] = None,
    x_positive: XPositiveOption = None,
    y_positive: YPositiveOption = None,
    trim_positive: TrimPositiveOption = None,
) -> None:
    """Start a ship's folder, with a commented ship.toml."""
    from loadcalc.booklet.new import new_ship

    def given(**values: str | None) -> dict[str, str]:
        return {key: value for key, value in values.items() if value is not None}

    axes = given(
        x_origin=x_origin, x_positive=x_positive, y_positive=y_positive, trim_positive=trim_positive
    )
    new_ship(folder, name, given(lpp=lpp, breadth=breadth, depth=depth), axes)
    steps = "Fill in its particulars and check its [axes]; then `loadcalc ship import` her tables."
    print_sections(Section("", (Paragraph(f"Wrote {folder / 'ship.toml'}. {steps}"),)))


@ship_commands.command("audit")
def audit_ship(
    ship_name: ShipArgument,
    every: Annotated[bool, typer.Option("--all", help="List a repeated fault each time.")] = False,
    as_json: JsonOption = False,
) -> None:
    """List the errors in a ship's data, and what she lacks. Exits 1 if an error is dangerous."""
    from loadcalc.audit.lacks import lacks
    from loadcalc.audit.ship import audit

    folder = find_ship(ship_name)
    findings, lacking = audit(folder), lacks(folder)
    if as_json:
        print_json({"findings": [*map(asdict, findings)], "lacks": [*map(asdict, lacking)]})
    else:
        rows = tuple(Row((lack.checks, lack.needs)) for lack in lacking)
        grid = Grid((Column("For"), Column("Still needed")), rows)
        nothing = Paragraph("Nothing for the checks that every condition has.", "pass")
        missing = Section("Missing data", (grid if rows else nothing,))
        # While her file has errors, no trial could show that nothing is missing.
        is_known = rows or not any(finding.dangerous for finding in findings)
        print_sections(findings_section(findings, every), *[missing] * bool(is_known))
    raise typer.Exit(int(any(finding.dangerous for finding in findings)))


@ship_commands.command("tables")
def write_tables(
    ship_name: ShipArgument,
    folder: Annotated[Path, typer.Argument(help="Where the tables are written.")],
    step: Annotated[str | None, typer.Option(metavar="M", help="Between draughts.")] = None,
    trim: Annotated[
        list[str] | None,
        typer.Option(
            metavar="M", help="Another trim than even keel, with its sign as in [axes]. Repeatable."
        ),
    ] = None,
    max_kg: Annotated[bool, typer.Option(help="Calculate the limiting KG curve.")] = True,
    force: ForceOption = False,
) -> None:
    """Write hydrostatics, cross curves, tank tables and the limiting KG from her mesh."""
    from loadcalc.booklet.saving import write_files
    from loadcalc.booklet.tables import mesh_tables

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
