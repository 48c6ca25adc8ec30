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


@pytest.mark.parametrize(("state", "wave_share"), [("sea", 1), ("harbour", 0.4), ("flooded", 0.8)])
def test_her_limits_come_from_the_rule(ship, state, wave_share):
    # Amidships, by CSR-B Ch 4 Sec 3 and Ch 5 Sec 1, from her ship.toml and sections.csv.
    length, breadth, block, k = 181.06, 32.26, 0.8642, 0.78
    deck_modulus, inertia, first_moment, side_mm = 14.271, 146.417, 9.57, 23
    clb = (10.75 - ((300 - length) / 100) ** 1.5) * length * breadth
    wave_hogging = 0.19 * clb * length * block
    wave_sagging = 0.11 * clb * length * (block + 0.7)
    wave_shear = 0.7 * 0.3 * clb * (block + 0.7)
    bending = 190 / k * deck_modulus * 1000
    shear = 120 / k * 2 * side_mm * inertia / first_moment - wave_share * wave_shear
    worked = (wave_share * wave_sagging - bending, bending - wave_share * wave_hogging)

    found = rule_envelopes(ship)
    least_modulus = 0.9 * clb * length * (block + 0.7) * k * 1e-6
    assert found.deck_modulus_m3.least == pytest.approx(least_modulus)
    assert found.deck_modulus_m3.actual == pytest.approx(deck_modulus)
    assert deck_modulus > least_modulus
    both = found.states[state]
    assert both.exceeded_at_m == ()
    # Flooding sized her side, so less shear is approved intact. The table is rounded to 100.
    approved_shear = shear if state == "flooded" else 0.755 * shear
    for rows, sf, tolerance in ((both.derived, shear, 0.01), (both.approved, approved_shear, 100)):
        (row,) = (row for row in rows if row.x_m == pytest.approx(1.94 + length / 2))
        limits = row.bm_min_knm, row.bm_max_knm, row.sf_min_kn, row.sf_max_kn
        assert limits == pytest.approx((*worked, -sf, sf), abs=tolerance)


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
