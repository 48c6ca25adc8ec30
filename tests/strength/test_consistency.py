"""Strength data that is partial, or that contradicts the rest of the file, makes no pass."""

import math

import pytest

from loadcalc.audit.ship import audit
from loadcalc.strength.rule_ship import rule_length
from tests.builders import csv_text
from tests.strength.bulk_box import LIMITS, as_tables, bulk_box, holds, limits, loaded, ore

OURS = (
    "bonjean",
    "lightship_distribution",
    "flooded_holds",
    "hold_bottom",
    "double_bottom",
    "girder",
)
CSR = {"shear_correction": "csr-b"}


def doubts(result):
    found = {topic: result.check(f"data.{topic}") for topic in OURS}
    return {topic: check.detail for topic, check in found.items() if check}


def light(*rows):
    return {"lightship.csv": csv_text("x_aft_m,x_fwd_m,mass_t", rows)}


def tabled(folder, stations=range(0, 121, 20), drafts=(0, 12), breadth=20):
    files, keys = as_tables()
    rows = [(x, d, breadth * d) for x in stations for d in drafts]
    return bulk_box(folder, files | {"bonjean.csv": csv_text("x_m,draft_m,area_m2", rows)}, **keys)


@pytest.mark.parametrize(
    ("files", "changes", "topic", "words"),
    [
        (light((0, 60, 1250), (60, 120, 1210)), {}, "lightship_distribution", "x = 59.51 m"),
        (light((20, 100, 2460)), {}, "lightship_distribution", "has no mass from"),
        ({}, {"cargo": {"ship_type": "bc-b"}}, "flooded_holds", "flooded_holds = false"),
        ({}, {"hold": holds(H1={"flat_length": 42}), "strength": CSR}, "hold_bottom", "only 30 m"),
        ({}, {"hold": holds(H1={"double_bottom": ["DB3"]})}, "double_bottom", "not under hold H1"),
        ({}, {"strength": {"girder": {"scantling_draft": 8.0}}}, "girder", "of 9 m"),
        ({}, {"strength": {"girder": {"rule_length": 95.0}}}, "girder", "lpp is 120 m"),
    ],
)
def test_a_contradiction_is_named(tmp_path, files, changes, topic, words):
    found = doubts(loaded(bulk_box(tmp_path, files, **changes), {"H2": 1000}))
    assert list(found) == [topic]
    assert words in found[topic]


@pytest.mark.parametrize(
    ("curves", "words"),
    [
        ({"stations": (1, 60, 120)}, "1.00 m short of her stern"),
        ({"stations": (0, 60, 118)}, "2.00 m short of her bow"),
        ({"breadth": 20.6}, "gives 8652 m³"),
        ({"drafts": (4, 12)}, "starts at 4 m"),
    ],
)
def test_bonjean_curves_must_be_of_the_whole_hull(tmp_path, curves, words):
    assert words in doubts(loaded(tabled(tmp_path, **curves), {"H2": 6150}))["bonjean"]


def test_the_audit_warns_of_curves_that_stop_short(tmp_path):
    found = audit(tabled(tmp_path, stations=(1, 60, 120)).folder)
    assert [(f.kind, f.dangerous) for f in found if "short of" in f.problem] == [("bonjean", False)]


def test_sound_tables_raise_no_doubt_and_take_lpp_for_the_rule_length(tmp_path):
    ship = tabled(tmp_path)
    assert doubts(loaded(ship, {"H1": 2460})) == {}
    assert rule_length(ship)[0] == 120


@pytest.mark.parametrize(
    ("kind", "flooded", "status"),
    [("other", (25e4, 35e3), "fail"), ("bc-a", None, "not_assessed"), ("other", None, None)],
)
def test_her_notation_or_her_limits_call_for_flooding(tmp_path, kind, flooded, status):
    keys = {"strength": {"flooded_holds": None}, "cargo": {"ship_type": kind}}
    check = loaded(bulk_box(tmp_path, limits(flooded=flooded), **keys), {"H2": 3000}).check(
        "flooded.bm"
    )
    assert (check and check.status) == status


def test_flooded_limits_that_are_switched_off_are_named(tmp_path):
    result = loaded(bulk_box(tmp_path), {"H2": 1000})
    omitted = [(o.kind, o.what) for subject in result.coverage for o in subject.omissions]
    assert ("not_used", "The flooded limits") in omitted
    assert ("not_covered", "Mass in each hold") in omitted


def test_bulk_cargo_is_not_as_tight_as_steel(tmp_path):
    # With 6 000 t the sag is 662 MN·m intact and 694 at μ = 0.3.
    ship = bulk_box(tmp_path, limits(flooded=(68e4, 9e4)), strength={"flooded_holds": True})
    check = loaded(ship, {"H2": ore(6000, density=1.0, permeability=0.0)}).check("flooded.bm")
    assert (check.status, "bulk cargo" in check.detail) == ("not_assessed", True)


def test_the_top_of_a_heap_keeps_no_water_out(tmp_path):
    ship = bulk_box(tmp_path, strength={"flooded_holds": True})
    result = loaded(ship, {"H1": 1500, "H2": ore(4920, heap=40.0), "H3": 1500})
    found = next(case for case in result.strength.flooded if case.hold == "H2")
    fall, depth = 5 * math.tan(math.radians(20)), found.draft_aft_m - 2
    top = 1640 / 600 + fall / 4
    assert top - fall < depth < top
    dry = 30 * (top - depth) * (10 + 5 * (top - depth) / fall)
    water = 1.025 * (0.95 * 600 * depth - 0.65 * (1640 - dry))
    assert found.water_t == pytest.approx(water, abs=3)


def test_the_middle_of_the_ship_is_no_exempt_end(tmp_path):
    rows = [("sea", x, -9e5, 9e5, -3e4, 3e4) for x in (0, 50)]
    files = {"limits.csv": csv_text(LIMITS, rows)}
    result = loaded(bulk_box(tmp_path, files, strength={"ends_exempt": True}), {"H2": 1000})
    assert result.check("strength.bm").status == "not_assessed"


def test_without_a_load_line_the_scantling_draught_is_the_limit(tmp_path):
    keys = {"not_required": ["load_line"], "strength": {"girder": {"scantling_draft": 9.0}}}
    result = loaded(bulk_box(tmp_path, **keys), dict.fromkeys(("H1", "H2", "H3"), 6970))
    check = result.check("strength.scantling_draft")
    assert (check.status, check.value) == ("fail", pytest.approx(9.5))
