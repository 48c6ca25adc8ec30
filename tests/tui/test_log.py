import pytest

from loadcalc import load_ship
from loadcalc.files.condition import save_condition
from loadcalc.logbook.autosave import claim_abandoned
from loadcalc.logbook.store import Logbook
from tests.builders import write_barge
from tests.logbook.builders import AWKWARD, barge_with_tests, laden, log
from tests.tui.driving import officer_at


@pytest.fixture
def ship(tmp_path):
    return barge_with_tests(tmp_path / "barge")


@pytest.fixture
def opened(ship, tmp_path):
    condition, path = laden(ship)[0], tmp_path / "departure.toml"
    save_condition(condition, path, ship)
    return ship, condition, path


async def bunker(officer, percent):
    officer.shell.edit(officer.condition.with_tanks("percent", {"FO": percent}))
    await officer.settle()
    officer.shell.tabs["Log"].recovery.wait()


async def choose(officer, place):
    await officer.press("m", *["down"] * place, "enter")


async def test_each_save_is_logged_with_the_result_of_what_was_saved(opened):
    ship = opened[0]
    async with officer_at(*opened) as officer:
        officer.shell.edit(officer.condition.with_tanks("mass", {"FO": 18}))
        officer.shell.files.save()
        await officer.go_to("Log")
        assert "Test, rev. 1" in officer.sees()
    book = Logbook.of(ship)
    assert book.body(book.head())["result"]["totals"]["displacement_t"] == pytest.approx(5266)
    assert claim_abandoned(ship) is None


async def test_signing_shows_a_badge_which_an_edit_voids(opened):
    async with officer_at(*opened) as officer:
        assert "UNTESTED UNSEALED" in officer.sees()
        await officer.press("v")
        await officer.type("A", "down", "B", "enter")
        assert "SIGNED" in officer.sees() and "Signed by A and B" in officer.sees()
        await bunker(officer, 5)
        assert "SIGNATURE VOID" in officer.sees()


async def test_a_cancelled_or_refused_signature_writes_nothing(opened):
    ship, _, path = opened
    before = path.read_bytes()
    async with officer_at(*opened) as officer:
        await bunker(officer, 5)
        await officer.press("v", "enter", "escape")
        assert path.read_bytes() == before and Logbook.of(ship).head() is None
        await officer.press("v", "A", "enter")
        assert "SIGNED" in officer.sees() and path.read_bytes() != before
        await officer.press("v")
        assert "As last time: Name A." in officer.sees()


async def test_a_condition_without_a_file_is_named_in_the_signing_form(ship):
    async with officer_at(ship, laden(ship)[0]) as officer:
        await bunker(officer, 5)
        await officer.press("v", "A", "down", "down", "down", "Z", "enter")
        assert "SIGNED" in officer.sees() and officer.shell.bench.path.name == "z.toml"
    assert Logbook.of(ship).head().title == "Z"


async def test_a_failing_condition_is_signed_only_with_a_reason(ship):
    async with officer_at(ship, laden(ship, 6.5)[0]) as officer:
        await officer.press("v", "A", "enter")
        assert "needs a reason" in officer.sees() and Logbook.of(ship).head() is None
        await officer.type("tow", "enter")
    assert Logbook.of(ship).head().summary == "tow"


async def test_one_key_writes_the_report_and_never_over_another(opened):
    async with officer_at(*opened) as officer:
        await officer.press("r")
        await officer.press("r")
        await officer.press("R", "right", "enter")
    written = sorted(path.suffix for path in (opened[0].folder / "reports").iterdir())
    assert written == [".pdf", ".pdf", ".xlsx"]


async def test_unsaved_work_comes_back_but_not_while_its_terminal_runs(opened):
    async with officer_at(*opened) as officer:
        await bunker(officer, 40)
        assert claim_abandoned(opened[0]) is None
    async with officer_at(opened[0], opened[1]) as officer:
        assert "was not saved" in officer.sees()
        await officer.press("enter")
        assert officer.condition.tanks["FO"].percent == 40
        assert (officer.shell.bench.unsaved, officer.shell.bench.path) == (True, opened[2])
        await officer.press("q", "down", "enter")
    assert claim_abandoned(opened[0]) is None


async def test_work_that_no_longer_fits_the_ship_is_kept(opened, home):
    async with officer_at(*opened) as officer:
        await bunker(officer, 40)
    ship = load_ship(write_barge(opened[0].folder, tank=None))
    async with officer_at(ship, opened[1]) as officer:
        assert "no longer fits" in officer.sees()
    [kept] = home.rglob("*.kept")
    assert "percent = 40" in kept.read_text()


async def test_a_damaged_logbook_is_said_and_the_condition_is_kept(opened, tmp_path):
    (damaged := tmp_path / "damaged.db").write_bytes(b"rubbish" * 1000)
    async with officer_at(*opened, logbook=damaged) as officer:
        await bunker(officer, 40)
        await officer.press("s")
        assert "NOT LOGGED" in officer.sees() and "is damaged" in " ".join(officer.sees().split())
        await officer.go_to("Log")
        await officer.press("r")
        assert officer.condition.tanks["FO"].percent == 40 and "Wrote" in officer.sees()
    assert "percent = 40" in opened[2].read_text()


async def test_search_show_compare_replay_and_reopen(opened):
    ship = opened[0]
    for index, name in enumerate(AWKWARD):
        log(Logbook.of(ship), ship, 3 + index / 10, name=name, voyage=f"V{index % 2}")
    async with officer_at(*opened) as officer:
        await officer.go_to("Log")
        assert all(name in officer.sees() for name in AWKWARD)
        await officer.press("slash", "down", "down", "v", "0", "enter")
        assert "<b>" in officer.sees() and "[b" not in officer.sees()
        await officer.press("home", "enter")
        assert "Entry 5" in officer.sees() and "PASS: all" in officer.sees()
        await officer.press("escape", "=", "down", "=")
        assert "Entry 3 against Entry 5: differ in inputs and results" in officer.sees()
        await officer.press("escape", "g")
        assert "the same" in officer.sees()
        await officer.press("escape", "y")
        assert officer.result.floating.draft_mid_m == pytest.approx(3.2)
        await officer.press("slash", "down", "down", "v", "9", "enter")
        assert "No entry matches the search" in officer.sees()


async def test_self_test_seal_verify_and_pack(opened):
    async with officer_at(*opened) as officer:
        await officer.go_to("Log")
        await choose(officer, 0)
        assert "12 of 12 figures agree" in officer.sees()
        await officer.press("escape")
        await choose(officer, 5)
        await officer.press("A", "enter")
        assert {"SEALED", "TESTED"} <= set(officer.sees().splitlines()[1].split())
        await choose(officer, 1)
        await officer.press("enter")
        assert "INTACT: the chain is unbroken through all 2" in officer.sees()
        await officer.press("escape")
        await choose(officer, 2)
        await officer.press("enter")
    assert list(opened[0].folder.glob("reports/*/self-tests/000001.pdf"))


async def test_an_autosave_that_cannot_be_written_is_said(opened, home):
    home.mkdir()
    (home / "drafts").write_text("in the way")
    async with officer_at(*opened) as officer:
        await bunker(officer, 40)
        await officer.settle()
        assert "NO AUTOSAVE" in officer.sees() and officer.condition.tanks["FO"].percent == 40
