"""Numbers as people type them."""

import math
import re
import unicodedata

from loadcalc.model.errors import InputError

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_SPACED = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d*)?")
_ACCOUNTED = re.compile(r"\(([\d., ]+)\)|([\d., ]+)-")
_LONGEST = 100
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}


def read_with_mark(text: str, decimal_mark: str) -> float | None:
    """The finite number that `text` means under this decimal mark, if it means one."""
    # A raised digit is a footnote or a power, and normalising would make a plain digit of it.
    if len(text) > _LONGEST or any(char.isdigit() and not char.isdecimal() for char in text):
        return None
    text = unicodedata.normalize("NFKC", text).strip().replace("−", "-").replace("–", "-")
    if negative := _ACCOUNTED.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    if _SPACED.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    group_mark = "," if decimal_mark == "." else "."
    if group_mark in text:
        if not _GROUPED[decimal_mark].fullmatch(text):
            return None
        text = text.replace(group_mark, "")
    text = text.replace(",", ".")
    return float(text) if _PLAIN.fullmatch(text) and math.isfinite(float(text)) else None


def shown_mark(text: str) -> str | None:
    """The decimal mark that `text` must use, if it is a number under just one."""
    fitting = [mark for mark in ".," if read_with_mark(text, mark) is not None]
    return fitting[0] if len(fitting) == 1 else None


def not_a_number(text: str) -> InputError:
    return InputError(f"{text.strip()[:40]!r} is not a number; write one such as 12.5")


def parse_number(text: str, within: tuple[float, float] | None = None) -> float:
    """Read one typed number. `1,5` is 1.5; `1,025` is refused unless `within` settles it."""
    with_point, with_comma = read_with_mark(text, "."), read_with_mark(text, ",")
    if with_point is None and with_comma is not None:
        return with_comma
    if with_point is None:
        raise not_a_number(text)
    if with_comma in (None, with_point) or "," not in unicodedata.normalize("NFKC", text):
        return with_point
    assert with_comma is not None
    possible = [n for n in (with_point, with_comma) if within and within[0] <= n <= within[1]]
    if len(possible) == 1:
        return possible[0]
    raise InputError(
        f"{text.strip()!r} could mean {with_comma:g} or {with_point:g}; write one of those"
    )
