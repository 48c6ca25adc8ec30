"""TOML as people type it, made into TOML as the standard has it. Lines keep their numbers.

A number with a decimal comma or thousands separators is put in quotes, so that its key, which
knows what is plausible, settles what it means.
"""

import re
import unicodedata

from loadcalc.model.errors import InputError
from loadcalc.model.numbers import shown_mark

_VERBATIM = re.compile(
    r'("""(?:[^"\\]|\\.|"(?!""))*+"{0,5}|\'\'\'.*?(?:\'{3,5}|$)'
    r'|"(?:[^"\\\n]|\\.)*+"?|\'(?<!\d\')[^\'\n]*+\'|[“„][^“”"\n]{0,500}+[“”"]|#[^\n]*+)',
    re.DOTALL,
)
_HIDDEN = "\0"
_VALUE = re.compile(
    r"(=[ \t]*)([-+]?\d++(?:[.,'’ ]\d++)*+|[-+]?[.,]\d++)(?=[ \t]*+(?:$|[}\0]|,\s*+[^\d\s]))",
    re.MULTILINE,
)
_STANDARD = re.compile(r"[-+]?(0|[1-9]\d*)(\.\d+)?")
_LIST = re.compile(r"(=[ \t]*)?\[([-+\d.,;\s]*+)\]")
_TRUTH = re.compile(r"(=[ \t]*)(true|false)(?=[ \t]*(?:$|[,}\0]))", re.IGNORECASE | re.MULTILINE)
# Only these quantities reach thousands. A length or a density of 1.025 has one meaning.
_MAY_GROUP = re.compile(
    r"(?:mass|weight|load|swl|displacement|volume|capacity|moment|inertia|area|force|rate)"
    r"\w{0,20}[ \t]*=[ \t]*([-+]?[1-9]\d{0,2}\.\d{3})(?![\d.]|,\d)",
    re.IGNORECASE,
)
_TIGHT_COMMA = re.compile(r"\d,\d")


def standard_toml(text: str, file: object) -> str:
    pieces = _VERBATIM.split(text)
    code = unicodedata.normalize("NFKC", _HIDDEN.join(pieces[::2]))
    code = re.sub("[\u200b\ufeff]", "", code).replace("−", "-").replace("–", "-")
    uses_commas = any(re.search(r",\d+$", value) for _, value in _VALUE.findall(code))
    code = _TRUTH.sub(lambda found: found[0].lower(), code)
    try:
        if uses_commas:
            _refuse_thousands_points(code)
        code = _LIST.sub(lambda found: _list(found, uses_commas), _VALUE.sub(_value, code))
    except InputError as error:
        raise error.in_file(file) from None
    pieces[::2], pieces[1::2] = code.split(_HIDDEN), map(_string, pieces[1::2])
    return "".join(pieces)


def _refuse_thousands_points(code: str) -> None:
    """Among decimal commas, `2.600` is open, unless another number shows a decimal point."""
    if any(shown_mark(value) == "." for _, value in _VALUE.findall(code)):
        return
    if found := _MAY_GROUP.search(code):
        line, number = code.count("\n", 0, found.start()) + 1, found[1]
        raise InputError(
            f"{number!r} could mean {float(number):g} or {number.replace('.', '')}, because other "
            "numbers here have a decimal comma; write it without a thousands separator, "
            "or with a decimal comma",
            place=f"line {line}",
        )


def _string(piece: str) -> str:
    if piece[0] in "“„":
        piece = f'"{piece[1:-1]}"'
    # In a file's name a backslash is the Windows separator, and no escape.
    if re.fullmatch(r'"[^"]{1,500}\.(csv|txt|stl|obj|xlsx?|ods)"', piece, re.IGNORECASE):
        return re.sub(r"\\\\|\\(?!u[0-9A-Fa-f]{4})", "/", piece)
    return piece


def _value(found: re.Match[str]) -> str:
    return found[0] if _STANDARD.fullmatch(found[2]) else f'{found[1]}"{found[2]}"'


def _list(found: re.Match[str], uses_commas: bool) -> str:
    """In `[1,5; 2]` the comma is a decimal one, and in `[1,5,2]` it is not. `[1,5, 2]` is open."""
    assigned, inside = found[1] or "", found[2]
    if ";" not in inside:
        if "." in inside or not _TIGHT_COMMA.search(inside):
            return found[0]
        items = re.split(r",\s+", inside.strip().rstrip(","))
        alone = len(items) == 1 and assigned and uses_commas and items[0].count(",") == 1
        is_box = found.string[max(found.start() - 20, 0) : found.start()].rstrip().endswith("box")
        if (len(items) == 1 and not alone) or (is_box and inside.count(",") == 5):
            return found[0]
        if alone or not uses_commas:
            line = found.string.count("\n", 0, found.start()) + 1
            raise InputError(
                f"in [{' '.join(inside.split())[:60]}] a comma could separate two numbers or be "
                "a decimal comma; put a space after each comma that separates, and write "
                "decimals with a point",
                place=f"line {line}",
            )
    numbers = re.sub(r"[-+]?\d+(?:[.,]\d+)*", r'"\g<0>"', inside).replace(";", ",")
    return f"{assigned}[{numbers}]"
