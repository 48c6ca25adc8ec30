import pytest

from loadcalc import load_ship
from tests.builders import csv_text, write_barge


@pytest.fixture
def yard(yard):
    rows = [(0, 0, 40, 0, 0, 2880), (4, 960, 40, 0, 2, 2880)]
    table = csv_text("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4", rows)
    tank = {"id": "1P", "kind": "cargo", "x_aft": 30, "x_fwd": 50, "table": "t.csv"}
    write_barge(yard.folder, {"t.csv": table}, tank=[tank], hold=None)
    return yard


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        ("Tank,Fill %,10°,20°\n1P,50,500,1000\n1P,75,480,800\n", "--unit moment=m4"),
        ("Tank,Volume m3,10°,20°\n1P,480,400,800\n1P,720,384,640\n", "--unit tm --density 0.8"),
        (
            "tank;sounding (cm);heel;shifting moment (m4)\n"
            "1P;200;10;500\n1P;200;20;1000\n1P;300;10;480\n1P;300;20;800\n",
            "",
        ),
    ],
)
def test_moments_by_any_measure_of_the_fill(yard, content, flags):
    said = yard.bring("shifting-moments", content, f"{flags} --heel-positive starboard")
    assert 'add free_surface = "shift"' in said
    heels, moments = load_ship(yard.folder).compartments["1P"].shifting_moments.at(600)
    assert (list(heels), list(moments)) == ([-20, -10, 10, 20], pytest.approx([900, 490, 490, 900]))


def test_a_tank_that_she_lacks_is_refused(yard):
    content, flags = "Tank,Fill %,10°\n9S,50,500\n", "--unit m4 --heel-positive starboard"
    assert "not a tank with a capacity table" in yard.bring(
        "shifting-moments", content, flags, code=2
    )
