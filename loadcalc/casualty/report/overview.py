"""All that a result says of a casualty."""

from loadcalc.casualty.report.aground import aground_section, loads_section
from loadcalc.damage.report.cases import worst_case_section
from loadcalc.model.check import severity
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import TONES, Paragraph, Section
from loadcalc.report.sections.summary import STATUS_WORDS, note_lines
from loadcalc.result import Result
from loadcalc.ship import Ship

_MEANING = "This verdict is for the casualty as it was entered. It is not a permission to sail."


def _state(condition: Condition) -> str:
    holed = f"holed in {', '.join(condition.casualty.flooded)}" if condition.casualty else ""
    return " and ".join(filter(None, ("aground" if condition.grounding else "", holed)))


def casualty_sections(ship: Ship, condition: Condition, result: Result) -> list[Section]:
    if not (condition.casualty or condition.grounding):
        raise InputError("she is neither holed nor aground; add [casualty] or [grounding]")
    shown = (c for c in result.checks if c.category == "damage" or c.status != "pass")
    lines = (
        Paragraph(f"{STATUS_WORDS[c.status].upper()}  {c.summary}.", TONES[c.status])
        for c in sorted(shown, key=lambda check: severity(check).status)
    )
    words = f"{result.verdict.upper()}: checked as {_state(condition)}"
    headline = Paragraph(words, TONES[result.verdict])
    verdict = Section("", (headline, *lines, Paragraph(_MEANING), *note_lines(result)))
    aground, holed, loads = (
        make(ship, condition, result)
        for make in (aground_section, worst_case_section, loads_section)
    )
    if holed and condition.grounding:
        return [verdict, *filter(None, (aground, loads)), Section("Once she floats", holed.blocks)]
    return [verdict, *filter(None, (aground, holed, loads))]
