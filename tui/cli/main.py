"""From a command line to its command, and from an error to its exit code."""

import contextlib
import copy
import errno
import importlib
import os
import pkgutil
import sys
from typing import Annotated

import typer

from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.model.words import printable
from loadcalc.version import __version__
from tui.cli import commands
from tui.cli.console import BAD_INPUT, EXIT_CODES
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


def run(arguments: list[str]) -> int:
    """Run one command line and give its exit code. Whatever names no command opens the screen."""
    load_commands(*arguments[:1])
    if not arguments or arguments[0] not in (*command_names(), *_OWN_OPTIONS):
        arguments = ["open", *arguments]
    try:
        return _exit_code(arguments)
    except OSError as error:
        # Half-written files fail once more as they are cleared away.
        sys.unraisablehook = lambda _: None
        return _say(_trouble(error), BAD_INPUT)
    except InputError as error:
        return _say(error, BAD_INPUT)
    except Lost as error:
        return _say(error, EXIT_CODES["fail"])
    except NotAssessable as error:
        return _say(error, EXIT_CODES["incomplete"])


def _with_only(name: str) -> typer.Typer:
    """Typer prepares every flag of every command that it has, so it gets only the one named."""
    if name in _OWN_OPTIONS or _COMPLETING in os.environ:
        return app
    one = copy.copy(app)
    one.registered_commands = [each for each in app.registered_commands if each.name == name]
    one.registered_groups = [each for each in app.registered_groups if each.name == name]
    return one


def _exit_code(arguments: list[str]) -> int:
    code = 0
    try:
        _with_only(arguments[0])(arguments, prog_name="loadcalc")
    except SystemExit as end:
        # Typer and Rich answer a closed pipe or an abandoned question with 1, which here is FAIL.
        if isinstance(end.__context__, BrokenPipeError):
            raise end.__context__ from None
        code = BAD_INPUT if isinstance(end.__context__, typer.Abort) else int(end.code or 0)
    sys.stdout.flush()
    return code


def _trouble(error: OSError) -> str:
    if isinstance(error, BrokenPipeError):
        return "the output was closed before all of it was written"
    where = f"{error.filename}: " if error.filename else ""
    if error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
        return f"{where}the disk is full ({error.strerror}); free some space and try again"
    return f"{where}reading or writing failed ({error.strerror or error}); check it and try again"


def _say(error: Exception | str, code: int) -> int:
    with contextlib.suppress(OSError):
        typer.echo(f"loadcalc: {printable(str(error))}", err=True)
    return code
