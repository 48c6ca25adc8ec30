"""The line that says, on every page, which program made it from which data, and when."""

from datetime import datetime

from loadcalc.files.fingerprint import short
from loadcalc.model import clock
from loadcalc.version import __version__


def stamp(fingerprint: str, time: datetime | None = None, version: str = __version__) -> str:
    when = clock.time_words(time or clock.now())
    return f"loadcalc {version} · ship data {short(fingerprint)} · {when}"
