"""`loadcalc ship seal` and `loadcalc selftest`."""

from pathlib import Path
from typing import Annotated

import typer

from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Facts, Section
from tui.cli.console import EXIT_CODES, open_ship, print_json, print_report, print_sections
from tui.cli.groups import JsonOption, LogbookOption, ShipArgument, app, ship_commands
from tui.cli.logbook_options import AuthorOption, say


@ship_commands.command("seal")
def seal(
    ship_name: ShipArgument,
    by: Annotated[str, typer.Option(help="Who approved the data.")] = "",
    on: Annotated[str, typer.Option(help="The day of the approval, if not today.")] = "",
    reference: Annotated[
        str, typer.Option(help="A reference, such as the number of the approval letter.")
    ] = "",
    status: Annotated[
        bool, typer.Option("--status", help="Only show the state. Exits 1 unless sealed.")
    ] = False,
    as_json: JsonOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Record the fingerprint of the ship's files, with who approved them and when."""
    from loadcalc.approval.sealing import seal_ship
    from loadcalc.approval.status import approval_status
    from loadcalc.logbook.dates import parse_day
    from loadcalc.logbook.store import Logbook

    if status == bool(by.strip()):
        raise InputError("give either --by NAME, to seal, or --status, to see the state")
    ship = open_ship(ship_name)
    if not status:
        day = parse_day(on, "on") if on else None
        seal_ship(Logbook.of(ship, logbook), ship, by, day, reference)
    approval = approval_status(ship, logbook)
    if as_json:
        print_json(approval.to_dict())
    else:
        fingerprint = Facts((("Fingerprint", approval.fingerprint),))
        print_sections(Section(ship.title, (*approval.paragraphs, fingerprint)))
    raise typer.Exit(approval.seal.state != "sealed")


@app.command("selftest")
def selftest(
    ship_name: ShipArgument,
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[TEST]...", help="Run only these. Default: all.")
    ] = None,
    strict: Annotated[
        bool,
        typer.Option(
            "--strict", help="Where there are two tolerances, use the smaller, as IMO does."
        ),
    ] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Also write it to a file, such as a PDF.")
    ] = None,
    author: AuthorOption = None,
    as_json: JsonOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Compare the test conditions with the booklet, and log it. Exits as check does."""
    from loadcalc.approval.report import self_test_sections
    from loadcalc.approval.selftest import log_self_test, run_self_test
    from loadcalc.approval.status import approval_status
    from loadcalc.logbook.reports import entry_report
    from loadcalc.logbook.store import Logbook
    from loadcalc.report.assembly import stamped
    from loadcalc.report.export import format_of, write_report

    if output:
        format_of(output)
    ship = open_ship(ship_name)
    book, test = Logbook.of(ship, logbook), run_self_test(ship, names or (), strict)
    before = approval_status(ship, logbook).self_test
    report = stamped(ship, "Self-test", self_test_sections(test))
    try:
        entry = log_self_test(book, ship, test, author)
    except InputError:
        # The outcome is worth seeing even where it cannot be logged.
        if not as_json:
            print_report(report)
        raise
    approval = approval_status(ship, logbook)
    if output:
        write_report(entry_report(book, entry), output)
    if as_json:
        run = test.model_dump(mode="json")
        print_json({**run, "entry": entry.number, "standing": approval.to_dict()})
    else:
        print_report(report)
        say(f"\nBefore: {before.words}\nNow:    {approval.self_test.words}")
        say(f"Logged as entry {entry.number} in {book.path}")
    raise typer.Exit(EXIT_CODES[test.verdict])
