"""Forms open with their last entries, and say so."""

from tests.builders import cargo_to, condition
from tests.lifting.crane_barge import crane_barge
from tests.tui.driving import officer_at
from tests.voyage.boxes import START, box_ship
from tui.dialogs.form import Field, Form, remembering


async def test_a_last_entry_replaces_an_offer_but_never_a_value_or_in_another_ship(tmp_path):
    ship, got = box_ship(tmp_path), []

    async def ask(officer, fields, *keys):
        officer.shell.open_dialog(Form("Ask", fields, lambda texts: got.append(texts["heel"])))
        await officer.settle()
        seen = officer.sees()
        await officer.press(*keys, "enter")
        return got[-1], "As last time" in seen

    def offered(value):
        return remembering([Field("heel", "Heel", value=value)])

    async with officer_at(ship, condition(ship)) as officer:
        assert await ask(officer, offered("5")) == ("5", False)
        assert await ask(officer, offered("4"), "2") == ("2", False)
        assert await ask(officer, offered("4")) == ("2", True)
        assert await ask(officer, [Field("heel", "Heel")]) == ("", False)
        assert await ask(officer, [Field("heel", "Heel", "", "3", remembered=True)]) == ("3", False)
    async with officer_at(ship, condition(ship)) as officer:
        assert await ask(officer, offered("4")) == ("4", False)


async def test_a_new_port_takes_the_burn_but_not_the_water_and_the_next_hold_the_cargo(tmp_path):
    ship = box_ship(tmp_path)
    async with officer_at(ship, condition(ship, tanks=START)) as officer:
        await officer.go_to("Voyage")
        await officer.press("a", "A", "down", "B", "down", "6", "down", "1", "down", "5", "down")
        await officer.press("9", "enter", "escape", "a", "down", "enter")
        assert "As last time: Burnt each day 9." in officer.sees()
        await officer.press("C", "down", "down", "down", "2", "enter")
        port = officer.condition.voyage_plan.port[2]
        assert (port.burn, port.max_draft, port.water_density) == ({"fuel": 9}, None, None)
        await officer.go_to("Cargo")
        await officer.press("9", "enter", "down", "2", "enter", "down", "7", "enter")
        assert "As last time: Density 2." in officer.sees()
        await officer.press("enter")
        holds = officer.condition.holds.values()
        assert [(load.mass, load.density) for load in holds] == [(9, 2), (7, 2)]


async def test_a_new_lift_takes_the_last_load_but_never_the_weather(tmp_path):
    ship = crane_barge(tmp_path)
    async with officer_at(ship, condition(ship, weight=[cargo_to(4.8, 4.5)])) as officer:
        await officer.go_to("Lift")
        await officer.press("a", "enter")
        await officer.send("down", "down", *"40", *["down"] * 7, "1")
        await officer.press("enter")
        await officer.press("x", "a", "enter")
        assert "As last time: Load 40." in officer.sees()
        await officer.press("enter")
        assert "Wave height: the standard method needs" in officer.sees()
