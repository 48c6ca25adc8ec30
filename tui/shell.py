"""One open ship: the verdict strip, her tabs, and what they share."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.signal import Signal
from textual.timer import Timer
from textual.widget import Widget
from textual.widgets import ContentSwitcher

from loadcalc.model import clock
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.report.model import Tone
from tui.calculator import Calculated, Calculator, explained
from tui.commands import common_commands
from tui.dialogs.dialog import Dialog
from tui.dialogs.filing import Filing
from tui.dialogs.progress import Outcome, Progress
from tui.launch import Launch
from tui.screens.page import Command, Page
from tui.screens.tabs import page_types
from tui.widgets.bars import KeyBar, TabBar
from tui.widgets.sheet import Sheet
from tui.widgets.verdict_strip import Badge, VerdictStrip
from tui.workbench import View, Workbench

# The last verdict may stand this long for a changed condition; then it is taken down.
_PATIENCE = 0.3  # s


class Shell(Screen[None]):
    """Tabs change the condition through `edit`, and subscribe to these signals.

    `changed`: the open condition is another, for any reason but new gauge readings.
    `opened`: and it is no edit of the last one.  `evaluated`: a new result is on show.
    `saved`: this condition was written to its file.  `discarded`: its changes were given up.
    """

    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-low"), (34, "-tall")]  # noqa: RUF012
    AUTO_FOCUS = ""
    DEFAULT_CSS = "Shell > ContentSwitcher { height: 1fr; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right_square_bracket,greater_than_sign,ctrl+right", "turn(1)", show=False),
        Binding("left_square_bracket,less_than_sign,ctrl+left", "turn(-1)", show=False),
    ]

    def __init__(self, bench: Workbench, launch: Launch) -> None:
        super().__init__()
        self.bench, self.launch = bench, launch
        self.view: View | None = None
        self.tank_sources: dict[str, tuple[str, Tone]] = {}
        self.changed = Signal[Condition](self, "changed")
        self.opened = Signal[Condition](self, "opened")
        self.evaluated = Signal[View](self, "evaluated")
        self.saved = Signal[Condition](self, "saved")
        self.discarded = Signal[Condition](self, "discarded")
        self.filing, self.calculator = Filing(self), Calculator(self, bench)
        self.pages = {kind.TITLE: kind(self) for kind in page_types(bench.ship)}
        self._strip, self._keys = VerdictStrip(bench), KeyBar(self._hints)
        self._tabs = TabBar(list(self.pages), self.go_to)
        self._impatience: Timer | None = None

    @property
    def page(self) -> Page:
        return self.pages[self._tabs.active]

    def compose(self) -> ComposeResult:
        yield from (self._strip, self._tabs)
        yield ContentSwitcher(*self.pages.values(), initial=self.page.id)
        yield self._keys

    def on_mount(self) -> None:
        self._recalculate()
        self.go_to(self._tabs.active)

    def edit(self, condition: Condition) -> None:
        """One undoable step. Raises InputError, and changes nothing, if it does not fit."""
        self.bench.edit(condition)
        self.note_changed()

    def open_condition(self, condition: Condition, path: Path | None, saved: bool = True) -> None:
        """Replace the open condition. Ask `filing.after_saving` first."""
        self.bench.open(condition, path, saved)
        self.opened.publish(condition)
        self.note_changed()

    def preview(self, condition: Condition | None) -> None:
        """Show another condition's result on every tab, until None or the next change."""
        self.bench.preview(condition)
        self._recalculate()

    def follow(self) -> None:
        """After new gauge readings, or a change of `bench.overlay`."""
        self.bench.follow()
        self._strip.repaint()
        self.calculator.start()

    def note_changed(self) -> None:
        self._recalculate()
        self.changed.publish(self.bench.condition)

    def note_saved(self) -> None:
        self._strip.repaint()
        self.saved.publish(self.bench.condition)

    def say(self, text: str, tone: Tone = "plain") -> None:
        """In the key bar, until the next key."""
        self._keys.say(text, tone)

    def badge(self, key: str, badge: Badge | None) -> None:
        if self._strip.badges.get(key) != badge:
            self._strip.badges.pop(key, None)
            self._strip.badges.update({key: badge} if badge else {})
            self._strip.repaint()

    def open_dialog(self, dialog: Dialog) -> None:
        self.app.push_screen(dialog)

    def guarded(self, work: Callable[[], object]) -> None:
        """Do `work`, and say why if it is refused."""
        try:
            work()
        except (InputError, Lost, NotAssessable) as error:
            self.say(str(error), "fail")

    def run_long(
        self,
        title: str,
        work: Callable[[Callable[[float], None]], Outcome],
        done: Callable[[Outcome], object],
    ) -> None:
        """`work` runs in a thread and reports its share done; Esc raises inside that call."""
        self.open_dialog(
            Progress(
                title,
                work,
                lambda outcome: self.guarded(lambda: done(outcome)),
                lambda error: self.say(explained(error), "fail"),
            )
        )

    def go_to(self, title: str) -> None:
        self._tabs.active = title
        self.query_one(ContentSwitcher).current = self.page.id
        self.redraw()
        self.set_focus(next((w for w in self.page.query("*") if _takes_keys(w)), None))
        self._tabs.repaint()
        self._keys.repaint()

    def redraw(self) -> None:
        """Show the present result again on the tab in sight."""
        if self.view:
            self.page.show(self.view)

    async def run_on_tab(self, page: Page, action: str) -> None:
        self.go_to(page.TITLE)
        await self.app.run_action(action, page)

    def commands(self) -> Iterator[Command]:
        """Those that work on every tab."""
        for page in self.pages.values():
            yield from page.commands()
        yield from common_commands(self)

    def action_turn(self, way: int) -> None:
        titles = list(self.pages)
        self.go_to(titles[(titles.index(self._tabs.active) + way) % len(titles)])

    def on_key(self, event: events.Key) -> None:
        if command := next((c for c in self.commands() if c.key == event.key), None):
            event.stop()
            self.guarded(command.run)

    def on_resize(self) -> None:
        self.call_after_refresh(self.redraw)

    def on_sheet_refused(self, event: Sheet.Refused) -> None:
        self.say(event.reason, "fail")

    def on_calculated(self, done: Calculated) -> None:
        if not self.calculator.accept(done):
            return
        if self._impatience:
            self._impatience.stop()
            self._impatience = None
        self._strip.calculated = clock.now()
        if isinstance(done.outcome, str):
            self._take_down("NOT CALCULATED", done.outcome)
            return
        self.view = self._strip.view = done.outcome
        self._strip.trouble = None
        self._strip.repaint()
        self.redraw()
        self.evaluated.publish(done.outcome)

    def _recalculate(self) -> None:
        self.calculator.start()
        if self._impatience is None:
            self._impatience = self.set_timer(_PATIENCE, lambda: self._take_down("CHECKING", ""))

    def _take_down(self, word: str, why: str) -> None:
        self._strip.trouble = word, why
        self._strip.repaint()
        if why:
            self.say(f"Not calculated: {why}. The tabs show the last condition that was.", "fail")

    def _hints(self) -> list[tuple[str, str, str]]:
        commands = [*self.page.own_commands(), *self.commands()]
        offered = {command.hint: command for command in commands if command.hint}
        return [
            ("right_square_bracket", "[ ]", "tabs"),
            *([("enter", "Enter", self.page.ENTER)] if self.page.ENTER else []),
            *((command.key, command.key_label, hint) for hint, command in offered.items()),
        ]


def _takes_keys(widget: Widget) -> bool:
    return widget.focusable and all(node.display for node in widget.ancestors_with_self)
