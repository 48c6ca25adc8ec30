"""Keeping the live condition, its result and its alarms current while the screen runs."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.result import Result
from sensors.live.watch import Watch
from tui.calculator import explained
from tui.live.tables import tank_sources
from tui.widgets.verdict_strip import Badge
from tui.workbench import View

if TYPE_CHECKING:
    from tui.shell import Shell

# In s: between looks at the readings, between evaluations, and between strokes of the bell.
_BEAT, _REST, _BELL = 0.1, 0.8, 10.0


class Pulse:
    """In LIVE the shell evaluates `condition`. Behind a plan this does, so that alarms go on."""

    def __init__(
        self, shell: "Shell", watch: Watch, condition: Condition, repaint: Callable[[], None]
    ) -> None:
        self._shell, self._bench, self.watch, self._repaint = shell, shell.bench, watch, repaint
        self.condition = watch.on_gauges(condition)
        self.judged: tuple[Condition, Result | str] | None = None
        self._laid = self._judged_at = self._rung = -_BELL
        self._seen: object = None
        self._qualities: object = None
        self._working = self._stopped = False
        self._timer = shell.set_interval(_BEAT, self._beat)

    @property
    def is_live(self) -> bool:
        return self._bench.overlay is not None

    def stop(self) -> None:
        self._stopped = True
        self._timer.stop()
        self.watch.close()

    def take_view(self, view: View) -> None:
        """The shell has a new result."""
        if self._bench.mode == "LIVE":
            self._judge(view.condition, view.result)

    def show_state(self) -> None:
        watch, shell, ringing = self.watch, self._shell, self.watch.alarms.ringing
        standing = [alarm for alarm in watch.alarms.standing if not alarm.cleared]
        alarm = None
        if ringing:
            alarm = Badge(f"{len(ringing)} ALARM{'S' * (len(ringing) > 1)}: k", "fail")
        elif standing:
            alarm = Badge(f"{len(standing)} alarm{'s' * (len(standing) > 1)}")
        shell.badge("alarms", alarm)
        mark = watch.mark.upper() if self.is_live else f"{watch.mark} gauges on".strip()
        shell.badge("gauges", Badge(mark) if mark else None)
        sources = tank_sources(watch, self.condition) if self._bench.mode == "LIVE" else {}
        if sources != shell.tank_sources:
            shell.tank_sources = sources
            if shell.page.TITLE == "Tanks":
                shell.redraw()
        self._repaint()

    def _beat(self) -> None:
        watch, now = self.watch, time.monotonic()
        if self.is_live:
            self.condition = self._bench.condition
        watch.read()
        qualities = [reading.quality for reading in watch.readings.values()]
        seen = qualities, [(reading.value, reading.latest) for reading in watch.readings.values()]
        busy = self._working or self._shell.calculator.busy
        due = now - self._judged_at >= 1 + _BEAT * 1.5 and not busy
        if qualities != self._qualities or now - self._laid >= _REST:
            self._qualities = qualities
            due = not self._lay_over(now) and due
        if due and self._bench.mode != "LIVE" and not self._is_judged():
            self._evaluate_aside()
        elif due and self.judged:
            self._judge(*self.judged)
        elif seen != self._seen:
            self._repaint()
        self._seen = seen

    def _is_judged(self) -> bool:
        return self.judged is not None and self.judged[0] is self.condition

    def _lay_over(self, now: float) -> bool:
        """Whether the readings have changed the condition, which is then being evaluated."""
        before = self.condition
        self.condition = self.watch.overlay(before)
        if self.condition is before:
            return False
        self._laid = now
        if self.is_live:
            # Moving levels are no unsaved work of the officer's.
            if not self._bench.unsaved:
                self._bench.saved = self.condition
            self._bench.condition = self.condition
        if self._bench.mode == "LIVE":
            self._shell.calculator.start()
        else:
            self._evaluate_aside()
        return self._bench.mode != "LIVE" or now - self._judged_at < 3

    def _evaluate_aside(self) -> None:
        if self._working:
            return
        self._working, ship, condition = True, self._bench.ship, self.condition

        def work() -> None:
            outcome: Result | str
            try:
                outcome = evaluate(ship, condition)
            except Exception as error:
                outcome = explained(error)
            self._shell.call_later(done, outcome)

        def done(outcome: Result | str) -> None:
            self._working = False
            self._judge(condition, outcome)

        self._shell.run_worker(work, thread=True, group="gauges")

    def _judge(self, condition: Condition, outcome: Result | str) -> None:
        if self._stopped:
            return
        self.judged, now = (condition, outcome), time.monotonic()
        self._judged_at = now
        raised = [e.alarm for e in self.watch.judge(condition, outcome) if e.change == "raised"]
        if raised:
            self._shell.say(f"ALARM (k acknowledges): {raised[0].text}", "fail")
        if raised or (self.watch.alarms.ringing and now - self._rung >= _BELL):
            self._rung = now
            self._shell.app.bell()
        self.show_state()
