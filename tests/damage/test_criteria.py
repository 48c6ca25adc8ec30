import math
from dataclasses import replace

import pytest
from pytest import approx

from loadcalc import InputError
from tests.builders import barge
from tests.damage.ships import KM, MIDSHIP, area, holed, lever, subdivided, vents
from tests.hull.test_table_hull import table_barge

CASE = [{"id": "1", "flooded": ["M"]}]


def test_the_igc_code_lets_the_twenty_degrees_start_later(tmp_path):
    marpol = holed(subdivided(tmp_path, "marpol", opening=vents(30)), kg=KM - 0.05)
    assert marpol.check("damage.area").value == approx(area(0.05, 0, 20), abs=1e-4)
    assert marpol.check("damage.area").status == "fail"
    igc = holed(subdivided(tmp_path, "igc", opening=vents(30)), kg=KM - 0.05)
    assert igc.check("damage.range").value == approx(30, abs=0.05)
    assert igc.check("damage.gz_max").value == approx(lever(0.05, 30), abs=0.002)
    assert igc.check("damage.area").value == approx(area(0.05, 10, 30), abs=4e-4)
    assert igc.damage.cases[0].status == "pass"


@pytest.mark.parametrize(
    ("rule", "heel", "limit", "status"),
    [
        ("load_line", 16, 17, "pass"),
        ("load_line", 18, 17, "fail"),
        ("igc", 29, 30, "pass"),
        ("igc", 31, 30, "fail"),
        ("ibc", 27, 30, "pass"),
    ],
)
def test_the_greatest_heel_with_a_dry_deck(tmp_path, rule, heel, limit, status):
    tcg = lever(KM - 5, heel) / math.cos(math.radians(heel))
    result = holed(subdivided(tmp_path, rule), tcg=tcg)
    check = result.check("damage.heel")
    assert (check.value, check.limit, check.status) == (approx(heel, abs=0.02), limit, status)
    assert result.damage.cases[0].side == "port"


@pytest.mark.parametrize(("rule", "limit"), [("load_line", 15), ("marpol", 25), ("igc", 30)])
def test_the_greatest_heel_with_the_deck_edge_under_water(tmp_path, rule, limit):
    result = holed(subdivided(tmp_path, rule), draft=7.6, tcg=0.15)
    assert result.check("damage.heel").limit == limit


def test_a_limit_that_depends_on_an_unknown_deck_edge_is_not_assessed(tmp_path):
    ship = subdivided(tmp_path, "load_line", hull={"deck_edge": None})
    tcg = lever(KM - 5, 16) / math.cos(math.radians(16))
    assert holed(ship, tcg=tcg).check("damage.heel").status == "not_assessed"


def test_only_the_load_line_asks_for_gm_and_she_lolls_without_it(tmp_path):
    assert holed(subdivided(tmp_path), kg=KM + 0.1).check("damage.gm") is None
    result = holed(subdivided(tmp_path, "load_line"), kg=KM + 0.1)
    assert result.check("damage.gm").value == approx(-0.1, abs=1e-4)
    assert result.check("damage.gm").status == "fail"
    loll = math.degrees(math.atan(math.sqrt(2 * 0.1 / (KM - 2.5))))
    assert result.damage.cases[0].heel_deg == approx(loll, abs=0.05)


@pytest.mark.parametrize("tcg", [0.0, -0.001])
@pytest.mark.parametrize("gm", [1.0, -0.1])
def test_upright_or_lolling_the_worse_side_governs(tmp_path, gm, tcg):
    port, starboard = vents(18)[0], vents(31)[1]
    result = holed(subdivided(tmp_path, opening=[port, starboard]), kg=KM - gm, tcg=tcg)
    case = result.damage.cases[0]
    assert (case.side, case.flooding_angle_deg) == ("port", approx(18, abs=0.05))
    assert result.check("damage.range").status == "fail"


@pytest.mark.parametrize(
    ("keys", "angle", "failing"),
    [
        ({}, 10, {"damage.range"}),
        ({"type": "weathertight"}, 10, set()),
        ({"type": "weathertight"}, -5, {"damage.openings"}),
        ({"type": "watertight"}, -5, set()),
        ({"leads_to": "M"}, -5, set()),
    ],
)
def test_each_type_of_opening(tmp_path, keys, angle, failing):
    result = holed(subdivided(tmp_path, opening=vents(angle, **keys)))
    assert {c.id for c in result.problems if c.subject == "damage"} == failing


def test_an_opening_listed_for_one_side_counts_on_both(tmp_path):
    ship = subdivided(tmp_path, opening=vents(10, type="weathertight")[:1])
    assert holed(ship, tcg=-0.5).check("damage.openings").status == "fail"


def test_without_openings_a_deck_under_water_does_not_pass(tmp_path):
    ship = subdivided(tmp_path, opening=None)
    assert holed(ship).check("damage.openings").status == "pass"
    assert holed(ship, draft=7.6, tcg=0.15).check("damage.openings").status == "not_assessed"


def test_without_a_rule_a_casualty_has_figures_but_no_pass(tmp_path):
    result = holed(subdivided(tmp_path, damage=None))
    assert result.damage.cases[0].draft_aft_m == approx(5.0, abs=1e-4)
    assert result.check("damage.range").status == result.damage.cases[0].status == "not_assessed"


def test_a_ship_known_by_tables_is_not_assessed_if_she_lists_cases(tmp_path):
    keys = {"compartment": [MIDSHIP], "damage": {"criteria": "igc"}}
    described, ship = barge(tmp_path / "mesh", damage_case=CASE, **keys), table_barge(tmp_path)
    assert not holed(ship, ()).check("damage.afloat")
    listed = {key: getattr(described.data, key) for key in (*keys, "damage_case")}
    result = holed(replace(ship, data=ship.data.model_copy(update=listed)), ())
    statuses = {check.status for check in result.checks if check.subject == "damage"}
    assert statuses == {"not_assessed"} and result.verdict != "pass"


def test_one_lost_case_leaves_no_damage_check_green(tmp_path):
    ends = {"id": "E", "kind": "void", "box": [0, 60, -8, 8, 0, 10]}
    cases = [*CASE, {"id": "2", "flooded": ["E"]}]
    result = holed(subdivided(tmp_path, compartment=[MIDSHIP, ends], damage_case=cases), ())
    assert [case.status for case in result.damage.cases] == ["pass", "fail"]
    assert "sinks in case 2" in result.check("damage.afloat").detail
    assert result.damage.worst == "2" and result.check("damage.area").status == "not_assessed"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"damage_case": [{"id": "1", "flooded": ["N"]}]}, "names N, which is not a space"),
        ({"damage_case": [{"id": "1", "flooded": ["H1", "H1"]}]}, "H1 is listed twice"),
        ({"damage_case": [{"id": "1", "flooded": ["H1"]}] * 2}, "case 1 is listed twice"),
        ({"opening": vents(10, leads_to="N")}, "names N, which is not a space"),
        ({"compartment": [{**MIDSHIP, "id": "h1"}]}, "used twice"),
    ],
)
def test_faulty_keys_are_refused(tmp_path, keys, words):
    with pytest.raises(InputError, match=words):
        barge(tmp_path, **keys)
