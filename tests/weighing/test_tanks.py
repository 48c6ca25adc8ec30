import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import InputError, evaluate, righting_levers
from tests.builders import barge, cargo_to, condition, csv_text

INERTIA = 10 * 10**3 / 12
ROWS = [(h, 100 * h, 9, 0, h / 2, INERTIA) for h in (1, 2, 3)]
TABLE = csv_text(
    "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4", [(0,) * 6, *ROWS, (4, 400, 9, 0, 2, 0)]
)
SHAPE = {"density": 0.9, "box": [4, 14, -5, 5, 0, 4]}
TANKS = [
    {"id": "FO", "kind": "fuel", **SHAPE},
    {"id": "CO", "kind": "cargo", "max_percent": 98, "max_density": 1.0, **SHAPE},
    {"id": "TAB", "kind": "fuel", "density": 0.9, "table": "t.csv", "x_aft": 4, "x_fwd": 14},
    {"id": "CUT", "kind": "other", "box": [70, 90, 0, 20, -3, 2], "cut_to_hull": True},
]


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"), {"t.csv": TABLE}, tank=TANKS)


def result_of(ship, **tanks):
    return evaluate(ship, condition(ship, tanks=tanks, weight=[cargo_to(4)]))


@given(st.floats(0.01, 3.9), st.sampled_from(["FO", "TAB"]), st.integers(0, 4))
def test_any_one_quantity_gives_the_rest(ship, level, tank, which):
    amounts = {
        "percent": 25 * level,
        "mass": 90 * level,
        "volume": 100 * level,
        "sounding": level,
        "ullage": 4 - level,
    }
    result = result_of(ship, **{tank: dict([list(amounts.items())[which]])})
    row = next(row for row in result.tanks if row.id == tank)
    found = (row.percent, row.mass_t, row.volume_m3, row.sounding_m, row.ullage_m)
    assert found == pytest.approx(tuple(amounts.values()), abs=1e-5)
    weight = result.weights[1]
    assert (weight.lcg_m, weight.vcg_m) == pytest.approx((9, level / 2), abs=1e-5)
    assert weight.fsm_tm == pytest.approx(0.9 * INERTIA)


@pytest.mark.parametrize(
    ("tank", "entry", "slack"),
    [
        ("FO", {"percent": 0}, False),
        ("FO", {"percent": 97.9}, True),
        ("FO", {"percent": 98}, False),
        ("CO", {"percent": 100}, True),
        ("FO", {"percent": 0, "free_surface": "max"}, True),
        ("TAB", {"percent": 100, "free_surface": "max"}, True),
    ],
)
def test_when_a_tank_is_slack(ship, tank, entry, slack):
    result = result_of(ship, **{tank: entry})
    loss = result.stability.gm_solid_m - result.stability.gm_m
    assert loss * result.totals.displacement_t == pytest.approx(slack * 0.9 * INERTIA)


def test_the_real_shift_is_wall_sided_until_the_liquid_meets_the_top(tmp_path):
    ship, heels = barge(tmp_path, stability={"free_surface": "shift"}), np.array([-20, 7, 20, 60.0])
    solid = {"name": "Frozen", "mass": 180, "lcg": 9, "vcg": 1}
    slack = condition(ship, tanks={"FO": {"percent": 50}}, weight=[cargo_to(4)])
    frozen = condition(ship, weight=[cargo_to(4), solid])
    loss = righting_levers(ship, frozen, heels) - righting_levers(ship, slack, heels)
    angles, rise = np.radians(heels), 0.9 * INERTIA / evaluate(ship, slack).totals.displacement_t
    assert loss[:3] == pytest.approx(
        (rise * np.sin(angles) * (1 + np.tan(angles) ** 2 / 2))[:3], abs=1e-4
    )
    assert loss[3] < 0.7 * rise * np.sin(angles[3])


def test_a_little_over_is_noted_and_more_is_refused(ship):
    result = result_of(ship, TAB={"volume": 403})
    assert result.tanks[2].mass_t == pytest.approx(362.7)
    assert any("100.75 %" in note for note in result.notes)
    with pytest.raises(InputError, match=r"tanks\.TAB.*reduce"):
        result_of(ship, TAB={"volume": 405})


def test_a_tank_s_own_limits_are_checked(ship):
    result = result_of(ship, CO={"percent": 99, "density": 1.1})
    assert {check.id for check in result.problems} == {"tank.filling.CO", "tank.density.CO"}


def test_a_tank_is_cut_to_the_hull_and_needs_a_density(ship):
    assert ship.compartments["CUT"].capacity == pytest.approx(10 * 8 * 2)
    with pytest.raises(InputError, match="no density"):
        result_of(ship, CUT={"percent": 10})
