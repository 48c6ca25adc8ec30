import json

import pytest

from loadcalc import evaluate, load_ship
from loadcalc.voyage.checking import check_voyage
from loadcalc.voyage.intake.search import plan_voyage
from loadcalc.voyage.itinerary import calls_of
from loadcalc.voyage.report.sections import findings
from tests.voyage.boxes import COAL, INNER, ONE_HOLD, RIVER, START, box_ship, voyage, write_voyage
from tui.cli.main import run

# 100 × 20 × 6.0 × 1.000, less the lightship and the fuel that is left.
INTAKE = 8700.0
ORE = {**COAL, "name": "Ore", "stowage_factor": 0.4, "mass": 3000}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return box_ship(tmp_path_factory.mktemp("box"))


def planned(ship, *entries, **keys):
    return plan_voyage(ship, voyage(ship, *entries, **keys))


def assert_near(result, most):
    assert result.verdict == "pass"
    assert 0.997 * most <= result.intake_t <= most + 0.01


def test_the_command_meets_the_closed_form_and_saves_what_check_accepts(ship, tmp_path, capsys):
    saved, files = tmp_path / "planned.toml", [str(ship.folder), str(write_voyage(ship))]
    assert run(["voyage", "plan", *files, "--json", "--save", str(saved)]) == 0
    plan = json.loads(capsys.readouterr().out)
    assert 0.997 * INTAKE <= plan["intake_t"] <= INTAKE
    assert plan["limited_by"]["port"] == "Inner harbour"
    assert plan["limited_by"]["check"] == "draft.max"
    assert sum(plan["parcels"][0]["holds"].values()) == pytest.approx(plan["intake_t"])
    assert run(["voyage", "check", files[0], str(saved), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == plan


def test_half_a_percent_more_fails_and_is_told_how_much_can_go(ship):
    more = {**COAL, "mass": 1.005 * INTAKE}
    condition, result = planned(ship, parcels=[more])
    assert result.verdict == "fail"
    assert [at.check.id for at in result.problems] == ["voyage.intake.Coal"]
    assert result.shut_out_t == pytest.approx(0.005 * INTAKE, abs=0.003 * INTAKE)
    for call in calls_of(ship, condition):
        assert {evaluate(ship, one).verdict for one in (call.arrival, call.departure)} == {"pass"}
    dry = {**RIVER, "ballast": {"AP": 0, "FP": 0}}
    forced = check_voyage(ship, voyage(ship, [dry, INNER], [more]))
    assert [(at.port, at.check.id) for at in forced.problems] == [("Inner harbour", "draft.max")]


@pytest.mark.parametrize(
    ("keys", "most", "when"),
    [
        # The summer mark on leaving; the winter mark, 1/48 less, with 4 days' fuel burnt.
        ({}, 2050 * 7.2 - 3500, "departure"),
        ({"zones": [{"zone": "winter", "from_day": 4}]}, 2050 * 7.05 - 3420, "passage"),
        ({"zones": ["summer", "winter"]}, 2050 * 7.05 - 3500, "passage"),
        ({"zone": "winter", "zones": "summer"}, 2050 * 7.05 - 3300, "arrival"),
        # Nothing says where the winter zone begins, so it may be at once.
        ({"zone": "winter"}, 2050 * 7.05 - 3500, "passage"),
    ],
)
def test_the_load_line_binds_where_she_enters_its_zone(ship, keys, most, when):
    deep = {**INNER, "max_draft": None, "water_density": 1.025, **keys}
    result = planned(ship, [RIVER, deep])[1]
    assert_near(result, most)
    assert (result.limited_by.check, result.limited_by.when) == ("load_line", when)


def test_a_light_cargo_is_limited_by_the_room(ship):
    result = planned(ship, parcels=[{**COAL, "stowage_factor": 4.0}])[1]
    assert_near(result, 3 * 30 * 20 * 10 / 4.0)
    assert result.limited_by.check == "voyage.room"


def test_the_tank_top_can_bind(tmp_path):
    ship = box_ship(tmp_path, [{**ONE_HOLD[0], "max_tank_top_load": 3.0}])
    stowed, result = planned(ship)
    assert_near(result, 3.0 * 90 * 20)
    assert result.limited_by.check == "tank_top.H1"
    assert check_voyage(ship, stowed.changed(name="Signed")).limited_by == result.limited_by


def test_a_stated_mass_goes_whole_and_the_other_parcel_fills_up(ship):
    result = planned(ship, parcels=[{**ORE, "separate": True}, COAL])[1]
    assert_near(result, INTAKE)
    ore, coal = result.parcels
    assert ore.mass_t == 3000
    assert not ore.holds.keys() & coal.holds.keys()


def test_two_parcels_share_her_only_hold(tmp_path):
    assert_near(planned(box_ship(tmp_path, ONE_HOLD), parcels=[ORE, COAL])[1], INTAKE)


def test_the_charter_sets_the_most_and_the_least(ship):
    result = planned(ship, parcels=[{**COAL, "most": 8000}])[1]
    assert (result.verdict, result.intake_t, result.limited_by) == ("pass", 8000, None)
    result = planned(ship, parcels=[{**COAL, "mass": 9000, "least": 8500}])[1]
    assert_near(result, INTAKE)
    assert result.shut_out_t == pytest.approx(9000 - result.intake_t)


def test_a_parcel_that_goes_on_is_limited_by_the_later_port(ship):
    creek = {"name": "Creek", "max_draft": 4.0, "days": 5, "burn": {"fuel": 20}}
    on = {**COAL, "name": "Coke", "discharge": "Creek", "mass": 6000, "least": 1000}
    result = planned(ship, [RIVER, INNER, creek], [COAL, on])[1]
    assert_near(result, INTAKE)
    assert result.parcels[1].mass_t == pytest.approx(2050 * 4.0 - 3200, rel=0.003)


def test_locked_ballast_stays_aboard(ship):
    result = planned(ship, locked=["ap", "FP"])[1]
    assert_near(result, INTAKE - 2 * 400 * 1.025)
    assert START.keys() == {row.id for row in result.calls[1].arrival.tanks if row.mass_t}


def test_a_damage_case_that_the_search_began_without_limits_the_intake(tmp_path):
    """With 40 m of her 100 flooded, the vents at 10 m go under from an intact draught of 6 m."""
    void = {"id": "M", "kind": "void", "box": [30, 70, -10, 10, 0, 12], "damage_permeability": 1.0}
    ship = box_ship(
        tmp_path,
        [
            {"id": "H1", "box": [70, 95, -10, 10, 0, 12]},
            {"id": "H2", "box": [5, 30, -10, 10, 0, 12]},
        ],
        tank=[],
        compartment=[void],
        damage={"criteria": "load_line"},
        damage_case=[{"id": "1", "flooded": ["M"]}],
        opening=[
            {"name": f"Vent {y}", "x": 50.0, "y": y, "z": 10.0, "type": "weathertight"}
            for y in (5.0, -5.0)
        ],
    )
    ports, ore = [RIVER, {"name": "Inner harbour"}], {**COAL, "stowage_factor": 0.6}
    stowed, result = planned(
        ship, ports, [ore], {"weight": [{"name": "Stores", "mass": 1500, "lcg": 50, "vcg": 1}]}
    )
    assert_near(result, 2050 * 6.0 - 4500)
    assert result.limited_by.check.startswith("damage.")
    assert check_voyage(load_ship(ship.folder), stowed).limited_by.check == result.limited_by.check


def test_less_cargo_is_offered_where_the_slopes_of_a_damage_case_lead_nowhere(tmp_path):
    cases = [{"id": "Fore", "flooded": ["H1"]}, {"id": "Aft", "flooded": ["H3", "AP"]}]
    ship = box_ship(tmp_path, damage={"criteria": "load_line"}, damage_case=cases)
    ports, coal = [RIVER, {"name": "Inner harbour", "days": 0}], {**COAL, "permeability": 0.6}
    result = planned(ship, ports, [coal])[1]
    assert (result.verdict, result.limited_by.check) == ("pass", "damage.range")
    assert result.intake_t > 8000


def test_cargo_that_is_shut_out_is_told_first_what_limits_it(ship):
    result = plan_voyage(ship, voyage(ship, parcels=[{**COAL, "mass": 9700}]))[1]
    limit, short = (line.text for line in findings(result))
    assert "limited on arrival at Inner harbour" in limit
    assert "t short; reduce the parcel" in short
