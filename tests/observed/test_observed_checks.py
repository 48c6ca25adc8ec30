"""The box barge is 80 m by 16 m, so 1 m of draught is 1312 t, and KM at 4 m is 2 + 256/48."""

import math

import pytest

from loadcalc import evaluate
from loadcalc.model.crosscheck import CompanyMargin, DraftReadings, Inclining, RollTiming
from tests.builders import barge, cargo_to, condition

KM, MASS = 2 + 256 / 48, 4 * 1312


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    limits = {"max_list": 2.0, "max_trim_stern": 0.5}
    return barge(tmp_path_factory.mktemp("barge"), limits=limits)


def read(aft, mid, fwd, lean=0.0, density=1.025):
    means = {"aft": aft, "mid": mid, "fwd": fwd}
    sides = {"port": -lean / 2, "starboard": lean / 2}
    marks = {f"{p}_{s}": d + off for p, d in means.items() for s, off in sides.items()}
    return DraftReadings(**marks, density=density)


def at(ship, draft=4.0, kg=6.0, **keys):
    return evaluate(ship, condition(ship, weight=[cargo_to(draft, kg=kg)]).changed(**keys))


def open_checks(result):
    return {check.id: check.status for check in result.problems}


def shift_showing(gm, heel=2.0, **errors):
    slope = math.tan(math.radians(heel))
    moment = MASS * slope * (gm + 256 / 48 * slope**2 / 2)
    return Inclining(mass=moment / 10, distance=10, heel_before=0, heel_after=heel, **errors)


def test_readings_that_agree_pass(ship):
    result = at(ship, survey=read(4.01, 4.0, 3.98), inclining=shift_showing(KM - 6.02))
    assert result.verdict == "pass"
    assert result.check("observed.load_line").value == pytest.approx(4.0)


def test_a_reading_over_the_mark_fails_even_within_the_agreed_difference(ship):
    mark = ship.data.particulars.summer_draft
    result = at(ship, mark - 0.005, kg=5.0, survey=read(*[mark + 0.005] * 3))
    assert open_checks(result) == {"observed.load_line": "fail"}
    assert result.check("observed.load_line").margin == pytest.approx(-0.005)


def test_the_mark_is_held_in_the_water_of_the_dock(ship):
    mark = ship.data.particulars.summer_draft
    fresh = at(ship, mark - 0.01, kg=5.0, survey=read(*[(mark - 0.01) * 1.025] * 3, density=1.0))
    assert fresh.check("observed.load_line").limit == pytest.approx(mark * 1.025)
    assert fresh.verdict == "pass"
    salt = at(ship, mark - 0.1, kg=5.0, water_density=1.0, survey=read(*[mark + 0.02] * 3))
    assert salt.check("observed.load_line").status == "fail"


@pytest.mark.parametrize(
    ("readings", "expected"),
    [
        (read(4.2, 4.2, 4.2), {"observed.displacement": "not_assessed"}),
        (read(3.8, 3.8, 3.8), {"observed.displacement": "not_assessed"}),
        (read(4.1, 4.0, 3.9), {"observed.trim": "not_assessed"}),
        (read(4.3, 4.0, 3.7), {"observed.trim": "not_assessed", "observed.draft.trim": "fail"}),
        (read(4, 4, 4, lean=0.3), {"observed.heel": "not_assessed"}),
        (read(4, 4, 4, lean=0.6), {"observed.heel": "not_assessed", "observed.draft.list": "fail"}),
        (read(3.85, 4.05, 3.85), {"observed.bending": "not_assessed"}),
    ],
)
def test_a_ship_that_is_not_as_entered_does_not_pass(ship, readings, expected):
    assert open_checks(at(ship, survey=readings)) == expected


def test_a_sag_counts_against_the_limit_of_the_port(ship):
    result = at(ship, max_draft=4.01, survey=read(3.94, 4.02, 3.94))
    assert open_checks(result) == {"observed.draft.max": "fail"}


def test_a_small_unexplained_weight_counts_where_it_breaks_a_limit(ship):
    exact = {"reading_error": 0.001, "density_error": 0.0}
    readings = read(*[4.015] * 3).model_copy(update=exact)
    assert at(ship, survey=readings).verdict == "pass"
    tight = at(ship, max_draft=4.01, survey=readings).check("observed.displacement")
    assert tight.status == "not_assessed" and "no longer passes" in tight.detail


def test_a_measured_gm_below_the_limit_fails(ship):
    check = at(ship, inclining=shift_showing(0.1)).check("observed.gm_by_shift")
    assert check.status == "fail"
    assert check.inputs["measured GM, m"] == pytest.approx(0.1)


@pytest.mark.parametrize("measured", [KM - 5.0, KM - 3.0])
def test_a_measured_gm_that_contradicts_the_condition_leaves_it_open(ship, measured):
    result = at(ship, kg=4.2, inclining=shift_showing(measured))
    assert open_checks(result) == {"observed.gm_by_shift": "not_assessed"}


def test_a_rough_measurement_cannot_hide_a_low_gm(ship):
    result = at(ship, inclining=shift_showing(0.1, heel=0.4, heel_error=5.0))
    assert open_checks(result) == {"observed.gm_by_shift": "not_assessed"}


def test_a_slow_roll_fails_and_the_due_one_passes(ship):
    c = 0.373 + 0.023 * 16 / 4 - 0.043 * 80 / 100
    for gm, verdict in ((KM - 6, "pass"), (0.1, "fail")):
        timing = RollTiming(seconds=5 * 2 * c * 16 / math.sqrt(gm), rolls=5)
        assert at(ship, roll=timing).verdict == verdict


def test_a_typed_wind_is_a_check(ship):
    assert at(ship, wind_speed=15.0).verdict == "pass"
    assert open_checks(at(ship, wind_speed=120.0)) == {"observed.wind": "fail"}


def test_what_does_not_act_is_named(ship):
    weight = {**cargo_to(4.0), "vcg_tolerance": 0.1}
    entered = condition(ship, weight=[weight]).changed(company_margin=CompanyMargin(gm=0.2))
    omissions = [item for part in evaluate(ship, entered).coverage for item in part.omissions]
    unused = {key for item in omissions if item.kind == "not_used" for key in item.keys}
    assert {"condition.weight.vcg_tolerance", "condition.company_margin"} <= unused
