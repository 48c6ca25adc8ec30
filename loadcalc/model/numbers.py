"""Numbers as people type them."""

import math
import re
import unicodedata

from loadcalc.model.errors import InputError

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_SPACED = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d*)?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}


def read_with_mark(text: str, decimal_mark: str) -> float | None:
    """The finite number that `text` means under this decimal mark, if it means one."""
    text = unicodedata.normalize("NFKC", text).strip().replace("−", "-").replace("–", "-")
    if _SPACED.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    group_mark = "," if decimal_mark == "." else "."
    if group_mark in text:
        if not _GROUPED[decimal_mark].fullmatch(text):
            return None
        text = text.replace(group_mark, "")
    text = text.replace(",", ".")
    return float(text) if _PLAIN.fullmatch(text) and math.isfinite(float(text)) else None


def parse_number(text: str, within: tuple[float, float] | None = None) -> float:
    """Read one typed number. `1,5` is 1.5; `1,025` is refused unless `within` settles it."""
    with_point, with_comma = read_with_mark(text, "."), read_with_mark(text, ",")
    if with_point is None and with_comma is not None:
        return with_comma
    if with_point is None:
        raise InputError(f"{text.strip()[:40]!r} is not a number; write one such as 12.5")
    if with_comma in (None, with_point) or "," not in unicodedata.normalize("NFKC", text):
        return with_point
    assert with_comma is not None
    possible = [n for n in (with_point, with_comma) if within and within[0] <= n <= within[1]]
    if len(possible) == 1:
        return possible[0]
    raise InputError(
        f"{text.strip()!r} could mean {with_comma:g} or {with_point:g}; write one of those"
    )
