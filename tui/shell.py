"""One open ship: the verdict strip, her tabs, and what they share."""

import time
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
from loadcalc.outlook import Outlook
from loadcalc.report.blocks import Paragraph, Tone
from tui.calculator import Calculated, Calculator
from tui.commands import common_commands, key_hints, task_commands
from tui.dialogs.coverage import coverage_dialog
from tui.dialogs.dialog import Dialog
from tui.dialogs.files import FileActions
from tui.dialogs.progress import Progress
from tui.errors import error_message
from tui.host import Outcome, Signals
from tui.last_change import LastChange
from tui.launch import LaunchOptions
from tui.outlook_worker import OutlookReady, OutlookWorker
from tui.screens.base import Command, Tab
from tui.screens.tabs import create_tabs
from tui.widgets.bars import KeyBar, TabBar
from tui.widgets.blocks import STALE, Caption, Lines
from tui.widgets.sheet import Sheet
from tui.widgets.verdict_strip import Badge, VerdictStrip
from tui.workbench import View, Workbench

# The last verdict may stand this long for a changed condition; then it is taken down.
_STALE_AFTER = 0.3  # s
_LIVE_HINT = "The live condition is kept. Press s to save it, or L to go to your plan."
_RECOVERY_HINT = "The condition is kept. Press u to undo, s to save it, or o to open another."


class Shell(Screen[None]):
    """Plays every role of `tui.host`, which says what those methods promise."""

    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-low"), (34, "-tall")]  # noqa: RUF012
    AUTO_FOCUS = ""
    DEFAULT_CSS = """
    Shell { overflow: hidden hidden; }
    Shell > ContentSwitcher { height: 1fr; }
    Shell > Lines { display: none; background: $surface; }
    Shell #cover { padding: 1; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right_square_bracket,greater_than_sign,ctrl+right", "turn(1)", show=False),
        Binding("left_square_bracket,less_than_sign,ctrl+left", "turn(-1)", show=False),
        Binding("escape", "end_preview", show=False),
        Binding("enter", "coverage", show=False),
    ]

    def __init__(self, bench: Workbench, launch: LaunchOptions) -> None:
        super().__init__()
        self.bench, self.launch = bench, launch
        self.view: View | None = None
        self.failure = ""
        self.signals = Signals(self, self.guarded)
        self.files, self.calculator = FileActions(self, self._note_saved), Calculator(self, bench)
        self.outlook_worker = OutlookWorker(self, self.redraw)
        self.tabs = {tab.TITLE: tab for tab in create_tabs(self)}
        self._strip, self._keys = VerdictStrip(bench), KeyBar(partial(key_hints, self))
        self._tab_bar = TabBar(list(self.tabs), self._choose_tab)
        self.last_change, self._change_line, self._change_words = LastChange(bench), Lines(), ""
        self._error_cover = Caption(id="cover")
        self._switcher = ContentSwitcher(
            *self.tabs.values(), self._error_cover, initial=self.tab.id
        )
        self._stale_timer: Timer | None = None
        self._keys_behind = False
        # Textual would add these only after it had styled and laid out every tab without them.
        width, height = self.app.size
        self.add_class(
            _class_for(width, self.HORIZONTAL_BREAKPOINTS),
            _class_for(height, self.VERTICAL_BREAKPOINTS),
            update=False,
        )

    @property
    def tab(self) -> Tab:
        return self.tabs[self._tab_bar.active]

    @property
    def active_title(self) -> str:
        return self._tab_bar.active

    @property
    def outlook(self) -> Outlook | None:
        return self.outlook_worker.outlook

    def compose(self) -> ComposeResult:
        yield from (self._strip, self._tab_bar, self._switcher, self._change_line, self._keys)

    def on_mount(self) -> None:
        self._recalculate()
        self.go_to(self._tab_bar.active)

    def edit(self, condition: Condition) -> None:
        previewed = self.bench.previewed
        self.bench.edit(condition)
        self.note_changed()
        if previewed and previewed != condition:
            self.say("The preview has ended. Your change went into the condition.", "warning")

    def open_condition(self, condition: Condition, path: Path | None, saved: bool = True) -> None:
        self.bench.open(condition, path, saved)
        self.last_change.forget()
        self._clear_verdict()
        self.signals.opened.publish(condition)
        self.note_changed()

    def preview(self, condition: Condition | None) -> None:
        self.bench.preview(condition)
        self._recalculate()

    def note_changed(self) -> None:
        self._recalculate()
        self.signals.changed.publish(self.bench.condition)

    def _note_saved(self) -> None:
        self._strip.repaint()
        self.signals.saved.publish(self.bench.condition)

    def say(self, text: str, tone: Tone = "plain") -> None:
        self._keys.say(text, tone)

    def badge(self, key: str, badge: Badge | None) -> None:
        if self._strip.badges.get(key) != badge:
            self._strip.badges.pop(key, None)
            self._strip.badges.update({key: badge} if badge else {})
            self._strip.repaint()

    def open_dialog(self, dialog: Dialog) -> None:
        self.app.push_screen(dialog)

    def guarded(self, work: Callable[[], object]) -> None:
        try:
            work()
        except Exception as error:
            self.say(error_message(error), "fail")

    def run_long(
        self,
        title: str,
        work: Callable[[Callable[[float], None]], Outcome],
        done: Callable[[Outcome], object],
    ) -> None:
        self.open_dialog(
            Progress(
                title,
                work,
                lambda outcome: self.guarded(lambda: done(outcome)),
                lambda error: self.say(error_message(error), "fail"),
            )
        )

    def go_to(self, title: str) -> None:
        self._tab_bar.active = title
        self.redraw()
        self._focus_tab()
        self._tab_bar.repaint()

    def redraw(self) -> None:
        """Show the present result again on the tab in sight, or cover what would be left over."""
        why = self.failure if self.tab.SHOWS_RESULT else ""
        try:
            if self.view and not why:
                self.tab.show(self.view)
        except Exception as error:
            why = error_message(error)
        self._show_last_change()
        hint = _LIVE_HINT if self.bench.shared else _RECOVERY_HINT
        self._error_cover.show(Paragraph(f"Nothing to show: {why}.", "fail"), Paragraph(hint))
        if self._switcher.current != (front := self._error_cover.id if why else self.tab.id):
            self._switcher.current = front
            self._focus_tab()

    def commands(self) -> Iterator[Command]:
        """Those that work on every tab."""
        yield from task_commands(self)
        for tab in self.tabs.values():
            yield from tab.commands()
        yield from common_commands(self)

    def action_turn(self, way: int) -> None:
        titles = list(self.tabs)
        self.go_to(titles[(titles.index(self._tab_bar.active) + way) % len(titles)])

    def action_end_preview(self) -> None:
        if self.bench.previewed:
            self.preview(None)

    def action_coverage(self) -> None:
        if not self.tab.ENTER:
            self.guarded(self.show_coverage)

    def show_coverage(self) -> None:
        if self.view is None or self.view.early or self.failure or self.has_class(STALE):
            raise InputError("there is no verdict yet, so there is no list of what it covers")
        self.open_dialog(coverage_dialog(self.view.result, self.outlook))

    def on_verdict_strip_clicked(self) -> None:
        self.guarded(self.show_coverage)

    def on_outlook_ready(self, done: OutlookReady) -> None:
        self.outlook_worker.accept(done)

    def on_key(self, event: events.Key) -> None:
        if command := next((c for c in self.commands() if c.key == event.key), None):
            event.stop()
            self.guarded(command.run)
        elif isinstance(self.focused, Sheet):
            self.focused.passed_over = event

    def on_resize(self) -> None:
        self.call_after_refresh(self.redraw)

    def on_sheet_refused(self, event: Sheet.Refused) -> None:
        self.say(event.reason, "fail")

    def on_sheet_doubted(self, event: Sheet.Doubted) -> None:
        self.say(event.doubt, "warning")

    def on_sheet_typing(self) -> None:
        # After an entry the verdict goes first.
        self._keys_behind = self.calculator.busy
        if not self._keys_behind:
            self._keys.repaint()

    def on_calculated(self, done: Calculated) -> None:
        if not self.calculator.accept(done):
            return
        if self._stale_timer:
            self._stale_timer.stop()
            self._stale_timer = None
        view = done.outcome if isinstance(done.outcome, View) else None
        self.failure = done.outcome if isinstance(done.outcome, str) else ""
        self.view = view or self.view
        self._strip.show(done.outcome, clock.now())
        if not done.given:
            self._draw_strip_now()
        self._change_words = self.last_change.note(view, self.size.width - 2) if view else ""
        self._mark_stale(False)
        self.redraw()
        if self._keys_behind:
            self._keys_behind = False
            self.call_after_refresh(self._keys.repaint)
        if done.early:
            return
        if view:
            self.signals.evaluated.publish(view)
        self.outlook_worker.start()

    def _draw_strip_now(self) -> None:
        """The verdict does not wait for the frame in which the tab shows its new figures."""
        # Textual has no public way to ask for a frame at once. Its version is pinned.
        self._dirty_widgets.add(self._strip)
        self._on_timer_update()
        # Its thread that writes to the terminal gets a turn only while this one rests.
        time.sleep(0.001)

    def _recalculate(self) -> None:
        self.calculator.start()
        self.outlook_worker.show_badge()
        if self._strip.shows_other_condition:
            self._clear_verdict()
        if self._stale_timer is None:
            self._stale_timer = self.set_timer(_STALE_AFTER, self._on_stale_timeout)

    def _on_stale_timeout(self) -> None:
        # A timer that has fired still calls after it was stopped.
        if self._stale_timer:
            self._clear_verdict()

    def _clear_verdict(self) -> None:
        self._strip.clear_verdict()
        self._keys.repaint()
        self._change_line.show(Paragraph(""))
        self._mark_stale(True)

    def _mark_stale(self, behind: bool) -> None:
        if behind != self.has_class(STALE):
            self.set_class(behind, STALE, update=False)
            for widget in (self._keys, *self.tab.query("*")):
                widget.refresh()

    def _show_last_change(self) -> None:
        has_room = self.tab.SHOWS_LAST_CHANGE or self.has_class("-tall")
        self._change_line.show(Paragraph(self._change_words))
        self._change_line.display = bool(self._change_words) and has_room

    def _choose_tab(self, title: str) -> None:
        self.say("")
        self.go_to(title)

    def _focus_tab(self) -> None:
        self.set_focus(next((w for w in self.tab.query("*") if _takes_keys(w)), None))
        self._keys.repaint()


def _class_for(cells: int, breakpoints: list[tuple[int, str]]) -> str:
    return max(point for point in breakpoints if point[0] <= cells)[1]


def _takes_keys(widget: Widget) -> bool:
    return widget.focusable and all(node.display for node in widget.ancestors_with_self)
