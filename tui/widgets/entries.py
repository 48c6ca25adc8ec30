"""The words around an entry in a table's cell."""

import re

from loadcalc.model.errors import InputError
from loadcalc.model.words import figure
from loadcalc.report.blocks import Column
from tui.errors import error_message

_IN_FULL = {
    "Sound.": "sounding",
    "Temp.": "temperature",
    "Stowage": "stowage factor",
    "Liquid": "mass of liquid",
    "Aft": "aft end",
    "Forward": "forward end",
    "Centre": "height of the centre of gravity",
    "Top": "height of the top",
}
_COUNTED_IN_THOUSANDS = ("t", "m³", "t·m", "t/h", "m³/h")
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def prompt(row: str, column: Column) -> str:
    title = column.title
    name = _IN_FULL.get(title, title if title.isupper() else title.lower())
    return f"{row}: type the {name}{f' in {column.unit}' if column.unit else ''}."


def without_unit(text: str, column: Column) -> str:
    """Only the column's own unit may follow the number."""
    number = text.removesuffix(column.unit).strip()
    return number if number[-1:].isdigit() else text


def doubt_about(text: str, unit: str) -> str:
    """In many countries 12.500 t is twelve and a half thousand tonnes."""
    if unit not in _COUNTED_IN_THOUSANDS or not _LIKE_THOUSANDS.fullmatch(text):
        return ""
    digits = text.replace(".", "")
    meant = f"{figure(float(digits), 0)} {unit}"
    return f"{text} is read as {float(text):g} {unit}. If you mean {meant}, type {digits}."


def refusal(error: Exception) -> str:
    """The place is named as on the screen, not by its path in the file."""
    words = error_message(error)
    if isinstance(error, InputError) and error.place and not error.file:
        path, _, key = error.place.rpartition(".")
        place = f"{path.partition('.')[2]} {key.replace('_', ' ')}".strip()
        words = f"{place}: {error.problem}"
    return f"{words.removesuffix('.')}. Type it again, or press Esc."
