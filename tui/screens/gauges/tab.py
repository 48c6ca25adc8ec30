"""The gauges' readings, and the way into and out of live mode."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Grid, Paragraph
from loadcalc.ship import Ship
from tui.dialogs.dialog import Menu
from tui.host import LiveHost
from tui.keys import bind
from tui.screens.base import Command, Tab
from tui.widgets.blocks import Lines
from tui.widgets.sheet import Sheet
from tui.workbench import View

if TYPE_CHECKING:
    from sensors.channel import Channel
    from tui.screens.gauges.modes import LiveModeSwitch

_STOPPED = "The gauges are not being read. Press L to go live."


class GaugesTab(Tab):
    TITLE, ENTER = "Gauges", "details"
    POSITION = 120
    SHOWS_RESULT = False
    HELP = (
        "In LIVE the tanks follow their gauges. A gauge that is lost keeps its last good value, "
        "and the verdict is incomplete until it returns or you type a sounding. While you work "
        "in a plan, the gauges and their alarms keep running until you stop them."
    )
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("details", "Show the gauge's range, port and last error", show=False),
        bind("remove", "Take the tank off its gauge, or put it back", "off/on"),
        bind("target", "Set the tank's target"),
        bind("take", "Take the live condition into a plan", "to plan"),
        bind("more", "Targets, jumps, simulated faults, and stopping"),
    ]
    host: LiveHost
    modes: "LiveModeSwitch | None" = None
    _grid: Grid | None = None

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return (ship.folder / "gauges.toml").exists()

    def compose(self) -> ComposeResult:
        yield Lines()
        yield Sheet(
            choose=lambda _: self.action_details(), optional=("Latest", "Level", "Target", "Age")
        )

    def on_mount(self) -> None:
        self.host.signals.changed.subscribe(self, self._take_edit)
        self._record = self.host.launch.record
        if self.host.launch.live or self.host.launch.demo:
            self.screen.call_after_refresh(self.host.guarded, self._start)

    def on_unmount(self) -> None:
        if self.modes:
            self.modes.updater.stop()

    def commands(self) -> Iterator[Command]:
        hint = "plan" if self.host.bench.shared else "live"
        if not self.modes and self.host.active_title not in ("Overview", self.TITLE):
            hint = ""
        yield Command("Switch between LIVE and PLAN", self._switch_mode, "L", hint)
        if self.modes:
            yield Command("Acknowledge alarms", self.modes.acknowledge, "k")

    def show(self, view: View) -> None:
        if self.modes is None:
            self.query_one(Lines).show(Paragraph(_STOPPED))
            self.query_one(Sheet).show(Grid((), ()), [])
        elif not self.host.bench.shared or self._grid is None:
            self._repaint()

    def action_details(self) -> None:
        from tui.screens.gauges.dialogs import details

        self.host.open_dialog(details(self._started.updater, self._channel))

    def action_remove(self) -> None:
        from tui.screens.gauges.dialogs import switch_gauge

        switch_gauge(self.host, self._started.updater, self._channel)

    def action_target(self) -> None:
        from tui.screens.gauges.dialogs import target_form

        self.host.open_dialog(target_form(self._started.updater, self._channel))

    def action_take(self) -> None:
        self._started.copy_to_plan()

    def action_more(self) -> None:
        choices: dict[str, Callable[[], object]] = {
            "Read the ship's gauges": self._switch_mode,
            "Simulate them": partial(self.host.files.after_saving, self._simulate),
        }
        if self.modes:
            choices = self._choices(self.modes, self._channel)
        self.host.open_dialog(Menu("Gauges", list(choices.items())))

    def _choices(
        self, modes: "LiveModeSwitch", channel: "Channel"
    ) -> dict[str, Callable[[], object]]:
        from sensors.sharing.orders import Trust
        from tui.screens.gauges.dialogs import fault_menu

        updater = modes.updater
        choices: dict[str, Callable[[], object]] = {}
        if (reading := updater.picture.readings[channel.key]).quality in ("jump", "invalid"):
            seen = reading.latest if reading.quality == "jump" else None
            accept = partial(updater.link.order, Trust(channel=channel.key, seen=seen))
            choices[f"Accept what {channel.key} reads now"] = accept
        if updater.terminal.wiring.demo:
            faults = fault_menu(updater, channel)
            choices["Simulate a fault…"] = partial(self.host.open_dialog, faults)
        choices["Take the plan's levels as targets"] = modes.targets_from_plan
        alone = len(updater.picture.board.terminals) == 1
        stop = (
            "Stop the gauges and their alarms"
            if alone
            else "Disconnect this screen from the gauges"
        )
        choices[stop] = self._ask_to_stop
        return choices

    @property
    def _started(self) -> "LiveModeSwitch":
        if self.modes is None:
            raise InputError(_STOPPED)
        return self.modes

    @property
    def _channel(self) -> "Channel":
        readings = self._started.updater.picture.readings
        return readings[self.query_one(Sheet).key or next(iter(readings))].channel

    def _switch_mode(self) -> None:
        if self.modes:
            self.modes.switch()
        else:
            self.host.files.after_saving(partial(self.host.guarded, self._start))

    def _simulate(self) -> None:
        self.host.guarded(partial(self._start, demo=True))

    def _start(self, demo: bool = False) -> None:
        from sensors.live.startup import FeedOptions
        from tui.screens.gauges.modes import LiveModeSwitch

        launch = self.host.launch
        wiring = FeedOptions(launch.gauges, self._record, launch.replay, demo or launch.demo)
        self.modes = LiveModeSwitch(self.host, self.screen, wiring, self._repaint)
        # A recording is never written over, so it ends when the gauges are stopped.
        self._record = None
        if launch.demo:
            self.host.go_to(self.TITLE)

    def _ask_to_stop(self) -> None:
        if self.host.bench.shared:
            self.host.files.after_saving(self._stop)
        else:
            self._stop()

    def _stop(self) -> None:
        self._started.stop()
        self.modes = self._grid = None
        self.host.redraw()

    def _take_edit(self, condition: Condition) -> None:
        if self.modes:
            self.modes.updater.show_state()

    def _repaint(self) -> None:
        if self.modes is None or not self.in_sight:
            self._grid = None
            return
        from tui.screens.gauges.tables import alarm_line, port_lines, readings_grid, terminal_lines

        updater = self.modes.updater
        board = updater.picture.board
        lines = [*map(alarm_line, board.alarms)]
        if updater.outage:
            lines.insert(0, (updater.outage, "fail"))
        else:
            lines += port_lines(board) + terminal_lines(board)
        if len(lines) > (most := 8 if self.screen.has_class("-tall") else 4):
            lines[most - 1 :] = [(f"and {len(lines) - most + 1} more", "warning")]
        self.query_one(Lines).show(*(Paragraph(*line) for line in lines))
        grid = readings_grid(updater.terminal.tanks, updater.picture, updater.condition)
        if grid != self._grid:
            self._grid = grid
            self.query_one(Sheet).show(grid, list(updater.picture.readings))
