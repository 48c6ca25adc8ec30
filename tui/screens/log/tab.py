"""The logbook's entries. This tab also keeps the logbook while another is in sight."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import ClassVar, get_args

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType

from loadcalc.files.fingerprint import files_of
from loadcalc.logbook.archive import condition_entry, logged_condition
from loadcalc.logbook.comparison import EntryComparison, compare, replay
from loadcalc.logbook.dates import parse_period
from loadcalc.logbook.entry import Entry, Kind, default_author
from loadcalc.logbook.reports import entry_report
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.signing import signature_scopes, void_signatures
from loadcalc.logbook.views import comparison_sections, entries_grid
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.words import printable
from loadcalc.report.blocks import Paragraph, Report, Row, Tone
from tui.dialogs.dialog import Menu, Notice
from tui.dialogs.export import export_form
from tui.dialogs.form import Field, Form
from tui.host import FileHost
from tui.keys import bind
from tui.screens.base import Command, Tab
from tui.screens.log.maintenance import PERIOD, Maintenance
from tui.screens.log.recorder import LogRecorder
from tui.screens.log.recovery import CrashRecovery
from tui.widgets.blocks import Caption
from tui.widgets.sheet import Sheet
from tui.workbench import View

_AT_A_TIME = 200  # entries
_LOOK_AGAIN = 15.0  # s, for what another terminal has written
_OLDER = "older"
_NO_ENTRIES = "There are no entries. Each time that you save with s, an entry is made."
_NONE_FOUND = "No entry matches the search. Press / to change it. Empty fields show all."
_SEARCH = (
    *PERIOD,
    Field("voyage", "Voyage", "its whole name"),
    Field("text", "Words", "in subject or author"),
    Field("kind", "Kind", choices=("any", *get_args(Kind))),
)


class LogTab(Tab):
    TITLE, ENTER = "Log", "show"
    POSITION = 130
    SHOWS_RESULT = False
    HELP = (
        "The top lines say if the ship's data is sealed, and when the self-test was run. The list "
        "has every save, signature, alarm, seal and self-test, with the newest first. Nobody can "
        "change it here. For a surveyor, press m. Then run the self-test, verify the logbook, and "
        "write a survey pack. The pack has the reports and the ship's data."
    )
    DEFAULT_CSS = "LogTab Caption { height: auto; max-height: 8; padding: 0 1; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("details", "Show the entry", show=False),
        bind("search", "Search the logbook by date and voyage"),
        bind("take", "Open the entry's condition again", "reopen"),
        bind("compare", "Compare two entries. Press it on one, and then on the other"),
        bind("work_out", "Calculate the entry again with today's program", "replay"),
        bind("write", "Write the entry's report"),
        bind(
            "more",
            "Open the menu for the self-test, survey pack, backup and seal",
            "self-test, pack",
        ),
    ]

    host: FileHost

    def __init__(self, host: FileHost) -> None:
        super().__init__(host)
        self.recorder, self.recovery = LogRecorder(host), CrashRecovery(host, self)
        self._book, self._maintenance = (
            self.recorder.book,
            Maintenance(host, self.recorder, self._reload),
        )
        self._search, self._typed = LogQuery(ship=self.ship.title), dict[str, str]()
        self._most = _AT_A_TIME
        self._marked: Entry | None = None

    def compose(self) -> ComposeResult:
        yield Caption()
        yield Sheet(choose=self._choose, optional=("By", "Voyage"), records=True)

    def on_mount(self) -> None:
        host = self.host
        # At once, since the program may quit before another message is handled.
        host.signals.saved.subscribe(self, self._on_saved, immediate=True)
        host.signals.discarded.subscribe(self, lambda _: self.recovery.discard(), immediate=True)
        host.signals.changed.subscribe(self, self._on_changed, immediate=True)
        host.signals.opened.subscribe(self, lambda _: self.recorder.refresh(), immediate=True)
        host.signals.evaluated.subscribe(self, lambda _: self.recorder.show_badges())
        self.recorder.show_badges()
        self.set_interval(_LOOK_AGAIN, self._reload)
        self.call_after_refresh(host.guarded, self.recovery.offer)

    def on_unmount(self) -> None:
        self.recovery.close()
        if self.recorder.unlogged:
            self.app.exit(message=Text(printable(self.recorder.unlogged)))

    def commands(self) -> Iterator[Command]:
        yield Command(
            "Write the report as PDF, to print it", self.recorder.write_report, "r", "report"
        )
        yield Command("Write the report in another format", self.recorder.ask_for_report, "R")
        yield Command("Sign the departure check", self.recorder.ask_to_sign, "v", "sign")
        yield from (Command(title, run) for title, run in self._more())

    def show(self, view: View) -> None:
        self._list()

    def action_details(self) -> None:
        self._choose(str(self._number()))

    def action_search(self) -> None:
        def submit(texts: dict[str, str]) -> None:
            kinds = tuple(kind for kind in get_args(Kind) if kind == texts["kind"])
            period = parse_period(texts["from"], texts["to"])
            self._search = LogQuery(*period, texts["voyage"], self.ship.title, texts["text"], kinds)
            self._typed = {key: text for key, text in texts.items() if text not in ("", "any")}
            self._most = _AT_A_TIME
            self._list()

        fields = [replace(field, value=self._typed.get(field.key, "")) for field in _SEARCH]
        self.host.open_dialog(Form("Search the logbook", fields, submit, "Days are in UTC."))

    def action_take(self) -> None:
        entry = condition_entry(self._book, self._number())
        if entry.ship != self.ship.title:
            raise InputError(f"entry {entry.number} is of {entry.ship}; open that ship for it")
        condition = logged_condition(self._book, entry, self.ship)

        def reopen() -> None:
            self.host.open_condition(condition, None, saved=False)
            if entry.fingerprint == files_of(self.ship).fingerprint:
                self.host.say(f"Entry {entry.number} is open. Saving makes a new revision.")
            else:
                note = f"Entry {entry.number} is open, but the ship's data has changed since."
                self.host.say(note, "warning")

        self.host.files.after_saving(reopen)

    def action_compare(self) -> None:
        entry = condition_entry(self._book, self._number())
        marked, self._marked = self._marked, None
        if marked is None:
            self._marked = entry
        elif marked != entry:
            older, newer = sorted((marked, entry), key=lambda one: one.number)
            self._show_comparison("Comparison", compare(self._book, older, newer))
        self._list()

    def action_work_out(self) -> None:
        entry = condition_entry(self._book, self._number())
        done = partial(self._show_comparison, "Replay on the ship's data as it was")
        self.host.run_long("Replay", lambda _: replay(self._book, entry), done)

    def action_write(self) -> None:
        book, entry = self._book, self._book.entry(self._number())
        name = f"entry {entry.number}"
        form = export_form(self.host, name, lambda _: lambda _: entry_report(book, entry))
        self.host.open_dialog(form)

    def action_more(self) -> None:
        self.host.open_dialog(Menu("Logbook", self._more()))

    def _more(self) -> list[tuple[str, Callable[[], None]]]:
        return [*self._maintenance.choices(), ("Look for unsaved work", self._find_unsaved_work)]

    def _find_unsaved_work(self) -> None:
        if not self.recovery.offer():
            self.host.say("No unsaved work was left behind.")

    def _on_changed(self, _: Condition) -> None:
        self.recovery.follow()
        self.recorder.show_badges()

    def _on_saved(self, _: Condition) -> None:
        self.recorder.log_save()
        self.recovery.follow()
        self._reload()

    def _reload(self) -> None:
        self.recorder.refresh()
        if self.in_sight:
            self._list()

    def _number(self) -> int:
        if (key := self.query_one(Sheet).key) in (None, _OLDER):
            raise InputError("there is no entry here")
        return int(key or 0)

    def _choose(self, key: str) -> None:
        if key == _OLDER:
            self._most += _AT_A_TIME
            self._list()
            return

        def done(report: Report) -> None:
            lead = [Paragraph(report.stamp), *(Paragraph(w, "warning") for w in report.warnings)]
            self.host.open_dialog(Notice(f"Entry {key}: {report.title}", *lead, *report.sections))

        book = self._book
        self.host.run_long("Reading", lambda _: entry_report(book, book.entry(int(key))), done)

    def _show_comparison(self, title: str, comparison: EntryComparison) -> None:
        self.host.open_dialog(Notice(title, *comparison_sections(comparison)))

    def _list(self) -> None:
        lines = [*self.recorder.approval.paragraphs, *self._state()]
        try:
            found = self._book.latest(self._search, self._most + 1)
            void, scopes = void_signatures(self._book, found), signature_scopes(self._book, found)
            grid = entries_grid(found[: self._most], void, scopes=scopes)
        except InputError as error:
            found, grid = [], entries_grid([])
            lines.append(Paragraph(str(error), "fail"))
        keys = [str(entry.number) for entry in found[: self._most]]
        if len(found) > self._most:
            older = Row((*[""] * (len(grid.columns) - 1), "Enter: older entries"))
            grid, keys = replace(grid, rows=(*grid.rows, older)), [*keys, _OLDER]
        self.query_one(Caption).show(*lines)
        sheet = self.query_one(Sheet)
        sheet.empty = _NONE_FOUND if self._typed else _NO_ENTRIES
        sheet.show(grid, keys)

    def _state(self) -> Iterator[Paragraph]:
        signoff = self.recorder.signoff
        tone: Tone = "warning" if signoff.state == "void" else "plain"
        yield Paragraph(f"This condition: {signoff.words}", tone)
        yield Paragraph(f"Logging as {default_author()} in {self._book.path}")
        if self._typed:
            asked = ", ".join(f"{key} {text}" for key, text in self._typed.items())
            yield Paragraph(f"Only: {asked}. Press / to change this.", "warning")
        if self._marked:
            yield Paragraph(
                f"Move to another entry, and press = to compare it with {self._marked.number}.",
                "warning",
            )
