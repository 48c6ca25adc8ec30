"""The flags that say how a weight list is to be read, wherever one is imported."""

from typing import Annotated

from tui.cli.booklet_options import density_answers, flag, keyed_answers

_HIDDEN = ("rows", "columns", "sheets")

RowOption = Annotated[
    list[str] | None, flag("ROW=weight|total|lightship|skip", "What a row is. Repeatable.")
]
PartOption = Annotated[
    list[str] | None, flag("ROW=take|skip", "A part that repeats another. Repeatable.")
]
DensityOption = Annotated[
    list[str] | None, flag("[HOLD=]T/M3", "The density of a hold's cargo. Repeatable.")
]
HiddenOption = Annotated[
    list[str] | None,
    flag(
        "[rows|columns|sheets=]take|skip",
        "Whether to use what is hidden in a workbook. Repeatable.",
    ),
]
DecimalOption = Annotated[str | None, flag("point|comma", "The list's decimal mark.")]
MassOfOption = Annotated[
    str | None, flag("all|each", "Whether a row's mass is for all its pieces or for each.")
]
FillOption = Annotated[str | None, flag("percent|fraction", "How a filling is given.")]
TankRowsOption = Annotated[
    str | None, flag("weights|tanks", "How to load rows that have the name of a tank.")
]
PagesOption = Annotated[str | None, flag("3-5,8", "Only these pages of a PDF.")]


def repeated_answers(
    row: list[str] | None,
    part: list[str] | None,
    density: list[str] | None,
    hidden: list[str] | None,
) -> dict[str, str]:
    """What the repeatable flags say. A plain `--hidden take` is for all that a workbook hides."""
    answers = keyed_answers("--row", row) | keyed_answers("--part", part) | density_answers(density)
    for text in hidden or ():
        each = [text] if "=" in text else [f"{what}={text}" for what in _HIDDEN]
        answers |= keyed_answers("--hidden", each)
    return answers
