"""No sequence of keys crashes the screen or loses the condition."""

import os
import random
from pathlib import Path

import pytest

from loadcalc import evaluate
from loadcalc.files.condition import condition_text, parse_condition
from tests.tui.driving import officer_at
from tui.dialogs.progress import Progress
from tui.startup import open_workbench

# No slash, so that no file is written outside the test's folder.
KEYS = [
    *"abcdefghijklmnoprstuvwxyzACEFRSTU0123456789,.-#[]?:+=<",
    *["enter", "down"] * 8,
    *["escape", "right", "tab"] * 4,
    *("up", "left", "backspace", "delete", "space", "home", "end", "pagedown", "shift+tab"),
]
SEEDS = int(os.environ.get("RANDOM_KEY_SEEDS", "1"))


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("name", ["bulker", "heavy-lift", "lpg"])
async def test_random_keys(name, seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bench, draw = open_workbench(Path(name), None), random.Random(f"{name}{seed}")
    async with officer_at(bench.ship, bench.condition) as officer:
        shell, first = officer.shell, [bench.condition]
        shell.signals.opened.subscribe(shell, first.append, immediate=True)
        monkeypatch.setattr(officer.app, "exit", lambda *_, **__: None)
        for title in shell.tabs:
            shell.go_to(title)
            for key in draw.choices(KEYS, k=25):
                await officer.send(key)
                if isinstance(officer.app.screen, Progress):
                    await officer.send("escape")
            while officer.app.screen is not shell:
                await officer.press("escape")
            await officer.press("escape")

        saved = parse_condition(condition_text(officer.condition, bench.ship).encode(), bench.ship)
        assert saved == officer.condition
        if shell.bench.mode == "PLAN":
            assert officer.result == evaluate(bench.ship, officer.condition)
            while shell.bench.undo():
                pass
            assert officer.condition == first[-1]
