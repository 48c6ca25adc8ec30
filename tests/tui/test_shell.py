import json
import threading

import pytest

from loadcalc import evaluate
from tests.builders import barge, cargo_to, condition
from tests.tui.driving import officer_at


@pytest.fixture
def ship(tmp_path):
    return barge(tmp_path / "ship")


@pytest.fixture
def aboard(ship):
    return lambda **options: officer_at(ship, condition(ship, weight=[cargo_to(5)]), **options)


async def test_a_typed_sounding_moves_the_rest_and_can_be_undone(aboard):
    async with aboard() as officer:
        await officer.go_to("Tanks")
        await officer.press("right", "right", "right", *"1,5", "enter")
        assert officer.condition.tanks["WBP"].sounding == 1.5
        assert all(figure in officer.sees() for figure in ("75.0", "246.0", "240.0", "port"))
        await officer.press("u")
        assert (officer.condition.tanks, "upright" in officer.sees()) == ({}, True)
        await officer.press("U")
        assert officer.result.tanks[0].percent == pytest.approx(75)


@pytest.mark.parametrize(("text", "why"), [("150", "out of range"), ("1x", "not a number")])
async def test_a_bad_entry_is_refused_in_place(aboard, text, why):
    async with aboard() as officer:
        await officer.go_to("Tanks")
        await officer.type(text, "enter")
        assert (f"!{text}" in officer.sees(), why in officer.sees()) == (True, True)
        assert officer.condition.tanks == {}
        await officer.type("50", "enter")
        assert officer.condition.tanks["WBP"].percent == 50


async def test_a_pair_and_a_group_are_filled_and_emptied(aboard):
    async with aboard() as officer:
        await officer.go_to("Tanks")
        await officer.press("F")
        assert [row.percent for row in officer.result.tanks] == pytest.approx([100, 100, 0])
        await officer.press("m", "end", "up", "enter")
        assert [row.percent for row in officer.result.tanks] == [0, 0, 0]


async def test_a_weight_needs_its_height_and_its_name_stays_text(aboard):
    async with aboard() as officer:
        await officer.go_to("Weights")
        await officer.type("a[b]第1", "down", *"20", "down", *"40", "enter")
        assert "VCG: is missing" in officer.sees()
        assert "PASS" in officer.sees().splitlines()[1]
        await officer.type("9,5", "enter")
        assert officer.condition.weight[1].vcg == 9.5
        assert "[b]第1" in officer.sees()


async def test_what_is_saved_checks_as_it_showed(aboard, ship, cli):
    async with aboard() as officer:
        await officer.go_to("Tanks")
        await officer.type("40", "enter", "s", "enter")
        shown = officer.result.to_dict()
        assert not officer.shell.bench.unsaved
    _, text, _ = cli("check", ship.folder, ship.folder / "conditions" / "test.toml", "--json")
    assert shown.items() <= json.loads(text).items()


async def test_the_ship_s_own_file_is_no_place_to_save(aboard, ship):
    async with aboard() as officer:
        await officer.press("S", "down", *"../ship", "enter", "enter")
        assert "ship's data" in " ".join(officer.sees().replace("│", " ").split())
    assert (ship.folder / "ship.toml").read_bytes() == ship.files["ship.toml"]


@pytest.mark.parametrize("key", ["q", "n", "ctrl+q", "ctrl+c"])
async def test_unsaved_work_is_never_dropped_unasked(aboard, key):
    async with aboard() as officer:
        await officer.go_to("Tanks")
        await officer.press("f", key)
        assert "unsaved changes" in officer.sees()
        await officer.press("escape")
        assert officer.condition.tanks["WBP"].percent == 100


async def test_a_late_result_is_not_shown_for_a_newer_condition(aboard, ship, monkeypatch):
    async with aboard() as officer:
        gate, shown = threading.Event(), []
        monkeypatch.setattr("tui.workbench.evaluate", lambda *a: gate.wait() and evaluate(*a))
        officer.shell.signals.evaluated.subscribe(officer.shell, shown.append, immediate=True)
        for draft in (4, 7):
            officer.shell.edit(condition(ship, weight=[cargo_to(draft)]))
        gate.set()
        await officer.settle()
        assert [view.result.verdict for view in shown] == ["fail"]


async def test_the_verdict_is_sent_to_the_terminal_before_the_tab_is_drawn(aboard, monkeypatch):
    async with aboard() as officer:
        await officer.go_to("Tanks")
        seen, app = [], officer.app

        def display(_screen, update):
            seen.append(update.render_segments(app.console) if update else "")

        monkeypatch.setattr(app, "_display", display)
        monkeypatch.setattr(officer.shell.tab, "show", lambda _: seen.append("the tab"))
        officer.shell.edit(officer.condition.with_tanks("percent", {"WBP": 100}))
        await officer.settle()
        assert "° port" in "".join(seen[: seen.index("the tab")])


async def test_a_fault_takes_the_verdict_down_and_keeps_the_condition(aboard, monkeypatch):
    async with aboard(faulty=True) as officer:
        monkeypatch.setattr("tui.workbench.evaluate", lambda *_: 1 / 0)
        await officer.go_to("Tanks")
        await officer.press("f")
        assert ("NOT CALCULATED" in officer.sees(), "PASS" in officer.sees()) == (True, False)
        assert officer.condition.tanks["WBP"].percent == 100


async def test_no_tab_shows_a_pass_for_a_condition_without_a_result(aboard, monkeypatch, tmp_path):
    # The Log tab shows the logbook's path, which would have this test's name in it.
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LOADCALC_HOME", "home")
    async with aboard(faulty=True) as officer:
        with monkeypatch.context() as broken:
            broken.setattr("tui.workbench.evaluate", lambda *_: 1 / 0)
            await officer.type("]f")
            for title in officer.shell.tabs:
                await officer.go_to(title)
                assert "pass" not in officer.sees().casefold()
        await officer.go_to("Overview")
        await officer.press("u", "enter")
        assert "PASS" in officer.sees() and "Esc close" in officer.sees()


async def test_another_condition_never_stands_over_the_last_one_s_pass(aboard, monkeypatch):
    async with aboard() as officer:
        gate = threading.Event()
        monkeypatch.setattr("tui.workbench.evaluate", lambda *a: gate.wait() and evaluate(*a))
        await officer.send("n")
        await officer.pilot.pause()
        seen = officer.sees()
        gate.set()
        assert "New condition" in seen and "CHECKING" in seen and "pass" not in seen.casefold()
        await officer.settle()
        assert "pass " in officer.sees()


async def test_a_tab_that_cannot_be_drawn_is_covered(aboard, monkeypatch):
    monkeypatch.setattr("tui.screens.stability.gz_chart", lambda _: 1 / 0)
    async with aboard(faulty=True) as officer:
        await officer.go_to("Stability")
        assert "Nothing to show: a fault in the program" in officer.sees()


async def test_escape_ends_a_preview_on_any_tab(aboard, ship):
    async with aboard() as officer:
        officer.shell.preview(condition(ship, weight=[cargo_to(7)]))
        await officer.go_to("Tanks")
        assert all(words in officer.sees() for words in ("PREVIEW", "FAIL", "Esc end preview"))
        await officer.press("escape")
        assert "PASS" in officer.sees() and "preview" not in officer.sees().casefold()


async def test_keys_in_one_burst_reach_the_forms_that_they_open(aboard):
    async with aboard() as officer:
        weight = (*"]]]aquns", "down", *"20", "down", *"40", "down", "down", *"9", "enter")
        await officer.send(*weight, "c", *"x", "enter", *"[[50", "enter", *":go to log", "enter")
        await officer.settle()
        added = officer.condition.weight[1]
        assert (added.name, added.mass, added.lcg, added.vcg) == ("quns", 20, 40, 9)
        assert (officer.condition.name, officer.condition.tanks["WBP"].percent) == ("x", 50)
        assert officer.shell.tab.TITLE == "Log"


async def test_a_refusal_stays_in_sight_under_a_long_form(aboard):
    async with aboard(size=(80, 16)) as officer:
        await officer.type("]]]aPipes", "enter")
        assert all(words in officer.sees() for words in ("Mass: is missing", "Accept", "Esc"))


@pytest.mark.parametrize("size", [(50, 12), (8, 4)])
async def test_a_tiny_terminal_does_no_harm(aboard, size):
    async with aboard(size=size) as officer:
        for _ in officer.shell.tabs:
            await officer.press("]")
        await officer.press("question_mark", "escape", "c", "enter")
        await officer.pilot.resize_terminal(80, 24)
        await officer.press("space")
        assert "She floats" in officer.sees()


async def test_the_mouse_turns_tabs_and_explains_a_check(aboard):
    async with aboard() as officer:
        await officer.press("space")
        lines = officer.sees().splitlines()
        row = next(n for n, line in enumerate(lines) if "load line" in line)
        await officer.pilot.click(offset=(12, row), times=2)
        await officer.settle()
        assert "Load Line Convention" in officer.sees()
        await officer.press("escape")
        await officer.pilot.click(offset=(lines[3].index("Tanks"), 3))
        assert officer.shell.tab.TITLE == "Tanks"


async def test_the_palette_finds_another_tab_s_command(aboard):
    async with aboard() as officer:
        await officer.type(":add a weight", "enter")
        assert (officer.shell.tab.TITLE, "Add a weight" in officer.sees()) == ("Weights", True)


async def test_the_condition_s_settings_change_its_limits(aboard):
    async with aboard() as officer:
        await officer.press("c", "down", "down", "right", "down", *"1,010", "enter")
        assert (officer.condition.state, officer.condition.water_density) == ("harbour", 1.01)


async def test_plain_mode_draws_ascii_alone(aboard):
    async with aboard(plain=True) as officer:
        for title in officer.shell.tabs:
            await officer.go_to(title)
            assert officer.sees().isascii()
        await officer.press("question_mark")
        assert officer.sees().isascii()


async def test_without_a_ship_the_practice_ships_are_offered():
    async with officer_at(None, None) as officer:
        assert "bulker" in officer.sees()
        await officer.press("enter")
        assert "(fictional)" in officer.sees().splitlines()[0]


async def test_a_weight_list_comes_in_once_its_total_is_seen(aboard, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "w.csv").write_text(
        "Name;Mass (t);LCG (m);VCG (m)\nPipes;12,5;30;11\nTotal;12,5;;\n"
    )
    async with aboard() as officer:
        await officer.go_to("Weights")
        await officer.type("iw.csv", "enter")
        assert ("agrees" in officer.sees(), len(officer.condition.weight)) == (True, 1)
        await officer.press("enter")
        assert officer.condition.weight[1].mass == 12.5
        assert officer.app.screen is officer.shell
