"""The barge aground. She is wall-sided and evenly loaded, so her figures have closed forms."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from loadcalc import InputError, evaluate
from loadcalc.casualty.planning.tide import tide_table
from loadcalc.model.constants import GRAVITY
from tests.builders import BREADTH, LENGTH, TONNES_PER_METRE, barge, cargo_to, condition
from tests.damage.ships import holed, subdivided
from tests.hull.test_table_hull import table_barge


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"))


def aground(ship, kg=5.0, **grounding):
    return condition(ship, weight=[cargo_to(5, kg)], grounding=grounding)


def amidships(loads):
    return next(point.bm_knm for point in loads.points if point.x_m == 40)


def gm_on_the_keel(draft, kg=5.0):
    return draft / 2 + BREADTH**2 / (12 * draft) - kg * 5 / draft


def test_amidships_she_rises_level_and_hogs(ship):
    result = evaluate(ship, aground(ship, x=40, depth=4.5, tide=-0.5))
    lies = result.grounding
    assert (lies.reaction_t, lies.refloat_rise_m) == approx((TONNES_PER_METRE, 1.0))
    assert (lies.draft_aft_m, lies.draft_fwd_m, lies.gm_m) == approx((4, 4, gm_on_the_keel(4)))
    assert amidships(lies) == approx(TONNES_PER_METRE * GRAVITY * LENGTH / 8, rel=1e-5)
    assert (result.floating.draft_aft_m, result.verdict) == (approx(5), "pass")


def test_over_a_length_the_reaction_is_spread(ship):
    lies = evaluate(ship, aground(ship, x_aft=30, x_fwd=50, depth=4)).grounding
    assert (lies.reaction_t, lies.reaction_x_m) == approx((TONNES_PER_METRE, 40))
    assert amidships(lies) == approx(TONNES_PER_METRE * GRAVITY * (LENGTH - 20) / 8, rel=1e-5)


def test_a_length_off_the_middle_holds_her_level_while_both_ends_push(ship):
    lies = evaluate(ship, aground(ship, x_aft=35, x_fwd=65, depth=4)).grounding
    assert (lies.trim_m, lies.reaction_x_m) == approx((0, 40), abs=1e-5)
    # A triangle of 15 m from x = 35, of which 5 m lie aft of amidships.
    ground = 2 / 15 * (5**2 / 2 - 5**3 / (6 * 15))
    assert amidships(lies) == approx(TONNES_PER_METRE * GRAVITY * (10 - ground), rel=1e-5)


def test_an_end_that_would_pull_lifts_off(ship):
    length = evaluate(ship, aground(ship, x_aft=60, x_fwd=75, depth=4.5)).grounding
    # Rise / (1/TPC + a²/(MCT·L)), with GM_L in the MCT.
    gm_l = 2.5 + LENGTH**2 / 60 - 5
    by_hand = 0.5 * TONNES_PER_METRE / (1 + 20**2 / (5 * gm_l))
    assert (length.reaction_t, length.reaction_x_m) == (approx(by_hand, rel=0.01), approx(60))


def test_at_the_bow_she_sags(ship):
    assert amidships(evaluate(ship, aground(ship, x=80, depth=4)).grounding) < 0


@settings(max_examples=12)
@given(st.floats(0, 80), st.floats(-3, 3), st.floats(4.3, 5.5))
def test_she_floats_the_same_with_the_reaction_taken_out_as_a_weight(ship, x, y, depth):
    lies = evaluate(ship, aground(ship, kg=4, x=x, y=y, depth=depth)).grounding
    out = {"name": "P", "mass": -lies.reaction_t, "deduction": True, "lcg": x, "tcg": y, "vcg": 0}
    free = evaluate(ship, condition(ship, weight=[cargo_to(5, 4), out]))
    assert lies.heel_deg == approx(free.floating.heel_deg, abs=0.02)
    assert lies.gm_m == approx(free.stability.gm_m, abs=0.002)
    slope, turn = lies.trim_m / LENGTH, math.tan(math.radians(lies.heel_deg))
    under = (lies.draft_aft_m - slope * x - y * turn) / math.hypot(1, slope, turn)
    assert under == approx(min(depth, 5), abs=1e-4)


def test_with_no_gm_left_she_lolls_and_fails(ship):
    result = evaluate(ship, aground(ship, kg=6, x=40, depth=4))
    assert result.grounding.gm_m == approx(gm_on_the_keel(4, 6), abs=0.1)
    assert result.grounding.heel_deg > 5
    assert result.check("grounding.gm").status == "fail"


def test_a_contact_at_the_bilge_can_heel_her_too_far(ship):
    result = evaluate(ship, aground(ship, kg=6, x=40, y=8, depth=0))
    assert (result.grounding.heel_deg > 25, result.check("grounding.heel").status) == (True, "fail")


def test_a_ship_known_by_tables_is_not_assessed(tmp_path):
    ship = table_barge(tmp_path)
    given = aground(ship, x=40, depth=4)
    assert evaluate(ship, given).check("grounding.gm").status == "not_assessed"
    assert tide_table(ship, given).verdict == "incomplete"


def test_high_and_dry_is_no_pass(ship):
    result = evaluate(ship, aground(ship, x_aft=10, x_fwd=70, depth=1, tide=-2))
    assert result.check("grounding.gm").status == "fail"


def test_an_opening_under_water_fails(tmp_path):
    door = {"name": "Door", "x": 0, "y": 0, "z": 5.4, "type": "weathertight"}
    ship = barge(tmp_path, opening=[door])
    assert (
        evaluate(ship, aground(ship, x=80, depth=3.5)).check("grounding.openings").status == "fail"
    )


def test_a_holed_ship_sits_harder(tmp_path):
    lies = holed(subdivided(tmp_path), grounding={"x": 40, "depth": 4.5}).grounding
    assert (lies.reaction_t, lies.refloat_rise_m) == approx((0.5 * 0.8 * TONNES_PER_METRE, 0.5))


def test_the_ground_carries_a_ship_that_would_sink(tmp_path):
    ground = {"x_aft": 10, "x_fwd": 70, "depth": 9}
    result = holed(subdivided(tmp_path), draft=8.5, kg=4, grounding=ground)
    assert result.grounding.reaction_t == approx((8.5 - 0.8 * 9) * TONNES_PER_METRE)
    assert (result.grounding.refloat_rise_m, result.verdict) == (None, "fail")


def test_a_hole_amidships_sags_her(tmp_path):
    # Each end of 32 m floats 1 m deeper, and carries half of the middle's weight.
    moment = -(TONNES_PER_METRE / LENGTH) * 32 * (24 - 4) * GRAVITY
    assert amidships(holed(subdivided(tmp_path)).damage.loads) == approx(moment, rel=1e-5)


@pytest.mark.parametrize("place", [{"x": 95}, {"x": 40, "y": 12}, {"x": 40, "z": 11}])
def test_a_contact_outside_the_hull_is_refused(ship, place):
    with pytest.raises(InputError, match="outside the hull"):
        evaluate(ship, aground(ship, depth=4, **place))


def test_the_tide_table_finds_where_she_floats_and_first_fails(ship):
    table = tide_table(ship, aground(ship, kg=4, x=40, depth=4.5), low=-1.5)
    assert [row.tide_m for row in table.rows] == [0.5, 0, -0.5, -1, -1.5]
    assert [row.figures.reaction_t / TONNES_PER_METRE for row in table.rows] == approx(
        [0, 0.5, 1, 1.5, 2], abs=1e-6
    )
    at_the_limit = 200_000 / (TONNES_PER_METRE * GRAVITY * LENGTH / 8)
    assert table.first_failure.tide_m == approx(0.5 - at_the_limit, abs=0.011)
    assert (table.first_failure.worst.id, table.verdict) == ("grounding.bm", "fail")
