"""Finding the GM in hand, in the pauses between the officer's changes."""

from collections.abc import Callable

from textual.dom import DOMNode
from textual.message import Message
from textual.timer import Timer
from textual.worker import get_current_worker

from loadcalc.model import clock
from loadcalc.report.in_hand import InHand, gm_in_hand, gm_without_trials
from tui.errors import error_message
from tui.workbench import View, Workbench

# The trials share the processor with the next verdict. So they wait for a pause, and with live
# gauges, which never pause, they rest between rounds.
PAUSE, _REST = 0.5, 30.0  # s
PENDING = InHand(None, "being calculated")


class GmFound(Message):
    """`found` is None where the work was stopped."""

    def __init__(self, revision: int, view: View, found: InHand | None, time: str) -> None:
        super().__init__()
        self.revision, self.view, self.found, self.started = revision, view, found, time


class _SupersededError(Exception):
    pass


class GmWorker:
    """It works only while `wanted()`, and an edit stops it at the next trial."""

    def __init__(self, owner: DOMNode, bench: Workbench, wanted: Callable[[], bool]) -> None:
        self._owner, self._bench, self._wanted = owner, bench, wanted
        self._view: View | None = None
        self._last: GmFound | None = None
        self._timer: Timer | None = None
        self._asked = -1
        self.busy = False

    def figure(self, view: View) -> InHand:
        """What is known for this view. Starts the work where that is needed."""
        if view.early:
            return PENDING
        self._view, last, revision = view, self._last, self._bench.revision
        if known := gm_without_trials(view.result):
            self._view = self._last = None
            return known
        if last and last.found and last.view.condition == view.condition:
            return last.found
        earlier = last.found if last and self._bench.shared and last.revision == revision else None
        if self._timer is None or self._asked != revision:
            if self._timer:
                self._timer.stop()
            self._timer = self._owner.set_timer(_REST if earlier else PAUSE, self._start)
            self._asked = revision
        if last and earlier:
            return InHand(earlier.amount, f"{earlier.words} at {last.started}", earlier.limited_by)
        return PENDING

    def accept(self, done: GmFound) -> None:
        self.busy = False
        if done.found:
            self._last = done

    def _start(self) -> None:
        self._timer, view, revision = None, self._view, self._asked
        if self.busy or view is None or revision != self._bench.revision or not self._wanted():
            return
        self.busy, time = True, f"{clock.now():%H:%M:%S}Z"

        def stop_if_superseded() -> None:
            edited = self._bench.revision != revision
            if edited or not self._wanted() or get_current_worker().is_cancelled:
                raise _SupersededError

        def work() -> None:
            found: InHand | None
            try:
                found = gm_in_hand(view.ship, view.condition, view.result, stop_if_superseded)
            except _SupersededError:
                found = None
            except Exception as error:
                found = InHand(None, f"not known: {error_message(error)}")
            self._owner.post_message(GmFound(revision, view, found, time))

        self._owner.run_worker(work, thread=True, group="gm in hand")
