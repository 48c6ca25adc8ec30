"""Lifts whose files leave something out, or contradict themselves."""

import math

import pytest
from pytest import approx

from loadcalc import evaluate
from loadcalc.lifting.planning.booklet import booklet_tables
from loadcalc.lifting.planning.heaviest import heaviest_load
from loadcalc.lifting.planning.point import LiftPoint
from loadcalc.lifting.planning.safe_map import safe_map
from tests.builders import cargo_to, condition
from tests.lifting.crane_barge import (
    LOW_OPENINGS,
    STANDARD,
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


def aside(moment):
    """Two weights of no mass together, with this moment to starboard."""
    place = {"lcg": 40.0, "vcg": 4.0}
    return [
        {"name": "Moved", "mass": moment / 5, "tcg": -5.0, **place},
        {"name": "From", "mass": -moment / 5, "tcg": 0.0, "deduction": True, **place},
    ]


def problems(result):
    return {check.id: check.status for check in result.problems}


@pytest.mark.parametrize(
    ("cargo", "port", "stays"),
    [(400, 0, 400), (400, 60, 400), (420, 870 / 7 + 60, 0), (0, 870 / 7 + 60, -420)],
)
def test_the_lever_method_keeps_a_list_that_is_not_the_lifts(ship, cargo, port, stays):
    given = lifting(ship, port=port, weights=aside(cargo) if cargo else (), method="lever")
    box = WallSided(50, port=port)
    box.off_centre = abs(stays) / box.displacement
    area = evaluate(ship, given).check("is.area_0_30").value
    assert area == approx(box.area(box.heel, 30), abs=2e-4)


def test_an_empty_hook_at_its_stowed_place_changes_no_intact_figure(tmp_path):
    ship = crane_barge(tmp_path, crane=[crane(y=-7.0, boom_mass=60.0)])
    idle = evaluate(ship, condition(ship, weight=[cargo_to(4.8, 4.5)]))
    empty = evaluate(ship, lifting(ship, hook(0, 20, 0), method="lever"))
    assert empty.check("is.area_0_30").value == approx(idle.check("is.area_0_30").value)


@pytest.mark.parametrize(
    "change", [{"duration": None}, {"ship_speed": None}, {"traffic": " "}, {"wind_speed": 0.0}]
)
def test_a_limited_lift_without_its_limits_meets_both_methods(ship, change):
    result = evaluate(ship, lifting(ship, hook(5), **{**LIMITED, **change, "wave_height": 8.0}))
    assert (result.check("lift.freeboard").limit, result.verdict) == (6.0, "fail")
    assert result.check("is.gm") and result.check("weather.area") and result.check("lift.area_20")
    assert f"not stated: {next(iter(change))}" in " ".join(result.notes)


def test_a_wind_limit_of_nothing_is_no_pass(ship):
    result = evaluate(ship, lifting(ship, hook(5), **{**LIMITED, "wind_speed": 0.0}))
    assert problems(result) == {"lift.wind_area": "not_assessed"}


@pytest.mark.parametrize("piece", [{"load": 30.0}, {"cargo": "Cargo"}])
def test_a_piece_without_a_hook_leaves_her_incomplete(ship, piece):
    given = condition(ship, weight=[cargo_to(5)], lifting={**STANDARD, **piece})
    assert problems(evaluate(ship, given)) == {"data.lift": "not_assessed"}


def test_waves_overrule_the_word_sheltered(tmp_path):
    ship = crane_barge(tmp_path, lifting={"freeboard": "imo"})
    result = evaluate(ship, lifting(ship, port=60, waters="sheltered", wave_height=4.0))
    assert problems(result) == {"data.lift_waters": "not_assessed"}
    assert result.check("lift.freeboard").limit == 3.0
    assert result.check("lift.loss").limit == approx(1.4 * result.lifting.loss.area_1_mrad)


@pytest.mark.parametrize(
    ("state", "terms", "doubt"),
    [
        ("harbour", {"wave_height": 2.5}, "data.lift_waters"),
        ("harbour", {"method": "lever", "wave_height": None}, "data.lift_waters"),
        ("sea", {"moored": True, "ship_speed": 3.0}, "data.lift_waters"),
        ("sea", {"wind_speed": 30.0}, "data.lift_wind"),
    ],
)
def test_terms_that_contradict_each_other_reach_every_answer(ship, state, terms, doubt):
    given = lifting(ship, hook(5), **terms).changed(state=state)
    assert problems(evaluate(ship, given)) == {doubt: "not_assessed"}
    point = LiftPoint.of(ship, given)
    assert "pass" not in {cell.verdict for row in safe_map(point, None, 2, 2).cells for cell in row}


def test_a_stated_wind_is_checked_where_no_weather_criterion_is(tmp_path):
    ship = crane_barge(tmp_path, not_required=["weather"])
    weather_case = lifting(ship, hook(5, windage_area=9000.0), wind_speed=40.0)
    assert evaluate(ship, weather_case).check("lift.wind_area").status == "fail"


@pytest.mark.parametrize(("slew", "seen"), [(90, 20 / 25), (0, 1.0)])
def test_the_boom_catches_wind_as_it_is_seen_from_abeam(tmp_path, slew, seen):
    ship = crane_barge(tmp_path, crane=[crane(boom_windage_area=50.0)])
    result, box = evaluate(ship, lifting(ship, hook(slew=slew), **LIMITED)), WallSided(50)
    moment = 80 * (10 - box.draft) * 5 + 50 * seen * (24 - box.draft / 2)
    assert result.lifting.wind.lever_m == approx(126 * moment / (9810 * box.displacement), rel=5e-3)


def test_a_missing_side_area_that_could_turn_the_verdict_is_asked_for(tmp_path):
    ship = crane_barge(tmp_path, opening=LOW_OPENINGS)

    def lift(**keys):
        return lifting(ship, hook(150, 5, 0, **keys), **{**LIMITED, "wind_speed": 65.0})

    assert problems(evaluate(ship, lift())) == {"lift.windage": "not_assessed"}
    assert evaluate(ship, lift(windage_area=0.0)).verdict == "pass"
    assert evaluate(ship, lift(windage_area=180.0 + 62.5)).verdict == "fail"
    assert LiftPoint.of(ship, lift(windage_area=0.0)).evaluated().verdict == "pass"


def test_a_deck_edge_amidships_does_not_speak_for_the_bow(tmp_path):
    ship = crane_barge(tmp_path, hull={"deck_edge": [[40.0, 8.0, 10.0], [40.0, -8.0, 10.0]]})
    # 200 t at 15 m ahead put the bow 0.17 m deeper than amidships, where 5.03 m are left.
    given = lifting(ship, hook(200, slew=0), wave_height=4.95 / 0.75)
    assert evaluate(ship, given).check("lift.freeboard").status == "not_assessed"


def test_hook_loads_are_held_against_their_arms(tmp_path):
    ship = twin_crane_barge(tmp_path)

    def lift(first):
        return lifting(ship, hook(first, 5, arm=10.0), hook(30 - first, 5, crane="CR2", arm=20.0))

    assert evaluate(ship, lift(20.0)).verdict == "pass"
    assert "the arms put 20.0 t" in evaluate(ship, lift(15.0)).check("data.lift_shares").detail
    assert heaviest_load(LiftPoint.of(ship, lift(15.0)), precision=0.2).verdict == "incomplete"


def test_a_hook_cannot_hide_the_cargos_side_area(ship):
    box = {"name": "Box", "mass": 5.0, "lcg": 40.0, "tcg": 0.0, "vcg": 12.0, "windage_area": 90.0}
    given = lifting(ship, hook(None, windage_area=10.0), weights=[box], cargo="Box")
    assert problems(evaluate(ship, given)) == {"data.lift_windage": "not_assessed"}


def test_the_booklet_keeps_her_limit_on_list(tmp_path, monkeypatch):
    monkeypatch.setattr("loadcalc.lifting.planning.booklet.SLEWS", ())
    ship = crane_barge(tmp_path, limits={"max_list": 2.0})
    point = LiftPoint.of(ship, lifting(ship))
    limit = booklet_tables(point, [5.0], [5.0]).moments[0]
    tan, bm = math.tan(math.radians(2)), 256 / 60
    moment = 5 * 1312 * tan * (2.5 + bm - 5 + bm * tan**2 / 2)
    assert (limit.limited_by, limit.moment_tm) == ("draft.list", approx(moment, rel=0.015))
    assert point.max_heel == 2.0


@pytest.mark.parametrize(("kg", "noted"), [(5.0, False), (6.1, True)])
def test_the_misprint_is_noted_only_where_it_would_turn_the_loss(tmp_path, kg, noted):
    ship = crane_barge(tmp_path, opening=[{"name": "Mast vent", "x": 40.0, "y": 0.0, "z": 20.0}])
    # With the higher G, her curve with load soon falls below the counter-ballast lever.
    result = evaluate(ship, lifting(ship, hook(200), port=440, kg=kg, method="lever"))
    assert result.check("lift.loss").status == "pass"
    assert any("misprint" in note for note in result.notes) is noted
