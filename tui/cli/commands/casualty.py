"""`loadcalc casualty`: a ship that is holed or aground."""

from pathlib import Path
from typing import Annotated

import typer

from loadcalc.model.condition import Condition
from loadcalc.ship import Ship
from tui.cli.console import EXIT_CODES, open_condition
from tui.cli.groups import ConditionArgument, JsonOption, ShipArgument, group
from tui.cli.plan_output import Output, OutputOption, SaveOption
from tui.cli.progress import progress_bar

casualty_commands = group("casualty", "Assess a ship that is holed or aground.")

FloodedOption = Annotated[
    list[str] | None,
    typer.Option(metavar="SPACES", help="The holed spaces, in place of the condition's."),
]


def _opened(
    ship_name: Path, condition_name: Path, flooded: list[str] | None
) -> tuple[Ship, Condition]:
    from loadcalc.casualty.planning.marking import with_flooded
    from loadcalc.planning.spaces import listed

    ship, condition = open_condition(ship_name, condition_name)
    if flooded:
        condition = with_flooded(ship, condition, listed(",".join(flooded), ship.spaces))
    return ship, condition


@casualty_commands.command("show")
def show(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    flooded: FloodedOption = None,
    save: SaveOption = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show her draughts and heel, with her stability, openings, shear and bending."""
    from loadcalc.casualty.report.overview import casualty_sections
    from loadcalc.evaluation import evaluate

    ship, condition = _opened(ship_name, condition_name, flooded)
    way_out, result = Output(ship, save, output, as_json), evaluate(ship, condition)
    way_out.give(condition, casualty_sections(ship, condition, result), result.to_dict())
    raise typer.Exit(EXIT_CODES[result.verdict])


@casualty_commands.command("tide")
def tide(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    low: Annotated[float | None, typer.Option(help="The lowest tide, in m.")] = None,
    high: Annotated[float | None, typer.Option(help="The highest tide, in m.")] = None,
    step: Annotated[float, typer.Option(help="The step between two rows, in m.")] = 0.5,
    flooded: FloodedOption = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Tabulate the reaction, GM, shear and bending as the tide falls and rises."""
    from loadcalc.casualty.planning.tide import tide_table
    from loadcalc.casualty.report.aground import TIDE_TITLE, tide_blocks
    from loadcalc.report.blocks import Section

    ship, condition = _opened(ship_name, condition_name, flooded)
    way_out = Output(ship, None, output, as_json)
    with progress_bar("Following the tide") as progress:
        table = tide_table(ship, condition, low, high, step, progress)
    figures = {"verdict": table.verdict, **table.model_dump(mode="json")}
    way_out.give(condition, [Section(TIDE_TITLE, tide_blocks(table))], figures)
    raise typer.Exit(EXIT_CODES[table.verdict])


@casualty_commands.command("advise")
def advise(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    flooded: FloodedOption = None,
    lock: Annotated[
        list[str] | None,
        typer.Option(metavar="SPACES", help="Tanks and holds that must not be changed."),
    ] = None,
    tide: Annotated[
        float | None, typer.Option(help="Aground: the tide at which she is to float, in m.")
    ] = None,
    steps: Annotated[int, typer.Option(help="The maximum number of steps to propose.")] = 4,
    save: SaveOption = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the transfers that help a holed ship most, or that refloat one aground."""
    from loadcalc.casualty.planning.response import respond
    from loadcalc.casualty.report.response import response_section
    from loadcalc.planning.spaces import listed

    ship, condition = _opened(ship_name, condition_name, flooded)
    way_out, locked = Output(ship, save, output, as_json), listed(",".join(lock or ()), ship.spaces)
    with progress_bar("Trying moves") as progress:
        response = respond(ship, condition, locked, tide, steps, progress)
    figures = {"verdict": response.verdict, **response.model_dump(mode="json")}
    way_out.give(response.condition, [response_section(response)], figures)
    raise typer.Exit(EXIT_CODES[response.verdict])
