import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from loadcalc import InputError, evaluate
from loadcalc.lifting.planning.booklet import booklet_tables, greatest_load_moment
from loadcalc.lifting.planning.counter_ballast import counter_ballast
from loadcalc.lifting.planning.heaviest import heaviest_load
from loadcalc.lifting.planning.heeling_tanks import heeling_tanks
from loadcalc.lifting.planning.point import LiftPoint
from loadcalc.model.condition import TankFill
from loadcalc.model.gauging import Gauged
from tests.builders import TONNES_PER_METRE
from tests.lifting.crane_barge import (
    STATED,
    WallSided,
    crane_barge,
    crane_keys,
    hook,
    lifting,
    twin_crane_barge,
)

LOW_DOOR = [
    {"name": "Door", "x": 40.0, "y": 8.0, "z": 7.2},
    {"name": "Vent", "x": 40.0, "y": -6.0, "z": 11.0},
]
LIMITED = {**STATED, "wind_speed": 10.0}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"))


@pytest.fixture(scope="module")
def low_door(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"), opening=LOW_DOOR)


def point(ship, *hooks, **keys):
    return LiftPoint.of(ship, lifting(ship, *hooks, **keys))


@settings(max_examples=10)
@given(
    outreach=st.floats(5, 24),
    slew=st.floats(20, 160),
    port=st.floats(0, 100),
    method=st.sampled_from(["standard", "limited", "lever"]),
)
def test_the_heaviest_load_passes_and_one_percent_more_fails(ship, outreach, slew, port, method):
    def at(load):
        return lifting(ship, hook(load, outreach, slew), port=port, method=method, wind_speed=20.0)

    found = heaviest_load(LiftPoint.of(ship, at(1.0)))
    assert evaluate(ship, at(found.load_t)).verdict == found.verdict == "pass"
    assert evaluate(ship, at(1.01 * found.load_t)).check(found.limited_by.id).status == "fail"


def test_the_heel_limits_the_load_as_the_closed_form_says(ship):
    found = heaviest_load(point(ship))
    assert found.limited_by.id == "lift.heel"
    assert WallSided(found.load_t).heel == approx(5, abs=0.01)


def test_the_chart_limits_a_load_on_the_centreline_less_its_rigging(ship):
    found = heaviest_load(point(ship, hook(1, 20, 0, rigging=6.0)))
    assert (found.load_t, found.limited_by.id) == (144, "lift.swl.CR1")


def test_with_ballast_across_the_safe_loads_do_not_start_at_nothing(ship):
    found = heaviest_load(point(ship, hook(1), port=250))
    assert found.empty_hook_fails
    assert WallSided(found.load_t, port=250).heel == approx(5, abs=0.01)


def test_no_load_is_safe_off_the_chart(ship):
    found = heaviest_load(point(ship, hook(1, 24.5)))
    assert (found.load_t, found.verdict, found.limited_by.id) == (None, "fail", "lift.swl.CR1")


def test_counter_ballast_raises_the_load_until_its_loss_governs(low_door):
    start = point(low_door, **LIMITED)
    found = heaviest_load(start, counter_ballasted=True)
    assert found.limited_by.id in ("lift.loss", "lift.heel")
    assert heaviest_load(start).load_t < found.load_t < 200
    assert start.with_load(found.load_t).with_ballast(found.ballast_t).evaluated().verdict == "pass"
    assert not counter_ballast(start.with_load(1.02 * found.load_t)).found


def test_in_tandem_the_shares_stay(tmp_path):
    ship = twin_crane_barge(tmp_path)
    found = heaviest_load(point(ship, hook(30, 20, 0), hook(10, 5, 180, crane="CR2")))
    assert (found.load_t, found.limited_by.id) == (200, "lift.swl.CR1")


def test_a_stale_gauge_leaves_the_answer_incomplete(ship):
    stale = Gauged.model_construct(quality="stale", corrected=False, position=None, origin="gauge")
    tanks = {"HEELP": TankFill(sounding=0.5).model_copy(update={"gauged": stale})}
    found = heaviest_load(LiftPoint.of(ship, lifting(ship).changed(tanks=tanks)))
    assert (found.verdict, found.open_check.id) == ("incomplete", "tank.reading.HEELP")


def test_the_least_counter_ballast_just_meets_the_bound(ship):
    found = counter_ballast(point(ship, hook(120)), max_heel=2)
    assert (found.found, found.verdict, list(found.ballast_t)) == (True, "pass", ["HEELP"])
    assert 1.95 < WallSided(120, port=found.ballast_t["HEELP"]).heel <= 2


def test_upright_takes_water_from_the_other_side_first(ship):
    found = counter_ballast(point(ship, hook(120), port=200, starboard=200), upright=True)
    shift = (120 * 15 + 120) / 14
    assert found.ballast_t == approx({"HEELP": 200 + shift, "HEELS": 200 - shift}, abs=0.2)


@given(load=st.floats(60, 200), starboard=st.floats(0, 300), bound=st.floats(0.1, 4))
def test_the_bound_is_met_wherever_a_tank_runs_dry(ship, load, starboard, bound):
    start = point(ship, hook(load), starboard=starboard, **LIMITED)
    found = counter_ballast(start, bound)
    heel = start.with_ballast(found.ballast_t).evaluated().floating.heel_deg
    assert (found.found, abs(heel) <= bound) == (True, True)
    assert not found.ballast_t or heel > bound - 0.05


def test_ballast_that_serves_is_left_alone(ship):
    found = counter_ballast(point(ship, hook(10)))
    assert (found.found, found.ballast_t) == (True, {})


def test_none_serves_where_every_ballast_fails_the_loss_of_load(low_door):
    start = point(low_door, hook(190), **LIMITED)
    found = counter_ballast(start)
    assert (found.found, found.verdict, "loss of load" in found.reason) == (False, "fail", True)
    for mass in range(0, 641, 40):
        assert start.with_ballast({"HEELP": mass}).evaluated().verdict == "fail"


def test_none_serves_where_the_tanks_are_too_small(tmp_path):
    tanks = [{**tank, "max_percent": 10.0} for tank in crane_keys()["tank"]]
    ship = crane_barge(tmp_path, tank=tanks)
    found = counter_ballast(point(ship, hook(150)))
    assert (found.found, found.ballast_t) == (False, {"HEELP": 64})
    assert found.heel_deg == approx(WallSided(150, port=64).heel, abs=0.01)


def test_heeling_tanks_are_named_or_found(tmp_path):
    side = {"id": "WB", "kind": "ballast", "density": 1.0, "box": [0, 9, 4, 8, 0, 2]}
    centre = {**side, "id": "C", "box": [70, 79, -4, 4, 0, 2]}
    ship = crane_barge(tmp_path / "a", tank=[*crane_keys()["tank"], side, centre])
    assert [tank.id for tank in heeling_tanks(ship)] == ["HEELP", "HEELS"]
    assert [tank.id for tank in heeling_tanks(ship, ["wb"])] == ["WB"]
    with pytest.raises(InputError, match="centreline"):
        heeling_tanks(ship, ["C"])
    with pytest.raises(InputError, match="no ballast tank off the centreline"):
        heeling_tanks(crane_barge(tmp_path / "b", tank=[centre]))


def test_the_booklet_uses_the_charts_load_and_meets_the_closed_form(ship):
    tables = booklet_tables(point(ship, hook(1)), drafts=[5.0], kgs=[5.5])
    bm, tan = 256 / 60, 0.0874887
    at_five_degrees = 5 * TONNES_PER_METRE * tan * (2.5 + bm - 5.5 + bm * tan**2 / 2)
    found = {(limit.side, limit.counter_ballast_tm): limit for limit in tables.moments}
    assert tables.chart_load_t == 200
    for side in ("port", "starboard"):
        assert 0.99 * at_five_degrees <= found[side, 0].moment_tm <= at_five_degrees
        assert found[side, 0].limited_by == "lift.heel"
        assert found[side, 2200].moment_tm == approx(2200 + at_five_degrees, rel=0.011)
    ahead = [row.heaviest.load_t for row in tables.load_chart if row.slew_deg == 0]
    assert ahead == [200, 200, 110]


def test_the_greatest_load_moment_may_lie_between_the_charts_rows(ship):
    assert greatest_load_moment(ship.data.crane[0]) == approx(17.5 * 175, rel=1e-4)
