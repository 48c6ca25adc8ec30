"""The practice bulk carrier shows what she is there to show."""

import importlib
from pathlib import Path

import numpy as np
import pytest

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship, stored_conditions
from loadcalc.report.blocks import Chart, Grid
from loadcalc.result import Result
from loadcalc.strength.derived import rule_envelopes
from loadcalc.strength.report.hull_girder import strength_section

GENERATORS = Path(__file__).parents[2] / "packaging" / "generators"


@pytest.fixture(scope="module")
def ship():
    return load_ship(find_ship("bulker"))


def stored(ship, name):
    return load_condition(ship.folder / "conditions" / f"{name}.toml", ship)


def problems(ship, condition):
    return [check.id for check in evaluate(ship, condition).problems]


def test_all_pass_but_the_two_that_say_they_fail(ship):
    conditions = [load_condition(path, ship) for path in stored_conditions(ship)]
    verdicts = {c.name: evaluate(ship, c).verdict for c in conditions}
    assert verdicts == {name: "fail" if "fails" in name else "pass" for name in verdicts}


def test_alternate_passes_only_with_the_correction(ship):
    alternate = stored(ship, "alternate")
    assert problems(ship, alternate) == []
    assert problems(ship, alternate.changed(homogeneous=True)) == ["strength.sf"]


def test_one_condition_is_sound_intact_but_fails_flooded(ship):
    assert problems(ship, stored(ship, "fails-flooded")) == ["flooded.bm"]


def test_her_limits_come_from_the_rule(ship):
    found = rule_envelopes(ship)
    assert found.deck_modulus_m3.actual > found.deck_modulus_m3.least
    for both in found.states.values():
        assert both.exceeded_at_m == ()
        derived, approved = ([row.bm_max_knm for row in r] for r in (both.derived, both.approved))
        assert approved == pytest.approx(derived, rel=1e-3)


def test_her_report_has_every_part_and_her_result_survives_json(ship):
    condition = stored(ship, "alternate")
    result = evaluate(ship, condition)
    blocks = strength_section(ship, condition, result).blocks
    charts = {block.title: block for block in blocks if isinstance(block, Chart)}
    assert {"Shear", "Bending, H1 flooded", "Mass in H3", "Mass in H2+H3"} <= charts.keys()
    assert {"corrected", "uncorrected"} <= {series.label for series in charts["Shear"].series}
    assert charts["Mass in H3"].series[-1].y == (condition.holds["H3"].mass,)
    grids = [block for block in blocks if isinstance(block, Grid)]
    assert all(len(row.cells) == len(grid.columns) for grid in grids for row in grid.rows)
    assert Result.model_validate_json(result.model_dump_json()) == result


def test_she_is_what_her_script_writes(ship, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(GENERATORS)
    importlib.import_module("bulker").main(tmp_path)
    anew = load_ship(tmp_path)
    assert anew.files.keys() == ship.files.keys()
    one, other = (evaluate(s, stored(s, "alternate")).checks for s in (ship, anew))
    kept, written = ({c.id: c.value for c in of if c.value is not None} for of in (one, other))
    assert written == pytest.approx(kept, rel=1e-3, abs=1e-3)


@pytest.mark.parametrize(("block", "lcb"), [(0.64, 0.0), (0.75, -0.01), (0.87, 0.02)])
def test_a_generated_hull_has_the_form_asked_for(monkeypatch, block, lcb):
    monkeypatch.syspath_prepend(GENERATORS)
    form = importlib.import_module("hull_form").HullForm(150, 25, 14, 9, block, 2.0, lcb)
    solid = importlib.import_module("ship_spaces").hull_solid(form)
    under = solid.trim_by_plane((0, 0, -1), -9)
    assert solid.genus() == 0
    assert under.volume() == pytest.approx(block * 150 * 25 * 9, rel=1e-5)
    assert np.abs(form.triangles[:, :, 1]).max() == pytest.approx(12.5)
