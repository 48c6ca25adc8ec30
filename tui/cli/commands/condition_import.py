"""`loadcalc condition import`: a weight list or soundings."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from loadcalc.files.condition import condition_text, load_condition
from loadcalc.files.library import find_condition
from loadcalc.model.condition import Condition
from loadcalc.model.numbers import parse_number
from loadcalc.report.blocks import Paragraph, Section
from tui.cli.booklet_options import (
    ColumnOption,
    DryRunOption,
    FileArgument,
    ForceOption,
    IdOption,
    OnlyOption,
    UnitOption,
    XOriginOption,
    XPositiveOption,
    YPositiveOption,
    flag,
    import_options,
    keyed_answers,
    understood_section,
)
from tui.cli.console import open_ship, print_json, print_sections
from tui.cli.groups import JsonOption, ShipArgument, group
from tui.cli.list_options import (
    DecimalOption,
    DensityOption,
    FillOption,
    HiddenOption,
    MassOfOption,
    PagesOption,
    PartOption,
    RowOption,
    TankRowsOption,
    repeated_answers,
)

condition_commands = group("condition", "Import lists into a condition.")


@condition_commands.command("import")
def import_into_condition(
    ship_name: ShipArgument,
    kind: Annotated[Literal["weights", "soundings"], typer.Argument(case_sensitive=False)],
    file: FileArgument,
    output: Annotated[Path, typer.Argument(help="The condition's file that is written.")],
    onto: Annotated[
        Path | None, flag("CONDITION", "Start from this condition, not from an empty ship.")
    ] = None,
    total: Annotated[str | None, flag("T", "The mass that the rows must add up to.")] = None,
    use: Annotated[
        list[str] | None,
        flag("[ROW=]QUANTITY", "Which figure to use, if a row has several. Repeatable."),
    ] = None,
    row: RowOption = None,
    part: PartOption = None,
    density: DensityOption = None,
    hidden: HiddenOption = None,
    decimal: DecimalOption = None,
    mass_of: MassOfOption = None,
    fill: FillOption = None,
    tank_rows: TankRowsOption = None,
    unit: UnitOption = None,
    column: ColumnOption = None,
    ids: IdOption = None,
    only: OnlyOption = None,
    skip: Annotated[list[str] | None, flag("PATTERN", "Skip these sheets or tanks.")] = None,
    pages: PagesOption = None,
    x_origin: XOriginOption = None,
    x_positive: XPositiveOption = None,
    y_positive: YPositiveOption = None,
    dry_run: DryRunOption = False,
    force: ForceOption = False,
    as_json: JsonOption = False,
) -> None:
    """Import weights or soundings. If the total differs, it writes nothing and exits 1."""
    from loadcalc.booklet.condition_import import import_list
    from loadcalc.booklet.saving import write_files

    ship = open_ship(ship_name)
    before = (
        load_condition(find_condition(onto, ship), ship) if onto else Condition(name=output.stem)
    )
    answers = {"x_origin": x_origin, "x_positive": x_positive, "y_positive": y_positive}
    answers |= {"decimal": decimal, "mass_of": mass_of, "fill": fill, "tank_rows": tank_rows}
    answers["pages"] = pages
    answers["use"] = next((text for text in use or () if "=" not in text), None)
    options = import_options(answers, unit, column, ids, only, skip)
    options.answers |= repeated_answers(row, part, density, hidden)
    options.answers |= keyed_answers("--use", [text for text in use or () if "=" in text])
    stated = None if total is None else parse_number(total)
    brought = import_list(ship, before, kind, file, options, stated)
    if written := brought.agrees and not dry_run:
        content = condition_text(brought.condition, ship).encode()
        write_files(output.parent, {output.name: content}, force)
    if as_json:
        totals = {"count": brought.count, "mass_t": brought.mass, "stated_t": brought.stated_mass}
        told = {"understood": brought.understood, "notes": brought.warnings}
        print_json({**totals, "agrees": brought.agrees, "written": written, **told})
    else:
        summary = Paragraph(brought.summary, "plain" if brought.agrees else "fail")
        outcome = Paragraph(f"Wrote {output}." if written else "Nothing is written.")
        understood = understood_section(brought.understood, brought.warnings)
        print_sections(understood, Section("", (summary, outcome)))
    raise typer.Exit(int(not brought.agrees))
