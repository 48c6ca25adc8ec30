import pytest

from loadcalc import InputError, load_condition, load_ship
from loadcalc.files.library import find_condition, find_ship
from loadcalc.lifting.planning.point import LiftPoint
from loadcalc.lifting.planning.safe_map import safe_map
from loadcalc.model.lifting import BoomPosition
from tests.builders import csv_text
from tests.lifting.crane_barge import STATED, crane, crane_barge, hook, lifting, twin_crane_barge


def agreed_cells(point, *size):
    """The map's cells, each found to have the verdict of a full evaluation."""
    cells = [cell for row in safe_map(point, None, *size).cells for cell in row]
    for cell in cells:
        position = BoomPosition(outreach=cell.outreach_m, slew=cell.slew_deg)
        result = point.with_boom(None, position).evaluated()
        assert cell.verdict == result.verdict, cell
        assert not cell.check or result.check(cell.check).status != "pass", cell
    return cells


@pytest.mark.parametrize(("method", "kg"), [("standard", 4.5), ("limited", 5.6), ("lever", 5.4)])
def test_the_map_agrees_with_full_evaluations(tmp_path, method, kg):
    ship = crane_barge(tmp_path)
    terms = {**STATED, "method": method, "wind_speed": 25.0}
    given = lifting(ship, hook(120), port=30, kg=kg, **terms)
    cells = agreed_cells(LiftPoint.of(ship, given), 12, 3)
    assert {"", "lift.heel", "lift.swl.CR1"} <= {cell.check for cell in cells}


def test_bending_shows_on_the_map(tmp_path):
    rows = [("sea", x, -17_000, 17_000, -9_000, 9_000) for x in (0, 80)]
    limits = csv_text("state,x_m,bm_min_knm,bm_max_knm,sf_min_kn,sf_max_kn", rows)
    ship = crane_barge(tmp_path, {"limits.csv": limits}, crane=[crane(max_heel=20.0)])
    cells = agreed_cells(LiftPoint.of(ship, lifting(ship, hook(80))), 12, 3)
    assert {"", "strength.bm"} <= {cell.check for cell in cells}


def test_a_cell_a_hair_from_a_limit_is_judged_in_full(tmp_path):
    free = crane_barge(tmp_path / "free")
    heel = LiftPoint.of(free, lifting(free, hook(40, 24, 45))).evaluated().floating.heel_deg
    for name, limit, verdict in (("a", heel - 1e-6, "fail"), ("b", heel + 1e-6, "pass")):
        ship = crane_barge(tmp_path / name, crane=[crane(max_heel=limit)])
        found = safe_map(LiftPoint.of(ship, lifting(ship, hook(40))), None, 8, 2)
        assert found.cells[1][1].verdict == verdict


def test_in_tandem_the_other_crane_stays(tmp_path):
    ship = twin_crane_barge(tmp_path)
    given = lifting(ship, hook(60), hook(60, slew=270, crane="CR2"))
    safe = [
        c.slew_deg for c in agreed_cells(LiftPoint.of(ship, given), 4, 3) if c.verdict == "pass"
    ]
    assert safe.count(90) > safe.count(270)


def test_the_map_of_the_practice_ship_agrees_with_full_evaluations():
    ship = load_ship(find_ship("heavy-lift"))
    point = LiftPoint.of(ship, load_condition(find_condition("single", ship), ship))
    assert {cell.verdict for cell in agreed_cells(point, 8, 3)} == {"pass", "fail"}


def test_progress_rises_to_the_end_and_a_huge_map_is_refused(tmp_path):
    ship = crane_barge(tmp_path)
    point, shares = LiftPoint.of(ship, lifting(ship)), []
    safe_map(point, None, 4, 2, shares.append)
    assert (shares == sorted(shares), shares[-1], len(set(shares))) == (True, 1, 5)
    with pytest.raises(InputError, match="at most"):
        safe_map(point, None, 3600, 100)
