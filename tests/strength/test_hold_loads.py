"""All that bears on a hold counts, however it was entered and whatever the file leaves out."""

import pytest

from tests.builders import csv_text
from tests.strength.bulk_box import LIMITS, MASSES, G, at, bulk_box, corrected, holds, loaded, ore

ALPHA = 498.94570
CURVE = {"m.csv": csv_text(MASSES, [("sea", 0, 1000, 5000), ("sea", 11, 1000, 5000)])}
BULKHEAD_LIMITS = [(0, 9e4), (30, 9e4), (45, 11e3), (75, 11e3), (90, 9e4), (120, 9e4)]
NARROW = {
    "limits.csv": csv_text(LIMITS, [("sea", x, -9e6, 9e6, -q, q) for x, q in BULKHEAD_LIMITS])
}
CSR = {"shear_correction": "csr-b"}


def slabs(mass, lcg=60.0, **keys):
    return {"name": "Slabs", "mass": mass, "lcg": lcg, "vcg": 3.0, **keys}


def with_curve(folder, **h2):
    return bulk_box(folder, CURVE, hold=holds(H2={"mass_curve": "m.csv", **h2}), strength=CSR)


def masses(result):
    checks = (result.check(f"hold_mass.H2.{end}") for end in ("max", "min"))
    return [(check.status, check.value) for check in checks]


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return with_curve(tmp_path_factory.mktemp("box"))


def test_a_weight_in_the_hold_counts_by_its_share(ship):
    result = loaded(ship, {"H2": 4500}, weight=[slabs(900, 50, x_aft=35, x_fwd=65)])
    assert masses(result) == [("fail", pytest.approx(5100)), ("pass", pytest.approx(5100))]


def test_a_deduction_makes_no_room_but_counts_against_the_least(ship):
    result = loaded(ship, {"H2": 5100}, weight=[slabs(-4200, deduction=True)])
    assert masses(result) == [("fail", 5100), ("fail", 900)]


def test_weights_are_corrected_for_as_the_same_cargo_is(ship):
    ends = [slabs(4920, x, x_aft=x - 15, x_fwd=x + 15) for x in (30, 90)]
    expected = 1230 * G - 3.075 * ALPHA, 1230 * G - 5.125 * ALPHA
    assert corrected(loaded(ship, weight=ends).strength, 45) == pytest.approx(expected)
    assert loaded(ship, {"H2": 4920}, weight=ends).strength.homogeneous


def test_a_tank_left_out_of_the_double_bottom_makes_no_pass(tmp_path):
    ship, tanks = with_curve(tmp_path, double_bottom=None), {"DB2": {"mass": 600}}
    assert masses(loaded(ship, {"H2": 4300}, tanks=tanks))[0] == ("pass", 4300)
    check = loaded(ship, {"H2": 4500}, tanks=tanks).check("hold_mass.H2.max")
    assert (check.status, "600.0 t under it in DB2" in check.detail) == ("not_assessed", True)


def test_nor_does_it_enlarge_the_correction(tmp_path):
    # She floats at 5.5 m, and the tank takes 2 t/m² off the pressure under empty H2.
    ship = with_curve(tmp_path, double_bottom=None)
    strength = loaded(ship, {"H1": 4935, "H3": 4935}, tanks={"DB2": {"mass": 1200}}).strength
    relief = at(strength, 45).sf_kn - corrected(strength, 45)[1]
    assert relief == pytest.approx(ALPHA * (1.025 * 5.5 - 2), abs=0.01)


@pytest.mark.parametrize(
    ("cargo", "keys"), [({}, {}), ({"H2": ore(1)}, {}), ({}, {"homogeneous": False})]
)
def test_neither_a_tonne_nor_a_word_earns_the_correction(tmp_path, cargo, keys):
    deck = [slabs(4920, x, vcg=12.5, x_aft=x - 15, x_fwd=x + 15) for x in (30, 90)]
    result = loaded(bulk_box(tmp_path, NARROW, strength=CSR), cargo, weight=deck, **keys)
    assert result.check("strength.sf").value == pytest.approx(100 * 1230 * G / 11e3, abs=0.1)


@pytest.mark.parametrize(("kind", "status"), [("bulk", "pass"), ("container", "not_assessed")])
def test_the_rule_s_correction_is_for_bulk_carriers(tmp_path, kind, status):
    ship = bulk_box(tmp_path, NARROW, strength=CSR, cargo={"ship_type": kind})
    assert loaded(ship, {"H1": 4920, "H3": 4920}).check("strength.sf").status == status
    assert loaded(ship, {"H1": 2000, "H3": 2000}).check("strength.sf").status == "pass"
