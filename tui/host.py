"""What tabs and dialogs may ask of the screen that holds them.

Each takes the smallest role that it needs: forms an `Editor`, and tabs a `TabHost`. The three
roles after those serve the Overview, Log and Gauges tabs, and no subject's tab needs them.
"""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Protocol, TypeVar

from textual.dom import DOMNode

from loadcalc.model.condition import Condition
from loadcalc.outlook import Outlook
from loadcalc.report.blocks import Tone
from tui.calculator import Calculator
from tui.dialogs.dialog import Dialog
from tui.dialogs.form import Field
from tui.errors import Guard, GuardedSignal
from tui.last_change import LastChange
from tui.launch import LaunchOptions
from tui.widgets.verdict_strip import Badge
from tui.workbench import View, Workbench

Outcome = TypeVar("Outcome")


class Editor(Protocol):
    """Reads and changes the open condition, and talks to the officer."""

    @property
    def bench(self) -> Workbench:
        """The ship and the open condition."""

    @property
    def view(self) -> View | None:
        """The latest result, with the condition that gave it."""

    @property
    def launch(self) -> LaunchOptions: ...

    def edit(self, condition: Condition) -> None:
        """One undoable step. Raises InputError, and changes nothing, if it does not fit."""

    def say(self, text: str, tone: Tone = "plain") -> None:
        """In the key bar, until the next key."""

    def open_dialog(self, dialog: Dialog) -> None:
        """Over the tab, and never over the verdict."""

    def guarded(self, work: Callable[[], object]) -> None:
        """Do `work`, and say why if it is refused or breaks."""

    def run_long(
        self,
        title: str,
        work: Callable[[Callable[[float], None]], Outcome],
        done: Callable[[Outcome], object],
    ) -> None:
        """`work` runs in a thread and reports its share done; Esc raises inside that call."""


class Signals:
    """What a tab can subscribe to.

    `changed`: the open condition is another, for any reason but new gauge readings.
    `opened`: and it is no edit of the last one.  `evaluated`: a new result is on show.
    `saved`: this condition was written to its file.  `discarded`: its changes were given up.
    """

    def __init__(self, owner: DOMNode, guard: Guard) -> None:
        self.changed = GuardedSignal[Condition](owner, "changed", guard)
        self.opened = GuardedSignal[Condition](owner, "opened", guard)
        self.evaluated = GuardedSignal[View](owner, "evaluated", guard)
        self.saved = GuardedSignal[Condition](owner, "saved", guard)
        self.discarded = GuardedSignal[Condition](owner, "discarded", guard)


class TabHost(Editor, Protocol):
    @property
    def signals(self) -> Signals: ...

    @property
    def active_title(self) -> str:
        """Of the tab in sight."""

    def go_to(self, title: str) -> None:
        """Bring that tab into sight."""

    def redraw(self) -> None:
        """Show the present result again on the tab in sight."""

    def preview(self, condition: Condition | None) -> None:
        """Show another condition's result on every tab, until None, Esc or the next change."""

    def badge(self, key: str, badge: Badge | None) -> None:
        """Put a word beside the verdict, or take it away."""


class CoverageHost(TabHost, Protocol):
    """Knows what the verdict covers, and what went before it."""

    @property
    def outlook(self) -> Outlook | None:
        """Of the condition's steps and estimates; None while it is pending."""

    @property
    def last_change(self) -> LastChange: ...

    def show_coverage(self) -> None:
        """Raises InputError while there is no verdict on show."""


class DeferredSave(Protocol):
    """A save that waits until another form is accepted. That form also shows `fields`."""

    @property
    def fields(self) -> Sequence[Field]: ...

    def prepare(self, texts: Mapping[str, str]) -> tuple[str, Callable[[], None]]:
        """The name that the condition will have, and what writes it. Raises InputError."""


class Saver(Protocol):
    def deferred(self) -> DeferredSave: ...

    def save(self, then: Callable[[], object] | None = None) -> None:
        """Asks for a name if it must, and does `then` once the file is written."""

    def after_saving(self, then: Callable[[], object]) -> None:
        """Do `then`, which drops the open condition, once it is saved or given up."""


class FileHost(TabHost, Protocol):
    """Saves the open condition, and opens another."""

    @property
    def files(self) -> Saver: ...

    def open_condition(self, condition: Condition, path: Path | None, saved: bool = True) -> None:
        """Replace the open condition. Ask `files.after_saving` first."""


class LiveHost(FileHost, Protocol):
    """Evaluates new gauge readings, which are no edit of the officer's."""

    @property
    def calculator(self) -> Calculator: ...

    def note_changed(self) -> None:
        """Another terminal has changed the open condition."""
