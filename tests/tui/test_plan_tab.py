import threading

import pytest

from loadcalc.files.condition import save_condition
from tests.builders import cargo_to, condition
from tests.planning.ships import ballast_barge, percents
from tests.tui.driving import LoneLive, officer_at


@pytest.fixture
def ship(tmp_path):
    return ballast_barge(tmp_path)


@pytest.fixture
def deep(ship):
    return condition(ship, weight=[cargo_to(5.8)], tanks=percents(DBP=100, DBS=100))


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_one_key_previews_one_applies_and_undo_takes_it_back(ship, deep, size):
    async with officer_at(ship, deep, size=size) as officer:
        await officer.go_to("Plan")
        await officer.press("g")
        assert "t of ballast in 2 tanks" in officer.sees()
        await officer.press("p")
        assert "PREVIEW" in officer.sees()
        assert (officer.result.verdict, officer.condition) == ("pass", deep)
        await officer.press("p")
        assert officer.result.verdict == "fail"
        await officer.press("y")
        assert (officer.result.verdict, officer.shell.bench.mode) == ("pass", "PLAN")
        await officer.press("u")
        assert (officer.result.verdict, officer.condition) == ("fail", deep)


async def test_advice_for_an_older_condition_is_neither_shown_nor_applied(ship, deep):
    async with officer_at(ship, deep) as officer:
        await officer.go_to("Plan")
        await officer.press("g")
        officer.shell.edit(changed := deep.with_tanks("percent", {"FP": 100}))
        await officer.press("y")
        assert officer.condition == changed
        assert "Pump " not in officer.sees()
        assert "there is no advice for this condition" in officer.sees()


async def test_in_live_mode_advice_is_marked_and_not_applied(ship, deep):
    async with officer_at(ship, deep) as officer:
        await officer.go_to("Plan")
        await officer.press("g")
        officer.shell.bench.shared = LoneLive(ship)
        officer.shell.bench.condition = officer.condition.with_tanks("percent", {"FO2": 10})
        officer.shell.calculator.start()
        await officer.settle()
        await officer.press("y")
        assert "for the gauges' readings when it was asked" in officer.sees()
        assert "y on the Gauges tab makes this a plan" in officer.sees()
        assert officer.result.verdict == "fail"


async def test_a_locked_tank_and_a_typed_target(ship):
    async with officer_at(ship, condition(ship, weight=[cargo_to(4)])) as officer:
        await officer.go_to("Plan")
        await officer.press("l", "t", "down", *"1 stern", "enter")
        screen = officer.sees()
        assert "NO PROPOSAL MEETS THE TARGET" in screen
        assert "LOCKED" in screen


async def test_escape_cancels_the_search(ship, deep, monkeypatch):
    started, released, ended = threading.Event(), threading.Event(), []

    def slow(*arguments):
        started.set()
        released.wait(20)
        arguments[-1](0.5)
        ended.append(True)

    monkeypatch.setattr("loadcalc.planning.advice.ballast.advise", slow)
    async with officer_at(ship, deep) as officer:
        await officer.go_to("Plan")
        await officer.send("g")
        while not started.is_set():
            await officer.pilot.pause()
        await officer.send("escape")
        released.set()
        await officer.settle()
        assert "Press g for ballast advice" in officer.sees()
    assert not ended


async def test_the_most_cargo_is_asked_for_in_a_form(ship):
    async with officer_at(ship, condition(ship)) as officer:
        await officer.go_to("Plan")
        await officer.press("m", "down", "enter")
        await officer.press("down", *"1,2", "enter")
        await officer.press("y")
        assert officer.result.floating.draft_mid_m == pytest.approx(6, abs=0.01)


async def test_steps_are_typed_reordered_checked_and_written(ship, tmp_path):
    start = condition(ship, weight=[cargo_to(4)], sequence={"kind": "ballast", "ballast_rate": 100})
    async with officer_at(ship, start) as officer:
        await officer.go_to("Plan")
        await officer.press("a", "down", "down", *"AP=999", "enter")
        assert "it can take only 410.0 t" in officer.sees()
        await officer.press(*["backspace"] * 3, *"50%", "enter")
        await officer.press("a", "down", "down", *"FP=25%", "enter")
        await officer.press("minus")
        assert [step.tanks for step in officer.condition.sequence.step] == [
            {"FP": "25%"},
            {"AP": "50%"},
        ]
        assert "NOT CHECKED" in officer.sees()
        await officer.press("g")
        assert "PASS: 2 steps, 3:00 h" in officer.sees()
        await officer.press("p")
        assert officer.result.floating.trim_m < 0
        await officer.press("w", "down", *str(tmp_path / "plan.txt"), "enter")
        assert "Ballast sequence" in (tmp_path / "plan.txt").read_text()
        await officer.press("x")
        assert "PASS: 2 steps" not in officer.sees()


async def test_a_loading_is_proposed_and_undone_in_one_step(ship, tmp_path):
    laden = condition(ship, holds={"H2": {"mass": 500, "density": 1.0}})
    save_condition(laden, tmp_path / "conditions" / "laden.toml", ship)
    async with officer_at(ship, condition(ship)) as officer:
        await officer.go_to("Plan")
        await officer.press("m", "down", "down", "enter")
        await officer.press("down", "down", *"250", "enter")
        assert "2:00 h" in officer.sees()
        assert "Margins" in officer.sees()
        await officer.press("u")
        assert officer.condition.sequence is None


async def test_a_voyage_and_an_exchange_are_planned(ship):
    at_sea = condition(ship, weight=[cargo_to(4)], tanks=percents(FO1=100, AP=100))
    async with officer_at(ship, at_sea, size=(140, 40)) as officer:
        await officer.go_to("Plan")
        await officer.press("m", *["down"] * 4, "enter")
        await officer.press(*"10", "down", *"50", "enter")
        assert "fuel runs out after 5.8 days" in officer.sees()
        await officer.press("backspace", "enter")
        assert "Least GM on" in officer.sees()
        await officer.press("m", *["down"] * 3, "enter")
        await officer.press(*"400", "enter")
        assert "Replace the steps?" in officer.sees()
        await officer.press("enter")
        assert "Refill AP" in officer.sees()


async def test_the_aims_are_chosen_by_name(ship):
    start = condition(ship, weight=[cargo_to(4)], tanks=percents(DBC=100, FO1=90))
    async with officer_at(ship, start) as officer:
        await officer.go_to("Plan")
        await officer.press("m", "end", "up", "up", "enter")
        assert "Pump 328 t of ballast in 1 tank" in officer.sees()
        await officer.press("m", "end", "up", "enter", "5", "down", *"fuel=9", "enter")
        assert "all ballast out; even keel on" in " ".join(officer.sees().split())


async def test_advice_that_misses_says_what_to_try_and_stays_marked_once_applied(ship):
    holds = {id_: {"mass": 2100, "density": 3.0} for id_ in ("H1", "H2", "H3")}
    start = condition(ship, holds=holds, tanks=percents(DBC=100))
    async with officer_at(ship, start) as officer:
        await officer.go_to("Plan")
        await officer.press("g")
        assert "Press m to share the cargo in another way." in officer.sees()
        await officer.press("y")
        assert "The advice is applied, but it MISSES the target." in officer.sees()
