"""Each curve and buckling formula, worked by hand, and the sweep against closed forms."""

import numpy as np
import pytest

from loadcalc.girder.buckling import plate_strength, stiffener_strength
from loadcalc.girder.capacity import computed_capacity
from loadcalc.girder.curves import FreePlate, HardCorner, StiffenedPlate, WidePlate
from tests.girder.boxes import box_ship, plates

FLAT = StiffenedPlate("flat", 800, 12, 315, 240, 10, 0, 0, 315, 3200)
TEE = StiffenedPlate("tee", 800, 22, 355, 150, 9, 60, 12, 315, 4800)
ANGLE = StiffenedPlate("angle", 750, 14, 235, 300, 9, 70, 12, 355, 4000)


def stresses(curve, strain):
    return [float(stress[0]) for stress in curve.modes(np.array([strain], float)).values()]


def test_a_flat_bar_at_yield_strain():
    # β = 2.607, so w = 0.6792 and σCP = 213.9. Ap = 9600 and As = 2400.
    # Column: bE1 = 306.9, I = 34.62e6, AE = 8920, σE1 = 770.6, so J = 282.8.
    # Torsion: σE2 = 250.1, so J = 215.8. Web: σE4 = 277.8, so J = 225.7.
    wanted = 282.8 * 8920 / 12000, 0.2 * 215.8 + 0.8 * 213.9, 0.2 * 225.7 + 0.8 * 213.9
    assert stresses(FLAT, 1) == pytest.approx(wanted, rel=1e-3)


@pytest.mark.parametrize(
    ("curve", "euler", "strain", "wanted"),
    [
        (FLAT, 250.1, 4, (104.96, 109.66, 111.05)),
        (TEE, 1259.2, 0.5, (116.15, 174.88, 175.4)),
        (TEE, 1259.2, 2, (61.73, 276.66, 280.81)),
        (ANGLE, 549.0, 1, (262.34, 226.48, 239.12)),
        (ANGLE, 549.0, 4, (156.92, 127.1, 158.1)),
    ],
)
def test_stiffeners_agree_with_a_separate_implementation(curve, euler, strain, wanted):
    assert curve.torsional_euler == pytest.approx(euler, rel=1e-3)
    assert stresses(curve, strain) == pytest.approx(wanted, rel=1e-3)


def test_plates_and_corners():
    assert stresses(HardCorner(315), 0.4) + stresses(HardCorner(315), 3) == pytest.approx(
        [126, 315]
    )
    # β = 2.0855, w = 0.7915 and (1 + 1/β²)² = 1.5127.
    wanted = 315 * (0.7915 * 2 / 15 + 0.15127 * 13 / 15)
    assert stresses(WidePlate(800, 6000, 15, 315), 1) == pytest.approx([wanted], rel=1e-3)
    assert stresses(WidePlate(800, 6000, 15, 315), 0.02) == pytest.approx([6.3])
    # σE4 = 160000/60² is elastic, and 160000/20² is not.
    assert stresses(FreePlate(600, 10, 235), 2) == pytest.approx([44.44 / 2], rel=1e-3)
    assert stresses(FreePlate(200, 10, 235), 1) == pytest.approx([235 * (1 - 235 / 1600)])


def test_panel_buckling():
    assert plate_strength(2400, 500, 25, 315, 1) == 315
    # K = 4, σ = 166.86, λ = 1.374 and c = 1.13.
    wanted = 315 * 1.13 * (1 / 1.374 - 0.22 / 1.374**2)
    assert plate_strength(2400, 800, 12, 315, 1) == pytest.approx(wanted, rel=1e-3)
    # K = 1.0816, λ = 2.6423, T = 3.3289, H = 1.8616 and F = 0.7497.
    wanted = 315 * 1.13 * (1 / 2.6423 - (0.22 + 0.7497**2 * 1.6416) / 2.6423**2)
    assert plate_strength(800, 4000, 12, 315, 1) == pytest.approx(wanted, rel=1e-3)


def test_stiffener_buckling():
    assert stiffener_strength(FLAT) == pytest.approx(215.8 / 1.1, rel=1e-3)
    # Its web of 600 × 6 has σEw = 78.28, which is elastic.
    deep = StiffenedPlate("tee", 700, 18, 315, 600, 6, 200, 16, 315, 2400)
    assert stiffener_strength(deep) == pytest.approx(78.28, rel=1e-3)


def test_a_stocky_box_is_elastic_at_first_and_then_fully_plastic(tmp_path):
    keys = {"span": 0.5, "plate": plates(thickness=50), "yield_stress": 235}
    found = computed_capacity(box_ship(tmp_path, keys).cross_sections[0].as_built)
    state = found.state
    for curve in (found.hogging, found.sagging):
        assert 0.98 < curve.ultimate_knm / state.plastic_moment_knm <= 1.0001
        slope = curve.moment_knm[1] / curve.curvature_per_km[1]
        assert slope == pytest.approx(206_000 * state.inertia_m4, rel=0.005)
        first_yield = 235e3 * state.deck_modulus_m3
        assert curve.first_failure.moment_knm == pytest.approx(first_yield, rel=0.02)


def test_a_slender_deck_gives_way_first_in_sagging(tmp_path):
    bottom, side, deck = plates()
    keys = {"plate": [bottom, side, {**deck, "span": 14}]}
    found = computed_capacity(box_ship(tmp_path, keys).cross_sections[0].net)
    first = found.sagging.first_failure
    assert (first.member, first.mode) == ("deck", "buckles as a column")
    assert found.sagging.ultimate_knm < 0.8 * found.hogging.ultimate_knm
