"""Working out a condition's steps and estimates, once its own verdict is on show."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from textual.message import Message
from textual.worker import get_current_worker

from loadcalc.model.condition import Condition
from loadcalc.outlook import Outlook, known_outlook, not_passing, outlook_of, topics_of, unknown
from loadcalc.report.blocks import TONES
from tui.errors import error_message
from tui.widgets.verdict_strip import Badge

if TYPE_CHECKING:
    from tui.shell import Shell

# Gauges change the condition every second, and the work must not take the whole processor.
_REST = 10.0  # s
_PENDING = {
    "sequence": "STEPS PENDING",
    "estimates": "ESTIMATES PENDING",
    "voyage": "VOYAGE PENDING",
}


class OutlookReady(Message):
    """`outlook` is None where an edit has cancelled the work."""

    def __init__(self, revision: int, condition: Condition, outlook: Outlook | None) -> None:
        super().__init__()
        self.revision, self.condition, self.outlook = revision, condition, outlook


class _SupersededError(Exception):
    pass


class OutlookWorker:
    """An edit cancels the work. New gauge readings let it end, and then it starts again."""

    def __init__(self, shell: "Shell", changed: Callable[[], object]) -> None:
        self._shell, self._bench, self._changed = shell, shell.bench, changed
        self._last: OutlookReady | None = None
        self.busy = self._resting = False

    @property
    def outlook(self) -> Outlook | None:
        """Of the condition on show; None while it is pending."""
        if self._last and self._last.condition == self._bench.shown:
            return self._last.outlook
        return known_outlook(self._bench.ship, self._bench.shown)

    def start(self) -> None:
        self.show_badge()
        if self.busy or self.outlook is not None or (self._resting and self._is_unedited):
            return
        self.busy, bench = True, self._bench
        revision, condition = bench.revision, bench.shown

        def check_cancelled(done: float) -> None:
            if bench.revision != revision or get_current_worker().is_cancelled:
                raise _SupersededError

        def work() -> None:
            outlook: Outlook | None = None
            try:
                outlook = outlook_of(bench.ship, condition, check_cancelled)
            except _SupersededError:
                pass
            except Exception as error:
                outlook = tuple(unknown(s, error_message(error)) for s in topics_of(condition))
            self._shell.post_message(OutlookReady(revision, condition, outlook))

        self._shell.run_worker(work, thread=True, group="outlook")

    def accept(self, done: OutlookReady) -> None:
        self.busy = False
        if done.outlook is not None:
            self._last = done
            if self._bench.shared and not self._resting:
                self._resting = True
                self._shell.set_timer(_REST, self._wake)
            self._changed()
        if self._shell.calculator.busy:
            self.show_badge()
        else:
            self.start()

    def show_badge(self) -> None:
        self._shell.badge("outlook", self._badge())

    def _wake(self) -> None:
        self._resting = False
        self.start()

    @property
    def _is_unedited(self) -> bool:
        return self._last is not None and self._last.revision == self._bench.revision

    def _badge(self) -> Badge | None:
        """Bad news stands until newer readings are worked out. Good news never does."""
        outlook = self.outlook
        earlier = self._last.outlook if self._last and self._is_unedited else None
        if open_items := not_passing((earlier or ()) if outlook is None else outlook):
            words = open_items[0].headline.upper().replace(" IS ", " ")
            return Badge(words, TONES[open_items[0].verdict], first=True)
        if outlook is None:
            return Badge(_PENDING[topics_of(self._bench.shown)[0]], first=True)
        return Badge(outlook[0].headline.upper(), "plain") if outlook else None
