"""The open questions of an import, all in one form, with the rows that they are about."""

from collections.abc import Callable, Sequence
from pathlib import Path

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from loadcalc.booklet.importing.options import OpenQuestions, Options, Question
from loadcalc.model.errors import InputError
from loadcalc.model.words import printable
from tui.dialogs.form import Field, Form
from tui.host import Editor

_UNANSWERED = "choose"
_MOST_ASKED = 40
_PREVIEW_LINES = 5


def with_answers(host: Editor, options: Options, attempt: Callable[[], object]) -> None:
    """Runs `attempt`, which imports with `options`. Open questions are asked, and it repeats."""
    try:
        attempt()
    except OpenQuestions as asked:
        host.open_dialog(QuestionForm(asked, options, lambda: with_answers(host, options, attempt)))


class QuestionForm(Form):
    """Above the entries stand the question in focus and its rows. No answer is preset."""

    DEFAULT_CSS = """
    QuestionForm.-spent #frame { display: none; }
    QuestionForm #question { height: 3; text-style: bold; }
    QuestionForm #rows { height: 6; text-wrap: nowrap; text-overflow: ellipsis; }
    """

    def __init__(self, asked: OpenQuestions, options: Options, again: Callable[[], None]) -> None:
        self._questions = asked.questions[:_MOST_ASKED]
        self._preview, self._options, self._again = asked.preview, options, again
        fields = [_field(index, question) for index, question in enumerate(self._questions)]
        super().__init__(f"Questions about {Path(asked.file).name}", fields, self._take)

    def body(self) -> ComposeResult:
        yield Static(id="question")
        yield Static(id="rows")
        yield from super().body()

    def on_descendant_focus(self) -> None:
        for key, entry in self._entries.items():
            if entry.has_focus:
                question = self._questions[int(key)]
                self._show("#question", [question.text])
                self._show("#rows", (question.preview or self._preview)[:_PREVIEW_LINES])

    def _show(self, selector: str, lines: Sequence[str]) -> None:
        self.query_one(selector, Static).update(Text("\n".join(map(printable, lines))))

    def _take(self, texts: dict[str, str]) -> None:
        answers = {}
        for key, text in texts.items():
            question = self._questions[int(key)]
            try:
                answers[question.flag] = question.understood(text)
            except InputError:
                choices = ", ".join((*question.choices, *["a number"] * question.or_number))
                raise InputError(f"answer with one of: {choices}", place=key) from None
        self._options.answers.update(answers)
        self._again()


def _field(index: int, question: Question) -> Field:
    name, _, key = question.flag.strip("-=").partition(" ")
    label = f"{name.replace('-', ' ').capitalize()} {key}".strip()[:36]
    if question.or_number:
        return Field(str(index), label, ", ".join((*question.choices, "a number"))[:30])
    return Field(str(index), label, choices=(_UNANSWERED, *question.choices))
