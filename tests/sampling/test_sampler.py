"""The sampler against dense sweeps: of made-up margins, of sequences and of lift paths."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from loadcalc import evaluate
from loadcalc.lifting.governing import may_govern
from loadcalc.lifting.hooks import hooks_of
from loadcalc.lifting.legs import condition_at
from loadcalc.lifting.legs import legs_of as legs_of_path
from loadcalc.lifting.path import waypoints_of
from loadcalc.model.check import Criterion
from loadcalc.planning.margins import margin_percent
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.legs import legs_of
from loadcalc.sampling.levels import level_events
from loadcalc.sampling.sampler import TOLERANCE, Event, evenly, sample, shares_of
from loadcalc.weighing.weigh import weigh
from tests.builders import LIGHTSHIP, TONNES_PER_METRE, cargo_to, condition, csv_text
from tests.lifting.crane_barge import WallSided, crane_barge, hook, lifting
from tests.planning.ships import BOXES, SEA, TANKS, ballast_barge, percents, practice

MADE_UP = Criterion(
    "made_up", "Made up", "None", category="stability", loaded_up_to=False, depends_on=("totals",)
)
# The ends, where the tanks of a short transfer go slack, are swept more closely.
DENSE = sorted({*np.linspace(0, 1, 33).tolist(), 0.002, 0.01, 0.022, 0.978, 0.99, 0.998})


@pytest.mark.parametrize("seed", range(60))
def test_the_least_of_a_made_up_margin_is_found(seed):
    draw = random.Random(seed).uniform
    at, depth, left, right = draw(0, 1), draw(-0.05, 0.3), draw(0.1, 3), draw(0.1, 3)
    curve = (
        lambda x: depth + max(left * (at - x), right * (x - at)),
        lambda x: depth + left * (x - at) ** 2,
        lambda x: depth + left * (1 - math.cos(right * (x - at))),
    )[seed % 3]
    found = sample(
        evenly(4), lambda x: MADE_UP.at_least(1 + curve(x), 1), lambda c: [c], lambda _: True
    )
    least = min(check.margin for check in found.values())
    assert least == approx(depth, abs=TOLERANCE)
    assert (least < 0) == (depth < 0)
    assert len(found) < 25


def test_a_straight_margin_needs_no_more_points():
    found = sample(evenly(4), lambda x: MADE_UP.at_least(2 - x, 1), lambda c: [c], lambda _: True)
    assert list(found) == [0, 0.25, 0.5, 0.75, 1]


@pytest.mark.parametrize("seed", range(20))
def test_every_event_is_met_however_short(seed):
    draw = random.Random(seed).uniform
    events = [Event(a := draw(0, 0.9), a + 10 ** draw(-7, -1)) for _ in range(30)]
    shares = shares_of(events)
    assert all(any(e.first <= share <= e.last for share in shares) for e in events)


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    """NECK is a trunk with one thin, wide layer at 41 % of its volume."""
    rows = [(0, 0, 53), (2, 80, 53), (2.01, 81, 2812), (2.02, 82.5, 2812), (2.03, 83.5, 53)]
    rows = [(s, v, 65, 0, s / 2, i) for s, v, i in (*rows, (5, 202.3, 53))]
    neck = {"id": "NECK", "kind": "ballast", "density": SEA, "table": "neck.csv"}
    return ballast_barge(
        tmp_path_factory.mktemp("barge"),
        {"neck.csv": csv_text("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4", rows)},
        tank=[*TANKS, {**neck, "x_aft": 60.0, "x_fwd": 70.0}],
    )


def least_gm(result):
    return next(low.check.value for low in result.lows if low.check.id == "is.gm")


def test_a_thin_wide_layer_is_found(ship):
    steps = {"kind": "ballast", "step": [{"tanks": {"NECK": "100%"}}]}
    result = check_sequence(ship, condition(ship, weight=[cargo_to(4, kg=6.6)], sequence=steps))
    mass = 4 * TONNES_PER_METRE + 82 * SEA
    draft, kg = mass / TONNES_PER_METRE, (4 * TONNES_PER_METRE * 6.6 + 82 * SEA) / mass
    gm = draft / 2 + 16**2 / (12 * draft) - kg - 2812 * SEA / mass
    assert least_gm(result) == approx(gm, abs=0.01)


def test_a_transfer_of_a_moment_in_a_long_step_is_followed(ship):
    step = {"tanks": {"DBC": "100%"}, "hours": 5000, "ballast_rate": 5000}
    weight = cargo_to(4, kg=6.6)
    plan = condition(ship, weight=[weight], sequence={"kind": "ballast", "step": [step]})
    gm = 2 + 16**2 / 48 - 6.6 - SEA * 10 * 16**3 / 12 / (LIGHTSHIP + weight["mass"])
    assert least_gm(check_sequence(ship, plan)) == approx(gm, abs=0.002)


def test_a_barred_range_is_an_event():
    lpg = practice("lpg")
    tank = next(tank for tank in lpg.data.tank if tank.gas)
    gas = tank.gas.model_copy(update={"sloshing_ranges": ((41, 42),), "sloshing_by": "volume"})
    tanks = tuple(t.model_copy(update={"gas": gas}) if t is tank else t for t in lpg.data.tank)
    barred = replace(lpg, data=lpg.data.model_copy(update={"tank": tanks}))
    shares = shares_of(level_events(barred, tank.id, 0.9, 0.1, liquid=True))
    assert any(0.41 < 0.9 - 0.8 * share < 0.42 for share in shares)


@pytest.mark.parametrize("seed", range(5))
def test_a_step_agrees_with_a_dense_sweep(ship, seed):
    draw = random.Random(seed)

    def levels(ids):
        return {id_: draw.choice([0, 100, round(draw.uniform(1, 99))]) for id_ in ids}

    ids = draw.sample(sorted(BOXES), 3)
    step = {
        "tanks": {id_: f"{level}%" for id_, level in levels(ids).items()},
        "holds": {draw.choice(["H1", "H2", "H3"]): draw.uniform(100, 700)},
    }
    rates = {"cargo_rate": 500, "ballast_rate": draw.choice([200, 1000, 20_000])}
    plan = condition(
        ship,
        weight=[cargo_to(3.5, kg=draw.uniform(5, 6.8))],
        tanks=percents(**levels(ids)),
        sequence={"kind": "ballast", "density": 1.0, **rates, "step": [step]},
    )
    (leg,), result = legs_of(ship, plan), check_sequence(ship, plan)
    swept = [check for share in DENSE for check in evaluate(ship, leg.at(share)).checks]
    failing = {low.check.id for low in result.lows if low.check.status == "fail"}
    assert {check.id for check in swept if check.status == "fail"} <= failing
    found = min(low.margin_percent for low in result.lows if low.margin_percent is not None)
    assert found <= min(m for m in map(margin_percent, swept) if m is not None) + 100 * TOLERANCE


@pytest.fixture(scope="module")
def crane_ship(tmp_path_factory):
    wide = {"id": "DB", "kind": "ballast", "density": 1.0, "box": [30, 50, -6, 6, 0, 2]}
    wing = {"id": "HEELP", "kind": "ballast", "density": 1.0, "box": [20, 60, 6, 8, 0, 8]}
    return crane_barge(tmp_path_factory.mktemp("crane"), tank=[wide, wing])


@pytest.mark.parametrize("seed", range(3))
def test_a_lift_path_agrees_with_a_dense_sweep(crane_ship, seed):
    ship, draw = crane_ship, random.Random(seed).uniform
    slew = draw(40, 90)
    stages = [
        {
            "hoisted": 100,
            "booms": {"CR1": {"outreach": draw(8, 20), "slew": slew + 70 * index}},
            "ballast": {"DB": 480 * ((index + seed) % 2), "HEELP": draw(0, 80)},
        }
        for index in range(2)
    ]
    given = lifting(ship, hook(draw(20, 60)), kg=draw(4.5, 5.5), stage=stages)
    (leg,) = legs_of_path(weigh(ship, given), waypoints_of(ship, given, hooks_of(ship, given)))
    swept = [c for at in DENSE for c in evaluate(ship, condition_at(given, leg.at(at))).checks]
    least = min(c.relative_margin for c in swept if may_govern(c) and c.relative_margin is not None)
    found = evaluate(ship, given).check("lift.path")
    assert found.relative_margin <= least + TOLERANCE
    assert found.status == "fail" or all(check.status != "fail" for check in swept)


def test_a_lift_path_meets_a_tank_as_it_goes_slack(tmp_path):
    tank = {"id": "DB", "kind": "ballast", "density": 1.0, "box": [30, 50, -6, 6, 0, 4]}
    ship = WallSided(50)
    gm = ship.gm - 20 * 12**3 / 12 / ship.displacement
    limits = {"min_gm.csv": csv_text("draft_m,gm_m", [(1, gm + 0.01), (9, gm + 0.01)])}
    ship = crane_barge(tmp_path, limits, tank=[tank], stability={"min_gm": "min_gm.csv"})
    stages = [{"hoisted": 100, "ballast": {"DB": mass}} for mass in (0, 200)]
    path = evaluate(ship, lifting(ship, hook(50, slew=0), stage=stages)).check("lift.path")
    assert (path.status, path.value) == ("fail", approx(gm, abs=0.003))
