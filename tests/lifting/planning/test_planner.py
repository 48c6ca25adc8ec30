import math

import pytest
from pytest import approx

from loadcalc import InputError, evaluate, load_condition, load_ship
from loadcalc.files.library import find_condition, find_ship
from loadcalc.lifting.planning.planner import ballasted_path, over_the_cargo, route
from loadcalc.model.lifting import BoomPosition
from tests.lifting.crane_barge import crane_barge, hook, lifting, twin_crane_barge

BOX = {"name": "Box", "mass": 120.0, "lcg": 52.0, "vcg": 12.0}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"))


def at(outreach, slew):
    return [BoomPosition(outreach=outreach, slew=slew)]


def test_a_planned_path_passes_within_its_bound(ship):
    given = lifting(ship, hook(None, 12, 0), weights=[BOX], cargo="Box", port=200, starboard=200)
    routed = route(ship, given, set_down=at(15, 90))
    assert evaluate(ship, routed).verdict == "fail"
    stages = ballasted_path(ship, routed, max_heel=3)
    result = evaluate(ship, routed.with_path(stages))
    assert result.verdict == "pass"
    assert max(abs(point.heel_deg) for point in result.lifting.path.points) <= 3
    assert (stages[0].booms["CR1"], stages[-1].hoisted) == (at(12, 0)[0], 0)
    assert result.lifting.path.points[-1].ballast_t["HEELP"] == approx(200 + 120 / 14, abs=0.3)


def test_loading_ends_over_the_cargos_place(ship):
    given = lifting(ship, hook(None), weights=[BOX], cargo="Box")
    stages = route(ship, given, pick_up=at(15, 270)).lifting.stage
    assert [stage.booms["CR1"].slew for stage in stages if stage.booms] == [270, 300, 330, 0]


def test_the_longer_way_round(ship):
    stages = route(ship, lifting(ship), at(15, 90), at(15, 300), long_way=True).lifting.stage
    assert 180 in [stage.booms["CR1"].slew for stage in stages if stage.booms]


def test_two_hooks_stand_over_the_ends_of_their_piece(tmp_path):
    ship = twin_crane_barge(tmp_path)
    hooks = hook(None, arm=6.0), hook(None, crane="CR2", arm=9.0)
    given = lifting(ship, *hooks, weights=[{**BOX, "lcg": 40.0, "tcg": -3.0}], cargo="Box")
    first, second = over_the_cargo(ship, given)
    assert (first.outreach, second.outreach) == approx(
        (math.hypot(9, 3), math.hypot(6, 3)), abs=0.01
    )
    with pytest.raises(InputError, match="one position for each crane"):
        route(ship, given, set_down=at(15, 90))


@pytest.mark.parametrize(
    ("name", "problems"),
    [
        *((name, []) for name in ("ballast", "departure", "single", "tandem", "roller")),
        ("loss-of-load", ["lift.loss"]),
    ],
)
def test_the_practice_ships_conditions(name, problems):
    ship = load_ship(find_ship("heavy-lift"))
    result = evaluate(ship, load_condition(find_condition(name, ship), ship))
    assert [check.id for check in result.problems] == problems
