"""Going between LIVE and PLAN, and what the officer can do to a running watch."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from textual.dom import DOMNode

from loadcalc.equilibrium import solve_equilibrium
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.gauging import on_gauge
from sensors.live.fills import as_plan
from sensors.live.startup import FeedOptions, open_watch
from tui.dialogs.dialog import Menu
from tui.host import LiveHost
from tui.screens.gauges.live_updater import LiveUpdater
from tui.screens.gauges.tables import alarm_line


class LiveModeSwitch:
    """The workbench holds one of two conditions: the live one, or the plan that was left."""

    def __init__(
        self, host: LiveHost, owner: DOMNode, wiring: FeedOptions, repaint: Callable[[], None]
    ) -> None:
        self._host, self._bench = host, host.bench
        watch = open_watch(self._bench.ship, self._bench.condition, wiring, host.launch.logbook)
        self.updater = LiveUpdater(host, owner, watch, self._bench.condition, repaint)
        self._plan: tuple[Condition, Path | None, bool] = self._open_plan()
        self._live_is_saved = True
        self._show_live()

    def switch(self) -> None:
        if self.updater.is_live:
            self._to_plan(*self._plan)
        elif self._bench.condition == self._plan[0]:
            self._show_live()
        else:
            choices = [
                ("As it was left", self._show_live),
                ("With this plan's cargo, weights and ungauged tanks", self._adopt_plan),
            ]
            asking = [(text, partial(self._host.files.after_saving, do)) for text, do in choices]
            self._host.open_dialog(Menu("Back to the live condition", asking))

    def copy_to_plan(self) -> None:
        judged = self.updater.judged
        if judged is None or isinstance(judged[1], str):
            raise InputError("the live condition has no result yet, so there is nothing to copy")
        copy = as_plan(judged[0], judged[1])
        name = f"{copy.name} at {self.updater.watch.utc:%H:%M} UTC".strip()[-200:]
        take = partial(self._to_plan, copy.changed(name=name), None, True)
        if self.updater.is_live:
            take()
        else:
            self._host.files.after_saving(take)

    def targets_from_plan(self) -> None:
        plan = self._plan[0] if self.updater.is_live else self._bench.condition
        tanks, progress = (
            solve_equilibrium(self._bench.ship, plan).loading.tanks,
            self.updater.watch.progress,
        )
        progress.targets = {
            id_: round(min(tanks[id_].percent, 100), 1)
            for id_, percent in progress.percents.items()
            if abs(tanks[id_].percent - percent) > 0.5
        }
        self._host.say(f"Tanks with a target: {len(progress.targets)}.")

    def acknowledge(self) -> None:
        watch = self.updater.watch
        if not (unacknowledged := watch.alarms.unacknowledged):
            self._host.say("No alarm awaits acknowledgement.")
            return
        # Only what the officer has been shown is acknowledged.
        shown, hidden = unacknowledged[:5], max(len(unacknowledged) - 5, 0)
        lines = [alarm_line(alarm)[0] for alarm in shown] + [f"{hidden} more follow."][:hidden]

        def accept() -> None:
            watch.acknowledge(shown)
            self.updater.show_state()
            if hidden:
                self.acknowledge()

        self._host.open_dialog(Menu("Alarms", [("Acknowledge", accept)], "\n".join(lines)))

    def stop(self) -> None:
        if self.updater.is_live:
            self._to_plan(*self._plan)
        self.updater.stop()
        for badge in ("alarms", "gauges"):
            self._host.badge(badge, None)

    def _open_plan(self) -> tuple[Condition, Path | None, bool]:
        return self._bench.condition, self._bench.path, not self._bench.unsaved

    def _adopt_plan(self) -> None:
        """A tank that was taken off its gauge stays off."""
        live, watch = self.updater.condition, self.updater.watch
        adopted = watch.on_gauges(self._bench.condition)
        typed = {
            id_: entry
            for id_, entry in live.tanks.items()
            if id_ in watch.tanks and watch.tanks[id_].level and not on_gauge(entry.gauged)
        }
        self.updater.condition = adopted.changed(tanks={**adopted.tanks, **typed})
        self._show_live()

    def _show_live(self) -> None:
        self._plan = self._open_plan()
        # Without a path, so that saving never writes readings over the plan's file.
        self._host.open_condition(self.updater.condition, None, self._live_is_saved)
        self._bench.overlay = self.updater.watch.overlay
        self.updater.show_state()

    def _to_plan(self, condition: Condition, path: Path | None, saved: bool) -> None:
        if self.updater.is_live:
            self.updater.condition = self._bench.condition
            self._live_is_saved = not self._bench.unsaved
        self._plan = condition, path, saved
        self._host.open_condition(condition, path, saved)
        self.updater.show_state()
