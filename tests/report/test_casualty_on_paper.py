"""No document of a ship that is holed or aground may read as a check for departure."""

import pytest

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship
from loadcalc.logbook.reports import present_report, voyage_report
from loadcalc.logbook.store import Logbook
from loadcalc.model.damage import Casualty, Grounding
from loadcalc.report.assembly import stamped
from loadcalc.report.blocks import Chart, Facts, Signatures
from loadcalc.report.sections.summary import headline
from tests.builders import barge, cargo_to, condition
from tests.voyage import boxes as voyages


def page_one(ship, given):
    report = present_report(Logbook.of(ship), ship, given, evaluate(ship, given))
    return report, {section.title: section.blocks for section in report.sections if section.summary}


@pytest.fixture(scope="module")
def holed():
    ship = load_ship(find_ship("lpg"))
    given = load_condition(ship.folder / "conditions" / "propane.toml", ship)
    return ship, given.changed(casualty=Casualty(flooded=("DB2P",)))


def test_page_one_of_a_holed_ship_shows_her_as_she_lies(holed):
    report, page = page_one(*holed)
    assert page[""][0].text.endswith("checks pass for this casualty only")
    assert report.warnings[0] == "HOLED in DB2P: this is not a check for departure"
    assert dict(page["Draughts and heel, holed"][0].items)["Heel"].endswith("to port")
    assert dict(page["If she were intact and afloat"][0].items)["List"] == "upright"
    levers, shear, _ = page["GZ, shear and bending, holed"]
    assert levers.title == "Righting levers when damaged"
    assert f"{evaluate(*holed).check('damage.sf').value:.1f} %" in shear.title


def test_any_other_document_warns_of_the_casualty(holed):
    ship, given = holed
    assert stamped(ship, "Plan", (), given).warnings[0].startswith("HOLED in DB2P")
    intact = given.changed(casualty=None)
    assert not any("HOLED" in line for line in stamped(ship, "Plan", (), intact).warnings)
    assert headline(evaluate(ship, intact)).text.endswith("checks pass")


def test_page_one_of_a_ship_aground_gives_the_reaction(tmp_path):
    ship = barge(tmp_path)
    size = ship.data.particulars
    ground = Grounding(x=size.lpp / 2, depth=3.9)
    report, page = page_one(ship, condition(ship, weight=[cargo_to(4.0)]).changed(grounding=ground))
    (facts,) = page["Draughts and heel, aground"]
    assert isinstance(facts, Facts) and report.warnings[0].startswith("AGROUND")
    reaction = dict(facts.items)["Reaction"].partition(" t ")[0]
    assert float(reaction) == pytest.approx(1.025 * size.lpp * size.breadth * 0.1, abs=1)
    charts = [b for b in page["GZ, shear and bending, aground"] if isinstance(b, Chart)]
    assert [chart.title.partition(":")[0] for chart in charts] == ["Shear", "Bending"]


def test_a_pass_with_harbour_limits_says_so_in_its_headline(tmp_path):
    ship = barge(tmp_path)
    _, page = page_one(ship, condition(ship, weight=[cargo_to(4.0)], state="harbour"))
    assert page[""][0].text.endswith("checks pass for harbour only")


def test_a_voyage_is_signed_under_its_summary_and_warns_of_a_casualty(tmp_path):
    ship = voyages.box_ship(tmp_path)
    parcel = {**voyages.COAL, "stow": {"H1": 500, "H2": 300, "H3": 500}}
    given = voyages.voyage(ship, [voyages.RIVER, voyages.INNER], [parcel])
    given = given.changed(casualty=Casualty(flooded=("H2",)))
    report = voyage_report(Logbook.of(ship), ship, given, evaluate(ship, given))
    assert isinstance(report.sections[0].blocks[-1], Signatures)
    assert report.warnings[0].startswith("HOLED in H2")
