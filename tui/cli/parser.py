"""From a command line to its command."""

import copy
import importlib
import os
import pkgutil
from typing import Annotated

import typer

from loadcalc.version import __version__
from tui.cli import commands
from tui.cli.console import BAD_INPUT
from tui.cli.groups import app

_OWN_OPTIONS = ("-h", "--help", "--version", "--install-completion", "--show-completion")
# A shell sets this when it asks for completions, and gives no arguments.
_COMPLETING = "_LOADCALC_COMPLETE"


def load_commands(wanted: str = "") -> None:
    """All of them; but `check`, which scripts run often, starts faster without the others."""
    modules = (module.name for module in pkgutil.iter_modules(commands.__path__))
    for name in ["check"] if wanted == "check" else modules:
        importlib.import_module(f"{commands.__name__}.{name}")


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"loadcalc {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Print it."),
    ] = False,
) -> None:
    """An onboard loading instrument. `loadcalc [SHIP [CONDITION]]` opens the screen."""


def command_names() -> set[str]:
    names = [command.name for command in app.registered_commands]
    return {str(name) for name in names + [group.name for group in app.registered_groups]}


def run_command(arguments: list[str]) -> int:
    """Gives the exit code. Whatever names no command opens the screen."""
    load_commands(*arguments[:1])
    if not arguments or arguments[0] not in (*command_names(), *_OWN_OPTIONS):
        arguments = ["open", *arguments]
    try:
        _with_only(arguments[0])(arguments, prog_name="loadcalc")
    except SystemExit as end:
        # Typer and Rich answer a closed pipe or an abandoned question with 1, which here is FAIL.
        if isinstance(end.__context__, BrokenPipeError):
            raise end.__context__ from None
        return BAD_INPUT if isinstance(end.__context__, typer.Abort) else int(end.code or 0)
    return 0


def _with_only(name: str) -> typer.Typer:
    """Typer prepares every flag of every command that it has, so it gets only the one named."""
    if name in _OWN_OPTIONS or _COMPLETING in os.environ:
        return app
    one = copy.copy(app)
    one.registered_commands = [each for each in app.registered_commands if each.name == name]
    one.registered_groups = [each for each in app.registered_groups if each.name == name]
    return one
