"""Evaluating off the UI thread."""

from collections.abc import Callable
from functools import partial

from textual.dom import DOMNode
from textual.message import Message

from loadcalc.evaluation import evaluate_early, slow_subjects
from loadcalc.result import Result
from tui.errors import error_message
from tui.workbench import View, Workbench


class Calculated(Message):
    """`outcome` is the view, or why there is none. An `early` one lacks the slow subjects.

    A `given` one was calculated for all terminals, and follows the gauges.
    """

    def __init__(
        self, revision: int, outcome: View | str, early: bool = False, given: bool = False
    ) -> None:
        super().__init__()
        self.revision, self.outcome, self.early, self.given = revision, outcome, early, given


class Calculator:
    """One whole evaluation at a time. Edits made meanwhile are taken together in the next.

    Where a subject is slow, an early evaluation goes first, and never waits for a whole one.
    New readings start none: their results are `given`.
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
        if not slow or self._is_present(self._early):
            self._start_whole()
        elif not self._early_busy:
            self._early_busy = True
            self._run(partial(evaluate_early, bench.ship, bench.shown), early=True)

    def give(self, outcome: View | str) -> None:
        """For the live condition, with every change that this screen knows of."""
        self._owner.post_message(Calculated(self._bench.revision, outcome, given=True))

    def accept(self, done: Calculated) -> bool:
        """Whether `done` is to be shown. Starts over if anything has changed."""
        current = self._is_present(done)
        if done.early:
            self._early_busy, self._early = False, done
        elif not done.given:
            self._whole_busy = False
        if (done.early or not current) and not done.given and not self._is_given:
            self.start()
        if shown := current and self._is_news(done):
            self._shown = done
        return shown

    @property
    def _is_given(self) -> bool:
        return self._shown is not None and self._shown.given and self._is_present(self._shown)

    def _is_present(self, done: Calculated | None) -> bool:
        return done is not None and done.revision == self._bench.revision

    def _is_news(self, done: Calculated) -> bool:
        """This screen's own result may be of older readings than one that was given."""
        if done.early:
            return isinstance(done.outcome, View) and not self._is_present(self._shown)
        return done.given or not self._is_given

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
            self._owner.post_message(Calculated(revision, outcome, early))

        self._owner.run_worker(work, thread=True, group="evaluate")
