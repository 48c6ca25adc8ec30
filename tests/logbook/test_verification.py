import shutil
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import InputError
from loadcalc.logbook.backup import back_up, restore
from loadcalc.logbook.entry import COLUMNS
from loadcalc.logbook.revisions import log_alarm
from loadcalc.logbook.store import Logbook
from loadcalc.logbook.verification import verify
from tests.builders import barge
from tests.logbook.builders import log, meddle, set_clock

SWAP = """UPDATE entries SET number = -number WHERE number IN (2, 3);
    UPDATE entries SET number = 5 + number WHERE number < 0"""
BLOB = "UPDATE contents SET deflated = x'00' WHERE checksum = '{}'"


@pytest.fixture
def four(book, ship):
    return [log(book, ship, draft) for draft in (3.0, 3.5, 4.0, 4.5)]


@pytest.mark.parametrize(
    ("script", "fault"),
    [
        ("UPDATE entries SET verdict = 'fail' WHERE number = 2", "entry 2 has been changed"),
        ("UPDATE entries SET author = x'ff' WHERE number = 4", "entry 4 has been changed"),
        ("DELETE FROM entries WHERE number = 1", "entry 1 has been removed"),
        ("DELETE FROM entries WHERE number IN (2, 3)", "entries 2 to 3 have been removed"),
        ("DELETE FROM entries WHERE number = 4", "entry 4 has been cut off"),
        ("DELETE FROM entries", "entries 1 to 4 have been cut off"),
        (SWAP, "entry 2 does not follow"),
    ],
)
def test_meddling_is_found_and_named(book, four, script, fault):
    assert verify(book).intact
    meddle(book.path, script)
    assert fault in verify(book).faults[0]


@pytest.mark.parametrize(
    ("column", "fault"), [("body", "record"), ("inputs", "inputs"), ("fingerprint", "ship data")]
)
def test_changed_contents_are_found(book, four, column, fault):
    meddle(book.path, BLOB.format(getattr(four[1], column)))
    assert any(text.startswith(f"entry 2: its {fault}") for text in verify(book).faults)


@given(
    column=st.sampled_from(COLUMNS[1:]), number=st.integers(1, 4), text=st.text("ab0", max_size=3)
)
def test_no_field_can_be_changed_unseen(book, four, tmp_path, column, number, text):
    copy = Logbook(shutil.copy(book.path, tmp_path / "copy.db"))
    meddle(copy.path, f"UPDATE entries SET {column} = 'x{text}' WHERE number = {number}")
    assert not verify(copy).intact


def test_an_entry_given_a_new_hash_breaks_the_next_link(book, four):
    forged = replace(four[1], author="Nobody")
    script = f"UPDATE entries SET author = 'Nobody', hash = '{forged.due_hash()}' WHERE number = 2"
    meddle(book.path, script)
    assert verify(book).faults == ["entry 3 does not follow the one before: reordered or rewritten"]


def test_a_carefully_cut_tail_shows_only_against_a_printed_head(book, four, ship):
    assert verify(book, four[2].head).intact
    meddle(book.path, "DELETE FROM entries WHERE number = 4; UPDATE sqlite_sequence SET seq = 3")
    log(book, ship, 5.0)
    assert verify(book).intact
    assert "not in the chain" in verify(book, four[3].head).faults[0]
    assert not verify(book, four[3].hash[:16].upper()).intact


def test_a_changed_entry_is_not_shown_as_genuine(book, four):
    meddle(book.path, "UPDATE entries SET author = 'Nobody' WHERE number = 2")
    with pytest.raises(InputError, match="has been changed"):
        book.entry(2)


def test_a_clock_set_back_is_noted_but_is_no_fault(book, ship, monkeypatch):
    for time in ("2026-03-02", "2026-03-01"):
        set_clock(monkeypatch, time)
        log_alarm(book, ship, "alarm")
    found = verify(book)
    assert (found.intact, found.notes) == (True, ["entry 2 is dated before entry 1"])


def test_backup_and_restore_lose_nothing(book, four, ship, tmp_path):
    path, found = back_up(book, tmp_path)
    assert (found.intact, found.head) == (True, four[3].head)
    later = log(book, ship, 5.0)
    restored = restore(book, Logbook(path))
    assert Logbook(restored.aside).head() == later
    assert book.head().kind == "restore"
    assert book.body(book.head())["replaced_head"] == later.head
    assert verify(book, four[3].head).intact
    with pytest.raises(InputError, match="not overwritten"):
        back_up(book, path)


def test_a_logbook_is_not_replaced_while_another_terminal_writes(book, four, tmp_path, monkeypatch):
    monkeypatch.setattr("loadcalc.logbook.backup.PATIENCE", 0)
    path, _ = back_up(book, tmp_path / "copy.db")
    with book.writing() as pages:
        entry = pages.append(None, "restore", "From the other terminal", {})
        with pytest.raises(InputError, match="in use by another program"):
            restore(book, Logbook(path))
    assert (book.head(), verify(book).intact) == (entry, True)


def test_a_damaged_logbook_is_restored(book, four, tmp_path):
    path, _ = back_up(book, tmp_path / "copy.db")
    book.path.write_bytes(b"rubbish" * 1000)
    assert restore(book, Logbook(path)).aside.read_bytes() == b"rubbish" * 1000
    assert verify(book).entries == 5


def test_a_bad_missing_or_practice_backup_replaces_nothing(book, four, tmp_path):
    path, _ = back_up(book, tmp_path / "copy.db")
    meddle(path, "DELETE FROM entries WHERE number = 2")
    log(drill := Logbook(tmp_path / "drill.db"), barge(tmp_path / "drill", fictional=True))
    refusals = {
        path: "fails verification",
        tmp_path / "no.db": "not a backup",
        drill.path: "practice",
    }
    for backup, why in refusals.items():
        with pytest.raises(InputError, match=why):
            restore(book, Logbook(backup))
    assert book.head() == four[3]
