import pytest

from loadcalc import InputError, evaluate, load_ship
from loadcalc.logbook.reports import present_report
from loadcalc.logbook.revisions import log_condition
from loadcalc.logbook.signing import (
    sign,
    signature_scopes,
    signoff_of,
    signoff_of_entry,
    void_signatures,
)
from loadcalc.logbook.views import entries_grid
from loadcalc.model.damage import Casualty
from tests.builders import barge, write_barge
from tests.logbook.builders import laden, log


def test_one_or_two_people_sign_the_logged_revision(book, ship):
    entry = log(book, ship)
    assert signoff_of(book, ship, *laden(ship)).state == "unsigned"
    assert sign(book, ship, *laden(ship), "Mate").revision == entry
    signoff = sign(book, ship, *laden(ship), "Master")
    assert [(s.author, s.about) for s in signoff.signatures] == [("Mate", 1), ("Master", 1)]
    assert book.body(signoff.signatures[0])["signed"] == entry.hash


@pytest.mark.parametrize(("name", "second"), [(" ", ""), ("Mate", " MATE"), ("x" * 201, "")])
def test_a_signature_needs_a_name_and_the_second_another(book, ship, name, second):
    with pytest.raises(InputError, match="name"):
        sign(book, ship, *laden(ship), name, second)
    assert book.head() is None


@pytest.mark.parametrize(
    ("changes", "scope"),
    [({"state": "harbour"}, "harbour limits"), ({"casualty": Casualty(flooded=("WBP",))}, "HOLED")],
)
def test_the_record_says_when_a_verdict_is_not_for_sea(book, ship, changes, scope):
    given = laden(ship)[0].changed(**changes)
    signoff = sign(book, ship, given, evaluate(ship, given), "Mate", reason="drill")
    assert signoff.revision.summary.startswith(f"{scope}; Δ")
    assert book.body(signoff.signatures[0])["not_for_sea"] == scope
    signed = signoff.signatures
    (row,) = entries_grid(signed, scopes=signature_scopes(book, signed)).rows
    assert row.cells[-1].endswith(f"(entry 1): {scope}; drill") and signoff.reasons == ["drill"]


def test_nobody_is_their_own_second(book, ship):
    sign(book, ship, *laden(ship), "Mate")
    with pytest.raises(InputError, match="signed this already"):
        sign(book, ship, *laden(ship), "mate")


def test_an_edit_voids_it_for_good_but_saving_unchanged_does_not(book, ship):
    signed = sign(book, ship, *laden(ship), "Mate", "Master")
    log(book, ship)
    log_condition(book, ship, *laden(ship, 4.2), live=True)
    log(book, ship, 4.2, voyage="next")
    assert signoff_of(book, ship, *laden(ship)).state == "signed"
    assert signoff_of(book, ship, *laden(ship, 4.001)).state == "void"
    edit = log(book, ship, 4.001)
    log(book, ship)
    assert signoff_of(book, ship, *laden(ship)).state == "void"
    assert f"changed in entry {edit.number}" in signoff_of_entry(book, signed.revision).words
    assert void_signatures(book, book.walk()) == {2, 3}
    assert len(sign(book, ship, *laden(ship), "Mate").signatures) == 1


def test_changed_ship_data_voids_it(book, ship):
    sign(book, ship, *laden(ship), "Mate")
    changed = load_ship(write_barge(ship.folder, lightship={"vcg": 5.1}))
    assert "VOID, ship data changed" in signoff_of(book, changed, *laden(changed)).words


def test_failing_and_incomplete_conditions_need_a_reason(book, ship, tmp_path):
    windless = barge(tmp_path / "windless", windage=None)
    cases = (
        (ship, laden(ship, 6.5), "FAIL"),
        (windless, laden(windless), "INCOMPLETE"),
    )
    for which, loaded, why in cases:
        head = book.head()
        with pytest.raises(InputError, match=f"{why}.*needs a reason"):
            sign(book, which, *loaded, "Mate", reason="  ")
        assert book.head() == head
        assert sign(book, which, *loaded, "Mate", reason="Shifting berth").reasons == [
            "Shifting berth"
        ]


@pytest.mark.parametrize("source", ["simulated", "replayed"])
def test_simulated_levels_are_flagged_and_never_signed_on_a_real_ship(book, ship, source):
    loaded = laden(ship, tanks={"FO": {"percent": 1, "gauged": {source: True}}})
    assert "SIMULATED" in present_report(book, ship, *loaded).warnings[0]
    with pytest.raises(InputError, match="simulated or replayed"):
        sign(book, ship, *loaded, "Mate", reason="A drill")
