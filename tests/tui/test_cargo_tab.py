import pytest

from tests.builders import condition
from tests.cargo.ships import coil_ship, cover_ship, on_deck, stack, with_hold
from tests.tui.driving import officer_at


async def fill_in(officer, *texts):
    for text in texts:
        await officer.send(*text, "down")
    await officer.press("up", "enter")


async def test_a_hold_is_loaded_and_edited_in_place(tmp_path):
    ship = with_hold(tmp_path, max_tank_top_load=10)
    async with officer_at(ship, condition(ship)) as officer:
        await officer.go_to("Cargo")
        await officer.type("2000", "enter")
        assert "Bulk cargo in H1" in officer.sees()
        await fill_in(officer, "", "1,6", "", "", "ore")
        load = officer.condition.holds["H1"]
        assert (load.mass, load.density, load.heap) == (2000, 1.6, 35)
        await officer.press("right", "5", "0", "enter")
        assert officer.condition.holds["H1"].mass == pytest.approx(4096)
        await officer.type("150", "enter")
        assert "out of range" in officer.sees()
        await officer.press("escape", "f")
        assert officer.result.check("tank_top.H1").status == "fail"
        assert "Tank-top load in H1" in officer.sees()
        await officer.press("e")
        assert officer.result.holds[0].mass_t == 0


async def test_coils_are_entered_and_the_heaviest_is_shown(tmp_path):
    ship = coil_ship(tmp_path)
    async with officer_at(ship, condition(ship)) as officer:
        await officer.go_to("Cargo")
        await officer.press("a", "down", "down", "enter")
        await fill_in(officer, "2000", "10", "1,5", "1,5", "2", "3")
        assert officer.condition.holds["H1"].coils.tiers == 2
        await officer.press("m", "enter")
        assert "Heaviest" in officer.sees()


async def test_deck_cargo_is_added_copied_edited_and_removed(tmp_path):
    ship = cover_ship(tmp_path)
    async with officer_at(ship, on_deck(ship, stack(20, 2, size=20)), size=(140, 40)) as officer:
        await officer.go_to("Cargo")
        await officer.press("tab", "A")
        assert [item.tcg for item in officer.condition.hatch_cargo] == [None, -2.518]
        await officer.type("80", "enter")
        assert officer.result.check("hatch.C1.stack").status == "fail"
        await officer.press("x", "x", "a", "end", "up", "up", "enter")
        await fill_in(officer, "[b]Logs", "", "100", "2", "1")
        assert officer.condition.hatch_cargo[0].kind == "spread" and "[b]Logs" in officer.sees()
