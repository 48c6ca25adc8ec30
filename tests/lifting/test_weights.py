import pytest
from pytest import approx

from loadcalc import InputError, evaluate
from loadcalc.files.condition import condition_text, parse_condition
from tests.builders import cargo_to, condition, csv_text
from tests.lifting.crane_barge import STANDARD, crane, crane_barge, hook, lifting, twin_crane_barge

BOX = {"name": "Box", "mass": 90.0, "lcg": 50.0, "vcg": 12.0, "x_aft": 45.0, "x_fwd": 55.0}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"))


@pytest.fixture(scope="module")
def twins(tmp_path_factory):
    return twin_crane_barge(tmp_path_factory.mktemp("ship"))


def weights_of(ship, given):
    rows = evaluate(ship, given).weights
    return {row.name: (row.mass_t, row.lcg_m, row.tcg_m, row.vcg_m) for row in rows}


def test_the_load_acts_at_the_tip_and_the_boom_moves_with_it(ship):
    weights = weights_of(ship, lifting(ship, hook(50, 15, 90, rigging=4.0)))
    assert weights["CR1 load"] == approx((54, 40, -15, 34))
    assert weights["CR1 boom"] == approx((20, 40, -6, 22))


def test_an_idle_boom_is_stowed(ship):
    assert weights_of(ship, condition(ship))["CR1 boom"] == approx((20, 48, 0, 20))


def test_over_a_roller_the_load_is_the_brakes(ship):
    given = lifting(ship, {"roller": "r1"})
    assert weights_of(ship, given)["R1 load"] == (60, 0, -5, 10)
    result = evaluate(ship, given)
    assert (result.lifting.heeling_moment_tm, result.check("lift.heel").limit) == (300, 4)


def test_cargo_from_the_deck_leaves_its_place_and_takes_its_side_area(ship):
    box = {**BOX, "z_top": 14.0}
    terms = {"cargo": "box", "method": "limited", "wind_speed": 10.0}
    given = lifting(ship, hook(None), weights=[box], **terms)
    weights = weights_of(ship, given)
    assert ("Box" in weights, weights["CR1 load"][0]) == (False, 90)
    typed = lifting(ship, hook(90, windage_area=40.0), method="limited", wind_speed=10.0)
    assert evaluate(ship, given).checks == evaluate(ship, typed).checks


def test_two_hooks_share_a_piece_by_the_lever_rule(twins):
    hooks = hook(None, arm=10.0), hook(None, crane="CR2", arm=20.0)
    result = evaluate(twins, lifting(twins, *hooks, load=120.0))
    assert [each.load_t for each in result.lifting.hooks] == approx([80, 40])
    assert not [note for note in result.notes if "plumb" in note]


def test_hooks_that_do_not_stand_over_the_lifting_points_leave_her_incomplete(twins):
    hooks = hook(None, arm=10.0), hook(None, crane="CR2", arm=10.0)
    check = evaluate(twins, lifting(twins, *hooks, load=20.0)).check("data.lift_span")
    assert check.status == "not_assessed"
    assert "30.0 m apart and the lifting points 20.0 m" in check.detail


def test_the_hook_load_enters_the_hull_at_the_pedestal_with_its_couple(tmp_path):
    """P at a ahead of midships: buoyancy rises by P/L + 12·P·a·(x − L/2)/L³."""
    stations = {"read_out": [39.0, 41.0, 50.0]}
    ship = crane_barge(tmp_path, crane=[crane(boom_mass=0.0)], strength=stations)
    points = evaluate(ship, lifting(ship, hook(100, 20, 0))).strength.points
    tilt = 12 * 100 * 20 / 80**3
    for point in points:
        x, beyond = point.x_m, point.x_m > 40
        shear = -100 * x / 80 - tilt * (x**2 / 2 - 40 * x) + 100 * beyond
        moment = -100 * x**2 / 160 - tilt * (x**3 / 6 - 20 * x**2) + 100 * (x - 60) * beyond
        assert (point.sf_kn, point.bm_knm) == approx((9.81 * shear, 9.81 * moment), rel=1e-4)


def test_a_lift_survives_writing_and_reading(twins):
    stages = [
        {"name": "Up", "hoisted": 100, "booms": {"CR1": {"outreach": 10.0, "slew": 0.0}}},
        {"hoisted": 100, "ballast": {"HEELP": 20.5}},
    ]
    given = lifting(twins, hook(), hook(crane="CR2"), stage=stages, traffic="None", moored=True)
    assert parse_condition(condition_text(given, twins).encode(), twins) == given


@pytest.mark.parametrize(
    ("hooks", "terms", "message"),
    [
        ([hook(outreach=25.5)], {}, r"entry 1.outreach: .*beyond the boom of CR1, which is 25 m"),
        ([hook(crane="CR9")], {}, r"entry 1.crane: the ship has no crane CR9; did you mean"),
        ([{"roller": "Bow"}], {}, "no roller Bow"),
        ([hook()], {"wave_height": None}, "standard method needs .*; add wave_height"),
        ([hook()], {"method": "limited"}, "limited method needs .*; add wind_speed"),
        ([hook()], {"method": "limited", "wind_speed": 9, "wave_height": None}, "wave_height"),
        ([hook()], {"waters": None}, "lifting.waters: is missing"),
        ([hook(), hook(crane="cr1")], {}, "CR1 has two lifts"),
        ([hook(None)], {}, "entry 1.load: is missing"),
        ([hook(-1)], {}, "out of range"),
        ([hook(slew=None)], {}, "give the boom's outreach"),
        ([hook(roller="R1")], {}, "exactly one of crane, roller"),
        ([{"roller": "R1", "load": 5.0}], {}, "brake holding load.*remove load"),
        ([hook(None)], {"cargo": "Bax"}, "no weight is named Bax; did you mean Box"),
        ([hook(50)], {"cargo": "Box"}, "the hooks carry 50 t, but the piece weighs 90 t"),
        ([hook(None), hook(None, crane="CR2")], {"load": 10.0}, "cannot be divided"),
        ([hook(None)], {"load": 90.0, "cargo": "Box"}, "remove load or cargo"),
    ],
)
def test_bad_lifts_are_refused_on_reading(twins, hooks, terms, message):
    with pytest.raises(InputError, match=message):
        lifting(twins, *hooks, weights=[BOX], **terms)


def test_a_lift_needs_its_terms_but_the_lever_method_no_waves(ship):
    with pytest.raises(InputError, match="method and waters"):
        condition(ship, lift=[hook()])
    lever = {"method": "lever", "waters": STANDARD["waters"]}
    assert condition(ship, weight=[cargo_to(5)], lift=[hook()], lifting=lever).lift


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"crane": [crane(boom_cog=30.0)]}, "boom_cog of 30 m is beyond the boom"),
        ({"crane": [crane(stowed={"outreach": 26.0, "slew": 0.0})]}, "stowed outreach"),
        ({"crane": [crane(), crane("cr1")]}, "used twice"),
        ({"files": {"chart.csv": csv_text("outreach_m,swl_t", [(4, 9), (9, -1)])}}, "line 3"),
        ({"lifting": {"heeling_tanks": ["HEELX"]}}, "HEELX, which is not a tank"),
    ],
)
def test_bad_cranes_are_refused(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        crane_barge(tmp_path, **changes)
