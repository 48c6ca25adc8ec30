"""Page 1 says what its verdict is for, shows what fails, and can be read."""

import io
from collections import Counter
from dataclasses import replace

import pypdf
import pytest

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship
from loadcalc.logbook.reports import present_report
from loadcalc.logbook.store import Logbook
from loadcalc.report.blocks import Chart, Grid, Paragraph
from loadcalc.report.export import report_bytes
from loadcalc.report.sections.signed_summary import scope_lines
from loadcalc.report.sections.small_plots import plots_section
from loadcalc.report.sections.summary import verdict_section
from loadcalc.strength.report.hull_girder import strength_section
from tests.builders import barge, cargo_to, condition
from tests.voyage import boxes as voyages


def practice(ship_name, name):
    ship = load_ship(find_ship(ship_name))
    given = load_condition(ship.folder / "conditions" / f"{name}.toml", ship)
    return ship, given, evaluate(ship, given)


def plots(ship, given, result):
    return [b for b in plots_section(ship, given, result).blocks if isinstance(b, Chart)]


def test_a_failure_with_a_hold_flooded_is_the_curve_that_is_plotted():
    ship, given, result = practice("bulker", "fails-flooded")
    _, shear, bending = plots(ship, given, result)
    assert shear.title == f"Shear: {result.check('strength.sf').value:.1f} % of the limit"
    assert bending.title.endswith(f"flooded: {result.check('flooded.bm').value:.1f} %, FAIL")
    *limits, curve = bending.series
    assert bending.tone == "fail" and min(curve.y) < min(min(limit.y) for limit in limits)


def test_a_lift_is_named_and_its_failing_curve_is_plotted():
    ship, given, result = practice("heavy-lift", "loss-of-load")
    assert plots(ship, given, result)[0].title == "GZ after a loss of load: FAIL"
    (line,) = scope_lines(ship, given, result)
    assert "840.0 t on CR2 at an outreach of 20.0 m" in line.text and "1.5 m" in line.text


def test_strength_that_is_not_assessed_says_so_beside_its_curves(tmp_path):
    ship = barge(tmp_path, strength={"limits": None})
    given = condition(ship, weight=[cargo_to(4.0)])
    result = evaluate(ship, given)
    titles = [chart.title for chart in plots(ship, given, result)[1:]]
    assert titles == ["Shear: NOT ASSESSED", "Bending: NOT ASSESSED"]
    first = strength_section(ship, given, result).blocks[0]
    assert first.tone == "warning" and first.text.startswith("NOT ASSESSED  Shear force")
    lines = verdict_section(result, on_paper=True).blocks
    assert any("Shear force; Bending moment:" in line.text for line in lines)


def test_a_gz_curve_that_fails_is_marked(tmp_path):
    ship = barge(tmp_path)
    given = condition(ship, weight=[cargo_to(6.0, kg=6.5)])
    levers = plots(ship, given, evaluate(ship, given))[0]
    assert levers.tone == "fail" and "FAIL" in levers.title


@pytest.mark.parametrize(("state", "said"), [("harbour", True), ("sea", False)])
def test_a_pass_in_harbour_is_no_pass_for_sea(tmp_path, state, said):
    ship = barge(tmp_path)
    given = condition(ship, weight=[cargo_to(4.0)], state=state)
    lines = scope_lines(ship, given, evaluate(ship, given))
    assert any("not checked for sea" in line.text for line in lines) == said


def test_a_voyage_of_three_ports_is_whole_on_page_one_in_type_of_7_5_points(tmp_path):
    ship = voyages.box_ship(tmp_path)
    parcel = {**voyages.COAL, "stow": {"H1": 500, "H2": 300, "H3": 500}}
    given = voyages.voyage(ship, [voyages.RIVER, voyages.INNER], [parcel])
    report = present_report(Logbook.of(ship), ship, given, evaluate(ship, given))
    verdict, voyage, *others = (section for section in report.sections if section.summary)
    calls = next(block for block in voyage.blocks if isinstance(block, Grid))
    rows = tuple(
        replace(calls.rows[0], cells=(f"Port-{n}", *calls.rows[0].cells[1:])) for n in range(9)
    )
    blocks = (replace(calls, rows=rows) if block is calls else block for block in voyage.blocks)
    longer = replace(voyage, blocks=(*blocks, Paragraph("The end of the voyage.")))
    pdf = report_bytes(replace(report, sections=(verdict, longer, *others)), "pdf")
    letters = Counter()
    text = (
        pypdf.PdfReader(io.BytesIO(pdf))
        .pages[0]
        .extract_text(
            visitor_text=lambda run, matrix, _, __, size: letters.update(
                {size * matrix[0]: len(run)}
            )
        )
    )
    assert letters.most_common(1)[0][0] >= 7.5
    assert all(f"Port-{n}" in text for n in range(9)) and "No room" not in text
    assert "on arrival at the first port" in text and "Checked by" in text
