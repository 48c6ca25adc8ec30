"""One open ship: the verdict strip, her tabs, and what they share."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.timer import Timer
from textual.widget import Widget
from textual.widgets import ContentSwitcher

from loadcalc.model import clock
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Paragraph, Tone
from tui.calculator import Calculated, Calculator
from tui.commands import common_commands, key_hints
from tui.dialogs.coverage import coverage_dialog
from tui.dialogs.dialog import Dialog
from tui.dialogs.filing import Filing
from tui.dialogs.progress import Outcome, Progress
from tui.errors import GuardedSignal, explained
from tui.launch import Launch
from tui.outlook_worker import OutlookReady, OutlookWorker
from tui.screens.page import Command, Page
from tui.screens.tabs import tabs_of
from tui.widgets.bars import KeyBar, TabBar
from tui.widgets.blocks import BEHIND, Caption
from tui.widgets.sheet import Sheet
from tui.widgets.verdict_strip import Badge, VerdictStrip
from tui.workbench import View, Workbench

# The last verdict may stand this long for a changed condition; then it is taken down.
_PATIENCE = 0.3  # s
_WAYS_OUT = "The condition is kept. Press u to undo, s to save it, or o to open another."


class Shell(Screen[None]):
    """Tabs change the condition through `edit`, and subscribe to these signals.

    `changed`: the open condition is another, for any reason but new gauge readings.
    `opened`: and it is no edit of the last one.  `evaluated`: a new result is on show.
    `saved`: this condition was written to its file.  `discarded`: its changes were given up.
    `failure` says why the condition on show has no result; `view` is then an older one's.
    """

    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-low"), (34, "-tall")]  # noqa: RUF012
    AUTO_FOCUS = ""
    DEFAULT_CSS = """
    Shell { overflow: hidden hidden; }
    Shell > ContentSwitcher { height: 1fr; }
    Shell #cover { padding: 1; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right_square_bracket,greater_than_sign,ctrl+right", "turn(1)", show=False),
        Binding("left_square_bracket,less_than_sign,ctrl+left", "turn(-1)", show=False),
        Binding("escape", "end_preview", show=False),
        Binding("enter", "coverage", show=False),
    ]

    def __init__(self, bench: Workbench, launch: Launch) -> None:
        super().__init__()
        self.bench, self.launch = bench, launch
        self.view: View | None = None
        self.failure = ""
        self.tank_sources: dict[str, tuple[str, Tone]] = {}
        self.changed = GuardedSignal[Condition](self, "changed", self.guarded)
        self.opened = GuardedSignal[Condition](self, "opened", self.guarded)
        self.evaluated = GuardedSignal[View](self, "evaluated", self.guarded)
        self.saved = GuardedSignal[Condition](self, "saved", self.guarded)
        self.discarded = GuardedSignal[Condition](self, "discarded", self.guarded)
        self.filing, self.calculator = Filing(self), Calculator(self, bench)
        self.lookout = OutlookWorker(self, self.redraw)
        self.pages = {kind.TITLE: kind(self) for kind in tabs_of(bench.ship, launch)}
        self._strip, self._keys = VerdictStrip(bench), KeyBar(partial(key_hints, self))
        self._tabs = TabBar(list(self.pages), self._choose_tab)
        self._apology = Caption(id="cover")
        self._switcher = ContentSwitcher(*self.pages.values(), self._apology, initial=self.page.id)
        self._impatience: Timer | None = None

    @property
    def page(self) -> Page:
        return self.pages[self._tabs.active]

    def compose(self) -> ComposeResult:
        yield from (self._strip, self._tabs, self._switcher, self._keys)

    def on_mount(self) -> None:
        self._recalculate()
        self.go_to(self._tabs.active)

    def edit(self, condition: Condition) -> None:
        """One undoable step. Raises InputError, and changes nothing, if it does not fit."""
        previewed = self.bench.previewed
        self.bench.edit(condition)
        self.note_changed()
        if previewed and previewed != condition:
            self.say("The preview has ended: that changed the condition itself.", "warning")

    def open_condition(self, condition: Condition, path: Path | None, saved: bool = True) -> None:
        """Replace the open condition. Ask `filing.after_saving` first."""
        self.bench.open(condition, path, saved)
        self._take_down()
        self.opened.publish(condition)
        self.note_changed()

    def preview(self, condition: Condition | None) -> None:
        """Show another condition's result on every tab, until None, Esc or the next change."""
        self.bench.preview(condition)
        self._recalculate()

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
        """Do `work`, and say why if it is refused or breaks."""
        try:
            work()
        except Exception as error:
            self.say(explained(error), "fail")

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
        self.redraw()
        self._focus_page()
        self._tabs.repaint()

    def redraw(self) -> None:
        """Show the present result again on the tab in sight, or cover what would be left over."""
        why = self.failure if self.page.SHOWS_RESULT else ""
        try:
            if self.view and not why:
                self.page.show(self.view)
        except Exception as error:
            why = explained(error)
        self._apology.show(Paragraph(f"Nothing to show: {why}.", "fail"), Paragraph(_WAYS_OUT))
        if self._switcher.current != (front := self._apology.id if why else self.page.id):
            self._switcher.current = front
            self._focus_page()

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

    def action_end_preview(self) -> None:
        if self.bench.previewed:
            self.preview(None)

    def action_coverage(self) -> None:
        if not self.page.ENTER:
            self.guarded(self.show_coverage)

    def show_coverage(self) -> None:
        if self.view is None or self.failure or self.has_class(BEHIND):
            raise InputError("there is no verdict on show, so there is no list of what it covers")
        self.open_dialog(coverage_dialog(self.view.result, self.lookout.outlook))

    def on_verdict_strip_clicked(self) -> None:
        self.guarded(self.show_coverage)

    def on_outlook_ready(self, done: OutlookReady) -> None:
        self.lookout.accept(done)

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
        view = done.outcome if isinstance(done.outcome, View) else None
        self.failure = done.outcome if isinstance(done.outcome, str) else ""
        self.view = view or self.view
        self._strip.show(done.outcome, clock.now())
        self._mark_behind(False)
        self.redraw()
        if view:
            self.evaluated.publish(view)
        self.lookout.start()

    def _recalculate(self) -> None:
        self.calculator.start()
        self.lookout.show_badge()
        if self._strip.names_another:
            self._take_down()
        if self._impatience is None:
            self._impatience = self.set_timer(_PATIENCE, self._lose_patience)

    def _lose_patience(self) -> None:
        # A timer that has fired still calls after it was stopped.
        if self._impatience:
            self._take_down()

    def _take_down(self) -> None:
        self._strip.take_down()
        self._keys.repaint()
        self._mark_behind(True)

    def _mark_behind(self, behind: bool) -> None:
        if behind != self.has_class(BEHIND):
            self.set_class(behind, BEHIND, update=False)
            for widget in (self._keys, *self.page.query("*")):
                widget.refresh()

    def _choose_tab(self, title: str) -> None:
        self.say("")
        self.go_to(title)

    def _focus_page(self) -> None:
        self.set_focus(next((w for w in self.page.query("*") if _takes_keys(w)), None))
        self._keys.repaint()


def _takes_keys(widget: Widget) -> bool:
    return widget.focusable and all(node.display for node in widget.ancestors_with_self)
