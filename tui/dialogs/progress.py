"""Long work, off the UI thread, with a bar and a way out."""

import threading
from collections.abc import Callable
from functools import partial
from typing import Generic, TypeVar

from textual.app import ComposeResult
from textual.message import Message
from textual.widgets import ProgressBar

from tui.dialogs.dialog import Dialog

Outcome = TypeVar("Outcome")


class Cancelled(Exception):
    """Raised inside the work by its `progress` call."""


class Progress(Dialog, Generic[Outcome]):
    """`work` gets a function to call with the share done, from 0 to 1.

    Esc cancels it at its next such call. A thread cannot be stopped from outside, so the dialog
    stays until then, and work that ends first is reported as done.
    """

    KEYS = "Esc cancel"

    class Ended(Message):
        def __init__(self, report: Callable[[], object]) -> None:
            super().__init__()
            self.report = report

    def __init__(
        self,
        title: str,
        work: Callable[[Callable[[float], None]], Outcome],
        done: Callable[[Outcome], object],
        failed: Callable[[Exception], object],
    ) -> None:
        super().__init__(title)
        self._work, self._done, self._failed = work, done, failed
        self._cancelled, self._share = threading.Event(), 0.0

    def body(self) -> ComposeResult:
        yield ProgressBar(total=1.0, show_eta=False)

    def on_mount(self) -> None:
        bar = self.query_one(ProgressBar)
        self.set_interval(0.1, lambda: bar.update(progress=self._share))
        self.run_worker(self._run, thread=True)

    def on_unmount(self) -> None:
        self._cancelled.set()

    def action_close(self) -> None:
        self._cancelled.set()
        self.query_one("#frame").border_subtitle = "stopping…"

    def on_progress_ended(self, event: Ended) -> None:
        if self.is_active:
            self.dismiss()
            event.report()
        elif self.is_attached:
            self.set_timer(0.1, lambda: self.post_message(self.Ended(event.report)))

    def _report_share(self, share: float) -> None:
        if self._cancelled.is_set():
            raise Cancelled
        self._share = share

    def _run(self) -> None:
        try:
            outcome = self._work(self._report_share)
        except Cancelled:
            self.post_message(self.Ended(lambda: None))
        except Exception as error:
            self.post_message(self.Ended(partial(self._failed, error)))
        else:
            self.post_message(self.Ended(partial(self._done, outcome)))
