"""`loadcalc ship import`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from loadcalc.report.blocks import Paragraph, Section
from tui.cli.booklet_options import (
    ColumnOption,
    DryRunOption,
    ForceOption,
    IdOption,
    OnlyOption,
    TrimPositiveOption,
    UnitOption,
    XOriginOption,
    XPositiveOption,
    YPositiveOption,
    density_answers,
    findings_section,
    flag,
    import_options,
    keyed_answers,
    understood_section,
)
from tui.cli.console import print_json, print_sections
from tui.cli.groups import JsonOption, ship_commands

_KINDS = (
    "hydrostatics, cross-curves, bonjean, flooding-angles, deck-angles, tanks, holds, tank-list, "
    "shifting-moments, limits, min-gm, max-kg, lightship, frames, windage, load-chart, "
    "volume-factors, level-corrections, pressure-corrections, offsets, "
    "or hull (STL, OBJ, GHS .gf)."
)


@ship_commands.command("import")
def import_into_ship(
    folder: Annotated[Path, typer.Argument(metavar="SHIP", help="Her folder.")],
    kind: Annotated[str, typer.Argument(help=_KINDS)],
    file: Annotated[
        Path, typer.Argument(help="CSV, text, XLSX, XLS or ODS; a folder of them; or a hull.")
    ],
    unit: UnitOption = None,
    column: ColumnOption = None,
    ids: IdOption = None,
    only: OnlyOption = None,
    skip: Annotated[list[str] | None, flag("PATTERN", "Leave these out. Repeatable.")] = None,
    ship_axes: Annotated[
        bool, typer.Option("--ship-axes", help="The file uses the ship's own [axes].")
    ] = False,
    x_origin: XOriginOption = None,
    x_positive: XPositiveOption = None,
    y_positive: YPositiveOption = None,
    trim_positive: TrimPositiveOption = None,
    heel_positive: Annotated[str | None, flag("starboard|port", "Which heel is positive.")] = None,
    wide: Annotated[
        str | None, flag("volumes|corrections", "What the columns for trim contain.")
    ] = None,
    correction: Annotated[
        str | None, flag("added|subtracted", "How a correction is applied.")
    ] = None,
    correction_to: Annotated[
        str | None, flag("sounding|ullage", "Which level a correction applies to.")
    ] = None,
    density: Annotated[
        list[str] | None,
        flag("[TANK=]T/M3", "The density for free-surface moments in t·m. Repeatable."),
    ] = None,
    tank_columns: Annotated[str | None, flag("yes|no", "Each column is a tank's volume.")] = None,
    crane: Annotated[list[str] | None, flag("NAME=ID|new", "Whose load chart it is.")] = None,
    row: Annotated[list[str] | None, flag("LINE=total|weight", "What a row is.")] = None,
    corner: Annotated[
        str | None, flag("column|row", "What the name in the top left cell belongs to.")
    ] = None,
    hidden: Annotated[
        str | None, flag("skip|take", "Whether to use what is hidden in a workbook.")
    ] = None,
    decimal: Annotated[str | None, flag("point|comma", "The file's decimal mark.")] = None,
    assumed_kg: Annotated[str | None, flag("M", "The KG of cross curves that give GZ.")] = None,
    state: Annotated[
        str | None, flag("sea|harbour|flooded", "The state that the limits are for.")
    ] = None,
    moment_positive: Annotated[
        str | None, flag("hogging|sagging", "The sign that is positive in the limits.")
    ] = None,
    shear_positive: Annotated[
        str | None, flag("weight|buoyancy", "The sign that is positive in the limits.")
    ] = None,
    doubled: Annotated[str | None, flag("first|last", "Which row to use, if two differ.")] = None,
    up: Annotated[str | None, flag("z|y", "The mesh's axis that points up.")] = None,
    scale: Annotated[str | None, flag("N", "The hull is a model at 1:N.")] = None,
    baseline: Annotated[str | None, flag("Z", "Where the keel lies in the hull's file.")] = None,
    close_deck: Annotated[
        bool, typer.Option("--close-deck", help="Close a hull that is open at the top.")
    ] = False,
    waterline_spacing: Annotated[
        str | None, flag("M", "The distance between numbered waterlines.")
    ] = None,
    pages: Annotated[str | None, flag("12-15,20", "Only these pages of a PDF.")] = None,
    again: Annotated[
        bool, typer.Option("--again", help="Use last time's answers, and replace its tables.")
    ] = False,
    dry_run: DryRunOption = False,
    force: ForceOption = False,
    as_json: JsonOption = False,
) -> None:
    """Import a booklet's table, or a hull, into a ship's folder. Exits 1 on a dangerous error."""
    from loadcalc.booklet.importing.importer import import_file
    from loadcalc.booklet.importing.values import listed

    answers = {
        **{"x_origin": x_origin, "x_positive": x_positive, "y_positive": y_positive},
        **{"trim_positive": trim_positive, "heel_positive": heel_positive, "wide": wide},
        **{"correction": correction, "correction_to": correction_to},
        **{"tank_columns": tank_columns, "corner": corner, "hidden": hidden, "decimal": decimal},
        **{"state": state, "moment_positive": moment_positive, "shear_positive": shear_positive},
        "assumed_kg": assumed_kg,
        **{"doubled": doubled, "up": up, "scale": scale, "baseline": baseline, "pages": pages},
        **{"waterline_spacing": waterline_spacing, "close_deck": "yes" if close_deck else None},
    }
    options = import_options(answers, unit, column, ids, only, skip)
    options.answers |= density_answers(density)
    options.answers |= keyed_answers("--crane", crane) | keyed_answers("--row", row)
    done = import_file(folder, kind, file, options, ship_axes, force, again)
    if not dry_run:
        done.save()
    files = [*done.files, *["ship.toml"] * bool(done.ship_file)]
    if as_json:
        told = {"understood": done.understood, "notes": done.warnings, "files": files}
        print_json({**told, "findings": [asdict(finding) for finding in done.findings]})
    else:
        written = f"{'Would write' if dry_run else 'Wrote'} {listed(files) or 'nothing new'}."
        print_sections(
            understood_section(done.understood, done.warnings),
            *[findings_section(done.findings)] * bool(done.findings),
            Section("", (Paragraph(written),)),
        )
    raise typer.Exit(int(any(finding.dangerous for finding in done.findings)))
