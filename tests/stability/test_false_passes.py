"""What the files leave open or contradict never passes. The barge is 80 × 16 × 10 m."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import evaluate, load_ship
from loadcalc.geometry.solid import Solid
from loadcalc.stability.consistency import _has_round_bilge
from tests.builders import barge, cargo_to, condition, csv_text
from tests.hull.test_table_hull import DRAFTS, HEADER, hydrostatics, table_barge
from tests.stability.test_intact import DISPLACEMENT, KM, lever, loaded

NO_STRENGTH = {"not_required": ["strength"], "strength": None}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    limits = {"mast_top": [10, 30], "bridge": {"x": 10, "z": 20, "obstructions": [[80, 10]]}}
    return barge(tmp_path_factory.mktemp("barge"), limits=limits, **NO_STRENGTH)


def statuses(result):
    return {check.id: check.status for check in result.checks}


def trimmed(ship, trim, kg=5.0, **keys):
    weight = cargo_to(5, kg)
    weight["lcg"] -= trim * 80 / 60 * DISPLACEMENT / weight["mass"]
    return evaluate(ship, condition(ship, weight=[weight], **keys))


@pytest.mark.parametrize("past", [False, True])
def test_gz_ends_at_the_downflooding_angle_unless_the_booklet_reads_on(tmp_path, past):
    doors = [{"name": "Door", "x": 40, "y": y, "z": 5 + 8 * 0.6} for y in (8, -8)]
    ship = barge(tmp_path, opening=doors, stability={"gz_past_flooding": past})
    result, floods = evaluate(ship, loaded(ship)), math.degrees(math.atan(0.6))
    peak, largest = result.check("is.angle_gz_max").value, result.check("is.gz_30").value
    assert (peak == pytest.approx(floods, abs=0.01)) != past
    assert (largest == pytest.approx(lever(KM - 5, floods), abs=1e-3)) != past


def test_the_largest_pair_of_each_consumable_is_taken_as_slack(tmp_path):
    boxes = {"P": [30, 50, 0, 8], "S": [30, 50, -8, 0], "C": [4, 14, -4, 4], "E": [50, 79, -8, 8]}
    tanks = [
        {"id": id_, "kind": "fuel", "density": 0.95, "box": [*box, 0, 1]}
        for id_, box in boxes.items()
    ] + [{"id": "W", "kind": "fresh", "density": 1.0, "box": [14, 20, -3, 3, 0, 1]}]
    ship = barge(tmp_path, tank=tanks)
    full = {id_: {"percent": 99} for id_ in "PSCW"}
    result = evaluate(ship, loaded(ship, 6.8, tanks=full))
    check, moment = result.check("consumables"), 2 * 0.95 * 20 * 8**3 / 12 + 6**4 / 12
    assert result.totals.fsm_tm == 0
    assert result.check("is.gm").status == "pass"
    assert check.status == "fail"
    gm = result.stability.gm_m - moment / result.totals.displacement_t
    assert check.inputs["GM then, m"] == pytest.approx(gm)
    assert "consumables" not in statuses(evaluate(ship, loaded(ship, tanks=full, state="harbour")))


@given(st.floats(-10, 10))
def test_the_port_s_limit_is_for_the_low_bilge(ship, heel):
    offset = lever(KM - 5, heel) / math.cos(math.radians(heel))
    check = evaluate(ship, loaded(ship, tcg=offset, max_draft=6)).check("draft.max")
    assert check.value == pytest.approx(5 + 8 * abs(math.tan(math.radians(heel))), abs=2e-3)


def test_a_table_ship_s_bilge_is_taken_square_and_needs_her_list(tmp_path):
    ship, blind = table_barge(tmp_path / "a"), table_barge(tmp_path / "b", cross_curves=None)
    listed = {"tcg": lever(KM - 5, 5) / math.cos(math.radians(5)), "max_draft": 6}
    deepest = evaluate(ship, loaded(ship, **listed)).check("draft.max").value
    assert deepest == pytest.approx(5 + 8 * math.tan(math.radians(5)), abs=0.01)
    assert statuses(evaluate(blind, loaded(blind, **listed)))["draft.max"] == "not_assessed"


def test_air_draught_is_for_cargo_and_booms_too(tmp_path):
    crane = {
        **{"id": "C1", "max_heel": 5, "max_trim": 2, "pivot": [40, 0, 15], "boom_length": 25},
        **{"boom_mass": 0, "boom_cog": 12, "stowed": {"outreach": 15, "slew": 0}},
        "load_chart": "chart.csv",
    }
    chart = {"chart.csv": csv_text("outreach_m,swl_t", [(5, 50), (24, 50)])}
    ship = barge(tmp_path, chart, crane=[crane], limits={"mast_top": [10, 30]})

    def height(weight, **keys):
        state = condition(ship, weight=[weight], max_air_draft=26, **keys)
        return evaluate(ship, state).check("draft.air").value

    lift = {"crane": "C1", "load": 0.01, "outreach": 7, "slew": 0}
    lifting = {"method": "standard", "waters": "sheltered", "wave_height": 0, "wind_speed": 5}
    assert height(cargo_to(5)) == pytest.approx(15 + 20 - 5)
    assert height(cargo_to(5, z_top=41)) == pytest.approx(36)
    assert height(cargo_to(5), lift=[lift], lifting=lifting) == pytest.approx(34, abs=0.01)


def test_a_given_side_area_stands_where_the_piece_is(ship):
    piece = {"name": "Blade", "mass": 0, "lcg": 40, "vcg": 24, "x_aft": 20, "x_fwd": 60}
    weights = [cargo_to(5), {**piece, "windage_area": 160, "z_top": 26}]
    weather_case = evaluate(ship, condition(ship, weight=weights)).stability.weather
    assert weather_case.lw1_m == pytest.approx(504 * (400 * 5 + 160 * 21.5) / (9810 * DISPLACEMENT))


@pytest.mark.parametrize(("vcg", "status"), [(11, "pass"), (16, "not_assessed")])
def test_deck_cargo_without_a_top_may_hide_the_sea(ship, vcg, status):
    stack = {"name": "Stack", "mass": 50, "lcg": 50, "vcg": vcg, "x_aft": 40, "x_fwd": 60}
    result = evaluate(ship, condition(ship, weight=[cargo_to(5), stack]))
    assert statuses(result)["draft.visibility"] == status


def test_ice_lies_on_top_of_deck_cargo(tmp_path):
    ship = barge(tmp_path, icing={"deck_area": 1280, "deck_centre": [40, 0, 10]})
    stack = {"name": "Stack", "mass": 1, "lcg": 40, "vcg": 13, "x_aft": 20, "x_fwd": 60}
    weights = [cargo_to(5), {**stack, "z_top": 16}, {**stack, "name": "Abreast", "z_top": 14}]
    result = evaluate(ship, condition(ship, weight=weights, icing=True))
    decks = next(weight for weight in result.weights if weight.group == "ice")
    assert (decks.mass_t, decks.vcg_m) == pytest.approx((38.4, 13))


def test_a_deck_edge_given_amidships_is_completed_from_the_mesh(tmp_path):
    ship = barge(tmp_path, hull={"deck_edge": [[40, 8, 10], [40, -8, 10]]})
    whole = barge(tmp_path / "whole")
    part, full = (trimmed(s, 2).stability.deck_angle_deg for s in (ship, whole))
    assert part == pytest.approx(full, abs=0.01)
    assert part < math.degrees(math.atan(4.1 / 8))


def with_angles(folder, opening, angle=35):
    table_barge(folder)
    names = ("h.csv", "kn.csv", "deck.csv")
    files = {name: (folder / name).read_text() for name in names}
    files["flood.csv"] = csv_text("draft_m,angle_deg", [(1, angle), (8, angle)])
    keys = ("hydrostatics", "cross_curves", "deck_angles", "flooding_angles")
    hull = {"mesh": None, "deck_edge": None, **dict(zip(keys, files, strict=True))}
    return barge(folder, files, hull=hull, opening=opening, hold=None, **NO_STRENGTH)


def test_an_even_keel_downflooding_angle_is_corrected_for_trim(tmp_path):
    vent = {"name": "Vent", "x": 0, "y": 7, "z": 5 + 7 * math.tan(math.radians(35))}
    result = trimmed(with_angles(tmp_path, [vent]), 1.9)
    slope = (vent["z"] - result.floating.draft_aft_m) / 7
    assert result.stability.flooding_angle_deg == pytest.approx(math.degrees(math.atan(slope)))
    assert statuses(result)["is.area_30_40"] == "fail"


@pytest.mark.parametrize(
    ("opening", "angle", "trim", "status"),
    [
        (None, 35, 0.3, "pass"),
        (None, 35, 1.9, "not_assessed"),
        (None, 55, 1.9, "pass"),
        ([{"name": "Door", "x": 40, "y": 8, "z": 9}], 55, 0, "not_assessed"),
    ],
)
def test_a_doubtful_angle_counts_where_it_decides(tmp_path, opening, angle, trim, status):
    result = trimmed(with_angles(tmp_path, opening, angle), trim)
    assert statuses(result)["is.area_30_40"] == status


@pytest.mark.parametrize(
    ("gm", "trim", "status"), [(0.3, 0.2, "pass"), (0.3, 1.6, "not_assessed"), (1, 1.6, "pass")]
)
def test_even_keel_tables_serve_a_trimmed_ship_only_with_a_margin(tmp_path, gm, trim, status):
    assert statuses(trimmed(table_barge(tmp_path, trims=(0,)), trim, KM - gm))["is.gm"] == status


def test_a_limit_curve_for_even_keel_does_not_serve_at_a_trim(tmp_path):
    files = {"gm.csv": csv_text("trim_m,draft_m,gm_m", [(0, 4, 1), (0, 6, 1)])}
    ship = barge(tmp_path, files, stability={"min_gm": "gm.csv"})
    assert [statuses(trimmed(ship, t))["min_gm"] for t in (0.3, 1)] == ["pass", "not_assessed"]


@pytest.mark.parametrize(
    ("changes", "id_"),
    [
        ({"particulars": {"breadth": 18}}, "particulars"),
        ({"particulars": {"depth": 11}}, "particulars"),
        ({"particulars": {"summer_draft": 10}}, "particulars"),
        ({"load_line": {"winter": 6.1}}, "load_line"),
        ({"load_line": {"tropical": 6.5}}, "load_line"),
        ({"load_line": {"fresh_water_allowance": 0.3}}, "load_line"),
        ({"lightship": {"vcg": 0.5}}, "lightship_centre"),
        ({"windage": {"profile": [[0, 0], [40, 0], [40, 10], [0, 10]]}}, "windage"),
        ({"opening": [{"name": "Vent", "x": -30, "y": 0, "z": 12}]}, "points"),
        ({"not_required": ["load_line"], "particulars": {"summer_draft": 4.9}}, "exempt"),
        ({"not_required": ["weather"], "windage": {"pressure": 5000}}, "exempt"),
    ],
)
def test_a_file_that_contradicts_itself_is_incomplete(tmp_path, changes, id_):
    ship = barge(tmp_path, **changes)
    result = evaluate(ship, loaded(ship, 6.55 if "windage" in changes else 5))
    assert statuses(result)[f"data.{id_}"] == "not_assessed"


def test_a_bilge_is_round_where_the_mesh_turns_gradually():
    def prism(corners):
        ring = np.array([(8 - 2 + 2 * math.sin(a), 2 - 2 * math.cos(a)) for a in corners])
        ring = np.array([*ring, (8, 10), (-8, 10), (-8, 0)])
        count = len(ring)
        vertices = np.array([(x, y, z) for x in (0.0, 80.0) for y, z in ring])
        sides = [(i, (i + 1) % count) for i in range(count)]
        faces = [f for a, b in sides for f in ((a, b, b + count), (a, b + count, a + count))]
        caps = [f for i in range(1, count - 1) for f in ((0, i + 1, i), np.r_[0, i, i + 1] + count)]
        return Solid(vertices, np.array(faces + caps))

    assert _has_round_bilge(prism(np.linspace(0, math.pi / 2, 9)), 80)
    assert not _has_round_bilge(prism([0, math.pi / 2]), 80)


def test_km_at_her_trim_is_held_against_the_cross_curves(tmp_path):
    sound = table_barge(tmp_path)
    assert "data.hydrostatics" not in statuses(evaluate(sound, loaded(sound)))
    rows = [hydrostatics(d, trim) for trim in (-1, 0, 1) for d in DRAFTS]
    slipped = [(*row[:6], row[6] + 0.6 * row[0], row[7]) for row in rows]
    (tmp_path / "h.csv").write_text(csv_text(HEADER, slipped))
    ship = load_ship(tmp_path)
    assert "KN at 10°" in trimmed(ship, 0.9).check("data.hydrostatics").detail


def test_no_check_vanishes_when_she_sinks(ship):
    limits = {"max_draft": 6, "max_air_draft": 30, "tanks": {"FO": {"percent": 100}}}
    equilibrium, sunk = (evaluate(ship, loaded(ship, draft=d, **limits)) for d in (5, 11))
    assert set(statuses(equilibrium)) <= set(statuses(sunk))


def test_what_is_left_out_is_listed(ship):
    coverage = evaluate(ship, loaded(ship, state="harbour")).coverage
    keys = {key for part in coverage for omission in part.omissions for key in omission.keys}
    assert {"ship.limits.bridge", "ship.limits.max_list", "ship.stability.min_gm"} <= keys
