"""The GZ curve with its criteria."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal

from loadcalc.report.blocks import Block, Paragraph
from loadcalc.report.sections.summary import floating_facts
from loadcalc.stability.assessment import AFLOAT
from loadcalc.stability.report import gz_chart, gz_grid, weather_chart
from tui.dialogs.dialog import Notice
from tui.keys import bind
from tui.screens.base import Tab
from tui.widgets.blocks import Picture
from tui.widgets.checks import CheckList
from tui.workbench import View

_CATEGORIES = ("afloat", "stability", "limit_curve")


class StabilityTab(Tab):
    TITLE, ENTER = "Stability", "explain"
    POSITION = 60
    HELP = (
        "The curve shows GZ towards the side of the list. Each criterion is checked to port and "
        "to starboard, and the table shows the worse side. Press Enter on a row to see its rule "
        "and its margin."
    )
    DEFAULT_CSS = """
    StabilityTab Horizontal { height: 3fr; padding: 0 1; }
    StabilityTab CheckList { height: 2fr; max-height: 14; }
    StabilityTab #weather { display: none; margin-left: 2; }
    .-wide StabilityTab #weather { display: block; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("details", "Show the draughts, the GZ table and the weather criterion"),
    ]

    def compose(self) -> ComposeResult:
        yield Horizontal(Picture(id="gz"), Picture(id="weather"))
        yield CheckList(self.host.open_dialog)

    def show(self, view: View) -> None:
        result = view.result
        equilibrium = result.check(AFLOAT.id)
        why = f"No GZ curve: {equilibrium.detail if equilibrium else ''}"
        self.query_one("#gz", Picture).show(gz_chart(result) or why)
        self.query_one("#weather", Picture).show(weather_chart(result) or "")
        checks = (check for check in result.checks if check.category in _CATEGORIES)
        self.query_one(CheckList).show_checks(checks)

    def action_details(self) -> None:
        if view := self.host.view:
            blocks: list[Block] = [floating_facts(view.ship, view.condition, view.result)]
            if (stability := view.result.stability) and stability.gz:
                blocks += [gz_grid(stability), weather_chart(view.result) or Paragraph("")]
            self.host.open_dialog(Notice("Floating position and levers", *blocks))
