"""Figures that cannot be true, and missing ones that would decide a check."""

import pytest

from loadcalc import evaluate
from tests.builders import barge, condition
from tests.cargo.ships import (
    BOTTOM,
    TEE,
    coils_in,
    cover_ship,
    csr_coil_ship,
    on_deck,
    stack,
)
from tests.cargo.test_hatches import judged


@pytest.mark.parametrize(("density", "noticed"), [(0.758, True), (0.76, True), (0.77, False)])
def test_undeclared_grain_is_noticed_by_a_rounded_density(tmp_path, density, noticed):
    holds = [{"id": f"H{x}", "box": [x, x + 20, -8, 8, 2, 10]} for x in (20, 40)]
    ship = barge(tmp_path, hold=holds)
    loads = {
        "H20": {"mass": 900, "stowage_factor": 1.32, "grain": True},
        "H40": {"mass": 900, "density": density},
    }
    assert bool(evaluate(ship, condition(ship, holds=loads)).check("data.grain")) is noticed


@pytest.mark.parametrize(("centre", "noticed"), [(0.45, True), (1.2, False)])
def test_a_stack_has_its_centre_above_an_eighth_of_its_height(tmp_path, centre, noticed):
    result = judged(cover_ship(tmp_path), stack(34, centre, height=7.8))
    assert bool(result.check("data.deck_cargo")) is noticed


@pytest.mark.parametrize(
    ("mass", "tcg", "status"), [(9, 0, "pass"), (11, 0, "not_assessed"), (11, 3, "pass")]
)
def test_a_weight_on_a_stack_counts_against_the_approved_50_tonnes(tmp_path, mass, tcg, status):
    ship = cover_ship(tmp_path)
    place = {"lcg": 40, "tcg": tcg, "vcg": 15.5, "x_aft": 38, "x_fwd": 42}
    weight = condition(ship, weight=[{"name": "Boat", "mass": mass, **place}]).weight
    result = evaluate(ship, on_deck(ship, stack(40, 2.0)).changed(weight=weight))
    assert result.check("hatch.C1.corner").status == status


@pytest.mark.parametrize(
    ("cargo", "hold", "check"),
    [
        ({"roll_angle": 0.45}, {}, "hopper_plate"),
        ({"pitch_angle": 0.15}, {}, "bottom_plate"),
        ({}, {"vertical_acceleration": 0.45}, "bottom_plate"),
        # At rest, a slope of 45° has 6.94 m/s².
        ({}, {"hopper_acceleration": 6.9}, "hopper_plate"),
    ],
)
def test_motions_in_radians_or_g_are_not_used(tmp_path, cargo, hold, check):
    ship = csr_coil_ship(tmp_path, cargo, **hold)
    found = evaluate(ship, coils_in(ship)).check(f"coils.H1.{check}")
    assert found.status == "not_assessed"
    assert next(iter(cargo | hold)) in found.detail


@pytest.mark.parametrize(("modulus", "status"), [(5400, "pass"), (5500, "not_assessed")])
def test_a_stated_modulus_fits_the_stiffener(tmp_path, modulus, status):
    # 3 × (300 × 13 + 100 × 18) mm² × 318 mm = 5438 cm³.
    bottom = {**BOTTOM, "stiffener": {**TEE, "net_modulus": modulus}}
    ship = csr_coil_ship(tmp_path, inner_bottom=bottom)
    assert evaluate(ship, coils_in(ship)).check("coils.H1.bottom_modulus").status == status


@pytest.mark.parametrize(
    ("stated", "status"),
    [({}, "not_assessed"), ({"freeboard_type": "b"}, "pass"), ({"freeboard_type": "b-60"}, "fail")],
)
def test_a_missing_freeboard_type_that_decides_is_asked_for(tmp_path, stated, status):
    # At x/L = 0.95 of 200 m the waves press with 51.9 kN/m² on type B and 74.6 on type B-60,
    # which ask 139 and 200 cm³.
    stiffener = {"net_modulus": 170, "yield_stress": 315}
    cargo = {"speed": 12.0, "ship_type": "other", "freeboard_length": 200.0, **stated}
    ship = cover_ship(
        tmp_path, {"cargo": cargo}, x_aft=62.0, x_fwd=78.0, top_plate={"stiffener": stiffener}
    )
    assert judged(ship, {"mass": 10}).check("hatch.C1.modulus").status == status


def test_a_narrow_deck_edge_is_tried_for_a_missing_deck_breadth(tmp_path):
    def stoppers(name, held, **keys):
        (folder := tmp_path / name).mkdir()
        edge = [[x, y, 10.0] for x in (0.0, 80.0) for y in (-5.5, 5.5)]
        ship = cover_ship(
            folder, {"hull": {"deck_edge": edge}}, z=8.0, stoppers={"lengthwise": held}, **keys
        )
        return judged(ship, {"mass": 1}).check("hatch.C1.stoppers_lengthwise")

    wide, narrow = (stoppers(f"{b}", 9000, deck_breadth=b).value for b in (16.0, 11.0))
    assert narrow / wide == pytest.approx((0.3 + 0.7 * 10 / 11) / (0.3 + 0.7 * 10 / 16))
    assert stoppers("unsaid", (wide + narrow) / 2).status == "not_assessed"
