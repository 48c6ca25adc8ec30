"""TOML files as records, with errors that say where and how to fix them."""

import re
import tomllib
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from loadcalc.files.text import MEGABYTE, decode
from loadcalc.model.condition import MOST_WEIGHTS
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Source

Model = TypeVar("Model", bound=BaseModel)
LARGEST_TOML = 10 * MEGABYTE
MOST_VALUES = 750_000

_TOO_DEEP = "is nested too deeply; remove brackets or dots"
_DEEP_KEY = re.compile(r"""\.(?:[ \t]*+(?:[\w-]++|"[^"\n]{0,99}+"|'[^'\n]{0,99}+')[ \t]*+\.){30}""")
_AS_TYPED = re.compile(r"\d[,' ]\d|\.\d++\.\d|=[ \t]*(?:[-+]?(?:[.,]|0\d)|[TF])|[;\\]")
_STRINGS = re.compile(r"""'[^']*'|"[^"]*"|#.*""")
_SLIPS = (
    (
        r"=\s*[-+]?[\d.,]*\d ?(?![eE][-+]?\d)(%|°|[^\W\d_][\w/³]{0,5})\s*(?:$|[,}])",
        "write the number without its unit {0!r}; each key has a fixed unit",
    ),
    (r"(?i)=\s*(yes|no|on|off)\s*(?:$|[,}])", "write true or false, not {0!r}"),
    (r"=\s*()(?:$|[,}])", "a value is missing after the = sign"),
    (r"^\s*(\w+)\s*:", "write = after {0}, not a colon"),
    (r"^\s*([\w.-]+(?: +[\w.()-]+)+)\s*=", 'a name with a space goes in quotes: "{0}"'),
)

_FIXES = {
    "missing": "is missing; add it",
    "string_type": "must be text, in quotes",
    "bool_type": "must be true or false",
    "bool_parsing": "must be true or false",
    "tuple_type": "must be a list: [a, b], or entries under [[double brackets]]",
    "dict_type": "must be a section or { key = value }",
    "model_type": "must be a section or { key = value }",
}


def parse_toml(content: bytes, file: object) -> dict[str, Any]:
    text = toml_text(content, file)
    try:
        given = tomllib.loads(text)
    except ValueError as error:
        hint = _hint(str(error), text)
        raise InputError(f"{error}; correct that line: {hint}", file=file) from None
    except RecursionError:
        raise InputError(_TOO_DEEP, file=file) from None
    if str(given.get("format")).strip() in ("1", "1.0", "1,0"):
        given["format"] = 1
    return given


def _hint(error: str, text: str) -> str:
    if re.search("overwrite|twice|Duplicate", error):
        return "a key may appear only once in its section, and a section only once in its file"
    number = re.search(r"at line (\d+)", error)
    line = text.split("\n")[int(number[1]) - 1 if number else -1][:500]
    for pattern, hint in _SLIPS:
        if found := re.search(pattern, _STRINGS.sub(lambda s: '""' * (s[0][0] != "#"), line)):
            return hint.format(found[1])
    return "each line is key = value, text goes in quotes, and brackets must close"


def toml_text(content: bytes, file: object) -> str:
    """The file as standard TOML, if it is within the limits."""
    text = decode(content, file)
    if max(text.count("=") + text.count(","), *map(text.count, "\n[\"'#;")) > MOST_VALUES:
        raise InputError(f"has more than the limit of {MOST_VALUES} values; split it", file=file)
    if text.count("\n[[") > MOST_WEIGHTS + 1000:
        raise InputError(f"has more than the limit of {MOST_WEIGHTS} entries; join some", file=file)
    if _DEEP_KEY.search(text):
        raise InputError(_TOO_DEEP, file=file)
    if text.isascii() and not _AS_TYPED.search(text):
        return text
    from loadcalc.files.typed_toml import standard_toml

    return standard_toml(text, file)


def validated(model: type[Model], given: Any, source: Source | None, file: object = "") -> Model:
    """`given` as a record, or the first thing wrong with it."""
    try:
        return model.model_validate(given, context=source)
    except ValidationError as errors:
        raise _explained(errors.errors()[0], given).in_file(file) from None


def all_errors(model: type[Model], given: Any, source: Source) -> list[InputError]:
    """Everything that keeps `given` from being a record."""
    try:
        model.model_validate(given, context=source)
    except ValidationError as errors:
        return [_explained(error, given) for error in errors.errors()]
    return []


def _explained(error: ErrorDetails, given: Any) -> InputError:
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, InputError) and cause.file:
        return cause
    problem = _FIXES.get(error["type"]) or str(cause or error["msg"]).replace(
        "Input should", "should"
    )
    if error["type"] in ("too_short", "string_too_short") and not error["input"]:
        problem = "is empty; fill it in"
    if error["type"] == "unknown_key" and (dotted := _dotted_id(error)):
        problem = f'an id with a point in it goes in quotes, as in "{dotted}"'
    if error["loc"] == ("format",) and error["type"] != "missing":
        problem = "this program reads format = 1; a higher one needs a newer program"
    return InputError(problem, place=_place(error["loc"], given))


def _dotted_id(error: ErrorDetails) -> str | None:
    """TOML takes `No.1 = { … }` for a section `No` with the key `1`."""
    key = error.get("ctx", {}).get("key")
    is_entry = len(error["loc"]) == 2 and isinstance(error["loc"][1], str)
    if is_entry and error["loc"][0] in ("tanks", "holds") and isinstance(error["input"][key], dict):
        return f"{error['loc'][1]}.{key}"
    return None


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
