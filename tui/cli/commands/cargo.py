"""`loadcalc cargo`, `loadcalc ship coils` and `loadcalc ship renewal`."""

from pathlib import Path
from typing import Annotated

import typer

from loadcalc.evaluation import evaluate
from loadcalc.model.errors import InputError, suggest
from tui.cli.console import EXIT_CODES, open_condition, open_ship, print_json, print_sections
from tui.cli.groups import ConditionArgument, JsonOption, ShipArgument, app, ship_commands


@app.command("cargo")
def cargo(
    ship_name: ShipArgument, condition_name: ConditionArgument, as_json: JsonOption = False
) -> None:
    """Show the stow and its local loads. Exits as check does, with the whole verdict."""
    from loadcalc.cargo.report import cargo_section
    from loadcalc.report.sections.summary import verdict_section

    ship, condition = open_condition(ship_name, condition_name)
    result = evaluate(ship, condition)
    if as_json:
        print_json(result.to_dict()["cargo"])
    else:
        print_sections(
            *filter(None, (verdict_section(result), cargo_section(ship, condition, result)))
        )
    raise typer.Exit(EXIT_CODES[result.verdict])


@ship_commands.command("coils")
def coils(
    ship_name: ShipArgument,
    length: Annotated[str, typer.Option(metavar="M", help="A coil's length along its axis.")],
    diameter: Annotated[str, typer.Option(metavar="M", help="A coil's diameter.")],
    tiers: Annotated[int, typer.Option(help="How many tiers.")],
    dunnages: Annotated[int, typer.Option(help="How many dunnages lie under a coil.")],
    key_coil: Annotated[bool, typer.Option(help="Whether a key coil locks one tier.")] = True,
    hold: Annotated[str | None, typer.Option(help="Only this hold.")] = None,
    as_json: JsonOption = False,
) -> None:
    """Give the heaviest coil that each hold takes in a stow. Exits 3 if one is not known."""
    from loadcalc.cargo.coils import assess_coils
    from loadcalc.cargo.report import coils_grid
    from loadcalc.files.toml import validated
    from loadcalc.model.cargo import Coils
    from loadcalc.report.blocks import Paragraph, Section

    ship = open_ship(ship_name)
    given = {"length": length, "diameter": diameter, "tiers": tiers, "dunnages": dunnages}
    stow = validated(Coils, {"mass": 1.0, "key_coil": key_coil, **given}, None)
    holds = [h for h in ship.data.hold if hold is None or h.id.casefold() == hold.casefold()]
    if not holds:
        hint = f"no hold {hold}; {suggest(hold, ship.holds)}" if hold else "no holds; add [[hold]]"
        raise InputError(f"the ship has {hint}")
    found = [assess_coils(ship, each, stow, None) for each in holds]
    unknown = dict.fromkeys(
        f"{figures.hold}: {check.detail}."
        for figures, checks in found
        for check in checks
        if check.status == "not_assessed"
    )
    if as_json:
        print_json([figures.model_dump(mode="json", exclude={"coil_t"}) for figures, _ in found])
    else:
        grid = coils_grid((figures for figures, _ in found), laden=False)
        basis = Paragraph(
            "At the scantling draught. A condition's own draught and GM decide, and only a "
            "condition checks the tank top's limit and the hold's mass."
        )
        reasons = (Paragraph(reason, "warning") for reason in unknown)
        print_sections(Section(ship.title, (grid, basis, *reasons)))
    raise typer.Exit(EXIT_CODES["incomplete" if unknown else "pass"])


@ship_commands.command("renewal")
def renewal(
    ship_name: ShipArgument,
    gaugings: Annotated[
        Path | None,
        typer.Argument(metavar="[GAUGINGS]", help="A table: member, thickness_mm and place."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Write it to a .pdf, .xlsx, .csv or .txt file too."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List the steel that is due for renewal. Exits 1 if any is, 3 if any is not known."""
    from loadcalc.files.sheets import LARGEST_TABLE
    from loadcalc.files.tables import read_table
    from loadcalc.files.text import read_bytes
    from loadcalc.report.assembly import stamped
    from loadcalc.report.export import write_report
    from loadcalc.rules.keys import rule_keys
    from loadcalc.rules.structure import Structure
    from loadcalc.steel.renewal import GAUGINGS, renewals
    from loadcalc.steel.report import renewal_section

    ship, table = open_ship(ship_name), None
    if gaugings:
        table = read_table(read_bytes(gaugings, LARGEST_TABLE), str(gaugings), GAUGINGS, ship.axes)
    others = Structure(ship, rule_keys(ship)).members.values() if gaugings else ()
    if not (found := renewals(ship, table, others)):
        problem = "lists no steel; add inner_bottom or hopper to a hold, top_plate or [[member]]"
        raise InputError(problem, file=ship.folder / "ship.toml")
    if output:
        write_report(stamped(ship, "Renewal of steel", [renewal_section(found)]), output)
    if as_json:
        print_json([steel.model_dump(mode="json") for steel in found])
    else:
        print_sections(renewal_section(found))
    states = {steel.state for steel in found}
    due, unknown = "renew" in states, bool(states & {"not_gauged", "not_assessed"})
    raise typer.Exit(EXIT_CODES["fail" if due else "incomplete" if unknown else "pass"])
