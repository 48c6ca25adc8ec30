import csv
import io
import json
import math

import openpyxl
import pypdf
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from loadcalc import InputError, NotAssessable, __version__, evaluate
from loadcalc.files.fingerprint import files_of
from loadcalc.logbook.reports import present_report
from loadcalc.logbook.store import Logbook
from loadcalc.report.blocks import (
    Chart,
    Column,
    Drawing,
    Facts,
    Grid,
    Paragraph,
    Report,
    Row,
    Section,
    Series,
    Shape,
    Signatures,
)
from loadcalc.report.export import FORMATS, report_bytes, write_report
from loadcalc.report.pdf.figures import round_ticks
from loadcalc.report.pdf.lettering import Style
from loadcalc.weighing.report import weights_section
from tests.builders import LIGHTSHIP, barge, cargo_to, condition
from tests.logbook.builders import AWKWARD, laden


def pages(report):
    reader = pypdf.PdfReader(io.BytesIO(report_bytes(report, "pdf")))
    return [page.extract_text() for page in reader.pages]


def csv_cells(report):
    text = report_bytes(report, "csv").decode("utf-8-sig")
    return [cell for row in csv.reader(io.StringIO(text)) for cell in row]


def everywhere(text):
    """A report with this text in every place that takes one."""
    line = ((0.0, 0.0), (9.0, 1.0))
    blocks = (
        Paragraph(text, "fail"),
        Facts(((text, text),)),
        Grid((Column(text, text), Column(text, decimals=1)), (Row((text, text)),), text),
        Chart(text, text, text, (Series(text, *line),)),
        Drawing(text, (Shape(line, "line", text),)),
        Signatures(((text, text),)),
    )
    return Report(text, (Section(text, blocks), Section(text, blocks)), text, (text,))


@pytest.fixture
def awkward(tmp_path):
    ship = barge(tmp_path / "barge")
    items = [{"name": name, "mass": 1.5, "lcg": 40.0, "vcg": 5.0} for name in AWKWARD]
    loaded = laden(ship, weight=[cargo_to(6.5), *items])
    return ship, present_report(Logbook.of(ship), ship, *loaded)


def test_the_pdf_has_the_verdict_first_and_the_stamp_on_every_page(awkward):
    ship, report = awkward
    texts = pages(report)
    assert "FAIL: " in texts[0] and "[load_line]" in texts[0] and "Side view" in texts[1]
    for number, text in enumerate(texts, 1):
        stamp = f"loadcalc {__version__} · ship data {files_of(ship).fingerprint[:16]} · 20"
        assert all(part in text for part in (stamp, f"Page {number} of {len(texts)}", "NOT SEALED"))
    whole = "\n".join(texts)
    for part in (*AWKWARD, "Righting levers", "Bending moment", "IS Code A 2.2.4", "Checked by"):
        assert part in whole


def test_every_font_of_the_pdf_is_embedded_and_has_the_signs():
    report = everywhere("第1貨物倉 Танк 货舱 탱크 ≥ φ Δ ∫ √ −")
    assert "[U+" not in pages(report)[0]
    page = pypdf.PdfReader(io.BytesIO(report_bytes(report, "pdf"))).pages[0]
    fonts = page["/Resources"]["/Font"].values()
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)


def test_a_character_that_no_font_has_is_printed_as_its_code():
    assert "[U+1F6A2]" in pages(everywhere("🚢"))[0]


def test_names_stay_text_in_the_workbook_and_figures_are_numbers(awkward):
    content = report_bytes(awkward[1], "xlsx")
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert not [c for sheet in book for row in sheet.rows for c in row if c.data_type in "fe"]
    rows = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name("Weights")
    masses = {row[0]: row[1] for row in rows.to_python()}
    assert [masses[name] for name in AWKWARD] == [1.5] * len(AWKWARD)
    assert book["Stability"]._charts
    assert all("NOT SEALED" in sheet["A3"].value for sheet in book)


def test_names_stay_text_in_csv_json_and_text(awkward):
    report = awkward[1]
    assert {"'=1+1", *AWKWARD[1:]} <= set(csv_cells(report))
    assert "=1+1" not in csv_cells(report)
    weights = next(
        s for s in json.loads(report_bytes(report, "json"))["sections"] if s["title"] == "Weights"
    )
    assert set(AWKWARD) <= {row["cells"][0] for row in weights["blocks"][0]["rows"]}
    assert all(name in report_bytes(report, "txt").decode() for name in AWKWARD)


def test_negative_figures_are_not_taken_for_formulas():
    grid = Grid(
        (Column("a"), Column("b", decimals=1)), (Row(("-1+2", -3.0)), Row(("@x", "-1 234.5")))
    )
    assert csv_cells(Report("", (Section("", (grid,)),)))[-4:] == [
        "'-1+2",
        "-3.0",
        "'@x",
        "-1234.5",
    ]


@settings(max_examples=6)
@example("=1+1 #N/A &P \x1b[2J a/b:c [b <b> '; -- \ufffe" + "long " * 200)
@given(st.text(max_size=40))
def test_any_text_can_be_written_in_every_format(text):
    report = everywhere(text)
    assert pages(report)
    assert len(openpyxl.load_workbook(io.BytesIO(report_bytes(report, "xlsx"))).worksheets) == 3
    assert not [cell for cell in csv_cells(report) if cell.startswith(("=", "+", "@"))]
    assert json.loads(report_bytes(report, "json"))["type"] == "report"


@given(st.text("ab 第\n", max_size=80), st.floats(12, 200))
def test_wrapping_fits_and_loses_nothing(text, room):
    lines = Style().wrapped(text, room)
    assert all(Style().width(line) <= room for line in lines)
    assert "".join("".join(lines).split()) == "".join(text.split())


@given(st.lists(st.floats(-1e7, 1e7), max_size=4))
def test_ticks_cover_the_values(values):
    ticks = round_ticks(values, 8)
    slack = 0.011 * (ticks[1] - ticks[0])
    assert len(ticks) <= 11
    assert all(ticks[0] - slack <= value <= ticks[-1] + slack for value in values)


def test_a_long_table_repeats_its_header_and_drops_no_row():
    rows = tuple(Row((f"item-{n}-", float(n))) for n in range(200))
    texts = pages(
        Report("", (Section("", (Grid((Column("Item"), Column("Mass", "t", 1)), rows),)),))
    )
    assert len(texts) > 2 and all("Item" in text for text in texts)
    assert all("".join(texts).count(f"item-{n}-") == 1 for n in range(200))


def test_empty_and_endless_figures_break_no_writer():
    chart = Chart("c", "x", "y", (Series("a", (), ()), Series("b", (0.0, 1.0), (1.0, math.nan))))
    grid = Grid((Column("n", decimals=1),), (Row((math.inf,)), Row((None,))))
    blocks = (chart, grid, Grid((Column("a"),), ()), Facts(()), Drawing("d", ()))
    for report in (Report("t", ()), Report("t", (Section("s", blocks),))):
        assert all(report_bytes(report, name) for name in FORMATS)
        openpyxl.load_workbook(io.BytesIO(report_bytes(report, "xlsx")))


def test_weights_add_up_by_group(tmp_path):
    ship = barge(tmp_path)
    loaded = condition(ship, tanks={"WBP": {"percent": 100}, "WBS": {"percent": 50}})
    rows = {
        r.cells[0]: r.cells[1:]
        for r in weights_section(ship, loaded, evaluate(ship, loaded)).blocks[0].rows
    }
    ballast = (492.0, 40.0, 4 / 3, 5 / 6, 1.025 * 20 * 8**3 / 12)
    assert rows["Water ballast, total"] == rows["Deadweight"] == pytest.approx(ballast)
    assert rows["Displacement"][0] == pytest.approx(LIGHTSHIP + 492)


def test_a_ship_that_sinks_still_gets_her_report(tmp_path):
    ship = barge(tmp_path)
    assert "FAIL" in pages(present_report(Logbook.of(ship), ship, *laden(ship, 12.0)))[0]


def test_a_section_that_cannot_be_made_says_so(tmp_path, monkeypatch):
    def refuse(*_):
        raise NotAssessable("outside the table")

    monkeypatch.setattr("loadcalc.cargo.report.cargo_section", refuse)
    ship = barge(tmp_path)
    assert "NOT SHOWN: outside the table" in csv_cells(
        present_report(Logbook.of(ship), ship, *laden(ship))
    )


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"one of \.pdf"):
        write_report(Report("", ()), tmp_path / "report.docx")
