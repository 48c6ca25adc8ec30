"""Going between LIVE and PLAN, and what the officer can do to the live ship."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from textual.dom import DOMNode

from loadcalc.equilibrium import solve_equilibrium
from loadcalc.model.condition import Condition, on_gauge
from sensors.live.fills import as_plan, put_on
from sensors.live.startup import FeedOptions
from sensors.sharing.orders import Acknowledge, Targets
from sensors.sharing.terminal import Terminal
from tui.dialogs.dialog import Menu
from tui.host import LiveHost
from tui.screens.gauges.link import LiveLink
from tui.screens.gauges.live_updater import LiveUpdater
from tui.screens.gauges.tables import alarm_line


class LiveModeSwitch:
    """The workbench holds one of two conditions: the live one, or the plan that was left."""

    def __init__(
        self, host: LiveHost, owner: DOMNode, wiring: FeedOptions, repaint: Callable[[], None]
    ) -> None:
        self._host, self._bench = host, host.bench
        terminal = Terminal(self._bench.ship, self._bench.condition, wiring, host.launch.logbook)
        self._link = LiveLink(terminal)
        self.updater = LiveUpdater(host, owner, self._link, repaint)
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
                ("As it is now", self._show_live),
                ("With this plan's cargo, weights and ungauged tanks", self._adopt_plan),
            ]
            asking = [(text, partial(self._host.files.after_saving, do)) for text, do in choices]
            self._host.open_dialog(Menu("Back to the live condition", asking))

    def copy_to_plan(self) -> None:
        live = self.updater.condition
        copy = as_plan(live, self._link.evaluate(live))
        name = f"{copy.name} at {self.updater.picture.board.utc:%H:%M} UTC".strip()[-200:]
        take = partial(self._to_plan, copy.changed(name=name), None, True)
        if self.updater.is_live:
            take()
        else:
            self._host.files.after_saving(take)

    def targets_from_plan(self) -> None:
        plan = self._plan[0] if self.updater.is_live else self._bench.condition
        tanks = solve_equilibrium(self._bench.ship, plan).loading.tanks
        board = self.updater.picture.board
        targets = {
            id_: round(min(tanks[id_].percent, 100), 1)
            for id_, percent in board.percents.items()
            if abs(tanks[id_].percent - percent) > 0.5
        }
        self._link.order(Targets(percents={**dict.fromkeys(board.targets), **targets}))
        self._host.say(f"Tanks with a target: {len(targets)}.")

    def acknowledge(self) -> None:
        if not (unacknowledged := self.updater.picture.board.unacknowledged):
            self._host.say("There is no alarm to acknowledge.")
            return
        # Only what the officer has been shown is acknowledged.
        shown, hidden = unacknowledged[:5], max(len(unacknowledged) - 5, 0)
        lines = [alarm_line(alarm)[0] for alarm in shown] + [f"{hidden} more follow."][:hidden]

        def accept() -> None:
            self._link.order(Acknowledge(alarms={alarm.key: alarm.time for alarm in shown}))
            self.updater.catch_up()
            if hidden:
                self.acknowledge()

        self._host.open_dialog(Menu("Alarms", [("Acknowledge", accept)], "\n".join(lines)))

    def stop(self) -> None:
        if self.updater.is_live:
            self._to_plan(*self._plan)
        self.updater.stop()
        for badge in ("alarms", "gauges", "behind"):
            self._host.badge(badge, None)

    def _open_plan(self) -> tuple[Condition, Path | None, bool]:
        return self._bench.condition, self._bench.path, not self._bench.unsaved

    def _adopt_plan(self) -> None:
        """A tank that was taken off its gauge stays off."""
        live, plan = self.updater.condition, self._bench.condition
        tanks = dict(plan.tanks)
        for id_, gauges in self.updater.terminal.tanks.items():
            now, entry = live.tanks.get(id_), tanks.get(id_)
            entry = entry and entry.model_copy(update={"gauged": None})
            if gauges.level:
                entry = now if now and not on_gauge(now.gauged) else put_on(entry)
            if entry:
                tanks[id_] = entry
        self._link.edit(live, plan.changed(tanks=tanks))
        self.updater.catch_up()
        self._show_live()

    def _show_live(self) -> None:
        self._plan = self._open_plan()
        # Without a path, so that saving never writes readings over the plan's file.
        self._host.open_condition(self.updater.condition, None, self._live_is_saved)
        self._bench.shared = self._link
        if self.updater.outage:
            self._host.preview(None)
        self.updater.show_state()

    def _to_plan(self, condition: Condition, path: Path | None, saved: bool) -> None:
        if self.updater.is_live:
            self._live_is_saved = not self._bench.unsaved
        self._plan = condition, path, saved
        self._host.open_condition(condition, path, saved)
        self.updater.show_state()
