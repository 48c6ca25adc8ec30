import pytest

from loadcalc import evaluate
from loadcalc.stability.report import gz_chart
from tests.builders import barge, cargo_to, condition
from tests.hull.test_table_hull import table_barge


@pytest.mark.parametrize("tcg", [0.0, 0.00001, 0.4, -1.9])
def test_the_areas_drawn_are_those_checked(tmp_path, tcg):
    ship = barge(tmp_path)
    result = evaluate(ship, condition(ship, weight=[cargo_to(5, tcg=tcg)]))
    labels = [series.label for series in gz_chart(result).series if series.role == "area"]
    checked = [result.check(id_).value for id_ in ("is.area_0_30", "is.area_30_40")]
    assert [float(label.split()[-2]) for label in labels] == pytest.approx(checked, abs=0.001)


@pytest.mark.parametrize(("last_heel", "areas"), [(20, 0), (30, 1), (40, 2)])
def test_nothing_is_drawn_beyond_the_end_of_her_cross_curves(tmp_path, last_heel, areas):
    ship = table_barge(tmp_path, last_heel=last_heel)
    drawn = gz_chart(evaluate(ship, condition(ship, weight=[cargo_to(5)]))).series
    assert sum(series.role == "area" for series in drawn) == areas
    assert max(max(series.x) for series in drawn) == pytest.approx(last_heel)
