import math

import pytest

from loadcalc import evaluate
from loadcalc.model.crosscheck import Inclining, RollTiming
from tests.builders import barge, cargo_to, condition
from tests.crosscheck.observing import held, readings, with_weight

KM = 2 + 256 / 48


def test_a_shift_finds_the_real_gm_behind_a_wrong_one(tmp_path):
    ship = barge(tmp_path)
    real = condition(ship, weight=[cargo_to(4.0, kg=7.25, tcg=-100 / 3608)])
    heel = evaluate(ship, real).floating.heel_deg
    shift = Inclining(mass=10, distance=10, heel_before=0, heel_after=heel)
    found = held(ship, condition(ship, weight=[cargo_to(4.0, kg=6.0)]), inclining=shift).gm[0]
    assert (found.gm_m, found.calculated_m) == pytest.approx((KM - 7.25, KM - 6), abs=0.003)
    assert found.would_fail == ("is.gm",) and "below the calculated" in found.warnings[0]


def test_the_uncertainty_of_a_shift(tmp_path):
    ship, gm = barge(tmp_path), 200 / 5248 / math.tan(math.radians(1))
    shift = Inclining(mass=20, distance=-10, heel_before=0.5, heel_after=-0.5)
    found = held(ship, condition(ship, weight=[cargo_to(4.0)]), inclining=shift)
    assert found.gm[0].gm_m == pytest.approx(gm, abs=0.001)
    assert found.gm[0].error_m == pytest.approx(gm * math.sqrt(0.02 + 0.0009), rel=1e-3)
    assert not found.warnings


def test_a_survey_corrects_the_displacement_of_the_shift(tmp_path):
    ship = barge(tmp_path)
    entered = condition(ship, weight=[cargo_to(4.0)])
    shift = Inclining(mass=20, distance=10, heel_before=0, heel_after=1)
    found = held(
        ship, entered, inclining=shift, survey=readings(ship, with_weight(entered, 752, 40))
    )
    assert found.gm[0].gm_m == pytest.approx(200 / 6000 / math.tan(math.radians(1)), abs=0.002)


def test_a_ballast_transfer_takes_its_lever_from_the_tanks(tmp_path):
    ship = barge(tmp_path)
    after = condition(
        ship, weight=[cargo_to(4.0)], tanks={"WBP": {"mass": 80}, "WBS": {"mass": 120}}
    )
    heels = {"heel_before": 0, "heel_after": evaluate(ship, after).floating.heel_deg}
    found = held(ship, after, inclining=Inclining(mass=20, from_tank="wbp", to_tank="WBS", **heels))
    assert found.gm[0].gm_m == pytest.approx(found.gm[0].calculated_m, abs=0.002)
    for keys, words in (
        ({"mass": 200, "from_tank": "WBP", "to_tank": "WBS"}, "after the shift"),
        ({"mass": 20, "from_tank": "WBS", "to_tank": "WBP"}, "opposite direction"),
        ({"mass": 20, "from_tank": "WB", "to_tank": "WBP"}, "no tank WB"),
    ):
        assert (
            words in held(ship, after, inclining=Inclining(**keys, **heels)).not_assessed["shift"]
        )


@pytest.mark.parametrize(
    ("keys", "c", "doubt"), [({}, 0.4306, 0.1), ({"roll": {"coefficient": 0.4}}, 0.4, 0.03)]
)
def test_gm_by_the_roll(tmp_path, keys, c, doubt):
    ship, gm = barge(tmp_path, **keys), (2 * c * 16 / 10) ** 2
    found = held(
        ship, condition(ship, weight=[cargo_to(4.0)]), roll=RollTiming(seconds=50, rolls=5)
    )
    expected = gm, 2 * gm * math.hypot(doubt, 0.01)
    assert (found.gm[0].gm_m, found.gm[0].error_m) == pytest.approx(expected)


def test_a_ship_that_sinks_has_no_measured_gm(tmp_path):
    ship = barge(tmp_path)
    found = held(ship, condition(ship, weight=[cargo_to(12.0)]), roll=RollTiming(seconds=9))
    assert not found.gm and "no floating position" in found.not_assessed["roll"]
