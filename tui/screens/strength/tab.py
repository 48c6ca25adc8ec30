"""Shear and bending inside their envelopes; flooded holds, hold mass, stress and sections."""

from collections.abc import Iterator
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal

from loadcalc.report.blocks import Paragraph, Section
from loadcalc.report.text import block_lines
from loadcalc.ship import Ship
from loadcalc.strength.report.hull_girder import percent_titles, strength_section
from tui.dialogs.dialog import Choices, Menu, Notice
from tui.host import TabHost
from tui.keys import bind
from tui.screens.base import Command, Tab
from tui.screens.strength.views import ViewContent, problem_in_other_view, view_content, view_names
from tui.widgets.bars import TabBar
from tui.widgets.blocks import Lines, Picture
from tui.widgets.sheet import Sheet
from tui.widgets.strength_bars import StrengthBars
from tui.workbench import View

_RULE_TITLE = "Rule loads and envelopes"
_HOMOGENEOUS = {
    None: "Decide from the masses if the loading is homogeneous",
    True: "Homogeneous: also check the uncorrected shear",
    False: "Not homogeneous: also check the corrected shear",
}


class StrengthTab(Tab):
    TITLE, ENTER = "Strength", "explain"
    POSITION = 70
    HELP = (
        "The curves show shear force (SF) and bending moment (BM), and the double lines are the "
        "approved limits. The table gives them in % of the limit at each read-out point. 'Corr "
        "aft' and 'Corr fwd' are the corrected shear on each side of a bulkhead. Press Space for "
        "the next view. In the Flooded, Hold mass, Section and Wastage views, the pictures show "
        "the chosen row. H and S mark the member that fails first in hogging and in sagging."
    )
    DEFAULT_CSS = """
    StrengthTab TabBar { background: $background; padding: 0 1; }
    StrengthTab Horizontal { height: 3fr; padding: 0 1; }
    StrengthTab #right { margin-left: 2; }
    StrengthTab StrengthBars { height: 5fr; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("view", "Show the next view, such as bars, flooded holds or hold mass"),
        bind("details", "Show all strength charts and tables in a large window"),
        bind("write", "Write the rule's loads and envelopes to a file"),
        bind("more", "Show the rule's envelopes, or declare the loading homogeneous"),
    ]

    def __init__(self, host: TabHost) -> None:
        super().__init__(host)
        self._names = view_names(self.ship)
        self._views, self._headlines = TabBar(self._names, self._choose), Lines()
        self._pictures = Picture(), Picture(id="right")
        self._bars = StrengthBars(self.ship)
        self._optional: list[str] = []
        self._sheet = Sheet(choose=self._explain, optional=self._optional)
        self._content = ViewContent([])
        self._chosen: str | None = None

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(view_names(ship))

    def compose(self) -> ComposeResult:
        self._views.display = len(self._names) > 1
        yield from (self._views, self._headlines, Horizontal(*self._pictures))
        yield from (self._bars, self._sheet)

    def own_commands(self) -> Iterator[Command]:
        return (c for c in super().own_commands() if c.hint != "view" or len(self._names) > 1)

    def show(self, view: View) -> None:
        # An early result has no flooded holds, and must not lose the one that was chosen.
        self._chosen = self._sheet.key or self._chosen
        self._content = found = view_content(self._views.active, view, self._chosen)
        lines = found.lines
        if self._views.active == "Fatigue":
            # It has no picture, so there is room for whole sentences.
            width = self.screen.size.width - 2
            lines = [Paragraph(*part) for line in lines for part in block_lines(line, width)]
        self._headlines.show(*lines, *problem_in_other_view(self._views.active, view))
        for picture, chart in zip(self._pictures, found.charts, strict=True):
            picture.show(chart)
        strength = view.result.strength if self._views.active == "Bars" else None
        if strength:
            self._bars.show(view.condition.state, strength)
        self._bars.display = strength is not None
        self.query_one(Horizontal).display = not strength and self._views.active != "Fatigue"
        # On a low screen the bars take the table's room; it stays, since it takes the keys.
        self._sheet.styles.height = 0 if strength and self.screen.has_class("-low") else "2fr"
        other_state = "harbour" if view.condition.state == "sea" else "sea"
        self._optional[:] = *percent_titles(other_state), "x" if self.ship.axes.frames else ""
        self._optional += ["Section"] * (len(self.ship.cross_sections) == 1)
        before = self._sheet.key
        self._sheet.show(found.grid, found.keys)
        if before not in found.keys and found.drawn:
            self._sheet.go_to(found.drawn)

    def on_sheet_moved(self) -> None:
        self.host.redraw()

    def action_view(self) -> None:
        self._choose(self._names[(self._names.index(self._views.active) + 1) % len(self._names)])

    def action_details(self) -> None:
        view = self.host.view
        if self._views.active in ("Section", "Wastage", "Fatigue"):
            self._explain("")
        elif view and (section := strength_section(view.ship, view.condition, view.result)):
            self.host.open_dialog(Notice(section.title, *section.blocks))

    def action_more(self) -> None:
        choices: Choices = [("Show the rule's loads and envelopes", self._rule)]
        if self.ship.data.strength.shear_correction:
            for choice, words in _HOMOGENEOUS.items():
                now = " (as now)" if self.condition.homogeneous is choice else ""
                choices.append((words + now, partial(self._set, choice)))
        self.host.open_dialog(Menu("Strength", choices))

    def action_write(self) -> None:
        from loadcalc.report.assembly import stamped
        from tui.dialogs.export import export_form

        report = stamped(self.ship, _RULE_TITLE, self._rule_sections())
        self.host.open_dialog(export_form(self.host, _RULE_TITLE, lambda _: lambda _: report))

    def _choose(self, name: str) -> None:
        self._views.active = name
        self._views.repaint()
        self._sheet.show(ViewContent([]).grid, ())
        self.host.redraw()

    def _explain(self, key: str) -> None:
        self.host.open_dialog(Notice(self._views.active, *self._content.details))

    def _set(self, homogeneous: bool | None) -> None:
        self.host.edit(self.condition.changed(homogeneous=homogeneous))

    def _rule(self) -> None:
        self.host.open_dialog(Notice(_RULE_TITLE, *self._rule_sections()))

    def _rule_sections(self) -> list[Section]:
        from loadcalc.strength.derived import rule_envelopes
        from loadcalc.strength.report.rule_envelopes import envelope_sections

        return envelope_sections(self.ship, rule_envelopes(self.ship, self.condition.steel_damage))
