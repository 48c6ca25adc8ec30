import math

import pytest
from pytest import approx

from loadcalc import InputError, evaluate
from loadcalc.equilibrium import solve_equilibrium
from loadcalc.lifting.hooks import hooks_of
from loadcalc.lifting.legs import condition_at, with_levels_held
from loadcalc.lifting.path import waypoints_of
from loadcalc.model.condition import TankFill
from loadcalc.weighing.weigh import weigh
from tests.builders import csv_text
from tests.lifting.crane_barge import WallSided, crane, crane_barge, hook, lifting, twin_crane_barge

BOX = {"name": "Box", "mass": 50.0, "lcg": 55.0, "vcg": 12.0, "x_aft": 50.0, "x_fwd": 60.0}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"))


def stage(name, hoisted, slew=None, outreach=15.0, port=None, **keys):
    if slew is not None:
        keys["booms"] = {"CR1": {"outreach": outreach, "slew": slew}}
    if port is not None:
        keys["ballast"] = {"HEELP": port}
    return {"name": name, "hoisted": hoisted, **keys}


def worst_of(result):
    return result.lifting.path.points[result.lifting.path.worst]


def test_the_worst_point_may_lie_between_stages_that_pass(ship):
    stages = [stage("Fore", 100, 10), stage("Aft", 100, 170)]
    result = evaluate(ship, lifting(ship, hook(100, slew=10), stage=stages))
    first, *_, last = result.lifting.path.points
    assert (first.verdict, last.verdict, result.verdict) == ("pass", "pass", "fail")
    assert [check.id for check in result.problems] == ["lift.path"]
    assert worst_of(result).booms[0].slew_deg == approx(90)
    check = result.check("lift.path")
    assert check.value == approx(WallSided(100).heel, abs=0.01)
    assert (check.inputs["governs"], "of the way to Aft" in check.detail) == ("lift.heel", True)


@pytest.mark.parametrize(
    ("stages", "name"),
    [
        ([stage("Up", 0, port=17), stage("Hoist", 100, port=230)], "hook still empty"),
        ([stage("Hang", 100, port=230), stage("Down", 0, port=17)], "still across, hook empty"),
    ],
)
def test_the_moment_with_ballast_across_and_the_hook_empty(ship, stages, name):
    result = evaluate(ship, lifting(ship, hook(100), port=230, stage=stages))
    assert result.check("lift.path").status == "fail"
    assert name in worst_of(result).name
    assert worst_of(result).heel_deg == approx(WallSided(0, port=230).heel, abs=0.01)


def test_taking_the_load_in_steps_mends_that(ship):
    stages = [stage("Up", 0, port=17), stage("Half", 50, port=124), stage("All", 100, port=230)]
    assert evaluate(ship, lifting(ship, hook(100), port=230, stage=stages)).verdict == "pass"


def test_a_narrow_dip_in_the_chart_is_found(tmp_path):
    chart = csv_text("outreach_m,swl_t", [(4, 90), (10.2, 90), (10.3, 40), (10.4, 90), (24, 90)])
    ship = crane_barge(tmp_path, {"chart.csv": chart})
    stages = [stage("In", 100, 0, 5.0), stage("Out", 100, 0, 22.0)]
    result = evaluate(ship, lifting(ship, hook(50, 5, 0), stage=stages))
    assert (result.verdict, worst_of(result).booms[0].outreach_m) == ("fail", approx(10.3))


def test_a_peak_between_the_first_points_is_found(tmp_path):
    """Slewing and luffing out at once, the moment peaks some way past the beam."""
    ways = [step / 1000 for step in range(1001)]
    arms = [(14 + 6 * t) * math.sin(math.radians(91 + 44 * t)) for t in ways]
    stages = [stage("A", 100, 91, 14.0), stage("B", 100, 135, 20.0)]
    free = crane_barge(tmp_path / "free")
    at_peak = ways[arms.index(max(arms))]
    peak = hook(50, 14 + 6 * at_peak, 91 + 44 * at_peak)
    heel = evaluate(free, lifting(free, peak)).floating.heel_deg
    ship = crane_barge(tmp_path / "tight", crane=[crane(max_heel=heel - 0.002)])
    result = evaluate(ship, lifting(ship, hook(50, 14, 0), stage=stages))
    assert result.check("lift.path").status == "fail"


def test_a_slew_takes_the_shorter_way(ship):
    stages = [stage("A", 100, 340), stage("B", 100, 20)]
    points = evaluate(ship, lifting(ship, stage=stages)).lifting.path.points
    assert all(abs((point.booms[0].slew_deg + 180) % 360 - 180) <= 20 for point in points)


def aboard_along(ship, given):
    stops = waypoints_of(ship, given, hooks_of(ship, given))
    for stop in stops:
        yield {w.name: (w.mass, w.centre) for w in weigh(ship, condition_at(given, stop)).weights}


def test_cargo_lies_in_its_place_until_hoisted_and_is_gone_once_ashore(ship):
    stages = [
        stage("Boom on its way", 0, 300),
        stage("Pick up", 0, 0),
        stage("Half", 50),
        stage("Hoist", 100),
        stage("Land", 0, 90),
        stage("Boom back", 0, 0),
    ]
    given = lifting(ship, hook(None), weights=[BOX], cargo="Box", stage=stages)
    found = [(w.get("Box"), w["CR1 load"][0]) for w in aboard_along(ship, given)]
    place = (55, 0, 12)
    assert found == [
        *[((50, place), 0)] * 2,
        *(((25, place), 25), (None, 50)),
        *[(None, 0)] * 2,
    ]


def test_a_load_set_down_aboard_stays_aboard(ship):
    stages = [stage("Quay", 0, 90), stage("Hoist", 100), stage("Deck", 0, 180, vcg=11.0)]
    first, _, last = aboard_along(ship, lifting(ship, stage=stages))
    assert ("Load" in first, last["Load"]) == (False, (50, (25, 0, 11)))


def test_a_rigid_piece_keeps_its_length_between_stages(tmp_path):
    ship = twin_crane_barge(tmp_path)
    reach, slew = math.hypot(5, 9), math.degrees(math.atan2(9, 5))

    def both(side):
        slews = {"CR1": side * slew, "CR2": side * (180 - slew)}
        return {id_: {"outreach": reach, "slew": at} for id_, at in slews.items()}

    stages = [{"hoisted": 100, "booms": both(side)} for side in (1, -1)]
    hooks = hook(None, arm=10.0), hook(None, crane="CR2", arm=10.0)
    points = evaluate(ship, lifting(ship, *hooks, load=40.0, stage=stages)).lifting.path.points
    booms = [point.booms[0] for point in points]
    assert [b.outreach_m * math.cos(math.radians(b.slew_deg)) for b in booms] == approx(
        [5] * len(booms)
    )
    assert min(boom.outreach_m for boom in booms) == approx(5)


def test_the_path_follows_every_change_but_that_of_the_present_point(ship):
    stages = [stage("A", 100, 80), stage("B", 100, 100)]

    def worst_heel(*hooks, **keys):
        return worst_of(evaluate(ship, lifting(ship, *hooks, stage=stages, **keys))).heel_deg

    assert (
        worst_heel(hook(50)) == worst_heel(hook(50, slew=0)) == approx(WallSided(50).heel, abs=0.01)
    )
    assert worst_heel(hook(60)) == approx(WallSided(60).heel, abs=0.01)
    assert worst_heel(hook(60), kg=5.0) == approx(WallSided(60, kg=5.0).heel, abs=0.01)
    assert worst_heel(hook(60), port=9) == approx(WallSided(60, port=9).heel, abs=0.01)


def test_a_sounding_keeps_its_contents_as_she_heels(tmp_path):
    tank = {"id": "T", "kind": "ballast", "density": 1.0, "box": [30, 50, -6, 6, 0, 4]}
    ship = crane_barge(tmp_path, tank=[{**tank, "pipe": [40.0, 5.0]}])
    loading = solve_equilibrium(
        ship, lifting(ship).changed(tanks={"T": TankFill(sounding=2.0)})
    ).loading
    held = with_levels_held(loading).changed(lift=())
    assert loading.tanks["T"].mass > 500
    assert solve_equilibrium(ship, held).loading.tanks["T"].mass == approx(loading.tanks["T"].mass)


@pytest.mark.parametrize(
    ("stages", "message"),
    [
        ([stage("A", 100, 0, 26.0)], "stage 'A'.booms.CR1: .*beyond the boom"),
        ([{"hoisted": 0, "booms": {"X": {"outreach": 9, "slew": 0}}}], "entry 1.*no crane X"),
        ([{"hoisted": 100, "ballast": {"HEEL": 1}}], "no such tank for ballast; did you mean"),
        ([stage("A", 100, port=700)], "ballast.HEELP: .*reduce the amount"),
        ([stage("A", 100, 90), stage("B", 100, 270)], "half a circle"),
        ([stage("A", 50, 90), stage("B", 100, 80)], "moves while part of the load still rests"),
        ([stage("A", 0, 0)], "rests aboard here; add vcg"),
        ([stage("A", 100, 90), stage("B", 0), stage("C", 100, 0)], "set down elsewhere"),
        ([{"name": "A"}], "hoisted: is missing"),
    ],
)
def test_bad_paths_are_refused_on_reading(ship, stages, message):
    with pytest.raises(InputError, match=message):
        lifting(ship, stage=stages)


def test_a_path_must_meet_its_cargo_and_needs_a_crane(ship):
    with pytest.raises(InputError, match="no stage picks Box up"):
        lifting(ship, hook(None), weights=[BOX], cargo="Box", stage=[stage("A", 0, 90)])
    with pytest.raises(InputError, match="none over a roller"):
        lifting(ship, {"roller": "R1"}, stage=[stage("A", 100)])
