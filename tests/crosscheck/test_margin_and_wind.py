import math

import pytest

from loadcalc import evaluate
from loadcalc.model.errors import InputError
from tests.builders import barge, cargo_to, condition
from tests.crosscheck.observing import held


def test_the_companys_limits_lie_inside_the_rules_and_leave_the_verdict(tmp_path):
    ship = barge(tmp_path, company_margin={"gm": 2.0, "strength": 10})
    wanted = {"gm": 0.1, "draft": 0.2, "stability": 20}
    entered = condition(ship, weight=[cargo_to(5.9)], company_margin=wanted)
    found = held(ship, entered)
    limits = {one.check: (one.company_limit, one.state) for one in found.margin.limits}
    assert limits["is.gm"] == (2.15, "short") and limits["load_line"] == (5.8, "short")
    assert limits["strength.bm"] == (90, "kept")
    assert limits["is.gz_30"] == (pytest.approx(0.24), "kept")
    assert evaluate(ship, entered).verdict == "pass" and "not kept" in found.warnings[0]


def test_a_margin_is_not_kept_in_what_was_not_checked(tmp_path):
    ship = barge(tmp_path, windage=None)
    found = held(ship, condition(ship, weight=[cargo_to(4.0)], company_margin={"stability": 1}))
    assert not found.margin.kept and "cannot be shown" in found.warnings[0]


def test_the_heel_in_a_typed_wind(tmp_path):
    ship = barge(tmp_path)
    found = held(ship, condition(ship, weight=[cargo_to(4.0)], wind_speed=52))
    lever, heel = 4 * 504 * 480 * 5 / (9810 * 5248), math.radians(found.wind.steady_heel_deg)
    assert found.wind.lever_m == pytest.approx(lever)
    assert math.sin(heel) * (7 / 3 + 8 / 3 * math.tan(heel) ** 2) == pytest.approx(lever, abs=1e-4)
    assert "4.00 times" in found.warnings[0]


def test_the_criterions_own_wind_gives_its_heel_on_the_side_of_the_list(tmp_path):
    ship = barge(tmp_path)
    entered = condition(ship, weight=[cargo_to(4.0, tcg=0.2)], wind_speed="26 m/s")
    found, heel = held(ship, entered), evaluate(ship, entered).check("weather.heel").value
    assert (found.wind.side, found.wind.steady_heel_deg) == ("port", pytest.approx(heel))
    assert not found.warnings


def test_a_wind_that_capsizes_her_says_so(tmp_path):
    ship = barge(tmp_path)
    found = held(ship, condition(ship, weight=[cargo_to(8.0, kg=6.55)], wind_speed=120))
    assert found.wind.gust_heel_deg is None and "capsizes" in found.warnings[0]


def test_wind_may_be_typed_in_knots(tmp_path):
    ship = barge(tmp_path)
    assert condition(ship, wind_speed="70,0 KN").wind_speed == 36.01
    with pytest.raises(InputError, match="m/s"):
        condition(ship, wind_speed=-3)
