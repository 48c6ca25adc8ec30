"""The ship at a glance."""

from collections.abc import Iterator
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal

from loadcalc.outlook import not_passing
from loadcalc.report.blocks import TONES
from loadcalc.report.sections.coverage import left_out_words
from loadcalc.report.sections.side_view import side_view
from loadcalc.report.sections.summary import floating_facts
from tui.host import CoverageHost
from tui.screens.base import Tab
from tui.widgets.blocks import Blocks, Picture
from tui.widgets.checks import CheckList, LinkRow
from tui.workbench import View


class OverviewTab(Tab):
    TITLE, ENTER = "Overview", "explain"
    POSITION = 10
    HELP = (
        "The ship from starboard, with heights stretched: ▓ cargo, ▒ ballast, ░ other liquids. "
        "Under her, every check and note, failures first. Enter explains one; on the row "
        "'left out' it lists what the verdict covers, and what it does not."
    )
    DEFAULT_CSS = """
    OverviewTab Picture { height: 45%; max-height: 18; padding: 0 1; }
    OverviewTab Blocks { display: none; width: 56; }
    .-wide OverviewTab Blocks { display: block; }
    """

    host: CoverageHost

    def compose(self) -> ComposeResult:
        yield Picture(stretch=3)
        yield Horizontal(CheckList(self.host.open_dialog), Blocks())

    def show(self, view: View) -> None:
        self.query_one(Picture).show(side_view(view.ship, view.result))
        self.query_one(CheckList).show_checks(
            view.result.checks, view.result.notes, self._links(view)
        )
        self.query_one(Blocks).show(floating_facts(view.ship, view.condition, view.result))

    def _links(self, view: View) -> Iterator[LinkRow]:
        show = partial(self.host.guarded, self.host.show_coverage)
        for item in not_passing(self.host.outlook or ()):
            status = "later" if item.subject == "sequence" else "at worst"
            yield LinkRow(status, item.words, TONES[item.verdict], show)
        yield LinkRow("left out", left_out_words(view.result), "plain", show)
