from loadcalc.files.condition import save_condition
from loadcalc.files.library import own_conditions_folder
from loadcalc.model.words import figure
from tests.builders import barge, cargo_to, condition
from tests.crosscheck.test_cargo_survey import CARGO, laden, light
from tests.planning.ships import ballast_barge
from tests.tui.driving import officer_at
from tests.tui.test_cargo_tab import fill_in


async def findings(officer):
    await officer.app.workers.wait_for_complete()
    await officer.settle()
    return officer.sees()


async def test_observed_draughts_show_the_unexplained_weight_on_every_tab(tmp_path):
    ship = barge(tmp_path)
    async with officer_at(ship, condition(ship, weight=[cargo_to(4.0)])) as officer:
        await officer.go_to("Survey")
        await officer.press("enter")
        await fill_in(officer, *["4,2"] * 6, "1,025")
        assert "+262 ± 8 t at x = 40.0 m" in await findings(officer)
        await officer.go_to("Tanks")
        assert "SURVEY" in officer.sees() and officer.result.verdict == "incomplete"
        await officer.go_to("Survey")
        await officer.press("x")
        assert "SURVEY" not in await findings(officer)


async def test_an_estimate_is_marked_and_tried(tmp_path):
    ship = barge(tmp_path)
    async with officer_at(ship, condition(ship, weight=[cargo_to(5.9)])) as officer:
        await officer.go_to("Survey")
        await officer.press("down", "down", "down", "enter")
        await officer.press("enter")
        await officer.type("10%", "enter")
        assert officer.condition.weight[0].tolerance == 610.08
        assert "press g" in await findings(officer)
        await officer.press("g")
        assert "At worst the verdict is fail; Cargo mass matters most" in officer.sees()


async def test_margin_and_wind_are_typed_and_written(tmp_path):
    ship = barge(tmp_path / "ship")
    async with officer_at(ship, condition(ship, weight=[cargo_to(4.0)])) as officer:
        await officer.go_to("Survey")
        await officer.press("end", "up", "up", "enter")
        await officer.type("40kn", "enter")
        await officer.press("up", "enter")
        await officer.type("3", "enter")
        seen = await findings(officer)
        assert "MARGIN" in seen and "in a gust" in seen
        await officer.press("w")
        await officer.press("enter")
        assert next(tmp_path.rglob("*.pdf")).read_bytes().startswith(b"%PDF")


async def test_the_cargo_is_weighed_between_a_saved_survey_and_the_open_one(tmp_path):
    ship = ballast_barge(tmp_path)
    own_conditions_folder(ship).mkdir(parents=True, exist_ok=True)
    save_condition(light(ship), own_conditions_folder(ship) / "initial.toml", ship)
    async with officer_at(ship, laden(ship)) as officer:
        await officer.go_to("Survey")
        await officer.press("end", "up", "enter")
        await officer.press("enter")
        assert f"Cargo loaded: {figure(CARGO, 1)} t" in " ".join(officer.sees().split())
        await officer.press("down", "enter")
        await officer.press("enter")
        assert "To load:" in officer.sees()
