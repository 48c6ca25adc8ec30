"""Run by an installed copy's Python: every practice ship opens on the screen and prints a PDF."""

import asyncio
import sys
from pathlib import Path

import loadcalc
from loadcalc.files.library import practice_ships
from tui.app import LoadcalcApp
from tui.cli.main import run
from tui.launch import LaunchOptions
from tui.startup import open_workbench


async def visit_every_tab(bench):
    app = LoadcalcApp(bench, LaunchOptions())
    async with app.run_test() as pilot:
        await pilot.pause()
        while app.shell.calculator.busy:
            await pilot.pause()
        assert app.shell.view.result.verdict == "pass"
        await pilot.press(*"]" * len(app.shell.tabs))


assert Path(loadcalc.__file__).is_relative_to(sys.prefix)
assert {"bulker", "heavy-lift", "lpg"} <= set(practice_ships())
for name in practice_ships():
    bench = open_workbench(Path(name), None)
    asyncio.run(visit_every_tab(bench))
    report = Path(f"{Path(sys.prefix).name}-{name}.pdf")
    run(["report", name, str(bench.path), "--output", str(report)])
    assert report.read_bytes().startswith(b"%PDF")
