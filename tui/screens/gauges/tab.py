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
from tui.keys import bind
from tui.screens.page import Command, Page
from tui.widgets.blocks import Lines
from tui.widgets.sheet import Sheet
from tui.workbench import View

if TYPE_CHECKING:
    from sensors.channel import Channel
    from tui.screens.gauges.modes import Modes

_STOPPED = "The gauges are not being read. Press L to go live."


class Gauges(Page):
    TITLE, ENTER = "Gauges", "details"
    SHOWS_RESULT = False
    HELP = (
        "In LIVE the tanks follow their gauges. A gauge that is lost keeps its last good value, "
        "and the verdict is incomplete until it returns or you type a sounding. Behind a plan the "
        "gauges and their alarms go on, until you stop them."
    )
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("details", "Show the gauge's range, port and last error", show=False),
        bind("remove", "Take the tank off its gauge, or put it back", "off/on"),
        bind("target", "Set the tank's target"),
        bind("take", "Take the live condition into a plan", "to plan"),
        bind("more", "Targets, jumps, simulated faults, and stopping"),
    ]
    modes: "Modes | None" = None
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
        self.shell.evaluated.subscribe(self, self._take_view, immediate=True)
        self.shell.changed.subscribe(self, self._take_edit)
        self._record = self.shell.launch.record
        if self.shell.launch.live or self.shell.launch.demo:
            self.shell.call_after_refresh(self.shell.guarded, self._start)

    def on_unmount(self) -> None:
        if self.modes:
            self.modes.pulse.stop()

    def commands(self) -> Iterator[Command]:
        hint = "plan" if self.shell.bench.overlay else "live"
        if not self.modes and self.shell.page.TITLE not in ("Overview", self.TITLE):
            hint = ""
        yield Command("Switch between LIVE and PLAN", self._switch_mode, "L", hint)
        if self.modes:
            yield Command("Acknowledge alarms", self.modes.acknowledge, "k")

    def show(self, view: View) -> None:
        if self.modes is None:
            self.query_one(Lines).show(Paragraph(_STOPPED))
            self.query_one(Sheet).show(Grid((), ()), [])
        elif not self.shell.bench.overlay or self._grid is None:
            self._repaint()

    def action_details(self) -> None:
        from tui.screens.gauges.dialogs import details

        self.shell.open_dialog(details(self._started.pulse.watch, self._channel))

    def action_remove(self) -> None:
        from tui.screens.gauges.dialogs import switch_gauge

        switch_gauge(self.shell, self._started.pulse.watch, self._channel)

    def action_target(self) -> None:
        from tui.screens.gauges.dialogs import target_form

        self.shell.open_dialog(target_form(self._started.pulse.watch, self._channel))

    def action_take(self) -> None:
        self._started.copy_to_plan()

    def action_more(self) -> None:
        choices: dict[str, Callable[[], object]] = {
            "Read the ship's gauges": self._switch_mode,
            "Simulate them": partial(self.shell.filing.after_saving, self._simulate),
        }
        if self.modes:
            choices = self._choices(self.modes, self._channel)
        self.shell.open_dialog(Menu("Gauges", list(choices.items())))

    def _choices(self, modes: "Modes", channel: "Channel") -> dict[str, Callable[[], object]]:
        from tui.screens.gauges.dialogs import fault_menu

        watch = modes.pulse.watch
        choices: dict[str, Callable[[], object]] = {}
        if watch.readings[channel.key].quality == "jump":
            accept = partial(watch.feed.board.trust, channel.key)
            choices[f"Accept what {channel.key} has jumped to"] = accept
        if watch.simulator:
            faults = fault_menu(watch.simulator, channel)
            choices["Simulate a fault…"] = partial(self.shell.open_dialog, faults)
        choices["Take the plan's levels as targets"] = modes.targets_from_plan
        choices["Stop the gauges and their alarms"] = self._ask_to_stop
        return choices

    @property
    def _started(self) -> "Modes":
        if self.modes is None:
            raise InputError(_STOPPED)
        return self.modes

    @property
    def _channel(self) -> "Channel":
        readings = self._started.pulse.watch.readings
        return readings[self.query_one(Sheet).key or next(iter(readings))].channel

    def _switch_mode(self) -> None:
        if self.modes:
            self.modes.switch()
        else:
            self.shell.filing.after_saving(partial(self.shell.guarded, self._start))

    def _simulate(self) -> None:
        self.shell.guarded(partial(self._start, demo=True))

    def _start(self, demo: bool = False) -> None:
        from sensors.live.startup import Wiring
        from tui.screens.gauges.modes import Modes

        launch = self.shell.launch
        wiring = Wiring(launch.gauges, self._record, launch.replay, demo or launch.demo)
        self.modes = Modes(self.shell, wiring, self._repaint)
        # A recording is never written over, so it ends when the gauges are stopped.
        self._record = None
        if launch.demo:
            self.shell.go_to(self.TITLE)

    def _ask_to_stop(self) -> None:
        if self.shell.bench.overlay:
            self.shell.filing.after_saving(self._stop)
        else:
            self._stop()

    def _stop(self) -> None:
        self._started.stop()
        self.modes = self._grid = None
        self.shell.redraw()

    def _take_view(self, view: View) -> None:
        if self.modes:
            self.modes.pulse.take_view(view)

    def _take_edit(self, condition: Condition) -> None:
        if self.modes:
            self.modes.pulse.show_state()

    def _repaint(self) -> None:
        if self.modes is None or self.shell.page is not self:
            self._grid = None
            return
        from tui.screens.gauges.tables import alarm_line, port_lines, readings_grid

        pulse = self.modes.pulse
        lines = [*map(alarm_line, pulse.watch.alarms.standing), *port_lines(pulse.watch)]
        if len(lines) > (most := 8 if self.shell.has_class("-tall") else 4):
            lines[most - 1 :] = [(f"and {len(lines) - most + 1} more", "warning")]
        self.query_one(Lines).show(*(Paragraph(*line) for line in lines))
        if (grid := readings_grid(pulse.watch, pulse.condition)) != self._grid:
            self._grid = grid
            self.query_one(Sheet).show(grid, list(pulse.watch.readings))
