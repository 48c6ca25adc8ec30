import io
import re
from dataclasses import replace

import openpyxl
import pytest

from loadcalc import evaluate
from loadcalc.logbook.reports import present_report
from loadcalc.logbook.store import Logbook
from loadcalc.report.blocks import Column, Grid, Paragraph, Row, Section
from loadcalc.report.export import report_bytes
from loadcalc.report.shortening import shortened
from loadcalc.weighing.report import tanks_section
from tests.builders import barge, condition
from tests.logbook.builders import laden
from tests.report.test_writers import csv_cells, pages

PARTS = ("Tightest margins", "Weights by group", "TPC, MCT", "Righting levers", "Bending")


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"))


@pytest.fixture(scope="module")
def report(ship):
    return present_report(Logbook.of(ship), ship, *laden(ship, 4.0))


def test_page_one_stands_alone(report):
    first, second, *_ = pages(report)
    assert all(part in first for part in (*PARTS, "Not covered", "Prepared by", "Checked by"))
    assert "Appendix" in second and "No room" not in first


def test_the_hydrostatics_are_those_of_a_box(ship, report):
    section = next(s for s in report.sections if s.title == "Draughts and hydrostatics")
    facts, length, breadth = dict(section.blocks[0].items), ship.lpp, ship.data.particulars.breadth
    assert facts["KM, KG solid"].startswith(f"{4 / 2 + breadth**2 / (12 * 4):.3f} m")
    assert facts["LCB, LCF"] == f"{length / 2:.3f} m, {length / 2:.3f} m"
    assert facts["TPC, MCT"].startswith(f"{length * breadth * 1.025 / 100:.2f} t/cm")


def test_many_failures_stay_on_one_page_and_none_is_hidden(report):
    failures = tuple(Paragraph(f"FAIL  number-{n}-", "fail") for n in range(90))
    verdict = replace(report.sections[0], blocks=(Paragraph("FAIL", "fail"), *failures))
    crowded = replace(report, sections=(verdict, *report.sections[1:]))
    first, *others = pages(crowded)
    assert all(part in first for part in (*PARTS, "Not covered", "Checked by"))
    missing = int(re.search(r"(\d+) more failures", first)[1])
    assert first.count("number-") + missing == 90
    assert all(f"number-{n}-" in "".join(others) for n in range(90))
    assert sum("number-" in cell for cell in csv_cells(crowded)) == 90


def test_a_cut_table_keeps_its_failing_rows():
    rows = tuple(Row((str(n),), "fail" if n == 29 else "plain") for n in range(30))
    grid, more = shortened(Section("", (Grid((Column("Call"),), rows),)), 6).blocks
    assert [row.cells[0] for row in grid.rows] == ["0", "1", "2", "3", "4", "29"]
    assert "24 more" in more.text


def test_empty_tanks_are_named_and_take_no_row(ship):
    loaded = condition(ship, tanks={"WBP": {"percent": 50}})
    grid, empty = tanks_section(ship, loaded, evaluate(ship, loaded)).blocks
    assert [row.cells[0].split()[0] for row in grid.rows] == ["WBP"]
    assert "WBS" in empty.text


def test_page_one_gives_the_margin_to_the_load_line(ship, report):
    section = next(s for s in report.sections if s.title == "Draughts and hydrostatics")
    summer = ship.data.particulars.summer_draft
    margin = dict(section.blocks[0].items)["Load line limit, margin"]
    assert margin == f"{summer:.3f} m moulded, {summer - 4:.3f} m"


def test_the_workbook_has_the_whole_summary_on_its_first_sheet(report):
    book = openpyxl.load_workbook(io.BytesIO(report_bytes(report, "xlsx")))
    labels = {row[0] for row in book["Summary"].iter_rows(values_only=True)}
    assert {"Tightest margins", "TPC, MCT", "Not covered", "Signatures"} <= labels
    assert book.sheetnames[0] == "Summary" and "Signatures" not in book.sheetnames
