"""The same barge from tables, made here by the wall-sided formula."""

import math

import pytest
from pytest import approx

from loadcalc import evaluate
from loadcalc.lifting.planning.booklet import booklet_tables
from loadcalc.lifting.planning.counter_ballast import counter_ballast
from loadcalc.lifting.planning.heaviest import heaviest_load
from loadcalc.lifting.planning.point import LiftPoint
from loadcalc.lifting.planning.safe_map import safe_map
from tests.builders import TONNES_PER_METRE, csv_text
from tests.lifting.crane_barge import STATED, WallSided, crane_barge, hook, lifting

DRAFTS = [4.6 + step / 10 for step in range(9)]
LIMITED = {**STATED, "wind_speed": 10.0}


def kn(draft, heel):
    angle, bm = math.radians(heel), 256 / (12 * draft)
    return math.sin(angle) * (draft / 2 + bm * (1 + math.tan(angle) ** 2 / 2))


def angles(z):
    rows = [(d, math.degrees(math.atan((z - d) / 8))) for d in DRAFTS]
    return csv_text("draft_m,angle_deg", rows)


def table_barge(folder, *without):
    hydrostatics = [
        (d, d * TONNES_PER_METRE, 40, 40, d / 2, d / 2 + 256 / (12 * d), 87.47) for d in DRAFTS
    ]
    header = "draft_m,displacement_t,lcb_m,lcf_m,kb_m,kmt_m,mct_tm_per_cm"
    curves = [(d, heel, kn(d, heel)) for d in DRAFTS for heel in range(0, 31, 5)]
    tables = {
        "hydrostatics": csv_text(header, hydrostatics),
        "cross_curves": csv_text("draft_m,heel_deg,kn_m", curves),
        "flooding_angles": angles(8.5),
        "deck_angles": angles(10),
    }
    hull = {name: f"{name}.csv" for name in tables if name not in without}
    files = {f"{name}.csv": text for name, text in tables.items()}
    hull |= {"mesh": None, "deck_edge": None}
    return crane_barge(folder, files, hull=hull, opening=None, not_required=["strength"])


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return table_barge(tmp_path_factory.mktemp("ship"))


def test_a_lift_from_tables_meets_the_closed_forms(ship):
    result = evaluate(ship, lifting(ship, hook(80), port=100, **LIMITED))
    loaded, empty = WallSided(80, port=100), WallSided(0, port=100)
    heel = math.radians(loaded.heel)
    assert result.verdict == "pass"
    assert result.floating.heel_deg == approx(loaded.heel, abs=0.02)
    freeboard = (10 - loaded.draft) * math.cos(heel) - 8 * math.sin(heel)
    assert result.check("lift.freeboard").value == approx(freeboard, abs=0.005)
    second = empty.area(empty.heel, -empty.immersion_heel(8.5))
    assert result.lifting.loss.area_2_mrad == approx(second, abs=5e-4)


@pytest.mark.parametrize(
    ("missing", "open_"),
    [("deck_angles", {"freeboard"}), ("cross_curves", {"heel", "freeboard", "loss", "area_20"})],
)
def test_what_the_tables_lack_is_not_assessed(tmp_path, missing, open_):
    ship = table_barge(tmp_path, missing)
    given = lifting(ship, **LIMITED)
    result, point = evaluate(ship, given), LiftPoint.of(ship, given)
    assert result.verdict == "incomplete"
    assert {f"lift.{name}" for name in open_} <= {check.id for check in result.problems}
    assert heaviest_load(point).verdict == "incomplete"
    assert counter_ballast(point).verdict == "incomplete"
    assert "pass" not in {cell.verdict for row in safe_map(point, None, 4, 2).cells for cell in row}
    assert {limit.moment_tm for limit in booklet_tables(point, [5], [5]).moments} == {None}


def test_a_loss_that_takes_her_off_the_tables_is_not_assessed(ship):
    light = {"name": "Less", "mass": -350.0, "deduction": True, "lcg": 40.0, "vcg": 4.0}
    result = evaluate(
        ship, lifting(ship, hook(120, slew=0, outreach=5), weights=[light], **LIMITED)
    )
    assert result.check("lift.heel").status == "pass"
    assert result.check("lift.loss").status == "not_assessed"


def test_even_keel_tables_do_not_pass_a_trimmed_lift_at_its_limit(ship):
    def heel_check(load):
        forward = {"name": "Forward", "mass": 150.0, "lcg": 75.0, "tcg": 0.0, "vcg": 4.5}
        given = lifting(ship, hook(load), weights=[forward], **LIMITED)
        return evaluate(ship, given).check("lift.heel")

    # She trims 0.6 m, and heels nearly 5° with 65 t: a little less KM takes her past her limit.
    statuses = [heel_check(load).status for load in (50, 64, 65, 66, 67, 80)]
    assert (statuses[0], statuses[-1]) == ("pass", "fail")
    assert "not_assessed" in statuses
