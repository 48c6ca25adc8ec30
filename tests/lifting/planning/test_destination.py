import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader
from pytest import approx

from loadcalc import evaluate, load_condition
from loadcalc.files.condition import save_condition
from loadcalc.lifting.planning.destination import clear_routes, plan_lift
from loadcalc.lifting.planning.landing import landed
from loadcalc.lifting.planning.orders import typed_order
from loadcalc.lifting.planning.pumping import pumping_by_stage
from loadcalc.lifting.report.lift_plan import lift_words, lifting_section
from loadcalc.lifting.report.step_card import step_card
from loadcalc.model.errors import InputError
from tests.builders import cargo_to, condition
from tests.lifting.crane_barge import BOOM, PIVOT_Z, crane, crane_barge, hook, lifting

HOUSE = {"name": "House", "box": [44, 54, 2, 8, 10, 45]}
AREAS = [
    {"name": "Deck", "x_aft": 5, "x_fwd": 75, "breadth": 16, "floor": 10},
    {"name": "Hold", "x_aft": 20, "x_fwd": 36, "breadth": 8, "floor": 1},
]
GEAR = {"pump_rate": 120, "obstacle": [HOUSE], "landing_area": AREAS}
ORDER = {"from": "quay:port", "to": "Deck@28/0", "load": "60", "size": "4x2x2", "off": "5"}
PIECE = {"length": 4, "breadth": 2, "height": 2, "sling_height": 6}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"), lifting=GEAR)


def alongside(ship, *weights):
    tanks = {"HEELP": {"mass": 150}, "HEELS": {"mass": 150}}
    return condition(ship, weight=[cargo_to(4.5, 3.0), *weights], tanks=tanks)


def order(ship, aboard, **changes):
    return typed_order(ship, aboard, {**ORDER, **changes})


def slews(routed):
    return [stage.booms["CR1"].slew for stage in routed.lifting.stage if stage.booms]


def crate(x, y, top, **keys):
    place = {"lcg": x, "tcg": y, "vcg": (10 + top) / 2, "x_aft": x - 1, "x_fwd": x + 1}
    return {"name": "Crate", "mass": 1, **place, "z_top": top, "breadth": 2, **keys}


@pytest.fixture(scope="module")
def plan(ship):
    return plan_lift(ship, alongside(ship), order(ship, alongside(ship)))


def test_the_plan_passes_and_leaves_the_ship_as_she_is(ship, plan):
    first, *_, last = (p.booms[0] for p in plan.result.lifting.path.points)
    assert (first.outreach_m, first.slew_deg, last.outreach_m, last.slew_deg) == (13, 270, 12, 180)
    assert plan.result.verdict == "pass"
    assert plan.condition.tanks == alongside(ship).tanks
    assert [hook.load_t for hook in plan.result.lifting.hooks] == [0]


def test_the_ballast_balances_load_and_boom_and_its_time_is_volume_over_rate(ship, plan):
    stages = pumping_by_stage(ship, plan.condition, plan.result.lifting.path)
    # 60 t at 13 m and the boom's 20 t at 5.2 m, against water that crosses 14 m, and back.
    shifted = (60 * 13 + 20 * 5.2) / 14
    assert sum(stage.minutes for stage in stages) == approx(2 * shifted / 120 * 60, rel=0.01)


def test_the_landed_load_is_a_weight_with_its_size(ship, plan):
    after = landed(ship, plan.condition)
    item = after.weight[-1]
    assert (after.lift, after.lifting, item.mass, item.lcg, item.tcg) == ((), None, 60, 28, 0)
    assert (item.vcg, item.x_aft, item.x_fwd, item.z_top, item.breadth) == (11, 26, 30, 12, 2)


def test_a_stated_state_that_fails_is_not_hidden_by_a_sound_path(ship, plan):
    listing = plan.condition.with_tanks("mass", {"HEELP": 400, "HEELS": 0})
    result = evaluate(ship, listing)
    assert (result.check("lift.path").status, result.verdict) == ("pass", "fail")
    assert "HEELP, HEELS is not that of step 1" in str(step_card(ship, listing, result))


def test_the_report_of_a_lift_that_has_not_begun_names_the_planned_load(ship, plan):
    result = evaluate(ship, plan.condition)
    assert lift_words(ship, plan.condition, result.lifting).startswith("The planned lift: 60.0 t")
    text = str(lifting_section(ship, plan.condition, result))
    assert "Righting levers, hook empty" in text
    assert "Lift checks mandatory" not in text and "after a loss of load" not in text


def test_an_empty_hook_needs_a_path_that_carries_the_load(ship, plan):
    with pytest.raises(InputError, match="only the path carries the load"):
        lifting(ship, hook_empty=True)
    assert evaluate(ship, plan.condition.with_path(())).lifting.hooks[0].load_t == 60


def test_a_place_that_is_taken_is_refused_before_any_route_is_tried(ship, monkeypatch):
    monkeypatch.setattr("loadcalc.lifting.planning.destination.clearance_checks", None)
    crate = {"name": "Crate", "mass": 5, "lcg": 28, "tcg": 0, "vcg": 11, "z_top": 12}
    aboard = alongside(ship, {**crate, "x_aft": 27, "x_fwd": 29, "breadth": 2})
    with pytest.raises(InputError, match="between the load and Crate, at Set down"):
        clear_routes(ship, aboard, order(ship, aboard))


def test_the_route_goes_the_long_way_round_a_deckhouse(ship):
    (routed,) = clear_routes(ship, alongside(ship), order(ship, alongside(ship), to="Deck@52/-6"))
    assert any(150 < slew < 210 for slew in slews(routed))


@settings(max_examples=10, deadline=None, derandomize=True, database=None)
@given(st.floats(20, 33), st.floats(-7, 7))
def test_the_hook_ends_over_the_place(ship, x, y):
    wanted = order(ship, alongside(ship), to=f"Deck@{x:.2f}/{y:.2f}")
    (routed,) = clear_routes(ship, alongside(ship), wanted)
    item = landed(ship, routed).weight[-1]
    assert (item.lcg, item.tcg) == approx((x, y), abs=0.03)


def carried(ship, *weights, piece=PIECE):
    """An empty frame is slewed from abeam to astern at 20 m, with the ship upright."""
    stages = [
        {"hoisted": 100, "booms": {"CR1": {"outreach": 20, "slew": slew}}} for slew in (170, 190)
    ]
    lift = lifting(ship, hook(0, 20, 180), weights=weights, stage=stages, piece=piece)
    return evaluate(ship, lift)


@pytest.mark.parametrize(("top", "status"), [(20.0, "pass"), (20.6, "fail")])
def test_the_gap_over_cargo_is_tip_less_slings_less_load(ship, top, status):
    check = carried(ship, crate(20, 0, top)).check("lift.clear_of_cargo")
    tip = PIVOT_Z + math.sqrt(BOOM**2 - 20**2)
    assert (check.status, check.value) == (status, approx(tip - 6 - 2 - top))


def test_the_boom_can_strike_what_the_load_misses(ship):
    check = carried(ship, crate(32, 0, 24)).check("lift.clear_of_cargo")
    assert (check.status, check.detail[:25]) == ("fail", "the boom of CR1 and Crate")


def test_what_was_not_checked_is_said(tmp_path, ship):
    bare = carried(crane_barge(tmp_path))
    assert bare.check("lift.clear_of_ship") is None
    assert any("deckhouses, masts and hatchways was not checked" in note for note in bare.notes)
    unsized = carried(ship, piece=None)
    assert unsized.check("lift.clear_of_cargo") is None
    assert any(
        o.what == "Clearance of load and boom" for c in unsized.coverage for o in c.omissions
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"to": "Deck@10/0"}, "outreach of 30.0 m, and CR1 works from 4 to 24 m"),
        ({"to": "Deck@16/0", "load": "120"}, "where CR1 lifts 110 t and not 120 t"),
        ({"to": "Deck@22/5"}, "between the load and Crate"),
        ({"to": "Deck@52/6"}, "and House"),
        ({"to": "Hold@28/3.5"}, "does not fit in Hold"),
        ({"to": "Hold@28/2.8"}, "between the load and the hatchway"),
        ({"to": "Dek@28"}, "no landing area Dek"),
        ({"to": "Deck"}, "give the load's centre"),
        ({"from": "quay"}, "give the quay's side"),
        ({"size": "4x2"}, "length, breadth and height"),
        ({"load": "nan"}, "load"),
        ({"name": "crate"}, "aboard already"),
        ({"from": "Crate", "load": "5"}, "Crate weighs 1 t"),
        ({"arm": "1"}, "two cranes"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_reason(ship, changes, message):
    aboard = condition(ship, weight=[crate(22, 5, 13)])
    with pytest.raises(InputError, match=message):
        clear_routes(ship, aboard, order(ship, aboard, **changes))


def test_a_weight_goes_ashore_from_its_place(ship):
    aboard = alongside(ship, crate(22, 5, 13))
    wanted = typed_order(ship, aboard, {"from": "crate", "to": "QUAY:Starboard"})
    assert landed(ship, clear_routes(ship, aboard, wanted)[0]).weight == aboard.weight[:1]


def test_the_crane_is_chosen_and_two_can_share(tmp_path):
    ship = crane_barge(tmp_path, crane=[crane("CR1", 20.0, 8.0), crane("CR2", 60.0, 8.0)])
    wanted = order(ship, alongside(ship), to="Deck@68/-3")
    assert [r.lift[0].crane for r in clear_routes(ship, alongside(ship), wanted)] == ["CR2"]
    wanted = replace(order(ship, alongside(ship), to="Deck@40/0", size="16x2x2"), arm=6.0)
    (pair,) = clear_routes(ship, alongside(ship), wanted)
    assert (len(pair.lift), landed(ship, pair).weight[-1].lcg) == (2, approx(40, abs=0.02))


def test_the_command_saves_the_plan_and_prints_one_page(cli, ship, tmp_path):
    before, planned, after, card = (tmp_path / n for n in ("a.toml", "b.toml", "c.toml", "d.pdf"))
    save_condition(alongside(ship), before, ship)
    options = [word for key, text in ORDER.items() for word in (f"--{key}", text)]
    files = ("--save", planned, "--land", after, "-o", card)
    assert cli("lift", "move", ship.folder, before, *options, *files)[0] == 0
    (page,) = PdfReader(card).pages
    assert all(word in page.extract_text() for word in ("PASS", "120 m³/h", "Master"))
    assert load_condition(planned, ship).lifting.hook_empty
    assert load_condition(after, ship).weight[-1].mass == 60


def test_the_landed_load_is_cargo(ship, plan):
    assert landed(ship, plan.condition).weight[-1].group == "cargo"


@pytest.mark.parametrize(("x", "gap"), [(28, -2), (20, 28 - 2 - 21)])
def test_hatch_cargo_is_in_the_way(ship, plan, x, gap):
    case = {"name": "Case", "cover": "No. 1", "kind": "spread", "mass": 1, "z_base": 10}
    size = {"lcg": x, "tcg": 0, "length": 2, "breadth": 2, "height": 3, "cog_height": 1}
    stowed = condition(ship, hatch_cargo=[case | size]).hatch_cargo
    check = evaluate(ship, plan.condition.changed(hatch_cargo=stowed)).check("lift.clear_of_cargo")
    assert (check.value, "Case" in check.detail) == (approx(gap, abs=0.2), True)


@pytest.mark.parametrize(
    ("area", "mass", "refused"), [("Hold", 500, True), ("Hold", 0, False), ("Deck", 500, False)]
)
def test_a_load_is_not_landed_in_bulk_whatever_the_area_is_called(tmp_path, area, mass, refused):
    ship = crane_barge(tmp_path, lifting=GEAR, hold=[{"id": "H1", "box": [15, 38, -6, 6, 1, 10]}])
    laden = condition(ship, holds={"H1": {"mass": mass, "density": 1.0}})
    wanted = order(ship, laden, to=f"{area}@28/0")
    if refused:
        with pytest.raises(InputError, match="H1 is not empty"):
            clear_routes(ship, laden, wanted)
    else:
        assert len(clear_routes(ship, laden, wanted)) == 1
