"""A key that is left out never makes the verdict better, and cargo aboard can go ashore."""

import pytest
from pytest import approx

from loadcalc import InputError
from loadcalc.voyage.berth import plan_berth
from loadcalc.voyage.checking import check_voyage
from loadcalc.voyage.files import load_voyage, save_voyage
from loadcalc.voyage.intake.search import plan_voyage
from loadcalc.voyage.itinerary import calls_of
from loadcalc.voyage.unstated_burn import with_trial_burn
from tests.voyage.boxes import COAL, INNER, ONE_HOLD, RIVER, START, box_ship, voyage

LADEN = {
    "tanks": START,
    "holds": {id_: {"mass": 1000, "density": 2.0} for id_ in ("H1", "H2", "H3")},
    "weight": [{"name": "Deck boiler", "mass": 200, "lcg": 50, "vcg": 13}],
}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return box_ship(tmp_path_factory.mktemp("box"))


@pytest.mark.parametrize(
    ("start", "first", "second", "at_sea", "on_arrival"),
    [
        ("summer", None, "winter", "winter", "winter"),
        ("summer", "winter", None, "winter", "summer"),
        ("tropical", None, "summer", "summer", "summer"),
        ("tropical", None, None, "summer", "summer"),
        ("winter", None, None, "winter", "winter"),
        ("summer", "tropical", "tropical", "tropical", "tropical"),
    ],
)
def test_a_passage_has_the_stricter_zone_of_its_ports(
    ship, start, first, second, at_sea, on_arrival
):
    ports = [{**RIVER, "zone": first}, {**INNER, "zone": second}]
    call = calls_of(ship, voyage(ship, ports, start={"tanks": START, "zone": start}))[1]
    assert ([one.zone for one in call.passage.stretches], call.arrival.zone) == (
        [at_sea],
        on_arrival,
    )


@pytest.mark.parametrize(("stated", "iced"), [(None, True), (False, False)])
def test_the_ice_of_the_start_stays_unless_the_passage_says_not(ship, stated, iced):
    start = {"tanks": START, "icing": True}
    written = voyage(ship, [RIVER, {**INNER, "icing": stated}], start=start)
    save_voyage(written, ship.folder / "start.toml", saved := ship.folder / "saved.toml", ship)
    assert calls_of(ship, load_voyage(saved, ship))[1].arrival.icing is iced


def test_a_port_keeps_its_limits_when_she_returns(ship):
    back = {"name": "river berth", "days": 5}
    ports = [{**RIVER, "max_draft": 5.0, "water_density": 1.0}, INNER, back]
    cargo = {**COAL, "mass": 7000, "load": "Inner harbour", "discharge": "River berth"}
    worst = check_voyage(ship, voyage(ship, ports, [cargo])).problems[0].check
    assert (worst.id, worst.value, worst.limit) == ("draft.max", approx(11120 / 2000), 5.0)


@pytest.mark.parametrize("keys", [{"holds": ["H1"]}, {"stow": {"H1": 100}}])
def test_planning_does_not_change_a_locked_hold(ship, keys):
    with pytest.raises(InputError, match="given H1, which is locked"):
        plan_voyage(ship, voyage(ship, parcels=[{**COAL, **keys}], locked=["h1"]))


def test_cargo_aboard_goes_ashore_and_makes_room(ship):
    ports = [{**RIVER, "discharge": ["h1", "H3"]}, {**INNER, "discharge": ["H2", "deck boiler"]}]
    planned, result = plan_voyage(ship, voyage(ship, ports, start=LADEN))
    assert (result.verdict, result.parcels[0].holds.keys()) == ("pass", {"H1", "H3"})
    assert result.intake_t == approx(8700 - 1000 - 200, rel=0.003)
    last = calls_of(ship, planned)[1].departure
    assert (last.holds, last.weight) == ({}, ())


def test_the_sequence_discharges_what_was_aboard_before_it_loads(tmp_path):
    ship, start = box_ship(tmp_path, ONE_HOLD), {**LADEN, "holds": {"H1": LADEN["holds"]["H1"]}}
    ports, parcels = [{**RIVER, "discharge": "H1"}, INNER], [{**COAL, "stow": {"H1": 600}}]
    result = check_voyage(ship, plan_berth(ship, voyage(ship, ports, parcels, start), 0))
    masses = [step.end.displacement_t for step in result.calls[0].sequence.steps]
    assert result.verdict == "pass"
    assert (masses[0], min(masses), masses[-1]) == approx((5520, 4520, 5120))


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        (["FO"], [], "FO is not a cargo or a weight that is aboard at the start"),
        (["H1"], ["h1"], "H1 is discharged twice"),
        ([], ["Coal"], "Coal is a parcel"),
        ([], ["H1"], "H1 still has cargo from the start"),
    ],
)
def test_a_discharge_that_cannot_be_is_refused(ship, first, second, words):
    ports = [{**RIVER, "discharge": first}, {**INNER, "discharge": second}]
    with pytest.raises(InputError, match=words):
        voyage(ship, ports, [{**COAL, "holds": ["H1"]}], LADEN)


@pytest.fixture(scope="module")
def bunkered_aft(tmp_path_factory):
    """Her 500 t of fuel lie 40 m abaft amidships, so she trims by the head as she burns it."""
    fuel = {"id": "FO", "kind": "fuel", "density": 0.9, "box": [0, 20, -10, 10, 0, 2]}
    fresh = {"id": "FW", "kind": "fresh", "density": 1.0, "box": [45, 55, -5, 5, 0, 2]}
    return box_ship(tmp_path_factory.mktemp("aft"), tank=[fuel, fresh])


def to_a_shallow_port(ship, max_draft, **passage):
    """9 600 t on even keel in fresh water: 4.80 m."""
    ports = [RIVER, {**INNER, "max_draft": max_draft, "days": None, "burn": None, **passage}]
    stow = {"H1": 2000 + 500 * 40 / 60, "H3": 2000 - 500 * 40 / 60}
    start = {"tanks": {"FO": {"mass": 500}, "FW": {"mass": 100}}}
    start["weight"] = [{"name": "Stores", "mass": 2000, "lcg": 50, "vcg": 4}]
    return check_voyage(ship, voyage(ship, ports, [{**COAL, "stow": stow}], start))


@pytest.mark.parametrize(
    ("passage", "verdict"),
    [
        ({}, "incomplete"),
        ({"days": 20}, "incomplete"),
        ({"days": 20, "burn": {"fresh": 0.1}}, "incomplete"),
        ({"days": 20, "burn": {"fuel": 22.5}}, "fail"),
        ({"days": 20, "burn": {"fuel": 0}}, "pass"),
        ({"days": 20, "burn": {"FO": 1}}, "pass"),
        ({"days": 1}, "pass"),
        ({"days": 0}, "pass"),
    ],
)
def test_a_missing_burn_is_not_taken_as_none_where_it_would_turn_the_verdict(
    bunkered_aft, passage, verdict
):
    # 450 t less lift her by 0.225 m, and put her bow down by 450·40·50/(20·100³/12) = 0.54 m.
    result = to_a_shallow_port(bunkered_aft, 4.95, **passage)
    assert (result.verdict, result.calls[1].verdict) == (verdict, verdict)
    if verdict == "incomplete":
        (doubt,) = result.problems
        assert (doubt.check.id, doubt.where) == ("voyage.burn", "the passage to Inner harbour")
        assert "with 450 t burnt she would not pass (Deepest draught 5.1" in doubt.check.detail


def test_a_sound_ship_passes_without_a_burn_and_is_told_what_was_tried(bunkered_aft):
    result = to_a_shallow_port(bunkered_aft, 6.0)
    assert result.verdict == "pass"
    assert "The verdict is the same with 450 t burnt." in result.notes[0]


def test_the_trial_burn_leaves_fuel_for_the_later_passages(ship):
    ports = [RIVER, {"name": "Anchorage"}, INNER]
    result = check_voyage(ship, voyage(ship, ports, [{**COAL, "mass": 6000}]))
    assert result.verdict == "pass"
    assert f"{500 - 200 - 50} t burnt" in result.notes[1]


def test_plan_and_check_name_the_same_limit_when_she_is_both_full_and_deep(tmp_path):
    ship = box_ship(tmp_path)
    # Her 18 000 m³ take 8 690 t, and the port's draught would allow 8 700 t.
    planned, result = plan_voyage(ship, voyage(ship, parcels=[{**COAL, "stowage_factor": 2.0713}]))
    again = check_voyage(box_ship(tmp_path / "reopened"), planned)
    assert result.limited_by == again.limited_by
    assert result.limited_by.check == "voyage.room"


@pytest.mark.parametrize(
    ("bunkers", "verdict", "words"),
    [
        ({}, "incomplete", "no fuel to spare for this passage"),
        ({"FO": 500}, "pass", "the same with 450 t burnt"),
    ],
)
def test_a_later_burn_does_not_hide_a_passage_without_one(ship, bunkers, verdict, words):
    ports = [RIVER, {"name": "Anchorage", "days": 20, "bunkers": bunkers}, {**INNER, "days": 23}]
    result = check_voyage(ship, voyage(ship, ports, [{**COAL, "mass": 6000}]))
    assert result.verdict == verdict
    assert words in " ".join([*result.notes, *(at.check.detail for at in result.problems)])


def test_bunkers_in_another_tank_count_only_for_what_they_add(tmp_path):
    fuel = {"kind": "fuel", "density": 1.0}
    tanks = [{**fuel, "id": i, "box": [30, 70, -4, 4, z, z + 2]} for i, z in (("A", 0), ("B", 2))]
    ship = box_ship(tmp_path, [], tank=tanks)
    ports = [RIVER, {"name": "Anchorage", "bunkers": {"B": 100}}, INNER]
    start = {"tanks": {"A": {"mass": 500}}}
    _, burnt, _ = with_trial_burn(ship, voyage(ship, ports, [], start))
    assert burnt == {1: approx(500 + 100 - 200 - 50, abs=1)}
