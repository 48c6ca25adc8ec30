import pytest

from loadcalc.model.errors import InputError
from tests.builders import csv_text
from tests.strength.bulk_box import MASSES, as_tables, bulk_box, holds, loaded, ore

CURVES = {
    "one.csv": csv_text(
        MASSES,
        [
            *(("sea", 1, 0, 3000), ("sea", 5, 0, 7000), ("sea", 9, 2000, 7000)),
            *(("Harbour", 1, 0, 5000), ("Harbour", 9, 0, 7000)),
            *(("ballast", 3, 0, 7500), ("ballast", 4, 0, 7500)),
        ],
    ),
    "two.csv": csv_text(MASSES, [("sea", 1, 0, 6000), ("sea", 9, 0, 14_000)]),
}
WATER = ore(6150, density=1.025, permeability=None, ballast=True)


def with_curves(folder, ballast_hold="sea", **changes):
    spaces = holds(H1={"mass_curve": "one.csv"}, H2={"mass_curve": "one.csv"})
    spaces[1] |= {"ballast_hold": ballast_hold} if ballast_hold else {}
    pair = [{"holds": ["H1", "H2"], "mass_curve": "two.csv"}]
    return bulk_box(folder, CURVES, **{"hold": spaces, "hold_pair": pair, **changes})


def figures(result, check_id):
    check = result.check(check_id)
    return check.status, check.value, check.limit


def test_the_hold_and_its_double_bottom_count_against_the_curve(tmp_path):
    result = loaded(with_curves(tmp_path), {"H2": 4420}, tanks={"DB2": {"mass": 500}})
    assert figures(result, "hold_mass.H2.max") == ("pass", 4920, pytest.approx(5000))
    result = loaded(with_curves(tmp_path), {"H2": 4920 + 246 - 500}, tanks={"DB2": {"mass": 500}})
    assert figures(result, "hold_mass.H2.max") == ("fail", 5166, pytest.approx(5100))
    assert result.check("hold_mass.H3.max") is None


def test_an_empty_hold_at_a_deep_draught_fails_at_sea_but_not_in_harbour(tmp_path):
    ship, cargo = with_curves(tmp_path), {"H1": 7380, "H3": 7380}
    assert figures(loaded(ship, cargo), "hold_mass.H2.min") == ("fail", 0, pytest.approx(1000))
    assert figures(loaded(ship, cargo, state="harbour"), "hold_mass.H2.min") == ("pass", 0, 0)


def test_each_has_the_draught_at_its_own_mid_length(tmp_path):
    result = loaded(with_curves(tmp_path), {"H1": 1000, "H2": 3000})
    aft, trim = result.floating.draft_aft_m, result.floating.trim_m
    assert trim < -1
    assert result.check("hold_mass.H1.max").limit == pytest.approx(
        2000 + 1000 * (aft - trim * 0.75)
    )
    pair = ("pass", 4000, pytest.approx(5000 + 1000 * (aft - trim * 75 / 120)))
    assert figures(result, "hold_mass.H1+H2.max") == pair


def test_beyond_its_draughts_a_curve_passes_nothing_but_still_has_a_top(tmp_path):
    result = loaded(with_curves(tmp_path), {"H1": 8000, "H2": 5000, "H3": 8000})
    assert result.check("hold_mass.H2.max").status == "not_assessed"
    assert "outside the table one.csv" in result.check("hold_mass.H2.min").detail
    assert figures(result, "hold_mass.H1.max") == ("fail", 8000, 7000)


def test_a_state_without_a_curve_is_not_assessed(tmp_path):
    result = loaded(with_curves(tmp_path), {"H2": 100}, state="harbour")
    assert "has no harbour curve" in result.check("hold_mass.H1+H2.max").detail


def test_it_is_checked_where_strength_is_not_required(tmp_path):
    result = loaded(with_curves(tmp_path, not_required=["strength"]), {"H2": 5166})
    assert result.strength is None
    assert result.check("hold_mass.H2.max").status == "fail"


def test_it_is_checked_where_the_loads_cannot_be_had(tmp_path):
    files, keys = as_tables()
    keys["hull"]["bonjean"], keys["hold"][1]["mass_curve"] = None, "one.csv"
    result = loaded(bulk_box(tmp_path, files | CURVES, **keys), {"H2": 5166})
    assert result.check("strength.bm").status == "not_assessed"
    assert figures(result, "hold_mass.H2.max") == ("fail", 5166, pytest.approx(5100))


def test_ballast_in_a_hold_has_its_own_curve(tmp_path):
    result = loaded(with_curves(tmp_path), {"H2": WATER})
    assert figures(result, "hold_mass.H2.max") == ("pass", 6150, 7500)
    assert figures(result, "ballast_hold.H2") == ("pass", pytest.approx(100), 98)


@pytest.mark.parametrize(
    ("approved", "hold", "mass", "state", "status"),
    [
        ("sea", "H2", 3000, "sea", "fail"),
        ("sea", "H2", 3000, "harbour", "pass"),
        ("sea", "H1", 3000, "harbour", "fail"),
        ("harbour", "H2", 6150, "sea", "fail"),
        (None, "H2", 6150, "sea", "not_assessed"),
    ],
)
def test_where_a_hold_may_carry_ballast(tmp_path, approved, hold, mass, state, status):
    result = loaded(with_curves(tmp_path, approved), {hold: WATER | {"mass": mass}}, state=state)
    assert result.check(f"ballast_hold.{hold}").status == status


def test_a_pair_must_be_of_her_holds(tmp_path):
    with pytest.raises(InputError, match="H9, which the ship does not have"):
        with_curves(tmp_path, hold_pair=[{"holds": ["H1", "H9"]}])
