"""Keeping the live condition, its result and its alarms current while the screen runs."""

import math
import time
from collections.abc import Callable

from textual.dom import DOMNode
from textual.events import Callback

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.result import Result
from sensors.live.watch import GaugeWatch
from tui.errors import error_message
from tui.host import LiveHost
from tui.screens.gauges.tables import tank_sources
from tui.widgets.verdict_strip import Badge
from tui.workbench import View

# All in s. Looks at the readings are this far apart while there is news, and without any.
_POLL_INTERVAL, _APART, _IDLE = 0.04, 0.14, 0.5
# Between evaluations; and the longest that gauge alarms wait for a slow one.
_REST, _OVERDUE = 0.85, 3.0
_BELL = 10.0
_BEHIND_A_PLAN = {"": "gauges on", "simulated": "simulator on", "replayed": "replay on"}


class LiveUpdater:
    """In LIVE the host evaluates `condition`. Behind a plan this does, so that alarms go on."""

    def __init__(
        self,
        host: LiveHost,
        owner: DOMNode,
        watch: GaugeWatch,
        condition: Condition,
        repaint: Callable[[], None],
    ) -> None:
        self._host, self._bench, self.watch, self._repaint = host, host.bench, watch, repaint
        self._owner = owner
        self.condition = watch.on_gauges(condition)
        self.judged: tuple[Condition, Result | str] | None = None
        self._overlaid_at = self._read_at = self._judged_at = self._bell_at = (
            self._news_since
        ) = -math.inf
        self._news = self._news_seen = 0
        self._qualities: object = None
        self._working = self._stopped = False
        self._timer = owner.set_interval(_POLL_INTERVAL, self._poll)

    @property
    def is_live(self) -> bool:
        return self._bench.overlay is not None

    def stop(self) -> None:
        self._stopped = True
        self._timer.stop()
        self.watch.close()

    def take_view(self, view: View) -> None:
        """The host has a new result."""
        if self._bench.mode == "LIVE":
            # With news waiting, the next look is about to draw the tab anyway.
            quiet = self.watch.feed.store.news == self._news_seen
            self._judge(view.condition, view.result, repaint=quiet)

    def show_state(self, repaint: bool = True) -> None:
        """In the strip, the tank table and the tab."""
        self._take_edits()
        watch, host, unacknowledged = self.watch, self._host, self.watch.alarms.unacknowledged
        active = [alarm for alarm in watch.alarms.active if not alarm.cleared]
        alarm = None
        if unacknowledged:
            alarm = Badge(
                f"{len(unacknowledged)} ALARM{'S' * (len(unacknowledged) > 1)}: k", "fail"
            )
        elif active:
            alarm = Badge(f"{len(active)} alarm{'s' * (len(active) > 1)}")
        host.badge("alarms", alarm)
        mark = watch.mark.upper() if self.is_live else _BEHIND_A_PLAN[watch.mark]
        host.badge("gauges", Badge(mark) if mark else None)
        sources = tank_sources(watch, self.condition) if self._bench.mode == "LIVE" else {}
        if sources != self._bench.tank_sources:
            self._bench.tank_sources = sources
            if host.active_title == "Tanks":
                host.redraw()
        if repaint:
            self._repaint()

    def _take_edits(self) -> None:
        if self.is_live:
            self.condition = self._bench.condition

    def _poll(self) -> None:
        """Readings come in bursts, so a look waits a moment for the end of one."""
        self.watch.feed.advance()
        now, news = time.monotonic(), self.watch.feed.store.news
        waited, settled = now - self._read_at, news == self._news
        if news != self._news and self._news == self._news_seen:
            self._news_since = now
        self._news = news
        ripe = settled or now - self._news_since >= 2 * _POLL_INTERVAL
        if waited >= _IDLE or (news != self._news_seen and ripe and waited >= _APART):
            self._read_at, self._news_seen = now, news
            self._read_gauges(now)

    def _read_gauges(self, now: float) -> None:
        self._take_edits()
        self.watch.read()
        qualities = [reading.quality for reading in self.watch.readings.values()]
        if qualities != self._qualities or now - self._overlaid_at >= _REST:
            self._qualities = qualities
            self._apply_readings(now)
        if not (self.judged and self.judged[0] is self.condition):
            if self._bench.mode != "LIVE" or self._host.failure:
                self._evaluate_in_background()
            elif now - self._overlaid_at >= _IDLE:
                # A call after the refresh waits with the screen on top, and may end with a dialog.
                self._host.calculator.start()
        busy = self._working or self._host.calculator.busy
        if self.judged and now - self._judged_at >= (_OVERDUE if busy else 1.0):
            self._judge(*self.judged)
        else:
            self._repaint()

    def _apply_readings(self, now: float) -> None:
        before = self.condition
        self.condition = self.watch.overlay(before)
        if self.condition is before:
            return
        self._overlaid_at = now
        if self.is_live:
            # Moving levels are no unsaved work of the officer's.
            if not self._bench.unsaved:
                self._bench.saved = self.condition
            self._bench.condition = self.condition
        if self._bench.mode == "LIVE":
            # The readings are drawn first, since the two threads share one interpreter.
            self._owner.call_after_refresh(self._host.calculator.start)

    def _evaluate_in_background(self) -> None:
        if self._working:
            return
        self._working, ship, condition = True, self._bench.ship, self.condition

        def work() -> None:
            outcome: Result | str
            try:
                outcome = evaluate(ship, condition)
            except Exception as error:
                outcome = error_message(error)
            self._owner.post_message(Callback(lambda: done(outcome)))

        def done(outcome: Result | str) -> None:
            self._working = False
            self._judge(condition, outcome)

        self._owner.run_worker(work, thread=True, group="gauges")

    def _judge(self, condition: Condition, outcome: Result | str, repaint: bool = True) -> None:
        if self._stopped:
            return
        self.judged, now = (condition, outcome), time.monotonic()
        self._judged_at = now
        raised = [e.alarm for e in self.watch.judge(condition, outcome) if e.change == "raised"]
        if raised:
            self._host.say(f"ALARM (k acknowledges): {raised[0].text}", "fail")
        if raised or (self.watch.alarms.unacknowledged and now - self._bell_at >= _BELL):
            self._bell_at = now
            self._owner.app.bell()
        self.show_state(repaint)
