"""A lift by destination, from its form to the landed load."""

import pytest
from pypdf import PdfReader

from loadcalc.files.library import own_conditions_folder
from tests.lifting.crane_barge import crane_barge, lifting
from tests.lifting.planning.test_destination import GEAR, alongside, crate
from tests.tui.driving import officer_at


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"), lifting=GEAR)


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_the_picker_refuses_a_place_that_no_crane_can_serve(ship, size):
    async with officer_at(ship, alongside(ship), size=size) as officer:
        await officer.go_to("Lift")
        await officer.press("t", *"20", "down", *"4x2x2", "enter")
        await officer.press(*["shift+left"] * 8)
        assert all(
            part in officer.sees() for part in ("Where does it go?", "@ the load", "x = 5.0")
        )
        await officer.press("enter")
        assert "Where does it go?" in officer.sees() and "can reach it" not in officer.sees()
        await officer.press("escape", "t")
        assert "As last time: Load 20; Size 4x2x2." in officer.sees()
        assert not officer.condition.lift


async def test_the_load_is_placed_planned_written_and_landed(ship):
    async with officer_at(ship, alongside(ship)) as officer:
        await officer.go_to("Lift")
        await officer.press("t", *"20", "down", *"4x2x2", "enter")
        await officer.press("shift+left", "shift+left", "left", "down")
        while "Looking for" in officer.sees():
            await officer.settle()
        assert "CR1 can reach it" in officer.sees()
        await officer.press("enter")
        assert "The lift's steps" in officer.sees() and officer.result.verdict == "pass"
        await officer.press("w")
        await officer.press("y")
        load = officer.condition.weight[-1]
        assert (load.name, load.mass, load.lcg, load.tcg, load.vcg) == ("Load 1", 20, 29, -1, 11)
    assert len(PdfReader(next(own_conditions_folder(ship).parent.rglob("*.pdf"))).pages) == 1


async def test_a_lift_that_replaces_one_under_way_starts_with_the_ballast_before_it(ship):
    stages = [{"hoisted": 0, "ballast": {"HEELP": 150, "HEELS": 150}}, {"hoisted": 100}]
    old = lifting(ship, stage=stages)
    under_way = alongside(ship).changed(lifting=old.lifting, lift=old.lift)
    async with officer_at(
        ship, under_way.with_tanks("mass", {"HEELP": 0, "HEELS": 300})
    ) as officer:
        await officer.go_to("Lift")
        await officer.send("t", *"20", "down", *"4x2x2", "enter", "shift+left", "shift+left")
        await officer.press("enter")
        assert officer.condition.lifting.hook_empty and officer.result.verdict == "pass"
        assert officer.condition.tanks["HEELP"].mass == 150


async def test_a_weight_aboard_is_not_lifted_with_a_smaller_size_than_its_own(ship):
    async with officer_at(ship, alongside(ship, crate(30, 0, 13))) as officer:
        await officer.go_to("Lift")
        await officer.send("t", "down", *"1x1x1", "down", "down", "left")
        await officer.press("enter")
        assert "Size: Crate is 2 x 2 x 3 m; leave this blank" in officer.sees()
