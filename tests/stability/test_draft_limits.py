import pytest

from loadcalc import evaluate
from tests.builders import barge, cargo_to, condition


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ({}, 6.0),
        ({"zone": "tropical"}, 6.125),
        ({"zone": "winter"}, 5.875),
        ({"zone": "Winter North Atlantic"}, 5.825),
        ({"water_density": 1.0}, 6.15),
        ({"water_density": 1.015, "zone": "tropical"}, 6.185),
    ],
)
def test_the_load_line_goes_by_zone_and_water(tmp_path, keys, limit):
    ship = barge(tmp_path)
    result = evaluate(ship, condition(ship, weight=[cargo_to(5)], **keys))
    assert result.check("load_line").limit == pytest.approx(limit)


def test_at_her_mark_she_passes_and_a_millimetre_deeper_she_fails(tmp_path):
    ship = barge(tmp_path)
    results = (evaluate(ship, condition(ship, weight=[cargo_to(d)])) for d in (6.0, 6.001))
    assert [result.verdict for result in results] == ["pass", "fail"]


def test_assigned_marks_win(tmp_path):
    ship = barge(tmp_path, load_line={"winter": 5.5, "fresh_water_allowance": 0.1})
    result = evaluate(ship, condition(ship, zone="winter", water_density=1.0))
    assert result.check("load_line").limit == pytest.approx(5.6)


LIMITS = {
    "min_draft_fwd": 5.5,
    "max_trim_stern": 1.0,
    "max_list": 2.0,
    "mast_top": [10, 30],
    "propeller": {"x": 2, "z": 3, "diameter": 4},
    "bridge": {"x": 10, "z": 20, "obstructions": [[80, 15]]},
}


def test_the_other_limits(tmp_path):
    ship = barge(tmp_path, limits=LIMITS, draft_mark=[{"name": "Aft", "x": 4}])
    result = evaluate(ship, condition(ship, weight=[cargo_to(5)], max_air_draft=24, max_draft=5.2))
    found = {c.id: (round(c.value, 6), c.status) for c in result.checks if c.id[:6] == "draft."}
    assert found == {
        "draft.max": (5, "pass"),
        "draft.air": (25, "fail"),
        "draft.list": (0, "pass"),
        "draft.forward": (5, "fail"),
        "draft.trim": (0, "pass"),
        "draft.propeller": (100, "pass"),
        "draft.visibility": (140, "pass"),
    }
    assert result.floating.marks[0].draft_m == pytest.approx(5)


def test_deck_cargo_hides_the_sea(tmp_path):
    ship = barge(tmp_path, limits=LIMITS)
    stack = {"name": "Blades", "mass": 0, "lcg": 45, "vcg": 12, "x_aft": 40, "x_fwd": 50}

    def hidden(top):
        state = condition(ship, weight=[cargo_to(5), {**stack, "z_top": top}])
        return evaluate(ship, state).check("draft.visibility")

    assert hidden(18).value == pytest.approx(10 + 40 * 15 / 2 - 80)
    assert (hidden(18).status, hidden(21).status) == ("fail", "fail")


def test_ice_is_added_on_decks_and_sides(tmp_path):
    ship = barge(tmp_path, icing={"deck_area": 1280, "deck_centre": [40, 0, 10]})
    result = evaluate(ship, condition(ship, weight=[cargo_to(5)], icing=True))
    decks, sides = (weight for weight in result.weights if weight.group == "ice")
    draft = result.floating.draft_mid_m
    assert decks.mass_t == pytest.approx(38.4)
    assert sides.mass_t == pytest.approx(0.015 * 1.05 * 80 * (10 - draft), rel=1e-3)
    assert sides.vcg_m == pytest.approx((10 + draft) / 2 * 1.10 / 1.05, rel=1e-3)


def test_icing_without_the_ship_s_decks_is_incomplete(tmp_path):
    ship = barge(tmp_path)
    assert evaluate(ship, condition(ship, weight=[cargo_to(5)], icing=True)).verdict == "incomplete"
