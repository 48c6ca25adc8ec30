"""Going between LIVE and PLAN, and what the officer can do to a running watch."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from loadcalc.equilibrium import solve_equilibrium
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.gauging import on_gauge
from sensors.live.fills import as_plan
from sensors.live.startup import Wiring, open_watch
from tui.dialogs.dialog import Menu
from tui.screens.gauges.live_updater import LiveUpdater
from tui.screens.gauges.tables import alarm_line

if TYPE_CHECKING:
    from tui.shell import Shell


class Modes:
    """The workbench holds one of two conditions: the live one, or the plan that was left."""

    def __init__(self, shell: "Shell", wiring: Wiring, repaint: Callable[[], None]) -> None:
        self._shell, self._bench = shell, shell.bench
        watch = open_watch(self._bench.ship, self._bench.condition, wiring, shell.launch.logbook)
        self.pulse = LiveUpdater(shell, watch, self._bench.condition, repaint)
        self._plan: tuple[Condition, Path | None, bool] = self._open_plan()
        self._live_is_saved = True
        self._show_live()

    def switch(self) -> None:
        if self.pulse.is_live:
            self._to_plan(*self._plan)
        elif self._bench.condition == self._plan[0]:
            self._show_live()
        else:
            choices = [
                ("As it was left", self._show_live),
                ("With this plan's cargo, weights and ungauged tanks", self._adopt_plan),
            ]
            asking = [(text, partial(self._shell.filing.after_saving, do)) for text, do in choices]
            self._shell.open_dialog(Menu("Back to the live condition", asking))

    def copy_to_plan(self) -> None:
        judged = self.pulse.judged
        if judged is None or isinstance(judged[1], str):
            raise InputError("the live condition has no result yet, so there is nothing to copy")
        copy = as_plan(judged[0], judged[1])
        name = f"{copy.name} at {self.pulse.watch.utc:%H:%M} UTC".strip()[-200:]
        take = partial(self._to_plan, copy.changed(name=name), None, True)
        if self.pulse.is_live:
            take()
        else:
            self._shell.filing.after_saving(take)

    def targets_from_plan(self) -> None:
        plan = self._plan[0] if self.pulse.is_live else self._bench.condition
        tanks, progress = (
            solve_equilibrium(self._bench.ship, plan).loading.tanks,
            self.pulse.watch.progress,
        )
        progress.targets = {
            id_: round(min(tanks[id_].percent, 100), 1)
            for id_, percent in progress.percents.items()
            if abs(tanks[id_].percent - percent) > 0.5
        }
        self._shell.say(f"Tanks with a target: {len(progress.targets)}.")

    def acknowledge(self) -> None:
        watch = self.pulse.watch
        if not (ringing := watch.alarms.ringing):
            self._shell.say("No alarm awaits acknowledgement.")
            return
        # Only what the officer has been shown is acknowledged.
        shown, hidden = ringing[:5], max(len(ringing) - 5, 0)
        lines = [alarm_line(alarm)[0] for alarm in shown] + [f"{hidden} more follow."][:hidden]

        def accept() -> None:
            watch.acknowledge(shown)
            self.pulse.show_state()
            if hidden:
                self.acknowledge()

        self._shell.open_dialog(Menu("Alarms", [("Acknowledge", accept)], "\n".join(lines)))

    def stop(self) -> None:
        if self.pulse.is_live:
            self._to_plan(*self._plan)
        self.pulse.stop()
        for badge in ("alarms", "gauges"):
            self._shell.badge(badge, None)

    def _open_plan(self) -> tuple[Condition, Path | None, bool]:
        return self._bench.condition, self._bench.path, not self._bench.unsaved

    def _adopt_plan(self) -> None:
        """A tank that was taken off its gauge stays off."""
        live, watch = self.pulse.condition, self.pulse.watch
        adopted = watch.on_gauges(self._bench.condition)
        typed = {
            id_: entry
            for id_, entry in live.tanks.items()
            if id_ in watch.tanks and watch.tanks[id_].level and not on_gauge(entry.gauged)
        }
        self.pulse.condition = adopted.changed(tanks={**adopted.tanks, **typed})
        self._show_live()

    def _show_live(self) -> None:
        self._plan = self._open_plan()
        # Without a path, so that saving never writes readings over the plan's file.
        self._shell.open_condition(self.pulse.condition, None, self._live_is_saved)
        self._bench.overlay = self.pulse.watch.overlay
        self.pulse.show_state()

    def _to_plan(self, condition: Condition, path: Path | None, saved: bool) -> None:
        if self.pulse.is_live:
            self.pulse.condition = self._bench.condition
            self._live_is_saved = not self._bench.unsaved
        self._plan = condition, path, saved
        self._shell.open_condition(condition, path, saved)
        self.pulse.show_state()
