"""`loadcalc ship section` and `loadcalc fatigue`."""

from pathlib import Path
from typing import Annotated

import typer

from loadcalc.model.errors import InputError, suggest
from tui.cli.console import EXIT_CODES, open_condition, open_ship, print_json, print_report
from tui.cli.groups import JsonOption, LogbookOption, ShipArgument, app, ship_commands

_Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", help="Write it to a .pdf, .xlsx, .csv or .txt file too."),
]


@ship_commands.command("section")
def section(
    ship_name: ShipArgument,
    id_: Annotated[
        str, typer.Argument(metavar="[ID]", help="Only this section. Default: all.")
    ] = "",
    condition_name: Annotated[
        Path | None,
        typer.Option("--condition", help="Use its moments and lost steel, not her sea limits."),
    ] = None,
    output: _Output = None,
    as_json: JsonOption = False,
) -> None:
    """Draw a cross section and its moment curves. Exits 1 if a gauged modulus is under 90 %."""
    from loadcalc.evaluation import evaluate
    from loadcalc.girder.capacity import wasted_moduli
    from loadcalc.girder.report.loaded import at_her_limits, loaded_sections
    from loadcalc.girder.report.sections import one_section
    from loadcalc.report.assembly import stamped
    from loadcalc.report.blocks import Report
    from loadcalc.report.export import write_report
    from tui.cli.drawn import print_drawn

    if condition_name:
        ship, condition = open_condition(ship_name, condition_name)
        found = loaded_sections(ship, condition, evaluate(ship, condition))
    else:
        ship = open_ship(ship_name)
        found = [at_her_limits(ship, known) for known in ship.cross_sections]
    if not found:
        problem = "has no cross sections; add cross_sections to [strength.girder]"
        raise InputError(problem, file=ship.folder / "ship.toml")
    if not (shown := [s for s in found if id_.casefold() in ("", s.section.id.casefold())]):
        hint = suggest(id_, (loaded.section.id for loaded in found))
        raise InputError(f"the ship has no section {id_}; {hint}")
    report = stamped(ship, "Cross sections", (one_section(ship, loaded) for loaded in shown))
    if output:
        write_report(report, output)
    if as_json:
        curves = (s.capacity.model_dump(mode="json", exclude={"state"}) for s in shown)
        pairs = zip(shown, curves, strict=True)
        print_json({"sections": [s.figures.model_dump(mode="json") | c for s, c in pairs]})
    else:
        print_report(Report(report.title, (), report.stamp, report.warnings))
        print_drawn(report.sections)
    raise typer.Exit(EXIT_CODES["fail" if any(wasted_moduli(s.figures) for s in shown) else "pass"])


@app.command("fatigue")
def fatigue(
    ship_name: ShipArgument,
    history: Annotated[
        Path | None,
        typer.Option(help="A table time,condition to read instead of the logbook."),
    ] = None,
    logbook: LogbookOption = None,
    output: _Output = None,
    as_json: JsonOption = False,
) -> None:
    """List the fatigue life that each detail has used, with the first to inspect on top."""
    from loadcalc.fatigue.life import life_used
    from loadcalc.fatigue.report.sections import life_section
    from loadcalc.logbook.sea_time import listed_periods, signed_periods
    from loadcalc.logbook.store import Logbook
    from loadcalc.report.assembly import stamped
    from loadcalc.report.export import write_report

    ship = open_ship(ship_name)
    if history:
        life = life_used(ship, listed_periods(history, ship))
    elif logbook and not logbook.exists():
        raise InputError("no such logbook; correct its name", file=logbook)
    else:
        life = life_used(ship, signed_periods(Logbook.of(ship, logbook), ship))
    report = stamped(ship, "Fatigue life", [life_section(life)])
    if output:
        write_report(report, output)
    if as_json:
        print_json(life.model_dump(mode="json"))
    else:
        print_report(report)
    if any((detail.used or 0.0) >= 1 for detail in life.details):
        raise typer.Exit(EXIT_CODES["fail"])
    if life.unassessed_days or any(detail.used is None for detail in life.details):
        raise typer.Exit(EXIT_CODES["incomplete"])
