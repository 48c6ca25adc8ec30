"""Healthy margins and the aims by name, on the box barge of 80 × 16 m."""

import pytest

from loadcalc import InputError, evaluate
from loadcalc.model.planning import Arrival, Target
from loadcalc.planning.advice.aims import on_arrival
from loadcalc.planning.advice.ballast import advise
from loadcalc.planning.parsing import EVEN_KEEL, read_target
from tests.builders import TONNES_PER_METRE, cargo_to, condition
from tests.planning.ships import SHAPE, TANKS, ballast_barge, percents

HEALTHY_GM = 0.04 * 16
TOPSIDE = {"id": "TOP", "kind": "ballast", "density": 1.025, "box": [30, 50, -8, 8, 8, 10]}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ballast_barge(tmp_path_factory.mktemp("barge"))


def tender(ship, **levels):
    """KM is 2 + 16²/48 = 7.33 m, so without ballast GM is 0.43 m."""
    return condition(ship, weight=[cargo_to(4, kg=6.9)], tanks=percents(**levels))


def test_an_overload_leaves_from_the_topsides_and_not_the_double_bottoms(tmp_path):
    ship = ballast_barge(tmp_path, tank=[*TANKS, TOPSIDE], hold=[*SHAPE["hold"][::2]])
    cargo = cargo_to(6 - 700 / TONNES_PER_METRE, kg=6.0)
    advice = advise(
        ship, condition(ship, weight=[cargo], tanks=percents(TOP=100, DBP=100, DBS=100))
    )
    assert advice.met and [move.id for move in advice.moves] == ["TOP"]
    assert advice.after.stability.gm_m >= HEALTHY_GM


def test_a_narrow_pass_is_made_healthy_unless_bare_will_do(ship):
    assert advise(ship, tender(ship)).after.stability.gm_m >= HEALTHY_GM
    bare = advise(ship, tender(ship), Target(healthy=False))
    assert (bare.met, bare.moves) == (True, ())


def test_a_margin_that_cannot_be_had_is_named_and_she_still_passes(ship):
    advice = advise(ship, tender(ship), Target(locked=("AP", "FP", "DBP", "DBS", "DBC")))
    assert advice.met and "0.433 m (healthy: 0.640)" in " ".join(advice.notes)


def test_gm_is_brought_into_a_range_from_either_side(ship):
    for start in (tender(ship), tender(ship, DBP=100, DBS=100, DBC=100)):
        advice = advise(ship, start, Target(gm_min=0.7, gm_max=0.85))
        assert advice.met and 0.7 <= advice.after.stability.gm_m <= 0.85


def test_all_ballast_goes_out_but_for_what_is_locked(ship):
    start = condition(ship, weight=[cargo_to(4)], tanks=percents(AP=10, DBP=50, DBS=50, DBC=100))
    advice = advise(ship, start, Target(ballast_out=True, locked=("DBC",)))
    assert advice.met and {m.id: m.to_t for m in advice.moves} == {"AP": 0, "DBP": 0, "DBS": 0}
    assert "DBC is locked, and keeps 328 t." in advice.notes


def test_ballast_that_she_needs_stays_and_the_aim_is_missed(ship):
    full = percents(AP=100, FP=100, DBP=100, DBS=100, DBC=100)
    start = condition(ship, weight=[cargo_to(4, kg=7.4)], tanks=full)
    advice = advise(ship, start, Target(ballast_out=True))
    assert (advice.after.verdict, [c.id for c in advice.unmet]) == ("pass", ["target.ballast"])
    assert 0 < advice.unmet[0].value <= 984


def test_she_sails_by_the_stern_to_arrive_on_even_keel(ship):
    start = condition(ship, weight=[cargo_to(4)], tanks={"FO1": {"mass": 280}})
    advice = advise(ship, start, Target(arrival=Arrival(days=10, burn={"fuel": 10})))
    arrived = evaluate(ship, advice.condition.with_tanks("mass", {"FO1": 180})).floating
    assert advice.met and abs(arrived.trim_m) <= 0.02
    # 100 t at 15 m aft of amidships, against about 85.7 t·m for each centimetre.
    assert advice.after.floating.trim_m - arrived.trim_m == pytest.approx(0.175, abs=0.01)
    with pytest.raises(InputError, match="runs out"):
        advise(ship, start, Target(arrival=Arrival(days=30, burn={"fuel": 10})))


def test_a_failure_on_arrival_misses_the_aim(ship):
    start = condition(ship, weight=[cargo_to(4)], max_draft=4.05)
    advice = advise(ship, start, Target(arrival=Arrival(water_density=1.0)))
    assert [check.id for check in advice.unmet] == ["target.arrival"]


@pytest.mark.parametrize(
    ("text", "ends"),
    [("1,0 to 2,5 m", (1, 2.5)), ("1-2", (1, 2)), ("to 2", (None, 2)), ("0.8m", (0.8, None))],
)
def test_a_gm_range_is_read_as_typed(ship, text, ends):
    target = read_target(ship, {"gm": text})
    assert (target.gm_min, target.gm_max) == ends


@pytest.mark.parametrize(
    "text", ["fuel=28,5; fresh=5", "fuel = 28.5, fresh=5;", "fuel=28,5 fresh=5"]
)
def test_a_burn_is_read_as_typed(ship, text):
    target = read_target(ship, {"aim": EVEN_KEEL, "days": "3", "burn": text})
    assert target.arrival.burn == {"fuel": 28.5, "fresh": 5}


@pytest.mark.parametrize(
    "texts",
    [
        *({"gm": text} for text in ("2 to 1", "-1", "to", "big")),
        {"aim": EVEN_KEEL},
        {"aim": EVEN_KEEL, "days": "3"},
        {"aim": EVEN_KEEL, "arrival_density": "1.0", "trim": "0"},
    ],
)
def test_an_aim_that_is_unclear_is_refused(ship, texts):
    with pytest.raises(InputError):
        read_target(ship, texts)


def test_the_draught_asked_for_holds_on_arrival_too(ship):
    """4.00 m at sea is 4.10 m in fresh water, and she has no ballast to pump out."""
    target = Target(max_draft=4.05, arrival=Arrival(water_density=1.0))
    advice = advise(ship, condition(ship, weight=[cargo_to(4)]), target)
    assert "target.arrival" in [check.id for check in advice.unmet]


def test_she_arrives_under_the_sea_limits(ship):
    in_port = condition(ship, weight=[cargo_to(4)], state="harbour")
    assert on_arrival(ship, in_port, Arrival()).state == "sea"


WINGS = [
    {"id": id_, "kind": "ballast", "density": 1.025, "box": [30, 50, y, y + 2, 8, 10]}
    for id_, y in (("TSP", 6), ("TSS", -8))
]


@pytest.fixture(scope="module")
def winged(tmp_path_factory):
    return ballast_barge(
        tmp_path_factory.mktemp("wings"), tank=[*TANKS, *WINGS], hold=SHAPE["hold"][::2]
    )


def laden(ship, heeling_moment, **levels):
    holds = {id_: {"mass": 1500, "density": 2.0} for id_ in ("H1", "H3")}
    stores = {"name": "Stores", "mass": 100, "lcg": 40, "tcg": heeling_moment / 100, "vcg": 5}
    return condition(ship, holds=holds, weight=[stores], tanks=percents(**levels))


def test_a_laden_ship_is_brought_upright_with_a_low_tank(winged):
    """A topside tank has a lever of 7 m and a double bottom one of 4 m, so it would pump less."""
    start = laden(winged, 560)
    assert [move.id for move in advise(winged, start, Target(upright=True)).moves] == ["DBS"]
    bare = advise(winged, start, Target(upright=True, healthy=False))
    assert [move.id for move in bare.moves] == ["TSS"]


def test_no_dregs_are_put_in_a_tank_where_another_way_serves(winged):
    """6 % into DBS brings her upright, and so does 6 % out of DBP."""
    start, locked = laden(winged, -0.94 * 328 * 4, DBP=100), ("TSP", "TSS")
    for healthy, tank, percent in ((True, "DBP", 94), (False, "DBS", 6)):
        (move,) = advise(winged, start, Target(upright=True, locked=locked, healthy=healthy)).moves
        assert (move.id, move.to_percent) == (tank, pytest.approx(percent, abs=2))
