import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc import InputError, evaluate
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.planning import Target
from loadcalc.planning.advice.ballast import advise
from loadcalc.planning.advice.cargo import share_cargo
from loadcalc.planning.report.advice import advice_section
from loadcalc.report.text import section_lines
from tests.builders import LIGHTSHIP, TONNES_PER_METRE, cargo_to, condition, csv_text
from tests.hull.test_table_hull import table_barge
from tests.planning.disturbing import failing_conditions
from tests.planning.ships import BOXES, SEA, SHAPE, ballast_barge, percents, practice, stored

DOUBLE_BOTTOM = 20 * 8 * 2 * SEA
PROPELLER = {"propeller": {"x": 0.0, "z": 1.5, "diameter": 3.0, "min_immersion": 50}}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ballast_barge(tmp_path_factory.mktemp("barge"), limits=PROPELLER)


def changes(advice):
    return {move.id: move.to_t - move.from_t for move in advice.moves}


def text_of(advice):
    return " ".join(" ".join(line for line, _ in section_lines([advice_section(advice)])).split())


def overloaded(ship, by):
    draft = 6 + (by - 2 * DOUBLE_BOTTOM) / TONNES_PER_METRE
    return condition(ship, weight=[cargo_to(draft)], tanks=percents(DBP=100, DBS=100))


def test_a_passing_condition_is_left_alone(ship):
    fine = condition(ship, weight=[cargo_to(4)], tanks=percents(DBP=40, DBS=40))
    advice = advise(ship, fine)
    assert (advice.met, advice.moves, advice.condition) == (True, (), fine)


def test_an_overload_is_pumped_out_and_little_more(ship):
    advice = advise(ship, overloaded(ship, 200))
    assert advice.met
    assert 200 <= advice.ballast_moved_t <= 206
    assert advice.after == evaluate(ship, advice.condition)


def test_a_tank_is_emptied_rather_than_left_with_dregs(ship):
    advice = advise(ship, overloaded(ship, 2 * DOUBLE_BOTTOM - 20))
    assert changes(advice) == pytest.approx({"DBP": -DOUBLE_BOTTOM, "DBS": -DOUBLE_BOTTOM})


def test_trim_is_made_where_the_lever_is_longest(ship):
    advice = advise(ship, condition(ship, weight=[cargo_to(4)]), Target(trim=0.5))
    # GML = L²/(12·T) + T/2 − KG at T = 4.1 m, and the aft peak lies 35 m from the centre.
    needed = 0.5 / 80 * 4.1 * TONNES_PER_METRE * (80**2 / (12 * 4.1) + 2.05 - 4.9) / 35
    assert changes(advice) == {"AP": pytest.approx(needed, rel=0.04)}
    assert advice.after.floating.trim_m == pytest.approx(0.5, abs=0.02)


def test_upright_balances_the_heeling_moment(ship):
    weight = cargo_to(4, tcg=0.2)
    advice = advise(ship, condition(ship, weight=[weight]), Target(upright=True))
    assert changes(advice) == {"DBS": pytest.approx(weight["mass"] * 0.2 / 4, rel=0.03)}


def test_the_propeller_is_brought_under(ship):
    advice = advise(ship, condition(ship, weight=[cargo_to(2.5, 4)]), Target(propeller=100))
    assert list(changes(advice)) == ["AP"]
    assert 3.0 <= advice.after.floating.draft_aft_m < 3.03


def test_a_greatest_draught_is_met_at_the_deeper_end(ship):
    by_the_stern = condition(ship, weight=[cargo_to(4)], tanks=percents(AP=100))
    advice = advise(ship, by_the_stern, Target(max_draft=4.6))
    assert advice.met
    assert 4.57 < advice.after.floating.draft_aft_m <= 4.6


def test_a_margin_is_kept_on_the_bending_moment(ship):
    amidships = cargo_to(3, x_aft=25.0, x_fwd=55.0)
    sagging = condition(ship, weight=[amidships])
    # W·(L − l)/8 against 200 000 kN·m.
    assert evaluate(ship, sagging).check("strength.bm").value == pytest.approx(
        amidships["mass"] * 9.81 * 50 / 8 / 2000, rel=1e-3
    )
    advice = advise(ship, sagging, Target(margin=40))
    assert set(changes(advice)) <= {"AP", "FP"}
    assert 59 < advice.after.check("strength.bm").value <= 60


def test_locked_tanks_stay_and_what_is_out_of_reach_is_named(ship):
    advice = advise(ship, overloaded(ship, 400), Target(locked=("dbp",)))
    assert not advice.met
    assert changes(advice) == {"DBS": pytest.approx(-DOUBLE_BOTTOM)}
    assert advice.conflict == ("load_line",)
    assert "NO PROPOSAL MEETS THE TARGET. The nearest: pump 328 t" in text_of(advice)


def test_the_ships_file_can_lock_a_tank(tmp_path):
    ship = ballast_barge(tmp_path, planning={"locked": ["AP"]})
    assert "AP" not in changes(advise(ship, condition(ship, weight=[cargo_to(4)]), Target(trim=1)))


def test_conflicting_limits_are_named_and_the_rule_is_kept(ship):
    at_her_marks = condition(ship, weight=[cargo_to(5.98)])
    advice = advise(ship, at_her_marks, Target(trim=1.0))
    assert set(advice.conflict) == {"load_line", "target.trim"}
    assert (advice.met, advice.after.verdict) == (False, "pass")
    assert 0.015 < changes(advice)["AP"] / TONNES_PER_METRE <= 0.02
    assert "These limits conflict" in text_of(advice)


def test_what_ballast_cannot_change_is_said_and_the_rest_is_mended(tmp_path):
    tanks = [{**tank, "max_percent": 90} if tank["id"] == "FO2" else tank for tank in SHAPE["tank"]]
    ship = ballast_barge(tmp_path, tank=tanks)
    advice = advise(ship, overloaded(ship, 100).with_tanks("percent", {"FO2": 95}))
    assert not advice.met
    assert [check.id for check in advice.unmet] == list(advice.no_bearing) == ["tank.filling.FO2"]


def test_an_incomplete_proposal_is_never_offered_as_passing(tmp_path):
    ship = ballast_barge(tmp_path, windage=None)
    advice = advise(ship, overloaded(ship, 100))
    assert (advice.met, advice.after.verdict) == (False, "incomplete")
    assert advice.after.check("load_line").status == "pass"
    assert "NOT ASSESSED" in text_of(advice)


def test_a_tank_with_a_dead_gauge_is_not_pumped(ship):
    tanks = {"AP": {"sounding": 4.0, "gauged": {"quality": "stale"}}}
    advice = advise(ship, condition(ship, weight=[cargo_to(4)], tanks=tanks), Target(trim=0))
    assert list(changes(advice)) == ["FP"]
    assert not advice.met
    assert "AP is not changed" in text_of(advice)


def test_a_sounding_keeps_its_volume_when_the_trim_changes(tmp_path):
    tanks = [{**tank, "pipe": [20, 0]} if tank["id"] == "FO1" else tank for tank in SHAPE["tank"]]
    ship = ballast_barge(tmp_path, tank=tanks)
    sounded = condition(ship, weight=[cargo_to(4)], tanks={"FO1": {"sounding": 1.0}})
    advice = advise(ship, sounded, Target(trim=1.5))
    fuel = [next(t.mass_t for t in r.tanks if t.id == "FO1") for r in (advice.before, advice.after)]
    assert advice.met
    assert fuel[0] == pytest.approx(fuel[1], abs=0.01)
    assert fuel[0] != pytest.approx(10 * 16 * 0.9, abs=0.5)


@pytest.mark.parametrize(("tcg", "low", "high"), [(-0.01, "DBS", "DBP"), (0.01, "DBP", "DBS")])
def test_a_loll_is_mended_by_lowering_g_on_the_low_side_first(ship, tcg, low, high):
    # KM is 2 + 16²/48 = 7.33 m.
    lolling = condition(ship, weight=[cargo_to(4, kg=7.4, tcg=tcg)])
    advice = advise(ship, lolling, Target(locked=("AP", "FP")))
    order = [move.id for move in advice.moves]
    assert advice.before.floating.loll
    assert advice.met and advice.loll
    assert order.index(low) < order.index(high)
    assert "DBC" not in order[1:]
    assert all(move.to_t > move.from_t for move in advice.moves)
    assert advice.moves[-1].gm_m == pytest.approx(advice.after.stability.gm_m)
    assert "Lower G first" in text_of(advice)


def test_a_capsized_ship_is_brought_back(ship):
    capsized = condition(ship, weight=[cargo_to(5.0, kg=7.4, tcg=0.4)], tanks=percents(DBC=5))
    advice = advise(ship, capsized)
    assert advice.before.check("afloat").status == "fail"
    assert advice.after.check("afloat").status == "pass"


def test_advice_finds_its_way_back_into_the_tables(tmp_path):
    exempt = {"not_required": ["weather", "strength"], "opening": None}
    table_barge(tmp_path, trims=(0, 0.5))
    hull = {"mesh": None, "deck_edge": None}
    hull |= {"hydrostatics": "h.csv", "cross_curves": "kn.csv"}
    ship = ballast_barge(tmp_path, hull=hull, **exempt)
    advice = advise(ship, condition(ship, weight=[cargo_to(4)], tanks=percents(FP=100)))
    assert advice.before.floating is None
    assert advice.met
    assert 0 <= advice.after.floating.trim_m < 0.1


def test_the_search_reports_progress_and_stops_when_that_raises(ship):
    def cancel(done):
        assert 0 <= done <= 1
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        advise(ship, overloaded(ship, 100), progress=cancel)


def test_bad_targets_are_refused(ship, tmp_path):
    with pytest.raises(InputError, match="did you mean DBP"):
        advise(ship, overloaded(ship, 1), Target(locked=("DBPP",)))
    with pytest.raises(InputError, match="add propeller"):
        advise(ballast_barge(tmp_path), overloaded(ship, 1), Target(propeller=100))


@settings(max_examples=12)
@given(
    levels=st.fixed_dictionaries({id_: st.sampled_from([0, 30, 100]) for id_ in BOXES}),
    draft=st.floats(3, 6),
    kg=st.floats(4, 7.5),
    locked=st.sets(st.sampled_from(list(BOXES)), max_size=3),
)
def test_advice_is_honest_and_touches_only_free_ballast(ship, levels, draft, kg, locked):
    start = condition(ship, weight=[cargo_to(draft, kg)], tanks=percents(FO1=50, **levels))
    advice = advise(ship, start, Target(locked=tuple(locked)))
    assert advice.met == (evaluate(ship, advice.condition).verdict == "pass")
    assert set(changes(advice)) <= set(BOXES) - locked
    assert advice.condition.changed(tanks=start.tanks) == start
    assert advice.after.totals.displacement_t == pytest.approx(
        advice.before.totals.displacement_t + sum(changes(advice).values()), abs=0.05
    )


@pytest.mark.parametrize("name", ["bulker", "lpg"])
def test_disturbed_practice_conditions_are_mended(name):
    for failing in failing_conditions(practice(name), 3, seed=2):
        advice = advise(practice(name), failing)
        assert advice.met
        assert evaluate(practice(name), advice.condition).verdict == "pass"


def test_a_lift_is_mended_along_its_whole_path():
    ship = practice("heavy-lift")
    advice = advise(ship, stored(ship, "single").with_tanks("percent", {"DB2P": 0, "DB3P": 0}))
    assert advice.before.check("lift.path").status == "fail"
    assert advice.met


def test_the_most_cargo_fills_her_to_the_draught_limit(ship):
    empty = condition(ship, state="harbour", tanks=percents(DBP=100, DBS=100))
    advice = share_cargo(ship, empty, None, HoldLoad(mass=0, density=1.2), Target(max_draft=5))
    assert advice.met
    assert advice.condition.state == "sea"
    assert "Only the final condition is checked" in text_of(advice)
    assert advice.cargo_t == pytest.approx(5 * TONNES_PER_METRE - LIGHTSHIP, rel=2e-3)


def test_a_cargo_is_shared_whole_and_trims_her(ship):
    advice = share_cargo(
        ship, condition(ship), 3000, HoldLoad(mass=0, stowage_factor=1.0), Target(trim=0.6)
    )
    holds = changes(advice)
    assert advice.met
    assert sum(holds.values()) == pytest.approx(3000, abs=1e-3)
    assert set(holds) == {"H1", "H2", "H3"}
    assert holds["H3"] > holds["H1"]


def test_a_cargo_keeps_to_the_hold_mass_curve_and_to_locked_holds(tmp_path):
    curve = csv_text("state,draft_m,min_t,max_t", [("sea", draft, 0, 700) for draft in (0, 8)])
    holds = [{**h, "mass_curve": "mass.csv"} if h["id"] == "H2" else h for h in SHAPE["hold"]]
    ship = ballast_barge(tmp_path, {"mass.csv": curve}, hold=holds)
    start = condition(ship, holds={"H1": {"mass": 1200, "density": 1.0}})
    advice = share_cargo(ship, start, 2000, target=Target(locked=("H1",)))
    assert advice.met
    assert changes(advice) == pytest.approx({"H2": 700, "H3": 1300}, abs=12)


def test_a_cargo_that_does_not_fit_or_has_no_density_is_refused(ship):
    with pytest.raises(InputError, match="take 0 to 3 840 t"):
        share_cargo(ship, condition(ship), 4000, HoldLoad(mass=0, density=0.5))
    with pytest.raises(InputError, match="give its density"):
        share_cargo(ship, condition(ship), 1000)
