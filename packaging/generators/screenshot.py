"""Makes the manual's pictures from the running screen, and proves the officer's guide.

It presses the keys in the tables of docs/guide.md, and reports where the screen does not show what
the guide says. To do only some tasks, give a word of each title as an argument.
"""

import asyncio
import io
import os
import re
import sys
import tempfile
from pathlib import Path

import pymupdf_fonts
from PIL import Image, ImageDraw, ImageFont
from rich.style import Style
from textual import events
from textual.keys import _character_to_key
from textual.pilot import Pilot
from textual.strip import Strip

from tui.app import LoadcalcApp
from tui.dialogs.progress import Progress
from tui.launch import LaunchOptions
from tui.startup import open_workbench

DOCS = Path(__file__).parents[2] / "docs"
FRONT_PAGE = "Front page\nStart with `loadcalc bulker alternate`.\n![](screen.png)"
FRONT_PAGE_SIZE, GUIDE_SIZE = (132, 34), (100, 28)  # columns and lines
FONT_SIZE, CELL_WIDTH, CELL_HEIGHT = 17, 10, 20  # pixels
PALETTE_SIZE = 128
MOST_TABS = 20
KEY_NAMES = {
    "Enter": "enter",
    "Esc": "escape",
    "Space": "space",
    "Tab": "tab",
    "↓": "down",
    "↑": "up",
    "→": "right",
    "←": "left",
    "Shift+←": "shift+left",
}


class Reader:
    """Does what the guide says."""

    def __init__(self, app: LoadcalcApp, pilot: Pilot[None]) -> None:
        self.app, self.pilot = app, pilot

    @property
    def lines(self) -> list[Strip]:
        return self.app.screen._compositor.render_strips()

    @property
    def text(self) -> str:
        return "\n".join(strip.text for strip in self.lines)

    @property
    def is_waiting(self) -> bool:
        app, shell = self.app, self.app.shell
        if not (shell and shell.view) or isinstance(app.screen, Progress):
            return True
        return app.type_ahead.busy or shell.calculator.busy or shell.outlook_worker.busy

    async def settle(self) -> None:
        await self.pilot.pause()
        while self.is_waiting:
            await self.pilot.pause(0.05)
            await self.app.type_ahead.settle()
        await self.pilot.pause()

    async def type(self, text: str) -> None:
        for sign in text:
            self.app.post_message(events.Key(_character_to_key(sign), sign))
        await self.settle()

    async def go_to(self, title: str, key: str) -> None:
        for _ in range(MOST_TABS):
            await self.type(key)
            if self.app.shell and self.app.shell.active_title == title:
                return
        raise SystemExit(f"{key} does not lead to a tab {title}")

    async def press(self, keys: str) -> None:
        for text, tab, name in re.findall(r"`([^`]+)`(?: to (\w+))?|([^\s,`]+)", keys):
            if tab:
                await self.go_to(tab, text)
            elif text:
                await self.type(text)
            else:
                self.app.post_message(events.Key(KEY_NAMES[name], " " if name == "Space" else None))
                await self.settle()


async def follow(task: str, size: tuple[int, int]) -> bool:
    """Whether the screen showed all that the task says."""
    start = re.search(r"Start with `loadcalc (\S+) (\S+)`", task)
    if not start:
        return True
    app = LoadcalcApp(open_workbench(Path(start[1]), Path(start[2])), LaunchOptions())
    async with app.run_test(size=size) as pilot:
        reader = Reader(app, pilot)
        await reader.settle()
        for line in task.splitlines():
            if picture := re.fullmatch(r"!\[.*\]\((.+)\)", line):
                while "being calculated" in reader.text:
                    await pilot.pause(0.2)
                drawn(reader.lines).save(DOCS / picture[1], optimize=True)
            elif row := re.fullmatch(r"\| (?!Press )(.+) \| .+ \| (.+) \|", line):
                await reader.press(row[1])
                shown = reader.text
                if row[2] not in " ".join(shown.split()):
                    print(f"After {row[1]} the screen does not show {row[2]!r}:\n{shown}")
                    return False
    return True


def drawn(lines: list[Strip]) -> Image.Image:
    regular, bold = (
        ImageFont.truetype(io.BytesIO(pymupdf_fonts.myfont(name)), FONT_SIZE)
        for name in ("cascadia", "cascadiab")
    )
    picture = Image.new("RGB", (lines[0].cell_length * CELL_WIDTH, len(lines) * CELL_HEIGHT))
    pen = ImageDraw.Draw(picture)
    for row, line in enumerate(lines):
        cells = ((sign, segment.style or Style()) for segment in line for sign in segment.text)
        for column, (sign, style) in enumerate(cells):
            ink, paper = (
                colour.get_truecolor().hex if colour else "black"
                for colour in (style.color, style.bgcolor)[:: -1 if style.reverse else 1]
            )
            x, y = column * CELL_WIDTH, row * CELL_HEIGHT
            pen.rectangle((x, y, x + CELL_WIDTH, y + CELL_HEIGHT), paper)
            pen.text((x, y), sign, ink, bold if style.bold else regular)
    return picture.quantize(PALETTE_SIZE, Image.Quantize.FASTOCTREE)


def main(words: list[str]) -> int:
    failures = 0
    tasks = (DOCS / "guide.md").read_text(encoding="utf-8").split("\n## ")
    for task, size in [(FRONT_PAGE, FRONT_PAGE_SIZE), *((task, GUIDE_SIZE) for task in tasks)]:
        title = task.partition("\n")[0]
        if not words or any(word in title for word in words):
            # A home for each task, so that none is offered the unsaved work of the last.
            with tempfile.TemporaryDirectory() as home:
                os.environ.update(LOADCALC_HOME=home, LOADCALC_AUTHOR="Chief officer")
                failures += not asyncio.run(follow(task, size))
    return failures


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
