"""Tanks known by tables. The tank is a box of 20 × 12 × 4 m, so every figure has a closed form."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import evaluate, righting_levers
from loadcalc.weighing.weigh import weigh
from tests.builders import barge, cargo_to, condition, csv_text

HEADER = "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4"
INERTIA = 20 * 12**3 / 12
TANK = {"id": "T", "kind": "cargo", "density": 1.0, "table": "t.csv", "x_aft": 30, "x_fwd": 50}
BOX = {"id": "T", "kind": "cargo", "density": 1.0, "box": [30, 50, -6, 6, 0, 4]}
SHIFT = {"free_surface": "shift"}


def rows(inertias=(INERTIA,) * 4, lcg=40, tcg=0, rise=0.5):
    levels = enumerate(inertias, 1)
    return [(0,) * 6, *((h, 240 * h, lcg, tcg, rise * h, inertia) for h, inertia in levels)]


def ship_with(folder, table=None, files=None, stability=None, **keys):
    files = {"t.csv": csv_text(HEADER, table or rows()), **(files or {})}
    return barge(folder, files, tank=[{**TANK, **keys}], stability=stability, hold=None)


def loaded(ship, lcg=40.0, **entry):
    return condition(ship, tanks={"T": entry}, weight=[cargo_to(4, lcg=lcg)])


def doubts(result):
    return " ".join(c.detail for c in result.checks if c.id == "data.space.T")


def unused(result):
    omissions = [o for subject in result.coverage for o in subject.omissions]
    return {key for o in omissions if o.kind == "not_used" for key in o.keys}


def half_full_moment(heel):
    """Of the box, while the surface meets only its sides."""
    angle = math.radians(heel)
    return INERTIA * math.sin(angle) * (1 + math.tan(angle) ** 2 / 2)


@pytest.mark.parametrize(
    "table",
    [
        [*rows((INERTIA,) * 3 + (0,)), (4.6, 960, 40, 0, 2, 0)],
        [*rows((INERTIA,) * 3 + (0.01,)), (4.6, 960.02, 40, 0, 2, 0)],
        rows((INERTIA, INERTIA, 0, INERTIA)),
    ],
)
def test_the_inertia_does_not_fade_towards_a_row_without_one(tmp_path, table):
    ship = ship_with(tmp_path, table)
    result = evaluate(ship, loaded(ship, percent=97))
    assert (result.totals.fsm_tm, doubts(result)) == (pytest.approx(INERTIA), "")


@pytest.mark.parametrize("free_surface", ["actual", "max"])
@pytest.mark.parametrize("inertia", [0, INERTIA / 10])
def test_too_little_inertia_is_not_used(tmp_path, inertia, free_surface):
    ship = ship_with(tmp_path, rows((inertia,) * 4))
    result = evaluate(ship, loaded(ship, percent=60, free_surface=free_surface))
    assert (result.totals.fsm_tm, result.verdict) == (pytest.approx(INERTIA), "incomplete")
    assert "2880 m⁴ is used" in doubts(result)
    assert doubts(evaluate(ship, loaded(ship, percent=0))) == ""


@pytest.mark.parametrize(
    ("wrong", "said"),
    [({"tcg": 0, "rise": 0.05}, "lower than its soundings"), ({"lcg": 51.5}, "outside x_aft")],
)
def test_a_centre_that_the_tank_cannot_have(tmp_path, wrong, said):
    ship = ship_with(tmp_path, rows(**wrong))
    assert said in doubts(evaluate(ship, loaded(ship, percent=90)))


def test_keys_without_effect_are_named(tmp_path):
    keys = {"permeability": 0.9, "inertia": 5, "centre": [40, 0, 2], "estimate_shift": True}
    ship = ship_with(tmp_path, **keys)
    named = unused(evaluate(ship, loaded(ship, percent=50, temperature=40)))
    assert named >= {"condition.tanks.temperature", *(f"ship.tank.{key}" for key in keys)}


def with_moments(folder, scale=1.0):
    table = [(heel, 50, scale * half_full_moment(heel)) for heel in (5, 10, 15)]
    files = {"s.csv": csv_text("heel_deg,fill_percent,moment_m4", table)}
    return ship_with(folder, None, files, SHIFT, shifting_moments="s.csv")


def moments_in(ship, percent, heels):
    """What the tank takes from the righting moment."""
    loading = weigh(ship, case := loaded(ship, percent=percent))
    solid = ship.hull.levers(loading.volume, loading.centre, np.array(heels, dtype=float))
    return (solid - righting_levers(ship, case, heels)) * loading.displacement


def test_the_booklets_moments_count_to_both_sides_and_never_beyond_their_table(tmp_path):
    ship = with_moments(tmp_path)
    expected = [-half_full_moment(15), half_full_moment(1), half_full_moment(12), INERTIA / 2]
    assert moments_in(ship, 50, [-15, 1, 12, 30]) == pytest.approx(expected, rel=2e-3)
    assert moments_in(ship, 80, [15]) == pytest.approx([INERTIA * math.sin(math.radians(15))])
    assert "no rows just above and below 80.0 %" in " ".join(
        evaluate(ship, loaded(ship, percent=80)).notes
    )


def test_moments_that_are_too_small_are_not_used(tmp_path):
    ship = with_moments(tmp_path, 0.1)
    assert "shifting moment at" in doubts(evaluate(ship, loaded(ship, percent=50)))
    assert moments_in(ship, 50, [30]) == pytest.approx([INERTIA / 2])


@pytest.fixture(scope="module")
def twins(tmp_path_factory):
    table = ship_with(tmp_path_factory.mktemp("table"), stability=SHIFT, estimate_shift=True)
    return table, barge(tmp_path_factory.mktemp("box"), tank=[BOX], stability=SHIFT, hold=None)


@given(st.floats(1, 100))
def test_the_estimate_of_a_box_is_that_box(twins, percent):
    table, box = (moments_in(ship, percent, [-40, 3, 20, 60]) for ship in twins)
    assert table == pytest.approx(box, abs=0.05)


def test_the_estimate_is_labelled(twins):
    assert moments_in(twins[0], 50, [15]) == pytest.approx([half_full_moment(15)], rel=1e-3)
    assert "ESTIMATE" in " ".join(evaluate(twins[0], loaded(twins[0], percent=50)).notes)


def test_a_shifting_liquid_runs_fore_and_aft(twins):
    mass = 4 * 80 * 16 * 1.025 + 480
    draft, cargo = mass / (80 * 16 * 1.025), cargo_to(4)["mass"]
    kg = ((mass - 480) * 5 + 480) / mass
    gml = draft / 2 + 80**2 / (12 * draft) - kg - 12 * 20**3 / 12 / mass
    for ship in twins:
        result = evaluate(ship, case := loaded(ship, lcg=38, percent=50))
        assert result.floating.trim_m == pytest.approx(80 * cargo * 2 / mass / gml, abs=1e-3)
        gz = next(check for check in result.checks if check.id == "is.gz_30")
        assert righting_levers(ship, case, np.arange(30, 60)).max() >= gz.value - 2e-3


PARTS = [{"x_aft": 30, "x_fwd": 35, "volume": 360}, {"x_aft": 35, "x_fwd": 45, "volume": 240}]
FORE = {"x_aft": 45, "x_fwd": 50, "table": "p.csv"}


def test_contents_spread_by_parts(tmp_path):
    files = {"p.csv": csv_text("sounding_m,volume_m3", [(0, 0), (4, 360)])}
    ship = ship_with(tmp_path, files=files, part=[*PARTS, FORE])
    spread = weigh(ship, case := loaded(ship, percent=50)).tanks["T"].weights[0].distribution()
    assert spread.integrals(np.array([35.0, 45, 50]))[0] == pytest.approx([180, 300, 480])
    assert spread.totals() == pytest.approx((480, 480 * 40))
    assert doubts(evaluate(ship, case)) == ""


def test_parts_that_miss_the_whole(tmp_path):
    ship = ship_with(tmp_path, part=PARTS)
    assert "parts hold 300.0 m³ where its table has 480.0" in doubts(
        evaluate(ship, loaded(ship, percent=50))
    )


def test_the_audit_names_too_little_inertia(cli, tmp_path):
    ship_with(tmp_path, rows((0,) * 4))
    assert "too small for a surface of 240 m²" in " ".join(
        cli("ship", "audit", tmp_path)[1].split()
    )


def test_a_fill_below_the_first_row(tmp_path):
    ship = ship_with(tmp_path, rows()[2:])
    assert "starts at 480.0 m³" in doubts(evaluate(ship, loaded(ship, percent=20)))
    assert doubts(evaluate(ship, loaded(ship, percent=60))) == ""
