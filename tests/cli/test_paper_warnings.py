"""Papers from the command line warn as those from the screen do."""

import pytest

from loadcalc.files.library import find_ship

_SEQUENCE = """format = 1
[tanks]
DB1P = {percent = 100}
DB1S = {percent = 100}
[[sequence.step]]
tanks = {DB1P = "99%", DB1S = "99%"}
"""


@pytest.mark.parametrize("command", ["plan check", "lift report"])
def test_a_self_test_that_was_never_run_is_named(cli, tmp_path, command):
    (steps := tmp_path / "steps.toml").write_text(_SEQUENCE)
    condition, paper = steps if command == "plan check" else "roller", tmp_path / "paper.txt"
    cli(*command.split(), "heavy-lift", str(condition), "-o", str(paper))
    text = paper.read_text(encoding="utf-8")
    assert "Self-test NEVER RUN" in text and text.count("NOT SEALED") == 1


def test_a_survey_names_it_too(cli):
    _, output, _ = cli("survey", "wind", "heavy-lift", "ballast", "--speed", "20")
    assert "Self-test NEVER RUN" in output


def test_the_gas_tanks_of_a_holed_ship_say_that_she_is_holed(cli, tmp_path):
    stored = (find_ship("lpg") / "conditions" / "propane.toml").read_text(encoding="utf-8")
    (holed := tmp_path / "holed.toml").write_text(
        f'{stored}\n[casualty]\nflooded = ["DB2P"]\n', encoding="utf-8"
    )
    assert "HOLED in DB2P" in cli("gas", "tanks", "lpg", holed)[1]
