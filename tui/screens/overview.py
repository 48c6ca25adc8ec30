"""The ship at a glance."""

from textual.app import ComposeResult
from textual.containers import Horizontal

from loadcalc.report.sections.side_view import side_view
from loadcalc.report.sections.summary import floating_facts
from tui.screens.page import Page
from tui.widgets.blocks import Blocks, Picture
from tui.widgets.checks import CheckList
from tui.workbench import View


class Overview(Page):
    TITLE, ENTER = "Overview", "explain"
    HELP = (
        "The ship from starboard, with heights stretched: ▓ cargo, ▒ ballast, ░ other liquids. "
        "Under her, every check and note, failures first. Enter explains one."
    )
    DEFAULT_CSS = """
    Overview Picture { height: 45%; max-height: 18; padding: 0 1; }
    Overview Blocks { display: none; width: 56; }
    .-wide Overview Blocks { display: block; }
    """

    def compose(self) -> ComposeResult:
        yield Picture(stretch=3)
        yield Horizontal(CheckList(self.shell.open_dialog), Blocks())

    def show(self, view: View) -> None:
        self.query_one(Picture).show(side_view(view.ship, view.result))
        self.query_one(CheckList).show_checks(view.result.checks, view.result.notes)
        self.query_one(Blocks).show(floating_facts(view.ship, view.condition, view.result))
