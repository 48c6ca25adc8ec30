"""What is signed names all that is not covered, also where it concerns her only later."""

import pytest

from loadcalc import evaluate
from loadcalc.logbook.reports import present_report, voyage_report
from loadcalc.logbook.signing import sign
from loadcalc.logbook.store import Logbook
from loadcalc.outlook import outlook_of
from loadcalc.report.sections.coverage import coverage_summary, later_words, not_covered_words
from loadcalc.report.text import report_text
from loadcalc.voyage.checking import check_voyage
from loadcalc.voyage.coverage import not_covered_on
from tests.builders import condition
from tests.report.test_writers import pages
from tests.voyage import boxes

LIQUEFACTION = "Liquefaction and shifting of bulk cargo"
STOWED = {**boxes.COAL, "stow": {"H1": 500, "H2": 300, "H3": 500}}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return boxes.box_ship(tmp_path_factory.mktemp("box"))


@pytest.fixture(scope="module")
def planned(ship):
    given = boxes.voyage(ship, parcels=[STOWED])
    result = evaluate(ship, given)
    assert LIQUEFACTION not in not_covered_words(result, ())
    return ship, given, result


def on_page_one(ship, given):
    section = coverage_summary(evaluate(ship, given), outlook_of(ship, given))
    return dict(section.blocks[0].items)["Not covered"]


def test_page_one_names_it_and_the_appendix_says_from_where(planned, tmp_path):
    report = present_report(Logbook(tmp_path / "log.db"), *planned)
    first = " ".join(pages(report)[0].split())
    assert "On the whole voyage:" in first and first.count(LIQUEFACTION) == 1
    later = next(s for s in report.sections if s.title == "Left out, and why").blocks[1]
    assert ("Departure from River berth", LIQUEFACTION) in [row.cells[:2] for row in later.rows]


def test_the_voyage_report_and_the_signature_name_it(planned, tmp_path):
    book, (ship, given, result) = Logbook(tmp_path / "log.db"), planned
    report = voyage_report(book, *planned)
    assert LIQUEFACTION in report.sections[0].blocks[-2].text
    assert "IMSBC" in report_text(report)
    assert LIQUEFACTION in later_words(result, outlook_of(ship, given))
    (signature,) = sign(book, *planned, "Mate", reason="Practice").signatures
    assert LIQUEFACTION in book.body(signature)["not_covered"]


def test_a_tank_that_is_slack_only_at_sea(ship):
    start = {"tanks": {**boxes.START, "FO": {"percent": 100}}}
    ports = boxes.RIVER, {**boxes.INNER, "days": 10, "burn": {"fuel": 57.6}}
    voyage = check_voyage(ship, boxes.voyage(ship, ports, [STOWED], start=start))
    places = {item.what: item.where for item in not_covered_on(voyage)}
    assert places["Sloshing"] == "Passage to Inner harbour"


def test_cargo_that_is_aboard_only_during_the_steps(ship):
    loads = {"H2": {"mass": 300, "stowage_factor": 1.2}}
    steps = {"kind": "loading", "stowage": loads, "step": [{"holds": {"H2": m}} for m in (300, 0)]}
    named = on_page_one(ship, condition(ship, tanks=boxes.START, sequence=steps))
    assert named.startswith("In all steps:") and LIQUEFACTION in named


def test_a_plan_that_cannot_be_checked_is_not_claimed(ship):
    steps = {"kind": "ballast", "step": [{"tanks": {"NONE": 5}}]}
    named = on_page_one(ship, condition(ship, sequence=steps))
    assert named.startswith("For the present condition only:")
