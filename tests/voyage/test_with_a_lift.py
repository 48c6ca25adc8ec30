"""A lift of the starting condition is made at the first port."""

import pytest
from pytest import approx

from loadcalc import InputError
from loadcalc.lifting.planning.destination import clear_routes
from loadcalc.lifting.planning.landing import landed
from loadcalc.lifting.planning.orders import typed_order
from loadcalc.model.planning import Sequence, Step
from loadcalc.model.voyage import Voyage
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.legs import legs_of
from loadcalc.planning.sequences.passage import propose_voyage
from loadcalc.voyage.itinerary import calls_of
from loadcalc.weighing.weigh import weigh
from tests.builders import cargo_to, condition
from tests.lifting.crane_barge import crane_barge

ORDER = {"from": "quay:port", "to": "Deck@28/0", "load": "60", "size": "4x2x2", "name": "Boiler"}
PORTS = [{"name": "Quay"}, {"name": "Yard", "days": 0}]
PIECE = {"mass": 60, "load": "Quay", "discharge": "Yard", "place": {"lcg": 28, "vcg": 11}}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return crane_barge(tmp_path_factory.mktemp("ship"))


@pytest.fixture(scope="module")
def before(ship):
    return condition(ship, weight=[cargo_to(4.5, 3.0)])


@pytest.fixture(scope="module")
def lift(ship, before):
    return clear_routes(ship, before, typed_order(ship, before, ORDER))[0]


def calls(ship, start, *parcels):
    plan = Voyage.model_validate({"port": PORTS, "parcel": parcels})
    return calls_of(ship, start.changed(voyage_plan=plan))


@pytest.mark.parametrize("parcels", [[], [{**PIECE, "name": "boiler"}]])
def test_she_sails_with_the_load_landed_once(ship, before, lift, parcels):
    first, second = calls(ship, lift, *parcels)
    assert first.arrival.lift
    assert not first.alongside.lift
    for state in (first.departure, second.arrival):
        assert (state.lift, state.lifting, state.weight[-1].lcg) == ((), None, 28)
        assert weigh(ship, state).displacement == approx(weigh(ship, before).displacement + 60)


def test_she_does_not_sail_with_a_load_on_the_hook(ship, lift):
    with pytest.raises(InputError, match="does not end with an empty hook"):
        calls(ship, lift.with_path(()))


def test_a_landed_piece_is_not_loaded_again(ship, lift):
    with pytest.raises(InputError, match="aboard already"):
        calls(ship, landed(ship, lift), {**PIECE, "name": "Boiler"})


@pytest.mark.parametrize("kind", ["voyage", "exchange"])
def test_steps_on_passage_have_the_load_landed(ship, before, lift, kind):
    planned = lift.changed(sequence=Sequence(kind=kind, step=(Step(name="Arrival", hours=24),)))
    at_sea = legs_of(ship, planned)[0].during(0.5)
    assert (at_sea.lift, at_sea.lifting, at_sea.weight[-1].lcg) == ((), None, 28)
    result = check_sequence(ship, planned)
    assert result.steps[-1].end.displacement_t == approx(weigh(ship, before).displacement + 60)
    assert any("booms stowed" in omission.why for omission in result.omissions)
    with pytest.raises(InputError, match="does not end with an empty hook"):
        check_sequence(ship, planned.with_path(()))


def test_no_passage_is_proposed_with_a_load_on_the_hook(ship, lift):
    with pytest.raises(InputError, match="does not end with an empty hook"):
        propose_voyage(ship, lift.with_path(()), 5, {"fuel": 1})
