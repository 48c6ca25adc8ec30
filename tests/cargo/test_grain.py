import math

import pytest

from loadcalc import evaluate
from tests.builders import condition, csv_text
from tests.cargo.ships import with_hold

MOMENTS = csv_text("sounding_m,moment_m4", [(0, 0), (2, 1000), (6, 1400), (8, 200)])


def with_grain(folder, mass, stow=True, moments=MOMENTS, **keys):
    ship = with_hold(folder, {"g.csv": moments}, grain={"table": "g.csv", **keys})
    load = {"mass": mass, "stowage_factor": 1.25, "grain": stow}
    return evaluate(ship, condition(ship, holds={"H1": load}))


def test_heel_and_area_are_those_of_the_wall_sided_ship(tmp_path):
    # 6 m of grain: 3072 t at 5 m, so KG stays 5 m.
    result, displacement = with_grain(tmp_path, 3072), 4712
    draft = displacement / 1312
    bm = 16**2 / 12 / draft
    gm, arm = draft / 2 + bm - 5, 1.12 * 1400 / 1.25 / displacement
    assert result.cargo.grain.lambda_0_m == pytest.approx(arm)
    assert result.check("grain.gm").value == pytest.approx(gm)
    heel = math.radians(result.check("grain.heel").value)
    lever = math.sin(heel) * (gm + bm * math.tan(heel) ** 2 / 2)
    assert lever == pytest.approx(arm * (1 - 0.005 * math.degrees(heel)), abs=2e-4)


def test_the_area_ends_where_she_floods(tmp_path):
    vents = [{"name": "Vent", "x": 40.0, "y": y, "z": 6.0} for y in (8.0, -8.0)]
    ship = with_hold(tmp_path, {"g.csv": MOMENTS}, {"opening": vents}, grain={"table": "g.csv"})
    load = {"mass": 3072, "stowage_factor": 1.25, "grain": True}
    result, draft = evaluate(ship, condition(ship, holds={"H1": load})), 4712 / 1312
    bm, arm = 16**2 / 12 / draft, 1.12 * 1400 / 1.25 / 4712

    def left(heel):
        righting = -(draft / 2 + bm - 5) * math.cos(heel) + bm / 2 * (
            math.cos(heel) + 1 / math.cos(heel)
        )
        return righting - arm * heel * (1 - 0.0025 * math.degrees(heel))

    start, end = math.radians(result.check("grain.heel").value), math.atan((6 - draft) / 8)
    area = result.check("grain.area")
    assert (area.value, area.status) == (pytest.approx(left(end) - left(start), abs=2e-4), "fail")


@pytest.mark.parametrize(
    ("mass", "stow", "keys", "moment"),
    [
        (2048, True, {}, 1200 * 1.12),
        (2048, True, {"includes_factor": True}, 1200),
        (2048, "untrimmed", {"untrimmed": 600}, 1200 * 1.12),
        (2048, "secured", {}, 0),
        (4096, True, {}, 200),
        (4096, "Trimmed", {"trimmed": 300}, 300),
        (3950, "untrimmed", {"untrimmed": 600, "untrimmed_volume": 4940}, 600),
    ],
)
def test_the_moment_follows_the_stow(tmp_path, mass, stow, keys, moment):
    grain = with_grain(tmp_path, mass, stow, **keys).cargo.grain
    assert grain.heeling_moment_tm == pytest.approx(moment / 1.25)


def test_a_full_hold_has_its_centre_at_that_of_the_whole_space(tmp_path):
    result = with_grain(tmp_path, 3950, "untrimmed", untrimmed=600)
    assert result.cargo.holds[0].vcg_m == pytest.approx(6.0)


def test_a_table_may_go_by_ullage(tmp_path):
    moments = csv_text("ullage_m,moment_m4", [(8, 0), (6, 1000), (2, 1400), (0, 200)])
    grain = with_grain(tmp_path, 1536, moments=moments).cargo.grain
    assert grain.holds[0].volumetric_moment_m4 == pytest.approx(1100)


def test_too_large_a_shift_fails(tmp_path):
    for moment, detail in ((4000, ""), (90_000, "exceeds GZ")):
        moments = csv_text("sounding_m,moment_m4", [(0, moment), (8, moment)])
        heel = with_grain(tmp_path, 3072, moments=moments).check("grain.heel")
        assert heel.status == "fail" and detail in heel.detail


def test_grain_without_its_data_is_incomplete(tmp_path):
    ship = with_hold(tmp_path)
    bare = evaluate(
        ship, condition(ship, holds={"H1": {"mass": 2048, "density": 0.8, "grain": True}})
    )
    short = with_grain(tmp_path, 2048, moments=csv_text("sounding_m,moment_m4", [(5, 1), (8, 1)]))
    for result in (bare, short, with_grain(tmp_path, 3950, "untrimmed")):
        assert result.verdict == "incomplete"
        assert {check.id for check in result.problems} == {"grain.heel", "grain.area"}
