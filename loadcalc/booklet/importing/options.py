"""What the user has told the importer, and what it must still ask."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from loadcalc.files.cells import plain_words
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number


@dataclass(frozen=True)
class Question:
    """`flag` answers it on the command line. With `or_number`, a number is an answer too."""

    flag: str
    text: str
    choices: tuple[str, ...]
    or_number: bool = False

    def __str__(self) -> str:
        choices = "|".join((*self.choices, *["NUMBER"] * self.or_number))
        return f"{self.text} Give {self.flag}{'' if self.flag.endswith('=') else ' '}{choices}"

    def understood(self, answer: str) -> str:
        if (word := plain_words(answer)) in self.choices:
            return word
        try:
            if self.or_number:
                return repr(parse_number(answer, (-600, 600)))
        except InputError:
            pass
        raise InputError(f"{answer[:40]!r} is no answer. {self}")


@dataclass
class Options:
    """`answers` go by flag. `ask` puts a question to the user; without it they are listed.

    `units` are `cm` or `sounding=cm`; `columns` and `ids` map the file's names to ours; `only`
    and `skip` are patterns for sheets and tanks.
    """

    answers: dict[str, str] = field(default_factory=dict)
    units: Sequence[str] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    ids: Mapping[str, str] = field(default_factory=dict)
    only: Sequence[str] = ()
    skip: Sequence[str] = ()
    ask: Callable[[Question], str] | None = None
    _open: dict[str, Question] = field(default_factory=dict)

    def answer(self, question: Question) -> str:
        """An open question gets a stand-in, so that one run can find all that are open."""
        if question.flag not in self.answers and self.ask:
            self.answers[question.flag] = self.ask(question)
        if question.flag in self.answers:
            return question.understood(self.answers[question.flag])
        self._open.setdefault(question.flag, question)
        return question.choices[0] if question.choices else "1"

    @contextmanager
    def asking(self, file: str) -> Iterator[None]:
        """Whatever was worked out inside from a stand-in ends in the list of open questions."""
        try:
            yield
        except InputError:
            if not self._open:
                raise
        if self._open:
            questions = "".join(f"\n  {question}" for question in self._open.values())
            raise InputError(f"does not say all that is needed:{questions}", file=file)

    def wants(self, *names: str) -> bool:
        def matches(patterns: Sequence[str]) -> bool:
            pairs = ((plain_words(n), plain_words(p)) for n in names for p in patterns)
            return any(name == pattern or fnmatchcase(name, pattern) for name, pattern in pairs)

        return (not self.only or matches(self.only)) and not matches(self.skip)
