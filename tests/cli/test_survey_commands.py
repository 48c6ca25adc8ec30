import json

import pytest

from tests.builders import cargo_to, condition_toml, write_barge

DRAFTS = ("--aft", "4", "4", "--mid", "4,0", "4.0", "--fwd", "4", "4")


@pytest.fixture
def survey(cli, tmp_path):
    def run(command, *options, **keys):
        path = tmp_path / "condition.toml"
        path.write_text(condition_toml(**{"weight": [cargo_to(4.0)], **keys}))
        return cli("survey", command, write_barge(tmp_path / "ship"), path, *options)

    return run


def test_drafts_from_the_command_line(survey):
    assert survey("drafts", *DRAFTS, "--density", "1,025")[0] == 0
    code, output, _ = survey("drafts", *DRAFTS, "--density", "1.0", "--json")
    assert (code, json.loads(output)["survey"]["unexplained"]["mass_t"]) == (1, pytest.approx(-128))
    code, _, errors = survey("drafts", *DRAFTS)
    assert code == 2 and "density" in errors


def test_options_replace_the_conditions_entries(survey):
    shift = {"mass": 20, "from_tank": "WBP", "to_tank": "WBS", "heel_before": 0, "heel_after": 1}
    assert survey("gm", inclining=shift)[0] == 3
    code, output, _ = survey("gm", "--distance", "-10", "--heels", "0", "-1", inclining=shift)
    assert code == 0 and "200 t·m heeled her 1.00°" in output


@pytest.mark.parametrize("command", ["all", "drafts", "gm", "estimates", "margin", "wind"])
def test_nothing_to_hold_against_is_bad_input(survey, command):
    code, _, errors = survey(command)
    assert code == 2 and "has no observations" in errors


def test_margin_and_wind(survey):
    assert [survey("margin", "--gm", gm)[0] for gm in ("0,5", "3")] == [0, 1]
    assert "20.6 m/s (40 kn)" in survey("wind", "--speed", "40kn")[1]


def test_all_parts_reach_a_report(survey, tmp_path):
    sides = [f"{place}_{side}" for place in ("aft", "mid", "fwd") for side in ("port", "starboard")]
    keys = {
        "weight": [cargo_to(4.0, tolerance=50)],
        "survey": {**dict.fromkeys(sides, 4.2), "density": 1.025},
        "roll": {"seconds": 9},
        "company_margin": {"gm": 0.3},
        "wind_speed": 20,
    }
    code, output, _ = survey("all", "--output", tmp_path / "survey.pdf", **keys)
    assert code == 1 and (tmp_path / "survey.pdf").read_bytes().startswith(b"%PDF")
    for words in (
        "262 t heavier",
        "Measured GM",
        "The verdict is incomplete already",
        "Company margin",
        "Beam wind",
    ):
        assert words in output
