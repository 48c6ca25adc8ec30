"""The box barge is wall-sided to 32° at 5 m, so her levers and areas have closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import Lost, evaluate, righting_levers
from loadcalc.files.condition import condition_text, parse_condition
from tests.builders import TONNES_PER_METRE, barge, cargo_to, condition, csv_text

BM = 16**2 / (12 * 5)
KM, DISPLACEMENT = 2.5 + BM, 5 * TONNES_PER_METRE


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"))


def loaded(ship, kg=5.0, tcg=0.0, draft=5.0, **keys):
    weight = cargo_to(draft, kg)
    weight["tcg"] = tcg * draft * TONNES_PER_METRE / weight["mass"]
    return condition(ship, weight=[weight], **keys)


def lever(gm, heel):
    angle = np.radians(heel)
    return np.sin(angle) * (gm + BM / 2 * np.tan(angle) ** 2)


def area(gm, heel):
    cos = math.cos(math.radians(heel))
    return gm * (1 - cos) + BM / 2 * (1 / cos + cos - 2)


@given(st.floats(3.5, 6.6))
def test_levers_and_area_are_wall_sided(ship, kg):
    heels, state = np.array([-30, -5, 0, 12.5, 30]), loaded(ship, kg)
    result = evaluate(ship, state)
    assert righting_levers(ship, state, heels) == pytest.approx(lever(KM - kg, heels), abs=1e-5)
    assert result.stability.gm_m == pytest.approx(KM - kg)
    assert result.check("is.area_0_30").value == pytest.approx(area(KM - kg, 30), abs=2e-5)


@given(st.floats(0.5, 15), st.sampled_from([1, -1]))
def test_a_list_is_found_and_its_side_governs(ship, heel, way):
    offset = lever(KM - 5, heel) / math.cos(math.radians(heel))
    result = evaluate(ship, loaded(ship, tcg=-way * offset))
    lost = offset * (0.5 - math.sin(math.radians(heel)))
    assert result.floating.heel_deg == pytest.approx(way * heel, abs=0.01)
    assert result.stability.side == ("starboard" if way > 0 else "port")
    expected = area(KM - 5, 30) - area(KM - 5, heel) - lost
    assert result.check("is.area_0_30").value == pytest.approx(expected, abs=5e-5)


def test_a_negative_gm_gives_an_angle_of_loll_and_a_warning(ship):
    result = evaluate(ship, loaded(ship, KM + 0.1))
    loll = math.degrees(math.atan(math.sqrt(2 * 0.1 / BM)))
    assert result.floating.heel_deg == pytest.approx(loll, abs=0.02)
    assert any("Lower G first" in note for note in result.notes)
    assert {"is.gm", "weather.heel", "weather.area"} <= {check.id for check in result.problems}


def test_the_height_of_g_enters_the_trim(ship):
    slope, bml = 0.02, 80**2 / (12 * 5)
    lcg = 40 - slope * (bml + 2.5 + bml * slope**2 / 2 - 6)
    weight = cargo_to(5, 6)
    weight["lcg"] = 40 + (lcg - 40) * DISPLACEMENT / weight["mass"]
    result = evaluate(ship, condition(ship, weight=[weight]))
    assert result.floating.trim_m == pytest.approx(80 * slope, abs=1e-5)


def test_a_low_opening_cuts_the_curve_and_is_mirrored(tmp_path):
    ship = barge(tmp_path, opening=[{"name": "Door", "x": 40, "y": 8, "z": 9}])
    result = evaluate(ship, loaded(ship))
    dip = math.degrees(math.atan(4 / 8))
    assert result.stability.flooding_angle_deg == pytest.approx(dip, abs=0.01)
    assert result.stability.flooding_opening == "Door (mirrored)"
    assert (result.check("is.gz_30").value, result.check("is.gz_30").status) == (0, "fail")
    assert result.stability.deck_angle_deg == pytest.approx(
        math.degrees(math.atan(5 / 8)), abs=0.01
    )
    assert result.check("is.area_0_40").value == pytest.approx(area(KM - 5, dip), abs=1e-4)
    assert (result.check("is.area_30_40").value, result.verdict) == (0, "fail")


def test_the_weather_criterion_follows_its_formulas(ship):
    gm, result = KM - 6, evaluate(ship, loaded(ship, 6))
    weather_case = result.stability.weather
    period = 2 * (0.373 + 0.023 * 3.2 - 0.043 * 0.8) * 16 / math.sqrt(gm)
    s = 0.053 + (period - 14) / 2 * (0.044 - 0.053)
    assert weather_case.lw1_m == pytest.approx(504 * 400 * 5 / (9810 * DISPLACEMENT))
    assert weather_case.roll_period_s == pytest.approx(period)
    assert weather_case.roll_deg == pytest.approx(109 * 0.7 * 0.86 * math.sqrt(0.85 * s))
    assert lever(gm, weather_case.steady_heel_deg) == pytest.approx(weather_case.lw1_m, abs=1e-5)
    start, end = weather_case.steady_heel_deg - weather_case.roll_deg, weather_case.gust_heel_deg
    a = 1.5 * weather_case.lw1_m * math.radians(end - start) - area(gm, end) + area(gm, start)
    assert weather_case.area_a_mrad == pytest.approx(a, abs=2e-5)


def test_deck_cargo_catches_the_wind(ship):
    stack = {"name": "Logs", "mass": 0, "lcg": 40, "vcg": 11, "x_aft": 30, "x_fwd": 50, "z_top": 14}
    result = evaluate(ship, condition(ship, weight=[cargo_to(5), stack]))
    moment = 400 * (7.5 - 2.5) + 80 * (12 - 2.5)
    assert result.stability.weather.lw1_m == pytest.approx(504 * moment / (9810 * DISPLACEMENT))


def test_a_wide_ship_may_take_the_alternative_to_25_degrees(tmp_path):
    particulars = {"summer_draft": 9.0}
    usual = barge(tmp_path / "a", particulars=particulars)
    claimed = barge(tmp_path / "c", particulars=particulars, stability={"wide_ship": True})
    choices = {"wide_ship": True, "wide_ship_accepted": True}
    wide = barge(tmp_path / "b", particulars=particulars, stability=choices)
    narrow = evaluate(claimed, loaded(claimed, 5.6, draft=8.6)).check("is.angle_gz_max")
    assert narrow.status == "not_assessed"
    strict, relaxed = (evaluate(ship, loaded(ship, 5.6, draft=8.6)) for ship in (usual, wide))
    peak = relaxed.check("is.angle_gz_max")
    assert (strict.check("is.angle_gz_max").status, peak.status) == ("fail", "pass")
    assert relaxed.check("is.area_gz_max").limit == pytest.approx(0.055 + 0.001 * (30 - peak.value))


def test_limit_curves_are_read_at_the_draught_and_never_beyond(tmp_path):
    files = {
        "gm.csv": csv_text("draft_m,gm_m", [(4, 1.0), (6, 3.0)]),
        "kg.csv": csv_text("draft_m,kg_m", [(4, 6.0), (6, 5.0)]),
    }
    ship = barge(tmp_path, files, stability={"min_gm": "gm.csv", "max_kg": "kg.csv"})
    result = evaluate(ship, loaded(ship))
    assert (result.check("min_gm").limit, result.check("max_kg").limit) == pytest.approx((2, 5.5))
    assert (result.check("min_gm").status, result.check("max_kg").status) == ("fail", "pass")
    assert evaluate(ship, loaded(ship, draft=3)).check("min_gm").status == "not_assessed"


@pytest.mark.parametrize(
    ("weight", "words"),
    [
        (cargo_to(10.5), "sinks"),
        (cargo_to(5, 11), "capsizes"),
        (cargo_to(5, 6.5, tcg=4.0), "capsizes"),
        (cargo_to(9.5, 4, lcg=60.0), "sinks by|floods|capsizes"),
    ],
)
def test_a_ship_that_is_lost_says_so_and_never_passes(ship, weight, words):
    result = evaluate(ship, condition(ship, weight=[weight]))
    assert (result.verdict, result.problems[0].id) == ("fail", "afloat")
    assert any(word in result.problems[0].detail for word in words.split("|"))


def test_a_sunk_ship_has_no_levers(ship):
    with pytest.raises(Lost):
        righting_levers(ship, condition(ship, weight=[cargo_to(11)]), [10])


def test_an_opening_under_water_fails(tmp_path):
    ship = barge(tmp_path, opening=[{"name": "Door", "x": 40, "y": 8, "z": 5.5}])
    assert evaluate(ship, loaded(ship, tcg=0.3)).check("afloat").detail == "she floods through Door"


def test_a_group_without_data_is_open_unless_not_required(tmp_path):
    bare = barge(tmp_path / "a", windage=None, opening=None)
    exempt = barge(tmp_path / "b", windage=None, not_required=["weather"])
    result = evaluate(bare, loaded(bare))
    assert result.verdict == "incomplete"
    assert any("No downflooding openings" in note for note in result.notes)
    assert evaluate(exempt, loaded(exempt)).verdict == "pass"


def test_a_deck_edge_on_one_side_does_not_vouch_for_the_other(tmp_path):
    ship = barge(tmp_path, hull={"deck_edge": [[40, 8, 10]]})
    check = evaluate(ship, loaded(ship)).check("weather.heel")
    assert (check.status, "starboard" in check.detail) == ("not_assessed", True)


def test_a_ship_that_capsizes_keeps_her_gm(ship):
    result = evaluate(ship, loaded(ship, 11))
    assert (result.floating, result.stability.gm_m) == (None, pytest.approx(KM - 11))
    assert {result.check(id_).status for id_ in ("is.gm", "weather.area")} == {"fail"}


def test_a_missing_tcg_is_noted_also_after_saving(ship):
    unstated = {"name": "Stores", "mass": 5, "lcg": 40, "vcg": 9}
    state = condition(ship, weight=[cargo_to(5), unstated])
    for read in (state, parse_condition(condition_text(state, ship).encode(), ship)):
        assert "Taken on the centreline, as no tcg is given: Stores." in evaluate(ship, read).notes
