"""The three ways in which a calculation can stop."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Input that cannot be used. The text names the file, the place and the fix."""

    def __init__(self, problem: str, *, file: object = "", place: str = "") -> None:
        self.problem, self.file, self.place = problem, str(file), place
        super().__init__(": ".join(part for part in (self.file, place, problem) if part))

    def in_file(self, file: object) -> "InputError":
        """The same error, placed in `file` unless it already names one."""
        return InputError(self.problem, file=self.file or file, place=self.place)


class NotAssessable(Exception):
    """Data is missing or a value lies outside a table, so a check cannot be made."""


class Lost(Exception):
    """The ship sinks or capsizes."""


def suggest(word: str, known: Iterable[str]) -> str:
    """A hint for an unknown `word`: the nearest known ones, or else the first few."""
    names = {name.casefold(): name for name in known}
    if near := difflib.get_close_matches(word.casefold(), names, n=3):
        return f"did you mean {' or '.join(names[name] for name in near)}?"
    if not names:
        return "there are none, so remove it"
    shown = list(names.values())[:16]
    return f"use one of {', '.join(shown)}{', …' if len(names) > len(shown) else ''}"
