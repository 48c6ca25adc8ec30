"""What a plan leaves out never takes a check away in silence."""

import pytest

from loadcalc import evaluate
from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.model.cargo import HoldLoad
from loadcalc.planning.advice.cargo import share_cargo
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.legs import legs_of
from tests.builders import condition, csv_text
from tests.cargo.ships import with_hold
from tests.planning.ships import ballast_barge, practice, stored

PUMPING, POUR = {"tanks": {"AP": 50}}, {"holds": {"H2": 500}}
WHEAT = {"stowage_factor": 1.25, "grain": True}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ballast_barge(tmp_path_factory.mktemp("barge"))


@pytest.fixture(scope="module")
def grain_ship(tmp_path_factory):
    moments = csv_text("sounding_m,moment_m4", [(0, 0), (2, 9000), (6, 9000), (8, 200)])
    grain = {"table": "g.csv", "trimmed": 200}
    return with_hold(tmp_path_factory.mktemp("grain"), {"g.csv": moments}, grain=grain)


@pytest.mark.parametrize(
    ("state", "sequence", "limits"),
    [
        ("sea", {"step": [PUMPING]}, "sea"),
        ("harbour", {"step": [PUMPING]}, "harbour"),
        ("sea", {"step": [PUMPING], "kind": "loading"}, "harbour"),
        ("sea", {"step": [PUMPING, POUR], "density": 2.0}, "harbour"),
    ],
)
def test_steps_without_kind_or_cargo_stay_where_she_is(ship, state, sequence, limits):
    typed = condition(ship, state=state, sequence=sequence)
    for start in (typed, parse_condition(condition_text(typed, ship).encode(), ship)):
        legs = legs_of(ship, start)
        assert (legs[0].start.state, legs[-1].end_state) == (limits, "sea")


@pytest.mark.parametrize(
    ("kind", "named"), [("loading", ["step 2"]), ("voyage", ["step 1, 2"]), ("ballast", [])]
)
def test_a_step_that_sets_the_sea_limits_aside_is_named(ship, kind, named):
    steps = [{**PUMPING, "state": "harbour"}, {"state": "harbour"}]
    start = condition(ship, state="harbour", sequence={"kind": kind, "step": steps})
    whats = [omission.what for omission in check_sequence(ship, start).omissions]
    assert [what.split(" in ")[1] for what in whats if "sea limits" in what] == named


@pytest.mark.parametrize(
    ("before", "density", "stow"),
    [
        ({"grain": "untrimmed"}, 0.7, ("untrimmed", None)),
        ({"grain": "secured"}, 0.7, ("trimmed", None)),
        ({"grain": "trimmed"}, 3.0, (None, None)),
        ({"heap": "ore"}, 3.0, (None, 35.0)),
    ],
)
def test_a_new_density_keeps_the_stow(ship, before, density, stow):
    sequence = {"density": density, "step": [POUR]}
    start = condition(ship, holds={"H2": {"mass": 0, "density": 0.8, **before}}, sequence=sequence)
    load = legs_of(ship, start)[0].at(1.0).holds["H2"]
    assert (load.grain, load.heap) == stow


def test_cargo_advice_keeps_the_grain_checks(grain_ship):
    start = condition(grain_ship, holds={"H1": {"mass": 4096, **WHEAT}})
    advice = share_cargo(grain_ship, start, 2500, HoldLoad(mass=0, stowage_factor=1.3))
    assert not advice.met
    assert advice.after.check("grain.heel").status == "fail"


@pytest.mark.parametrize(
    ("step", "holds"),
    [
        ({"holds": {"H1": 4096}}, True),
        ({"holds": {"H1": 2500}}, False),
        ({"holds": {"H1": 4096}, "state": "harbour"}, False),
    ],
)
def test_grain_must_not_shift_her_once_she_is_to_sail(grain_ship, step, holds):
    start = condition(grain_ship, holds={"H1": {"mass": 0, **WHEAT}}, sequence={"step": [step]})
    lows = {low.check.id: low.check for low in check_sequence(grain_ship, start).lows}
    assert (lows["grain.heel"].status == "pass") is holds


def listed(ship, loaded):
    return [o.what for subject in evaluate(ship, loaded).coverage for o in subject.omissions]


def test_a_lifted_cargo_without_stages_says_that_its_place_is_not_checked():
    ship = practice("heavy-lift")
    assert "The load of Transformer in its place" in listed(
        ship, stored(ship, "single").with_path(())
    )


def test_a_highest_temperature_below_the_design_ambient_is_named():
    ship = practice("lpg")
    laden = stored(ship, "propane")
    cool = {**laden.tanks, "DTP": laden.tanks["DTP"].model_copy(update={"max_temperature": 25.0})}
    assert "How warm the cargo can get" not in listed(ship, laden)
    assert "How warm the cargo can get" in listed(ship, laden.changed(tanks=cool))
