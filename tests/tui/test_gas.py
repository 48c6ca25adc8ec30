from pytest import approx

from loadcalc import load_condition, load_ship
from loadcalc.files.library import find_condition, find_ship
from tests.builders import condition
from tests.gas.carrier import boiling_point, carrier, liquid, propane
from tests.tui.driving import LoneLive, officer_at


async def test_one_key_mends_an_overfilled_ship():
    ship = load_ship(find_ship("lpg"))
    overfilled = load_condition(find_condition("overfilled", ship), ship)
    async with officer_at(ship, overfilled, size=(140, 40)) as officer:
        await officer.go_to("Gas")
        await officer.press("down")
        seen = officer.sees()
        assert all(text in seen for text in ("OVER", "Too much", "CT2P warming", "Liquid in CT2P"))
        await officer.press("F")
        assert officer.result.verdict == "pass"
        limit = 98 * liquid(-38) / liquid(-42)
        assert officer.condition.tanks["CT2S"].percent == approx(limit, abs=0.011)


async def test_an_empty_tank_is_named_filled_and_emptied(tmp_path):
    ship = carrier(tmp_path, type="C", relief_settings=[5, 16])
    async with officer_at(ship, condition(ship)) as officer:
        await officer.go_to("Gas")
        await officer.press("f")
        await officer.type("propan", "down", "2", "0", "enter")
        assert "did you mean propane" in officer.sees()
        await officer.type("propane", "enter")
        assert "Relief setting: is needed" in officer.sees()
        await officer.press("left", "enter")
        limit = 98 * liquid(boiling_point(16)) / liquid(20)
        assert officer.condition.tanks["G"].percent == approx(limit, abs=0.011)
        assert f"{0.08 * limit:.3f}" in officer.sees()
        await officer.press("e")
        assert officer.result.gas[0].liquid_mass_t == 0 < officer.result.gas[0].vapour_mass_t
        await officer.press("x")
        assert "gas-free" in officer.sees()


async def test_a_typed_temperature_moves_the_limit_and_one_outside_the_table_is_refused(tmp_path):
    ship = carrier(tmp_path)
    async with officer_at(ship, propane(ship)) as officer:
        await officer.go_to("Gas")
        await officer.press("left")
        await officer.type("-45,5", "enter")
        assert f"{98 * liquid(boiling_point(0.25)) / liquid(-45.5):.2f}" in officer.sees()
        await officer.type("120", "enter")
        assert "outside the table" in officer.sees()
        assert officer.condition.tanks["G"].temperature == -45.5
        assert officer.condition.tanks["G"].gauged is None


async def test_in_live_mode_a_typed_temperature_takes_its_gauges_place(tmp_path):
    ship = carrier(tmp_path)
    async with officer_at(ship, propane(ship, gauged={"quality": "good"})) as officer:
        officer.shell.bench.shared = LoneLive(ship)
        await officer.go_to("Gas")
        await officer.press("left")
        await officer.type("-44", "enter")
        assert officer.condition.tanks["G"].gauged.by_hand == ("temperature",)


async def test_a_tank_without_a_limit_is_not_filled(tmp_path):
    ship = carrier(tmp_path, temperature_control=True)
    async with officer_at(ship, propane(ship)) as officer:
        await officer.go_to("Gas")
        await officer.press("f")
        assert "G has no limit yet" in officer.sees()
        assert officer.condition.tanks["G"].percent == 90


async def test_checks_and_the_list_are_shown_and_written(tmp_path):
    ship = carrier(tmp_path)
    async with officer_at(ship, propane(ship)) as officer:
        await officer.go_to("Gas")
        await officer.press("m", "enter")
        assert "FL·ρR/ρL" in officer.sees()
        await officer.press("escape", "g")
        assert "relief valves at 0.25 bar" in officer.sees()
        await officer.press("escape", "w")
        await officer.type("ammonia", "down", "down", "down")
        await officer.type("a.txt", "enter")
        assert "G: ammonia" in (tmp_path / "reports" / "a.txt").read_text(encoding="utf-8")
