"""Advice for the barge when she is holed or aground."""

import json

import pytest
from pytest import approx

from loadcalc import evaluate, load_condition
from loadcalc.casualty.planning.goals import Surviving
from loadcalc.casualty.planning.moves import Move, possible_moves, usable_spaces
from loadcalc.casualty.planning.response import respond
from loadcalc.casualty.planning.way import followed
from loadcalc.model.damage import Casualty
from loadcalc.weighing.weigh import weigh
from tests.builders import TONNES_PER_METRE, barge, cargo_to, condition, condition_toml

WINGS = [
    {"id": "P", "kind": "ballast", "box": [30, 50, 4, 8, 0, 10]},
    {"id": "S", "kind": "ballast", "box": [30, 50, -8, -4, 0, 10]},
]


def test_ballast_is_pumped_out_until_she_just_floats(tmp_path):
    ship, full = barge(tmp_path), {"percent": 100}
    draft = 4 + 2 * 328 / TONNES_PER_METRE
    keys = {"tanks": {"WBP": full, "WBS": full}, "grounding": {"x": 40, "depth": draft - 0.2}}
    given = condition(ship, weight=[cargo_to(4)], **keys)
    response = respond(ship, given)
    (step,) = response.steps
    assert (step.kind, step.sources, response.verdict) == ("pump_out", ("WBP", "WBS"), "pass")
    assert step.mass_t == approx(0.25 * TONNES_PER_METRE, rel=0.02)
    assert evaluate(ship, response.condition).grounding.reaction_t == 0
    assert respond(ship, given, tide=0.3).steps == ()
    assert respond(ship, given, locked=["wbp", "WBS"]).verdict == "fail"


def test_she_is_not_rolled_over_to_lift_her_keel(tmp_path):
    ship = barge(tmp_path, tank=WINGS[:1], hold=None)
    keys = {"weight": [cargo_to(4)], "grounding": {"x": 40, "y": -8, "depth": 3}}
    after = evaluate(ship, respond(ship, condition(ship, **keys)).condition)
    assert abs(after.floating.heel_deg) <= 5


def test_the_command_counter_floods_the_other_side(tmp_path, cli):
    ship = barge(tmp_path / "ship", tank=WINGS, hold=None, damage={"criteria": "load_line"})
    (file := tmp_path / "c.toml").write_text(condition_toml(weight=[cargo_to(4, 5.9)]))
    options = "--flooded", "p", "--json", "--save", tmp_path / "after.toml"
    code, output, _ = cli("casualty", "advise", ship.folder, file, *options)
    advice = json.loads(output)
    assert (code, advice["start"]["verdict"], advice["steps"][0]["targets"]) == (0, "fail", ["S"])
    after = evaluate(ship, load_condition(tmp_path / "after.toml", ship))
    assert abs(after.damage.cases[0].heel_deg) < 8
    assert cli("casualty", "show", ship.folder, tmp_path / "after.toml")[1].count("Shear") > 0
    assert cli("casualty", "tide", ship.folder, file)[0] == 2


def test_a_step_that_is_safe_only_at_its_ends_is_found_out(tmp_path):
    # While slack, this tank takes 20·16³/12·1.025 t·m from about 6000 t: over 1 m of GM.
    ship = barge(tmp_path, tank=[{"id": "DB", "kind": "ballast", "box": [30, 50, -8, 8, 0, 1]}])
    given = condition(ship, weight=[cargo_to(4.5, 6.2)], grounding={"x": 40, "depth": 6})
    measure = followed(ship, given, Move("fill", (), ("DB",), 328.0))
    assert (measure.worsens, measure.verdict, measure.end.verdict) == (True, "fail", "pass")
    assert 0 < measure.worst_at_percent < 100


@pytest.mark.parametrize("lightering", [False, True])
def test_oil_never_goes_to_the_sea_and_a_holed_tank_is_left_alone(tmp_path, lightering):
    ship = barge(tmp_path)
    given = condition(ship, tanks={"FO": {"percent": 50}}, casualty={"flooded": ["WBP"]})
    moves = possible_moves(ship, given, usable_spaces(ship, given, ()), lightering)
    expected = {("fill", "WBS")} | ({("take_out", "FO")} if lightering else set())
    assert {(move.kind, *move.sources, *move.targets) for move in moves} == expected


def test_of_two_moves_that_leave_her_upright_the_one_with_more_gm_is_better(tmp_path):
    ship = barge(tmp_path, tank=WINGS, hold=None, opening=None, damage={"criteria": "marpol"})
    goal = Surviving(ship, Casualty(flooded=("P", "S")))
    low, high = goal.merits(
        [weigh(ship, condition(ship, weight=[cargo_to(4, kg)])) for kg in (5, 5.6)]
    )
    assert low - high > goal.least_gain
