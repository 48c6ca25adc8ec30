from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc.model.crosscheck import DraftReadings
from loadcalc.observed import draft_survey_rules as rules
from tests.builders import barge, cargo_to, condition, csv_text
from tests.crosscheck.observing import held, readings, with_weight
from tui.cli.console import open_condition


def read(aft, mid, fwd, lean=0.0, density=1.025):
    sides = {
        f"{place}_{side}": draft + way * lean / 2
        for place, draft in (("aft", aft), ("mid", mid), ("fwd", fwd))
        for side, way in (("port", -1), ("starboard", 1))
    }
    return DraftReadings(**sides, density=density)


@pytest.fixture(scope="module")
def bulker():
    return {name: open_condition(Path("bulker"), Path(name)) for name in ("homogeneous", "ballast")}


def test_published_draughts_at_the_perpendiculars():
    aft, _, fwd = rules.at_perpendiculars((7.880, 7.1, 6.350), (6.0, 85.0, 170 - 1.815), 170)
    assert (round(fwd, 3), round(aft, 3)) == (6.333, 7.937)


def test_published_corrections():
    assert rules.list_correction((6.0, 8.0), (32, 34)) == 24
    assert rules.first_trim_correction(0.40, 40, 5, 150) == pytest.approx(53.3, abs=0.05)
    assert rules.second_trim_correction(2.0, 30, 150) == 40


def test_published_sounding_is_corrected_for_the_observed_trim(tmp_path):
    tank = {
        "id": "T",
        "kind": "fresh",
        "density": 1.0,
        "box": [30, 54, -4.1, 4.1, 0, 3],
        "pipe": [33, 0],
    }
    ship = barge(tmp_path, tank=[tank])
    sounded = condition(ship, tanks={"T": {"sounding": 1.05}}, weight=[cargo_to(4.0)])
    # 2.0 m in 120, as published.
    survey = held(ship, sounded, survey=read(4 + 2 / 3, 4, 4 - 2 / 3)).survey
    assert survey.condition_displacement_t - 4 * 1312 == pytest.approx(177.1, abs=0.05)


def test_a_box_in_dock_water_with_sag_and_a_keel(tmp_path):
    ship = barge(tmp_path, particulars={"keel_thickness": 0.02})
    found = held(
        ship, condition(ship, weight=[cargo_to(4.0)]), survey=read(4.02, 4.10, 4.02, density=1.01)
    )
    assert (found.survey.sag_m, found.survey.quarter_mean_m) == pytest.approx((0.08, 4.06))
    assert found.survey.displacement_t == pytest.approx(1280 * 4.06 * 1.01)
    assert not found.warnings and "no draught mark" in found.survey.notes[0]


@pytest.mark.parametrize("name", ["homogeneous", "ballast"])
@settings(max_examples=10)
@given(lcg=st.floats(10, 175), tcg=st.floats(-8, 8), density=st.floats(1, 1.025))
def test_a_hidden_300_t_is_found_within_2_percent(bulker, name, lcg, tcg, density):
    ship, entered = bulker[name]
    observed = readings(ship, with_weight(entered, 300, lcg, tcg), density)
    found = held(ship, entered, survey=observed)
    gap = found.survey.unexplained
    assert gap.mass_t == pytest.approx(300, rel=0.02)
    assert (gap.lcg_m, gap.tcg_m) == pytest.approx((lcg, tcg), abs=1.5)
    assert len(found.warnings) == 1 and "heavier" in found.warnings[0]


def test_it_is_found_from_even_keel_tables_too(tmp_path):
    rows = [(d, 1312 * d, 40, d / 2 + 256 / 12 / d, d / 2, 40, 87.4667) for d in range(1, 9)]
    files = {"h.csv": csv_text("draft_m,displacement_t,lcb_m,kmt_m,kb_m,lcf_m,mct_tm_per_cm", rows)}
    ship = barge(tmp_path, files, hull={"mesh": None, "hydrostatics": "h.csv"})
    entered = condition(ship, weight=[cargo_to(4.0)])
    sinkage, trim = 300 / 1312, 300 * 20 / 8746.67
    observed = read(4 + sinkage - trim / 2, 4 + sinkage, 4 + sinkage + trim / 2)
    gap = held(ship, entered, survey=observed).survey.unexplained
    assert (gap.mass_t, gap.lcg_m) == (pytest.approx(300), pytest.approx(60, abs=0.6))
    assert "outside the table" in held(ship, entered, survey=read(9, 9, 9)).not_assessed["survey"]


def test_true_readings_raise_nothing(bulker):
    ship, entered = bulker["ballast"]
    found = held(ship, entered, survey=readings(ship, entered, 1.012, sag=-0.06))
    assert not found.warnings and found.survey.unexplained.lcg_m is None
    assert found.survey.sag_m == pytest.approx(-0.06, abs=0.002)


@pytest.mark.parametrize(("lcg", "end"), [(64.0, "bow"), (16.0, "stern")])
def test_a_place_beyond_her_ends_is_named_by_that_end(tmp_path, lcg, end):
    # 150 t at 24 m from midships against 62 t amidships: 88 t more, 0.9 m beyond an end.
    ship = barge(tmp_path)
    light = condition(ship, weight=[cargo_to(4.0)])
    observed = readings(ship, with_weight(light, 150, lcg))
    found = held(ship, with_weight(light, 62, 40.0), survey=observed)
    assert found.warnings[0].endswith(f"heavier than the condition, towards the {end}.")


def test_swapped_readings_are_noticed(tmp_path):
    ship = barge(tmp_path)
    entered = condition(ship, weight=[cargo_to(4.0, lcg=38.0, tcg=0.1)])
    true = readings(ship, entered)
    ends = true.model_copy(
        update={
            "aft_port": true.fwd_port,
            "aft_starboard": true.fwd_starboard,
            "fwd_port": true.aft_port,
            "fwd_starboard": true.aft_starboard,
        }
    )
    found = held(ship, entered, survey=ends)
    assert found.survey.swapped and "Forward and aft seem to be swapped" in found.warnings[0]
    sides = true.model_copy(update={"mid_port": true.mid_starboard, "mid_starboard": true.mid_port})
    assert "Port and starboard seem to be swapped" in held(ship, entered, survey=sides).warnings[0]


def test_a_misplaced_weight_shows_as_a_moment(tmp_path):
    ship = barge(tmp_path)
    light = condition(ship, weight=[cargo_to(4.0)])
    observed = readings(ship, with_weight(light, 100, 60.0))
    found = held(ship, with_weight(light, 100, 30.0), survey=observed)
    assert found.survey.unexplained.trimming_moment_tm == pytest.approx(3000, rel=0.01)
    assert "in the wrong place" in found.warnings[0]


@given(st.lists(st.floats(0, 12), min_size=3, max_size=3), st.floats(0, 1))
def test_any_readings_give_figures_or_a_reason(tmp_path, drafts, lean):
    ship = barge(tmp_path)
    observed = read(*(draft + lean / 2 for draft in drafts), lean)
    found = held(ship, condition(ship, weight=[cargo_to(4.0)]), survey=observed)
    assert bool(found.survey) != bool(found.not_assessed)
    assert "null" not in found.model_dump_json(exclude_none=True)
