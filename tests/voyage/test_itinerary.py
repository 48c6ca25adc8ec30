import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc import InputError, evaluate
from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.voyage.checking import check_voyage
from loadcalc.voyage.files import load_voyage, stored_voyages
from loadcalc.voyage.itinerary import calls_of
from loadcalc.voyage.parcels import mass_in_air, shipments_of
from loadcalc.voyage.room import room_for
from loadcalc.weighing.weigh import weigh
from tests.builders import condition
from tests.planning.ships import practice
from tests.voyage.boxes import COAL, INNER, ONE_HOLD, RIVER, START, box_ship, voyage

STOWED = {**COAL, "stow": {"H1": 2000, "H2": 2000, "H3": 2000}}
CREEK = {"name": "Creek", "days": 5, "burn": {"fuel": 20}}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return box_ship(tmp_path_factory.mktemp("box"))


@pytest.mark.parametrize(
    ("ports", "parcels", "words"),
    [
        ([RIVER, INNER], [{**COAL, "load": "River birth"}], "no port River birth; did you mean"),
        ([RIVER, INNER], [{**COAL, "load": "Inner harbour"}], "before it is loaded"),
        ([RIVER, {**INNER, "days": 30}], [COAL], "fuel runs out after 25.0 days"),
        ([RIVER, INNER, {**CREEK, "days": 16}], [COAL], "'Creek'.burn: fuel runs out after 15.0"),
        ([RIVER, {**INNER, "days": None}], [COAL], "add days"),
        ([{**RIVER, "days": 3}, INNER], [COAL], "no passage leads to the first port"),
        ([{**RIVER, "ballast": {"FO": 0}}, INNER], [COAL], "no ballast tank FO"),
        ([{**RIVER, "bunkers": {"FO": 900}}, INNER], [COAL], "FO can take only 576.0 t"),
        ([RIVER, INNER], [{**COAL, "holds": ["H9"]}], "no hold H9"),
        ([RIVER, INNER], [COAL, {**COAL, "name": "coal"}], "given twice"),
        ([RIVER, INNER], [{**COAL, "stowage_factor": None}], "exactly one of"),
        ([RIVER, INNER], [{**COAL, "mass": 10, "least": 20}], "must rise in that order"),
        ([RIVER, INNER], [{**STOWED, "holds": ["H1"]}], "not among its holds"),
        ([RIVER, INNER], [{**STOWED, "separate": True}, {**STOWED, "name": "B"}], "of its own"),
        (
            [RIVER, INNER, CREEK],
            [
                {**STOWED, "discharge": "Creek"},
                {**STOWED, "name": "B", "load": "Inner harbour", "discharge": "Quay"},
            ],
            "no port Quay",
        ),
        (
            [RIVER, INNER, CREEK, {"name": "Quay"}],
            [
                {**STOWED, "discharge": "Creek"},
                {**STOWED, "name": "B", "load": "Inner harbour", "discharge": "Quay"},
            ],
            "B would lie on Coal, which is discharged first",
        ),
    ],
)
def test_what_cannot_be_sailed_is_refused_with_its_file(ship, ports, parcels, words):
    with pytest.raises(InputError, match=words) as refusal:
        voyage(ship, ports, parcels)
    assert refusal.value.file.endswith("voyage.toml")


def test_a_stow_is_needed_and_may_not_exceed_the_parcel(ship):
    with pytest.raises(InputError, match="no stow yet"):
        check_voyage(ship, voyage(ship))
    with pytest.raises(InputError, match=r"more than its 5 000\.0 t"):
        check_voyage(ship, voyage(ship, parcels=[{**STOWED, "mass": 5000}]))


def test_limits_hold_for_their_port_alone_and_contents_flow_on(ship):
    ports = [{**RIVER, "ballast": {"ap": 0}}, {**INNER, "bunkers": {"FO": 400}}, CREEK]
    calls = calls_of(ship, voyage(ship, ports, [STOWED]))
    assert [(c.arrival.max_draft, c.arrival.water_density) for c in calls] == [
        *((None, 1.025), (6.0, 1.0), (None, 1.025))
    ]
    masses = [weigh(ship, one).displacement for c in calls for one in (c.arrival, c.departure)]
    assert masses == pytest.approx([4320, 9910, 9710, 3810, 3710, 3710])


def test_a_failure_in_mid_passage_is_found_though_both_ends_pass(tmp_path):
    """The tank is full on leaving and dry on arrival; between, its free surface capsizes her."""
    fuel = {"id": "FO", "kind": "other", "density": 1.0, "box": [0, 100, -10, 10, 0, 0.2]}
    ship = box_ship(tmp_path, tank=[fuel], lightship={"vcg": 4.0})
    ports, start = (
        [RIVER, {**INNER, "days": 20, "burn": {"FO": 20}}],
        {"tanks": {"FO": {"percent": 100}}},
    )
    result = check_voyage(ship, voyage(ship, ports, [STOWED], start))
    assert {one.verdict for c in result.calls for one in (c.arrival, c.departure)} == {"pass"}
    assert (result.verdict, result.problems[0].when) == ("fail", "passage")
    assert 0 < result.problems[0].day < 20


def test_a_ballast_hold_is_drained_for_cargo_and_filled_after_it(ship):
    start = {"tanks": START, "holds": {"H2": {"mass": 3000, "density": 1.025, "ballast": True}}}
    with pytest.raises(InputError, match="add H2 = 0"):
        voyage(ship, parcels=[STOWED], start=start)
    ports = [{**RIVER, "ballast": {"H2": 0}}, {**INNER, "ballast": {"H2": 2500}}]
    first, last = (
        c.departure.holds["H2"] for c in calls_of(ship, voyage(ship, ports, [STOWED], start))
    )
    assert [(first.mass, first.ballast), (last.mass, last.ballast)] == [(2000, False), (2500, True)]


def test_a_condition_keeps_its_voyage_when_it_is_written(ship):
    ports = [RIVER, {**INNER, "zones": ["winter", {"zone": "summer", "from_day": 3}]}]
    planned = voyage(ship, ports, [STOWED])
    assert parse_condition(condition_text(planned, ship).encode(), ship) == planned


@pytest.fixture(scope="module")
def one_hold(tmp_path_factory):
    return box_ship(tmp_path_factory.mktemp("one"), [{**ONE_HOLD[0], "max_tank_top_load": 20.0}])


@settings(max_examples=5, derandomize=True, deadline=None)
@given(*[st.floats(0.3, 1.5)] * 2, *[st.floats(0.8, 3.0)] * 2)
def test_two_parcels_in_a_hold_lie_in_layers(one_hold, low, high, low_density, high_density):
    lower, upper = 1800 * low * low_density, 1800 * high * high_density
    under = [{"mass": lower, "density": low_density}]
    load = {"mass": lower + upper, "density": high_density, "under": under}
    (found,) = evaluate(one_hold, condition(one_hold, holds={"H1": load})).cargo.holds
    vcg = 2 + (lower * low / 2 + upper * (low + high / 2)) / (lower + upper)
    assert (found.vcg_m, found.height_m) == pytest.approx((vcg, low + high))
    assert found.pressure_t_m2 == pytest.approx((lower + upper) / 1800)


def test_propane_in_air_is_as_in_the_petroleum_tables():
    """ASTM D1250 table 56 has 0.99775 for densities at 15 °C from 0.5000 to 0.5191."""
    ship = practice("lpg")
    start = load_voyage(stored_voyages(ship)["propane-and-butane"], ship)
    parcel = start.voyage_plan.parcel[0].model_copy(update={"stow": {"CT1": 1000.0}})
    (shipment,) = shipments_of(ship, start.voyage_plan.model_copy(update={"parcel": (parcel,)}))
    assert mass_in_air(ship, start, shipment) == pytest.approx(997.75, abs=0.05)


@pytest.mark.parametrize("name", ["bulker", "lpg", "heavy-lift"])
def test_each_practice_ship_has_a_voyage(name):
    (path,) = stored_voyages(practice(name)).values()
    assert load_voyage(path, practice(name)).voyage_plan.parcel


def test_tanks_that_are_unfit_for_a_gas_are_no_room_for_it():
    """The deck tanks are not built for propane at -42 °C."""
    ship = practice("lpg")
    start = load_voyage(stored_voyages(ship)["propane-and-butane"], ship)
    propane = shipments_of(ship, start.voyage_plan)[0]
    assert room_for(ship, start, propane).keys() == {"CT1", "CT2P", "CT2S", "CT3P", "CT3S"}
