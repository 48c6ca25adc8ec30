"""A key means the same wherever it works, and the manual and the key bar say so."""

from pathlib import Path
from unittest.mock import Mock, patch

import pytest

from tests.tui.driving import officer_at
from tui.keys import TAB_KEYS
from tui.screens.base import Command
from tui.screens.tabs import tab_classes
from tui.startup import open_workbench
from tui.widgets.sheet import STARTS_AN_ENTRY

KEYS = [key for keys in TAB_KEYS.values() for key in keys.split(",")]
MANUAL = (Path(__file__).parents[2] / "docs" / "manual.md").read_text(encoding="utf-8")


def label(key):
    return Command("", print, key).key_label


def is_documented(key):
    return f"`{label(key)}`" in MANUAL or (len(label(key)) > 1 and label(key) in MANUAL)


@pytest.mark.parametrize("name", ["bulker", "heavy-lift", "lpg"])
def test_no_key_has_two_meanings(name):
    assert len(KEYS) == len(set(KEYS))
    for tab in tab_classes(open_workbench(Path(name), None).ship):
        for binding in vars(tab).get("BINDINGS", ()):
            assert binding.key == TAB_KEYS[binding.action], tab
            assert hasattr(tab, f"action_{binding.action}"), binding


def test_only_the_plan_s_minus_could_be_taken_for_a_number():
    assert [key for key in KEYS if label(key) in STARTS_AN_ENTRY] == ["minus"]


async def test_no_tab_hides_a_key_of_every_tab_and_the_manual_has_them_all():
    bench = open_workbench(Path("bulker"), None)
    async with officer_at(bench.ship, bench.condition) as officer:
        # Moving gauges would never let the screen of a busy machine come to rest.
        with patch.object(officer.shell.tabs["Gauges"], "modes", Mock()):
            common = [command.key for command in officer.shell.commands() if command.key]
    assert {"L", "k", "r", "q"} <= set(common)
    assert len(common) == len(set(common)) and not set(common) & set(KEYS)
    assert [key for key in (*common, *KEYS) if not is_documented(key)] == []


@pytest.mark.parametrize("name", ["bulker", "heavy-lift", "lpg"])
async def test_on_a_small_screen_the_tabs_stand_still_and_the_main_keys_stay(name):
    bench, bars = open_workbench(Path(name), None), set()
    async with officer_at(bench.ship, bench.condition) as officer:
        for _ in officer.shell.tabs:
            await officer.press("]")
            lines = officer.sees().splitlines()
            bars.add(lines[3])
            assert all(key in lines[-1] for key in ("u undo", "s save", "q quit", "? help"))
    assert len(bars) == 1
