"""The list of what the verdict covers."""

from loadcalc.outlook import Outlook
from loadcalc.report.blocks import Paragraph
from loadcalc.report.sections.coverage import (
    TITLE,
    coverage_sections,
    later_section,
    left_out_words,
)
from loadcalc.report.sections.summary import headline, outlook_lines
from loadcalc.result import Result
from tui.dialogs.dialog import Notice

PENDING = "The steps or estimates of this condition are still being checked."


def coverage_dialog(result: Result, outlook: Outlook | None) -> Notice:
    """`outlook` is None while it is pending."""
    ahead = [Paragraph(PENDING, "warning")] if outlook is None else outlook_lines(outlook)
    count = Paragraph(f"Left out of the verdict: {left_out_words(result)}.")
    sections = filter(None, (later_section(result, outlook or ()), *coverage_sections(result)))
    return Notice(TITLE, headline(result, outlook or ()), *ahead, count, *sections)
