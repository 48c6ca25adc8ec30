"""The loop of `loadcalc monitor`."""

import os
import queue
import sys
import threading
from collections.abc import Iterable

import typer

from loadcalc.evaluation import evaluate
from loadcalc.model.check import Verdict
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from sensors.live.alarms import AlarmEvent
from sensors.live.commands import run_command
from sensors.live.events import alarm_line, state_line
from sensors.live.watch import GaugeWatch
from tui.cli.console import print_json
from tui.cli.run_loop import RunLimit

_GLANCE = 0.1  # s
_LONGEST_ORDER = 1000  # bytes


class Monitor:
    """Alarms are judged every second, however rarely the state is printed."""

    def __init__(self, watch: GaugeWatch, condition: Condition, every: float, full: bool) -> None:
        self._watch, self._every, self._full = watch, every, full
        self._condition = watch.on_gauges(condition)
        self._evaluated: Condition | None = None
        self._outcome: Result | str = ""
        self._orders: queue.Queue[str] = queue.Queue(100)

    def run(self, seconds: float | None, orders: Iterable[str], stdin: bool) -> Verdict | None:
        """The last verdict, unless a signal ended it."""
        watch, judged, printed = self._watch, 0.0, 0.0
        with RunLimit(seconds, watch.close) as run_limit:
            for order in orders:
                self._execute_orders(order)
            if stdin:
                threading.Thread(target=self._read_orders, daemon=True).start()
            while run_limit.continues(now := watch.feed.advance()[0]) and not watch.feed.ended:
                self._take_orders()
                if now >= judged:
                    judged = _next_after(now, min(self._every, 1.0))
                    self._judge()
                    if now >= printed:
                        printed = _next_after(now, self._every)
                        print_json(state_line(watch, self._outcome, self._full))
                watch.feed.wait(min(_GLANCE, self._every))
            self._judge()
            print_json(state_line(watch, self._outcome, self._full))
            if not (watch.feed.ended or (seconds is not None and now >= seconds)):
                return None
        if watch.feed.store.replayed and watch.feed.problem:
            raise InputError(watch.feed.problem)
        return "incomplete" if isinstance(self._outcome, str) else self._outcome.verdict

    def _judge(self) -> None:
        self._watch.read()
        self._condition = self._watch.overlay(self._condition)
        if self._condition is not self._evaluated:
            self._evaluated = self._condition
            try:
                self._outcome = evaluate(self._watch.ship, self._condition)
            except InputError as error:
                self._outcome = str(error)
        self._print(self._watch.judge(self._condition, self._outcome))

    def _print(self, events: list[AlarmEvent]) -> None:
        for event in events:
            print_json(alarm_line(self._watch, event))
        if any(event.change == "raised" for event in events) and sys.stderr.isatty():
            typer.echo("\a", nl=False, err=True)

    def _execute_orders(self, order: str) -> None:
        self._condition, events = run_command(self._watch, self._condition, order)
        self._print(events)

    def _take_orders(self) -> None:
        for order in (self._orders.get() for _ in range(self._orders.qsize())):
            try:
                self._execute_orders(order)
            except InputError as error:
                print_json({"event": "refused", "order": order, "why": str(error)})

    def _read_orders(self) -> None:
        # Unbuffered, since Python cannot exit while a thread holds the lock of sys.stdin.
        with os.fdopen(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as stream:
            while line := stream.readline(_LONGEST_ORDER):
                if order := line.decode("utf-8-sig", "replace").strip():
                    self._orders.put(order)


def _next_after(now: float, period: float) -> float:
    return (now // period + 1) * period
