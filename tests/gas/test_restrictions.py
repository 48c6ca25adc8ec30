"""Each restriction in the ship's file is a check, and the stop and the list agree with it."""

import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

from loadcalc import evaluate
from loadcalc.gas.loading_list import ship_lists
from loadcalc.gas.report.loading_limits import limits_section
from loadcalc.model.condition import TankFill
from loadcalc.report.blocks import Paragraph
from tests.builders import barge, condition, csv_text
from tests.gas.carrier import RAISED, carrier, left_out, liquid, loaded

BOTTOM = {"name": "bottom", "point": [30, 5, 1], "thickness": 20, "spacing": 0.7}
STIFFENED = BOTTOM | {"span": 3, "modulus": 3000}
STRUCTURE = {
    "yield_strength": 315,
    "tensile_strength": 440,
    "corrosion_allowance": 1,
    "design_pressure": 0.25,
    "accelerations": [0.2, 0.6, 0.5],
    "panel": [STIFFENED],
}
HEAVY = {"cargo": "vinyl chloride", "temperature": -14}
SATURATION = "temperature_c,pressure_bara,liquid_kg_per_m3,vapour_kg_per_m3"


def status(result, id_):
    return check.status if (check := result.check(id_)) else None


def listed(ship, **asked):
    return ship_lists(ship, ship.data.tank, TankFill(percent=0, **{"cargo": "propane", **asked}))


def pair(folder, **structure):
    """Two boxes, 8 m high, of which only the port one has a structure."""
    gas = {"type": "A", "relief_settings": [0.25], "design_density": 0.6}
    port = {"id": "P", "kind": "gas", "box": [30, 50, 0, 5, 1, 9]}
    starboard = {"id": "S", "kind": "gas", "box": [30, 50, -5, 0, 1, 9], "gas": gas}
    port["gas"] = gas | {"structure": STRUCTURE | structure}
    return barge(folder, None, tank=[port, starboard], hold=None)


def sides(ship, port, starboard, state="sea", **of_port):
    propane = {"cargo": "propane", "temperature": -42}
    tanks = {"P": propane | {"percent": port} | of_port, "S": propane | {"percent": starboard}}
    tanks = {id_: entry for id_, entry in tanks.items() if entry["percent"]}
    return evaluate(ship, condition(ship, state=state, tanks=tanks))


@pytest.mark.parametrize(
    ("keys", "at_sea", "in_harbour"),
    [
        ({"structure": STRUCTURE | {"harbour_pressure": 0.45}}, "fail", "pass"),
        ({"structure": STRUCTURE}, "fail", "fail"),
        ({"design_pressure": 0.25, "harbour_pressure": 0.4}, "fail", "fail"),
        ({"design_pressure": 0.45}, "pass", "pass"),
        ({}, "not_assessed", None),
        ({"type": "C"}, None, None),
    ],
)
def test_a_setting_above_the_design_pressure_is_for_harbour(tmp_path, keys, at_sea, in_harbour):
    ship = carrier(tmp_path, relief_settings=[0.25, 0.45], **keys)
    for state, expected in (("sea", at_sea), ("harbour", in_harbour)):
        assert (
            status(loaded(ship, state=state, relief_setting=0.45), "gas.relief_setting.G")
            == expected
        )
    assert status(loaded(ship, relief_setting=0.25), "gas.relief_setting.G") in ("pass", None)
    low, high = lists = listed(ship)
    assert (low.warnings, bool(high.warnings)) == ((), at_sea not in ("pass", None))
    said = [block for block in limits_section(lists).blocks[1:] if isinstance(block, Paragraph)]
    assert len(said) == len(high.warnings)


def test_flat_walls_take_no_high_setting(tmp_path):
    ship = carrier(tmp_path, relief_settings=[0.25, 5])
    assert status(loaded(ship, relief_setting=5), "gas.relief_setting.G") == "fail"
    in_harbour = loaded(ship, relief_setting=5, state="harbour")
    assert status(in_harbour, "gas.relief_setting.G") == "not_assessed"


@pytest.mark.parametrize(("highest", "expected"), [(-38, "pass"), (-30, "fail")])
def test_the_valves_must_stay_shut_at_the_highest_temperature(tmp_path, highest, expected):
    ship = carrier(tmp_path, temperature_control=True)
    check = loaded(ship, max_temperature=highest).check("gas.highest_pressure.G")
    pressure = PropsSI("P", "T", highest + 273.15, "Q", 0, "Propane") / 1e5 - 1.01325
    assert (check.status, check.value) == (expected, approx(pressure, abs=0.001))
    first = listed(ship, max_temperature=highest)[0].rows[0]
    assert ("valves lift" in first.remark) == (expected == "fail")


def test_a_cargo_warmer_than_its_highest_temperature_has_no_limit(tmp_path):
    ship = carrier(tmp_path, type="C", relief_settings=[18], igc_15_5_2=True)
    wrong, right = (loaded(ship, temperature=20, max_temperature=t, percent=97) for t in (-45, 45))
    assert (
        status(wrong, "gas.loading_limit.G") == status(wrong, "data.gas_cargo.G") == "not_assessed"
    )
    assert wrong.gas[0].stop is None
    assert right.check("gas.loading_limit.G").limit == approx(
        98 * liquid(45) / liquid(20), abs=0.01
    )
    asked = TankFill(percent=0, cargo="propane", max_temperature=10)
    (each,) = ship_lists(ship, ship.data.tank, asked, [0, 20])
    assert (len(each.rows), each.remark) == (1, "the cargo is warmer than max_temperature at 20 °C")


@pytest.mark.parametrize(
    ("uneven", "at_sea", "in_harbour"),
    [("never", "fail", "fail"), ("harbour", "fail", None), ("sea", None, None)],
)
def test_uneven_loading_is_barred_where_the_file_says(tmp_path, uneven, at_sea, in_harbour):
    ship = pair(tmp_path, uneven_loading=uneven)
    for fills in ((90, 0), (0, 90)):
        assert status(sides(ship, *fills), "gas.even_loading.P") == at_sea
        assert status(sides(ship, *fills, "harbour"), "gas.even_loading.P") == in_harbour


def test_the_sides_are_compared_by_their_pressures(tmp_path):
    ship = pair(tmp_path, uneven_loading="harbour", level_difference=0.2)
    near = sides(ship, 90, 88).check("gas.even_loading.P")
    assert (near.status, near.value, near.limit) == ("pass", approx(0.16), 0.2)
    unlike = sides(ship, 50, 50, cargo="ammonia", temperature=-34).check("gas.even_loading.P")
    assert unlike.value == approx(4 * (1 - liquid(-42) / liquid(-34, "Ammonia")), abs=0.002)


@pytest.mark.parametrize(("z", "expected"), [(8.9, "fail"), (9.1, "pass"), (30, "not_assessed")])
def test_an_inlet_of_a_table_tank_must_clear_the_upright_liquid(tmp_path, z, expected):
    rows = [(h, 200 * h, 40, 0, 1 + h / 2, 1667) for h in (0, 4, 8)]
    files = {"g.csv": csv_text("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4", rows)}
    tank = {"box": None, "table": "g.csv", "x_aft": 30, "x_fwd": 50}
    inlets = [{"x": 40, "y": 0, "z": z, "bore": 0.2}]
    ship = carrier(tmp_path, files, tank, **RAISED, relief_inlets=inlets)
    result = loaded(ship)
    check, surface = (
        result.check("gas.relief_inlet.G"),
        1 + 0.08 * (99 + result.gas[0].allowance.total_percent),
    )
    assert check.status == expected
    assert check.value is None or (check.value, check.limit) == approx((z - surface, 0.08))
    assert bool(listed(ship)[0].warnings) == (expected != "pass")


def test_a_cargo_must_be_among_the_listed_ones(tmp_path):
    ship = carrier(tmp_path, ship={"gas": {"listed_cargoes": ["C3", "butane"]}})
    for entry, expected in (
        ({}, "pass"),
        ({"cargo": "LPG", "composition": {"propane": 68, "n-butane": 30, "ethane": 2}}, "pass"),
        ({"composition": {"propane": 50, "propylene": 50}}, "not_assessed"),
        ({"cargo": "ammonia"}, "not_assessed"),
    ):
        assert status(loaded(ship, **entry), "gas.listed_cargo.G") == expected


@pytest.mark.parametrize("panel", [BOTTOM, STIFFENED | {"point": [30, 5, 9]}])
def test_part_of_the_structure_does_not_answer_for_a_heavier_cargo(tmp_path, panel):
    ship = carrier(tmp_path, design_density=0.6, structure=STRUCTURE | {"panel": [panel]})
    result = loaded(ship, **HEAVY)
    assert (status(result, "gas.density.G"), result.gas[0].stop) == ("not_assessed", None)


def test_a_heavier_cargo_needs_the_centreline_bulkhead_too(tmp_path):
    assert "centreline" in sides(pair(tmp_path), 50, 50, **HEAVY).check("gas.density.P").detail


def test_a_cargo_over_max_density_has_no_stop(tmp_path):
    ship = carrier(tmp_path, tank={"max_density": 0.6})
    assert loaded(ship, **HEAVY).gas[0].stop is None
    assert listed(ship, cargo="VCM")[0].rows[0].remark == "over max_density"


def test_the_level_must_not_warm_into_a_barred_range_nor_stop_in_one(tmp_path):
    ship = carrier(tmp_path, sloshing_ranges=[[10, 70]], tank={"max_percent": 60})
    assert status(loaded(ship, percent=9.95), "gas.sloshing.G") == "pass"
    result = loaded(ship, percent=9.95, max_temperature=-38)
    assert status(result, "gas.sloshing.G") == "fail"
    stop = result.gas[0].stop
    assert stop.governed_by == "sloshing"
    assert stop.percent == approx(10 * liquid(-38) / liquid(-42), abs=0.001)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"relief_settings": [0.7]}, "less than 0.7 bar"),
        ({"structure": STRUCTURE | {"design_pressure": 1}}, "design_pressure is 1 bar"),
        ({"structure": STRUCTURE, "harbour_pressure": 0.45}, "not given in its structure"),
        ({"structure": STRUCTURE | {"accelerations": [0.2, 0, 0.5]}}, "accelerations is 0"),
        ({"structure": STRUCTURE | {"yield_strength": 500}}, "above tensile_strength"),
        ({"structure": STRUCTURE | {"panel": [BOTTOM | {"heads": [20, 10, 2]}]}}, "lies 8.00 m"),
        (RAISED | {"temperature_error": 0}, "no gauge is exact"),
    ],
)
def test_design_data_that_contradicts_itself_is_not_assessed(tmp_path, keys, words):
    check = loaded(carrier(tmp_path, **keys)).check("data.gas_tank.G")
    assert check.status == "not_assessed" and words in check.detail


def test_a_type_1g_cargo_never_gets_the_type_c_limit(tmp_path):
    own = [
        {"name": "Chlorine", "table": "c.csv", "type_1g": False},
        {"name": "Mix", "composition": {"propane": 90, "butane": 10}, "type_1g": True},
    ]
    files = {"c.csv": csv_text(SATURATION, [(0, 3.69, 1468, 12.3), (60, 17.8, 1281, 55)])}
    keys = {"type": "C", "relief_settings": [13.5], "igc_15_5_2": True}
    ship = carrier(tmp_path, files, ship={"gas": {"cargo": own}}, **keys)
    for cargo, doubt in (("chlorine", "not_assessed"), ("mix", None)):
        result = loaded(ship, cargo=cargo, temperature=0, max_temperature=20, percent=50)
        assert result.gas[0].reference_case == "relief_setting"
        assert status(result, "data.gas_cargo.G") == doubt


def test_gauge_pressures_under_an_absolute_heading_are_caught(tmp_path):
    files = {"p.csv": csv_text(SATURATION, [(-40, 0.1, 578, 2.6), (-20, 1.43, 554, 5.5)])}
    ship = carrier(
        tmp_path, files, ship={"gas": {"cargo": [{"name": "propane", "table": "p.csv"}]}}
    )
    assert "gauge or absolute" in loaded(ship, temperature=-30).check("data.gas_cargo.G").detail


def test_each_restriction_that_the_file_lacks_is_named(tmp_path):
    bare = left_out(loaded(carrier(tmp_path, tank={"density": 0.5})))
    keys = ("design_temperature", "design_density", "sloshing_ranges", "relief_inlets", "structure")
    assert {"ship.tank.density", *(f"ship.tank.gas.{key}" for key in keys)} <= bare
    given = left_out(loaded(carrier(tmp_path, design_density=0.6)))
    assert "ship.tank.gas.design_density" not in given
