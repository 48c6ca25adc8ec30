"""A file's bytes, and the text in them."""

import codecs
import re
import stat
from pathlib import Path

from loadcalc.model.errors import InputError

MEGABYTE = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)


def read_bytes(path: Path, most: int) -> bytes:
    too_large = InputError(
        f"is larger than the limit of {most / MEGABYTE:g} MB; split or reduce it", file=path
    )
    try:
        if not stat.S_ISREG((status := path.stat()).st_mode):
            raise InputError("is not a file; name the file itself", file=path)
        if status.st_size > most:
            raise too_large
        content = path.read_bytes()
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError("no such file; check its name and folder", file=path) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read ({reason}); check its name", file=path) from None
    if len(content) > most:
        raise too_large
    return content


def decode(content: bytes, file: object) -> str:
    """The text in any usual encoding, with Unix line ends. Lines keep their numbers."""
    text = _characters(content, file)
    if text is None or text.count("\0", 0, 2000) > 200:
        raise InputError("is not text in a known encoding; save it as UTF-8", file=file)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return _FENCE.sub("", text) if text.lstrip().startswith("```") else text


def _characters(content: bytes, file: object) -> str | None:
    try:
        return content.decode(_unicode_form(content))
    except UnicodeDecodeError as error:
        if error.encoding != "utf-8":
            return None
    from loadcalc.files.code_pages import legacy_text

    return legacy_text(content, file)


def _unicode_form(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"
