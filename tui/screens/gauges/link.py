"""A screen's terminal on a thread of its own, and the officer's orders and changes for it."""

import signal
import threading
from collections import deque
from dataclasses import dataclass

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from sensors.sharing import edits
from sensors.sharing.orders import Answer, Edit, Order
from sensors.sharing.terminal import Terminal, confirmed
from tui.ending import ending_signals
from tui.errors import error_message

_UNDO_STEPS = 500
# In s: for the owner to begin an order, and for its answer.
_BEGUN, _ANSWERED = 2.0, 4.0


@dataclass(frozen=True)
class _Step:
    before: Condition
    after: Condition
    revision: int


class LiveLink:
    """`seen` is the revision that was on show when the officer began to type.

    `outage` is the terminal's, as the screen shows it.
    Undoing takes back only this screen's changes.
    """

    def __init__(self, terminal: Terminal) -> None:
        terminal.start()
        self.terminal, self.seen = terminal, terminal.live.revision
        self.outage = ""
        self._past: deque[_Step] = deque(maxlen=_UNDO_STEPS)
        self._future: deque[_Step] = deque()
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._work, name="terminal", daemon=True)
        self._thread.start()
        self._cut_off = False
        in_main = threading.current_thread() is threading.main_thread()
        self._handlers = {n: signal.signal(n, self._end) for n in ending_signals() if in_main}

    def close(self) -> None:
        self._stop.set()
        self._thread.join()
        for number, handler in self._handlers.items():
            signal.signal(number, handler)

    def order(self, order: Order) -> Answer:
        """Raises InputError if it is not done."""
        if outage := self.terminal.outage:
            raise InputError(f"not done. {outage}")
        return confirmed(self.terminal.submit(order, _BEGUN), _ANSWERED)

    def edit(self, before: Condition, after: Condition) -> Condition:
        try:
            step = self._send(before, after, self.seen)
        finally:
            # After a clash the officer has been told, and a second try is meant.
            self.seen = self.terminal.live.revision
        if step:
            self._past.append(step)
            self._future.clear()
        return self.terminal.live.condition

    def undo(self) -> Condition | None:
        return self._reverse(self._past, self._future)

    def redo(self) -> Condition | None:
        return self._reverse(self._future, self._past)

    def evaluate(self, condition: Condition) -> Result:
        """What has been calculated for all, or is on its way here, is not calculated again."""
        if self.outage:
            raise InputError(self.outage.removesuffix("."))
        calculation, owner = self.terminal.calculated, self.terminal.owner
        if owner and (latest := owner.pacer.latest) and latest.calculation.runs_here:
            calculation = latest.calculation
        if not (calculation and calculation.live.condition is condition):
            return evaluate(self.terminal.ship, condition)
        if isinstance(outcome := calculation.outcome.result(), str):
            raise InputError(outcome)
        return outcome

    def _end(self, number: int, _: object) -> None:
        """The last state is logged, and kept for the next start, before the signal takes effect."""
        self._cut_off = True
        self.close()
        signal.raise_signal(number)

    def _reverse(self, source: deque[_Step], target: deque[_Step]) -> Condition | None:
        if not source:
            return None
        if outage := self.terminal.outage:
            raise InputError(f"not done. {outage}")
        step = source.pop()
        if reverse := self._send(step.after, step.before, step.revision):
            target.append(reverse)
        return self.terminal.live.condition

    def _send(self, before: Condition, after: Condition, based_on: int) -> _Step | None:
        changes, order = edits.changes(before, after), edits.weight_order(after)
        if not changes:
            return None
        answer = self.order(Edit(based_on=based_on, changes=changes, order=order))
        return _Step(before, after, answer.revision)

    def _work(self) -> None:
        try:
            while not self._stop.is_set():
                try:
                    self.terminal.step()
                except Exception as error:
                    self.terminal.fail(error_message(error))
        finally:
            self.terminal.close(ended=not self._cut_off)
