"""Figures that cannot all be true, or that hide a weight, give no pass."""

import math

import pytest

from loadcalc import evaluate
from loadcalc.model.crosscheck import Inclining
from tests.builders import barge, cargo_to, condition, csv_text
from tests.cargo.ships import with_hold
from tests.observed.test_observed_checks import KM, MASS, at, open_checks, read
from tests.strength.bulk_box import MASSES, bulk_box, holds, limits, loaded

OPEN = "not_assessed"


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"), limits={"max_list": 2.0})


def with_weight(ship, **keys):
    item = {"name": "Item", "mass": 100.0, "lcg": 40.0, "tcg": 0.0, "vcg": 5.0, **keys}
    return open_checks(evaluate(ship, condition(ship, weight=[cargo_to(4), item])))


@pytest.mark.parametrize(
    ("keys", "sound"),
    [
        ({"mass": -20.0, "deduction": True, "vcg": 12.0}, True),
        ({"mass": -20.0, "deduction": True, "vcg": 120.0}, False),
        ({"mass": -20.0, "deduction": True, "lcg": 90.0}, False),
        ({"x_aft": -2.0, "x_fwd": 82.0}, True),
        ({"x_aft": -10.0, "x_fwd": 90.0}, False),
        ({"x_aft": -10.0, "x_fwd": 90.0, "vcg": 10.5, "z_top": 11.0}, True),
        ({"x_aft": -30.0, "x_fwd": 110.0, "vcg": 10.5, "z_top": 11.0}, False),
    ],
)
def test_a_weight_and_a_deduction_lie_on_the_ship(ship, keys, sound):
    assert with_weight(ship, **keys) == ({} if sound else {"data.weights": OPEN})


@pytest.mark.parametrize("box", [[30, 50, 0, 8, 0, 2], [30, 50, -8, 8, 0, 2]])
def test_the_same_room_is_not_filled_twice(tmp_path, box):
    boxes = {"A": [30, 50, 0, 8, 0, 2], "B": box}
    tanks = [{"id": i, "kind": "ballast", "density": 1.0, "box": b} for i, b in boxes.items()]
    ship = barge(tmp_path, tank=tanks)
    for filled, expected in (("AB", {"data.overlap": OPEN}), ("B", {})):
        entries = {id_: {"percent": 100} for id_ in filled}
        result = evaluate(ship, condition(ship, tanks=entries, weight=[cargo_to(4)]))
        assert open_checks(result) == expected


def test_a_length_that_moves_midships_is_held_against_the_mesh(tmp_path):
    assert open_checks(at(barge(tmp_path, particulars={"lpp": 70.0})))["data.particulars"] == OPEN


def test_iced_decks_are_about_as_large_as_the_ship(tmp_path):
    ship = barge(tmp_path, icing={"deck_area": 128.0, "deck_centre": [40, 0, 10]})
    assert open_checks(at(ship, icing=True)) == {"data.points": OPEN}


def test_the_bridge_counts_in_the_air_draught(tmp_path):
    bridge = {"x": 10, "z": 24, "obstructions": [[80, 10]]}
    ship = barge(tmp_path, limits={"mast_top": [10, 14], "bridge": bridge})
    assert at(ship, max_air_draft=15.0).check("draft.air").value == pytest.approx(24 - 4)


def test_a_deckhouse_that_the_profile_lacks_can_decide(tmp_path):
    bridge = {"x": 10, "z": 40, "obstructions": [[80, 10]]}
    without = barge(tmp_path / "without", windage={"pressure": 1000})
    ship = barge(tmp_path / "with", windage={"pressure": 1000}, limits={"bridge": bridge})
    # The hull's lever is 0.047 m, and with 12 × 30 m on top 0.21 m. GZ at 16° is 0.15 m.
    assert at(without, kg=7.0).check("weather.heel").status == "pass"
    assert at(ship, kg=7.0).check("weather.heel").status == OPEN
    assert at(ship, kg=5.0).check("weather.heel").status == "pass"


def test_a_large_stated_error_does_not_excuse_a_survey(ship):
    def surveyed(*drafts, **keys):
        readings = read(*drafts, **keys).model_copy(update={"reading_error": 0.5})
        return open_checks(at(ship, survey=readings))

    assert surveyed(4.05, 4.05, 4.05) == {}
    assert surveyed(4.2, 4.2, 4.2) == {"observed.displacement": OPEN}
    assert surveyed(4.2, 4.0, 3.8) == {"observed.trim": OPEN}
    assert surveyed(4, 4, 4, lean=0.4) == {"observed.heel": OPEN}


def test_no_single_reading_is_over_the_ports_limit(ship):
    readings = read(4, 4, 4).model_copy(update={"aft_port": 3.8, "aft_starboard": 4.2})
    check = at(ship, survey=readings, max_draft=4.1).check("observed.draft.max")
    assert (check.status, check.value) == ("fail", pytest.approx(4.2))


@pytest.mark.parametrize(("before", "after", "sound"), [(0.5, 3, True), (8, 10, False)])
def test_the_heels_of_an_inclining_are_her_list(ship, before, after, sound):
    low, high = (math.tan(math.radians(heel)) for heel in (before, after))
    moment = MASS * ((KM - 6) * (high - low) + 256 / 48 * (high**3 - low**3) / 2)
    shift = Inclining(mass=moment / 10, distance=10, heel_before=before, heel_after=after)
    assert open_checks(at(ship, inclining=shift)) == ({} if sound else {"data.inclining": OPEN})


def test_a_slip_in_one_heel_of_the_cross_curves_is_found(tmp_path):
    def table_ship(slip):
        def kn(draft, heel):
            bm, angle = 256 / 12 / draft, math.radians(heel)
            return math.sin(angle) * (draft / 2 + bm + bm * math.tan(angle) ** 2 / 2)

        drafts = (3.9, 4.0, 4.1)
        levers = [(d, h, kn(d, h) + slip * (h == 20)) for d in drafts for h in range(5, 26, 5)]
        upright = [(d, 1312 * d, 40, 40, d / 2 + 256 / 12 / d, 87.5) for d in drafts]
        files = {
            "h.csv": csv_text("draft_m,displacement_t,lcb_m,lcf_m,kmt_m,mct_tm_per_cm", upright),
            "kn.csv": csv_text("draft_m,heel_deg,kn_m", levers),
        }
        hull = {"mesh": None, "hydrostatics": "h.csv", "cross_curves": "kn.csv"}
        return barge(tmp_path / str(slip), files, hull=hull)

    assert "data.hydrostatics" not in open_checks(at(table_ship(0)))
    assert "from 20° to 25°" in at(table_ship(1)).check("data.hydrostatics").detail


def test_grain_is_checked_with_the_consumables_slack(tmp_path):
    fuel = {"id": "FO", "kind": "fuel", "density": 0.9, "box": [20, 60, -8, 8, 0, 0.5]}
    moments = {"g.csv": csv_text("sounding_m,moment_m4", [(0, 0), (2, 1000), (6, 1400), (8, 200)])}
    ship = with_hold(tmp_path, moments, {"tank": [fuel]}, grain={"table": "g.csv"})
    grain = {"H1": {"mass": 3072, "stowage_factor": 1.25, "grain": True}}
    result = evaluate(ship, condition(ship, holds=grain, tanks={"FO": {"percent": 100}}))
    check = result.check("grain.consumables")
    assert result.check("grain.heel").status == "pass"
    assert check.status == "fail"
    loss = 0.9 * 40 * 16**3 / 12 / 5000
    assert check.inputs["GM then, m"] == pytest.approx(result.stability.gm_m - loss)


def test_grain_on_a_ship_without_cross_curves_is_not_assessed(tmp_path):
    upright = [(d, 1312 * d, 40, 40, d / 2 + 256 / 12 / d, 87.5) for d in (3, 3.5, 4)]
    files = {"h.csv": csv_text("draft_m,displacement_t,lcb_m,lcf_m,kmt_m,mct_tm_per_cm", upright)}
    ship = barge(tmp_path, files, hull={"mesh": None, "hydrostatics": "h.csv"})
    grain = {"H1": {"mass": 3072, "stowage_factor": 1.25, "grain": True}}
    assert evaluate(ship, condition(ship, holds=grain)).check("grain.upright").status == OPEN


def with_curves(folder, sea=3000, harbour=3000, **changes):
    rows = [(s, d, 0, most) for s, most in (("sea", sea), ("harbour", harbour)) for d in (0, 10)]
    spaces = holds(H2={"mass_curve": "m.csv"})
    return bulk_box(folder, {"m.csv": csv_text(MASSES, rows)}, hold=spaces, **changes)


def test_a_sea_limit_above_the_harbour_limit_gives_no_pass(tmp_path):
    # 2400 t amidships sag her by 9.81 · 2400 · (120 − 30)/8 = 264 870 kN·m.
    ship = bulk_box(tmp_path / "girder", limits(sea=(3e5, 3e4), harbour=(2e5, 3e4)))
    assert "132.4 % of the harbour limit" in loaded(ship, {"H2": 2400}).check("strength.bm").detail
    assert loaded(ship, {"H2": 1500}).check("strength.bm").status == "pass"
    ship = with_curves(tmp_path / "mass", harbour=2000)
    assert loaded(ship, {"H2": 2400}).check("hold_mass.H2.max").status == OPEN
    assert loaded(ship, {"H2": 1500}).check("hold_mass.H2.max").status == "pass"


def test_a_hold_that_is_filled_as_a_tank_carries_that_water(tmp_path):
    boxes = {"DB3": (15, 45, 0, 2), "DB2": (45, 75, 0, 2), "DB1": (75, 105, 0, 2)}
    tanks = [
        {"id": id_, "kind": "ballast", "density": 1.0, "box": [aft, fore, -10, 10, low, high]}
        for id_, (aft, fore, low, high) in {**boxes, "WB": (45, 75, 2, 12)}.items()
    ]
    result = loaded(with_curves(tmp_path, tank=tanks), tanks={"WB": {"percent": 100}})
    check = result.check("hold_mass.H2.max")
    assert (check.status, check.value) == ("fail", pytest.approx(6000))
    assert not result.strength.homogeneous


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"mass": 13_000.0, "x_aft": 0.0, "x_fwd": 120.0}, OPEN),
        ({"mass": 11_000.0, "x_aft": 0.0, "x_fwd": 120.0}, "pass"),
        ({"mass": 3100.0, "vcg": 1.0}, OPEN),
        ({"mass": 2900.0, "vcg": 1.0}, "pass"),
    ],
)
def test_a_weight_that_may_lie_in_a_hold_cannot_make_a_pass(tmp_path, keys, status):
    item = {"name": "Steel", "lcg": 60.0, "vcg": 5.0, **keys}
    assert loaded(with_curves(tmp_path), weight=[item]).check("hold_mass.H2.max").status == status


@pytest.mark.parametrize(("lcg", "mass"), [(60.0, 50), (47.0, 0)])
def test_a_weight_between_the_hatchways_is_not_in_the_hold(tmp_path, lcg, mass):
    cover = {"id": "C2", "x_aft": 50.0, "x_fwd": 70.0, "breadth": 12.0, "z": 13.5}
    item = {"name": "Crate", "mass": 50.0, "lcg": lcg, "vcg": 13.0}
    result = loaded(with_curves(tmp_path, hatch_cover=[cover]), weight=[item])
    assert result.check("hold_mass.H2.max").value == mass
