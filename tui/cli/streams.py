"""Standard output and error, where they are not a willing terminal."""

import codecs
import io
import os
import sys
import unicodedata
from pathlib import Path

_SPELT_OUT = "loadcalc.spelt_out"
_PLAIN = {
    **{"≤": "<=", "≥": ">=", "−": "-", "–": "-", "—": "-", "‐": "-", "±": "+/-", "×": "x"},
    **{"·": "*", "°": " deg", "→": "->", "√": "sqrt", "∫": "integral ", "′": "'", "’": "'"},
    **{"½": "1/2", "∇": "V", "≈": "~", "≠": "/=", "⁴": "^4", "⁶": "^6", "λ": "lambda"},
}


def prepare_streams() -> None:
    """Signs that a code page lacks are spelt out, so that `≤` and `≥` never both become `?`."""
    codecs.register_error(_SPELT_OUT, _spell_out)
    for name in ("stdout", "stderr"):
        if (stream := getattr(sys, name)) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_SPELT_OUT)


def drop_unwritable_output() -> None:
    """Python would try again as it ends, and then change the exit code."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(sign: str) -> str:
    if sign in _PLAIN:
        return _PLAIN[sign]
    name = unicodedata.name(sign, "").split()
    if name[:1] == ["GREEK"] and len(name) == 4:
        return name[-1].title() if "CAPITAL" in name else name[-1].lower()
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return bare or sign.encode("ascii", "backslashreplace").decode()
