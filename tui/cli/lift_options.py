"""The options that the lift commands share, and what is typed for them."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import BoomPosition
from loadcalc.model.numbers import parse_number
from loadcalc.ship import Ship

if TYPE_CHECKING:
    from loadcalc.lifting.planning.point import LiftPoint

CraneOption = Annotated[
    str | None,
    typer.Option(metavar="ID", help="The crane, if there are several. Default: the first."),
]
OutreachOption = Annotated[
    str | None, typer.Option(metavar="M", help="The outreach. Default: as in the condition.")
]
SlewOption = Annotated[
    str | None, typer.Option(metavar="DEGREES", help="0 ahead, 90 to starboard.")
]
LoadOption = Annotated[
    str | None,
    typer.Option(metavar="T", help="The load on all hooks. Default: as in the condition."),
]
TanksOption = Annotated[
    list[str] | None, typer.Option("--tank", metavar="ID", help="A heeling tank; repeatable.")
]
MaxHeelOption = Annotated[
    str | None,
    typer.Option(metavar="DEGREES", help="The maximum heel. Default: the crane's limit."),
]
OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", help="Write a .pdf, .xlsx, .csv or .txt file.")
]
SaveOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the changed condition.")
]


def typed_number(text: str | None, option: str, most: float, least: float = 0.0) -> float | None:
    if text is None:
        return None
    try:
        number = parse_number(text, (least, most))
    except InputError as error:
        raise InputError(error.problem, place=option) from None
    if not least <= number <= most:
        raise InputError(f"{number:g} is out of range; give {least:g} to {most:g}", place=option)
    return number


def typed_position(text: str, option: str) -> BoomPosition:
    outreach, at, slew = text.partition("@")
    if not at:
        raise InputError("give the outreach and the slew, as in 20@90", place=option)
    return BoomPosition.model_validate(
        {
            "outreach": typed_number(outreach, option, 500),
            "slew": typed_number(slew, option, 360, -360),
        }
    )


def typed_point(
    ship: Ship,
    condition: Condition,
    crane: str | None,
    outreach: str | None,
    slew: str | None,
    load: str | None,
) -> "LiftPoint":
    from loadcalc.lifting.planning.point import LiftPoint

    point = LiftPoint.of(ship, condition)
    if crane or outreach or slew or load:
        typed = {
            "outreach": typed_number(outreach, "--outreach", 500),
            "slew": typed_number(slew, "--slew", 360, -360),
        }
        given = {key: value for key, value in typed.items() if value is not None}
        point = point.with_boom(crane, point.crane_hook(crane).position.model_copy(update=given))
    mass = typed_number(load, "--load", 100_000)
    return point if mass is None else point.with_load(mass)
