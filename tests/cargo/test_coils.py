import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import evaluate
from loadcalc.cargo import motions
from loadcalc.model.cargo import Coils
from loadcalc.steel import coil_scantlings
from tests.builders import csv_text
from tests.cargo.ships import COILS, coil_ship, coils_in, csr_coil_ship, with_hold

TABLE = csv_text(
    "tiers,dunnages,length_m,mass_t,key_coil",
    [(2, 3, 1.2, 14, 1), (2, 3, 1.8, 9, 1), (1, 3, 1.5, 20, 1), (1, 3, 1.5, 28, 0)],
)


def judged(ship, mass=2000.0, /, **keys):
    return evaluate(ship, coils_in(ship, mass, **keys))


def test_motions_of_a_183_m_ship():
    assert motions.acceleration_parameter(183, 0.85) == pytest.approx(1.1805 * 0.345289, rel=1e-5)
    assert motions.pitch_angle(183, 0.85, 13.6) == pytest.approx(2 * 960 / 183)
    assert motions.pitch_period(183, 1.0) == pytest.approx(11.860, abs=1e-3)
    assert motions.roll_period(13.5, 9.0) == pytest.approx(10.35)
    assert motions.roll_angle(10.0, 25.0, True) == pytest.approx(28.648, abs=1e-3)


def test_requirements_match_the_rule_worked_on_its_own(tmp_path):
    # a0 0.7219, Φ 24°, θ 40.66°: the case P gives 17.368 m/s² on the bottom and 9.315 on the
    # hopper. n2 = 5, l′ = 2.3 m, K1 = 0.30910; F = 33 333 kg and F′ = 53 333 kg.
    result = judged(coil_ship(tmp_path))
    needed = {"bottom": (17.1525, 532.906, 21.3347), "hopper": (15.8894, 457.312, 18.3083)}
    for panel, figures in needed.items():
        checks = [
            result.check(f"coils.H1.{panel}_{part}") for part in ("plate", "modulus", "shear")
        ]
        assert [check.limit for check in checks] == pytest.approx(figures, rel=1e-4)


def test_the_steel_is_taken_net(tmp_path):
    result = judged(coil_ship(tmp_path))
    # 2.4 + 1.2 rounds up to 4.0, and 1.2 + 1.2 to 2.5; each has 0.5 mm more.
    # The plating works over a fifth of the span.
    areas, heights = np.array([480 * 19.5, 3000, 1500]), np.array([19.5, 300, 15])
    centres = np.array([9.75, 169.5, 327.0])
    axis = areas @ centres / areas.sum()
    modulus = areas @ ((centres - axis) ** 2 + heights**2 / 12) / (334.5 - axis) / 1000
    values = [
        result.check(f"coils.H1.bottom_{part}").value for part in ("plate", "modulus", "shear")
    ]
    assert values == pytest.approx([19.5, modulus, 30.0])


def test_the_manuals_accelerations_replace_the_rules(tmp_path):
    ship = coil_ship(tmp_path, ship={"cargo": {}}, vertical_acceleration=4, hopper_acceleration=12)
    result = judged(ship)
    found = [result.check(f"coils.H1.{p}_plate").inputs["a, m/s²"] for p in ("bottom", "hopper")]
    assert found == pytest.approx([13.81, 12])


@pytest.mark.parametrize(
    ("length", "dunnages", "points", "loaded", "coils"),
    [
        (5.0, 2, 1, 0.1, 1 / 2),
        (2.0, 2, 2, 1.0, 1.0),
        (1.9, 2, 3, 2.28, 1.5),
        (1.0, 4, 8, 1.95, 2.0),
        (0.5, 3, 12, 2.4, 4.8),
        (2.0, 6, 6, 2.4, 1.2),
    ],
)
def test_load_points_on_a_panel(length, dunnages, points, loaded, coils):
    found = coil_scantlings.bearing(Coils(**{**COILS, "length": length, "dunnages": dunnages}), 2.4)
    assert (found.points, found.loaded_length, found.coils) == pytest.approx(
        (points, loaded, coils)
    )


@given(length=st.floats(1.3, 4), dunnages=st.integers(2, 5))
def test_k3_is_the_end_moment_of_a_clamped_beam(length, dunnages):
    found = coil_scantlings.bearing(Coils(**{**COILS, "length": length, "dunnages": dunnages}), 2.4)
    a = 1.2 + np.linspace(-0.5, 0.5, found.points) * found.loaded_length
    assert found.k3 / 8 == pytest.approx(np.mean(a * (2.4 - a) ** 2) / 2.4**2)


@pytest.mark.parametrize(
    ("keys", "factors"),
    [
        ({"tiers": 1}, (1.4, 3.2)),
        ({"tiers": 1, "key_near_side": False}, (1.4, 2.0)),
        ({"tiers": 1, "key_coil": False}, (1.0, 2.0)),
        ({"tiers": 3, "key_coil": False}, (3.0, 3.2)),
    ],
)
def test_key_coil_and_tiers(keys, factors):
    coils = Coils(**{**COILS, **keys})
    assert (coil_scantlings.bottom_factor(coils), coil_scantlings.hopper_factor(coils)) == factors


@given(length=st.floats(0.8, 2.5), tiers=st.integers(1, 3), dunnages=st.integers(2, 6))
def test_the_heaviest_coil_just_passes(tmp_path, length, tiers, dunnages):
    ship, stow = csr_coil_ship(tmp_path), {"length": length, "tiers": tiers, "dunnages": dunnages}
    found = judged(ship, 300.0, **stow).cargo.coils[0]
    for factor, failing in ((0.999, set()), (1.001, {found.governed_by})):
        result = judged(ship, 300.0, mass=factor * found.heaviest_t, **stow)
        steel = {c.id for c in result.problems if c.id.startswith(("coils.H1.b", "coils.H1.h"))}
        assert failing <= steel and bool(steel) == bool(failing)


@pytest.mark.parametrize(
    ("keys", "status", "limit"),
    [
        ({"length": 1.2}, "pass", 14),
        ({"length": 1.3}, "fail", 9),
        ({"tiers": 1}, "pass", 20),
        ({"tiers": 1, "key_coil": False}, "pass", 28),
        ({"length": 2.0}, "not_assessed", None),
        ({"dunnages": 4}, "not_assessed", None),
    ],
)
def test_an_approved_table_governs(tmp_path, keys, status, limit):
    result = judged(coil_ship(tmp_path, {"c.csv": TABLE}, coil_table="c.csv"), **keys)
    assert (result.check("coils.H1.table").status, result.check("coils.H1.table").limit) == (
        status,
        limit,
    )
    assert result.check("coils.H1.bottom_plate") is None


def test_more_coils_than_the_tiers_hold_fail(tmp_path):
    room = judged(coil_ship(tmp_path), 3000.0, tiers=1).check("coils.H1.room")
    assert (room.value, room.limit, room.status) == (300, pytest.approx(640 / 2.25), "fail")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"hopper": None}, "hopper or coil_table"),
        ({"inner_bottom": {"lambda_p": None}}, "lambda_p"),
        ({"inner_bottom": {"stiffener": None}}, "stiffener"),
        ({"inner_bottom": {"framing": "transverse"}}, "longitudinal"),
        ({"ship": {"cargo": {}}}, "speed"),
    ],
)
def test_what_lacks_data_is_not_assessed(tmp_path, keys, words):
    result = judged(coil_ship(tmp_path, **keys))
    assert result.verdict == "incomplete" and any(words in c.detail for c in result.problems)
    assert result.cargo.coils[0].heaviest_t is None


def test_coils_on_a_ship_without_any_steel_data_are_incomplete(tmp_path):
    assert judged(with_hold(tmp_path)).verdict == "incomplete"
