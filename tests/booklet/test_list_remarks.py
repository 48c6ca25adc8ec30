"""Totals out of place, and words that change what a list's figures mean."""

import pytest

from loadcalc import InputError
from loadcalc.booklet.importing.options import OpenQuestions
from loadcalc.files.condition import condition_text, parse_condition
from tests.booklet.test_lists import TOP, TWO, bring
from tests.builders import barge

MIXED = f"{TOP}\nPlate A,200,30,2\nPipes A,130,46,4\nPlate B,150,52,3\nPipes B,70,36,5\n"
TWICE = f"{TOP}\nDeparture\nOre,500,40,3\nStores,20,9,3\nArrival\nOre,500,40,3\nStores,5,9,3"
BOTH_TOTALS = {"--row 6=": "total", "--row 7=": "total"}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("remarks") / "ship")


@pytest.mark.parametrize(
    ("text", "answers", "mass"),
    [
        (TWO + "Crates,120,52,5\nOn board,880,37.5,2.9", {"--row 5=": "skip"}, 920),
        (TWO + "Rails,900,52,5\nOn board,800,36,2.75", {"--row 5=": "skip"}, 1700),
        (MIXED + "All plate,350,39.43,2.43", {"--row 6=": "total"}, 550),
        (MIXED + "Hamburg,350,39.43,2.43\nOslo,200,42.5,4.35", BOTH_TOTALS, 550),
        (TWICE, {"--part 3=": "skip", "--part 6=": "take"}, 505),
        (f"{TOP},Status\nPlate,500,30,2,\nPipes,300,46,4,Cancelled", {"--row 3=": "skip"}, 500),
        (TWO + "Discharged\nPaint,2,9,9", {"--row 5=": "skip"}, 800),
        (TWO + "Tank,Sounding (m),Volume (m3),Mass (t)\nFO,1,100,90", {"--row 5=": "skip"}, 800),
        (TWO + "Transformer abt 250 t", {"--row 4=": "skip"}, 800),
        (f"{TOP},FSM (tm)\nOil,90,9,2,\nTotal,90,9,2,120", {"--row 3=": "skip"}, 90),
        (
            "Item,No.,Unit weight (t),LCG (m),VCG (m)\nTrucks,12,30,9,7\nCars,40,1.5,30,7",
            {"--column No.=": "count"},
            420,
        ),
    ],
)
def test_what_could_double_or_lose_a_weight_is_asked(ship, text, answers, mass):
    with pytest.raises(OpenQuestions) as asked:
        bring(ship, text)
    assert {question.flag for question in asked.value.questions} == answers.keys()
    brought = bring(ship, text, answers)
    assert (brought.mass, brought.agrees) == (pytest.approx(mass), True)


LINED_UP = """\
Item          Weight    FSM     LCG    VCG
               (t)     (tm)     (m)    (m)
Hold 1         400.0          12.50   3.10
Slop tank 2     12.0   14.0    5.00   1.00
"""


@pytest.mark.parametrize(
    ("text", "key", "value"),
    [
        (f"LCG from midship, positive aft\n{TOP}\nPlate,50,10,2", "lcg", 30),
        (f"{TOP}\nPlate,50,10,2\nNote: LCG is measured from FP", "lcg", 70),
        (f"Hold 20 m from FP\n{TOP}\nPlate,50,10,2", "lcg", 10),
        (f"TCG positive to starboard\n{TOP},TCG (m)\nPlate,50,10,2,3", "tcg", -3),
        (f"Side,{TOP},TCG (m)\nS,Plate,50,10,2,3", "tcg", -3),
        ("Item,Weight,Unit,LCG (m),VCG (m)\nPaint,800,kg,9,4\nOre,5,t,9,2", "mass", 0.8),
        ("Commodity,Gross weight (lbs),LCG (m),VCG (m)\nPaint,1000,9,4", "mass", 0.45359237),
        (LINED_UP, "lcg", 12.5),
        (LINED_UP, "mass", 400),
    ],
)
def test_words_outside_the_headers_are_heeded(ship, text, key, value):
    assert getattr(bring(ship, text).condition.weight[0], key) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TWO + "Stores (in kg)\nPaint,800,9,9", "names another unit"),
        (TWO + "Deck, LCG from FP\nPaint,8,9,9", "measures positions in another way"),
        ("Item,Weight (t),LCG (m),VCG (m above deck)\nCase,5,9,1", "not above the baseline"),
        ("Item,Weight (t),LCG (m),VCG (above deck) (m)\nCase,5,9,1", "not above the baseline"),
        ("Tank,Sounding (m)\nFuel (ullages)\nFO,0.3", "speaks of ullages"),
    ],
)
def test_words_that_contradict_the_headers_are_refused(ship, text, cause):
    with pytest.raises(InputError, match=cause):
        bring(ship, text)


def test_an_ullage_among_soundings_is_asked_about(ship):
    text = "Tank,Sounding (m),Remarks\nFO,0.5,ullage"
    with pytest.raises(OpenQuestions):
        bring(ship, text)
    assert bring(ship, text, {"--use 2=": "ullage"}).condition.tanks["FO"].ullage == 0.5


def test_a_saved_mass_with_three_decimals_opens_whatever_the_names_hold(ship):
    saved = bring(ship, f'{TOP}\n"Pipe = 1,5",2.625,9.5,2.25').condition
    assert parse_condition(condition_text(saved, ship).encode(), ship).weight[0].mass == 2.625


def test_the_density_of_a_holds_cargo_is_asked_for(tmp_path):
    ship = barge(tmp_path / "ship", hold=[{"id": "H1", "box": [20, 60, -5, 5, 3, 9]}])
    text, answers = f"{TOP}\nH1,800,40,4", {"--tank-rows": "tanks"}
    with pytest.raises(OpenQuestions, match="--density H1=NUMBER"):
        bring(ship, text, answers)
    load = bring(ship, text, answers | {"--density": "0.8"}).condition.holds["H1"]
    assert (load.mass, load.density) == (800, 0.8)
