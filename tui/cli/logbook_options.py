"""What the logbook's commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadcalc.model.errors import InputError
from loadcalc.model.words import printable
from tui.cli.groups import group

if TYPE_CHECKING:
    from loadcalc.logbook.store import Logbook

log_commands = group("log", "Save, sign, search, verify and export the logbook.")

EntryArgument = Annotated[int, typer.Argument(metavar="ENTRY", help="An entry's number.")]
PracticeOption = Annotated[bool, typer.Option("--practice", help="The practice ships' logbook.")]
AuthorOption = Annotated[
    str | None, typer.Option(help="Who does it. Default: LOADCALC_AUTHOR, or the login name.")
]
FromOption = Annotated[str, typer.Option("--from", help="The first day, month or year, in UTC.")]
ToOption = Annotated[str, typer.Option("--to", help="The last day, month or year, in UTC.")]
VoyageOption = Annotated[str, typer.Option(help="Only this voyage.")]
ShipNameOption = Annotated[str, typer.Option("--ship", help="Only ships with this in their name.")]


def written_logbook(named: Path | None, practice: bool) -> "Logbook":
    """One that has entries: a mistyped name must not pass for an empty logbook."""
    from loadcalc.logbook.connection import logbook_path
    from loadcalc.logbook.store import Logbook

    book = Logbook(logbook_path(named, practice))
    with book.reading() as pages:
        if pages.highest_number() or pages.last():
            return book
    hint = "" if practice else ", or --practice for the practice ships'"
    raise InputError(f"nothing is logged here; use --logbook for another{hint}", file=book.path)


def say(text: str) -> None:
    typer.echo(printable(text))
