import json

import pytest

from loadcalc.audit.finding import Finding
from loadcalc.audit.lacks import lacks
from loadcalc.audit.repeats import once_each
from loadcalc.files.meshes import stl_bytes
from loadcalc.geometry.mesh import box_triangles

SHIP = """format = 1
name = "Box"
{top}
[particulars]
lpp = 80
breadth = 16
depth = 10
summer_draft = 6
[hull]
mesh = "hull.stl"
{hull}
[lightship]
mass = 1500
lcg = 40
vcg = 5
{more}
"""
WINDAGE = "[windage]\nprofile = [[0, 0], [80, 0], [80, 10], [0, 10]]"


@pytest.fixture
def needs(tmp_path):
    def of(top="", hull="", more=""):
        (tmp_path / "hull.stl").write_bytes(stl_bytes(box_triangles((0, 80, -8, 8, 0, 10))))
        (tmp_path / "ship.toml").write_text(SHIP.format(top=top, hull=hull, more=more))
        return {lack.checks: lack.needs for lack in lacks(tmp_path)}

    return of


def test_all_that_a_check_needs_is_named_at_once(needs):
    found = needs()
    assert "import limits" in found["Shear and bending"]
    assert "import lightship" in found["Shear and bending"]
    assert "windage" in found["Weather criterion"]
    assert "Load line" not in found
    assert "has 0" in found["Self-test"]


def test_a_check_that_is_not_required_lacks_nothing(needs):
    found = needs(top='not_required = ["weather", "strength"]')
    assert set(found) == {"Downflooding angle", "Self-test"}


def test_a_trial_finds_what_the_keys_do_not_show(needs):
    found = needs(hull="deck_edge = [[0, 8, 10], [80, 8, 10]]", more=WINDAGE)
    assert any("deck edge" in text for text in found.values())


def test_a_ship_that_does_not_load_is_told_too(cli, tmp_path):
    cli("ship", "new", tmp_path, "--lpp", "80", "--breadth", "16", "--depth", "10")
    code, output, _ = cli("ship", "audit", tmp_path, "--json")
    checks = [lack["checks"] for lack in json.loads(output)["lacks"]]
    assert (code, checks[:2]) == (1, ["Every check", "Load line"])


def test_a_repeated_fault_is_told_once_with_its_count():
    def missing(number, key):
        return Finding("unreadable", True, "ship.toml", f"tank[{number}].{key}", "is missing")

    told = once_each([*(missing(n, "x_aft") for n in range(40)), missing(3, "density")])
    assert [finding.place for finding in told] == ["tank[0].x_aft", "tank[3].density"]
    assert "40 times in all: also tank[1].x_aft" in told[0].problem
