"""Every key of a condition acts in every plan, or is named as not used."""

import pytest
from pytest import approx

from loadcalc import InputError, evaluate
from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.model.condition import Condition
from loadcalc.model.planning import Sequence, Step, Target
from loadcalc.planning.advice.ballast import advise
from loadcalc.planning.advice.cargo import share_cargo
from loadcalc.planning.sequences import editing
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.exchange import propose_exchange
from loadcalc.planning.sequences.legs import legs_of
from loadcalc.planning.sequences.pours import propose_pours
from tests.builders import LIGHTSHIP, TONNES_PER_METRE, cargo_to, condition
from tests.planning.ships import SEA, ballast_barge, percents

# Why a key of the start is not the same inside a step.
CHANGED_BY_STEPS = {
    "tanks": "the steps move them",
    "holds": "the steps move them",
    "sequence": "it is the steps",
    "state": "the kind of sequence sets it",
    "homogeneous": "it describes the first cargo, and is named as not used",
    **dict.fromkeys(("survey", "inclining", "roll"), "it is checked at step 0"),
}
POUR = {"holds": {"H2": 500}}


class Future(Condition):
    tide: float | None = None


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ballast_barge(tmp_path_factory.mktemp("barge"))


def survey(draft):
    marks = (f"{end}_{side}" for end in ("aft", "mid", "fwd") for side in ("port", "starboard"))
    return {**dict.fromkeys(marks, draft), "density": SEA}


def saved(ship, plan):
    return parse_condition(condition_text(plan, ship).encode(), ship)


def low_of(result, id_):
    return next(low for low in result.lows if low.check.id == id_)


def with_every_key(ship, **keys):
    given = condition(
        ship,
        **{"voyage": "7", "water_density": 1.01, "zone": "winter", "homogeneous": False},
        **{"max_draft": 5.9, "weight": [cargo_to(3)], "company_margin": {"gm": 0.1}, **keys},
    )
    return Future(**{**dict(given), "tide": 1.5})


def test_each_key_of_the_start_holds_in_every_step(ship):
    start = with_every_key(ship, sequence={"density": 1.0, "step": [POUR, {"tanks": {"AP": 9}}]})
    for leg in legs_of(ship, start):
        for state in (leg.at(0.5), *leg.endings):
            assert {key for key, value in start if getattr(state, key) != value} <= {
                *CHANGED_BY_STEPS
            }
    named = {key for omission in check_sequence(ship, start).omissions for key in omission.keys}
    assert {"condition.homogeneous", "condition.company_margin"} <= named


def test_each_key_of_the_end_is_checked_as_it_is_written(ship):
    end = with_every_key(ship, holds={"H2": {"mass": 500, "density": 1.0}}, survey=survey(3.4))
    start = Future(**dict(condition(ship)))
    sequence, _ = propose_pours(ship, start, end)
    assert dict(end) in map(dict, legs_of(ship, start.changed(sequence=sequence))[-1].endings)


def test_each_key_stays_in_advice(ship):
    start = with_every_key(ship, tanks=percents(AP=100))
    advice = advise(ship, start, Target(trim=0))
    assert {key for key, value in start if getattr(advice.condition, key) != value} == {"tanks"}
    assert any("not used" in note for note in advice.notes)


@pytest.mark.parametrize(
    ("of_start", "of_end", "id_", "limit"),
    [
        ({}, {"zone": "winter"}, "load_line", 6 * 47 / 48),
        ({"zone": "winter"}, {}, "load_line", 6 * 47 / 48),
        ({}, {"max_draft": 5.9}, "draft.max", 5.9),
        ({"max_draft": 5.9}, {"max_draft": 7.0}, "draft.max", 5.9),
    ],
)
def test_the_limits_of_both_conditions_hold_at_the_end(ship, of_start, of_end, id_, limit):
    start = condition(ship, weight=[cargo_to(5.95 - 500 / TONNES_PER_METRE)], **of_start)
    end = condition(ship, holds={"H2": {"mass": 500, "density": 1.0}}, **of_end)
    sequence = Sequence(density=1.0, step=(Step(**POUR),), end=end.changed(weight=start.weight))
    plan = saved(ship, start.changed(sequence=sequence))
    low = low_of(check_sequence(ship, plan), id_)
    assert evaluate(ship, editing.condition_of(ship, plan, low)).check(id_) == low.check
    assert (low.check.status, low.check.limit) == ("fail", approx(limit, abs=1e-3))
    assert (low.check.value, low.at.position) == (approx(5.95, abs=1e-3), 1)


def test_the_weights_of_the_end_count_with_the_cargo_that_the_steps_reach(ship):
    end = {"weight": [cargo_to(5.9)], "holds": {"h2": {"mass": 100, "density": 1.0}}}
    plan = condition(ship, sequence={"density": 1.0, "step": [POUR], "end": end})
    check = low_of(check_sequence(ship, plan), "load_line").check
    assert (check.status, check.value) == ("fail", approx(5.9 + 500 / TONNES_PER_METRE, abs=1e-3))


@pytest.mark.parametrize(
    ("end", "message"),
    [
        ({"sequence": {}}, "cannot have steps"),
        ({"zone": "arctic"}, "sequence.end.zone"),
        ({"tanks": {"XX": {"mass": 1}}}, "sequence.end.tanks: the ship has no tank XX"),
    ],
)
def test_a_bad_end_is_refused(ship, end, message):
    with pytest.raises(InputError, match=message):
        check_sequence(ship, condition(ship, sequence={"step": [{}], "end": end}))


def test_flow_through_fills_its_tank_first(tmp_path):
    ship = ballast_barge(tmp_path, limits={"min_draft_fwd": 4.1})
    tender = condition(ship, weight=[cargo_to(4)], tanks=percents(DBC=50))
    exchange = propose_exchange(ship, tender, 320)
    assert [step.name.split()[0] for step in exchange.step] == ["Fill", "Flow", "Lower"]
    result = check_sequence(ship, saved(ship, tender.changed(sequence=exchange)))
    full, half = (4 * TONNES_PER_METRE + volume * SEA for volume in (320, 160))
    assert [step.end.displacement_t for step in result.steps] == approx([half, full, full, half])


def test_a_saved_flow_through_a_slack_tank_does_not_pass(ship):
    steps = {"kind": "exchange", "step": [{"name": "Flow through FP, 1200 m³", "hours": 2}]}
    plan = condition(ship, weight=[cargo_to(4)], tanks=percents(FP=50), sequence=steps)
    result = check_sequence(ship, plan)
    assert (result.verdict, result.worst.check.id) == ("incomplete", "data.flow_through")


@pytest.mark.parametrize("kg", [5.0, 7.0])
def test_river_water_is_exchanged_for_sea_water(ship, kg):
    fresh = {"DBC": {"percent": 100, "density": 1.0}}
    start = condition(ship, weight=[cargo_to(4, kg=kg)], tanks=fresh)
    plan = saved(ship, start.changed(sequence=propose_exchange(ship, start, 320)))
    end = check_sequence(ship, plan).moments[-1]
    assert end.displacement_t == approx(4 * TONNES_PER_METRE + 320 * SEA)


def test_readings_that_agree_are_not_held_against_later_states(ship):
    steps = {"density": 1.0, "step": [POUR]}
    read = condition(ship, weight=[cargo_to(4)], survey=survey(4.0), sequence=steps)
    assert check_sequence(ship, read).verdict == "pass"
    assert evaluate(ship, editing.done_up_to(ship, read, 1)).verdict == "pass"
    advice = advise(ship, read, Target(trim=0.5))
    assert (advice.met, evaluate(ship, saved(ship, advice.condition)).verdict) == (True, "pass")


def test_an_unexplained_weight_does_not_vanish(ship):
    steps = {"density": 1.0, "step": [POUR]}
    load = {"H2": {"mass": 4 * TONNES_PER_METRE - LIGHTSHIP - 3000, "density": 1.0}}
    weight = cargo_to((LIGHTSHIP + 3000) / TONNES_PER_METRE)
    read = condition(ship, weight=[weight], holds=load, survey=survey(4.6), sequence=steps)
    result = check_sequence(ship, read)
    assert [step.verdict == "pass" for step in result.steps] == [False, True]
    assert result.verdict != "pass"
    assert evaluate(ship, editing.done_up_to(ship, read, 1)).verdict != "pass"
    for advice in (advise(ship, read, Target(trim=0.5)), share_cargo(ship, read, 600)):
        assert not advice.met
        assert evaluate(ship, advice.condition).verdict == advice.after.verdict != "pass"


def test_the_end_is_saved_in_her_own_axes(tmp_path):
    ship = ballast_barge(tmp_path, axes={"y_positive": "starboard"})
    weight = {"name": "Spare", "mass": 9.0, "lcg": 40.0, "tcg": 3.0, "vcg": 5.0}
    plan = condition(ship, weight=[weight], sequence={"step": [{}], "end": {"weight": [weight]}})
    assert plan.sequence.end.weight == plan.weight
    assert plan.weight[0].tcg == -3
    assert saved(ship, plan) == plan
