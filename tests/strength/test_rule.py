"""Worked by hand for L = 200, B = 30 and CB = 0.8, where C = 9.75 and C·L²·B = 11.7e6."""

import numpy as np
import pytest

from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.table import Table
from loadcalc.strength.derived import rule_envelopes
from loadcalc.strength.girder import Girder
from loadcalc.strength.rule_loads import RuleShip
from tests.builders import barge, csv_text
from tests.strength.bulk_box import at, bulk_box, limits, loaded

RULE = RuleShip(200.0, 30.0, 0.8, aft_end=4.0)
HOG, SAG, SHEAR, A = 1_778_400, 1_930_500, 26_325, 152 / 165
SECTION = {
    "deck_modulus_m3": 16.0,
    "bottom_modulus_m3": 20.0,
    "inertia_m4": 150.0,
    "first_moment_m3": 10.0,
    "side_thickness_mm": 18.0,
}


def places(*shares):
    return 4 + 200 * np.array(shares)


def girder(**changes):
    columns = {name: np.full(2, value) for name, value in (SECTION | changes).items()}
    sections = Table("sections.csv", {"x_m": places(0, 1), **columns}, np.arange(2))
    return Girder(RULE, sections, k_deck=0.72, k_bottom=1.0, k_side=0.78)


def with_sections(folder, files=None, modulus=4.0, **strength):
    rows = [(x, modulus, 2 * modulus) for x in (0, 120)]
    sections = {"s.csv": csv_text("x_m,deck_modulus_m3,bottom_modulus_m3", rows)}
    keys = {"girder": {"sections": "s.csv", "rule_length": 120.0}, **strength}
    return bulk_box(folder, sections | (files or {}), strength=keys)


@pytest.mark.parametrize(
    ("length", "c"), [(100, 7.921573), (200, 9.75), (300, 10.75), (340, 10.75)]
)
def test_wave_coefficient(length, c):
    assert RuleShip(length, 30, 0.8).wave_coefficient == pytest.approx(c)


def test_wave_moment():
    sagging, hogging = RULE.wave_moment(places(-0.01, 0.2, 0.4, 0.65, 0.825, 1))
    assert hogging == pytest.approx(HOG * np.array([0, 0.5, 1, 1, 0.5, 0]))
    assert sagging == pytest.approx(-SAG * np.array([0, 0.5, 1, 1, 0.5, 0]))


def test_wave_shear():
    negative, positive = RULE.wave_shear(places(0.1, 0.25, 0.5, 0.65, 0.8, 1))
    assert positive == pytest.approx(SHEAR * np.array([0.46 * A, 0.92 * A, 0.7, 0.85, 1, 0]))
    assert negative == pytest.approx(-SHEAR * np.array([0.46, 0.92, 0.7, (0.7 + A) / 2, A, 0]))


def test_least_moment_modulus_and_inertia():
    assert RULE.least_still_water_moments == pytest.approx((-1_140_750, 1_292_850))
    assert RULE.least_modulus(0.78) == pytest.approx(12.3201)
    assert RULE.least_inertia == pytest.approx(94.77)


def test_allowable_stress():
    found = RULE.allowable_stress(places(0, 0.1, 0.2, 0.3, 0.7, 0.75, 0.95), 0.78)
    assert found * 0.78 == pytest.approx([130, 130, 175, 190, 190, 186.25, 130])


@pytest.mark.parametrize(("state", "share"), [("sea", 1), ("harbour", 0.4), ("flooded", 0.8)])
def test_permissible_loads(state, share):
    # The mild steel bottom, 190 × 20, is weaker than the deck, 190/0.72 × 16.
    moment, shear = 3_800_000, 120 / 0.39 * 15 * 18
    expected = [
        share * SAG - moment,
        moment - share * HOG,
        share * 0.7 * SHEAR - shear,
        shear - share * 0.7 * SHEAR,
    ]
    assert girder().permissible(places(0.5), state)[:, 0] == pytest.approx(expected)


def test_a_side_that_takes_less_of_the_shear_and_a_girder_too_weak_for_the_waves():
    assert girder(shear_share=0.25).permissible_shear(places(0), "sea")[1] == pytest.approx(
        166_153.85
    )
    assert not girder(deck_modulus_m3=1.0).permissible(places(0.5), "sea")[:2].any()
    assert np.isnan(girder().permissible(places(1.1), "sea")).all()


def test_stress_takes_the_worse_wave():
    x, moments = places(0.5, 0.5), np.array([1e6, 5e4])
    totals = np.array([1e6 + HOG, 5e4 - SAG])
    assert girder().stress(x, moments, "sea", "deck") == pytest.approx(totals / 16e3)
    assert girder().stress(x, moments, "sea", "bottom") == pytest.approx(-totals / 20e3)


def test_length_and_block_come_from_the_hull(tmp_path):
    found = rule_envelopes(bulk_box(tmp_path))
    assert (found.rule_length_m, found.aft_end_m) == pytest.approx((116.4, 3.6))
    assert found.block_coefficient == pytest.approx(1 / 0.97)
    assert (found.states, found.deck_modulus_m3.actual) == ({}, None)


def test_a_fine_hull_counts_as_0_6(tmp_path):
    ship = bulk_box(tmp_path, strength={"girder": {"block_coefficient": 0.5}})
    assert rule_envelopes(ship).block_coefficient == 0.6


def test_a_short_ship_is_outside_the_rule(tmp_path):
    with pytest.raises(NotAssessable, match="90 to 350"):
        rule_envelopes(barge(tmp_path))


# For the box C = 10.75 − 1.8^1.5, and the sagging wave is 110·C·120²·20·1.7e-3.
BOX_SAG = 448_892.2


def test_derived_limits_stand_beside_the_approved(tmp_path):
    sea = rule_envelopes(with_sections(tmp_path)).states["sea"]
    middle = [row.x_m for row in sea.derived].index(60)
    assert sea.derived[middle].bm_min_knm == pytest.approx(BOX_SAG - 760_000, abs=1)
    assert (sea.approved[middle].bm_min_knm, sea.derived[middle].sf_max_kn) == (-9e5, None)
    assert 60 in sea.exceeded_at_m


@pytest.mark.parametrize(("keys", "share"), [({}, 0.4), ({"harbour_wave_share": 0.1}, 0.1)])
def test_the_ship_s_file_can_replace_the_harbour_wave(tmp_path, keys, share):
    ship = with_sections(tmp_path, girder={"sections": "s.csv", "rule_length": 120.0, **keys})
    middle = next(row for row in rule_envelopes(ship).states["harbour"].derived if row.x_m == 60)
    assert middle.bm_min_knm == pytest.approx(share * BOX_SAG - 760_000, abs=1)


def test_a_condition_shows_its_stress_and_the_approved_limits_govern(tmp_path):
    result = loaded(with_sections(tmp_path), {"H2": 3000})
    total = at(result.strength, 60).bm_knm - BOX_SAG
    stress = result.strength.stress
    assert (stress.deck.value, stress.deck.limit) == pytest.approx((total / 4000, -190), abs=0.01)
    assert at(stress, 60).bottom == pytest.approx(-total / 8000, abs=0.01)
    assert result.verdict == "pass"
    assert any("approved limits apply" in note for note in result.notes)


@pytest.mark.parametrize(("mass", "verdict"), [(3000, "fail"), (1000, "incomplete")])
def test_without_approved_limits_stress_can_fail_her_but_not_pass_her(tmp_path, mass, verdict):
    result = loaded(with_sections(tmp_path, limits(sea=None)), {"H2": mass})
    assert result.verdict == verdict
    assert result.check("strength.stress.bottom").status == "pass"


def test_a_section_of_nothing_is_refused(tmp_path):
    with pytest.raises(InputError, match="must be above 0"):
        with_sections(tmp_path, modulus=0)
