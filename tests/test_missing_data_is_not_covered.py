"""A requirement that bears on the loading, and lacks only its data, is named on page 1."""

import pytest

from loadcalc import evaluate
from tests.builders import condition
from tests.gas.carrier import carrier, loaded
from tests.voyage.boxes import box_ship

COAL = {"H2": {"mass": 1000, "stowage_factor": 1.2}}
CRATE = {"name": "Crate", "mass": 20, "lcg": 50, "tcg": 0, "vcg": 13}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return box_ship(tmp_path_factory.mktemp("box"))


def gaps(result):
    omissions = (item for subject in result.coverage for item in subject.omissions)
    return {item.what: item.why for item in omissions if item.kind == "not_covered"}


@pytest.mark.parametrize(
    ("what", "bears", "idle"),
    [
        ("Tank-top load", {"holds": COAL}, {}),
        ("Mass in each hold", {"holds": COAL}, {}),
        ("Mass in two adjacent holds", {"holds": COAL}, {}),
        ("Hatch cover loads", {"weight": [CRATE]}, {"weight": [{**CRATE, "lcg": 2}]}),
        ("Propeller immersion", {}, {"state": "harbour"}),
        ("Visibility from the bridge", {}, {"state": "harbour"}),
        ("Filling limit of a tank", {"tanks": {"FO": {"mass": 9}}}, {"tanks": {"AP": {"mass": 9}}}),
        (
            "Density limit of a tank",
            {"tanks": {"AP": {"mass": 9, "density": 1.04}}},
            {"tanks": {"AP": {"mass": 9}}},
        ),
        ("Ullage reference", {"tanks": {"AP": {"ullage": 4}}}, {"tanks": {"AP": {"sounding": 4}}}),
    ],
)
def test_it_is_not_covered_only_where_it_bears(ship, what, bears, idle):
    assert what in gaps(evaluate(ship, condition(ship, **bears)))
    assert what not in gaps(evaluate(ship, condition(ship, **idle)))


def test_empty_holds_are_not_named(ship):
    found = gaps(evaluate(ship, condition(ship, holds=COAL)))
    assert found["Tank-top load"].endswith("for H2.")
    assert found["Mass in each hold"].endswith("for H2.")


def test_a_ship_without_holds_or_cranes_lacks_no_data_for_them(tmp_path):
    ship = box_ship(tmp_path, holds=[])
    names = " ".join(gaps(evaluate(ship, condition(ship, weight=[CRATE])))).lower()
    assert not any(word in names for word in ("hold", "hatch", "tank-top", "lift"))


@pytest.mark.parametrize(("said", "named"), [({}, True), ({"flooded_holds": False}, False)])
def test_flooding_of_a_long_ship_whose_file_is_silent(tmp_path, monkeypatch, said, named):
    monkeypatch.setattr("loadcalc.strength.coverage._FLOODED_FROM", 100.0)
    ship = box_ship(tmp_path, strength=said)
    found = gaps(evaluate(ship, condition(ship, holds=COAL)))
    assert ("Strength with a hold flooded" in found) == named


def test_a_loaded_gas_tank_without_its_design_data(tmp_path):
    found = gaps(loaded(carrier(tmp_path, type="A")))
    assert {"Plating and stiffeners of type A tanks", "Highest cargo density"} <= set(found)
    assert "Highest cargo density" not in gaps(loaded(carrier(tmp_path, design_density=0.6)))


def test_cargo_in_a_ship_whose_file_has_no_holds(tmp_path):
    ship = box_ship(tmp_path, holds=[])
    steel = {**CRATE, "name": "Steel", "mass": 900, "vcg": 3}
    found = gaps(evaluate(ship, condition(ship, weight=[CRATE, steel])))
    assert found["Deck and tank-top loads"].endswith(": Steel.")
