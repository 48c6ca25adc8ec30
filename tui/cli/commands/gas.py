"""`loadcalc gas limits`, `loadcalc gas tanks` and `loadcalc gas cargoes`."""

from collections import defaultdict
from pathlib import Path
from typing import Annotated

import typer

from loadcalc.files.toml import validated
from loadcalc.model.compartments import Tank
from loadcalc.model.condition import TankFill
from loadcalc.model.errors import InputError, suggest
from loadcalc.report.blocks import Chart, Column, Grid, Report, Row, Section
from loadcalc.ship import Ship
from tui.cli.console import (
    EXIT_CODES,
    open_condition,
    open_ship,
    print_json,
    print_report,
    print_sections,
)
from tui.cli.groups import ConditionArgument, JsonOption, ShipArgument, group

gas_commands = group("gas", "Loading limits and properties of gas cargo.")
_CHART_SIZE = 78, 14


@gas_commands.command("limits")
def limits(
    ship_name: ShipArgument,
    tank: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Only this tank; repeatable.")
    ] = None,
    cargo: Annotated[str | None, typer.Option(metavar="NAME", help="Only this cargo.")] = None,
    composition: Annotated[
        str | None, typer.Option(metavar="SHARES", help="In mole %: 'propane 70, butane 30'.")
    ] = None,
    relief_setting: Annotated[
        str | None, typer.Option(metavar="BAR", help="Only this setting.")
    ] = None,
    max_temperature: Annotated[
        str | None,
        typer.Option(
            metavar="°C", help="The highest temperature, with temperature control or IGC 15.5.2."
        ),
    ] = None,
    temperature: Annotated[
        list[str] | None, typer.Option(metavar="°C", help="A loading temperature; repeatable.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write a .pdf, .xlsx, .csv or .txt file.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List the loading limit by tank, cargo, relief setting and temperature (IGC Code 15.6)."""
    from loadcalc.gas.loading_list import ship_lists
    from loadcalc.gas.report.loading_limits import TITLE, limits_section
    from loadcalc.report.assembly import stamped
    from loadcalc.report.export import write_report

    ship = open_ship(ship_name)
    asked = _entry(
        cargo=cargo,
        composition=composition,
        relief_setting=relief_setting,
        max_temperature=max_temperature,
    )
    typed = (_entry(temperature=text).temperature for text in temperature or ())
    temperatures = sorted({each for each in typed if each is not None})
    lists = ship_lists(ship, _tanks(ship, tank or []), asked, temperatures)
    report = stamped(ship, TITLE, [limits_section(lists)])
    if output:
        write_report(report, output)
    if as_json:
        print_json([each.model_dump(mode="json") for each in lists])
    elif output:
        typer.echo(f"Written to {output}")
    else:
        _print_with_curves(report)
    raise typer.Exit(0 if any(each.rows for each in lists) else EXIT_CODES["incomplete"])


@gas_commands.command("tanks")
def tanks(ship_name: ShipArgument, condition_name: ConditionArgument) -> None:
    """Show a condition's gas tanks, their limits and where to stop. Exits as check does."""
    from loadcalc.evaluation import evaluate
    from loadcalc.gas.report.tanks import gas_section
    from loadcalc.report.assembly import stamped
    from loadcalc.report.sections.summary import verdict_section

    ship, condition = open_condition(ship_name, condition_name)
    result = evaluate(ship, condition)
    if (section := gas_section(ship, condition, result)) is None:
        raise InputError("has no gas cargo aboard; name another condition", file=condition_name)
    print_report(stamped(ship, condition.name, [verdict_section(result), section], condition))
    raise typer.Exit(EXIT_CODES[result.verdict])


@gas_commands.command("cargoes")
def cargoes(
    ship_name: Annotated[
        Path | None, typer.Argument(metavar="[SHIP]", help="Include this ship's own cargoes.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List the known cargoes, and the temperatures that their tables cover."""
    from loadcalc.gas.catalogue import cargo_names, find_cargo

    ship = open_ship(ship_name) if ship_name else None
    found = (find_cargo(ship, name) for name in cargo_names(ship))
    rows = [(cargo.name, *cargo.span, cargo.critical_temperature, cargo.source) for cargo in found]
    if as_json:
        keys = ("name", "from_c", "to_c", "critical_temperature_c", "source")
        print_json([dict(zip(keys, row, strict=True)) for row in rows])
        return
    temperatures = (Column(title, "°C", 1) for title in ("From", "To", "Critical"))
    columns = (Column("Cargo"), *temperatures, Column("Source"))
    print_sections(Section("", (Grid(columns, tuple(map(Row, rows))),)))


def _entry(**options: str | None) -> TankFill:
    try:
        return validated(TankFill, {"percent": 0, **options}, None)
    except InputError as error:
        raise InputError(error.problem, place=f"--{error.place.replace('_', '-')}") from None


def _tanks(ship: Ship, ids: list[str]) -> list[Tank]:
    known = {tank.id.casefold(): tank for tank in ship.data.tank if tank.gas}
    if not known:
        raise InputError("has no gas tanks; name another ship", file=ship.folder)
    for id_ in ids:
        if id_.casefold() not in known:
            hint = suggest(id_, (tank.id for tank in known.values()))
            raise InputError(f"the ship has no gas tank {id_}; {hint}", place="--tank")
    return [known[id_] for id_ in dict.fromkeys(map(str.casefold, ids or known))]


def _print_with_curves(report: Report) -> None:
    from rich.style import Style

    from tui.widgets.pictures import chart_lines

    print_report(Report(report.title, (), report.stamp, report.warnings))
    for block in report.sections[0].blocks:
        if isinstance(block, Chart):
            lines = chart_lines(block, *_CHART_SIZE, defaultdict(Style), plain=True)
            typer.echo("\n".join(["", *(line.plain.rstrip() for line in lines)]))
        else:
            print_sections(Section("", (block,)))
