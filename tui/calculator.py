"""Evaluating off the UI thread."""

from collections.abc import Callable
from functools import partial

from textual.dom import DOMNode
from textual.message import Message

from loadcalc.evaluation import evaluate_early, slow_subjects
from loadcalc.model.condition import Condition
from loadcalc.result import Result
from tui.errors import error_message
from tui.workbench import View, Workbench


class Calculated(Message):
    """`outcome` is the view, or why there is none. An `early` one lacks the slow subjects."""

    def __init__(
        self, revision: int, condition: Condition, outcome: View | str, early: bool = False
    ) -> None:
        super().__init__()
        self.revision, self.condition, self.outcome = revision, condition, outcome
        self.early = early

    @property
    def verdict(self) -> str:
        return self.outcome.result.verdict if isinstance(self.outcome, View) else ""


class Calculator:
    """One whole evaluation at a time. Edits made meanwhile are taken together in the next.

    Where a subject is slow, an early evaluation goes first, and never waits for a whole one.
    """

    def __init__(self, owner: DOMNode, bench: Workbench) -> None:
        self._owner, self._bench = owner, bench
        self._early_busy = self._whole_busy = False
        self._early: Calculated | None = None
        self._shown: Calculated | None = None

    @property
    def busy(self) -> bool:
        return self._early_busy or self._whole_busy

    def start(self) -> None:
        bench = self._bench
        slow = slow_subjects(bench.ship, bench.shown)
        if not slow or self._is_present(self._early) or self._keeps_up():
            self._start_whole()
        elif not self._early_busy:
            self._early_busy = True
            self._run(partial(evaluate_early, bench.ship, bench.shown), early=True)

    def accept(self, done: Calculated) -> bool:
        """Whether `done` is to be shown. Starts over if anything has changed."""
        current = done.revision == self._bench.revision
        if done.early:
            self._early_busy, self._early = False, done
            # Readings that never rest must not keep the whole evaluation from starting.
            (self._start_whole if current else self.start)()
        else:
            self._whole_busy = False
            if not self._is_present(done):
                self.start()
        if shown := current and self._is_news(done):
            self._shown = done
        return shown

    def _keeps_up(self) -> bool:
        """Only readings have changed, and the last whole result was ready before they came."""
        shown = self._shown
        same_edit = shown is not None and not shown.early and shown.revision == self._bench.revision
        return same_edit and not self.busy

    def _is_present(self, done: Calculated | None) -> bool:
        bench = self._bench
        return bool(done and done.revision == bench.revision and done.condition is bench.shown)

    def _is_news(self, done: Calculated) -> bool:
        """With new readings a whole result stands until the next, unless they fail before that."""
        shown = self._shown
        if done.early and not done.verdict:
            return False
        if shown is None or shown.revision != done.revision:
            return True
        if done.early:
            return shown.early or (done.verdict == "fail" and shown.verdict not in ("fail", ""))
        overtaken = (
            shown.early and shown.verdict == "fail" and shown.condition is not done.condition
        )
        return not (overtaken and done.verdict == "pass")

    def _start_whole(self) -> None:
        if not self._whole_busy:
            self._whole_busy = True
            self._run(self._bench.calculation(), early=False)

    def _run(self, calculation: Callable[[], Result], early: bool) -> None:
        ship, revision, condition = self._bench.ship, self._bench.revision, self._bench.shown

        def work() -> None:
            outcome: View | str
            try:
                outcome = View(ship, condition, calculation(), early)
            except Exception as error:
                # Whatever went wrong, the officer keeps the condition and gets no verdict.
                outcome = error_message(error)
            self._owner.post_message(Calculated(revision, condition, outcome, early))

        self._owner.run_worker(work, thread=True, group="evaluate")
