import math
from datetime import date

import pytest

from loadcalc import InputError, NotAssessable, load_ship
from loadcalc.approval import status
from loadcalc.approval.seal import seal_state
from loadcalc.approval.sealing import seal_ship
from loadcalc.approval.selftest import log_self_test, run_self_test
from loadcalc.approval.status import approval_status
from loadcalc.geometry.mesh import box_triangles
from tests.builders import TONNES_PER_METRE, barge, cargo_to, condition_toml, stl_text
from tests.logbook.builders import barge_with_tests, set_clock


def figure(test, quantity):
    return next(row for row in test.conditions[0].figures if row.quantity.startswith(quantity))


@pytest.mark.parametrize("file", ["ship.toml", "limits.csv", "hull.stl", "tests/t0.booklet.toml"])
def test_the_seal_names_a_changed_file(book, tmp_path, file):
    ship = barge_with_tests(tmp_path / "ship")
    assert seal_state(ship).state == "unsealed"
    seal_ship(book, ship, 'A "Surveyor"', date(2026, 1, 2), "L-17")
    assert 'approved by A "Surveyor" on 2026-01-02 (L-17)' in seal_state(ship).words
    with (ship.folder / file).open("a") as opened:
        opened.write("\n")
    changed = load_ship(ship.folder)
    assert (seal_state(changed).state, seal_state(changed).changed_files) == ("changed", (file,))
    assert f"changed: {file}" in seal_ship(book, changed, "Another").summary
    assert seal_state(changed).state == "sealed"


def test_gauges_conditions_and_a_move_leave_the_seal_whole(book, ship, tmp_path):
    seal_ship(book, ship, "Surveyor")
    (ship.folder / "conditions").mkdir()
    for name in ("gauges.toml", "conditions/own.toml"):
        (ship.folder / name).write_text("format = 1")
    assert seal_state(load_ship(ship.folder.rename(tmp_path / "moved"))).state == "sealed"


def test_a_damaged_seal_is_flagged(ship):
    (ship.folder / "seal.toml").write_text("approved_by = ")
    assert seal_state(ship).state == "unreadable"


def test_no_seal_without_its_entry(book, ship):
    book.path.mkdir(parents=True)
    with pytest.raises(InputError, match="cannot be opened"):
        seal_ship(book, ship, "Surveyor")
    assert seal_state(ship).state == "unsealed"


def test_a_box_agrees_with_its_closed_forms(tmp_path):
    heel, bm = math.radians(10), 16**2 / 36
    gz = math.sin(heel) * (1.5 + bm - 5 + bm * math.tan(heel) ** 2 / 2)
    loads = [{"x": 20.0, "shear": 0.0, "moment": 0.0}]
    ship = barge_with_tests(tmp_path, gz=[[10, gz]], km=1.5 + bm, heel=0, strength=loads)
    test = run_self_test(ship, strict=True)
    assert test.verdict == "pass"
    assert figure(test, "GZ at 10").calculated == pytest.approx(gz)
    assert (figure(test, "Shear").tolerance, figure(test, "Moment").tolerance) == (600, 10_000)
    assert test.notes == (
        "Class requires 4 or more test conditions; this ship has 2.",
        "No test condition loads WBP, WBS, FO, H1.",
    )


@pytest.mark.parametrize(
    ("values", "usual", "strict"),
    [
        ({"displacement": 3 * TONNES_PER_METRE * 1.02}, "pass", "pass"),
        ({"displacement": 3 * TONNES_PER_METRE * 1.021}, "fail", "fail"),
        ({"draft_aft": 3.04}, "pass", "fail"),
        ({"draft_aft": 3.06}, "fail", "fail"),
        ({"lcg": 40.45}, "pass", "fail"),
        ({"lcg": 39.4}, "fail", "fail"),
        ({"tcg": 0.07}, "pass", "fail"),
        ({"heel": 1.1}, "fail", "fail"),
        ({"tank_volumes": {"wbp": 1.0}}, "fail", "fail"),
        ({"force_unit": "t", "strength": [{"x": 40, "shear": 61}]}, "pass", "pass"),
        ({"force_unit": "t", "strength": [{"x": 40, "shear": -62}]}, "fail", "fail"),
    ],
)
def test_the_class_tolerances(tmp_path, values, usual, strict):
    ship = barge_with_tests(tmp_path, [3.0], **values)
    assert [run_self_test(ship, strict=s).verdict for s in (False, True)] == [usual, strict]


def test_booklet_positions_count_in_the_ships_axes(tmp_path):
    files = {
        "tests/a.toml": condition_toml(),
        "tests/a.booklet.toml": 'lcg = "0,3"\n',
    }
    light = {"lcg": 0.0, "distribution": None}
    keys = {"axes": {"x_origin": "midship", "x_positive": "aft"}, "lightship": light}
    keys |= dict.fromkeys(("tank", "hold", "opening", "windage"))
    files["hull.stl"] = stl_text(box_triangles((-40, 40, -8, 8, 0, 10)))
    row = figure(run_self_test(barge(tmp_path, files, strength=None, **keys), strict=True), "LCG")
    assert (row.booklet, row.calculated, row.tolerance) == pytest.approx((0.3, 0.0, 0.397))


@pytest.mark.parametrize(("line", "share"), [("", 0.05), ("strength_tolerance = 2", 0.02)])
def test_the_booklet_s_file_can_replace_the_strength_tolerance(tmp_path, line, share):
    files = {
        "tests/a.toml": condition_toml(weight=[cargo_to(4)]),
        "tests/a.booklet.toml": f"{line}\n[[strength]]\nx = 40\nshear = 0",
    }
    ship = barge(tmp_path, files)
    [row] = run_self_test(ship).conditions[0].figures
    assert row.tolerance == pytest.approx(share * ship.data.strength.limits["sf_max_kn"][0])


def test_a_figure_that_cannot_be_calculated_is_never_a_pass(tmp_path):
    files = {
        "tests/a.toml": condition_toml(weight=[cargo_to(4)]),
        "tests/a.booklet.toml": "draft_mid = 4\n[[strength]]\nx = 40\nshear = 0",
    }
    assert run_self_test(barge(tmp_path, files, strength=None)).verdict == "incomplete"


@pytest.mark.parametrize(
    ("booklet", "problem"),
    [
        (None, r"half of a test; add a\.booklet\.toml"),
        ('source = "page 4"', "gives no figure"),
        ("displacment = 1", "did you mean displacement"),
        ("[tank_volumes]\nWBQ = 1", "no such tank"),
        ("[[strength]]\nx = 33\nshear = 0", "not a read-out point"),
    ],
)
def test_faults_in_a_test_are_named(tmp_path, booklet, problem):
    files = {"tests/a.toml": condition_toml(), "tests/a.booklet.toml": booklet}
    with pytest.raises(InputError, match=rf"tests.a\..*{problem}"):
        run_self_test(barge(tmp_path, {name: text for name, text in files.items() if text}))


def test_a_ship_without_tests_does_not_pass(ship):
    with pytest.raises(NotAssessable, match="no test conditions"):
        run_self_test(ship)


def test_the_yearly_test_falls_due(book, tmp_path, monkeypatch):
    ship = barge_with_tests(tmp_path / "ship")
    assert approval_status(ship).self_test.state == "never"
    set_clock(monkeypatch, "2026-03-01")
    log_self_test(book, ship, run_self_test(ship, ["T1"]))
    states = {
        "2026-02-28": "unknown",
        "2027-01-29": "passed",
        "2027-01-30": "due_soon",
        "2027-03-01": "due_soon",
        "2027-03-02": "overdue",
    }
    for day, state in states.items():
        set_clock(monkeypatch, day)
        assert approval_status(ship).self_test.state == state


def test_new_ship_data_or_a_new_program_needs_a_new_test(book, tmp_path, monkeypatch):
    ship = barge_with_tests(tmp_path / "ship")
    log_self_test(book, ship, run_self_test(ship))
    assert approval_status(barge_with_tests(ship.folder, heel=0)).self_test.state == "outdated"
    monkeypatch.setattr(status, "__version__", "9.0")
    assert approval_status(ship).self_test.state == "outdated"


def test_running_only_the_good_condition_does_not_clear_a_failure(book, tmp_path):
    ship = barge_with_tests(tmp_path / "ship", draft_aft=3.04)
    log_self_test(book, ship, run_self_test(ship, strict=True))
    log_self_test(book, ship, run_self_test(ship, ["t1"]))
    assert approval_status(ship).self_test.state == "failed"
    log_self_test(book, ship, run_self_test(ship, ["t0"]))
    assert approval_status(ship).self_test.state == "passed"
