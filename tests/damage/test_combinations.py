"""Damage with a key left out, or together with another feature."""

import math

import numpy as np
import pytest
from pytest import approx

from loadcalc import evaluate
from loadcalc.damage.curves import StageCurve
from loadcalc.damage.flooding import flood
from loadcalc.damage.residual import residuals
from loadcalc.damage.selection import with_cases
from loadcalc.damage.stages import Stage
from loadcalc.damage.survival import StageSurvival
from loadcalc.hull.gz_curve import GzCurve
from loadcalc.model.damage import Casualty
from loadcalc.weighing.weigh import weigh
from tests.builders import condition
from tests.damage.ships import KM, MIDSHIP, holed, subdivided
from tests.lifting.crane_barge import crane_barge, hook, lifting

WINGS = [
    {"id": id_, "kind": "void", "box": [25, 55, *y, 0, 10]}
    for id_, y in (("P", (4, 8)), ("S", (-8, -4)))
]
CASE = [{"id": "1", "flooded": ["M"]}]
HOLD = {"id": "H", "box": [30, 50, -8, 8, 0, 10]}


def wing_cases(ids):
    return [{"id": id_, "flooded": [id_]} for id_ in ids]


def test_cases_of_one_side_are_tried_on_the_other(tmp_path):
    one, both = (
        subdivided(tmp_path / ids, "load_line", compartment=WINGS, damage_case=wing_cases(ids))
        for ids in ("S", "SP")
    )
    result, expected = holed(one, (), tcg=0.4), holed(both, (), tcg=0.4)
    assert [(c.id, c.status) for c in result.damage.cases] == [
        ("S", "pass"),
        ("S mirrored", "fail"),
    ]
    assert result.check("damage.heel").value == approx(expected.check("damage.heel").value)
    assert [case.id for case in expected.damage.cases] == ["S", "P"]
    for ship, id_ in ((both, "S"), (one, "S mirrored")):
        assert [case.id for case in holed(with_cases(ship, [id_]), ()).damage.cases] == [id_]


def test_cases_of_one_side_do_not_pass_if_the_other_has_no_spaces(tmp_path):
    result = holed(subdivided(tmp_path, compartment=WINGS[1:], damage_case=wing_cases("S")), ())
    assert result.check("damage.heel").status == "not_assessed"
    assert "S has no matching space" in result.check("damage.heel").detail


@pytest.mark.parametrize(("box", "water"), [([36, 44, -4, 4, 1, 9], 256), (MIDSHIP["box"], 0)])
def test_a_space_inside_another_floods_once(tmp_path, box, water):
    ship = subdivided(tmp_path, compartment=[MIDSHIP, {**MIDSHIP, "id": "I", "box": box}])
    (case,) = holed(ship, ["M", "I"]).damage.cases
    assert (case.draft_aft_m, case.gm_m) == approx((5.0, KM - 5), abs=1e-4)
    assert [s.water_t / 1.025 for s in case.spaces] == approx([1280 - water, water], abs=0.1)


def test_a_ballast_hold_has_one_permeability_under_both_names(tmp_path):
    tank = {**HOLD, "id": "HT", "kind": "ballast", "density": 1.025}
    ship = subdivided(tmp_path, hold=[HOLD], tank=[tank], compartment=None)
    loaded = holed(ship, ["HT"], holds={"H": {"mass": 656, "density": 2.0}})
    given = holed(ship, casualty={"flooded": ["H", "HT"], "permeability": {"HT": 0.5}})
    assert [r.damage.cases[0].spaces[0].permeability for r in (loaded, given)] == [0.9, 0.5]


@pytest.mark.parametrize("density", [1.0, 1.025])
@pytest.mark.parametrize("method", ["moment", "shift"])
def test_a_slack_tank_in_fresh_and_salt_water(tmp_path, density, method):
    tank = {"id": "T", "kind": "cargo", "density": 1.0, "box": [35, 45, -4, 4, 10, 18]}
    ship = subdivided(tmp_path, tank=[tank], stability={"free_surface": method})
    result = holed(ship, kg=4.0, tanks={"T": {"percent": 50}}, water_density=density)
    mass = 5248 + 320
    draft, kg = mass / density / (64 * 16), (5248 * 4 + 320 * 12) / mass
    bm, surface, angle = 16**2 / 12 / draft, 10 * 8**3 / 12 / mass, math.radians(20)
    wall = (bm - surface * (method == "shift")) / 2 * math.tan(angle) ** 2
    (case,) = result.damage.cases
    assert (case.draft_aft_m, case.gm_m) == approx((draft, draft / 2 + bm - kg - surface), abs=1e-4)
    assert case.gz[20].gz_m == approx(math.sin(angle) * (case.gm_m + wall), abs=5e-4)


def test_ice_stays_aboard_when_she_is_holed(tmp_path):
    ship = subdivided(tmp_path, icing={"deck_area": 1280, "deck_centre": [40, 0, 10]})
    result = holed(ship, icing=True)
    assert result.damage.cases[0].displacement_t == approx(result.totals.displacement_t)
    assert result.totals.displacement_t >= 5248 + 1280 * 0.03


def test_a_load_on_the_hook_heels_the_holed_ship_from_the_tip_of_the_boom(tmp_path):
    ship = crane_barge(tmp_path, compartment=[MIDSHIP], damage={"criteria": "marpol"})
    lift = lifting(ship, hook(load=50.0, outreach=15.0, slew=90.0))
    (case,) = evaluate(ship, lift.changed(casualty=Casualty(flooded=("M",)))).damage.cases
    mass, tip = 4.8 * 1312 + 70, 20.0
    kg = (4.8 * 1312 * 4.5 + 50 * (14 + tip) + 20 * (14 + 0.4 * tip)) / mass
    draft = mass / 1.025 / (64 * 16)
    assert case.gm_m == approx(draft / 2 + 16**2 / 12 / draft - kg, abs=1e-3)
    assert abs(case.heel_deg) > 3


def drawn(folder, levers, gm):
    """The outcome and sides of a stage with this curve."""
    ship, heels = subdivided(folder, opening=None), np.linspace(-90, 90, 901)
    stage = Stage(flood(ship, weigh(ship, condition(ship)), ["M"]), 1)
    curve = StageCurve(stage, GzCurve(heels, levers(heels)), gm, 0 * heels, 0 * heels - 20, False)
    return StageSurvival(stage, curve, *residuals([curve], ship.hull.deck_edge, "marpol")[0])


@pytest.mark.parametrize("offset", [0.0, 0.001])
def test_she_may_not_loll_safely_to_one_side_and_capsize_to_the_other(tmp_path, offset):
    def levers(heels):
        return np.interp(heels, [-90, 0, 5, 10, 40, 90], [0.5, 0, -0.01, 0, 1, 0]) - offset

    assert drawn(tmp_path, levers, -0.1).outcome == "capsizes"


@pytest.mark.parametrize(("dip", "again"), [(0.005, True), (0.3, False)])
def test_a_coarse_stage_whose_curve_nearly_vanishes_is_floated_again(tmp_path, dip, again):
    def levers(heels):
        return np.sign(heels) * np.interp(abs(heels), [0, 8, 16, 30, 90], [0, 0.4, dip, 1, 0])

    assert drawn(tmp_path, levers, 2.0).is_near_a_limit("marpol") == again


@pytest.mark.parametrize(("kg", "status"), [(5.0, "pass"), (KM + 0.05, "fail")])
def test_a_tide_that_floats_her_off_brings_the_stored_cases_back(tmp_path, kg, status):
    ship = subdivided(tmp_path, "load_line", damage_case=CASE, not_required=["weather"])
    fast, clear = (
        holed(ship, (), kg=kg, grounding={"x": 40, "depth": 3.95, "tide": tide}) for tide in (0, 1)
    )
    assert fast.check("grounding.refloated") is None
    assert clear.check("grounding.refloated").status == clear.verdict == status


@pytest.mark.parametrize("hull", [{}, {"deck_edge": None}])
def test_aground_without_openings_a_deck_under_water_does_not_pass(tmp_path, hull):
    ship = subdivided(tmp_path, opening=None, hull=hull)
    dry = holed(ship, (), grounding={"x": 40, "depth": 3.5}).check("grounding.openings")
    assert (dry.status, dry.value) == ("pass", approx(6.5, abs=1e-3))
    wet = holed(ship, (), draft=9.0, kg=4.0, grounding={"x": 80, "depth": 6.5})
    assert wet.check("grounding.openings").status == "not_assessed"
