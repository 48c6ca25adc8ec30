import pytest

from loadcalc import evaluate
from tests.builders import barge, cargo_to, condition

BALLAST = {"kind": "ballast", "density": 1.025, "box": [10, 70, -4, 4, 0, 6]}
TANKS = [
    {"id": "PLAIN", **BALLAST},
    {"id": "PIPED", "pipe": [12, 0], **BALLAST},
    {"id": "ASTRAY", "pipe": [-28, 0], **BALLAST},
    {"id": "LOW", "ullage_reference": 4, **BALLAST},
    {"id": "MOVED", "x_aft": 20, **BALLAST},
]
STORES = {"name": "Stores", "mass": 30, "lcg": 40, "tcg": 0, "vcg": 6}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"), tank=TANKS, hold=None)


def doubts(ship, tanks=None, weights=(), lcg=40.0):
    case = condition(ship, tanks=tanks or {}, weight=[cargo_to(3, lcg=lcg), *weights])
    ids = ("data.space.", "data.weights", "tank.")
    checks = evaluate(ship, case).checks
    return " ".join(c.detail for c in checks if c.id.startswith(ids) and c.status != "pass")


@pytest.mark.parametrize(
    ("tanks", "said"),
    [
        ({"PLAIN": {"percent": 50, "density": 0.1025}}, "density is 0.1025"),
        ({"ASTRAY": {"sounding": 2}}, "38.0 m outside the tank"),
        ({"LOW": {"ullage": 1}}, "90 % full at 5.40 m"),
        ({"MOVED": {"percent": 10}}, "shape ends at 10.00 m"),
        ({"PLAIN": {"percent": 10, "gauged": {"quality": "stale"}}}, "has stopped"),
    ],
)
def test_a_tank_whose_figures_disagree(ship, tanks, said):
    assert said in doubts(ship, tanks)


def test_a_fault_that_does_not_bear_on_the_condition_is_no_doubt(ship):
    assert doubts(ship, {"ASTRAY": {"percent": 20}, "LOW": {"sounding": 1}}, [STORES]) == ""


@pytest.mark.parametrize(
    ("pipe", "draft", "verdict"),
    [(None, 5.0, "pass"), (None, 5.97, "incomplete"), ([40, 0], 5.97, "pass")],
)
def test_an_uncorrected_level_is_doubted_only_where_it_could_fail_a_check(
    tmp_path, pipe, draft, verdict
):
    # 0.8 m of trim hides 0.2 m over 40 x 16 m: 131 t, or 0.1 m of draught. Her mark is at 6 m.
    tank = {"id": "WB", "kind": "ballast", "density": 1.025, "box": [20, 60, -8, 8, 0, 2]}
    ship = barge(tmp_path, tank=[{**tank, "pipe": pipe} if pipe else tank])
    cargo = cargo_to(draft - 0.5, kg=3.5, lcg=38.4)
    result = evaluate(ship, condition(ship, tanks={"WB": {"sounding": 1}}, weight=[cargo]))
    assert result.floating.trim_m == pytest.approx(0.9, abs=0.2)
    assert result.verdict == verdict


@pytest.mark.parametrize(("x_aft", "verdict"), [(0.0, "pass"), (35.0, "incomplete")])
def test_an_exemption_does_not_hide_bending_over_given_limits(tmp_path, x_aft, verdict):
    # 4920 t on 10 m amidships sags her by 9.81 x 4920 x (80 - 10)/8 = 422 000 kN m.
    ship = barge(tmp_path, not_required=["strength"], hold=None)
    cargo = cargo_to(5, x_aft=x_aft, x_fwd=80 - x_aft)
    assert evaluate(ship, condition(ship, weight=[cargo])).verdict == verdict


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"deduction": True}, "is a deduction"),
        ({"vcg": 0}, "on the baseline"),
        ({"lcg": -12}, "outside the hull"),
        ({"tcg": 12}, "4.0 m outside the hull"),
    ],
)
def test_a_weight_that_cannot_be(ship, keys, said):
    assert said in doubts(ship, weights=[{**STORES, **keys}])


def test_deck_cargo_may_overhang(ship):
    assert doubts(ship, weights=[{**STORES, "lcg": -5, "vcg": 12}]) == ""
