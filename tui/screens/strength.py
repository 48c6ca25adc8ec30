"""Shear and bending inside their envelopes; flooded holds, hold mass and stress."""

from functools import partial
from typing import TYPE_CHECKING, ClassVar

from rich.style import Style
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal

from loadcalc.model.words import printable
from loadcalc.report.model import Paragraph, Section
from loadcalc.report.sections.strength import percent_titles, strength_section
from loadcalc.ship import Ship
from tui.dialogs.dialog import Menu, Notice
from tui.screens.page import Page
from tui.screens.strength_views import Shown, elsewhere, shown, view_names
from tui.widgets.bars import TabBar
from tui.widgets.blocks import Painted, Picture
from tui.widgets.sheet import Sheet
from tui.workbench import View

if TYPE_CHECKING:
    from tui.shell import Shell

_RULE_TITLE = "Rule loads and envelopes"
_HOMOGENEOUS = {
    None: "Judge by the holds' masses",
    True: "Homogeneous: no shear correction",
    False: "Not homogeneous: correct the shear",
}


class Headlines(Painted):
    """One line for each, cut where it is too long; Enter gives the rest."""

    lines: tuple[Paragraph, ...] = ()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        texts = [Text(printable(line.text), styles[line.tone]) for line in self.lines]
        for text in texts:
            text.truncate(width, overflow="ellipsis")
        return texts


class Strength(Page):
    TITLE, ORDER, ENTER = "Strength", 60, "explain"
    HELP = (
        "Shear and bending inside the approved envelopes, and their percentages at the read-out "
        "points. Corr aft and Corr fwd are the corrected shear on each side of a bulkhead. "
        "In the Flooded and Hold mass views the charts follow the cursor."
    )
    DEFAULT_CSS = """
    Strength TabBar { background: $background; padding: 0 1; }
    Strength Headlines { padding: 0 1; }
    Strength Horizontal { height: 3fr; padding: 0 1; }
    Strength #right { margin-left: 2; }
    Strength Sheet { height: 2fr; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "turn", "view", tooltip="Next view: intact, flooded, hold mass, stress"),
        Binding("d", "details", "details", tooltip="Show all strength charts and tables, large"),
        Binding("w", "write", "write", tooltip="Write the rule's loads and envelopes to a file"),
        Binding("m", "more", "more", tooltip="Rule envelopes; declare the loading homogeneous"),
    ]

    def __init__(self, shell: "Shell") -> None:
        super().__init__(shell)
        self._names = view_names(self.ship)
        self._views, self._headlines = TabBar(self._names, self._choose), Headlines()
        self._pictures = Picture(), Picture(id="right")
        self._optional: list[str] = []
        self._sheet = Sheet(choose=self._explain, optional=self._optional)
        self._shown = Shown([])

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(view_names(ship))

    def compose(self) -> ComposeResult:
        self._views.display = len(self._names) > 1
        yield from (self._views, self._headlines, Horizontal(*self._pictures), self._sheet)

    def show(self, view: View) -> None:
        self._shown = found = shown(self._views.active, view, self._sheet.key)
        self._headlines.lines = (*found.lines, *elsewhere(self._views.active, view))
        self._headlines.styles.height = len(self._headlines.lines)
        self._headlines.repaint()
        for picture, chart in zip(self._pictures, found.charts, strict=True):
            picture.show(chart)
        other_state = "harbour" if view.condition.state == "sea" else "sea"
        self._optional[:] = *percent_titles(other_state), "x" if self.ship.axes.frames else ""
        before = self._sheet.key
        self._sheet.show(found.grid, found.keys)
        if before not in found.keys and found.drawn:
            self._sheet.go_to(found.drawn)

    def on_sheet_moved(self) -> None:
        self.shell.redraw()

    def action_turn(self) -> None:
        self._choose(self._names[(self._names.index(self._views.active) + 1) % len(self._names)])

    def action_details(self) -> None:
        view = self.shell.view
        if view and (section := strength_section(view.ship, view.condition, view.result)):
            self.shell.open_dialog(Notice(section.title, *section.blocks))

    def action_more(self) -> None:
        choices = [("Show the rule's loads and envelopes", partial(self.shell.guarded, self._rule))]
        if self.ship.data.strength.shear_correction:
            for choice, words in _HOMOGENEOUS.items():
                now = " (as now)" if self.condition.homogeneous is choice else ""
                choices.append(
                    (words + now, partial(self.shell.guarded, partial(self._set, choice)))
                )
        self.shell.open_dialog(Menu("Strength", choices))

    def action_write(self) -> None:
        self.shell.guarded(self._offer_export)

    def _offer_export(self) -> None:
        from loadcalc.report.assembly import stamped
        from tui.dialogs.export import export_form

        report = stamped(self.ship, _RULE_TITLE, self._rule_sections())
        self.shell.open_dialog(export_form(self.shell, _RULE_TITLE, lambda _: lambda _: report))

    def _choose(self, name: str) -> None:
        self._views.active = name
        self._views.repaint()
        self._sheet.show(Shown([]).grid, ())
        self.shell.redraw()

    def _explain(self, key: str) -> None:
        self.shell.open_dialog(Notice(self._views.active, *self._shown.details))

    def _set(self, homogeneous: bool | None) -> None:
        self.shell.edit(self.condition.changed(homogeneous=homogeneous))

    def _rule(self) -> None:
        self.shell.open_dialog(Notice(_RULE_TITLE, *self._rule_sections()))

    def _rule_sections(self) -> list[Section]:
        from loadcalc.report.sections.strength_rule import envelope_sections
        from loadcalc.strength.derived import rule_envelopes

        return envelope_sections(self.ship, rule_envelopes(self.ship))
