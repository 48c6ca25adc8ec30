import json

import pytest

from loadcalc import InputError, load_condition
from loadcalc.booklet.condition_import import import_list
from loadcalc.booklet.importing.options import Options
from tests.builders import barge, cargo_to, condition
from tests.workbooks import write_workbook

WEIGHTS = "Item;Weight (t);LCG (m);TCG (m);VCG (m)\nCoils;1.200,5;30;1,5 S;4\n=1+1;40;50;0;9\n"


@pytest.fixture
def ship(tmp_path):
    return barge(tmp_path / "ship")


def bring(ship, kind, text, onto=None, **keys):
    (path := ship.folder.parent / "list.csv").write_text(text, encoding="utf-8")
    return import_list(ship, onto or condition(ship), kind, path, **keys)


def test_weights_join_a_condition_and_replace_their_namesakes(ship):
    before = condition(ship, weight=[cargo_to(3), cargo_to(2, name="COILS")])
    brought = bring(ship, "weights", WEIGHTS + "Total;1.240,5", before)
    assert [weight.name for weight in brought.condition.weight] == ["Cargo", "Coils", "=1+1"]
    coils = brought.condition.weight[1]
    assert (coils.mass, coils.lcg, coils.tcg, coils.vcg) == (1200.5, 30, -1.5, 4)
    assert (brought.mass, brought.stated_mass, brought.agrees) == (1240.5, 1240.5, True)


def test_a_negative_mass_is_taken_off_and_named(ship):
    brought = bring(ship, "weights", WEIGHTS + "Lifeboat landed;-4;9;0;9")
    assert (brought.mass, brought.condition.weight[-1].deduction) == (1236.5, True)
    assert brought.warnings == ("taken off the ship, as the mass is negative: Lifeboat landed",)


def test_subtotals_are_not_counted_twice(ship):
    text = WEIGHTS + "Subtotal;1240,5\nStores\nPaint;2;9;0;9\nSubtotal;2\nGrand total;1242,5"
    brought = bring(ship, "weights", text)
    assert (brought.count, brought.stated_mass) == (3, 1242.5)
    assert "'Stores' has no figures" in brought.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WEIGHTS + "Crew;2;9;0;", "line 4: vcg: is missing"),
        (WEIGHTS + "Crew;2;9;;9", "line 4: its tcg is missing"),
        (WEIGHTS + "Crew;n/a;n/a;n/a;n/a", "line 4: .*'n/a' is not a number"),
        (WEIGHTS + "Crew;2;500;0;9", "line 4: .*is outside the ship"),
        (WEIGHTS.replace(" (t)", ""), "--unit mass="),
        ("name,mass_t,lcg_m,vcg_m\nCrew,2,5,9,9", "line 2: has 5 cells"),
    ],
)
def test_a_weight_is_never_completed_by_a_guess(ship, text, message):
    with pytest.raises(InputError, match=message):
        bring(ship, "weights", text)


def test_soundings_keep_the_density_and_the_other_tanks(ship):
    before = condition(ship, tanks={"FO": {"percent": 10, "density": 0.8}, "WBS": {"mass": 5}})
    text = "Tank,Sounding,Ullage\nfo,150,\nWB (port),,50"
    brought = bring(ship, "soundings", text, before, options=Options(units=["cm"]), total=366)
    amounts = {id_: fill.amount for id_, fill in brought.condition.tanks.items()}
    assert amounts == {"FO": ("sounding", 1.5), "WBS": ("mass", 5), "WBP": ("ullage", 0.5)}
    assert brought.mass == pytest.approx(100 * 1.5 * 0.8 + 160 * 1.5 * 1.025)
    assert brought.agrees


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("WBQ,1 m", "Line 2: the ship has no tank 'WBQ'"),
        ("FO,1 m\nFO,2 m", "line 3: FO appears twice"),
        ("FO,150 m", "line 2: .*outside the tank"),
        ("FO,1 m\nWBP,-", "line 3: has no sounding"),
        ("FO,1 m\nWBP,", "line 3: has no sounding"),
    ],
)
def test_soundings_that_do_not_fit_are_refused(ship, rows, message):
    with pytest.raises(InputError, match=message):
        bring(ship, "soundings", f"Tank,Sounding\n{rows}")


def test_the_command_writes_only_when_the_total_agrees(cli, ship, tmp_path):
    rows = [["Name", "Mass (kg)", "LCG from midship (m)", "KG (m)"], ["Crate", 2500, "10 A", 11]]
    book, output = write_workbook(tmp_path / "w.xlsx", {"List": rows}), tmp_path / "new.toml"
    command = ("condition", "import", ship.folder, "weights", book, output)
    code, printed, _ = cli(*command, "--total", "3,5")
    assert (code, "differs by 1.00 t" in printed, output.exists()) == (1, True, False)
    assert json.loads(cli(*command, "--json")[1])["mass_t"] == 2.5
    assert load_condition(output, ship).weight[0].lcg == 30
    assert "--force" in cli(*command, "--unit", "mass=t")[2]
