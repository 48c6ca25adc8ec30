"""`loadcalc log save`, `sign`, `list`, `show`, `reopen`, `compare` and `replay`."""

import os
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, get_args

import typer

from loadcalc.evaluation import evaluate
from loadcalc.files.writing import write_whole
from loadcalc.model.errors import InputError, suggest
from loadcalc.report.blocks import Section
from tui.cli.console import open_condition, open_ship, print_json, print_report, print_sections
from tui.cli.groups import ConditionArgument, JsonOption, LogbookOption, ShipArgument
from tui.cli.logbook_options import (
    AuthorOption,
    EntryArgument,
    FromOption,
    PracticeOption,
    ShipNameOption,
    ToOption,
    VoyageOption,
    log_commands,
    say,
    written_logbook,
)


@log_commands.command("save")
def save(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    author: AuthorOption = None,
    as_json: JsonOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Log a condition and its result as a new revision."""
    from loadcalc.logbook.revisions import log_condition
    from loadcalc.logbook.store import Logbook

    ship, condition = open_condition(ship_name, condition_name)
    book = Logbook.of(ship, logbook)
    entry = log_condition(book, ship, condition, evaluate(ship, condition), author=author)
    if as_json:
        print_json(vars(entry))
    else:
        logged = f"entry {entry.number}, revision {entry.revision}"
        say(f"{entry.verdict.upper()}. Logged as {logged}, in {book.path}")


@log_commands.command("sign")
def sign(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    by: Annotated[str, typer.Option(help="Who signs.")],
    second: Annotated[str, typer.Option(help="A second person, who has checked it.")] = "",
    reason: Annotated[
        str, typer.Option(help="Needed if the condition or one of its steps does not pass.")
    ] = "",
    as_json: JsonOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Log a condition and sign it as the departure check. A later edit voids the signature."""
    from loadcalc.logbook import signing
    from loadcalc.logbook.revisions import scope_words
    from loadcalc.logbook.store import Logbook
    from loadcalc.outlook import not_passing, outlook_of
    from loadcalc.report.sections.coverage import not_covered_words

    ship, condition = open_condition(ship_name, condition_name)
    book, result = Logbook.of(ship, logbook), evaluate(ship, condition)
    signoff = signing.sign(book, ship, condition, result, by, second, reason)
    if as_json:
        print_json(signoff.to_dict())
    else:
        signed = f"entry {signoff.signatures[-1].about} in {book.path}"
        say(f"{result.verdict.upper()}. {signoff.words}: {signed}")
        if scope := scope_words(condition):
            say(f"This is not a check for going to sea ({scope}).")
        for item in not_passing(outlook := outlook_of(ship, condition)):
            say(item.words)
        if any(item.not_covered for item in outlook):
            say(f"Not covered, now or later: {not_covered_words(result, outlook)}.")


@log_commands.command("list")
def list_entries(
    first: FromOption = "",
    last: ToOption = "",
    on: Annotated[str, typer.Option(help="One day, month or year.")] = "",
    voyage: VoyageOption = "",
    ship: ShipNameOption = "",
    kind: Annotated[str, typer.Option(help="Such as condition, signature or alarm.")] = "",
    text: Annotated[str, typer.Option(help="Words in the subject, voyage or author.")] = "",
    limit: Annotated[
        int, typer.Option(min=1, max=100_000, help="The maximum number of entries.")
    ] = 50,
    before: Annotated[
        int | None, typer.Option(min=1, max=2**62, help="Only entries older than this.")
    ] = None,
    as_json: JsonOption = False,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """List and search the entries, the newest first."""
    from loadcalc.logbook.dates import parse_period, parse_span
    from loadcalc.logbook.entry import Kind
    from loadcalc.logbook.search import LogQuery
    from loadcalc.logbook.signing import signature_scopes, void_signatures
    from loadcalc.logbook.views import entries_grid

    kinds = tuple(known for known in get_args(Kind) if known == kind.strip().lower())
    if kind and not kinds:
        raise InputError(f"no such kind; {suggest(kind, get_args(Kind))}", place="kind")
    if on and (first or last):
        raise InputError("give it, or --from and --to, but not both", place="on")
    start, end = parse_span(on, "on") if on else parse_period(first, last)
    book = written_logbook(logbook, practice)
    found = book.latest(LogQuery(start, end, voyage, ship, text, kinds), limit + 1, before)
    entries, void = found[:limit], void_signatures(book, found)
    if as_json:
        print_json([{**vars(entry), "void": entry.number in void} for entry in entries])
    elif entries:
        grid = entries_grid(entries, void, scopes=signature_scopes(book, entries))
        print_sections(Section("", (grid,)))
        if len(found) > limit:
            say(f"There are older ones: add --before {entries[-1].number}, or a larger --limit.")
    else:
        say("No entry matches.")


@log_commands.command("show")
def show(
    number: EntryArgument,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A .pdf, .xlsx, .csv, .json or .txt file.")
    ] = None,
    as_json: JsonOption = False,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Show an entry as it was logged, or write its report."""
    from loadcalc.logbook.reports import entry_report
    from loadcalc.logbook.signing import signoff_of_entry
    from loadcalc.report.export import write_report

    book = written_logbook(logbook, practice)
    entry = book.entry(number)
    if output:
        write_report(entry_report(book, entry), output)
    if as_json:
        inputs = book.content(entry.inputs).decode() if entry.inputs else None
        signoff = signoff_of_entry(book, entry).to_dict() if inputs else None
        print_json(
            {"entry": vars(entry), "inputs": inputs, "record": book.body(entry), "signoff": signoff}
        )
    elif output:
        say(f"Wrote {output}")
    else:
        print_report(entry_report(book, entry))


@log_commands.command("reopen")
def reopen(
    number: EntryArgument,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A new file for the condition.")],
    ship_data: Annotated[
        Path | None, typer.Option(help="A new folder for the ship's files as they were then.")
    ] = None,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Write an entry's condition to a file, to open and work on."""
    from loadcalc.logbook.archive import condition_entry, unpack_ship

    book = written_logbook(logbook, practice)
    entry = condition_entry(book, number)
    for path in (file, ship_data):
        if path and os.path.lexists(path):
            raise InputError("exists already, and is not overwritten; give a new name", file=path)
    write_whole(file, book.content(entry.inputs))
    if ship_data:
        unpack_ship(book, entry.fingerprint, ship_data)
    say(f"Wrote entry {entry.number}. Open it with: loadcalc {ship_data or 'SHIP'} {file}")


@log_commands.command("compare")
def compare(
    first: EntryArgument,
    second: Annotated[int, typer.Argument(metavar="OTHER", help="Another entry's number.")],
    as_json: JsonOption = False,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Show how two logged conditions differ in ship data, inputs and results."""
    from loadcalc.logbook import comparison
    from loadcalc.logbook.archive import condition_entry
    from loadcalc.logbook.views import comparison_sections

    book = written_logbook(logbook, practice)
    found = comparison.compare(book, condition_entry(book, first), condition_entry(book, second))
    if as_json:
        print_json(asdict(found))
    else:
        print_sections(*comparison_sections(found))


@log_commands.command("replay")
def replay(
    number: EntryArgument,
    ship_name: Annotated[
        Path | None, typer.Option("--ship", help="Use this folder, not the logged ship data.")
    ] = None,
    as_json: JsonOption = False,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Recompute an entry with today's program. Exits 1 if the result differs."""
    from loadcalc.logbook import comparison
    from loadcalc.logbook.archive import condition_entry
    from loadcalc.logbook.views import comparison_sections

    book = written_logbook(logbook, practice)
    today = open_ship(ship_name) if ship_name else None
    found = comparison.replay(book, condition_entry(book, number), today)
    if as_json:
        print_json(asdict(found))
    else:
        print_sections(*comparison_sections(found))
    raise typer.Exit(bool(found.results))
