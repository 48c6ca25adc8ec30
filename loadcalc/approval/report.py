"""The self-test in report blocks."""

from loadcalc.approval.agreement import Agreement
from loadcalc.approval.selftest import ConditionRun, SelfTest
from loadcalc.model.words import figure
from loadcalc.report.blocks import TONES, Column, Grid, Paragraph, Row, Section

_DECIMALS = {"m": 3, "m·rad": 4, "kN": 0, "kN·m": 0}
_AGREEMENT = {"pass": "within", "fail": "OUTSIDE", "not_assessed": "NOT CALCULATED"}


def self_test_sections(test: SelfTest) -> tuple[Section, ...]:
    figures = [figure for run in test.conditions for figure in run.figures]
    within = sum(figure.status == "pass" for figure in figures)
    ran = f"{len(test.conditions)} of {test.stored} test conditions"
    headline = f"{test.verdict.upper()}: {within} of {len(figures)} figures agree, in {ran}"
    rule = "the smaller one is used, as IMO asks" if test.strict else "the larger one is used"
    blocks = (
        Paragraph(headline, TONES[test.verdict]),
        *(
            Paragraph(f"{_AGREEMENT[row.status]}  {run.name}: {row.quantity}", TONES[row.status])
            for run in test.conditions
            for row in run.figures
            if row.status != "pass"
        ),
        Paragraph(f"The tolerances are those of IACS UR L5. Where it gives two, {rule}."),
        *(Paragraph(f"Note: {note}") for note in test.notes),
    )
    return Section("", blocks), *map(_run_section, test.conditions)


def _run_section(run: ConditionRun) -> Section:
    titles = ("Booklet", "Program", "Difference", "Tolerance")
    figures = (Column(title, decimals=3) for title in titles)
    columns = (Column("Quantity"), Column("Unit"), *figures, Column("Status"))
    source = f"Booklet values: {run.source or 'source not stated'}"
    grid = Grid(columns, tuple(map(_agreement_row, run.figures)), source)
    return Section(f"{run.name}: {run.title}" if run.title else run.name, (grid,))


def _agreement_row(row: Agreement) -> Row:
    difference = None if row.calculated is None else row.calculated - row.booklet
    values = (row.booklet, row.calculated, difference, row.tolerance)
    shown = (figure(value, _DECIMALS.get(row.unit, 1)) for value in values)
    tone = "plain" if row.status == "pass" else TONES[row.status]
    return Row((row.quantity, row.unit, *shown, _AGREEMENT[row.status]), tone)
