import pytest

from loadcalc import load_condition, load_ship
from loadcalc.files.library import find_ship
from tests.builders import barge, condition
from tests.tui.driving import officer_at


@pytest.fixture(scope="module")
def bulker():
    ship = load_ship(find_ship("bulker"))
    return ship, load_condition(ship.folder / "conditions" / "alternate.toml", ship)


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_every_view_draws_its_charts_and_table(bulker, size):
    views = (
        ("Shear force", "corrected", "Corr aft", "BM sea %"),
        ("% of the sea limit", "─H3─", "97"),
        ("Shear, H1 flooded", "worst"),
        ("Mass in H3", "O now", "Least t"),
        ("Deck stress", "Bottom N/mm²"),
    )
    async with officer_at(*bulker, size=size) as officer:
        await officer.go_to("Strength")
        for words in views:
            assert [word for word in words if word not in officer.sees()] == []
            await officer.press("space")


async def test_the_charts_follow_the_cursor_and_enter_explains(bulker):
    async with officer_at(*bulker) as officer:
        await officer.go_to("Strength")
        await officer.press("space", "space", "down")
        assert "Bending, H2 flooded" in officer.sees()
        await officer.press("enter")
        assert "H2 flooded with" in officer.sees()


async def test_declaring_her_homogeneous_takes_the_correction_away(bulker):
    async with officer_at(*bulker) as officer:
        await officer.go_to("Strength")
        await officer.press("m", "down", "down", "enter")
        assert officer.condition.homogeneous is True
        assert "FAIL  Shear force" in officer.sees()
        assert "Corr aft" not in officer.sees()
        await officer.press("space", "space")
        assert "FAIL  in the Intact view" in officer.sees()
        await officer.press("m", "enter")
        assert "Rule length" in officer.sees()


async def test_w_writes_the_rule_s_envelopes(bulker, home):
    async with officer_at(*bulker) as officer:
        await officer.go_to("Strength")
        await officer.press("w", "enter")
    assert len(list(home.glob("practice/bulker/reports/*envelopes.pdf"))) == 1


async def test_a_ship_without_loads_is_told_why(tmp_path):
    ship = barge(tmp_path, lightship={"distribution": None})
    async with officer_at(ship, condition(ship)) as officer:
        await officer.go_to("Strength")
        await officer.press("space", "enter", "d")
        assert "[lightship]" in officer.sees()
        await officer.press("m", "enter")
        assert "90 to 350 m" in officer.sees()


async def test_the_tab_is_absent_where_there_is_nothing_to_show(tmp_path):
    ship = barge(tmp_path, not_required=["strength"])
    async with officer_at(ship, condition(ship)) as officer:
        assert "Strength" not in officer.shell.tabs
