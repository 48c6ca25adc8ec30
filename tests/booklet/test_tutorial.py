"""Follows docs/tutorial.md: runs its commands, makes its edits, and looks for what it quotes."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"


def edit(diff):
    first, *lines = diff.splitlines()
    path = Path(first.removeprefix("--- "))
    text = path.read_text(encoding="utf-8")
    for old, new in zip(lines[::2], lines[1::2], strict=True):
        assert f"\n{old[1:]}\n" in text
        text = text.replace(f"\n{old[1:]}\n", f"\n{new[1:]}\n", 1)
    path.write_text(text, encoding="utf-8")


def test_the_tutorial_ends_with_a_sealed_ship_that_passes(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DOCS / "tutorial", tmp_path / "work"))
    text, printed = (DOCS / "tutorial.md").read_text(encoding="utf-8"), []
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "diff":
            edit(block)
        elif language == "text":
            assert block.strip() in " ".join(printed[-1].split())
        for line in block.splitlines() if language == "sh" else ():
            program, *arguments = shlex.split(line, comments=True)
            if program == "cp":
                shutil.copytree(*arguments[1:])
                continue
            code, output, errors = cli(*arguments)
            assert code == line.endswith("# exits 1"), f"{line}\n{output}{errors}"
            printed.append(output)

    assert "No errors found" in "".join(printed)
    assert cli("ship", "seal", "pontoon", "--status")[0] == 0
    # Lightship, the list's total, and 1.5 m of fuel in a tank of 6 × 5 m.
    result = json.loads(cli("check", "pontoon", "voyage-7", "--json")[1])
    assert result["totals"]["displacement_t"] == pytest.approx(600 + 1852.5 + 6 * 5 * 1.5 * 0.85)
