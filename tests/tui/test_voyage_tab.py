import pytest

from loadcalc.damage.selection import with_cases
from tests.builders import condition
from tests.planning.ships import practice
from tests.tui.driving import officer_at
from tests.voyage.boxes import START, box_ship
from tests.voyage.test_unstated import LADEN


async def test_a_voyage_is_typed_planned_and_replaced_only_when_asked(tmp_path):
    ship = box_ship(tmp_path)
    async with officer_at(ship, condition(ship, tanks=START)) as officer:
        await officer.go_to("Voyage")
        await officer.press("a", "A", "down", "B", "down", "6", "down", "1", "down")
        await officer.press(*"10", "down", *"90", "enter")
        assert "runs out after 5.6 days" in officer.sees()
        await officer.press("ctrl+u", *"20", "enter")
        await officer.press("C", "down", "down", *"1.2", "enter", "g")
        planned = officer.condition
        assert sum(planned.voyage_plan.parcel[0].stow.values()) == pytest.approx(8700, rel=0.003)
        assert "limited on arrival at B" in officer.sees()
        await officer.press("g")
        assert "This replaces the stow" in officer.sees()
        await officer.press("escape")
        assert officer.condition == planned
        await officer.press("u")
        assert "NOT PLANNED" in officer.sees()


async def test_cargo_aboard_is_landed_by_name_or_all_at_once(tmp_path):
    ship = box_ship(tmp_path)
    plan = {"port": [{"name": "A", "discharge": ["H2"]}, {"name": "B", "days": 0}]}
    async with officer_at(ship, condition(ship, **LADEN, voyage_plan=plan)) as officer:
        await officer.go_to("Voyage")
        await officer.press("down", "enter")
        await officer.send(*["down"] * 5, *"h1 h9")
        await officer.press("enter")
        assert "h9 is not a cargo or a weight" in officer.sees()
        await officer.send("ctrl+u", *"h1, h3; deck boiler")
        await officer.press("enter")
        assert officer.condition.voyage_plan.port[1].discharge == ("h1", "h3", "deck boiler")
        await officer.press("enter")
        await officer.send(*["down"] * 5, *"All")
        await officer.press("enter")
        assert officer.condition.voyage_plan.port[1].discharge == ("H1", "H3")


async def test_a_parcel_form_names_the_field_that_is_wrong():
    ship = with_cases(practice("lpg"))
    plan = {"port": [{"name": "A"}, {"name": "B", "days": 0}]}
    async with officer_at(ship, condition(ship, voyage_plan=plan)) as officer:
        await officer.go_to("Voyage")
        await officer.press("a", "enter")
        await officer.send("P", "down", "down", *"propane", "down", *"-42")
        await officer.press("enter")
        assert "Warmest on the way: her loading limits depend on it" in officer.sees()
        await officer.send(*"-38", "down", "right")
        await officer.press("enter")
        assert "it is discharged at B before it is loaded there" in officer.sees()
