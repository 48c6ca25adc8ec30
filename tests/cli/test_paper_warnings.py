"""Papers from the command line warn as those from the screen do."""

import pytest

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
