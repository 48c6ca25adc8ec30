"""`loadcalc voyage ...`: the intake and stow of a voyage, its check, and the work at a berth."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Section
from tui.cli.console import EXIT_CODES, open_ship, print_json, print_report
from tui.cli.groups import JsonOption, ShipArgument, group
from tui.cli.plan_output import Output, OutputOption
from tui.cli.progress import progress_bar

if TYPE_CHECKING:
    from loadcalc.voyage.files import OpenVoyage
    from loadcalc.voyage.result import VoyageResult

voyage_commands = group("voyage", "Plan and check a voyage: its ports, passages and parcels.")

_File = Annotated[Path, typer.Argument(metavar="FILE", help="A voyage, or a stored one's name.")]
_Save = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the planned voyage.")]
_SaveCondition = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Write the start with the voyage in it, to sign or to log."),
]
_Port = Annotated[
    str | None,
    typer.Option(
        metavar="NAME", help="The port's name or number. Default: the first with cargo work."
    ),
]


@voyage_commands.command("plan")
def plan(
    ship_name: ShipArgument,
    file: _File,
    save: _Save = None,
    save_condition: _SaveCondition = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Stow the parcels and the ballast, for the most cargo that passes. Exits as `check` does."""
    from loadcalc.voyage.intake.search import plan_voyage

    out = Output(open_ship(ship_name), save, output, as_json)
    with _opened(out, file, save_condition) as opened, progress_bar("Planning") as progress:
        planned, result = plan_voyage(out.ship, opened.condition, progress)
    _give(out, opened, planned, result, save_condition)


@voyage_commands.command("check")
def check(
    ship_name: ShipArgument,
    file: _File,
    save_condition: _SaveCondition = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Check the stow that the voyage has, at each berth and on each passage."""
    from loadcalc.voyage.checking import check_voyage

    out = Output(open_ship(ship_name), None, output, as_json)
    with _opened(out, file, save_condition) as opened, progress_bar("Checking") as progress:
        result = check_voyage(out.ship, opened.condition, progress)
    _give(out, opened, opened.condition, result, save_condition)


@voyage_commands.command("sequence")
def sequence(
    ship_name: ShipArgument,
    file: _File,
    port: _Port = None,
    save: _Save = None,
    save_condition: _SaveCondition = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Make the loading or discharge at one berth, and its BLU form. Exits as `check` does."""
    from loadcalc.voyage.berth import call_named, plan_berth
    from loadcalc.voyage.checking import check_voyage
    from loadcalc.voyage.intake.search import plan_voyage
    from loadcalc.voyage.report.blu_form import blu_form
    from loadcalc.voyage.stow import is_unstowed

    out = Output(open_ship(ship_name), save, output, as_json)
    with _opened(out, file, save_condition) as opened:
        planned, number = opened.condition, call_named(out.ship, opened.condition, port)
        if is_unstowed(planned):
            with progress_bar("Planning") as progress:
                planned, _ = plan_voyage(out.ship, planned, progress)
        with progress_bar("Sequencing") as progress:
            planned = plan_berth(out.ship, planned, number, progress)
        result = check_voyage(out.ship, planned)
    _give(out, opened, planned, result, save_condition, blu_form(out.ship, planned, result, number))


@contextmanager
def _opened(out: Output, file: Path, save_condition: Path | None) -> Iterator["OpenVoyage"]:
    """Names to save under are refused before the work, and its errors name the voyage's file."""
    from loadcalc.voyage.files import find_voyage, open_voyage

    Output(out.ship, save_condition, None, False)
    opened = open_voyage(find_voyage(file, out.ship), out.ship)
    if out.save and opened.start and out.save.resolve() == opened.start.resolve():
        raise InputError("is the voyage's start; choose another name", file=out.save)
    if save_condition and opened.start and save_condition.resolve() == opened.path.resolve():
        raise InputError("is the voyage's own file; choose another name", file=save_condition)
    try:
        yield opened
    except InputError as error:
        raise error.in_file(opened.path) from None


def _give(
    out: Output,
    opened: "OpenVoyage",
    condition: Condition,
    result: "VoyageResult",
    save_condition: Path | None,
    form: Section | None = None,
) -> None:
    from loadcalc.report.assembly import stamped, with_approval
    from loadcalc.report.export import write_report
    from loadcalc.voyage.files import save_voyage
    from loadcalc.voyage.report.sections import voyage_sections

    for path, start in ((out.save, opened.start), (save_condition, None)):
        if path:
            save_voyage(condition, start, path, out.ship)
    sections = [form] if form else voyage_sections(out.ship, condition, result)
    report = stamped(out.ship, result.name or "Voyage", sections, condition)
    report = with_approval(report, out.ship)
    if out.report:
        write_report(report, out.report)
    if out.as_json:
        print_json(result.to_dict())
    else:
        print_report(report)
        for path in filter(None, (out.save, save_condition, out.report)):
            typer.echo(f"Written to {path}")
    raise typer.Exit(EXIT_CODES[result.verdict])
