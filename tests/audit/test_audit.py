"""Each fault is planted in the closed-form tables of the box barge."""

import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import InputError, load_ship
from loadcalc.audit.ship import audit
from loadcalc.files.library import practice_ships
from loadcalc.geometry.mesh import box_triangles
from tests.builders import TONNES_PER_METRE, csv_text, stl_text, write_barge

DRAFTS = [1 + step / 2 for step in range(15)]
HEADERS = {
    "hydrostatics": "trim_m,draft_m,displacement_t,lcb_m,kmt_m",
    "cross_curves": "draft_m,heel_deg,kn_m",
    "bonjean": "x_m,draft_m,area_m2",
    "port": "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4",
    "starboard": "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4",
    "trim": "trim_m,sounding_m,volume_correction_m3",
}


def km(draft):
    return draft / 2 + 16**2 / 12 / draft


def sound_tables():
    levels = [step / 5 for step in range(11)]
    return {
        "hydrostatics": [
            [trim, d, d * TONNES_PER_METRE, 40 - 80 * trim / 12 / d, km(d)]
            for trim in (0, 1)
            for d in DRAFTS
        ],
        "cross_curves": [
            [d, heel, km(d) * math.sin(math.radians(heel))] for heel in (5, 10, 20) for d in DRAFTS
        ],
        "bonjean": [[x, d, 16 * d] for x in (0, 40, 80) for d in range(11)],
        "port": [[h, 160 * h, 40, 4, h / 2, 853] for h in levels],
        "starboard": [[h, 160 * h, 40, -4, h / 2, 853] for h in levels],
        "trim": [[1, h, -5] for h in levels],
    }


def write(folder, tables, **changes):
    hull = {name: f"{name}.csv" for name in ("hydrostatics", "cross_curves", "bonjean")}
    tank = {"kind": "ballast", "x_aft": 30, "x_fwd": 50}
    tanks = [
        {"id": "WB1P", "table": "port.csv", "trim_correction": "trim.csv", **tank},
        {"id": "WB1S", "table": "starboard.csv", **tank},
    ]
    files = {f"{name}.csv": csv_text(HEADERS[name], rows) for name, rows in tables.items()}
    keys = {"hull": {"mesh": None, **hull}, "tank": tanks, **changes}
    return write_barge(folder, files, **keys)


def found(folder):
    """Also holds `load_ship` to the audit's verdict."""
    findings = audit(folder)
    if any(finding.dangerous for finding in findings):
        with pytest.raises(InputError):
            load_ship(folder)
    else:
        load_ship(folder)
    return [(f.kind, f.dangerous, f.file, f.place) for f in findings]


def test_sound_ships_have_no_findings(tmp_path):
    assert found(write(tmp_path / "tables", sound_tables())) == []
    assert found(write_barge(tmp_path / "mesh")) == []


@pytest.mark.parametrize("name", practice_ships())
def test_practice_ships_have_nothing_dangerous(cli, name):
    assert cli("ship", "audit", name)[0] == 0


@given(
    st.sampled_from([("hydrostatics", 2), ("hydrostatics", 4), ("port", 1), ("port", 2)]),
    st.integers(2, 10),
    st.sampled_from([0.1, 10, 1000]),
)
def test_a_lost_decimal_point_is_named_by_its_row(tmp_path, where, row, factor):
    tables, (name, column) = sound_tables(), where
    tables[name][row][column] *= factor
    assert ("decimal", True, f"{name}.csv", f"line {row + 2}") in found(write(tmp_path, tables))


def scaled(column, factor, rows=slice(None)):
    def change(table):
        for row in table[rows]:
            row[column] *= factor

    return change


def swapped(table):
    table[3], table[4] = table[4], table[3]


def copied(table):
    table[15:] = [[1, *row[1:]] for row in table[:15]]


@pytest.mark.parametrize(
    ("name", "change", "kind", "dangerous", "file", "line"),
    [
        ("port", lambda t: t.insert(3, t[3]), "doubled", False, "port", 6),
        ("port", lambda t: t.insert(4, [0.6, 97, *t[3][2:]]), "doubled", True, "port", 6),
        ("port", swapped, "order", False, "port", None),
        ("port", scaled(1, 0.6, slice(5, 6)), "falls", True, "port", 7),
        ("port", scaled(0, 10, slice(5, 6)), "falls", True, "port", 7),
        ("port", scaled(5, 0.1, slice(5, 6)), "decimal", True, "port", 7),
        ("trim", scaled(2, 100, slice(5, 6)), "falls", True, "trim", 7),
        ("hydrostatics", scaled(2, 1.05, slice(7, 8)), "stray", True, "hydrostatics", 9),
        ("hydrostatics", copied, "copied", True, "hydrostatics", 17),
        ("hydrostatics", scaled(0, -1), "size", True, "hydrostatics", None),
        ("hydrostatics", scaled(2, 9.81), "size", True, "hydrostatics", None),
        ("cross_curves", scaled(2, 1.1), "kn", True, "cross_curves", None),
        ("cross_curves", scaled(2, 0.97), "kn", False, "cross_curves", None),
        ("bonjean", scaled(2, 0.5), "bonjean", True, "hydrostatics", None),
        ("bonjean", scaled(2, 1.03), "bonjean", False, "hydrostatics", None),
        ("starboard", scaled(3, -1), "sisters", True, "starboard", 12),
        ("starboard", scaled(1, 1.1), "sisters", False, "starboard", 12),
        ("starboard", scaled(1, 1000), "sisters", True, "starboard", 12),
        ("starboard", scaled(3, 3), "outside", True, "starboard", 12),
    ],
)
def test_each_fault_is_named_and_weighed(tmp_path, name, change, kind, dangerous, file, line):
    tables = sound_tables()
    change(tables[name])
    first = found(write(tmp_path, tables))[0]
    assert first[:3] == (kind, dangerous, f"{file}.csv")
    assert line is None or first[3] == f"line {line}"


def tank(*box):
    return {"tank": [{"id": "T", "kind": "other", "box": box}]}


@pytest.mark.parametrize(
    ("changes", "findings"),
    [
        ({"lightship": {"lcg": 40.05}}, []),
        ({"lightship": {"lcg": 40.3}}, [("lightship", False)]),
        ({"lightship": {"lcg": 42}}, [("lightship", True)]),
        ({"lightship": {"mass": 1650}}, [("lightship", False)]),
        ({"lightship": {"mass": 1750}}, [("unreadable", True)]),
        (tank(70, 90, -2, 2, 0, 2), [("outside", True)]),
        (tank(30, 40, -2, 2, 10, 14), []),
    ],
)
def test_lightship_and_tanks_against_the_ship(tmp_path, changes, findings):
    assert [each[:2] for each in found(write_barge(tmp_path, **changes))] == findings


def test_a_tank_under_a_raked_stern_is_outside(tmp_path):
    hull = box_triangles((0, 80, -8, 8, 0, 10))
    hull[..., 0] += 18 * ((hull[..., 0] == 0) & (hull[..., 2] == 0))
    write_barge(tmp_path, {"hull.stl": stl_text(hull)}, **tank(1, 5, -2, 2, 0, 2))
    assert found(tmp_path) == [("outside", True, "ship.toml", "tank 'T'")]


@pytest.mark.parametrize(
    ("box", "words"), [((0, 8e4, -8e3, 8e3, 0, 1e4), "millimetres"), ((0, 80, 0, 8, 0, 10), "half")]
)
def test_a_hull_in_millimetres_or_halved_is_recognised(tmp_path, box, words):
    with pytest.raises(InputError, match=f"hull.mesh: .*{words}"):
        load_ship(write_barge(tmp_path, {"hull.stl": stl_text(box_triangles(box))}))


def test_every_fault_of_a_ship_that_does_not_load_is_listed(cli, tmp_path):
    tables = sound_tables()
    tables["port"][4][1] *= 100
    tables["starboard"][2][2] = "n/a"
    copied(tables["hydrostatics"])
    code, output, _ = cli(
        "ship", "audit", write(tmp_path, tables, lightship={"vcg": None}), "--json"
    )
    files = {finding["file"] for finding in json.loads(output)["findings"] if finding["dangerous"]}
    assert (code, files) == (1, {"port.csv", "starboard.csv", "hydrostatics.csv", "ship.toml"})
