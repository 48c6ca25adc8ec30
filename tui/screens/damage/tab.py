"""The stored damage cases, a casualty and a grounding."""

from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical
from textual.message import Message

from loadcalc.casualty.planning.marking import with_flooded
from loadcalc.casualty.planning.tide import tide_table
from loadcalc.casualty.report.aground import tide_blocks
from loadcalc.casualty.report.overview import casualty_sections
from loadcalc.casualty.report.views import plan_view, spaces_at
from loadcalc.damage.report.cases import case_blocks, cases_section, worst_case_section
from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Block, Paragraph, Report
from loadcalc.ship import Ship
from tui.dialogs.dialog import Notice
from tui.dialogs.export import export_form, with_self_test
from tui.errors import error_message
from tui.host import TabHost
from tui.keys import bind
from tui.screens.base import Tab
from tui.screens.damage import panels
from tui.screens.damage.plan import DeckPlan
from tui.screens.damage.questions import Adviser, ground_form
from tui.widgets.blocks import Blocks, Lines, Picture
from tui.widgets.sheet import Sheet
from tui.workbench import View

_PAGES = ("Cases", "Casualty", "Loads", "Tide")
_TIDE_STEP, _GREATEST_TIDE = 0.25, 30.0  # m
_LINES = 3


class DamageTab(Tab):
    TITLE, ENTER = "Damage", "choose"
    POSITION = 85
    HELP = (
        "Press Space for the next page. The Cases page shows the margins of each stored damage "
        "case. For example, +17.0 under Heel means that the ship may heel 17° more. A negative "
        "margin fails. On the Casualty page, move to a space and press Enter to mark it as holed. "
        "Click on the plan to find the spaces at that place. While the ship is holed or aground, "
        "the stored cases are not checked."
    )
    DEFAULT_CSS = """
    DamageTab #body { height: 1fr; }
    DamageTab Sheet { width: 24; }
    DamageTab #drawings { padding: 0 1; }
    DamageTab #hull { height: 8fr; }
    DamageTab #deck-plan { height: 3fr; }
    DamageTab #side { height: 4fr; }
    DamageTab.-cases #hull Picture { height: 1fr; margin-right: 2; }
    DamageTab #stability, DamageTab #girder { height: 7fr; }
    DamageTab #section { width: 2fr; }
    DamageTab #gz { width: 3fr; }
    DamageTab Blocks { display: none; padding: 0 1; }
    DamageTab #girder { display: none; }
    DamageTab #shear { margin-right: 2; }
    .-tall DamageTab.-casualty #girder { display: block; }
    DamageTab.-loads #girder { display: block; layout: vertical; }
    DamageTab.-loads #hull, DamageTab.-loads #stability { display: none; }
    DamageTab.-tide Sheet, DamageTab.-tide #drawings { display: none; }
    DamageTab.-tide Blocks { display: block; }
    DamageTab.-cases #body { layout: vertical; }
    DamageTab.-cases Sheet { width: 1fr; }
    DamageTab.-cases #drawings { display: none; }
    .-tall DamageTab.-cases #drawings { display: block; height: 18; }
    DamageTab.-cases #hull { layout: horizontal; height: 5fr; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("view", "Show the next page", "page"),
        bind("add", "Enter where the ship is aground", "aground"),
        bind("work_out", "Ask for advice for a ship that is holed or aground", "advise"),
        bind("details", "Show all figures of the case or the casualty"),
        bind("remove", "Remove the flooding and the grounding", "clear"),
        bind("write", "Write the damage report"),
        bind("earlier", "Let the tide fall by 0.25 m", show=False),
        bind("later", "Let the tide rise by 0.25 m", show=False),
        bind("lock", "Lock this space, so that the advice does not use it", show=False),
        bind("preview", "Preview the advice", show=False),
        bind("take", "Apply the advice", show=False),
    ]

    class TideReady(Message):
        def __init__(self, revision: int, condition: Condition, blocks: tuple[Block, ...]) -> None:
            super().__init__()
            self.revision, self.condition, self.blocks = revision, condition, blocks

    def __init__(self, host: TabHost) -> None:
        super().__init__(host)
        self._adviser, self._page = Adviser(host), _PAGES[0]
        self._tide: DamageTab.TideReady | None = None
        self._tide_busy = self._has_shown_cases = False
        self._pictures: tuple[View, str | None, panels.Pictures] | None = None

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return ship.hull.solid is not None

    def compose(self) -> ComposeResult:
        yield Lines()
        with Horizontal(id="body"):
            yield Sheet(choose=self._choose, optional=("Area", "Flooded"))
            with Vertical(id="drawings"):
                yield Vertical(DeckPlan(), Picture(3.0, id="side"), id="hull")
                yield Horizontal(Picture(id="section"), Picture(id="gz"), id="stability")
                yield Horizontal(Picture(id="shear"), Picture(id="bending"), id="girder")
            yield Blocks()

    def show(self, view: View) -> None:
        pages = _pages(view)
        self._page = self._page if self._page in pages else "Casualty"
        if not self.has_class(f"-{self._page.lower()}"):
            for page in _PAGES:
                self.set_class(page == self._page, f"-{page.lower()}")
            self.query_one(Blocks if self._page == "Tide" else Sheet).focus()
        lines = self._show_cases(view) if self._page == "Cases" else self._show_casualty(view)
        heading = "  ".join(f"[{page}]" if page == self._page else page for page in pages)
        blank = [Paragraph("")] * (_LINES - len(lines))
        self.query_one(Lines).show(Paragraph(heading), *lines, *blank)

    def on_sheet_moved(self) -> None:
        self.host.redraw()

    def on_deck_plan_picked(self, event: DeckPlan.Picked) -> None:
        """Each click goes on to the next space above."""
        sheet, ids = self.query_one(Sheet), spaces_at(self.ship, event.x, event.y)
        if ids and self._page != "Cases":
            sheet.go_to(ids[(ids.index(sheet.key) + 1) % len(ids) if sheet.key in ids else 0])
            self.host.say(
                f"Here: {', '.join(ids)}. Click for the next one, or press Enter to flood "
                f"{sheet.key}."
            )

    def on_damage_tab_tide_ready(self, event: TideReady) -> None:
        self._tide, self._tide_busy = event, False
        self.host.redraw()

    def action_view(self) -> None:
        pages = _pages(self._view)
        self._page = pages[(pages.index(self._page) + 1) % len(pages) if self._page in pages else 0]
        self.host.redraw()

    def action_add(self) -> None:
        self.host.open_dialog(ground_form(self.host))

    def action_remove(self) -> None:
        if not (self.condition.casualty or self.condition.grounding):
            raise InputError("she is neither holed nor aground")
        self.host.edit(self.condition.changed(casualty=None, grounding=None))
        self.host.say("The flooding and the grounding are removed. Press u to undo.")

    def action_earlier(self) -> None:
        self._turn_tide(-_TIDE_STEP)

    def action_later(self) -> None:
        self._turn_tide(_TIDE_STEP)

    def action_work_out(self) -> None:
        self._adviser.ask()

    def action_lock(self) -> None:
        if (
            self._page == "Cases"
            or (id_ := self.query_one(Sheet).key) not in self.ship.compartments
        ):
            raise InputError("put the cursor on a tank or hold of the Casualty page")
        self._adviser.locked ^= {str(id_)}
        self.host.redraw()

    def action_preview(self) -> None:
        self.host.preview(None if self.host.bench.previewed else self._adviser.outcome())

    def action_take(self) -> None:
        if self.host.bench.shared:
            raise InputError("this is the live ship; her levels change as you pump")
        self.host.edit(self._adviser.outcome())

    def action_details(self) -> None:
        view, key = self._view, self.query_one(Sheet).key
        if self._page != "Cases":
            sections = casualty_sections(view.ship, view.condition, view.result)
            self.host.open_dialog(Notice("The casualty", *sections))
        elif key and (damage := panels.damage_of(view)):
            case = damage.case(key)
            self.host.open_dialog(Notice(f"{case.id} {case.name}", *case_blocks(view.ship, case)))

    def action_write(self) -> None:
        from loadcalc.casualty.report.aground import tide_section
        from loadcalc.report.assembly import stamped

        ship, condition = self.ship, self.host.bench.shown
        advice = [] if self.host.bench.previewed else self._adviser.sections()
        if not (condition.casualty or condition.grounding or ship.data.damage_case):
            raise InputError("she has no stored damage cases, and is neither holed nor aground")

        def build(_progress: Callable[[float], None]) -> Report:
            given = ship, condition, evaluate(ship, condition)
            if condition.casualty or condition.grounding:
                sections = [*casualty_sections(*given), tide_section(*given), *advice]
            else:
                sections = [cases_section(*given), worst_case_section(*given)]
            report = stamped(ship, f"Damage: {condition.name}", sections, condition)
            return with_self_test(self.host, report)

        self.host.open_dialog(export_form(self.host, "Damage", lambda _: build))

    @property
    def _view(self) -> View:
        if self.host.view is None:
            raise InputError("there is no result yet")
        return self.host.view

    def _choose(self, key: str) -> None:
        self.host.guarded(self.action_details if self._page == "Cases" else lambda: self._mark(key))

    def _mark(self, id_: str) -> None:
        holed = self.condition.casualty.flooded if self.condition.casualty else ()
        ids = [each for each in holed if each != id_] if id_ in holed else [*holed, id_]
        self.host.edit(with_flooded(self.ship, self.condition, ids))

    def _turn_tide(self, rise: float) -> None:
        if not (grounding := self.condition.grounding):
            raise InputError("she is not aground; press a to enter where she is")
        tide = min(max(round(grounding.tide + rise, 6), -_GREATEST_TIDE), _GREATEST_TIDE)
        self.host.edit(
            self.condition.changed(grounding=grounding.model_copy(update={"tide": tide}))
        )

    def _show_cases(self, view: View) -> list[Paragraph]:
        sheet, damage = self.query_one(Sheet), panels.damage_of(view)
        if damage is None:
            # The rows stay, so that the cursor does.
            sheet.show(*panels.pending_grid(view))
            self._draw(view, None, panels.Pictures)
            return [Paragraph("The damage cases are being calculated.", "warning")]
        sheet.show(panels.margins_grid(damage), [case.id for case in damage.cases])
        if not self._has_shown_cases:
            self._has_shown_cases = True
            sheet.go_to(damage.worst)
        case = damage.case(sheet.key or damage.worst)
        self.query_one(DeckPlan).show(plan_view(view.ship, [space.id for space in case.spaces]))
        self._draw(view, case.id, lambda: panels.case_pictures(view, case))
        worst = Paragraph(
            f"The figures are margins to the limits. The worst case is {damage.worst}."
        )
        return [worst, *[*panels.case_lines(case, f"{case.id}: "), Paragraph("")][:2]]

    def _show_casualty(self, view: View) -> list[Paragraph]:
        sheet, casualty = self.query_one(Sheet), view.condition.casualty
        sheet.show(*panels.spaces_grid(view, self._adviser.locked))
        holed = casualty.flooded if casualty else ()
        self.query_one(DeckPlan).show(plan_view(view.ship, holed, sheet.key))
        self._draw(view, None, lambda: panels.casualty_pictures(view))
        if self._page == "Tide":
            self._show_tide(view)
        return panels.casualty_lines(view)

    def _draw(self, view: View, case: str | None, make: Callable[[], panels.Pictures]) -> None:
        """The cursor moves far more often than the result changes."""
        key = f"{self._page == 'Cases'} {case}"
        if not (self._pictures and self._pictures[0] is view and self._pictures[1] == key):
            self._pictures = view, key, make()
        for name, picture in self._pictures[2]._asdict().items():
            self.query_one(f"#{name}", Picture).show(picture)

    def _show_tide(self, view: View) -> None:
        """New readings leave the last table up until the next is ready. An edit does not."""
        tide, revision = self._tide, self.host.bench.revision
        if tide and (tide.condition == view.condition or tide.revision == revision):
            self.query_one(Blocks).show(*tide.blocks)
            if tide.condition == view.condition:
                return
        else:
            self.query_one(Blocks).show(Paragraph("The tide table is being calculated.", "warning"))
        # A view that an edit has overtaken gives a table that belongs to no revision.
        revision = revision if view.condition == self.host.bench.shown else -1

        def work() -> None:
            try:
                blocks = tide_blocks(tide_table(view.ship, view.condition))
            except Exception as error:
                blocks = (Paragraph(f"No tide table: {error_message(error)}.", "fail"),)
            self.post_message(self.TideReady(revision, view.condition, blocks))

        if not self._tide_busy:
            self._tide_busy = True
            self.run_worker(work, thread=True)


def _pages(view: View) -> list[str]:
    aground = bool(view.condition.grounding)
    real = aground or bool(view.condition.casualty)
    offered = (bool(view.ship.data.damage_case) and not real, True, real, aground)
    return [page for page, is_offered in zip(_PAGES, offered, strict=True) if is_offered]
