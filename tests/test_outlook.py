import json

import pytest

from loadcalc import evaluate
from loadcalc.logbook.reports import entry_report, present_report
from loadcalc.logbook.signing import sign
from loadcalc.logbook.store import Logbook
from loadcalc.model.errors import InputError
from loadcalc.outlook import known_outlook, outlook_of
from loadcalc.report.assembly import Provenance, result_report
from loadcalc.report.text import report_text
from loadcalc.result import Result
from tests.builders import barge, cargo_to, condition


def listing_barge(folder):
    return barge(folder, limits={"max_list": 1.0})


def voyage(ship, *arrival_tanks, kind="voyage"):
    """100 t at one side heel her by several degrees."""
    sequence = {"kind": kind, "step": [{"tanks": tanks} for tanks in arrival_tanks]}
    return condition(ship, name="Departure", weight=[cargo_to(4.0)], sequence=sequence)


@pytest.fixture
def ship(tmp_path):
    return listing_barge(tmp_path / "ship")


def test_each_outcome_is_named(ship):
    level, lopsided = {"WBP": 5, "WBS": 5}, {"WBP": 100}
    for entered, headline in (
        (voyage(ship, level), "Voyage passes"),
        (voyage(ship, level, lopsided), "Arrival fails"),
        (voyage(ship, lopsided, level, kind="ballast"), "Step 1 fails"),
        (voyage(ship, {"NONE": 5}), "Sequence is not assessed"),
    ):
        assert known_outlook(ship, entered) is None
        assert [item.headline for item in outlook_of(ship, entered)] == [headline]


def test_an_estimate_that_can_take_all_gm_fails(ship):
    entered = condition(ship, weight=[{**cargo_to(4.0, kg=6.0), "vcg_tolerance": 3.0}])
    assert evaluate(ship, entered).verdict == "pass"
    assert [item.headline for item in outlook_of(ship, entered)] == ["Worst estimate fails"]


def test_a_failing_arrival_needs_a_reason_and_leads_the_report(ship, tmp_path):
    book, entered = Logbook(tmp_path / "log.db"), voyage(ship, {"WBP": 100})
    result = evaluate(ship, entered)
    with pytest.raises(InputError, match="the arrival fails, so signing needs a reason"):
        sign(book, ship, entered, result, "Mate")
    signoff = sign(book, ship, entered, result, "Mate", reason="We ballast on day 2")
    assert book.body(signoff.signatures[0])["despite"].startswith("Arrival fails: List")
    for report in present_report(book, ship, entered, result), entry_report(book, signoff.revision):
        first = report.sections[0].blocks[0]
        assert first.text.endswith("but ARRIVAL FAILS") and first.tone == "warning"
        coverage = next(s for s in report.sections if s.summary and "left out" in s.title)
        assert "Behaviour in waves" in dict(coverage.blocks[0].items)["Not covered"]


def test_a_result_logged_without_coverage_says_so(ship):
    stored = json.loads(json.dumps(evaluate(ship, condition(ship)).to_dict()))
    del stored["coverage"]
    report = result_report(Result.model_validate(stored), Provenance("", (), ()))
    assert "did not list what it left out" in report_text(report)
