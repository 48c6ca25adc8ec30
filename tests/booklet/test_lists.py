import pytest

from loadcalc import InputError
from loadcalc.booklet.condition_import import import_list
from loadcalc.booklet.importing.options import OpenQuestions, Options
from loadcalc.files.sheets import SourceSheet, read_sheets
from tests.builders import barge, condition

TOP = "Item,Weight (t),LCG (m),VCG (m)"
TWO = f"{TOP}\nPlate,500,30,2\nPipes,300,46,4\n"


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("lists") / "ship")


def bring(ship, text, answers=None, onto=None):
    sheets = read_sheets(text.encode(), "list") if isinstance(text, str) else text
    kind = "soundings" if str(text).startswith("Tank") else "weights"
    options = Options(dict(answers or {}))
    return import_list(ship, onto or condition(ship), kind, "list", options, sheets=sheets)


# FO has 100 m² of floor, and each wing tank holds 320 m³.
@pytest.mark.parametrize(
    ("text", "mass"),
    [
        (TWO + "Total cargo,800,36,2.75", 800),
        (TWO + "Deadweight,800\nLightship,1640,40,5\nDisplacement,2440,38.69,4.26", 800),
        (TWO + "Displacement,2440", 800),
        (TWO + "Oil\nMain,35.3,9,1\nSpare,13.0,9,1\nOil in all,48.2,9,1", 848.3),
        (TWO + f"Page 2\n{TOP}\nPaint,2,9,9\nSpare,0,,", 802),
        ("Item,Weight,Centre of gravity,\n,,LCG,VCG\n,kg,m,m\nDeck\nPaint,2000,9,9", 2),
        ("Item,Qty,Unit weight (t),LCG (m),VCG (m)\nTrucks,20,35,40,11", 700),
        ("Item,Qty,Weight (t),Total weight (t),LCG (m),VCG (m)\nTrucks,20,35,700,40,11", 700),
        ("Item,Quantity (t),LCG (m),VCG (m),Mom (tm)\nPaint,2,9,8,18", 2),
        (f"{TOP},{TOP}\nPlate,500,30,2,Pipes,300,46,4\nPaint,2,9,9,,,,", 802),
        ("Tank,Sounding (m),SG\nWBP,Full,1\nFuel\nWBS,MT,\nFO,1,0.9", 410),
        ("Tank,Volume (m3),Density (t/m3),Mass (t)\nFO,100,0.9,90\nTotal fuel,100,,90", 90),
    ],
)
def test_ordinary_lists_come_in_unasked(ship, text, mass):
    brought = bring(ship, text)
    assert (brought.mass, brought.agrees) == (pytest.approx(mass), True)


@pytest.mark.parametrize(
    ("text", "answers", "mass"),
    [
        (TWO + "Alles,800,36,2.75", {"--row 4=": "total"}, 800),
        (TWO + "Total lubricants,3,9,9", {"--row 4=": "weight"}, 803),
        (TWO + "Lightship,1500,40,5", {"--row 4=": "lightship"}, 800),
        (TWO + "Paint,,9,9", {"--row 4=": "skip"}, 800),
        (f"Paint,2,9,9\n{TWO}", {"--row 1=": "skip"}, 800),
        (
            f"{TOP}\nHull,1340,40,5\nEngine,300,40,5\nLightship,1640,40,5\nPaint,2,9,9",
            {"--row 2=": "lightship", "--row 3=": "lightship"},
            2,
        ),
        (f"{TOP},Deck (t)\nBox,2,40,11,5", {"--column Deck (t)=": "ignore"}, 2),
        (f"{TOP},Pcs\nTrucks,35,40,11,20", {"--mass-of": "each"}, 700),
        (f"{TOP},Gross (kg)\nBox,2,40,11,2500", {"--column Gross (kg)=": "mass"}, 2.5),
        (f"{TOP},Volume (m3),SG (t/m3)\nOil,50,40,1,100,0.9", {"--use 2=": "volume"}, 90),
        (
            "Item;Weight (kg);LCG (m);VCG (m);Xq\nPlate;50.000;30;2;7\nAlles;50.000;30;2;",
            {"--column Xq=": "ignore", "--decimal": "comma", "--row 3=": "total"},
            50,
        ),
        ("Tank,Volume (m3),Density (t/m3),Mass (t)\nFO,100,0.9,60", {"--use 2=": "mass"}, 60),
        ("Tank,Volume (m3),Mass (t)\nWBP,100,80", {"--use 2=": "both"}, 80),
        ("Tank,Fill (%)\nWBP,0.5", {"--fill": "fraction"}, 164),
        (
            "Tank,Volume (m3),Obs (t/m3)\nWBP,100,0.9\nTk 9,5,1",
            {"--column Obs (t/m3)=": "density", "--id Tk 9=": "skip"},
            90,
        ),
    ],
)
def test_all_doubts_are_asked_in_one_run_and_the_answers_hold(ship, text, answers, mass):
    with pytest.raises(OpenQuestions) as asked:
        bring(ship, text)
    assert {question.flag for question in asked.value.questions} == set(answers)
    assert bring(ship, text, answers).mass == pytest.approx(mass)


def test_a_small_subtotal_that_misses_its_rows_stops_the_import(ship):
    brought = bring(ship, TWO + "Subtotal,800\nPaint,2,9,9\nRope,1,9,9\nSubtotal,3.5")
    assert not brought.agrees
    assert "is 3.50 t, but its rows add up to 3.00 t" in brought.warnings[-1]


def test_an_inertia_becomes_a_moment_by_its_density(ship):
    brought = bring(ship, f"{TOP},FSM (m4),Density (t/m3)\nOil,50,40,1,200,0.9")
    assert brought.condition.weight[0].free_surface_moment == pytest.approx(180)


def test_a_row_that_names_a_filled_tank_is_not_added_to_it_unasked(ship):
    onto, text = condition(ship, tanks={"FO": {"mass": 5}}), f"{TOP}\nFO,50,40,1"
    with pytest.raises(OpenQuestions, match="--tank-rows"):
        bring(ship, text, onto=onto)
    filled = bring(ship, text, {"--tank-rows": "tanks"}, onto).condition
    assert (filled.tanks["FO"].mass, filled.weight) == (50, ())


def test_hidden_rows_are_asked_about_and_errors_refused(ship):
    [sheet] = read_sheets(TWO.encode(), "list")
    hiding = [SourceSheet("list", sheet.rows, "Deck", hidden_rows=frozenset({3}))]
    with pytest.raises(OpenQuestions, match="hidden rows: sheet 'Deck', row 3"):
        bring(ship, hiding)
    assert bring(ship, hiding, {"--hidden rows=": "skip"}).mass == 500
    with pytest.raises(InputError, match=r"line 4: .*shows the error #REF!"):
        bring(ship, TWO + "#REF!,#REF!,#REF!,#REF!")
