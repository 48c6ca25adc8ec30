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
    makers = (aground_section, worst_case_section, loads_section)
    return [verdict, *filter(None, (make(ship, condition, result) for make in makers))]
