"""`loadcalc ship import-test`: a booklet's printed condition, with its results."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from loadcalc.report.blocks import Paragraph, Section
from tui.cli.booklet_options import (
    ColumnOption,
    DryRunOption,
    ForceOption,
    IdOption,
    OnlyOption,
    UnitOption,
    XOriginOption,
    XPositiveOption,
    YPositiveOption,
    flag,
    import_options,
    understood_section,
)
from tui.cli.console import open_ship, print_json, print_sections
from tui.cli.groups import JsonOption, ShipArgument, ship_commands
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


@ship_commands.command("import-test")
def import_test(
    ship_name: ShipArgument,
    file: Annotated[Path, typer.Argument(help="A text PDF, CSV, text, XLSX, XLS or ODS.")],
    name: Annotated[str, typer.Argument(help="The test's name; without it, the file's.")] = "",
    pages: PagesOption = None,
    state: Annotated[Literal["sea", "harbour"], flag("sea|harbour", "Its limits.")] = "sea",
    gm: Annotated[
        str | None, flag("corrected|solid", "Whether a printed 'GM' is solid or corrected.")
    ] = None,
    kg: Annotated[
        str | None, flag("corrected|solid", "Whether a printed 'KG' is solid or corrected.")
    ] = None,
    moment_positive: Annotated[
        str | None, flag("hogging|sagging", "The sign that is positive in the results.")
    ] = None,
    shear_positive: Annotated[
        str | None, flag("weight|buoyancy", "The sign that is positive in the results.")
    ] = None,
    heel_positive: Annotated[
        str | None, flag("starboard|port", "The sign that is positive in the results.")
    ] = None,
    row: RowOption = None,
    part: PartOption = None,
    density: DensityOption = None,
    hidden: HiddenOption = None,
    decimal: DecimalOption = None,
    mass_of: MassOfOption = None,
    fill: FillOption = None,
    tank_rows: TankRowsOption = "tanks",
    unit: UnitOption = None,
    column: ColumnOption = None,
    ids: IdOption = None,
    only: OnlyOption = None,
    x_origin: XOriginOption = None,
    x_positive: XPositiveOption = None,
    y_positive: YPositiveOption = None,
    dry_run: DryRunOption = False,
    force: ForceOption = False,
    as_json: JsonOption = False,
) -> None:
    """Import a printed condition as a test condition. Exits 1 if its masses do not add up."""
    from loadcalc.approval.booklet_values import BookletValues, StoredTest
    from loadcalc.approval.tolerances import agreements
    from loadcalc.booklet.printed_condition import import_printed
    from loadcalc.booklet.saving import file_stems, write_files
    from loadcalc.files.condition import condition_text, source_of
    from loadcalc.files.fingerprint import TESTS_FOLDER
    from loadcalc.files.toml import parse_toml, validated

    ship, name = open_ship(ship_name), name or file.stem
    answers = {
        **{"x_origin": x_origin, "x_positive": x_positive, "y_positive": y_positive},
        **{"moment_positive": moment_positive, "shear_positive": shear_positive},
        **{"heel_positive": heel_positive, "pages": pages, "gm": gm, "kg": kg},
        **{"decimal": decimal, "mass_of": mass_of, "fill": fill, "tank_rows": tank_rows},
    }
    options = import_options(answers, unit, column, ids, only)
    options.answers |= repeated_answers(row, part, density, hidden)
    done = import_printed(ship, file, name, state, options)
    # Read back as the self-test will, so that no file is written that would stop it.
    stem = file_stems([name])[name].lower().replace(".", "-")
    values = validated(BookletValues, parse_toml(done.values.encode(), file), source_of(ship), file)
    figures = agreements(
        ship, StoredTest(stem, str(file), done.condition, values), done.result, False
    )
    files = {
        f"{TESTS_FOLDER}/{stem}.toml": condition_text(done.condition, ship).encode(),
        f"{TESTS_FOLDER}/{stem}.booklet.toml": done.values.encode(),
    }
    if written := done.agrees and not dry_run:
        write_files(ship.folder, files, force)
    apart = [each.quantity for each in figures if each.status != "pass"]
    if as_json:
        told = {"understood": done.understood, "notes": done.warnings, "files": [*files]}
        compared = [each.model_dump(mode="json") for each in figures]
        print_json({"agrees": done.agrees, "written": written, **told, "figures": compared})
    else:
        tested = f"{len(figures) - len(apart)} of {len(figures)} printed figures agree with hers."
        tested += f" These do not, or cannot be compared: {'; '.join(apart)}." if apart else ""
        wrote = f"Wrote {' and '.join(files)}. `loadcalc selftest` shows them side by side."
        lines = (
            Paragraph(done.summary, "plain" if done.agrees else "fail"),
            Paragraph(tested, "warning" if apart else "plain"),
            Paragraph(wrote if written else "Nothing is written."),
        )
        print_sections(understood_section(done.understood, done.warnings), Section("", lines))
    raise typer.Exit(int(not done.agrees))
