"""The voyage: its ports and parcels beside the figures of each call."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, ClassVar, Protocol

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.voyage import Voyage
from loadcalc.planning.progress import Progress
from loadcalc.ship import Ship
from tui.dialogs.dialog import Choices, Menu, Notice
from tui.host import CoverageHost, FileHost
from tui.keys import bind
from tui.screens.base import Command, Tab
from tui.widgets.blocks import Blocks, Caption, Picture
from tui.widgets.sheet import Sheet
from tui.workbench import View

if TYPE_CHECKING:
    from loadcalc.voyage.result import VoyageResult

_EMPTY = "No voyage. Press a to begin one from this condition, or i to open one."


class _Host(CoverageHost, FileHost, Protocol):
    pass


class VoyageTab(Tab):
    """It imports its work late, since the first screen should not wait for it."""

    TITLE = "Voyage"
    POSITION = 105
    ENTER = "edit"
    SHOWS_RESULT = False
    HELP = (
        "The open condition is the ship as she arrives at the first port. Add ports and parcels, "
        "then g finds the most cargo and stows it, and G makes the sequence at the chosen port. "
        "The voyage is saved, signed and logged with the condition."
    )
    DEFAULT_CSS = """
    VoyageTab #summary { height: auto; max-height: 4; padding: 0 1; }
    .-tall VoyageTab #summary { max-height: 8; }
    VoyageTab Horizontal { height: 1fr; }
    VoyageTab Vertical { width: 2fr; }
    .-wide VoyageTab Vertical { width: 3fr; padding-right: 2; }
    VoyageTab Picture { height: 5; padding: 0 1; }
    .-tall VoyageTab Picture { height: 11; }
    VoyageTab #chosen { width: 3fr; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("add", "Add a parcel or a port"),
        bind("work_out", "Find the intake, and stow it", "plan"),
        bind("sequence", "Make the loading or discharge sequence at this port"),
        bind("write", "Write the BLU form, or the whole voyage"),
        bind("preview", "Preview this port's arrival, then its departure"),
        bind("remove", "Remove the port or parcel"),
        bind("details", "Show the voyage in full"),
        bind("import", "Open a voyage's file", "open"),
        bind("more", "Name the voyage, lock tanks, remove a sequence"),
    ]
    host: _Host

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(ship.compartments)

    def compose(self) -> ComposeResult:
        yield Caption(id="summary")
        sheet = Sheet(choose=lambda _: self.host.guarded(self._edit), optional=("Asked",))
        yield Horizontal(Vertical(sheet, Picture(stretch=3)), Blocks(id="chosen"))

    def commands(self) -> Iterator[Command]:
        yield Command("Find how much she can lift", self._from_anywhere)

    def show(self, view: View) -> None:
        self._redraw()

    def on_sheet_moved(self) -> None:
        self._redraw()

    def action_add(self) -> None:
        from tui.screens.voyage import forms

        if not self.condition.voyage_plan:
            self.host.open_dialog(forms.new_voyage_form(self.host, self._add_parcel))
            return
        kind, index = self._chosen
        place = index + 1 if kind == "port" and index else len(self._voyage.port)
        port = forms.port_form(self.host, place, new=True)
        after = f"A port after {self._voyage.port[place - 1].name}"
        choices: Choices = [("A parcel", self._add_parcel)]
        self.host.open_dialog(
            Menu("Add", [*choices, (after, partial(self.host.open_dialog, port))])
        )

    def action_work_out(self) -> None:
        from loadcalc.voyage.intake.search import plan_voyage

        ship, condition, voyage = self.ship, self.condition, self._voyage
        planned = any(p.stow for p in voyage.parcel) or any(port.ballast for port in voyage.port)
        self._run(
            "Finding the intake",
            lambda progress: plan_voyage(ship, condition, progress)[0],
            "the stow and the ballast of the voyage" if planned else "",
        )

    def action_sequence(self) -> None:
        from loadcalc.voyage.berth import plan_berth
        from loadcalc.voyage.checking import check_voyage

        ship, condition, number = self.ship, self.condition, self._call
        port = self._voyage.port[number]

        def work(progress: Progress) -> Condition:
            sequenced = plan_berth(ship, condition, number, progress)
            check_voyage(ship, sequenced, lambda _: progress(1.0))
            return sequenced

        replaces = f"the sequence at {port.name}" if port.sequence else ""
        self._run(f"Making the sequence at {port.name}", work, replaces, f"port {number}")

    def action_write(self) -> None:
        from loadcalc.logbook.store import Logbook
        from tui.screens.voyage.files import papers_form

        book = Logbook.of(self.ship, self.host.launch.logbook)
        self.host.open_dialog(papers_form(self.host, book, self.condition, self._call))

    def action_preview(self) -> None:
        from loadcalc.voyage.itinerary import calls_of
        from loadcalc.voyage.stow import with_plain_stow

        call = calls_of(self.ship, with_plain_stow(self.ship, self.condition)[0])[self._call]
        shown = self.host.bench.previewed
        following = call.departure if shown == call.arrival else call.arrival
        self.host.preview(None if shown == call.departure else following)
        if shown != call.departure:
            self.host.say(f"Every tab now shows {following.name}. Press p to go on, or Esc.")

    def action_remove(self) -> None:
        from loadcalc.voyage import editing

        voyage, (kind, index) = self._voyage, self._chosen
        without = editing.without_port if kind == "port" else editing.without_parcel
        self._put(without(voyage, index), f"Removed the {kind}. Press u to undo.")

    def action_details(self) -> None:
        from loadcalc.voyage.report.sections import voyage_sections

        if (result := self._result) is None:
            raise InputError("the voyage is not checked yet; press g to plan it, or wait")
        sections = voyage_sections(self.ship, self.condition, result)
        self.host.open_dialog(Notice("The voyage", *sections))

    def action_import(self) -> None:
        from tui.screens.voyage.files import open_menu

        self.host.open_dialog(open_menu(self.host))

    def action_more(self) -> None:
        from tui.screens.voyage.forms import settings_form

        voyage, number = self._voyage, self._call
        choices: Choices = [
            ("Name the voyage, or lock tanks…", lambda: self.host.open_dialog(form)),
            ("Remove the whole voyage", partial(self._put, None, "Removed. Press u to undo.")),
        ]
        form = settings_form(self.host)
        if (port := voyage.port[number]).sequence:
            bare = partial(self._put, voyage.with_port(number, sequence=None), "Removed it.")
            choices.insert(1, (f"Remove the sequence at {port.name}", bare))
        self.host.open_dialog(Menu("Voyage", choices))

    @property
    def _voyage(self) -> Voyage:
        if not (self.condition.voyage_plan and self.condition.voyage_plan.port):
            raise InputError(_EMPTY)
        return self.condition.voyage_plan

    @property
    def _result(self) -> "VoyageResult | None":
        from loadcalc.voyage.checking import known_result

        return known_result(self.ship, self.condition)

    @property
    def _chosen(self) -> tuple[str, int]:
        kind, _, index = (self.query_one(Sheet).key or "port 0").partition(" ")
        return kind, int(index)

    @property
    def _call(self) -> int:
        """The chosen port, or that at which the chosen parcel is loaded."""
        from loadcalc.voyage.parcels import shipments_of

        voyage, (kind, index) = self._voyage, self._chosen
        return index if kind == "port" else shipments_of(self.ship, voyage)[index].load

    def _redraw(self) -> None:
        from loadcalc.report.blocks import Grid, Paragraph

        summary, chosen = self.query_one("#summary", Caption), self.query_one("#chosen", Blocks)
        if not ((voyage := self.condition.voyage_plan) and voyage.port):
            summary.show(Paragraph(_EMPTY))
            self.query_one(Sheet).show(Grid((), ()), [])
            chosen.show()
            self.query_one(Picture).show("")
            return
        from tui.screens.voyage import views

        result = self._result
        summary.show(*views.summary(self.condition, result, self.host.outlook))
        self.query_one(Sheet).show(*views.entries(voyage, result))
        blocks, drawing = views.chosen(self.ship, self.condition, result, *self._chosen)
        chosen.show(*blocks)
        self.query_one(Picture).show(drawing or "")

    def _from_anywhere(self) -> None:
        self.host.go_to(self.TITLE)
        (self.action_work_out if self.condition.voyage_plan else self.action_add)()

    def _edit(self) -> None:
        from tui.screens.voyage.forms import parcel_form, port_form

        kind, index = self._chosen
        is_port = kind == "port"
        form = port_form(self.host, index, new=False) if is_port else parcel_form(self.host, index)
        self.host.open_dialog(form)

    def _add_parcel(self) -> None:
        from tui.screens.voyage.forms import parcel_form

        self.host.open_dialog(parcel_form(self.host, len(self._voyage.parcel)))

    def _put(self, voyage: Voyage | None, words: str) -> None:
        from tui.screens.voyage.forms import put

        put(self.host, voyage)
        self.host.say(words)

    def _run(
        self, title: str, work: Callable[[Progress], Condition], replaces: str, row: str = ""
    ) -> None:
        """Only the voyage is changed, and what it `replaces` there is asked about first."""

        def done(planned: Condition) -> None:
            self.host.edit(self.condition.changed(voyage_plan=planned.voyage_plan))
            self._redraw()
            self.query_one(Sheet).go_to(row)

        start = partial(self.host.run_long, title, work, done)
        if replaces:
            choices: Choices = [("Replace it", start), ("Keep it", lambda: None)]
            self.host.open_dialog(Menu(title, choices, f"This replaces {replaces}."))
        else:
            start()
