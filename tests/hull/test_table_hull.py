"""The box barge as booklet tables, written from her closed forms."""

import numpy as np
import pytest

from loadcalc import InputError, NotAssessable, evaluate, righting_levers
from tests.builders import TONNES_PER_METRE, barge, cargo_to, condition, csv_text

DRAFTS = np.arange(1.0, 8.01, 0.25)
HEADER = "trim_m,draft_m,displacement_t,lcb_m,kb_m,lcf_m,kmt_m,mct_tm_per_cm"
MCT = 1.025 * 16 * 80**3 / 12 / 8000


def hydrostatics(draft, trim):
    kb = draft / 2 + trim**2 / (24 * draft)
    lcb = 40 - trim * 80 / (12 * draft)
    return trim, draft, draft * TONNES_PER_METRE, lcb, kb, 40, kb + 16**2 / (12 * draft), MCT


def wall_sided_kn(draft, heel):
    angle, bm = np.radians(heel), 16**2 / (12 * draft)
    return np.sin(angle) * (draft / 2 + bm + bm / 2 * np.tan(angle) ** 2)


def table_barge(folder, trims=(-1, 0, 1, 2), last_heel=60, **hull):
    heels = range(0, last_heel + 1, 10)
    files = {
        "h.csv": csv_text(HEADER, [hydrostatics(d, trim) for trim in trims for d in DRAFTS]),
        "kn.csv": csv_text(
            "displacement_t,heel_deg,kn_m",
            [(d * TONNES_PER_METRE, h, wall_sided_kn(d, h)) for d in DRAFTS for h in heels],
        ),
        "flood.csv": csv_text("draft_m,angle_deg,opening", [(1, 60, "Door"), (8, 39, "Vent")]),
        "deck.csv": csv_text("draft_m,angle_deg", [(1, 50), (8, 15)]),
        "bonjean.csv": csv_text(
            "x_m,draft_m,area_m2", [(x, d, 16 * d) for x in (0, 40, 80) for d in (0, 10)]
        ),
    }
    tables = {
        "mesh": None,
        "deck_edge": None,
        "hydrostatics": "h.csv",
        "cross_curves": "kn.csv",
        "flooding_angles": "flood.csv",
        "deck_angles": "deck.csv",
        "bonjean": "bonjean.csv",
    }
    return barge(folder, files, hull={**tables, **hull}, hold=None)


def test_tables_and_mesh_float_alike(tmp_path):
    ships = table_barge(tmp_path / "tables"), barge(tmp_path / "mesh")
    weight = cargo_to(5.1, lcg=37.5, tcg=0.1)
    tables, mesh = (evaluate(ship, condition(ship, weight=[weight])) for ship in ships)
    for figure in ("draft_aft_m", "draft_fwd_m"):
        assert getattr(tables.floating, figure) == pytest.approx(
            getattr(mesh.floating, figure), abs=0.003
        )
    assert tables.floating.heel_deg == pytest.approx(mesh.floating.heel_deg, abs=0.05)
    assert tables.stability.gm_m == pytest.approx(mesh.stability.gm_m, abs=0.005)
    assert tables.strength.points[1].bm_knm == pytest.approx(mesh.strength.points[1].bm_knm, abs=1)
    assert tables.verdict == "pass"


def test_gz_is_smooth_between_tabulated_heels(tmp_path):
    ship, heels = table_barge(tmp_path), np.array([3, 15, 25, -25.0])
    levers = righting_levers(ship, condition(ship, weight=[cargo_to(5)]), heels)
    assert levers == pytest.approx(
        wall_sided_kn(5, heels) - 5 * np.sin(np.radians(heels)), abs=3e-3
    )


def test_even_keel_tables_trim_by_the_moment_to_change_trim(tmp_path):
    ship = table_barge(tmp_path, trims=(0,))
    weight = cargo_to(5, lcg=38.0)
    result = evaluate(ship, condition(ship, weight=[weight]))
    assert result.floating.trim_m == pytest.approx(2 * weight["mass"] / MCT / 100)
    assert any("even keel" in note for note in result.notes)


def test_angles_come_from_their_tables(tmp_path):
    ship = table_barge(tmp_path)
    stability = evaluate(ship, condition(ship, weight=[cargo_to(5)])).stability
    assert (stability.flooding_angle_deg, stability.deck_angle_deg) == pytest.approx((48, 30))
    assert stability.flooding_opening == "Vent"


def test_a_curve_that_ends_rising_gives_a_lower_bound(tmp_path):
    ship = table_barge(tmp_path, last_heel=40)
    check = evaluate(ship, condition(ship, weight=[cargo_to(5)])).check("is.angle_gz_max")
    assert check.value == 40
    assert "at least this much" in check.detail


def test_a_trim_outside_the_tables_is_never_a_pass(tmp_path):
    ship = table_barge(tmp_path)
    by_the_head = condition(ship, weight=[cargo_to(5, lcg=43.0)])
    result = evaluate(ship, by_the_head)
    assert (result.verdict, result.floating) == ("incomplete", None)
    assert "by the head is outside the table h.csv" in result.check("afloat").detail
    with pytest.raises(NotAssessable):
        righting_levers(ship, by_the_head, [10])


def test_a_displacement_beyond_the_tables_and_the_mark_fails(tmp_path):
    ship = table_barge(tmp_path)
    result = evaluate(ship, condition(ship, weight=[cargo_to(8.5)]))
    assert (result.verdict, result.check("load_line").status) == ("fail", "fail")
    assert result.check("is.gm").status == "not_assessed"


@pytest.mark.parametrize(
    ("lacking", "check_id"),
    [
        ({"cross_curves": None}, "is.area_0_30"),
        ({"flooding_angles": None}, "is.area_0_40"),
        ({"deck_angles": None}, "weather.heel"),
        ({"bonjean": None}, "strength.bm"),
        ({"last_heel": 30}, "is.area_30_40"),
    ],
)
def test_a_missing_table_leaves_its_checks_open(tmp_path, lacking, check_id):
    ship = table_barge(tmp_path, **lacking)
    result = evaluate(ship, condition(ship, weight=[cargo_to(5)]))
    assert (result.verdict, result.check(check_id).status) == ("incomplete", "not_assessed")


def test_one_trim_other_than_even_keel_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"h\.csv.*more trims"):
        table_barge(tmp_path, trims=(1,))
