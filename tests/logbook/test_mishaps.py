import json
import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from loadcalc import InputError
from loadcalc.approval.status import approval_status
from loadcalc.logbook import connection
from loadcalc.logbook.autosave import Autosave, claim_abandoned
from loadcalc.logbook.revisions import log_condition
from loadcalc.logbook.store import Logbook
from loadcalc.logbook.verification import verify
from tests.builders import barge
from tests.logbook.builders import laden, log

posix = pytest.mark.skipif(os.name != "posix", reason="needs fork, signals and file modes")
ROOT = Path(__file__).parents[2]


@posix
def test_200_kills_lose_no_acknowledged_entry(tmp_path):
    command = [sys.executable, "-m", "tests.logbook.killing", tmp_path, "200"]
    outcome = json.loads(subprocess.run(command, cwd=ROOT, check=True, capture_output=True).stdout)
    book = Logbook(tmp_path / "logbook.db")
    assert verify(book).intact
    assert len(outcome["heads"]) >= 66
    assert outcome["interrupted"]
    assert set(outcome["heads"]) <= {entry.head for entry in book.walk()}


def test_a_full_disk_is_named_and_leaves_the_logbook_whole(book, ship, monkeypatch):
    log(book, ship)
    opened = connection._opened

    def cramped(*arguments):
        database = opened(*arguments)
        database.execute("PRAGMA max_page_count = 1")
        return database

    with monkeypatch.context() as full, pytest.raises(InputError, match="disk is full"):
        full.setattr(connection, "_opened", cramped)
        for draft in (3.0, 3.5, 4.5):
            log(book, ship, draft)
    assert log(book, ship).number == verify(book).entries


@posix
def test_a_write_that_the_system_cuts_short_is_named_too(book, ship):
    import resource

    log(book, ship)
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (book.path.stat().st_size, before[1]))
    try:
        with pytest.raises(InputError, match="disk is full"):
            for draft in (3.0, 3.5, 4.5):
                log(book, ship, draft)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert verify(book).intact


@contextmanager
def read_only(folder):
    """File modes do not bind root, so root steps down for the while."""
    user = os.geteuid()
    folder.chmod(0o555)
    os.seteuid(user or 65534)
    try:
        yield
    finally:
        os.seteuid(user)
        folder.chmod(0o755)


@posix
def test_a_read_only_folder_is_named_and_can_still_be_read():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ship, book = barge(folder / "barge"), Logbook(folder / "logbook.db")
        loaded = laden(ship)
        log_condition(book, ship, *loaded)
        with read_only(folder):
            for path in (book.path, folder / "new.db", folder / "below" / "new.db"):
                with pytest.raises(InputError, match="read-only"):
                    log_condition(Logbook(path), ship, *loaded)
            assert verify(book).entries == 1


@pytest.mark.parametrize("kept", [0, 100, 5000])
def test_a_damaged_logbook_is_named_and_not_written_over(book, ship, kept):
    log(book, ship)
    whole = book.path.read_bytes()
    book.path.write_bytes(damaged := whole[:kept] + b"\xa5" * (len(whole) - kept))
    for attempt in (lambda: log(book, ship), lambda: verify(book)):
        with pytest.raises(InputError, match=r"damaged.*log restore"):
            attempt()
    assert book.path.read_bytes() == damaged
    assert approval_status(ship).self_test.state == "unknown"


def test_an_autosave_is_offered_only_once_its_terminal_is_gone(ship, tmp_path):
    condition, _ = laden(ship, name="第1貨物倉")
    autosave = Autosave(ship)
    autosave.keep(condition, tmp_path / "Танк.toml")
    assert claim_abandoned(ship) is None
    autosave.release()
    assert claim_abandoned(barge(tmp_path / "another")) is None
    claimed = claim_abandoned(ship)
    assert (claimed.read().condition, claimed.read().origin) == (condition, tmp_path / "Танк.toml")
    assert claim_abandoned(ship) is None
    claimed.discard()
    assert not list(autosave.path.parent.iterdir())


def test_an_autosave_outlives_a_killed_process(ship):
    script = f"""
import sys
from loadcalc import load_ship
from loadcalc.logbook.autosave import Autosave
from loadcalc.model.condition import Condition
autosave = Autosave(load_ship({str(ship.folder)!r}))
autosave.keep(Condition(name="Half done"), None)
print(flush=True)
sys.stdin.read()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], cwd=ROOT, **pipes) as terminal:
        terminal.stdout.readline()
        assert claim_abandoned(ship) is None
        terminal.kill()
    assert claim_abandoned(ship).read().condition.name == "Half done"
