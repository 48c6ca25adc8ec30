import json

import pytest

import loadcalc
from tests.builders import cargo_to, condition_toml, write_barge


@pytest.fixture
def check(tmp_path, cli):
    def run(text, *options, command="check", **ship):
        (tmp_path / "c.toml").write_text(text, encoding="utf-8")
        return cli(command, write_barge(tmp_path / "ship", **ship), tmp_path / "c.toml", *options)

    return run


def test_exit_codes_follow_the_verdict(check):
    sound, deep = (condition_toml(weight=[cargo_to(draft)]) for draft in (5, 7))
    assert [check(sound)[0], check(deep)[0], check(sound, windage=None)[0]] == [0, 1, 3]


def test_failures_come_first(check):
    _, text, _ = check(condition_toml(weight=[cargo_to(6.5)]))
    assert text.index("FAIL  Draught against the load line 6.500 m, limit 6.000") < text.index("GM")


def test_json_is_what_evaluate_gives(check, tmp_path):
    _, text, _ = check(condition_toml(weight=[cargo_to(5)]), "--json")
    ship = loadcalc.load_ship(tmp_path / "ship")
    result = loadcalc.evaluate(ship, loadcalc.load_condition(tmp_path / "c.toml", ship))
    printed = json.loads(text)
    assert printed["floating"]["draft_mid_m"] == pytest.approx(5)
    assert result.to_dict().items() <= printed.items()


def test_explain_shows_clause_formula_inputs_and_margin(check):
    code, text, _ = check(condition_toml(weight=[cargo_to(5)]), "is.gm", command="explain")
    assert code == 0
    assert all(part in text for part in ("IS Code A 2.2.4", "KM − KG", "6.767", "1.617 m"))
    assert "is.gm" in check(condition_toml(), "is.gn", command="explain")[2]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("water_densty = 1.0", "did you mean water_density"),
        ("water_density = 1025", "in t/m³"),
        ("water_density = nan", "water_density"),
        ("[tanks]\nWB9 = { percent = 5 }", "tanks.WB9"),
        ("[tanks]\nFO = { percent = 5, mass = 3 }", "exactly one of"),
        ("[tanks]\nFO = { sounding = 9 }", "outside the tank"),
        ("[tanks]\nFO = 50", "tanks.FO"),
        ("[[weight]]\nname = 'Crew'\nmass = 2\nlcg = 5", "weight 'Crew'.vcg: is missing"),
        ("[[weight]]\nname = 'Crew'\nmass = 2\nlcg = 500\nvcg = 5", "outside the ship"),
        ("[[weight]]\nname = 'Crew'\nmass = 2\nlcg = '#5'\nvcg = 5", "no frame table"),
        ("[[weight]]\nname = 'Crew'\nmass = -2\nlcg = 5\nvcg = 5", "mass is negative"),
        ("[[weight]]\nname = 'Crew'\nmass = 2\nlcg = 5\nvcg = -5", "'Crew'.vcg"),
        ("[holds]\nH1 = { mass = 900 }", "density, stowage_factor"),
        ("name = ", "line 2"),
    ],
)
def test_bad_input_names_the_file_the_place_and_the_mend(check, text, words):
    code, output, errors = check(f"format = 1\n{text}\n")
    assert (code, output) == (2, "")
    assert "c.toml" in errors
    assert words in errors


def test_a_name_cannot_steer_the_terminal(check):
    assert "\x1b" not in check(condition_toml(name="a\x1b[2Jb"))[1]


def test_practice_ships_and_their_conditions_go_by_name(cli):
    code, text, _ = cli("check", "bulker", "homogeneous")
    assert (code, "fictional" in text) == (0, True)
    assert "did you mean bulker" in cli("check", "bulkr", "homogeneous")[2]


def test_the_version(cli):
    assert cli("--version")[:2] == (0, f"loadcalc {loadcalc.__version__}\n")


def test_a_shell_is_offered_every_command_although_it_names_none(cli, monkeypatch):
    monkeypatch.setenv("_LOADCALC_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", "loadcalc ch")
    monkeypatch.setenv("COMP_CWORD", "1")
    assert cli()[1].split() == ["check"]
