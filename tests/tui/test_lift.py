from contextlib import asynccontextmanager

import pytest
from pytest import approx

from tests.builders import barge, cargo_to, condition
from tests.lifting.crane_barge import WallSided, crane_barge, hook, lifting, twin_crane_barge
from tests.tui.driving import officer_at
from tui.screens.lift.tab import LiftTab

pytestmark = pytest.mark.usefixtures("small_map")


@pytest.fixture
def small_map(monkeypatch):
    from loadcalc.lifting.planning import safe_map

    whole = safe_map.safe_map
    monkeypatch.setattr(
        safe_map, "safe_map", lambda point, crane, progress: whole(point, crane, 8, 3, progress)
    )


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"))


@asynccontextmanager
async def on_the_tab(ship, given, size=(80, 24)):
    async with officer_at(ship, given, size=size) as officer:
        await officer.go_to("Lift")
        yield officer


async def mapped(officer):
    while officer.shell.tab.map_worker.busy:
        await officer.pilot.pause()
    await officer.settle()
    return officer.shell.tab.map_worker.found


def test_a_ship_without_lifting_gear_has_no_tab(tmp_path, ship):
    assert (LiftTab.applies(barge(tmp_path)), LiftTab.applies(ship)) == (False, True)


async def test_arrows_slew_and_luff_and_the_verdict_follows(ship):
    async with on_the_tab(ship, lifting(ship, hook(65, 14, 80))) as officer:
        assert "PASS" in officer.sees()
        first = await mapped(officer)
        await officer.press("right", "right", "down", "down", "down")
        heel = WallSided(65, 17).heel
        assert officer.result.floating.heel_deg == approx(heel, abs=0.01)
        screen = officer.sees()
        assert all(
            part in screen for part in ("FAIL", f"astern: {heel:.1f}° to starboard", "░░", "xx")
        )
        assert officer.shell.tab.map_worker.found is first


async def test_the_boom_stops_at_its_length(ship):
    async with on_the_tab(ship, lifting(ship, hook(5, 25, 0))) as officer:
        await officer.press("down")
        assert (officer.condition.lift[0].outreach, "beyond the boom" in officer.sees()) == (
            25,
            True,
        )


async def test_another_load_takes_the_old_map_down(ship):
    async with on_the_tab(ship, lifting(ship, hook(5))) as officer:
        await mapped(officer)
        officer.shell.edit(lifting(ship, hook(100)))
        await officer.settle()
        found = officer.shell.tab.map_worker.found
        assert found is None or found.load_t == 100
        assert (await mapped(officer)).load_t == 100


async def test_a_lift_is_entered_and_a_missing_wave_height_is_refused(ship):
    async with on_the_tab(ship, condition(ship, weight=[cargo_to(4.8, 4.5)])) as officer:
        await officer.press("a", "enter", "down", "down")
        await officer.type("40,5", "enter")
        assert "Wave height: the standard method needs" in officer.sees()
        await officer.type("1", "enter")
        assert officer.result.lifting.hooks[0].load_t == 40.5
        await officer.press("x")
        assert officer.result.lifting is None


async def test_a_key_works_the_other_crane(tmp_path):
    ship = twin_crane_barge(tmp_path)
    async with on_the_tab(ship, lifting(ship, hook(9), hook(9, crane="CR2"))) as officer:
        await officer.press("C", "left")
        assert [lift.slew for lift in officer.condition.lift] == [90, 85]
        assert (await mapped(officer)).crane == "CR2"


async def test_the_curves_show_their_areas_and_follow_the_boom(ship):
    async with on_the_tab(ship, lifting(ship, hook(50, 15, 85))) as officer:
        await officer.press("space", "right")
        empty = WallSided(0)
        assert f"Without load: {empty.area(empty.heel, WallSided(50).heel):.3f}" in officer.sees()


async def test_heaviest_load_and_counter_ballast(ship):
    async with on_the_tab(ship, lifting(ship, hook(100))) as officer:
        await officer.press("h")
        assert "limited by Heel while lifting" in officer.sees()
        await officer.press("escape", "b", "enter")
        await officer.press("enter")
        assert officer.condition.tanks["HEELP"].mass == approx(1620 / 7, abs=0.2)
        assert officer.result.verdict == "pass"


async def test_a_path_is_planned_edited_and_shown_whole_on_a_large_screen(ship):
    async with on_the_tab(ship, lifting(ship, hook(30)), (140, 40)) as officer:
        await officer.press("g", "enter")
        assert all(part in officer.sees() for part in ("Pick up", "Hook empty", "From astern"))
        assert (officer.condition.lifting.hook_empty, officer.result.verdict) == (True, "pass")
        await officer.press("space", "space", "down", "down", "right", "right", "right")
        await officer.type("400", "enter")
        assert officer.condition.lifting.stage[2].ballast["HEELP"] == 400
        assert officer.result.check("lift.path").status == "fail"
        assert "ballast across, hook still empty" in officer.sees()
        await officer.press("a")
        assert len(officer.condition.lifting.stage) == 5
        await officer.press("x")
        assert [stage.name for stage in officer.condition.lifting.stage][2] == "Stage 5"
