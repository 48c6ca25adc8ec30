"""`loadcalc [SHIP [CONDITION]]`: the screen."""

import os
import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from loadcalc.model.errors import InputError
from tui.cli.groups import LogbookOption, app


@app.command("open")
def open_screen(
    ship_name: Annotated[
        Path | None, typer.Argument(metavar="[SHIP]", help="A folder, or a practice ship's name.")
    ] = None,
    condition_name: Annotated[
        Path | None,
        typer.Argument(metavar="[CONDITION]", help="A file, or the name of a stored condition."),
    ] = None,
    logbook: LogbookOption = None,
    live: Annotated[bool, typer.Option("--live", help="Start on the ship's gauges.")] = False,
    demo: Annotated[bool, typer.Option("--demo", help="Start on simulated gauges.")] = False,
    gauges: Annotated[
        Path | None, typer.Option(help="Another gauges.toml; implies --live.")
    ] = None,
    record: Annotated[Path | None, typer.Option(help="Record the gauges' raw traffic.")] = None,
    replay: Annotated[Path | None, typer.Option(help="Play a recording as the gauges.")] = None,
    plain: Annotated[
        bool, typer.Option("--plain", help="Draw with ASCII characters only.")
    ] = False,
    theme: Annotated[Literal["night", "day"], typer.Option(envvar="LOADCALC_THEME")] = "night",
) -> None:
    """Open the screen. The word `open` may be left out."""
    from tui.app import LoadcalcApp
    from tui.launch import LaunchOptions
    from tui.startup import open_workbench

    if demo and ship_name is None:
        ship_name, condition_name = Path("bulker"), Path("ballast")
    bench = open_workbench(ship_name, condition_name) if ship_name else None
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError("the screen needs a terminal; for a result as text, use loadcalc check")
    plain = plain or os.environ.get("TERM", "").startswith(("linux", "vt", "dumb", "ansi"))
    live = live or bool(gauges or record or replay)
    screen = LoadcalcApp(
        bench, LaunchOptions(logbook, live, demo, plain, theme, gauges, record, replay)
    )
    screen.run()
    raise typer.Exit(screen.return_code or 0)
