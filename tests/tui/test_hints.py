"""A new user finds each task from the screen, and no entry is read as another thing."""

from pathlib import Path

import pytest

from loadcalc import evaluate
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Column, Grid, Paragraph, Row
from loadcalc.report.text import block_lines
from loadcalc.strength.hold_mass import MOST
from tests.builders import barge, cargo_to, condition
from tests.cargo.ships import with_hold
from tests.tui.driving import officer_at
from tui.screens.cargo.tab import _hold_row
from tui.startup import open_workbench
from tui.tasks import _TASKS
from tui.widgets import entries
from tui.widgets.blocks import STALE
from tui.widgets.checks import CheckList
from tui.widgets.sheet_layout import level_bar
from tui.widgets.tanks.side import _beside
from tui.widgets.tanks.spaces import BOTTOM, MIDDLE, Place
from tui.workbench import View


@pytest.fixture
def aboard(tmp_path):
    ship = barge(tmp_path / "ship")
    return officer_at(ship, condition(ship, weight=[cargo_to(5)]))


def test_how_to_begin_a_task_leaves_the_second_line_of_keys_in_sight():
    assert [task.how for task in _TASKS if len(task.how) > 79] == []


async def test_a_task_is_found_by_the_officer_s_own_word(aboard):
    async with aboard as officer:
        assert ": find a task" in officer.sees()
        await officer.press(":", "pagedown")
        assert officer.app.screen.query_one("OptionList").highlighted > 1
        await officer.type("print")
        assert "Write the report as PDF" in officer.sees()
        await officer.type("zz", "enter")
        assert "No command has these words" in officer.sees()
        await officer.press("escape")
        await officer.type(":sounding", "enter")
        assert officer.shell.active_title == "Tanks" and "Type the number" in officer.sees()
        await officer.press("right", "right", "right", "1")
        assert "WBP: type the sounding in m." in officer.sees() and "q quit" not in officer.sees()
        await officer.type(" m", "enter")
        assert officer.condition.tanks["WBP"].sounding == 1
        assert "q quit" in await officer.sees_pictures()


async def test_no_sign_before_a_number_is_dropped(aboard):
    async with aboard as officer:
        await officer.go_to("Weights")
        await officer.press("right", "right")
        for typed, meant in (("．５", 0.5), ("－１", -1), ("−0.25", -0.25), ("P2", -0.25)):
            await officer.type(typed, "enter")
            assert officer.condition.weight[0].tcg == meant
        assert "'P2' is not a number" in officer.sees()
        await officer.press("escape")
        await officer.type("u0", "enter")
        assert officer.condition.weight[0].tcg == 0


async def test_a_long_entry_is_seen_whole_and_a_point_for_thousands_is_questioned(aboard):
    async with aboard as officer:
        await officer.go_to("Weights")
        await officer.type("1234.56789")
        assert "1234.56789_" in officer.sees()
        await officer.press("escape")
        await officer.type("4.500", "enter")
        assert "4.500 is read as 4.5 t. If you mean 4 500 t, type 4500." in officer.sees()


async def test_a_hold_s_tonnes_are_questioned_once_and_summed(tmp_path):
    ship = with_hold(tmp_path)
    async with officer_at(ship, condition(ship)) as officer:
        await officer.go_to("Cargo")
        await officer.press("a", "enter")
        await officer.type("1.500", "down", "2", "enter")
        assert "If you mean 1 500 t" in officer.sees() and not officer.condition.holds
        await officer.press("enter")
        assert "Total: 1.5 t in the holds" in officer.sees()


def test_the_most_cargo_of_a_hold_leaves_room_for_the_ballast_under_it():
    bench = open_workbench(Path("bulker"), Path("ballast"))
    result = evaluate(bench.ship, bench.condition)
    hold = next(row for row in result.holds if row.id == "H2")
    under = sum(row.mass_t for row in result.tanks if row.id in ("DB2P", "DB2S"))
    most = _hold_row(View(bench.ship, bench.condition, result), hold).cells[-1]
    assert under > 2000 and most == pytest.approx(result.check(MOST.of("H2").id).limit - under)


async def test_a_pass_in_harbour_is_not_taken_for_leave_to_sail(tmp_path):
    ship = barge(tmp_path / "ship")
    async with officer_at(ship, condition(ship, weight=[cargo_to(5)], state="harbour")) as officer:
        assert "for harbour only" in officer.sees().splitlines()[1]
        await officer.press("v")
        assert "NOT checked for going to sea" in officer.sees()


async def test_no_table_shows_a_pass_for_an_overtaken_result(aboard):
    async with aboard as officer:
        table = officer.shell.tab.query_one(CheckList)
        table.show(Grid((Column("Verdict"),), (Row(("PASS",), "pass"),)), ["case"])
        assert "PASS" in table.render_line(1).text
        officer.shell.add_class(STALE)
        assert table.render_line(1).text.strip() == "…"


@pytest.mark.parametrize(("text", "unit"), [("0.500", "t"), ("4.50", "t"), ("1.025", "t/m³")])
def test_an_ordinary_decimal_is_not_questioned(text, unit):
    assert entries.doubt_about(text, unit) == ""


def test_only_the_column_s_own_unit_is_taken_off():
    sounding = Column("Sound.", "m", 2)
    assert entries.without_unit("3.5 m", sounding) == "3.5"
    assert [entries.without_unit(t, sounding) for t in ("125cm", "3 ft")] == ["125cm", "3 ft"]


def test_a_refusal_names_the_tank_and_not_its_path():
    error = InputError("99 m is outside the tank", place="tanks.DB_1.sounding")
    assert entries.refusal(error).startswith("DB_1 sounding: 99 m is outside the tank. Type it")


@pytest.mark.parametrize("width", range(12, 30))
def test_a_figure_is_not_split_between_two_lines(width):
    lines = block_lines(Paragraph("Aboard is fuel 1 002 345.3 t in all"), width + 2)
    assert any("1 002 345.3" in text for text, _ in lines)


def test_the_level_of_a_slack_tank_is_neither_empty_nor_full():
    assert [level_bar(percent).count("█") for percent in (0, 2, 97, 99.98)] == [0, 1, 9, 10]


def test_a_wing_tank_leaves_most_of_its_hold_in_sight():
    hold = Place("H1", 20, 40, -8, 8, 2, 12, MIDDLE)
    wing = _beside(Place("W1P", 20, 40, 8, 10, 2, 12, MIDDLE), [hold])
    assert wing.aft == 20 < wing.fore < hold.middle
    bottom = Place("DB1", 20, 40, -8, 8, 0, 2, BOTTOM)
    assert _beside(bottom, [hold]) == bottom
