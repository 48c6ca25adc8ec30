"""The ship at a glance."""

from collections.abc import Iterator
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal

from loadcalc.outlook import doubtful
from loadcalc.report.blocks import TONES
from loadcalc.report.sections.coverage import left_out_words
from loadcalc.report.sections.side_view import side_view
from loadcalc.report.sections.summary import floating_facts
from tui.screens.page import Page
from tui.widgets.blocks import Blocks, Picture
from tui.widgets.checks import CheckList, Lead
from tui.workbench import View


class Overview(Page):
    TITLE, ENTER = "Overview", "explain"
    HELP = (
        "The ship from starboard, with heights stretched: ▓ cargo, ▒ ballast, ░ other liquids. "
        "Under her, every check and note, failures first. Enter explains one; on the row "
        "'left out' it lists what the verdict covers, and what it does not."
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
        self.query_one(CheckList).show_checks(
            view.result.checks, view.result.notes, self._leads(view)
        )
        self.query_one(Blocks).show(floating_facts(view.ship, view.condition, view.result))

    def _leads(self, view: View) -> Iterator[Lead]:
        show = partial(self.shell.guarded, self.shell.show_coverage)
        for prospect in doubtful(self.shell.lookout.outlook or ()):
            status = "later" if prospect.subject == "sequence" else "at worst"
            yield Lead(status, prospect.words, TONES[prospect.verdict], show)
        yield Lead("left out", left_out_words(view.result), "plain", show)
