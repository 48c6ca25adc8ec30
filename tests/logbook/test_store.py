import hashlib
import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import date

import pytest

from loadcalc import InputError, __version__, load_ship
from loadcalc.files.fingerprint import files_of
from loadcalc.logbook import schema, store
from loadcalc.logbook.archive import logged_condition, logged_ship
from loadcalc.logbook.comparison import compare, replay
from loadcalc.logbook.revisions import log_acknowledgement, log_alarm, log_condition
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from loadcalc.logbook.verification import verify
from tests.builders import TONNES_PER_METRE, barge, cargo_to, write_barge
from tests.logbook.builders import AWKWARD, laden, log, set_clock


def numbers(book, **search):
    return [entry.number for entry in book.latest(LogQuery(**search), 100)]


def test_a_revision_holds_time_author_version_data_inputs_origins_and_result(
    book, ship, monkeypatch
):
    set_clock(monkeypatch, "2026-03-02T14:05:06")
    tanks = {"WBP": {"percent": 10}, "WBS": {"sounding": 0.2, "gauged": {"quality": "stale"}}}
    condition, result = laden(ship, tanks=tanks)
    log_condition(book, ship, condition, result, author=" A.  Mate ")
    entry = book.entry(1)
    assert (entry.time, entry.author) == ("2026-03-02T14:05:06Z", "A. Mate")
    assert (entry.version, entry.fingerprint) == (__version__, files_of(ship).fingerprint)
    assert logged_condition(book, entry, ship) == condition
    assert book.body(entry)["origins"] == {"WBP": "typed", "WBS": "gauge, STALE", "FO": "empty"}
    assert book.body(entry)["result"] == result.to_dict()


def test_revisions_count_by_name_and_voyage_and_live_entries_are_none(book, ship):
    saved = [log(book, ship), log(book, ship, name="Other"), log(book, ship, voyage="2")]
    live = log_condition(book, ship, *laden(ship), live=True)
    assert [entry.revision for entry in (*saved, live, log(book, ship))] == [1, 1, 1, None, 2]


def test_the_hash_follows_the_documented_recipe(book, ship):
    log(book, ship, name="Танк 3")
    with closing(sqlite3.connect(book.path)) as database:
        *fields, digest = database.execute("SELECT * FROM entries").fetchone()
    assert digest == hashlib.sha256(json.dumps(fields, separators=(",", ":")).encode()).hexdigest()
    assert fields[-1] == "0" * 64


@pytest.mark.parametrize("change", ["UPDATE entries SET title = ''", "DELETE FROM contents"])
def test_the_file_itself_refuses_to_be_overwritten(book, ship, change):
    log(book, ship)
    with closing(sqlite3.connect(book.path)) as database, pytest.raises(sqlite3.IntegrityError):
        database.execute(change)


def test_an_old_entry_is_recomputed_after_the_ships_files_change(book, ship):
    entry = log(book, ship, draft=4.0)
    today = load_ship(write_barge(ship.folder, lightship={"vcg": 6.0}))
    assert logged_ship(book, entry).data.lightship.vcg == 5.0
    assert replay(book, entry).results == []
    changed = replay(book, entry, today)
    kg = next(row for row in changed.results if row.item == "KG solid, m")
    assert kg.second - kg.first == pytest.approx(1640 / (4 * TONNES_PER_METRE))
    assert [row.item for row in changed.ship_files] == ["ship.toml"]


def test_replay_shows_what_an_earlier_program_got_wrong(book, ship):
    condition, result = laden(ship)
    wrong = result.model_copy(
        update={"stability": result.stability.model_copy(update={"gm_m": 9.0})}
    )
    [row] = replay(book, log_condition(book, ship, condition, wrong)).results
    assert (row.first, row.second) == (9.0, pytest.approx(2 + 16**2 / 48 - 5))


def test_comparing_names_only_what_differs(book, ship):
    stores = {"name": "Stores", "mass": 0.0, "lcg": 40.0, "vcg": 5.0}
    first = log(book, ship, tanks={"FO": {"mass": 10}})
    second = log(book, ship, tanks={"FO": {"mass": 30}}, weight=[stores, cargo_to(4.0)])
    found = compare(book, first, second)
    inputs = {row.item: (row.first, row.second) for row in found.inputs}
    assert inputs["tanks FO mass"] == (10, 30)
    assert inputs["weight Stores lcg"] == (None, 40)
    assert not [item for item in inputs if "Cargo" in item] + found.ship_files
    assert found.results[0].second - found.results[0].first == pytest.approx(20)


def test_search_by_day_voyage_kind_and_words(book, ship, monkeypatch):
    times = ("2026-02-28T23:59:59", "2026-03-01T00:00:00", "2026-03-01T23:59:59", "2026-03-02")
    for time, voyage in zip(times, ("V1", "Рейс 2", "V12", "V1"), strict=True):
        set_clock(monkeypatch, time)
        log(book, ship, voyage=voyage)
    alarm = log_alarm(book, ship, "WBP high level")
    assert log_acknowledgement(book, ship, "WBP high level", alarm=alarm).about == 5
    assert numbers(book, first_day=date(2026, 3, 1), last_day=date(2026, 3, 1)) == [3, 2]
    assert numbers(book, last_day=date(2026, 2, 28)) == [1]
    assert numbers(book, voyage="ｖ1") == [4, 1]
    assert numbers(book, voyage="РЕЙС  2") == [2]
    assert numbers(book, text="HIGH") == [6, 5]
    assert numbers(book, kinds=("alarm",)) == [5]
    assert numbers(book, text="%") == numbers(book, ship="another") == []


def test_awkward_names_stay_text_in_sql(book, ship):
    for name in AWKWARD:
        log(book, ship, name=name, voyage=name)
    for number, name in enumerate(AWKWARD, 1):
        assert numbers(book, voyage=name, text=name) == [number]
        assert book.entry(number).title == name
    assert verify(book).intact


def test_walking_crosses_batches_and_lets_others_write(book, ship, monkeypatch):
    monkeypatch.setattr(store, "BATCH", 2)
    for index in range(5):
        log_alarm(book, ship, f"alarm {index}")
    walked = [(entry.number, log_alarm(book, ship, "meanwhile"))[0] for entry in book.walk()]
    assert walked == [1, 2, 3, 4, 5]


def test_writers_at_once_make_one_chain(book, ship):
    def write(index):
        return log_alarm(Logbook(book.path), ship, f"alarm {index}").number

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(write, range(20))) == list(range(1, 21))
    assert verify(book).intact


def test_practice_and_real_ships_never_share_a_logbook(book, ship, tmp_path, monkeypatch):
    practice = barge(tmp_path / "practice", fictional=True)
    assert Logbook.of(practice, book.path).path == Logbook.of(practice).path != book.path
    real, drill = Logbook(tmp_path / "real.db"), Logbook(tmp_path / "drill.db")
    log(real, ship), log(drill, practice)
    for wrong_book, wrong_ship in ((real, practice), (drill, ship)):
        with pytest.raises(InputError, match="kept apart"):
            log(wrong_book, wrong_ship)
    monkeypatch.setenv("LOADCALC_LOGBOOK", str(real.path))
    assert Logbook.of(practice, real.path).path != Logbook.of(ship).path == real.path


def test_reading_creates_nothing(book, home):
    assert book.head() is None
    assert not home.exists()


def test_a_later_schema_is_reached_by_migration_and_refused_by_this_program(
    book, ship, monkeypatch
):
    log(book, ship)
    with monkeypatch.context() as later:
        later.setattr(schema, "STEPS", (*schema.STEPS, ("ALTER TABLE entries ADD port TEXT",)))
        assert log(book, ship).number == 2
        assert verify(book).intact
    with pytest.raises(InputError, match="newer loadcalc"):
        book.head()


def test_a_migration_that_fails_leaves_the_logbook_as_it_was(book, ship, monkeypatch):
    log(book, ship)
    with monkeypatch.context() as later, pytest.raises(InputError):
        later.setattr(schema, "STEPS", (*schema.STEPS, ("DROP TABLE contents", "nonsense")))
        log(book, ship)
    assert verify(book).intact


def test_another_programs_database_is_left_alone(ship, tmp_path):
    with closing(sqlite3.connect(path := tmp_path / "other.db")) as database:
        database.execute("CREATE TABLE recipes (name)")
    before = path.read_bytes()
    with pytest.raises(InputError, match="another program's database"):
        log(Logbook(path), ship)
    assert path.read_bytes() == before
