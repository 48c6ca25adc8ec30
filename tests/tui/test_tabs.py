"""The tabs come from the registry of subjects."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from loadcalc import subjects
from tests.tui.driving import officer_at
from tui.screens.tabs import tab_classes
from tui.startup import open_workbench


@pytest.mark.parametrize(
    ("name", "titles"),
    [
        ("bulker", "Overview Tanks Cargo Weights Stability Strength Damage Plan Voyage Survey"),
        ("lpg", "Overview Tanks Gas Weights Stability Strength Damage Plan Voyage Survey"),
        ("heavy-lift", "Weights Stability Strength Lift Damage Plan Voyage Survey"),
    ],
)
def test_the_tabs_keep_their_order(name, titles):
    ship = open_workbench(Path(name), None).ship
    assert titles in " ".join(tab.TITLE for tab in tab_classes(ship) if tab.applies(ship))


def test_the_tab_of_a_subject_that_she_lacks_is_not_imported():
    program = (
        "import sys, pathlib, tui.app, tui.startup, tui.screens.tabs as tabs\n"
        "tabs.tab_classes(tui.startup.open_workbench(pathlib.Path('bulker'), None).ship)\n"
        "print(*sys.modules)"
    )
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    modules = ran.stdout.decode().split()
    assert "tui.screens.cargo.tab" in modules and "tui.screens.gas.tab" not in modules


async def test_a_plain_tab_shows_the_sections_and_only_the_checks_of_its_subject(monkeypatch):
    plain = ("tui.screens.subject:SubjectTab",)
    listed = [replace(s, tabs=plain) if s.name == "gas" else s for s in subjects.SUBJECTS]
    monkeypatch.setattr(subjects, "SUBJECTS", tuple(listed))
    bench = open_workbench(Path("lpg"), None)
    async with officer_at(bench.ship, bench.condition, size=(140, 40)) as officer:
        assert "Strength Damage Gas Plan" in " ".join(officer.shell.tabs)
        await officer.go_to("Gas")
        assert "Gas cargo" in officer.sees()
        checks = officer.shell.tab.query_one("CheckList")
        assert checks.key.startswith("gas.") and checks.has_focus
        await officer.press("end")
        assert checks.key.startswith("gas.")
        await officer.press("enter")
        assert officer.app.screen is not officer.shell
