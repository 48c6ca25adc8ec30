"""Every check as a surveyor reads it: with its clause, margin and place."""

from loadcalc.model.check import Check, severity
from loadcalc.report.blocks import TONES, Column, Grid, Row, Section
from loadcalc.report.sections.summary import STATUS_WORDS
from loadcalc.result import Result

_COLUMNS = (
    Column("Check"),
    Column("Clause"),
    Column("Value", decimals=3),
    Column("Limit", decimals=3),
    Column("Margin", decimals=3),
    Column("Unit"),
    Column("Status"),
)


def criteria_section(result: Result) -> Section:
    checks = sorted(result.checks, key=lambda check: severity(check).status)
    return Section("Checks", (Grid(_COLUMNS, tuple(map(_row, checks))),))


def _row(check: Check) -> Row:
    cells = (
        f"{check.title}: {check.detail}" if check.detail else check.title,
        check.clause,
        check.shown(check.value),
        f"{check.relation or ''} {check.shown(check.limit)}".strip(),
        check.shown(check.margin),
        check.unit,
        STATUS_WORDS[check.status],
    )
    return Row(cells, "plain" if check.status == "pass" else TONES[check.status])
