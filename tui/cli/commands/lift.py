"""`loadcalc lift ...`: what the Lift tab tells, from the command line."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.ship import Ship
from tui.cli.console import EXIT_CODES, open_condition, print_json, print_report, print_sections
from tui.cli.groups import ConditionArgument, JsonOption, ShipArgument, group
from tui.cli.lift_options import (
    CraneOption,
    LoadOption,
    MaxHeelOption,
    OutputOption,
    OutreachOption,
    SaveOption,
    SlewOption,
    TanksOption,
    typed_number,
    typed_point,
    typed_position,
)
from tui.cli.progress import progress_bar

lift_commands = group("lift", "Plan and check crane lifts.")


@lift_commands.command("show")
def show(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    crane: CraneOption = None,
    outreach: OutreachOption = None,
    slew: SlewOption = None,
    load: LoadOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show the lift and its path, or with options another point of it. Exits as check does."""
    ship, condition = open_condition(ship_name, condition_name)
    point = typed_point(ship, condition, crane, outreach, slew, load)
    _print_lift(ship, point.condition if outreach or slew or load else condition, as_json)


@lift_commands.command("heaviest")
def heaviest(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    crane: CraneOption = None,
    outreach: OutreachOption = None,
    slew: SlewOption = None,
    ballast: Annotated[
        bool, typer.Option("--counter-ballast", help="Shift ballast to suit each load.")
    ] = False,
    tanks: TanksOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the heaviest safe load, and the criterion that limits it. Exits 1 if none is safe."""
    from loadcalc.lifting.planning.heaviest import heaviest_load
    from loadcalc.lifting.report.answers import heaviest_section

    point = typed_point(*open_condition(ship_name, condition_name), crane, outreach, slew, None)
    ballast = ballast or bool(tanks)
    with progress_bar("Searching") as progress:
        found = heaviest_load(point, ballast, tanks or (), progress=progress)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_sections(heaviest_section(point, found, ballast))
    raise typer.Exit(EXIT_CODES[found.verdict])


@lift_commands.command("ballast")
def counter_ballast(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    max_heel: MaxHeelOption = None,
    upright: Annotated[
        bool, typer.Option("--upright", help="Aim for no heel, not for the least pumping.")
    ] = False,
    tanks: TanksOption = None,
    crane: CraneOption = None,
    outreach: OutreachOption = None,
    slew: SlewOption = None,
    load: LoadOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find counter-ballast that limits the heel and passes a loss of load. Exits 1 if none."""
    from loadcalc.lifting.planning.counter_ballast import counter_ballast
    from loadcalc.lifting.report.answers import ballast_section

    point = typed_point(*open_condition(ship_name, condition_name), crane, outreach, slew, load)
    found = counter_ballast(point, typed_number(max_heel, "--max-heel", 45), tanks or (), upright)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_sections(ballast_section(found))
    raise typer.Exit(EXIT_CODES[found.verdict])


@lift_commands.command("map")
def map_(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    crane: CraneOption = None,
    load: LoadOption = None,
    slews: Annotated[int, typer.Option(help="The number of slew angles, evenly spaced.")] = 36,
    outreaches: Annotated[
        int, typer.Option(help="The number of outreaches across the load chart.")
    ] = 10,
    as_json: JsonOption = False,
) -> None:
    """Map the safe slews and outreaches for a load. Exits 0 if any position is safe."""
    from loadcalc.lifting.planning.safe_map import safe_map
    from loadcalc.lifting.report.answers import map_section

    point = typed_point(*open_condition(ship_name, condition_name), crane, None, None, load)
    with progress_bar("Mapping") as progress:
        found = safe_map(point, crane, slews, outreaches, progress)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_sections(map_section(found))
    verdicts = {cell.verdict for row in found.cells for cell in row}
    raise typer.Exit(next(EXIT_CODES[v] for v in ("pass", "incomplete", "fail") if v in verdicts))


@lift_commands.command("plan")
def plan(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    pick_up: Annotated[
        list[str] | None, typer.Option("--from", metavar="M@DEGREES", help="One for each crane.")
    ] = None,
    set_down: Annotated[
        list[str] | None, typer.Option("--to", metavar="M@DEGREES", help="One for each crane.")
    ] = None,
    vcg: Annotated[
        str | None, typer.Option(metavar="M", help="The VCG of the load, where it rests aboard.")
    ] = None,
    long_way: Annotated[bool, typer.Option("--long-way", help="Slew the longer way.")] = False,
    max_heel: MaxHeelOption = None,
    tanks: TanksOption = None,
    save: SaveOption = None,
    as_json: JsonOption = False,
    not_begun: Annotated[
        bool, typer.Option("--not-begun", help="The hook is still empty, at the pick-up.")
    ] = False,
    on_hook: Annotated[
        bool, typer.Option("--on-hook", help="The load hangs now; check that state too.")
    ] = False,
) -> None:
    """Plan a path with counter-ballast at each stage, and check it. Exits as check does."""
    from loadcalc.files.condition import save_condition
    from loadcalc.files.library import is_bundled
    from loadcalc.lifting.planning.planner import ballasted_path, before_the_lift, route

    ship, condition = open_condition(ship_name, condition_name)
    if save and is_bundled(save):
        raise InputError("belongs to the program; save under another name", file=save)
    not_begun = not_begun or bool(condition.lifting and condition.lifting.hook_empty)
    if on_hook and not_begun:
        problem = "the hook is also said to be empty; remove this, or --not-begun and hook_empty"
        raise InputError(problem, place="--on-hook")
    start = [typed_position(text, "--from") for text in pick_up or ()]
    end = [typed_position(text, "--to") for text in set_down or ()]
    routed = route(ship, condition, start, end, typed_number(vcg, "--vcg", 500), long_way)
    bound = typed_number(max_heel, "--max-heel", 45)
    with progress_bar("Planning") as progress:
        planned = routed.with_path(ballasted_path(ship, routed, bound, tanks or (), progress))
    # The path begins with an empty hook, so the file's hanging load is no stage of the plan.
    if not_begun or (not on_hook and evaluate(ship, planned.with_path(())).verdict != "pass"):
        planned = before_the_lift(ship, planned)
    if save:
        save_condition(planned, save, ship)
    _print_lift(ship, planned, as_json)


@lift_commands.command("move")
def move(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    source: Annotated[
        str, typer.Option("--from", metavar="PLACE", help="quay:port, quay:starboard or a weight.")
    ],
    target: Annotated[
        str, typer.Option("--to", metavar="PLACE", help="The quay, or AREA@X/Y as in Deck@40/-2.")
    ],
    load: Annotated[str, typer.Option(metavar="T", help="The mass of a load from the quay.")] = "",
    size: Annotated[
        str, typer.Option(metavar="LxBxH", help="The load's size in m, as in 12x5x4.")
    ] = "",
    name: Annotated[str, typer.Option(help="The name of a load from the quay.")] = "",
    off: Annotated[
        str, typer.Option(metavar="M", help="Metres from her side to the load; 8 if left out.")
    ] = "",
    rigging: Annotated[
        str, typer.Option(metavar="T", help="The rigging on each hook. Default: 0.")
    ] = "",
    slings: Annotated[
        str,
        typer.Option(
            metavar="M", help="Metres from the load's top to the boom tip; 8 if left out."
        ),
    ] = "",
    arm: Annotated[
        str,
        typer.Option(metavar="M", help="From the load's centre to each hook, in a tandem lift."),
    ] = "",
    crane: Annotated[
        str, typer.Option(metavar="ID", help="The crane. Default: the least loaded.")
    ] = "",
    max_heel: MaxHeelOption = None,
    tanks: TanksOption = None,
    save: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the plan.")] = None,
    land: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the condition after the lift.")
    ] = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Plan a lift from one place to another: crane, route and ballast. Exits as check does."""
    from loadcalc.files.condition import save_condition
    from loadcalc.files.library import is_bundled
    from loadcalc.lifting.planning.destination import plan_lift
    from loadcalc.lifting.planning.landing import landed
    from loadcalc.lifting.planning.orders import typed_order
    from loadcalc.report.export import format_of

    ship, condition = open_condition(ship_name, condition_name)
    for file in filter(None, (save, land)):
        if is_bundled(file):
            raise InputError("belongs to the program; save under another name", file=file)
    if save and land and save.resolve() == land.resolve():
        raise InputError("--save and --land name one file; give each its own", file=save)
    if output:
        format_of(output)
    texts = {"from": source, "to": target, "load": load, "size": size, "name": name, "off": off}
    texts |= {"rigging": rigging, "slings": slings, "arm": arm, "crane": crane}
    try:
        order = typed_order(ship, condition, {**texts, "max_heel": max_heel or ""})
        with progress_bar("Planning") as progress:
            found = plan_lift(ship, condition, replace(order, tanks=tanks or ()), progress)
    except InputError as error:
        if error.place not in (*texts, "max_heel"):
            raise
        raise InputError(error.problem, place=f"--{error.place.replace('_', '-')}") from None
    if save:
        save_condition(found.condition, save, ship)
    if land:
        save_condition(landed(ship, found.condition), land, ship)
    _give_card(ship, found.condition, found.result, output, as_json)


@lift_commands.command("card")
def card(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Print the step card of a saved path, with pump times, to sign. Exits as check does."""
    ship, condition = open_condition(ship_name, condition_name)
    _give_card(ship, condition, evaluate(ship, condition), output, as_json)


@lift_commands.command("booklet")
def booklet(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    drafts: Annotated[
        list[str] | None, typer.Option("--draft", metavar="M", help="A draught; repeatable.")
    ] = None,
    kgs: Annotated[
        list[str] | None, typer.Option("--kg", metavar="M", help="A KG with load; repeatable.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Make the stability booklet's tables for this lift's gear and method."""
    from loadcalc.lifting.planning.booklet import booklet_tables
    from loadcalc.lifting.report.booklet import booklet_section

    point = typed_point(*open_condition(ship_name, condition_name), None, None, None, None)
    at_drafts, at_kgs = (
        sorted({typed_number(text, option, 200) or 0.0 for text in texts or ()})
        for texts, option in ((drafts, "--draft"), (kgs, "--kg"))
    )
    with progress_bar("Calculating") as progress:
        tables = booklet_tables(point, at_drafts, at_kgs, progress)
    if as_json:
        print_json(tables.model_dump(mode="json"))
    else:
        print_sections(booklet_section(point, tables))


@lift_commands.command("report")
def report(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    output: OutputOption = None,
) -> None:
    """Report the lift plan, its map and the booklet's tables. Exits as check does."""
    from loadcalc.lifting.report.booklet import lift_report_sections
    from loadcalc.report.assembly import stamped, with_approval
    from loadcalc.report.export import format_of, write_report

    if output:
        format_of(output)
    ship, condition = open_condition(ship_name, condition_name)
    with progress_bar("Calculating") as progress:
        result = evaluate(ship, condition)
        sections = lift_report_sections(ship, condition, result, progress)
        whole = with_approval(stamped(ship, condition.name, sections, condition), ship)
    if output:
        write_report(whole, output)
        typer.echo(f"{result.verdict.upper()}. Written to {output}")
    else:
        print_report(whole)
    raise typer.Exit(EXIT_CODES[result.verdict])


def _give_card(
    ship: Ship, condition: Condition, result: Result, output: Path | None, as_json: bool
) -> None:
    from loadcalc.lifting.planning.pumping import pumping_by_stage
    from loadcalc.lifting.report.step_card import step_card
    from loadcalc.report.assembly import stamped, with_approval
    from loadcalc.report.export import write_report

    section = step_card(ship, condition, result, to_sign=output is not None)
    if output:
        card = stamped(ship, condition.name, [section], condition)
        write_report(with_approval(card, ship), output)
    if as_json:
        assert result.lifting and result.lifting.path
        stages = pumping_by_stage(ship, condition, result.lifting.path)
        pumping = [{"changes_t": stage.changes, "minutes": stage.minutes} for stage in stages]
        print_json({**result.to_dict(), "pumping": pumping})
    elif output:
        typer.echo(f"{result.verdict.upper()}. Written to {output}")
    else:
        print_sections(section)
    raise typer.Exit(EXIT_CODES[result.verdict])


def _print_lift(ship: Ship, condition: Condition, as_json: bool) -> None:
    from loadcalc.lifting.report.lift_plan import lifting_section
    from loadcalc.report.sections.summary import verdict_section

    result = evaluate(ship, condition)
    if as_json:
        print_json(result.to_dict())
    else:
        sections = (verdict_section(result), lifting_section(ship, condition, result))
        print_sections(*filter(None, sections))
    raise typer.Exit(EXIT_CODES[result.verdict])
