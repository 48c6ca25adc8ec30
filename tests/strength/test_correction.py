"""With 4 920 t in each end hold she floats level at 5 m, and Q is ±1 230 t at the bulkheads.

l0/b0 = 1.5, so φ = 3.7 and α = 9.81·384/7.55. p is 8.2 − 5.125 t/m² when loaded, −5.125 when empty.
"""

import numpy as np
import pytest

from loadcalc.model.errors import InputError
from loadcalc.strength.correction import alpha
from tests.builders import csv_text
from tests.strength.bulk_box import LIMITS, G, at, bulk_box, corrected, holds, loaded, ore

ALTERNATE = {"H1": 4920, "H3": 4920}
ALPHA, Q = 498.94570, 1230 * G
LOADED, EMPTY = 3.075 * ALPHA, 5.125 * ALPHA
NARROW_AT_BULKHEADS = [(0, 5e4), (30, 5e4), (45, 4e3), (75, 4e3), (90, 5e4), (120, 5e4)]


def correcting(folder, form, files=None, **changes):
    strength = {"shear_correction": form, **changes.pop("strength", {})}
    return bulk_box(folder, files, strength=strength, **changes)


def test_alpha_below_and_at_the_cap_on_phi():
    assert alpha(20, 20) == pytest.approx(795.9432)
    assert alpha(30, 15) == pytest.approx(469.6277)


@pytest.mark.parametrize("form", ["csr-b", "signed"])
def test_each_side_of_a_bulkhead_has_its_own_hold_s_correction(tmp_path, form):
    strength = loaded(correcting(tmp_path, form), ALTERNATE).strength
    assert at(strength, 45).sf_kn == pytest.approx(Q)
    assert corrected(strength, 45) == pytest.approx((Q - LOADED, Q - EMPTY))
    assert corrected(strength, 75) == pytest.approx((EMPTY - Q, LOADED - Q))
    assert corrected(strength, 15) == pytest.approx((-Q, -Q))
    assert corrected(strength, 105) == pytest.approx((Q, Q))


def test_it_falls_linearly_to_nothing_at_mid_hold_and_leaves_bending_alone(tmp_path):
    ship = correcting(tmp_path, "csr-b", strength={"read_out": [30.0, 37.5]})
    strength, plain = loaded(ship, ALTERNATE).strength, loaded(ship, ALTERNATE, homogeneous=True)
    assert corrected(strength, 37.5) == pytest.approx([Q / 2 - LOADED / 2] * 2, abs=0.01)
    assert corrected(strength, 30) == pytest.approx((0, 0), abs=0.01)
    assert at(strength, 45).bm_knm == at(plain.strength, 45).bm_knm
    both_sides = np.isclose(strength.curves.x_m, 45)
    drawn = np.array(strength.curves.sf_corrected_kn)[both_sides][[0, -1]]
    assert drawn == pytest.approx([Q - LOADED, Q - EMPTY], abs=0.1)


def test_without_the_key_there_is_none(tmp_path):
    strength = loaded(bulk_box(tmp_path, strength={"read_out": [45.0]}), ALTERNATE).strength
    assert corrected(strength, 45) == pytest.approx((Q, Q))
    assert strength.correction is None


@pytest.mark.parametrize(
    ("masses", "keys", "homogeneous"),
    [
        ({}, {}, True),
        ({"H1": 2000, "H2": 2400, "H3": 2000}, {}, True),
        ({"H1": 2000, "H2": 2401, "H3": 2000}, {}, False),
        ({"H1": 2000, "H2": 2000, "H3": 2000}, {"homogeneous": False}, False),
        ({"H1": 300}, {}, True),
        ({"H1": 301}, {}, False),
        ({"H2": ore(1, density=1.0, ballast=True)}, {}, True),
        (ALTERNATE, {"homogeneous": True}, True),
        ({"H1": 6000, "H2": ore(6000, density=1.0, ballast=True), "H3": 6000}, {}, False),
    ],
)
def test_a_homogeneous_loading_is_not_corrected(tmp_path, masses, keys, homogeneous):
    strength = loaded(correcting(tmp_path, "csr-b"), masses, **keys).strength
    assert strength.homogeneous == homogeneous
    assert (corrected(strength, 45)[0] == pytest.approx(at(strength, 45).sf_kn)) == homogeneous


@pytest.mark.parametrize(
    ("form", "masses", "in_the_hold"),
    [
        ("csr-b", {"H2": 6180}, 6180),
        ("signed", {"H2": 6180}, 7380),
        ("csr-b", {"H1": 590, "H2": 5000, "H3": 590}, 6200),
        ("csr-b", {"H1": 90, "H2": 6000, "H3": 90}, 6000),
    ],
)
def test_when_the_double_bottom_s_contents_count(tmp_path, form, masses, in_the_hold):
    strength = loaded(correcting(tmp_path, form), masses, tanks={"DB2": {"mass": 1200}}).strength
    relief = at(strength, 75).sf_kn - corrected(strength, 75)[0]
    assert relief == pytest.approx(ALPHA * (in_the_hold / 600 - 1.025 * 4), abs=0.01)


def test_the_signed_form_can_raise_shear_and_csr_b_then_warns(tmp_path):
    # Deck loads sink her to 3 m and make Q = +307.5 t at 45 m, where empty H3 pushes up as well.
    deck = [{"name": "Deck", "mass": 2152.5, "lcg": x, "vcg": 12.5} for x in (30.0, 90.0)]
    found = {}
    for form in ("csr-b", "signed"):
        rows = [("sea", x, -9e5, 9e5, -shear, shear) for x, shear in NARROW_AT_BULKHEADS]
        ship = correcting(tmp_path / form, form, {"limits.csv": csv_text(LIMITS, rows)})
        found[form] = loaded(ship, {"H2": 615}, weight=deck)
    shear, change = (2152.5 - 41 * 45) * G, ALPHA * 1.025 * 3
    assert corrected(found["csr-b"].strength, 45)[0] == pytest.approx(shear - change)
    assert corrected(found["signed"].strength, 45)[0] == pytest.approx(shear + change)
    assert [result.check("strength.sf").status for result in found.values()] == ["pass", "fail"]
    warning = f"would give {100 * (shear + change) / 4000:.1f} %"
    assert any(warning in note for note in found["csr-b"].notes)


def test_factors_move_each_end_by_a_share_of_the_rise_over_the_hold(tmp_path):
    factors = [{"x": 45.0, "factor_aft": 0.1, "factor_fwd": 0.2}, {"x": 75.4, "factor": 0.15}]
    ship = correcting(tmp_path, "factor", strength={"bulkhead": factors})
    strength = loaded(ship, ALTERNATE).strength
    assert corrected(strength, 45) == pytest.approx((0.8 * Q, 0.6 * Q))
    assert corrected(strength, 75) == pytest.approx((-0.7 * Q, -0.7 * Q))
    assert corrected(strength, 105) == pytest.approx((Q, Q))


@pytest.mark.parametrize("aft_end", [45.8, 44.2])
def test_holds_that_nearly_meet_share_the_bulkhead_at_the_read_out_point(tmp_path, aft_end):
    ship = correcting(
        tmp_path,
        "csr-b",
        strength={"read_out": [45.0]},
        hold=holds(H2={"box": [aft_end, 75, -10, 10, 2, 12]}),
    )
    strength = loaded(ship, ALTERNATE).strength
    assert [point.x_m for point in strength.points] == [15, 45, 75, 105]
    assert corrected(strength, 45) == pytest.approx((Q - LOADED, Q - EMPTY))


@pytest.mark.parametrize(
    ("form", "changes", "mend"),
    [
        ("csr-b", {"hold": holds(H2={"flat_length": None})}, "add them to hold H2"),
        ("csr-b", {"hold": holds(H2={"box": [30, 75, -10, 10, 2, 12]})}, "overlap"),
        ("factor", {"strength": {"bulkhead": [{"x": 45.0, "factor": 0.1}]}}, "has no factor"),
    ],
)
def test_a_correction_that_cannot_be_made_is_never_a_pass(tmp_path, form, changes, mend):
    result = loaded(correcting(tmp_path, form, **changes), ALTERNATE)
    assert result.check("strength.sf").status == "not_assessed"
    assert mend in result.check("strength.sf").detail
    assert result.check("strength.bm").status == "pass"


@pytest.mark.parametrize(
    ("changes", "problem"),
    [
        ({"strength": {"shear_correction": "factor"}}, "go together"),
        ({"hold": holds(H1={"double_bottom": ["DB11"]})}, "did you mean DB1"),
        ({"hold": holds(H1={"double_bottom": ["DB1", "DB1"]})}, "twice"),
    ],
)
def test_keys_that_do_not_fit_are_refused(tmp_path, changes, problem):
    with pytest.raises(InputError, match=problem):
        bulk_box(tmp_path, **changes)
