from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import InputError, evaluate
from loadcalc.evaluation import evaluate_all
from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.model.planning import Sequence, Step, Target
from loadcalc.planning.advice.ballast import advise
from loadcalc.planning.report.blu_plan import plan_sections
from loadcalc.planning.report.sequence import loads_chart, margins_chart
from loadcalc.planning.sequences import editing
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.exchange import propose_exchange
from loadcalc.planning.sequences.known import KnownResults
from loadcalc.planning.sequences.legs import legs_of
from loadcalc.planning.sequences.passage import propose_voyage
from loadcalc.planning.sequences.pours import propose_pours
from loadcalc.planning.spaces import masses_in
from loadcalc.report.text import section_lines
from tests.builders import LIGHTSHIP, TONNES_PER_METRE, cargo_to, condition, csv_text
from tests.planning.ships import SEA, ballast_barge, percents, practice, stored


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ballast_barge(tmp_path_factory.mktemp("barge"))


def planned(ship, *steps, sequence=None, **keys):
    return condition(ship, sequence={"density": 1.0, **(sequence or {}), "step": steps}, **keys)


def text_of(ship, plan, result):
    lines = section_lines(plan_sections(ship, plan, result))
    return " ".join(" ".join(line for line, _ in lines).split())


def gm_of(*weights, fsm=0.0):
    """Of the level barge, from (mass, height) pairs."""
    mass = sum(mass for mass, _ in weights)
    draft = mass / TONNES_PER_METRE
    return draft / 2 + 16**2 / (12 * draft) - (sum(m * z for m, z in weights) + fsm) / mass


def test_loader_and_pumps_each_run_at_their_own_rate(ship):
    step = {"holds": {"H2": 1000}, "tanks": {"DBP": 0, "dbs": "0 %"}}
    rates = {"cargo_rate": 500, "ballast_rate": 1280}
    plan = planned(
        ship,
        step,
        {"holds": {"H1": 300}, "cargo_rate": 100},
        sequence=rates,
        tanks=percents(DBP=100, DBS=100),
    )
    first, second = legs_of(ship, plan)
    assert (first.hours, second.hours) == (2.0, 3.0)
    early = masses_in(ship, first.at(0.125))
    assert (early["H2"], early["DBP"]) == pytest.approx((125, 160 * SEA))
    assert masses_in(ship, first.at(0.25))["DBS"] == 0
    assert check_sequence(ship, plan).hours == 5.0


def test_without_a_rate_no_time_is_made_up(ship):
    plan = planned(ship, {"holds": {"H2": 1000}})
    result = check_sequence(ship, plan)
    assert result.hours is None
    assert "a rate is missing" in text_of(ship, plan, result)


def test_steps_go_by_harbour_limits_and_the_last_by_sea_limits(ship):
    result = check_sequence(ship, planned(ship, {"holds": {"H2": 2000}}, {"holds": {"H2": 2001}}))
    # W·(L − l)/8 against 300 000 and 200 000 kN·m.
    moment = 2000 * 9.81 * 60 / 8
    assert [step.end.state for step in result.steps] == ["harbour", "harbour", "sea"]
    assert result.steps[1].peak_bm_percent == pytest.approx(moment / 3000, rel=1e-3)
    assert result.steps[2].peak_bm_percent == pytest.approx(moment / 2000, rel=2e-3)


def test_a_failure_hidden_inside_a_step_is_found(ship):
    weight = cargo_to(4, kg=6.6)
    plan = planned(ship, {"tanks": {"DBC": "100%"}}, sequence={"kind": "ballast"}, weight=[weight])
    (leg,) = legs_of(ship, plan)
    assert [evaluate(ship, leg.at(share)).verdict for share in (0, 1)] == ["pass", "pass"]
    result = check_sequence(ship, plan)
    least = next(low for low in result.lows if low.check.id == "is.gm")
    aboard = (LIGHTSHIP, 5.0), (weight["mass"], weight["vcg"])
    assert result.verdict == result.steps[1].verdict == "fail"
    assert least.check.value == pytest.approx(gm_of(*aboard, fsm=SEA * 10 * 16**3 / 12), abs=0.003)
    assert least.at.share < 0.01
    # She fails in stability, so the chart of shear and bending has nothing to mark.
    assert max(margins_chart(result).series[-1].y) < 0
    assert "points" not in {series.role for series in loads_chart(result).series}


def test_a_peak_between_the_even_points_is_found(ship):
    # The loader runs the whole step, but the pumps have emptied the ends after 0.4 of it.
    step = {"holds": {"H1": 500, "H3": 500}, "tanks": {"AP": 0, "FP": 0}}
    plan = planned(
        ship,
        step,
        {"hours": 1},
        sequence={"cargo_rate": 1000, "ballast_rate": 2000},
        tanks=percents(AP=100, FP=100),
        weight=[cargo_to(3, x_aft=30.0, x_fwd=50.0)],
    )
    leg = legs_of(ship, plan)[0]
    dense = [evaluate(ship, leg.at(n / 50)).check("strength.bm").value for n in range(51)]
    assert check_sequence(ship, plan).steps[1].peak_bm_percent >= max(dense) - 1e-6


def test_hold_mass_is_checked_at_each_step(tmp_path):
    rows = [(s, *row) for s in ("sea", "harbour") for row in ((1, 0, 500), (5, 0, 2500))]
    holds = [
        {"id": "H1", "box": [50, 70, -8, 8, 2, 10]},
        {"id": "H2", "box": [30, 50, -8, 8, 2, 10], "mass_curve": "mass.csv"},
        {"id": "H3", "box": [10, 30, -8, 8, 2, 10]},
    ]
    ship = ballast_barge(
        tmp_path, {"mass.csv": csv_text("state,draft_m,min_t,max_t", rows)}, hold=holds
    )
    result = check_sequence(
        ship, planned(ship, {"holds": {"H2": 1500}}, {"holds": {"H1": 1500, "H3": 1500}})
    )
    assert result.steps[2].end.verdict == "pass"
    assert (result.worst.check.id, result.worst.at.position) == ("hold_mass.H2.max", 1.0)


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ({"tanks": {"DPB": 1}}, "step 1, tank DPB: the ship has no tank DPB; did you mean"),
        ({"tanks": {"DBP": 400}}, "it can take only 328.0 t"),
        ({"tanks": {"DBP": 1, "dbp": 2}}, "given twice"),
        ({"tanks": {"DBP": "120%"}}, "give 0 to 100 %"),
        ({"tanks": {"DBP": -5}}, "give the tonnes in it"),
        ({"holds": {"H1": 100}}, "density is not known"),
    ],
)
def test_a_step_that_does_not_fit_is_refused(ship, step, message):
    with pytest.raises(InputError, match=message):
        check_sequence(ship, condition(ship, sequence={"step": [step]}))


def test_a_voyage_burns_tanks_in_turn_and_finds_its_worst_point(ship):
    weight = cargo_to(4, kg=6.0)
    departure = condition(ship, weight=[weight], tanks=percents(FO1=100, FO2=100))
    voyage = propose_voyage(ship, departure, 15, {"fuel": 20})
    # 288 t in the wide tank, then 12 of the 72 t in the narrow one.
    assert [step.hours for step in voyage.step] == pytest.approx([14.4 * 24, 0.6 * 24])
    assert [step.tanks for step in voyage.step] == [{"FO1": 0}, {"FO2": pytest.approx(60)}]
    plan = departure.changed(sequence=voyage)
    result = check_sequence(ship, plan)
    least = next(low for low in result.lows if low.check.id == "is.gm")
    aboard = (LIGHTSHIP, 5.0), (weight["mass"], weight["vcg"]), (72, 1.0)
    assert least.at.hours / 24 == pytest.approx(14.4, abs=0.1)
    assert least.check.value == pytest.approx(gm_of(*aboard, fsm=0.9 * 10 * 16**3 / 12), abs=0.01)
    text = text_of(ship, plan, result)
    assert "Least GM on day 14.4" in text and "Sloshing" in text.partition("Not covered in")[2]


@pytest.mark.parametrize(
    ("days", "burn", "message"),
    [
        (20, {"fuel": 20}, "runs out after 18.0 days"),
        (5, {"fresh": 2}, "fresh runs out after 0.0 days"),
        (1, {"fuel": 1, "FO2": 1}, "FO2 is listed twice"),
        (1, {"FO3": 1}, "no tank FO3"),
        (1, {"fuel": 0}, "nothing is consumed"),
        (0, {"fuel": 1}, "more than 0"),
    ],
)
def test_an_impossible_voyage_is_refused(ship, days, burn, message):
    with pytest.raises(InputError, match=message):
        propose_voyage(ship, condition(ship, tanks=percents(FO1=100, FO2=100)), days, burn)


def test_tanks_drawn_together_run_dry_together(ship):
    departure = condition(ship, tanks=percents(FO1=100, FO2=100))
    (step,) = propose_voyage(ship, departure, 9, {"FO1+FO2": 20}).step
    assert step.tanks == pytest.approx({"FO1": 144, "FO2": 36})


def test_an_exchange_empties_what_it_may_and_flushes_the_rest(ship):
    tender = condition(
        ship, weight=[cargo_to(4, kg=7.1)], tanks=percents(DBP=100, DBS=100, DBC=100, FP=100)
    )
    exchange = propose_exchange(ship, tender, 320, locked=["FP"])
    assert [(step.name, step.hours) for step in exchange.step] == [
        ("Empty DBP and DBS", None),
        ("Refill DBP and DBS", None),
        ("Flow through DBC, 960 m³", 3.0),
    ]
    result = check_sequence(ship, tender.changed(sequence=exchange))
    assert (result.verdict, result.hours) == ("pass", pytest.approx(7))
    assert "pressure in the tank is not checked" in result.note
    assert {moment.state for moment in result.moments} == {"sea"}


def test_an_exchange_is_checked_alike_with_the_results_of_its_trials(ship, monkeypatch):
    tender = condition(
        ship, weight=[cargo_to(4, kg=7.1)], tanks=percents(DBP=100, DBS=100, DBC=100)
    )
    known = KnownResults()
    planned = tender.changed(sequence=propose_exchange(ship, tender, 320, known=known))
    afresh = check_sequence(ship, planned)
    evaluated = []

    def counted(ship, states):
        evaluated.extend(states)
        return evaluate_all(ship, states)

    monkeypatch.setattr("loadcalc.planning.sequences.known.evaluate_all", counted)
    again = check_sequence(ship, planned, known=known)
    assert [m.verdict for m in again.moments] == [m.verdict for m in afresh.moments]
    assert [m.gm_m for m in again.moments] == pytest.approx([m.gm_m for m in afresh.moments])
    assert len(evaluated) <= 1


def test_the_proposed_loading_of_the_bulker_passes_and_ends_as_asked():
    ship = practice("bulker")
    berth, loaded = stored(ship, "at-the-berth"), stored(ship, "alternate")
    sequence, result = propose_pours(ship, berth, loaded, 4000, 2000)
    plan = berth.changed(sequence=sequence)
    assert result.verdict == "pass"
    assert all(len(step.holds) == 1 for step in sequence.step)
    assert all(a.holds.keys() != b.holds.keys() for a, b in pairwise(sequence.step))
    assert masses_in(ship, legs_of(ship, plan)[-1].at(1)) == pytest.approx(masses_in(ship, loaded))
    assert result.hours >= sum(load.mass for load in loaded.holds.values()) / 4000 - 1e-6
    assert max(abs(moment.heel_deg) for moment in result.moments) < 0.1
    assert parse_condition(condition_text(plan, ship).encode(), ship) == plan
    text = text_of(ship, plan, result)
    for words in ("Loading plan (BLU Code)", "read, m", "For the ship", "For the terminal"):
        assert words in text


def test_a_discharge_takes_in_ballast_and_fills_a_ballast_hold_last(tmp_path):
    holds = [
        {"id": "H1", "box": [40, 70, -4, 4, 2, 8], "ballast_hold": "sea"},
        {"id": "H2", "box": [10, 40, -4, 4, 2, 8]},
    ]
    ship = ballast_barge(tmp_path, hold=holds)
    laden = condition(ship, holds={id_: {"mass": 1000, "density": 1.0} for id_ in ("H1", "H2")})
    water = {"H1": {"mass": 1440 * SEA, "density": SEA, "ballast": True}}
    light = condition(ship, holds=water, tanks=percents(AP=100, FO2=50))
    sequence, result = propose_pours(ship, laden, light, 500, 500)
    assert sequence.kind == "discharge"
    assert (sequence.step[0].tanks, result.steps[-1].transfers[0].kind) == ({"FO2": 36}, "ballast")
    end = legs_of(ship, laden.changed(sequence=sequence))[-1].at(1)
    assert evaluate(ship, end).totals == evaluate(ship, light).totals


def test_a_proposal_says_when_it_leaves_weights_out(ship):
    end = condition(ship, holds={"H2": {"mass": 100, "density": 1.0}}, weight=[cargo_to(2)])
    assert "other weights" in propose_pours(ship, condition(ship), end)[1].note


def test_a_gas_tank_is_discharged_by_its_liquid():
    ship = practice("lpg")
    laden = stored(ship, "propane").changed(sequence=Sequence(kind="discharge", cargo_rate=500))
    liquid = next(tank.liquid_mass_t for tank in evaluate(ship, laden).gas if tank.tank == "CT1")
    (leg,) = legs_of(ship, editing.with_steps(ship, laden, (Step(tanks={"CT1": 100}),)))
    assert leg.hours == pytest.approx((liquid - 100) / 500)


def test_a_proposal_for_a_failing_end_says_so(ship):
    end = condition(ship, holds={id_: {"mass": 2200, "density": 1.0} for id_ in ship.holds})
    _, result = propose_pours(ship, condition(ship), end)
    overload = next(low for low in result.lows if low.check.id == "load_line")
    assert (result.verdict, overload.check.status) == ("fail", "fail")
    assert overload.at.position == result.moments[-1].position
    with pytest.raises(InputError, match="same cargo"):
        propose_pours(ship, end, end)


@given(
    levels=st.lists(
        st.dictionaries(st.sampled_from(["AP", "FP"]), st.integers(0, 400), min_size=1),
        min_size=2,
        max_size=4,
    ),
    index=st.integers(0, 2),
)
def test_reordering_or_doing_steps_never_changes_the_end(ship, levels, index):
    def end_of(plan):
        return masses_in(ship, legs_of(ship, plan)[-1].at(1))

    plan, index = planned(ship, *({"tanks": tanks} for tanks in levels)), index % (len(levels) - 1)
    assert end_of(editing.swapped(ship, plan, index)) == pytest.approx(end_of(plan))
    assert end_of(editing.done_up_to(ship, plan, index + 1)) == pytest.approx(end_of(plan))


def test_swapped_pours_keep_their_tonnage(ship):
    plan = planned(ship, {"holds": {"H1": 100}}, {"holds": {"h1": 400}})
    steps = editing.swapped(ship, plan, 0).sequence.step
    assert [step.holds for step in steps] == [{"H1": 300}, {"H1": 400}]


def test_advice_becomes_steps_with_twin_tanks_together(ship):
    deep = condition(ship, weight=[cargo_to(4)], tanks=percents(DBP=100, DBS=100))
    steps = editing.advice_as_steps(ship, advise(ship, deep, Target(max_draft=4.005))).step
    assert [step.tanks for step in steps] == [{"DBP": 0, "DBS": 0}]
