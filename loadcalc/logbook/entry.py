"""One line of the logbook, and its link in the chain."""

import getpass
import json
import os
from dataclasses import fields
from datetime import UTC, datetime
from typing import Literal

from loadcalc.files.fingerprint import checksum
from loadcalc.model.clock import time_words
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.model.words import printable

Kind = Literal[
    "condition", "live", "signature", "alarm", "acknowledgement", "seal", "selftest", "restore"
]
CONDITION_KINDS: tuple[Kind, ...] = ("condition", "live")
# What the first entry has in place of its predecessor's hash.
ORIGIN = "0" * 64
LONGEST_NAME = 200
AUTHOR_SETTING = "LOADCALC_AUTHOR"


@frozen
class Entry:
    """`fingerprint`, `inputs` and `body` are the checksums of contents kept beside the entries.

    `about` is the number of the entry that this one signs or acknowledges. The fields and their
    order are fixed for good, since every hash ever written depends on them.
    """

    number: int
    time: str
    kind: Kind
    practice: int
    ship: str
    voyage: str
    title: str
    revision: int | None
    verdict: str
    summary: str
    author: str
    version: str
    fingerprint: str
    inputs: str
    body: str
    about: int | None
    previous: str
    hash: str = ""

    def due_hash(self) -> str:
        """SHA-256 of all the other fields, as a JSON list without spaces, in ASCII."""
        values = [getattr(self, name) for name in COLUMNS[:-1]]
        return checksum(json.dumps(values, separators=(",", ":"), default=repr).encode())

    @property
    def genuine(self) -> bool:
        """Whether it fits its own hash. Only verifying checks its place in the chain."""
        return self.hash == self.due_hash()

    @property
    def moment(self) -> datetime:
        try:
            return datetime.fromisoformat(self.time)
        except (TypeError, ValueError):
            problem = "has no readable time; run `loadcalc log verify`"
            raise InputError(problem, place=f"entry {self.number}") from None

    @property
    def when(self) -> str:
        return time_words(self.moment)

    @property
    def head(self) -> str:
        """How exports print the end of the chain."""
        return f"{self.number}:{self.hash}"


COLUMNS = tuple(field.name for field in fields(Entry))


def stored_time(time: datetime) -> str:
    return time.astimezone(UTC).isoformat(timespec="seconds").replace("+00:00", "Z")


def person(name: str, place: str) -> str:
    """A name as it goes into the record."""
    name = " ".join(printable(name).split())
    if not 0 < len(name) <= LONGEST_NAME:
        raise InputError(f"give a name of 1 to {LONGEST_NAME} characters", place=place)
    return name


def default_author() -> str:
    """`LOADCALC_AUTHOR`, or the login name."""
    try:
        return os.environ.get(AUTHOR_SETTING, "").strip() or getpass.getuser()
    except (KeyError, OSError, ImportError):
        return "unknown"
