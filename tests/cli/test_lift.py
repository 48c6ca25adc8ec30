import json

import pytest
from pypdf import PdfReader
from pytest import approx

from loadcalc.files.condition import save_condition
from tests.lifting.crane_barge import WallSided, crane_barge, hook, lifting


@pytest.fixture
def files(tmp_path):
    ship = crane_barge(tmp_path / "ship")
    save_condition(lifting(ship, hook(50)), tmp_path / "lift.toml", ship)
    return ship.folder, tmp_path / "lift.toml"


def test_show_takes_another_point_with_a_decimal_comma(cli, files):
    code, out, _ = cli("lift", "show", *files, "--load", "100", "--outreach", "17,5", "--json")
    heel = json.loads(out)["floating"]["heel_deg"]
    assert (code, heel) == (1, approx(WallSided(100, 17.5).heel, abs=0.01))


def test_show_names_the_levers_and_the_threshold(cli, files):
    code, out, _ = cli("lift", "show", *files)
    assert code == 0
    assert all(word in out for word in ("HL", "CHL1", "CBHL2", "Threshold", "870 t·m", "No path"))


def test_heaviest_names_its_limit(cli, files):
    code, out, _ = cli("lift", "heaviest", *files, "--slew", "0", "--outreach", "20")
    assert (code, "150 t, limited by Load on CR1" in out) == (0, True)
    assert cli("lift", "heaviest", *files, "--outreach", "2")[0] == 1


def test_ballast_gives_the_tanks(cli, files):
    code, out, _ = cli("lift", "ballast", *files, "--upright", "--json")
    assert (code, json.loads(out)["ballast_t"]) == (0, approx({"HEELP": 870 / 7}, abs=0.2))
    assert "HEELP" in cli("lift", "ballast", *files, "--max-heel", "1")[1]


def test_the_map_has_a_legend(cli, files):
    code, out, _ = cli("lift", "map", *files, "--load", "100", "--slews", "4", "--outreaches", "2")
    assert (code, "6 of 8 positions are safe" in out, "[lift.heel]" in out) == (0, True, True)


def test_a_saved_plan_is_checked_by_check(cli, files, tmp_path):
    path = ("--from", "15@90", "--to", "10@20", "--vcg", "11", "--save", tmp_path / "plan.toml")
    code, out, _ = cli("lift", "plan", *files, *path)
    assert (code, "Worst of" in out, "hook still empty" in out) == (0, True, True)
    checks = json.loads(cli("check", files[0], tmp_path / "plan.toml", "--json")[1])["checks"]
    assert {check["id"]: check["status"] for check in checks}["lift.path"] == "pass"


def test_the_report_has_the_plan_and_the_booklets_tables(cli, files, tmp_path):
    assert cli("lift", "report", *files, "-o", tmp_path / "lift.pdf")[0] == 0
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "lift.pdf").pages)
    parts = ("Lift plan", "after a loss of load", "Map for 50 t", "immerse first", "on CR1 alone")
    parts += ("Greatest heeling moment to port", "Not covered", "Clearance of load and boom")
    assert [part for part in parts if part not in text] == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("heaviest", "--outreach", "30"), "beyond the boom"),
        (("heaviest", "--crane", "CR7"), "no crane CR7"),
        (("map", "--load", "much"), "--load: 'much' is not a number"),
        (("ballast", "--tank", "NOPE"), "no tank NOPE"),
        (("ballast", "--max-heel", "0"), "give 0.1 to 45"),
        (("plan", "--to", "15"), "as in 20@90"),
        (("booklet", "--kg", "-3"), "--kg"),
        (("report", "-o", "lift.doc"), "names no format"),
    ],
)
def test_bad_options_say_why(cli, files, arguments, message):
    code, _, errors = cli("lift", arguments[0], *files, *arguments[1:])
    assert (code, message in errors) == (2, True)


def test_a_condition_without_a_lift_says_so(cli):
    code, _, errors = cli("lift", "map", "heavy-lift", "ballast")
    assert (code, "has no lift" in errors) == (2, True)


def test_the_conditions_own_report_has_the_lift(cli, files, tmp_path):
    cli("report", *files, "--output", tmp_path / "report.txt")
    text = (tmp_path / "report.txt").read_text(encoding="utf-8")
    assert ("Lift plan" in text, "Greatest heeling moment to port" in text) == (True, True)


def test_a_plan_is_judged_by_its_stages_unless_the_load_hangs_now(cli, tmp_path):
    """The file has 100 t at 17.5 m on the beam, which heels her too far. The path stays clear."""
    ship, file = crane_barge(tmp_path / "ship"), tmp_path / "lift.toml"
    save_condition(lifting(ship, hook(100, 17.5)), file, ship)
    plan = ("lift", "plan", ship.folder, file, "--from", "10@0", "--to", "10@10", "--vcg", "11")
    code, out, _ = cli(*plan)
    assert (code, "has not begun" in out) == (0, True)
    assert cli(*plan, "--on-hook")[0] == 1
    assert cli(*plan, "--on-hook", "--not-begun")[0] == 2
    # A load that the crane cannot take fails along the path, with the hook empty at first.
    save_condition(lifting(ship, hook(210, 17.5)), file, ship)
    assert cli(*plan)[0] == 1
