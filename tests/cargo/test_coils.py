from math import atan2, cos, hypot, pi, radians, sin, sqrt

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


def worked_accelerations():
    """On the bottom and hopper of the 80 × 16 × 10 m barge (CSR-B Ch 4 Sec 2, Ch 6 Sec 1)."""
    g, slope = 9.81, radians(45)
    # 2000 t in two nested tiers of 1.5 m on a floor at 2 m; the light ship is 1640 t at 5 m.
    y, z = 16 / 4, 2 + 1.5 * (1 + sin(radians(60))) / 2
    draft = 3640 / (1.025 * 80 * 16)
    gm = draft / 2 + 16**2 / (12 * draft) - (1640 * 5 + 2000 * z) / 3640  # 4.956 m, over 0.24·B
    period = 2.3 * 0.42 * 16 / sqrt(gm)  # 6.943 s
    roll = radians(9000 * (1.25 - 0.025 * period) * 1.2 / ((16 + 75) * pi))  # 40.66°
    rolling = roll * (2 * pi / period) ** 2
    a0 = (1.58 - 0.47 * 0.8) * (2.4 / sqrt(80) + 34 / 80 - 600 / 80**2)  # 0.7219
    # The load case P governs both: all of the heave and sway, and 0.3 of the roll.
    bottom = g * cos(0.3 * roll) + a0 * g + 0.3 * rolling * y
    above_axis = z - (10 / 4 + draft / 2)
    tangential = rolling * hypot(y, above_axis) * sin(atan2(y, abs(above_axis)) - slope)
    hopper = g * cos(slope - 0.3 * roll) + 0.3 * a0 * g * sin(slope) - 0.3 * tangential
    return {"bottom": bottom, "hopper": hopper}  # 17.368 and 9.315 m/s²


@pytest.mark.parametrize(
    ("panel", "tier_factor", "figures"),
    [("bottom", 2, (17.1525, 532.906, 21.3347)), ("hopper", 3.2, (15.8894, 457.312, 18.3083))],
)
def test_requirements_match_the_rule_worked_on_its_own(tmp_path, panel, tier_factor, figures):
    # Dunnages lie at 0, 0.5, 1.0, 1.8 and 2.3 m, so the 2.4 m span has n2 = 5 and l′ = 2.3 m.
    span, spacing, n2, loaded = 2.4, 0.8, 5, 2.3
    force = 10_000 * tier_factor * n2 / 3 * worked_accelerations()[panel]  # N
    ratio = spacing / span
    k2 = -ratio + sqrt(ratio**2 + 1.37 * (1 - loaded / span) ** 2 / ratio**2 + 2.33)
    k1 = sqrt(
        (1.7 * spacing * span * k2 - 0.73 * spacing**2 * k2**2 - (span - loaded) ** 2)
        / (2 * loaded * (2 * spacing + 2 * span * k2))
    )  # 0.30910
    k3 = span - loaded**2 / (2 * span)  # for n2 = 5
    worked = {
        "plate": k1 * sqrt(force / (0.8 * 235)),  # mm
        "modulus": k3 * force / (8 * 0.75 * 235),  # cm³
        "shear": 5e-3 * force / (235 / sqrt(3)),  # cm²
    }
    assert list(worked.values()) == pytest.approx(figures, rel=1e-4)
    result = judged(coil_ship(tmp_path))
    limits = {part: result.check(f"coils.H1.{panel}_{part}").limit for part in worked}
    assert limits == pytest.approx(worked, rel=1e-6)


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
