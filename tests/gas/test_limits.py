import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc import evaluate
from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.gas.stop_level import filled_to_limit
from loadcalc.model.errors import InputError
from tests.builders import csv_text
from tests.gas.carrier import (
    CAPACITY,
    RAISED,
    boiling_point,
    carrier,
    left_out,
    liquid,
    loaded,
    propane,
    vapour,
)

CHLORINE = csv_text(
    "temperature_c,pressure_bara,liquid_kg_per_m3,vapour_kg_per_m3",
    [(-40, 0.77, 1574, 2.9), (0, 3.69, 1468, 12.3), (40, 11.4, 1348, 35.0), (60, 17.8, 1281, 55)],
)


@pytest.fixture(scope="module")
def pressurised(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ship")
    return carrier(folder, type="C", relief_settings=[16.0, 5.0, 0.25], tank={"pipe": [32, 2]})


def own_cargo(folder, table=CHLORINE, cargo=None, **gas):
    keys = {"gas": {"cargo": [{"name": "Chlorine", "table": "cl2.csv", **(cargo or {})}]}}
    return carrier(folder, {"cl2.csv": table}, ship=keys, type="C", relief_settings=[13.5], **gas)


@pytest.mark.parametrize(
    ("temperature", "setting", "textbook"), [(20, 16, 88.2), (-42, 5, 87.4), (-42, 0.25, 97.2)]
)
def test_without_control_the_reference_is_the_boiling_point_at_the_setting(
    pressurised, temperature, setting, textbook
):
    (tank,) = loaded(pressurised, temperature=temperature, relief_setting=setting).gas
    reference = boiling_point(setting)
    assert tank.reference_temperature_c == approx(reference, abs=0.005)
    limit = 98 * liquid(reference) / liquid(temperature)
    assert tank.loading_limit_percent == approx(limit, abs=0.005) == approx(textbook, abs=0.2)
    assert tank.loading_limit_level_m == approx(0.08 * limit, abs=0.001)
    assert tank.loading_limit_volume_m3 == approx(16 * limit, rel=1e-4)
    assert tank.loading_limit_mass_t == approx(0.98 * CAPACITY * liquid(reference), rel=1e-4)


def test_liquid_and_vapour_weigh_on_the_ship(pressurised):
    result = loaded(pressurised, temperature=20, percent=50, relief_setting=16)
    masses = 800 * liquid(20), 800 * vapour(20)
    assert (result.gas[0].liquid_mass_t, result.gas[0].vapour_mass_t) == approx(masses, rel=1e-4)
    assert result.totals.deadweight_t == approx(sum(masses), rel=1e-4)
    moment = 1640 * 5 + masses[0] * 3 + masses[1] * 7
    assert result.totals.vcg_m == approx(moment / (1640 + sum(masses)), rel=1e-5)
    assert result.totals.fsm_tm == approx(liquid(20) * 20 * 10**3 / 12, rel=1e-4)


def test_the_tank_is_full_where_the_density_has_fallen_by_the_filling(pressurised):
    (tank,) = loaded(pressurised, relief_setting=5).gas
    assert liquid(tank.liquid_full_temperature_c) == approx(0.9 * liquid(-42), rel=1e-4)


def test_a_cargo_that_lifts_the_valves_fails_and_its_limit_is_fl(pressurised):
    result = loaded(pressurised, temperature=20, relief_setting=5)
    assert result.check("gas.pressure.G").status == "fail"
    assert result.gas[0].loading_limit_percent == 98


def test_under_control_the_reference_is_the_highest_temperature(tmp_path):
    ship = carrier(tmp_path, temperature_control=True)
    limit = loaded(ship, max_temperature=-40).check("gas.loading_limit.G").limit
    assert limit == approx(98 * liquid(-40) / liquid(-42), abs=0.005)
    assert loaded(ship).check("gas.loading_limit.G").status == "not_assessed"
    assert loaded(ship, percent=98.5).check("gas.loading_limit.G").status == "fail"


@pytest.mark.parametrize(("approved", "reference"), [(True, 35), (False, boiling_point(16))])
def test_a_type_c_tank_uses_the_highest_temperature_only_if_approved(tmp_path, approved, reference):
    ship = carrier(tmp_path, type="C", relief_settings=[16], igc_15_5_2=approved)
    result = loaded(ship, temperature=20, max_temperature=35)
    assert result.gas[0].reference_temperature_c == approx(reference, abs=0.005)
    assert ("condition.tanks.max_temperature" in left_out(result)) != approved


@pytest.mark.parametrize(
    ("keys", "case"),
    [({"type_1g": True}, "relief_setting"), ({}, "relief_setting"), ({"type_1g": False}, "type_c")],
)
def test_a_cargo_that_may_need_a_type_1g_ship_keeps_the_relief_setting(tmp_path, keys, case):
    ship = own_cargo(tmp_path, cargo={"name": "R1", **keys}, igc_15_5_2=True)
    (tank,) = loaded(ship, cargo="r1", temperature=0, max_temperature=40).gas
    assert tank.reference_case == case
    assert tank.liquid_mass_t == approx(0.9 * CAPACITY * 1.468)
    assert (tank.loading_limit_percent == approx(98 * 1348 / 1468)) == (case == "type_c")


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("1468", "1.468", "give it in kg/m³"),
        ("1468", "1600", "must fall"),
        ("3.69", "0.5", "must rise"),
    ],
)
def test_a_ships_own_table_must_be_a_saturation_curve(tmp_path, old, new, problem):
    with pytest.raises(InputError, match=f"cl2.csv: line 3: .*{problem}"):
        own_cargo(tmp_path, CHLORINE.replace(old, new))


def test_a_setting_beyond_the_table_leaves_the_limit_unassessed(pressurised):
    result = loaded(pressurised, cargo="hydrogen", temperature=-253, relief_setting=16)
    assert result.check("gas.loading_limit.G").status == "not_assessed"
    assert result.gas[0].loading_limit_percent is None


def test_a_certificates_density_sets_the_mass_and_the_table_the_expansion(tmp_path):
    ship = carrier(tmp_path)
    plain, certified = loaded(ship).gas[0], loaded(ship, density=0.585).gas[0]
    assert certified.liquid_mass_t == approx(0.9 * CAPACITY * 0.585)
    assert certified.loading_limit_percent == approx(plain.loading_limit_percent)
    at_15 = loaded(ship, density=0.51, density_temperature=15).gas[0]
    assert at_15.liquid_density == approx(0.51 * liquid(-42) / liquid(15), rel=1e-4)


def test_a_density_far_from_the_cargos_is_doubted(tmp_path):
    ship = carrier(tmp_path)
    assert "by +3.3 %" in loaded(ship, density=0.6).check("data.gas_cargo.G").detail
    assert loaded(ship, density=0.56).check("data.gas_cargo.G").status == "not_assessed"
    assert loaded(ship, density=0.59).check("data.gas_cargo.G") is None
    assert "density_temperature" in loaded(ship, density=0.51).check("gas.loading_limit.G").detail


def test_a_density_alone_is_weighed_but_not_assessed(tmp_path):
    result = loaded(carrier(tmp_path), cargo=None, temperature=None, density=0.6)
    assert result.gas[0].liquid_mass_t == approx(864)
    assert result.gas[0].vapour_mass_t is None
    assert result.check("gas.loading_limit.G").status == "not_assessed"


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"relief_setting": None}, "relief_setting: is needed.*0.25 or 5 or 16"),
        ({"relief_setting": 7}, "not one of the tank's"),
        ({"cargo": None}, "needs its cargo"),
        ({"temperature": None}, "needs its temperature"),
        ({"temperature": 95}, "temperature: 95 °C is outside the table of propane"),
        ({"density_temperature": 15}, "add density"),
        ({"cargo": "ammonia", "composition": {"propane": 50, "butane": 50}}, "contains no ammonia"),
    ],
)
def test_an_entry_that_does_not_fit_is_refused(pressurised, entry, message):
    with pytest.raises(InputError, match=f"tanks.G.*{message}"):
        propane(pressurised, **{"relief_setting": 5, **entry})


def test_a_gauge_that_leaves_the_table_is_never_green(pressurised):
    result = loaded(pressurised, relief_setting=5, temperature=150, gauged={"quality": "good"})
    statuses = {check.status for check in result.checks if check.id.startswith("gas.")}
    assert statuses == {"not_assessed"}


def test_a_mixture_survives_saving(pressurised):
    shares = {"propane": 70, "n-butane": 30}
    before = propane(pressurised, cargo="LPG", composition=shares, relief_setting=5)
    after = parse_condition(condition_text(before, pressurised).encode(), pressurised)
    assert after == before
    density = evaluate(pressurised, after).gas[0].liquid_density
    assert density == approx(liquid(-42, "Propane[0.7]&n-Butane[0.3]"), rel=0.002)


@pytest.mark.parametrize("form", ["critical", "expansion"])
def test_the_allowances_of_a_box(tmp_path, form):
    result = loaded(carrier(tmp_path, **RAISED, temperature_allowance=form))
    reference = boiling_point(0.25)
    beta = (liquid(reference - 0.1) - liquid(reference + 0.1)) / 0.2 / liquid(reference)
    alpha_2 = 100 * {"critical": 1 - (1 - 0.5 / 138.74) ** 0.26, "expansion": 0.5 * beta}[form]
    alpha_3 = 100 * (liquid(reference) / liquid(boiling_point(0.3)) - 1)
    total = math.hypot(0.099, alpha_2) + alpha_3 + 0.1
    found = tuple(dict(result.gas[0].allowance).values())
    assert found == approx((0.099, alpha_2, alpha_3, 0.1, total), abs=0.001)
    assert result.check("gas.filling_limit.G").limit == 99.5


def test_allowances_that_eat_the_vapour_space_fail(tmp_path):
    result = loaded(carrier(tmp_path, **RAISED, relief_settings=[5.0]))
    failed = {check.id for check in result.checks if check.status == "fail"}
    assert "gas.filling_limit.G" in failed
    assert result.check("gas.filling_limit.G").limit < 98.5


def test_a_raised_limit_without_gauge_errors_is_not_assessed(tmp_path):
    result = loaded(carrier(tmp_path, filling_limit=99))
    assert result.check("gas.filling_limit.G").status == "not_assessed"


@given(st.floats(-48, 7), st.sampled_from([5.0, 16.0]))
def test_filled_to_the_limit_a_tank_just_passes(pressurised, temperature, setting):
    before = propane(pressurised, temperature=temperature, relief_setting=setting, percent=0)
    check = evaluate(pressurised, filled_to_limit(pressurised, before, ["G"])).check(
        "gas.loading_limit.G"
    )
    assert check.status == "pass" and check.margin < 0.0101
