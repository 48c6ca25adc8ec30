"""All that a result says of a casualty."""

from loadcalc.casualty.report.aground import aground_section, loads_section
from loadcalc.damage.report.cases import worst_case_section
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import TONES, Paragraph, Section
from loadcalc.result import Result
from loadcalc.ship import Ship

_WORDS = {"pass": "pass", "fail": "FAIL", "not_assessed": "NOT ASSESSED"}


def casualty_sections(ship: Ship, condition: Condition, result: Result) -> list[Section]:
    if not (condition.casualty or condition.grounding):
        raise InputError("she is neither holed nor aground; add [casualty] or [grounding]")
    shown = (c for c in result.checks if c.category == "damage" or c.status != "pass")
    lines = (Paragraph(f"{_WORDS[c.status]}: {c.summary}.", TONES[c.status]) for c in shown)
    verdict = Section(f"Verdict: {result.verdict.upper()}", tuple(lines))
    aground, holed, loads = (
        make(ship, condition, result)
        for make in (aground_section, worst_case_section, loads_section)
    )
    if holed and condition.grounding:
        return [verdict, *filter(None, (aground, loads)), Section("Once she floats", holed.blocks)]
    return [verdict, *filter(None, (aground, holed, loads))]
