"""Limits worked from the texts, and keys that contradict each other."""

from math import sqrt

import pytest
from pytest import approx

from loadcalc import InputError
from loadcalc.rules.assessment import assess_rules
from tests.builders import condition
from tests.girder.boxes import amidships, box_ship
from tests.rules.ships import assessed, check, figures

PLATE = {"thickness": 16, "corrosion_addition": 4, "yield_stress": 235}


def test_the_upper_stool():
    needed = 14.9 * 1.05 * sqrt(1.05 * 60 / 355)
    assert figures(assessed(), "upper_stool_plate.BH1") == approx((10.5, 0.8 * needed))
    worn = assessed("BH1.upper_stool_bottom,6")
    assert figures(worn, "upper_stool_plate.BH1", gauged=True) == approx((6, needed))


def test_a_corrugation_without_a_stool_needs_its_floors():
    assert check(assessed(corrugation={"lower_stool": None}), "bulkhead_floor.BH1").value is None
    result = assessed(corrugation={"lower_stool": None, "floor": PLATE})
    assert figures(result, "bulkhead_floor.BH1") == approx((12, 15.645 * sqrt(1.05 * 185 / 235)))


def test_grabs_strike_a_double_side_and_a_plane_bulkhead():
    walls = {"double_side": True, "side_frames": None, "plane_bulkheads": True, "corrugation": None}
    result = assessed(inner_side={**PLATE, "spacing": 0.81}, **walls)
    assert figures(result, "grab_plating.Inner side") == approx((12, 0.28 * 62 * 0.9))
    assert "bulkhead_plate" in check(result, "grab_plating.Bulkhead").detail


def test_girder_spacing_and_the_bilge_keel():
    hatch = {"finite_elements": None, "girders": {"spacing": 3.5, "span": 9}}
    result = assessed(hatch=hatch, bilge_keel={"yield_stress": 235})
    assert figures(result, "girder_spacing.HC1") == approx((3.5, 3))
    assert check(result, "bilge_keel").status == "fail"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"forecastle": {"stem": 220}}, "beyond her bow"),
        ({"forecastle": {"deck": 2.8}}, "no higher than her depth"),
        ({"forecastle": {"x_aft": 160}}, "front of the cover HC1"),
        ({"bow": {"deck": 28}}, "lower than bow.deck"),
    ],
)
def test_a_forecastle_that_cannot_be_hers(keys, words):
    with pytest.raises(InputError, match=words):
        assessed(**keys)


def test_a_wasted_modulus_fails_and_lost_steel_is_not_passed(tmp_path):
    walls = [(name, 17) for name in ("deck", "side", "bottom")]
    bare = [{"id": "bottom", "from": [0, 0], "to": [10, 0], "thickness": 20}]
    bare += [{"id": "side", "from": [10, 0], "to": [10, 12], "thickness": 20}]
    bare += [{"id": "deck", "from": [0, 12], "to": [10, 12], "thickness": 20}]
    ship = box_ship(tmp_path, {"plate": bare, "corrosion_addition": 4}, walls)
    gash = {"section": "mid", "kind": "collision", "box": [8, 11, 5, 13]}
    result = assess_rules(ship, condition(ship, weight=[amidships(5000)], steel_damage=[gash]))
    assert figures(result, "gauged_modulus", gauged=True) == approx((85, 90), rel=1e-4)
    assert check(result, "renewal", gauged=True).status == "pass" and result.verdict == "fail"
    assert check(result, "lost_steel").status == "not_assessed"
