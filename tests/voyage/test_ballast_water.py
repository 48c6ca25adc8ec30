"""Ballast taken in port is that port's water. The box's peak tanks hold 400 m³ each."""

import pytest
from pytest import approx

from loadcalc import InputError
from loadcalc.planning.spaces import density_in, masses_in
from loadcalc.voyage.berth import plan_berth
from loadcalc.voyage.checking import check_voyage
from loadcalc.voyage.intake.search import plan_voyage
from loadcalc.voyage.itinerary import calls_of
from tests.voyage.boxes import COAL, INNER, ONE_HOLD, RIVER, box_ship, voyage

FUEL = {"FO": {"mass": 500}}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return box_ship(tmp_path_factory.mktemp("box"), ONE_HOLD)


@pytest.mark.parametrize(
    ("percent", "amount", "mass", "volume"),
    [
        (0, "100%", 400, 400),
        (25, "100%", 102.5 + 300, 400),
        (25, 302.5, 302.5, 300),
        (100, "50%", 205, 200),
        (100, 205, 205, 200),
    ],
)
def test_fresh_water_mixes_with_what_is_in_the_tank(ship, percent, amount, mass, volume):
    ports = [{**RIVER, "water_density": 1.0, "ballast": {"ap": amount}}, INNER]
    start = {"tanks": {**FUEL, "AP": {"percent": percent}}}
    first, second = calls_of(ship, voyage(ship, ports, [], start))
    for state in (first.departure, second.arrival):
        assert masses_in(ship, state)["AP"] == approx(mass)
        assert density_in(ship, state, "AP") == approx(mass / volume)


def test_a_ballast_hold_takes_the_ports_water_too(ship):
    ports = [RIVER, {**INNER, "ballast": {"H1": "20%"}}]
    start = {"tanks": FUEL, "holds": {"H1": {"mass": 1025, "density": 1.025, "ballast": True}}}
    leaving = calls_of(ship, voyage(ship, ports, [], start))[1].departure
    assert leaving.holds["H1"].mass == approx(1025 + 3600 - 1000)


def test_tonnes_that_fit_only_as_sea_water_are_refused(ship):
    ports = [RIVER, {**INNER, "ballast": {"AP": 410}}]
    with pytest.raises(InputError, match=r"only 400\.0 t in this water"):
        calls_of(ship, voyage(ship, ports, [], {"tanks": FUEL}))


@pytest.mark.parametrize(("tonnes", "verdict"), [(4330, "pass"), (4310, "fail")])
def test_denser_water_than_the_tanks_had_can_turn_the_verdict(ship, tonnes, verdict):
    """She leaves with 3 500 t and 820 t of sea water, where fresh water would be 800 t."""
    draft = tonnes / 2050
    ports = [{**RIVER, "max_draft": draft, "ballast": {"AP": "100%", "FP": "100%"}}, INNER]
    empty = {"percent": 0, "density": 1.0}
    start = {"tanks": {**FUEL, "AP": empty, "FP": empty}}
    assert check_voyage(ship, voyage(ship, ports, [], start)).verdict == verdict


@pytest.mark.parametrize(("had", "takes"), [(1.025, 1.0), (1.0, 1.025)])
def test_the_plan_and_its_sequence_fill_the_tanks_with_the_ports_water(ship, had, takes):
    full = {"percent": 100, "density": had}
    ports, start = [RIVER, {**INNER, "water_density": takes}], {**FUEL, "AP": full, "FP": full}
    planned, _ = plan_voyage(ship, voyage(ship, ports, [COAL], {"tanks": start}))
    result = check_voyage(ship, plan_berth(ship, planned, 1))
    assert result.verdict == "pass"
    assert result.calls[1].sequence.steps[-1].end.displacement_t == approx(3300 + 800 * takes)
