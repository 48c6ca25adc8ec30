"""What the user has told the importer, and what it must still ask."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase

from loadcalc.files.cells import plain_words
from loadcalc.files.shell_words import quoted
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number

_MOST_LISTED = 30


@dataclass(frozen=True)
class Question:
    """`flag` answers it on the command line. With `or_number`, a number is an answer too.

    A flag for one of several rows or columns ends in `=`, as `--row 7=` does. `preview` has the
    lines of the file that the question is about. The first choice stands in while it is open.
    """

    flag: str
    text: str
    choices: tuple[str, ...]
    or_number: bool = False
    preview: tuple[str, ...] = ()

    def __str__(self) -> str:
        choices = "|".join((*self.choices, *["NUMBER"] * self.or_number))
        return f"{self.text} Give {as_flag(self.flag, choices)}"

    def understood(self, answer: str) -> str:
        if (word := plain_words(answer)) in self.choices:
            return word
        try:
            if self.or_number:
                return repr(parse_number(answer, (-600, 600)))
        except InputError:
            pass
        raise InputError(f"{answer[:40]!r} is not a valid answer. {self}")


def as_flag(flag: str, answer: str) -> str:
    """As it is typed on the command line."""
    name, _, key = flag.partition(" ")
    is_plain = re.fullmatch(r"[\w.:=-]*", key)
    return f"{name} {key + answer if is_plain else quoted(key + answer)}"


class OpenQuestions(InputError):
    """All that one run found open. `preview` has the first lines of the table."""

    def __init__(self, questions: Sequence[Question], preview: Sequence[str], file: str) -> None:
        lines = ["does not say all that is needed:"]
        for question in questions[:_MOST_LISTED]:
            lines += [f"  {question}", *(f"      {line}" for line in question.preview)]
        if len(questions) > _MOST_LISTED:
            lines.append(f"  There are {len(questions) - _MOST_LISTED} more questions.")
        if preview:
            lines += ["The table begins:", *(f"      {line}" for line in preview)]
        super().__init__("\n".join(lines), file=file)
        self.questions, self.preview = tuple(questions), tuple(preview)

    def in_file(self, file: object) -> "OpenQuestions":
        return self


@dataclass
class Options:
    """`answers` go by flag. `ask` puts a question to the user; without it they are listed.

    `units` are `cm` or `sounding=cm`; `columns` and `ids` map the file's names to ours; `only`
    and `skip` are patterns for sheets and tanks. `preview` has the first lines of the table, and
    `asked` the answers that came through `ask`.
    """

    answers: dict[str, str] = field(default_factory=dict)
    units: Sequence[str] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    ids: Mapping[str, str] = field(default_factory=dict)
    only: Sequence[str] = ()
    skip: Sequence[str] = ()
    ask: Callable[[Question], str] | None = None
    preview: tuple[str, ...] = ()
    asked: dict[str, str] = field(default_factory=dict)
    _open: dict[str, Question] = field(default_factory=dict)

    def answer(self, question: Question, stand_in: str = "") -> str:
        """An open question gets a stand-in, so that one run can find all that are open."""
        if question.flag not in self.answers and self.ask:
            shown = replace(question, preview=question.preview or self.preview)
            self.answers[question.flag] = self.asked[question.flag] = self.ask(shown)
        if question.flag in self.answers:
            return question.understood(self.answers[question.flag])
        self._open.setdefault(question.flag, question)
        return stand_in or (question.choices[0] if question.choices else "1")

    @contextmanager
    def asking(self, file: str) -> Iterator[None]:
        """Whatever was worked out inside from a stand-in ends in the list of open questions."""
        self._open, self.preview = {}, ()
        try:
            yield
        except InputError:
            if not self._open:
                raise
        if self._open:
            raise OpenQuestions([*self._open.values()], self.preview, file)

    def wants(self, *names: str) -> bool:
        def matches(patterns: Sequence[str]) -> bool:
            pairs = ((plain_words(n), plain_words(p)) for n in names for p in patterns)
            return any(name == pattern or fnmatchcase(name, pattern) for name, pattern in pairs)

        return (not self.only or matches(self.only)) and not matches(self.skip)
