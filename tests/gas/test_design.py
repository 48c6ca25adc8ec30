import math

import pytest
from pytest import approx

from loadcalc.model.errors import InputError
from tests.builders import merged
from tests.gas.carrier import carrier, loaded

HEAVY = {"cargo": "vinyl chloride", "temperature": -14, "density": 0.97}
SEA = 1025 * 9.81 * 1e-6  # MPa per metre
CARGO = 970 * 9.81 * 1e-6
CORNER = {"name": "corner", "point": [30, 5, 1], "thickness": 9, "spacing": 0.7}
STIFFENER = {"span": 3, "modulus": 500}


def built(folder, *panels, **keys):
    structure = {
        "yield_strength": 315,
        "tensile_strength": 440,
        "corrosion_allowance": 1,
        "design_pressure": 0.25,
        "accelerations": [0.2, 0.6, 0.5],
        "panel": list(panels),
    }
    return carrier(folder, design_density=0.6, structure=merged(structure, keys))


def thickness(pressure, accidental=0.0):
    heads = 3.46 * math.sqrt(pressure / SEA), 3.2 * math.sqrt(accidental / SEA)
    return 0.7 * math.sqrt(235 / 315) * max(heads) + 1


@pytest.mark.parametrize(("temperature", "status"), [(-48, "pass"), (-48.1, "fail")])
def test_the_design_temperature(tmp_path, temperature, status):
    result = loaded(carrier(tmp_path, design_temperature=-48), temperature=temperature)
    assert result.check("gas.temperature.G").status == status


@pytest.mark.parametrize(
    ("percent", "status", "margin"),
    [(5, "pass", 5), (15, "fail", -5), (60, "fail", -10), (90, "pass", 20)],
)
def test_a_barred_range_holds_at_sea_only(tmp_path, percent, status, margin):
    ship = carrier(tmp_path, type="membrane", sloshing_ranges=[[10, 70]])
    check = loaded(ship, percent=percent).check("gas.sloshing.G")
    assert (check.status, check.margin) == (status, approx(margin))
    assert loaded(ship, percent=percent, state="harbour").check("gas.sloshing.G") is None


@pytest.mark.parametrize(("by", "value"), [("height", 25), ("volume", 15.625)])
def test_a_barred_range_goes_by_height_or_volume(tmp_path, by, value):
    tank = {"box": None, "shape": {"kind": "sphere", "centre": [40, 0, 5], "diameter": 8}}
    ship = carrier(tmp_path, tank=tank, sloshing_ranges=[[10, 70]], sloshing_by=by)
    assert loaded(ship, percent=15.625).check("gas.sloshing.G").value == approx(value, abs=0.01)


def test_a_heavier_cargo_without_data_is_not_assessed(tmp_path):
    ship = carrier(tmp_path, design_density=0.6)
    assert loaded(ship).check("gas.density.G").status == "pass"
    assert loaded(ship, **HEAVY, percent=10).check("gas.density.G").status == "not_assessed"


def test_a_heavier_cargo_keeps_to_the_level_approved_for_its_density(tmp_path):
    levels = [{"density": 0.8, "percent": 80}, {"density": 1.0, "sounding": 4.8}]
    ship = carrier(tmp_path, design_density=0.6, approved_levels=levels)
    assert loaded(ship, **HEAVY, percent=60).check("gas.density.G").status == "pass"
    result = loaded(ship, **HEAVY, percent=61)
    assert result.check("gas.density.G").status == "fail"
    assert (result.gas[0].stop.percent, result.gas[0].stop.governed_by) == (approx(60), "strength")
    heavier = loaded(ship, **{**HEAVY, "density": 1.01}, percent=10)
    assert heavier.check("gas.density.G").status == "not_assessed"


@pytest.mark.parametrize("harbour", [None, 0.7])
def test_the_boundary_at_sea_and_in_harbour(tmp_path, harbour):
    ship = built(tmp_path, CORNER | STIFFENER, harbour_pressure=harbour)
    result = loaded(ship, **HEAVY, percent=75)
    static, dynamic = CARGO * 6, CARGO * math.sqrt(4**2 + 6**2 + 3**2)
    cases = [(0.025, static + dynamic), *([(0.07, static + 0.4 * dynamic)] if harbour else [])]
    usual, fire = (max(factor * p + liquid for p, liquid in cases) for factor in (1, 1.2))
    assert result.check("gas.plating.G").limit == approx(thickness(usual, fire))
    elastic = 0.7 * usual * 9e6 / (12 * 440 / 2.66)
    modulus = max(elastic, 2.33 * 235 / 315 * 0.7 * fire / SEA * 9)
    assert result.check("gas.stiffeners.G").limit == approx(modulus)


def test_the_static_heel_can_govern(tmp_path):
    ship = built(tmp_path, CORNER, design_pressure=0, accelerations=[0, 0, 0])
    check = loaded(ship, **HEAVY, percent=50).check("gas.plating.G")
    assert check.inputs["P, MPa"] == approx(CARGO * (4 * math.cos(math.pi / 6) + 5 * 0.5))


@pytest.mark.parametrize(("uneven", "share"), [("never", None), ("harbour", 0.4), ("sea", 1)])
def test_the_centreline_bulkhead(tmp_path, uneven, share):
    bulkhead = CORNER | {"kind": "centreline", "point": [30, 0, 1], "thickness": 2}
    result = loaded(built(tmp_path, CORNER, bulkhead, uneven_loading=uneven), **HEAVY, percent=75)
    head = 5 * 0.6 if share is None else 6 + share * math.sqrt(4**2 + 3**2 + 3**2)
    assert result.check("gas.plating.G").limit == approx(thickness(CARGO * head, CARGO * 6))


def test_a_swash_bulkhead_takes_at_least_its_least_head(tmp_path):
    swash = CORNER | STIFFENER | {"kind": "swash", "thickness": 2, "sniped": True}
    result = loaded(built(tmp_path, CORNER, swash), **HEAVY)
    assert result.check("gas.plating.G").limit == approx(thickness(CARGO * 5.6))
    modulus = 1.5 * CARGO * 5.6 * 0.7 * 9e6 / (12 * 440 / 2.66)
    assert result.check("gas.stiffeners.G").limit == approx(modulus)


def test_the_type_a_check_sets_the_level_of_a_heavier_cargo(tmp_path):
    ship = built(tmp_path, CORNER | STIFFENER | {"modulus": 2000})
    stop = loaded(ship, **HEAVY, percent=10).gas[0].stop
    head = stop.sounding_m + math.sqrt(4**2 + 6**2 + (stop.sounding_m / 2) ** 2)
    assert (stop.governed_by, thickness(0.025 + CARGO * head)) == ("strength", approx(9, abs=0.005))
    for extra, status in ((0, "pass"), (0.2, "fail")):
        result = loaded(ship, **HEAVY, percent=stop.percent + extra)
        assert result.check("gas.density.G").status == status


def test_a_panel_outside_the_tank_is_not_assessed(tmp_path):
    result = loaded(built(tmp_path, CORNER | {"point": [10, 0, 1]}), **HEAVY)
    statuses = {result.check(f"gas.{name}.G").status for name in ("plating", "density")}
    assert statuses == {"not_assessed"}


@pytest.mark.parametrize(
    ("keys", "problem"),
    [
        ({"igc_15_5_2": True}, "for type C tanks"),
        ({"approved_levels": [{"density": 1, "percent": 60}]}, "design_density"),
        ({"sloshing_ranges": [[70, 10]]}, "lower end first"),
        ({"relief_settings": [250]}, "bar gauge"),
    ],
)
def test_keys_that_do_not_agree_are_refused(tmp_path, keys, problem):
    with pytest.raises(InputError, match=f"tank 'G'.gas.*{problem}"):
        carrier(tmp_path, **keys)
