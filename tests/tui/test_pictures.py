"""The tank plan, the section, the margins and the comparison, on the box barge."""

import asyncio
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import barge, cargo_to, condition
from tests.tui.driving import officer_at
from tui.startup import open_workbench
from tui.widgets.sheet_layout import filled_cells
from tui.widgets.tanks.layout import lanes_of, neighbour


@pytest.fixture
def ship(tmp_path):
    return barge(tmp_path / "ship")


@pytest.fixture
def aboard(ship):
    return lambda **options: officer_at(ship, condition(ship, weight=[cargo_to(5)]), **options)


@given(st.floats(0.001, 99.999), st.integers(2, 60))
def test_a_slack_tank_never_looks_empty_or_full(percent, width):
    assert 0 < filled_cells(percent, width) < width
    assert (filled_cells(0, width), filled_cells(100, width)) == (0, width)


@pytest.mark.parametrize("name", ["bulker", "heavy-lift", "lpg"])
def test_every_tank_has_room_for_its_id_and_can_be_reached_by_the_arrows(name):
    ship = open_workbench(Path(name), None).ship
    lanes = lanes_of(ship, 77)
    tiles = [tile for lane in lanes for tile in lane.tiles]
    assert sorted(tile.id for tile in tiles) == sorted(ship.compartments)
    assert all(len(tile.id) < tile.right - tile.left and tile.right < 77 for tile in tiles)
    assert all(a.right <= b.left for lane in lanes for a, b in pairwise(lane.tiles))
    reached = {next(iter(ship.tanks))}
    for _ in ship.tanks:
        ways = ((1, 0), (-1, 0), (0, 1), (0, -1))
        reached |= {neighbour(ship, id_, *way) for id_ in reached for way in ways}
    assert reached == set(ship.tanks)


async def test_a_tank_is_chosen_on_the_plan_by_key_or_mouse_and_typed_in(aboard):
    async with aboard(plain=True) as officer:
        await officer.go_to("Tanks")
        await officer.press("space", "down", "down", "tab", "tab", "tab", "1", "enter")
        assert officer.condition.tanks["WBS"].sounding == 1
        lines = (await officer.sees_pictures()).splitlines()
        assert any("[WBS" in line and "50]" in line for line in lines)
        assert any("[:::" in line and "...]" in line for line in lines)
        row = next(n for n, line in enumerate(lines) if "|WBP" in line)
        await officer.pilot.click(offset=(lines[row].index("WBP"), row))
        await officer.press("f", "space")
        seen = await officer.sees_pictures()
        assert seen.isascii() and seen.index("[WBP] 100%") < seen.index("WBS 50%")


async def test_full_double_bottoms_show_in_the_small_side_view(aboard):
    async with aboard(plain=True) as officer:
        assert "WB" not in officer.sees()
        officer.shell.edit(officer.condition.with_tanks("percent", {"WBP": 100, "WBS": 100}))
        await officer.settle()
        assert "-WB-" in await officer.sees_pictures()


async def test_the_last_change_is_told_and_can_be_compared(aboard):
    """Both tanks take 656 t amidships, which sinks her by half a metre."""
    async with aboard() as officer:
        assert "To the marks  1 312 t" in officer.sees()
        await officer.type("]F")
        assert "Last change: aft +0.50 fwd +0.50 GM +" in officer.sees()
        await officer.type("[=", "enter")
        row = next(line for line in officer.sees().splitlines() if "Draught aft" in line)
        assert row.strip("│ ").split()[3:6] == ["5.50", "5.00", "+0.50"]
        await officer.press("escape", "u")
        assert "Last change: aft -0.50" in officer.sees()
        await officer.press("n")
        assert "Last change" not in officer.sees()


async def test_gm_in_hand_never_stands_for_another_condition(aboard, ship, monkeypatch):
    async with aboard() as officer:
        with monkeypatch.context() as eager:
            eager.setattr("tui.screens.overview.gm_worker.PAUSE", 0.001)
            officer.shell.edit(condition(ship, weight=[cargo_to(4)]))
            while "limited by" not in officer.sees():
                await asyncio.sleep(0.01)
        officer.shell.edit(condition(ship, weight=[cargo_to(4, kg=6)]))
        await officer.settle()
        assert "GM in hand    being calculated" in officer.sees()


async def test_a_failure_points_to_the_advice(aboard, ship):
    async with aboard() as officer:
        assert "Plan tab" not in officer.sees()
        officer.shell.edit(condition(ship, weight=[cargo_to(7)]))
        await officer.settle()
        assert "go to the Plan tab and press g" in officer.sees()
