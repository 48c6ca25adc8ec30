"""The ship at a glance."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal

from loadcalc.outlook import not_passing
from loadcalc.report.blocks import TONES, Paragraph
from loadcalc.report.in_hand import tonnes_to_marks
from loadcalc.report.margins import tightest_margins
from loadcalc.report.sections.coverage import left_out_words
from loadcalc.report.sections.summary import floating_facts
from tui.host import CoverageHost
from tui.keys import bind
from tui.screens.base import Command, Tab
from tui.screens.overview.comparing import comparison_menu
from tui.screens.overview.gm_worker import GmFound, GmWorker
from tui.widgets.blocks import Blocks, Lines, is_stale
from tui.widgets.checks import CheckList, LinkRow
from tui.widgets.tanks.side import SideView
from tui.workbench import View

_MARGINS, _MARGINS_IF_TALL = 6, 14
_CHECKS_AND_FACTS, _BARS_AND_FACTS = 110, 130  # columns
_ASK_ADVICE = "To see if ballast can correct this, go to the Plan tab and press g."


class OverviewTab(Tab):
    TITLE, ENTER = "Overview", "explain"
    POSITION = 10
    SHOWS_LAST_CHANGE = True
    HELP = (
        "'To the marks' is how much you can still load at this trim before the ship reaches her "
        "load line. You may reach another limit first. 'GM in hand' is how far G can rise before "
        "a stability check fails. The bars show how much of each limit is used. Press Enter to "
        "read more about a row."
    )
    DEFAULT_CSS = """
    OverviewTab Lines { text-style: bold; }
    OverviewTab SideView { height: 34%; max-height: 13; padding: 0 1; }
    OverviewTab Blocks { width: 57; margin-left: 1; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("view", "Show all checks, or the tightest margins"),
        bind("compare", "Compare with another condition, side by side"),
    ]

    host: CoverageHost

    def __init__(self, host: CoverageHost) -> None:
        super().__init__(host)
        self._all_checks = False
        self.gm_worker = GmWorker(self, host.bench, lambda: self.in_sight and not is_stale(self))

    def compose(self) -> ComposeResult:
        yield Lines()
        yield Horizontal(CheckList(self.host.open_dialog), Blocks())
        yield SideView(self.ship)

    def own_commands(self) -> Iterator[Command]:
        """The key bar names the view that comes next."""
        word = "margins" if self._all_checks else "all checks"
        for command in super().own_commands():
            yield replace(command, hint=word) if command.key == "space" else command

    def show(self, view: View) -> None:
        result, checks = view.result, self.query_one(CheckList)
        show = partial(self.host.guarded, self.host.show_coverage)
        later = [
            LinkRow(
                "later" if p.subject == "sequence" else "at worst", p.words, TONES[p.verdict], show
            )
            for p in not_passing(self.host.outlook or ())
        ]
        left_out = LinkRow("left out", left_out_words(result), "plain", show)
        if self._all_checks:
            checks.show_checks(result.checks, result.notes, [*later, left_out])
        else:
            count = _MARGINS_IF_TALL if self.screen.has_class("-tall") else _MARGINS
            margins = tightest_margins(result, count)
            unseen = len(result.problems) - sum(m.check.status != "pass" for m in margins)
            if unseen:
                words = f"The list does not show {unseen} of the problems. Press Space for all."
                later.append(LinkRow("more", words, "warning", self.action_view))
            checks.show_margins(margins, later, [left_out, *result.notes])
        self._show_in_hand(view)
        self.query_one(SideView).show_view(view)
        least = _CHECKS_AND_FACTS if self._all_checks else _BARS_AND_FACTS
        self.query_one(Blocks).display = self.screen.size.width >= least
        self.query_one(Blocks).show(floating_facts(view.ship, view.condition, result))

    def action_view(self) -> None:
        self._all_checks = not self._all_checks
        self.query_one(SideView).display = not self._all_checks
        self.query_one(CheckList).row = 0
        self.host.go_to(self.TITLE)

    def action_compare(self) -> None:
        before = self.host.last_change.before
        self.host.open_dialog(comparison_menu(self.host, before.condition if before else None))

    def on_gm_found(self, done: GmFound) -> None:
        self.gm_worker.accept(done)
        if self.in_sight:
            self.host.redraw()

    def _show_in_hand(self, view: View) -> None:
        tonnes = tonnes_to_marks(view.ship, view.condition, view.result)
        gm = self.gm_worker.figure(view)
        lead = "see" if gm.amount is None else "limited by"
        because = f" ({lead}: {gm.limited_by})" if gm.limited_by else ""
        too_deep = (tonnes.amount or 0) < 0
        self.query_one(Lines).show(
            Paragraph(f"To the marks  {tonnes.words}", "fail" if too_deep else "plain"),
            Paragraph(f"GM in hand    {gm.words}{because}"),
            *([Paragraph(_ASK_ADVICE)] if _needs_advice(view) else []),
        )


def _needs_advice(view: View) -> bool:
    """A ship that is holed or aground gets hers on the Damage tab."""
    is_casualty = view.condition.casualty or view.condition.grounding
    has_ballast = any(tank.kind == "ballast" for tank in view.ship.data.tank)
    return view.result.verdict == "fail" and has_ballast and not is_casualty
