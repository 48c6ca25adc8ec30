"""The sequence on the screen: its steps, their verdicts and the margins over them."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.containers import Horizontal

from loadcalc.model.errors import InputError
from loadcalc.model.planning import Sequence, Step
from loadcalc.planning.parsing import amounts_text
from loadcalc.planning.progress import Progress
from loadcalc.planning.report import sequence as sections
from loadcalc.planning.report.blu_plan import plan_sections
from loadcalc.planning.sequences import editing
from loadcalc.planning.sequences.legs import legs_of
from loadcalc.planning.sequences.result import CheckedStep, SequenceResult
from loadcalc.report.blocks import Cell, Column, Grid, Paragraph, Row
from tui.dialogs.dialog import Choices, Menu, Notice
from tui.host import TabHost
from tui.screens.plan import step_forms as forms
from tui.screens.plan.pane import Pane
from tui.widgets.blocks import Caption, Picture
from tui.widgets.sheet import Sheet

_COLUMNS = (
    *(Column("No.", decimals=0), Column("Step"), Column("Moves"), Column("Ends", "h", 1)),
    *(Column("Fwd", "m", 2), Column("Aft", "m", 2), Column("GM", "m", 2)),
    *(Column("SF", "%", 0), Column("BM", "%", 0), Column("Verdict")),
)
_EMPTY = "No steps. Press m to have some proposed, or a to add one."


class StepsPane(Pane):
    HINTS: ClassVar[dict[str, str]] = {
        "g": "check",
        "a": "add",
        "p": "preview",
        "space": "advice",
        "m": "more",
        "w": "write",
        "d": "details",
        "x": "remove",
        "minus": "earlier",
        "plus": "later",
    }

    def __init__(self, host: TabHost) -> None:
        super().__init__(host)
        self._result: SequenceResult | None = None

    @property
    def result(self) -> SequenceResult:
        if self._result is None or not self.is_current:
            raise InputError("this sequence is not checked; press g first")
        return self._result

    @property
    def _steps(self) -> tuple[Step, ...]:
        return self.condition.sequence.step if self.condition.sequence else ()

    def compose(self) -> ComposeResult:
        yield Caption()
        optional = ("GM", "Fwd", "Aft", "Step")
        yield Sheet(choose=lambda _: self.host.guarded(self.edit), optional=optional, empty=_EMPTY)
        yield Horizontal(Picture(id="margins"), Picture(id="loads"))

    def redraw(self) -> None:
        result = self._result if self.is_current else None
        if result:
            words = [*self.caveats(), *sections.sequence_words(result)]
            words += sections.together_words(self.ship, result)
            rows = [_checked_row(step) for step in result.steps[1:]]
        else:
            words = [Paragraph("NOT CHECKED. Press g to check the sequence.", "warning")]
            rows = [_unchecked_row(number, step) for number, step in enumerate(self._steps, 1)]
        self.query_one(Caption).show(*(words if rows else ()))
        self.query_one(Sheet).show(Grid(_COLUMNS, tuple(rows)), list(map(str, range(len(rows)))))
        for id_, chart in (("margins", sections.margins_chart), ("loads", sections.loads_chart)):
            self.query_one(f"#{id_}", Picture).show((chart(result) if result else None) or "")
        self.set_class(result is not None, "-checked")

    def run(self) -> None:
        if not (self.condition.sequence and self._steps):
            raise InputError(_EMPTY)
        self.take(self.condition.sequence)

    def take(self, sequence: Sequence) -> None:
        self.propose(partial(forms.checked, self.ship, self.condition, sequence))

    def propose(self, work: Callable[[Progress], forms.Proposed]) -> None:
        """Its sequence replaces the condition's, as one step of undo, once that is agreed."""
        asked = self.condition

        def take(proposed: forms.Proposed) -> None:
            sequence, self._result = proposed
            if sequence != self.condition.sequence:
                self.host.edit(self.condition.changed(sequence=sequence))
            self.answered_for(asked.changed(sequence=sequence))

        def done(proposed: forms.Proposed) -> None:
            old = self.condition.sequence
            if not (old and old.step) or old.step == proposed[0].step:
                take(proposed)
                return
            choices: Choices = [
                ("Replace them", partial(take, proposed)),
                ("Keep them", lambda: None),
            ]
            text = f"This condition has steps already, for its {old.kind}."
            self.host.open_dialog(Menu("Replace the steps?", choices, text))

        self.host.run_long("Checking the sequence", work, done)

    def add(self) -> None:
        index = self._index() + 1 if self._steps else 0
        put = partial(self._put, index, index)
        self.host.open_dialog(forms.step_form(self.host, f"New step {index + 1}", Step(), put))

    def edit(self) -> None:
        index = self._index()
        step, put = self._steps[index], partial(self._put, index, index + 1)
        self.host.open_dialog(forms.step_form(self.host, f"Step {index + 1}", step, put))

    def remove_step(self) -> None:
        index = self._index()
        self._put(index, index + 1)
        self.host.say(f"Removed step {index + 1}. Press u to undo.")

    def shift(self, way: int) -> None:
        if 0 <= (place := (index := self._index()) + way) < len(self._steps):
            self.host.edit(editing.swapped(self.ship, self.condition, min(index, place)))
            self.redraw()
            self.query_one(Sheet).go_to(str(place))

    def preview(self) -> None:
        index = self._index()
        end = legs_of(self.ship, self.condition)[index].at(1.0)
        self.toggle_preview(end, f"the end of step {index + 1}")

    def preview_worst(self) -> None:
        worst = editing.condition_of(self.ship, self.condition, self.result.worst)
        self.toggle_preview(worst, "the worst point")

    def mark_done(self) -> None:
        number = self._index() + 1
        self.require_plan_mode()
        self.host.edit(editing.done_up_to(self.ship, self.condition, number))
        self.host.say(f"The condition is now that after step {number}. Press u to undo.")

    def details(self) -> None:
        step = sections.step_section(self.result, self.result.steps[self._index() + 1])
        plan = plan_sections(self.ship, self.condition, self.result)
        self.host.open_dialog(Notice("The step, and the whole plan", step, *plan))

    def write(self) -> None:
        self.export(plan_sections(self.ship, self.condition, self.result))

    def clear(self) -> None:
        self.host.edit(self.condition.changed(sequence=None))

    def _index(self) -> int:
        if (key := self.query_one(Sheet).key) is None or int(key) >= len(self._steps):
            raise InputError(_EMPTY)
        return int(key)

    def _put(self, start: int, end: int, *steps: Step) -> None:
        replaced = (*self._steps[:start], *steps, *self._steps[end:])
        self.host.edit(editing.with_steps(self.ship, self.condition, replaced))
        self.redraw()
        self.query_one(Sheet).go_to(str(start))


def _checked_row(step: CheckedStep) -> Row:
    end, kinds = step.end, (("cargo",), ("ballast", "other"))
    moves = "; ".join(filter(None, (sections.moved(step.transfers, *some) for some in kinds)))
    cells: tuple[Cell, ...] = (
        *(step.number, step.name, moves or step.name, end.hours),
        *(end.draft_fwd_m, end.draft_aft_m, end.gm_m),
        *(step.peak_sf_percent, step.peak_bm_percent, sections.verdict_word(step)),
    )
    return Row(cells, sections.tone_of(step))


def _unchecked_row(number: int, step: Step) -> Row:
    moves = amounts_text({**step.holds, **step.tanks}) or step.name
    return Row((number, step.name, moves, *[None] * 6, "-"))
