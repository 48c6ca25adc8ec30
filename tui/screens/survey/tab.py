"""The condition against the real ship."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar, get_args

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.message import Message

from loadcalc.crosscheck.assessment import Part, crosscheck, parts_of
from loadcalc.crosscheck.report.document import crosscheck_report
from loadcalc.crosscheck.report.sections import PART_NAMES, findings_section, one_line
from loadcalc.crosscheck.result import Crosscheck
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.assembly import stamped
from loadcalc.report.blocks import Column, Grid, Paragraph, Report, Row, Section
from tui.dialogs.dialog import Notice
from tui.dialogs.export import export_form, with_self_test
from tui.errors import error_message
from tui.keys import bind
from tui.screens.base import Tab
from tui.screens.survey.cargo_forms import cargo_form, trimming_form
from tui.screens.survey.forms import KEYS, part_dialog, without_estimates
from tui.widgets.blocks import Blocks
from tui.widgets.sheet import Sheet
from tui.widgets.verdict_strip import Badge
from tui.workbench import View

_PARTS: tuple[Part, ...] = get_args(Part)
_QUICK = tuple(part for part in _PARTS if part != "estimates")
_INVITATIONS = {
    "survey": "Enter the six draughts and the dock water's density",
    "shift": "Enter the heel from a known ballast or crane shift",
    "roll": "Enter a timed roll",
    "estimates": "Give a tolerance to what is only estimated",
    "margin": "Enter the margins that the company requires",
    "wind": "Enter a wind speed",
}
# Questions that are put to the readings. Their answers are no part of the condition.
_QUESTIONS = {
    "cargo": ("Cargo by survey", "Weigh the cargo between two surveys", cargo_form),
    "trimming": ("Trimming", "Find the last tonnes for two holds", trimming_form),
}
_ROWS = (*_PARTS, *_QUESTIONS)


class SurveyTab(Tab):
    TITLE, ENTER = "Survey", "edit"
    POSITION = 110
    HELP = (
        "Compare the condition with what you observe, and test its estimated weights. Draughts, "
        "GM and wind are part of the verdict. Other warnings are shown beside it as SURVEY or "
        "MARGIN."
    )
    DEFAULT_CSS = "SurveyTab Sheet { height: 9; } SurveyTab Blocks { margin-top: 1; padding: 0 1; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("work_out", "Try the worst of the estimates", "try estimates"),
        bind("details", "Show all that the survey finds"),
        bind("remove", "Remove the row's entries"),
        bind("write", "Write the survey's report"),
    ]

    class CrosscheckReady(Message):
        def __init__(self, view: View, found: Crosscheck) -> None:
            super().__init__()
            self.view, self.found = view, found

    _found: tuple[View, Crosscheck] | None = None
    _tried: tuple[Condition, Crosscheck] | None = None
    _answered: tuple[Condition, dict[str, Section]] | None = None

    def compose(self) -> ComposeResult:
        yield Sheet(choose=self._enter)
        yield Blocks()

    def on_mount(self) -> None:
        self.host.signals.evaluated.subscribe(self, self._start)

    def show(self, view: View) -> None:
        found, asked = self._findings(view), parts_of(view.ship, view.condition)
        rows = tuple(_row(view, found, part, part in asked) for part in _PARTS)
        sheet = self.query_one(Sheet)
        answers = self._answers(view.condition)
        rows += tuple(_question_row(key, answers.get(key)) for key in _QUESTIONS)
        sheet.show(Grid((Column("Against"), Column("Finding")), rows), _ROWS)
        if (key := _ROWS[sheet.row]) in _QUESTIONS:
            blocks = answers[key].blocks[1:] if key in answers else ()
        else:
            part = _PARTS[sheet.row]
            blocks = findings_section(view.ship, found.only(part)).blocks if found else ()
        self.query_one(Blocks).show(*blocks)

    def on_sheet_moved(self) -> None:
        self.host.redraw()

    def on_survey_tab_crosscheck_ready(self, event: CrosscheckReady) -> None:
        if event.view is self.host.view:
            self._found = event.view, event.found
            self._announce()

    def action_work_out(self) -> None:
        if "estimates" not in parts_of(self.ship, self.condition):
            raise InputError("nothing is marked as estimated; press Enter on Estimates")
        self.query_one(Sheet).go_to("estimates")
        self._with_everything(lambda section: None)

    def action_remove(self) -> None:
        if self.query_one(Sheet).key in _QUESTIONS:
            raise InputError("the condition has nothing here to remove")
        part, before = _PARTS[self.query_one(Sheet).row], self.condition
        after = (
            without_estimates(before) if part not in KEYS else before.changed(**{KEYS[part]: None})
        )
        if after == before:
            raise InputError("the condition has nothing here to remove")
        self.host.edit(after)
        self.host.say("Removed. Press u to undo.")

    def action_details(self) -> None:
        if answer := self._answer_at_cursor():
            self.host.open_dialog(Notice(answer.title, *answer.blocks))
            return
        self._with_everything(
            lambda found: self.host.open_dialog(Notice(found.title, *found.blocks))
        )

    def action_write(self) -> None:
        if answer := self._answer_at_cursor():
            report = stamped(self.ship, answer.title, [answer], self.condition)
            report = with_self_test(self.host, report)
            self.host.open_dialog(export_form(self.host, answer.title, lambda _: lambda _: report))
            return
        view = self._entered()

        def build(progress: Callable[[float], None]) -> Report:
            found = crosscheck(view.ship, view.condition, view.result, None, progress)
            report = crosscheck_report(view.ship, view.condition, view.result, found)
            return with_self_test(self.host, report)

        self.host.open_dialog(export_form(self.host, "Survey", lambda texts: build))

    def _enter(self, part: str) -> None:
        def keep(answer: Section) -> None:
            self._answered = self.condition, {**self._answers(self.condition), part: answer}
            self.host.redraw()
            self.host.say("Press d to see it in full, or w to write it.")

        if part in _QUESTIONS:
            self.host.guarded(lambda: self.host.open_dialog(_QUESTIONS[part][2](self.host, keep)))
        else:
            self.host.guarded(lambda: self.host.open_dialog(part_dialog(self.host, part)))

    def _answers(self, condition: Condition) -> dict[str, Section]:
        """They are taken down as soon as the condition changes."""
        return self._answered[1] if self._answered and self._answered[0] == condition else {}

    def _answer_at_cursor(self) -> Section | None:
        if (key := _ROWS[self.query_one(Sheet).row]) not in _QUESTIONS:
            return None
        if key not in (answers := self._answers(self.condition)):
            raise InputError("there is no answer for this condition; press Enter to ask")
        return answers[key]

    def _start(self, view: View) -> None:
        if not parts_of(view.ship, view.condition):
            self.on_survey_tab_crosscheck_ready(self.CrosscheckReady(view, Crosscheck()))
            return

        def work() -> None:
            if view is not self.host.view:
                return
            try:
                found = crosscheck(view.ship, view.condition, view.result, _QUICK)
            except Exception as error:
                found = Crosscheck(not_assessed=dict.fromkeys(_QUICK, error_message(error)))
            self.post_message(self.CrosscheckReady(view, found))

        self.run_worker(work, thread=True)

    def _findings(self, view: View) -> Crosscheck | None:
        """None until those of this very result have come."""
        if self._tried and self._tried[0] == view.condition:
            return self._tried[1]
        return self._found[1] if self._found and self._found[0] is view else None

    def _announce(self) -> None:
        if not (view := self.host.view) or not (found := self._findings(view)):
            return
        short = bool(found.margin and not found.margin.kept)
        open_items = found.model_copy(update={"margin": None}).warnings or found.not_assessed
        self.host.badge("margin", Badge("MARGIN", "warning") if short else None)
        self.host.badge("survey", Badge("SURVEY", "warning") if open_items else None)
        if self.in_sight:
            self.show(view)

    def _entered(self) -> View:
        view = self.host.view
        if not (view and parts_of(view.ship, view.condition)):
            raise InputError("nothing is entered here yet; press Enter on a row")
        return view

    def _with_everything(self, then: Callable[[Section], object]) -> None:
        view = self._entered()

        def done(found: Crosscheck) -> None:
            self._tried = view.condition, found
            self._announce()
            then(findings_section(view.ship, found))

        work = partial(crosscheck, view.ship, view.condition, view.result, None)
        self.host.run_long("Holding the condition against the ship", work, done)


def _question_row(key: str, answer: Section | None) -> Row:
    name, invitation, _ = _QUESTIONS[key]
    if answer and isinstance(first := answer.blocks[0], Paragraph):
        return Row((name, first.text), first.tone)
    return Row((name, invitation))


def _row(view: View, found: Crosscheck | None, part: Part, asked: bool) -> Row:
    name = PART_NAMES[part]
    if not asked:
        return Row((name, _INVITATIONS[part]))
    if found is None:
        return Row((name, "working"))
    own = found.only(part)
    if part in own.not_assessed:
        return Row((name, f"not assessed: {own.not_assessed[part]}"), "warning")
    if line := one_line(view.ship, own):
        return Row((name, line), "warning" if own.warnings else "plain")
    return Row((name, "Not tried for this condition: press g"), "warning")
