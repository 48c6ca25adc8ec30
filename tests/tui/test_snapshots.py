"""Each tab as text, at both sizes. These guard the layout; other tests guard the figures.

UPDATE_SNAPSHOTS=1 writes them anew.
"""

import os
import re
from datetime import UTC, datetime
from pathlib import Path

import pytest

from tests.tui.driving import officer_at
from tui.startup import open_workbench

SNAPSHOTS = Path(__file__).parent / "snapshots"
TABS = {
    "bulker": None,
    "heavy-lift": ("Overview", "Lift"),
    "lpg": ("Overview", "Gas"),
}


def steady(screen):
    """Without what differs from machine to machine: a curve's last dot."""
    return re.sub("[⠀-⣿]", "·", screen)


@pytest.mark.parametrize("size", [(80, 24), (140, 40)], ids=lambda size: f"{size[0]}x{size[1]}")
@pytest.mark.parametrize("name", TABS)
async def test_each_tab_looks_as_it_did(name, size, monkeypatch, tmp_path):
    monkeypatch.setattr("loadcalc.model.clock.now", lambda: datetime(2030, 1, 2, 3, 4, tzinfo=UTC))
    monkeypatch.setenv("LOADCALC_AUTHOR", "Mate")
    monkeypatch.delenv("NO_COLOR", raising=False)
    # A relative folder, so that the logbook's path is the same on every machine.
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LOADCALC_HOME", "home")
    bench, screens = open_workbench(Path(name), None), []
    async with officer_at(bench.ship, bench.condition, size=size) as officer:
        for title in TABS[name] or officer.shell.tabs:
            await officer.go_to(title)
            await officer.app.workers.wait_for_complete()
            await officer.settle()
            screens.append(f"==== {title}\n{steady(await officer.sees_pictures())}\n")
    snapshot = SNAPSHOTS / f"{name}-{size[0]}x{size[1]}.txt"
    if os.environ.get("UPDATE_SNAPSHOTS"):
        snapshot.write_text("".join(screens), encoding="utf-8")
    assert "".join(screens) == snapshot.read_text(encoding="utf-8")
