"""The plain tab of a subject that has none of its own: its report sections over its checks.

A subject asks for it in the registry with `tabs=("tui.screens.subject:SubjectTab",)`.
"""

from typing import ClassVar

from textual.app import ComposeResult

from loadcalc.report.blocks import Paragraph, Section
from loadcalc.subjects import Subject
from tui.screens.base import Tab
from tui.widgets.blocks import Blocks
from tui.widgets.checks import CheckList
from tui.workbench import View

_NO_FIGURES = [Section("", (Paragraph("There are no figures to show."),))]


class SubjectTab(Tab):
    SUBJECT: ClassVar[Subject]
    ENTER = "explain"
    HELP = "The figures as the report gives them, and the checks. Tab goes from one to the other."
    DEFAULT_CSS = """
    SubjectTab CheckList { dock: bottom; height: 40%; max-height: 14; }
    SubjectTab Blocks { padding: 0 1; }
    """

    @classmethod
    def of(cls, subject: Subject) -> type["SubjectTab"]:
        """It goes by the subject's name, since a full title is too long for the tab bar."""
        title = subject.name.replace("_", " ").capitalize()
        return type(cls.__name__, (cls,), {"SUBJECT": subject, "TITLE": title})

    def compose(self) -> ComposeResult:
        # First, so that it has the focus and Enter explains a check.
        yield CheckList(self.host.open_dialog)
        yield Blocks()

    def show(self, view: View) -> None:
        # It brings in the cross-check, which the first screen should not wait for.
        from loadcalc.report.details import subject_sections

        result = view.result
        sections = subject_sections(self.SUBJECT, view.ship, view.condition, result)
        self.query_one(Blocks).show(*(sections or _NO_FIGURES))
        own = (check for check in result.checks if check.subject == self.SUBJECT.name)
        self.query_one(CheckList).show_checks(own)
