"""Evaluating off the UI thread."""

from textual.dom import DOMNode
from textual.message import Message

from loadcalc.model.condition import Condition
from tui.errors import error_message
from tui.workbench import View, Workbench


class Calculated(Message):
    """`outcome` is the view, or why there is none."""

    def __init__(self, revision: int, condition: Condition, outcome: View | str) -> None:
        super().__init__()
        self.revision, self.condition, self.outcome = revision, condition, outcome


class Calculator:
    """One evaluation at a time. Edits made meanwhile are taken together in the next."""

    def __init__(self, owner: DOMNode, bench: Workbench) -> None:
        self._owner, self._bench = owner, bench
        self.busy = False

    def start(self) -> None:
        if self.busy:
            return
        self.busy = True
        ship, revision, condition = self._bench.ship, self._bench.revision, self._bench.shown
        calculation = self._bench.calculation()

        def work() -> None:
            outcome: View | str
            try:
                outcome = View(ship, condition, calculation())
            except Exception as error:
                # Whatever went wrong, the officer keeps the condition and gets no verdict.
                outcome = error_message(error)
            self._owner.post_message(Calculated(revision, condition, outcome))

        self._owner.run_worker(work, thread=True, group="evaluate")

    def accept(self, done: Calculated) -> bool:
        """Whether `done` belongs to the present revision. Starts over if anything has changed."""
        self.busy = False
        current = done.revision == self._bench.revision
        if not current or done.condition is not self._bench.shown:
            self.start()
        return current
