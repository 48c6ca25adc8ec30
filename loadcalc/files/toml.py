"""TOML files as records, with errors that say where and how to mend."""

import tomllib
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from loadcalc.files.text import MEGABYTE, decode
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Source

Model = TypeVar("Model", bound=BaseModel)
LARGEST_TOML = 10 * MEGABYTE

_MENDS = {
    "missing": "is missing; add it",
    "string_type": "must be text, in quotes",
    "bool_type": "must be true or false",
    "bool_parsing": "must be true or false",
    "tuple_type": "must be a list: [a, b], or entries under [[double brackets]]",
    "dict_type": "must be a section or { key = value }",
    "model_type": "must be a section or { key = value }",
}


def parse_toml(content: bytes, file: object) -> dict[str, Any]:
    try:
        return tomllib.loads(decode(content, file))
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"{error}; correct that line", file=file) from None
    except RecursionError:
        raise InputError("is nested too deeply; remove brackets", file=file) from None


def validated(model: type[Model], given: Any, source: Source | None, file: object = "") -> Model:
    """`given` as a record, or the first thing wrong with it."""
    try:
        return model.model_validate(given, context=source)
    except ValidationError as errors:
        raise _explained(errors.errors()[0], given).in_file(file) from None


def _explained(error: ErrorDetails, given: Any) -> InputError:
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, InputError) and cause.file:
        return cause
    problem = _MENDS.get(error["type"]) or str(cause or error["msg"]).replace(
        "Input should", "should"
    )
    if error["loc"] == ("format",) and error["type"] != "missing":
        problem = "this program reads format = 1; a higher one needs a newer program"
    return InputError(problem, place=_place(error["loc"], given))


def _place(path: tuple[int | str, ...], node: Any) -> str:
    """`tank 'WB1P'.box`: an entry of a list goes by its id or name where it has one."""
    place = ""
    for step in path:
        try:
            node = node[step]
        except (KeyError, IndexError, TypeError):
            node = None
        if isinstance(step, int):
            name = node.get("id") or node.get("name") if isinstance(node, dict) else None
            place += f" {str(name)[:60]!r}" if name else f" entry {step + 1}"
        else:
            place += f".{step[:60]}"
    return place.lstrip(". ")
