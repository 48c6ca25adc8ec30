import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import evaluate
from loadcalc.model.errors import InputError
from tests.builders import barge, cargo_to, condition, csv_text
from tests.strength.bulk_box import LIMITS, G, as_tables, at, bulk_box, limits, loaded


def point(mass, x):
    return {"name": "Point", "mass": mass, "lcg": x, "vcg": 3.0}


def with_limits(folder, rows, **strength):
    return bulk_box(folder, {"limits.csv": csv_text(LIMITS, rows)}, strength=strength)


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return bulk_box(tmp_path_factory.mktemp("mesh"), strength={"read_out": [30.0, 60.0, 120.0]})


def test_an_even_load_bends_nothing(tmp_path):
    ship = barge(tmp_path)
    curves = evaluate(ship, condition(ship, weight=[cargo_to(4)])).strength.curves
    assert max(map(abs, curves.sf_kn + curves.bm_knm)) == 0


def test_a_point_load_amidships_sags_by_an_eighth_of_load_times_length(ship):
    result = loaded(ship, weight=[point(2000, 60)])
    middle = at(result.strength, 60)
    assert middle.bm_knm == pytest.approx(-2000 * G * 120 / 8)
    assert (middle.sf_corrected_aft_kn, middle.sf_corrected_fwd_kn) == pytest.approx((-9810, 9810))
    assert result.check("strength.bm").value == pytest.approx(100 * 294_300 / 900_000)
    assert "sagging at x = 60.0" in result.check("strength.bm").detail
    assert result.strength.peaks["harbour"].sf.percent == pytest.approx(100 * 9810 / 40_000)


def test_loads_at_the_ends_hog(ship):
    result = loaded(ship, weight=[point(500, 0), point(500, 120)])
    assert at(result.strength, 60).bm_knm == pytest.approx(500 * G * 120 / 4)


def test_an_off_centre_load_is_carried_by_a_wedge(ship):
    # Buoyancy added: 600/120 + 12·600·(90 − 60)·(x − 60)/120³ = 0.125·x − 2.5 t/m.
    found = at(loaded(ship, weight=[point(600, 90)]).strength, 30)
    assert found.sf_kn == pytest.approx(-G * (0.125 * 30**2 / 2 - 2.5 * 30))
    assert found.bm_knm == pytest.approx(-G * (0.125 * 30**3 / 6 - 2.5 * 30**2 / 2))


def test_cargo_follows_its_hold(ship):
    found = at(loaded(ship, {"H2": 3000}).strength, 60)
    assert found.bm_knm == pytest.approx(-3000 * G * (120 - 30) / 8)


@given(st.lists(st.tuples(st.floats(1, 900), st.floats(1, 119)), max_size=4), st.floats(1, 1.03))
def test_the_curves_close_at_the_bow(ship, points, density):
    result = loaded(ship, {"H2": 3000}, weight=[point(*p) for p in points], water_density=density)
    bow = at(result.strength, 120)
    assert (bow.sf_kn, bow.bm_knm / 100) == pytest.approx((0, 0), abs=0.01)


def test_bonjean_curves_give_the_loads_of_the_mesh(ship, tmp_path):
    files, keys = as_tables()
    tables = bulk_box(tmp_path, files, **keys)
    one, other = (loaded(s, {"H1": 2500, "H2": 900, "H3": 4000}).strength for s in (ship, tables))
    for x in (30, 60):
        assert at(other, x).sf_kn == pytest.approx(at(one, x).sf_kn)
        assert at(other, x).bm_knm == pytest.approx(at(one, x).bm_knm)


def test_the_peak_between_read_out_points_governs(tmp_path):
    ship = bulk_box(tmp_path, limits(sea=(250_000, 3e4)), strength={"read_out": [30.0]})
    result = loaded(ship, weight=[point(2000, 60)])
    assert at(result.strength, 30).bm_percent["sea"] < 30
    assert result.check("strength.bm").status == "fail"
    assert loaded(ship, weight=[point(2000, 60)], state="harbour").check("strength.bm").value < 25


def test_each_sign_has_its_own_limit_linear_between_rows(tmp_path):
    rows = [("sea", 0, -2e5, 9e6, -2e4, 1e4), ("sea", 120, -6e5, 9e6, -2e4, 3e4)]
    middle = at(loaded(with_limits(tmp_path, rows), weight=[point(2000, 60)]).strength, 60)
    assert middle.bm_percent == pytest.approx({"sea": 100 * 294_300 / 4e5})
    assert middle.sf_percent == pytest.approx({"sea": 100 * 9810 / 2e4})


@pytest.mark.parametrize(("exempt", "status"), [(False, "not_assessed"), (True, "pass")])
def test_limits_that_stop_short_of_the_ends(tmp_path, exempt, status):
    rows = [("sea", x, -9e5, 9e5, -3e4, 3e4) for x in (35, 85)]
    result = loaded(with_limits(tmp_path, rows, ends_exempt=exempt), {"H2": 1000})
    assert result.check("strength.sf").status == status
    assert at(result.strength, 30).sf_percent == {}


@pytest.mark.parametrize(
    ("files", "changes", "mend"),
    [
        (limits(sea=None), {}, "add rows"),
        ({}, {"strength": {"limits": None}}, "add limits"),
    ],
)
def test_missing_limits_are_never_a_pass(tmp_path, files, changes, mend):
    result = loaded(bulk_box(tmp_path, files, **changes), {"H2": 1000})
    assert result.verdict == "incomplete"
    assert mend in result.check("strength.bm").detail
    assert result.strength.points


def test_a_ship_that_sinks_has_no_loads(ship):
    result = loaded(ship, {"H1": 12_000, "H2": 12_000, "H3": 12_000})
    assert result.strength is None
    assert result.check("strength.bm").status == "not_assessed"


@pytest.mark.parametrize(
    ("row", "problem"),
    [(("sea", 0, 5, 5, -5, 5), "minus sign"), (("port", 0, -5, 5, -5, 5), "unknown state")],
)
def test_bad_limits_are_refused(tmp_path, row, problem):
    with pytest.raises(InputError, match=problem):
        with_limits(tmp_path, [row, ("sea", 120, -5, 5, -5, 5)])
