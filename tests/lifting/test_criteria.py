import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc import evaluate
from tests.builders import cargo_to, condition
from tests.lifting.crane_barge import (
    LOW_OPENINGS,
    STATED,
    WallSided,
    crane,
    crane_barge,
    hook,
    lifting,
    twin_crane_barge,
)

LIMITED = {**STATED, "wind_speed": 13.0}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"))


@pytest.fixture(scope="module")
def low_doors(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"), opening=LOW_OPENINGS)


def test_heel_freeboard_and_moments_meet_the_closed_forms(ship):
    result, box = evaluate(ship, lifting(ship, port=60)), WallSided(50, port=60)
    heel, lift = math.radians(box.heel), result.lifting
    assert result.verdict == "pass"
    assert result.check("lift.heel").value == approx(box.heel, abs=0.002)
    freeboard = (10 - box.draft) * math.cos(heel) - 8 * math.sin(heel)
    assert result.check("lift.freeboard").value == approx(freeboard, abs=0.001)
    assert lift.heeling_moment_tm == approx(50 * 15 + 20 * 6)
    assert lift.counter_ballast_moment_tm == approx(60 * 7)
    assert lift.hl_m == approx(870 / box.displacement)
    assert lift.chl1_m == approx(box.off_centre)
    assert lift.cbhl2_m == approx((420 - 120) / (box.displacement - 50))
    threshold = 0.67 * box.displacement * box.gm * (10 - box.draft) / 16
    assert lift.threshold_tm == approx(threshold, rel=1e-4)


@pytest.mark.parametrize(
    ("method", "waters", "value", "limit"),
    [
        ("standard", "exposed", lambda a1, a2: a2, lambda a1: 1.4 * a1),
        ("standard", "sheltered", lambda a1, a2: a2, lambda a1: a1),
        ("lever", "exposed", lambda a1, a2: a2 - a1, lambda a1: 0.037),
        ("lever", "sheltered", lambda a1, a2: a2 - a1, lambda a1: 0),
    ],
)
def test_loss_of_load_meets_the_closed_forms(low_doors, method, waters, value, limit):
    given = lifting(low_doors, hook(150), port=300, method=method, waters=waters)
    result, loaded, empty = (
        evaluate(low_doors, given),
        WallSided(150, port=300),
        WallSided(0, port=300),
    )
    first = empty.area(empty.heel, loaded.heel)
    second = empty.area(empty.heel, -empty.immersion_heel(8.5))
    loss, check = result.lifting.loss, result.check("lift.loss")
    assert (loss.heel_deg, loss.ended_by) == (approx(empty.heel, abs=0.01), "Door P")
    assert (loss.area_1_mrad, loss.area_2_mrad) == approx((first, second), abs=1e-4)
    assert (check.value, check.limit) == approx((value(first, second), limit(first)), abs=2e-4)


def test_loss_fails_where_she_comes_to_rest_with_an_opening_under_water(tmp_path):
    door = [{"name": "Door", "x": 40.0, "y": 8.0, "z": 6.0}]
    ship = crane_barge(tmp_path, opening=door)
    result = evaluate(ship, lifting(ship, hook(180), port=400, waters="sheltered"))
    assert result.check("lift.heel").status == "pass"
    assert (result.check("lift.loss").status, result.lifting.loss.area_2_mrad) == ("fail", 0)


def test_no_new_equilibrium_fails(tmp_path):
    ship = crane_barge(tmp_path, crane=[crane(y=-8.0)])
    far_side = {"name": "Counterweight", "mass": 1500.0, "lcg": 40.0, "tcg": 8.0, "vcg": 5.0}
    low = hook(364, outreach=25)
    result = evaluate(ship, lifting(ship, low, weights=[far_side], kg=6.2))
    assert result.lifting.loss.heel_deg is None
    assert "capsizes" in result.check("lift.loss").detail


def test_the_limited_method_meets_the_closed_forms(low_doors):
    result = evaluate(low_doors, lifting(low_doors, hook(windage_area=100.0), **LIMITED))
    box = WallSided(50)
    side, flooding = 80 * (10 - box.draft), box.immersion_heel(9.0)
    moment = side * ((10 + box.draft) / 2 - box.draft / 2) + 100 * (34 - box.draft / 2)
    lever = 504 / 4 * moment / (9810 * box.displacement)
    ratio = box.area(box.heel, flooding) / (lever * math.radians(flooding - box.heel))
    assert result.check("lift.wind_area").value == approx(ratio, rel=1e-3)
    assert result.check("lift.area_20").value == approx(box.area(box.heel, 20), abs=1e-4)
    assert (result.lifting.wind.pressure_pa, result.check("lift.freeboard").limit) == (126, 0)
    assert not [check for check in result.checks if check.id.startswith(("is.", "weather."))]


def test_a_wind_that_she_cannot_stand_fails(ship):
    weather_case = lifting(ship, hook(windage_area=9000.0), method="limited", wind_speed=40.0)
    assert evaluate(ship, weather_case).check("lift.wind_area").status == "fail"


def test_areas_are_also_taken_towards_a_list_the_other_way(low_doors):
    result = evaluate(low_doors, lifting(low_doors, port=250, method="lever"))
    box, check = WallSided(50, port=250), result.check("lift.residual_area")
    assert (box.heel < 0, check.inputs["side"]) == (True, "port")
    assert check.value == approx(box.area(box.heel, -box.immersion_heel(8.5)), abs=1e-4)


def test_the_lever_method_takes_the_intact_criteria_upright(ship):
    result, box = evaluate(ship, lifting(ship, method="lever")), WallSided(50)
    box.off_centre = 0.0
    assert result.check("is.area_0_30").value == approx(box.area(0, 30), abs=1e-4)
    assert result.check("lift.freeboard") is None


def test_the_lever_method_bounds_the_heel_by_ten_degrees_and_the_deck(tmp_path):
    ship = crane_barge(tmp_path / "a", crane=[crane(max_heel=20.0)])
    assert evaluate(ship, lifting(ship, method="lever")).check("lift.heel").limit == 10
    edge = {"deck_edge": [[40.0, 8.0, 6.0], [40.0, -8.0, 6.0]]}
    ship = crane_barge(tmp_path / "b", crane=[crane(max_heel=20.0)], hull=edge)
    check = evaluate(ship, lifting(ship, method="lever")).check("lift.heel")
    assert check.limit == approx(WallSided(50).immersion_heel(6.0), abs=0.01)


@pytest.mark.parametrize(
    ("reading", "waters", "waves", "least"),
    [
        ("both", "sheltered", 0.3, 1.0),
        ("both", "sheltered", 2.0, 1.5),
        ("imo", "sheltered", None, 0.5),
        ("imo", "exposed", 4.0, 3.0),
    ],
)
def test_the_required_freeboard(tmp_path, reading, waters, waves, least):
    ship = crane_barge(tmp_path, lifting={"freeboard": reading})
    result = evaluate(ship, lifting(ship, waters=waters, wave_height=waves))
    assert result.check("lift.freeboard").limit == least


@pytest.mark.parametrize("edge", [[], [[0.0, 8.0, 10.0], [80.0, 8.0, 10.0]]])
def test_freeboard_is_not_assessed_without_both_deck_edges(tmp_path, edge):
    ship = crane_barge(tmp_path, hull={"deck_edge": edge})
    result = evaluate(ship, lifting(ship, hook(5)))
    assert result.check("lift.freeboard").status == "not_assessed"
    assert (result.lifting.threshold_tm, result.lifting.mandatory) == (None, None)


def test_the_chart_carries_the_rigging_and_fails_off_its_ends(ship):
    def swl(**keys):
        return evaluate(ship, lifting(ship, hook(slew=0, **keys))).check("lift.swl.CR1")

    assert (swl(load=150, outreach=20).limit, swl(load=150, outreach=20).status) == (150, "pass")
    assert swl(load=150, outreach=20, rigging=1.0).status == "fail"
    for outreach in (3.9, 24.1):
        assert swl(load=1, outreach=outreach).status == "fail"


def test_trim_is_in_degrees(ship):
    result = evaluate(ship, lifting(ship, hook(200, slew=0)))
    angle = math.degrees(math.atan(-result.floating.trim_m / 80))
    assert (angle > 0, result.check("lift.trim").value) == (True, approx(angle))


@pytest.mark.parametrize(
    ("keys", "terms", "mandatory"),
    [
        ({"load": 5}, {}, False),
        ({"load": 12, "slew": 0}, {}, True),
        ({"load": 12, "slew": 0}, {"moored": True}, False),
    ],
)
def test_whether_the_annex_binds(ship, keys, terms, mandatory):
    result = evaluate(ship, lifting(ship, hook(**keys), **terms))
    assert result.lifting.mandatory is mandatory
    assert result.check("lift.loss").status == "pass"


def test_the_threshold_alone_makes_the_annex_bind(tmp_path):
    ship = crane_barge(tmp_path, crane=[crane(boom_mass=400.0)])
    lift = evaluate(ship, lifting(ship, hook(1, outreach=24), port=300)).lifting
    assert (lift.kg_rise_percent < 1, lift.mandatory) == (True, True)


def test_in_tandem_the_loss_of_one_hook_can_govern(tmp_path):
    ship = twin_crane_barge(tmp_path, opening=LOW_OPENINGS)
    both_sides = lifting(ship, hook(200), hook(200, slew=270, crane="CR2"), method="lever")
    result = evaluate(ship, both_sides)
    assert result.lifting.loss.area_1_mrad == approx(0, abs=1e-6)
    assert [loss.side for loss in result.lifting.hook_losses] == ["port", "starboard"]
    assert result.check("lift.loss").status == "fail"
    assert result.check("lift.loss").detail.startswith("CR1 alone")


def test_without_a_floating_position_the_checks_stay_open(ship):
    sunk = {"name": "Ore", "mass": 9000.0, "lcg": 40.0, "vcg": 4.0}
    result = evaluate(ship, lifting(ship, weights=[sunk], **LIMITED))
    statuses = {c.id: c.status for c in result.checks if c.id.startswith("lift.")}
    assert statuses.pop("lift.swl.CR1") == "pass"
    assert len(statuses) == 6
    assert set(statuses.values()) == {"not_assessed"}


def test_terms_without_a_lift_do_not_replace_the_intact_criteria(ship):
    terms = {**LIMITED, "waters": "exposed"}
    result = evaluate(ship, condition(ship, weight=[cargo_to(5)], lifting=terms))
    assert (result.lifting, result.check("is.gm").status) == (None, "pass")


@given(
    load=st.floats(0, 200),
    outreach=st.floats(4, 24),
    slew=st.floats(0, 180),
    ballast=st.floats(0, 400),
    method=st.sampled_from(["standard", "limited", "lever"]),
)
def test_a_lift_to_port_mirrors_one_to_starboard(ship, load, outreach, slew, ballast, method):
    terms = {"method": method, "wind_speed": 15.0}
    one = evaluate(ship, lifting(ship, hook(load, outreach, slew), port=ballast, **terms))
    other = evaluate(ship, lifting(ship, hook(load, outreach, -slew), starboard=ballast, **terms))
    assert one.floating.heel_deg == approx(-other.floating.heel_deg, abs=1e-4)
    assert one.lifting.heeling_moment_tm == approx(other.lifting.heeling_moment_tm)
    for check, mirrored in zip(one.checks, other.checks, strict=True):
        assert (check.id, check.status) == (mirrored.id, mirrored.status)
        if (check.value, mirrored.value) != (None, None):
            assert check.value == approx(mirrored.value, rel=1e-4, abs=1e-4)
