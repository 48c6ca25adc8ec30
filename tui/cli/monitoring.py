"""The loop of `loadcalc monitor`."""

import os
import queue
import sys
import threading
import time
from collections.abc import Iterable
from concurrent.futures import Future

from loadcalc.model.check import Verdict
from loadcalc.model.errors import InputError
from sensors.live.events import outage_line
from sensors.sharing.orders import Answer, State, Typed
from sensors.sharing.owner import GLANCE, Owner
from sensors.sharing.terminal import Terminal
from sensors.sharing.wire import Json
from tui.cli.line_printer import LinePrinter
from tui.cli.run_loop import RunLimit

_REPLAY_STEP = 0.1  # s
_STATE_WAITS = 3.0  # s for a calculation that is behind
_LAST_WORDS = 2.0  # s for which a stopped monitor waits for its reader
_LONGEST_ORDER = 1000  # bytes


class Monitor:
    """Alarms are judged every second, however rarely the state is printed or read."""

    def __init__(self, terminal: Terminal, every: float, full: bool) -> None:
        self._terminal, self._every, self._full = terminal, every, full
        self._printer = LinePrinter(patient=bool(terminal.wiring.replay))
        self._orders: queue.Queue[str] = queue.Queue(100)
        self._outage = ""

    def run(self, seconds: float | None, orders: Iterable[str], stdin: bool) -> Verdict | None:
        """The last verdict, unless a signal ended it."""
        terminal, finished = self._terminal, False
        try:
            with RunLimit(seconds, terminal.close) as run_limit:
                terminal.start()
                for order in orders:
                    terminal.ask(Typed(text=order[:_LONGEST_ORDER]))
                if stdin:
                    threading.Thread(target=self._read_orders, daemon=True).start()
                replaying = terminal.owner if terminal.wiring.replay else None
                now = self._replay(replaying, run_limit) if replaying else self._follow(run_limit)
                finished = seconds is not None and now >= seconds
                finished |= bool(replaying and replaying.watch.feed.ended)
                line = self._last_state()
                self._print(line)
        finally:
            self._print()
            self._printer.close(None if finished else _LAST_WORDS)
        if isinstance(self._printer.error, BrokenPipeError):
            raise self._printer.error
        if not finished:
            return None
        if replaying and replaying.watch.feed.problem:
            raise InputError(replaying.watch.feed.problem)
        verdict: Verdict = line["verdict"]
        return verdict

    def _follow(self, run_limit: RunLimit) -> float:
        terminal, start, due = self._terminal, time.monotonic(), 0.0
        asked: Future[Answer] | None = None
        asked_at = 0.0
        while run_limit.continues(now := time.monotonic() - start) and not self._printer.error:
            self._take_orders()
            outage = terminal.outage
            if outage != self._outage or (now >= due and (outage or not asked)):
                self._outage, due, asked_at = outage, _next_after(now, self._every), now
                asked = None if outage else terminal.submit(State(full=self._full))
                self._print(self._outage_line() if outage else None)
            terminal.step(min(GLANCE, self._every))
            if asked and asked.done():
                answer, asked = asked.result(), None
                self._print(answer.line)
                if not (answer.line or answer.refusal):
                    overdue = now - asked_at > _STATE_WAITS
                    asked = terminal.submit(State(full=self._full, overdue=overdue))
            self._print()
        return now

    def _replay(self, owner: Owner, run_limit: RunLimit) -> float:
        """On the recording's clock, as fast as it can."""
        feed, judged, printed = owner.watch.feed, 0.0, 0.0
        while run_limit.continues(now := feed.advance()[0]) and not feed.ended:
            self._take_orders()
            if now >= printed:
                printed = _next_after(now, self._every)
                self._print(self._last_state())
            elif now >= judged:
                owner.catch_up(None)
                self._print()
            judged = _next_after(now, 1.0)
            feed.wait(min(_REPLAY_STEP, self._every))
        return now

    def _last_state(self) -> Json:
        """However long the calculation takes."""
        try:
            if self._terminal.owner or not self._terminal.outage:
                return self._terminal.ask(State(full=self._full, last=True)).line
        except InputError as error:
            return self._outage_line(str(error))
        return self._outage_line()

    def _outage_line(self, why: str = "") -> Json:
        board = self._terminal.picture.board
        return outage_line(why or self._terminal.outage, board.mark, board.alarms)

    def _print(self, line: Json | None = None) -> None:
        """The news first. A monitor's own orders are no news to its reader."""
        while self._terminal.news:
            news = dict(self._terminal.news.popleft())
            if news.pop("terminal", None) != self._terminal.id:
                self._printer.print(news)
        if line:
            self._printer.print(line)

    def _take_orders(self) -> None:
        for order in (self._orders.get() for _ in range(self._orders.qsize())):
            try:
                self._terminal.ask(Typed(text=order), patience=2.0)
            except InputError as error:
                self._print({"event": "refused", "order": order, "why": str(error)})

    def _read_orders(self) -> None:
        # Unbuffered, since Python cannot exit while a thread holds the lock of sys.stdin.
        with os.fdopen(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as stream:
            while line := stream.readline(_LONGEST_ORDER):
                if order := line.decode("utf-8-sig", "replace").strip():
                    self._orders.put(order)


def _next_after(now: float, period: float) -> float:
    return (now // period + 1) * period
