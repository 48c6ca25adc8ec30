"""`loadcalc log verify`, `backup`, `restore` and `export`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from tui.cli.console import print_json, print_sections
from tui.cli.groups import JsonOption, LogbookOption
from tui.cli.logbook_options import (
    AuthorOption,
    FromOption,
    PracticeOption,
    ShipNameOption,
    ToOption,
    VoyageOption,
    log_commands,
    say,
    written_logbook,
)
from tui.cli.progress import progress_bar

if TYPE_CHECKING:
    from loadcalc.logbook.verification import Verification


@log_commands.command("verify")
def verify(
    head: Annotated[str, typer.Option(help="A head that an export printed, to look for.")] = "",
    as_json: JsonOption = False,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Look for a changed, removed or reordered entry. Exits 1 if there is one."""
    from loadcalc.logbook import verification
    from loadcalc.logbook.connection import logbook_path
    from loadcalc.logbook.store import Logbook

    book = Logbook(logbook_path(logbook, practice))
    if not head and not verification.is_wiped(book):
        book = written_logbook(logbook, practice)
    with progress_bar("Verifying") as progress:
        found = verification.verify(book, head, progress)
    _conclude(found, as_json)


@log_commands.command("backup")
def backup(
    target: Annotated[Path, typer.Argument(metavar="TARGET", help="A new file, or a folder.")],
    as_json: JsonOption = False,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Copy the logbook, even while it is in use, and verify the copy."""
    from loadcalc.logbook.backup import back_up

    path, found = back_up(written_logbook(logbook, practice), target)
    _conclude(found, as_json, path)


@log_commands.command("restore")
def restore(
    source: Annotated[Path, typer.Argument(metavar="BACKUP", help="A backup's file.")],
    author: AuthorOption = None,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Put a backup in the logbook's place. The present file is kept beside it."""
    from loadcalc.logbook import backup
    from loadcalc.logbook.connection import logbook_path
    from loadcalc.logbook.store import Logbook

    copy = Logbook(source)
    last = copy.head()
    book = Logbook(logbook_path(logbook, practice or bool(last and last.practice)))
    say(backup.restore(book, copy, author).words)


@log_commands.command("export")
def export(
    target: Annotated[Path, typer.Argument(metavar="TARGET", help="A new folder or .zip file.")],
    first: FromOption = "",
    last: ToOption = "",
    voyage: VoyageOption = "",
    ship: ShipNameOption = "",
    reports: Annotated[
        Literal["saved", "signed", "all", "none"],
        typer.Option(case_sensitive=False, help="Which conditions get a PDF; all adds live ones."),
    ] = "saved",
    as_json: JsonOption = False,
    practice: PracticeOption = False,
    logbook: LogbookOption = None,
) -> None:
    """Write a survey pack: index, reports, self-tests, ship data and checksums."""
    from loadcalc.logbook.dates import parse_period
    from loadcalc.logbook.pack import export_pack
    from loadcalc.logbook.search import LogQuery

    book, search = (
        written_logbook(logbook, practice),
        LogQuery(*parse_period(first, last), voyage, ship),
    )
    with progress_bar("Exporting") as progress:
        pack = export_pack(book, target, search, reports, progress)
    _conclude(pack.verification, as_json, target, exported=pack.entries, reports=pack.reports)


def _conclude(
    found: "Verification", as_json: bool, written: Path | None = None, **counts: int
) -> None:
    from loadcalc.logbook.views import verification_section

    if as_json:
        path = {"path": str(written)} if written else {}
        print_json({"intact": found.intact, **vars(found), **path, **counts})
    else:
        if written:
            say(f"Wrote {written}" + "".join(f", {name}: {n}" for name, n in counts.items()))
        print_sections(verification_section(found))
    raise typer.Exit(not found.intact)
