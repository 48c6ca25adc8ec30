"""What belongs together is not parted by the end of a line or of a page."""

import pytest

from loadcalc.report.blocks import Column, Drawing, Grid, Paragraph, Report, Row, Section, Shape
from loadcalc.report.pdf.figures import _axis
from loadcalc.report.pdf.lettering import Style
from tests.report.test_writers import pages


def table(count):
    return Grid((Column("Item"),), tuple(Row((f"row-{n}-",)) for n in range(count)))


@pytest.mark.parametrize("room", range(70, 200, 7))
def test_a_figure_stays_whole_with_its_unit(room):
    text = "Most mass in H2 11 650.5 t, at frame 44 (x = 33.3 m) in water of 1.025 t/m³ today"
    lines = Style().wrapped(text, room)
    assert " ".join(lines) == text
    for whole in ("11 650.5 t,", "(x = 33.3 m)", "1.025 t/m³"):
        assert any(whole in line for line in lines)


@pytest.mark.parametrize("count", [58, 60, 62])
def test_a_table_that_runs_on_keeps_five_rows_and_names_its_section(count):
    _, second = pages(Report("Title", (Section("Ballast", (table(count),)),)))
    assert second.count("row-") >= 5 and "Ballast (continued)" in second


def test_a_heading_and_its_opening_line_stay_with_their_drawing():
    drawing = Drawing("Picture", (Shape(((0, 0), (1, 0), (1, 1)), "hull"),))
    sections = Section("First", (table(45),)), Section("Second", (Paragraph("Opening"), drawing))
    _, second = pages(Report("Title", sections))
    assert all(part in second for part in ("Second", "Opening", "Picture"))
    assert "continued" not in second


def test_the_last_point_and_the_limit_lie_inside_the_frame():
    axis = _axis([0.0, 14.0], 16, 0.0, 100.0)
    assert axis.at(0.0) == 0.0 and 95 < axis.at(14.0) < 99.5


def test_a_failing_row_can_be_told_in_a_print_in_black():
    rows = Row(("sound",)), Row(("over",), "fail")
    (page,) = pages(Report("Title", (Section("", (Grid((Column("Item"),), rows),)),)))
    assert page.count("!!") == 1
