"""What makes advice quick must not change a result, or let an unchecked answer through."""

import pytest
from pytest import approx

from loadcalc import evaluate
from loadcalc.damage.result import DamageResult
from loadcalc.damage.selection import with_cases_of
from loadcalc.evaluation import derived_checks, evaluate_all, evaluate_early, evaluate_some
from loadcalc.planning.advice.ballast import advise
from loadcalc.planning.advice.watch import Watch
from loadcalc.subjects import SUBJECTS
from tests.builders import cargo_to, condition
from tests.damage.ships import KM, MIDSHIP, area, subdivided, vents
from tests.damage.test_uses import BOTTOMS, CASES
from tests.lifting.crane_barge import crane_barge, hook, lifting, twin_crane_barge
from tests.lifting.test_path import stage
from tests.planning.ships import ballast_barge, percents


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    keys = {"not_required": ["weather"], "tank": BOTTOMS, "damage_case": CASES}
    return subdivided(tmp_path_factory.mktemp("barge"), "load_line", **keys)


def assert_alike(checks, expected):
    assert [(c.id, c.status, c.detail) for c in checks] == [
        (c.id, c.status, c.detail) for c in expected
    ]
    assert [c.value for c in checks] == approx([c.value for c in expected], abs=1e-7)


def test_conditions_evaluated_together_fare_as_each_does_alone(ship):
    holed = {"casualty": {"flooded": ["M"]}}
    states = [
        condition(ship, weight=[cargo_to(draft, kg)], **keys)
        for draft, kg, keys in (
            (4.0, 5.0, {}),
            (4.0, KM + 0.05, {}),
            (11.0, 5.0, {}),
            (3.0, 5.0, holed),
            (8.5, 5.0, holed),
            (3.5, 4.0, {}),
        )
    ]
    together = list(evaluate_all(ship, states))
    assert {result.verdict for result in together} == {"pass", "fail"}
    for state, result in zip(states, together, strict=True):
        ship.hull._flotation.cache_clear()
        assert_alike(result.checks, evaluate(ship, state).checks)


def test_a_result_of_some_subjects_never_passes(ship):
    sound = condition(ship, weight=[cargo_to(4.0)])
    assert evaluate(ship, sound).verdict == "pass"
    assert evaluate_some(ship, [sound], ["damage"])[0].verdict == "incomplete"


def test_an_answer_is_held_against_the_cases_that_the_search_did_not_follow(ship, monkeypatch):
    monkeypatch.setattr(Watch, "_follow_cases", lambda *_: None)
    advice = advise(ship, condition(ship, weight=[cargo_to(4.0, KM + 0.05)]))
    assert advice.met and advice.ballast_moved_t > 0
    assert advice.after.check("damage.gm").value > 0
    assert_alike(advice.after.checks, evaluate(ship, advice.condition).checks)


@pytest.mark.parametrize(
    ("load", "slew", "port", "kg"),
    [(50, 90, 100, 4.5), (50, 270, 0, 4.5), (50, 1, 60, 4.5), (100, 90, 600, 6.3), (5, 90, 640, 5)],
)
def test_half_a_curve_judges_a_loss_of_load_as_the_whole_does(tmp_path, load, slew, port, kg):
    ship = twin_crane_barge(tmp_path)
    hooks = hook(load, slew=slew), hook(load / 2, slew=360 - slew, crane="CR2")
    state = lifting(ship, *hooks, port=port, kg=kg)
    assert_alike(derived_checks(ship, state), evaluate(ship, state).checks)


def test_an_early_evaluation_leaves_no_open_checks_on_the_path(tmp_path):
    keys = {"compartment": [MIDSHIP | {"box": [0, 4, -8, 8, 0, 10]}], "damage_case": CASES}
    ship = crane_barge(tmp_path, damage={"criteria": "marpol"}, **keys)
    state = lifting(ship, hook(10, slew=10), stage=[stage("A", 100, 10), stage("B", 100, 20)])
    assert evaluate_early(ship, state).check("lift.path").status == "not_assessed"
    assert evaluate(ship, state).check("lift.path").status == "pass"


def test_a_list_is_taken_right_off(tmp_path):
    ship = ballast_barge(tmp_path)
    advice = advise(ship, condition(ship, weight=[cargo_to(4)], tanks=percents(DBP=90, DBS=10)))
    assert abs(advice.before.floating.heel_deg) > 1
    assert abs(advice.after.floating.heel_deg) < 0.15


def test_a_lift_is_not_left_at_the_cranes_limit_of_heel(tmp_path):
    ship = crane_barge(tmp_path)
    advice = advise(ship, lifting(ship, hook(100)))
    assert advice.before.check("lift.heel").status == "fail"
    assert advice.met and abs(advice.after.floating.heel_deg) <= 2.5


def test_the_last_damage_result_serves_only_the_same_condition(ship):
    state = condition(ship, weight=[cargo_to(4.0, 5.0)])
    first = evaluate(ship, state).figures_of("damage", DamageResult)
    assert evaluate(ship, state.changed()).figures_of("damage", DamageResult) is first
    tank = BOTTOMS[0]["id"]
    state.tanks[tank] = state.with_tanks("percent", {tank: 50}).tanks[tank]
    changed = evaluate(ship, state)
    assert changed.figures_of("damage", DamageResult) != first
    assert_alike(changed.checks, next(evaluate_all(ship, [state])).checks)


@pytest.mark.parametrize("vent", [14, 24, 29])
def test_a_search_follows_a_damage_curve_to_the_end_of_its_range(tmp_path, vent):
    ship = subdivided(tmp_path, opening=vents(vent), damage_case=[{"id": "M", "flooded": ["M"]}])
    result = evaluate(with_cases_of(ship, (), ["M"]), condition(ship, weight=[cargo_to(4.0, 5.0)]))
    assert result.check("damage.range").value == approx(vent, abs=0.02)
    assert result.check("damage.area").value == approx(area(KM - 5, 0, min(vent, 20)), rel=0.005)


def test_a_loss_of_load_that_is_not_wanted_is_left_open(tmp_path):
    ship = crane_barge(tmp_path)
    state, every = lifting(ship, hook(10)), [subject.name for subject in SUBJECTS]
    assert evaluate_some(ship, [state], every)[0].verdict == "pass"
    (result,) = evaluate_some(ship, [state], every, unwanted=["lift.loss"])
    assert result.check("lift.loss").status == "not_assessed"
    assert result.verdict == "incomplete"
