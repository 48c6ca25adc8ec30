"""The command, its shared groups, and the arguments that many commands take."""

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer(
    name="loadcalc",
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def group(name: str, description: str) -> typer.Typer:
    commands = typer.Typer(help=description, no_args_is_help=True, rich_markup_mode=None)
    app.add_typer(commands, name=name)
    return commands


ship_commands = group("ship", "Set up, audit and seal a ship's data.")

ShipArgument = Annotated[
    Path, typer.Argument(metavar="SHIP", help="A ship's folder, or a practice ship's name.")
]
ConditionArgument = Annotated[
    Path, typer.Argument(metavar="CONDITION", help="A condition's file, or a stored one's name.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
LogbookOption = Annotated[
    Path | None,
    typer.Option(envvar="LOADCALC_LOGBOOK", help="The logbook's file, if not the usual one."),
]
