"""The gauges' readings, and the way into and out of live mode."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from rich.style import Style
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.words import printable
from loadcalc.report.model import Grid, Tone
from loadcalc.ship import Ship
from tui.dialogs.dialog import Menu
from tui.screens.page import Command, Page
from tui.widgets.blocks import Painted
from tui.widgets.sheet import Sheet
from tui.workbench import View

if TYPE_CHECKING:
    from sensors.channel import Channel
    from tui.live.modes import Modes

_STOPPED = "The gauges are not being read. Press L to go live."
_NONE = "This ship has no gauges.toml, so every tank is typed. docs/gauges.md tells how to add one."


class StatusLines(Painted):
    """The alarms and the ports, in as many rows as they need, up to a few."""

    DEFAULT_CSS = "StatusLines { height: 1; padding: 0 1; }"
    _lines: tuple[tuple[str, Tone], ...] = ()

    def show(self, lines: list[tuple[str, Tone]], most: int) -> None:
        if len(lines) > most:
            lines = [*lines[: most - 1], (f"and {len(lines) - most + 1} more", "warning")]
        if tuple(lines) != self._lines:
            self._lines, self.styles.height = tuple(lines), len(lines)
            self.repaint()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        return [Text(printable(text), styles[tone]) for text, tone in self._lines]


class Gauges(Page):
    TITLE, ORDER, ENTER = "Gauges", 90, "details"
    HELP = (
        "In LIVE the tanks follow their gauges. A gauge that is lost keeps its last good value, "
        "and the verdict is incomplete until it returns or you type a sounding. Behind a plan the "
        "gauges and their alarms go on, until you stop them."
    )
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("g", "switch", "off/on", tooltip="Take the tank off its gauge, or put it back"),
        Binding("t", "target", "target", tooltip="Set the tank's target"),
        Binding("p", "copy", "to plan", tooltip="Copy the live condition into a plan"),
        Binding("m", "more", "more", tooltip="Targets, jumps, simulated faults, and stopping"),
    ]
    modes: "Modes | None" = None
    _grid: Grid | None = None

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(ship.tanks)

    def compose(self) -> ComposeResult:
        yield StatusLines()
        yield Sheet(choose=self._explain, optional=("Latest", "Level", "Target", "Age"))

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
        live = self.shell.bench.overlay is not None
        hint = ("plan" if live else "live") if self.modes or self.shell.page is self else ""
        yield Command("Switch between LIVE and PLAN", self._switch_mode, "L", hint)
        if self.modes:
            yield Command("Acknowledge alarms", self.modes.acknowledge, "k")

    def show(self, view: View) -> None:
        if self.modes is None:
            text = _STOPPED if (self.ship.folder / "gauges.toml").exists() else _NONE
            self.query_one(StatusLines).show([(text, "plain")], 1)
            self.query_one(Sheet).show(Grid((), ()), [])
        elif not self.shell.bench.overlay or self._grid is None:
            self._repaint()

    def action_switch(self) -> None:
        from tui.live.dialogs import switch_gauge

        switch_gauge(self.shell, self._started.pulse.watch, self._channel)

    def action_target(self) -> None:
        from tui.live.dialogs import target_form

        self.shell.open_dialog(target_form(self._started.pulse.watch, self._channel))

    def action_copy(self) -> None:
        self._started.copy_to_plan()

    def action_more(self) -> None:
        choices: dict[str, Callable[[], object]] = {
            "Read the ship's gauges": self._switch_mode,
            "Simulate them": partial(self.shell.filing.after_saving, self._simulate),
        }
        if self.modes:
            choices = self._choices(self.modes, self._channel)
        guarded = [(text, partial(self.shell.guarded, do)) for text, do in choices.items()]
        self.shell.open_dialog(Menu("Gauges", guarded))

    def _choices(self, modes: "Modes", channel: "Channel") -> dict[str, Callable[[], object]]:
        from tui.live.dialogs import fault_menu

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
        from sensors.live.opening import Wiring
        from tui.live.modes import Modes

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

    def _explain(self, key: str) -> None:
        from tui.live.dialogs import details

        self.shell.open_dialog(details(self._started.pulse.watch, self._channel))

    def _repaint(self) -> None:
        if self.modes is None or self.shell.page is not self:
            self._grid = None
            return
        from tui.live.tables import alarm_line, port_lines, readings_grid

        pulse = self.modes.pulse
        lines = [*map(alarm_line, pulse.watch.alarms.standing), *port_lines(pulse.watch)]
        self.query_one(StatusLines).show(lines, 8 if self.shell.has_class("-tall") else 4)
        if (grid := readings_grid(pulse.watch, pulse.condition)) != self._grid:
            self._grid = grid
            self.query_one(Sheet).show(grid, list(pulse.watch.readings))
