import pytest

from loadcalc import InputError
from tests.builders import barge, condition
from tests.tui.driving import officer_at
from tui.dialogs.ship_import import open_ship_import


async def test_a_table_comes_in_after_its_questions_but_never_into_a_sealed_ship(tmp_path):
    ship = barge(tmp_path / "ship")
    (file := tmp_path / "gm.csv").write_text("Draught (m),Min GM\n2,80\n4,50\n")
    async with officer_at(ship, condition(ship)) as officer:
        open_ship_import(officer.shell)
        await officer.settle()
        entries = officer.app.screen._entries
        entries["file"].value, entries["kind"].value = str(file), "min-gm"
        await officer.press("enter")
        assert "In which unit is 'Min GM'?" in officer.sees()
        await officer.press("right", "right", "enter")
        assert "This writes min_gm.csv" in officer.sees()
        assert not (ship.folder / "min_gm.csv").exists()
        await officer.press("down", "down", "enter")
        assert (ship.folder / "min_gm.csv").read_text().split()[1:] == ["2,0.8", "4,0.5"]
        (ship.folder / "seal.toml").touch()
        with pytest.raises(InputError, match="sealed"):
            open_ship_import(officer.shell)
