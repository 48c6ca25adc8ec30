"""Writes docs/screen.png: the running screen's cells, each drawn in its own colours."""

import asyncio
import io
import os
import tempfile
from pathlib import Path

import pymupdf_fonts
from PIL import Image, ImageDraw, ImageFont
from rich.style import Style
from textual.strip import Strip

from tui.app import LoadcalcApp
from tui.launch import LaunchOptions
from tui.startup import open_workbench

PICTURE = Path(__file__).parents[2] / "docs" / "screen.png"
COLUMNS, LINES = 132, 34
FONT_SIZE, CELL_WIDTH, CELL_HEIGHT = 17, 10, 20  # pixels


async def screen_lines() -> list[Strip]:
    app = LoadcalcApp(open_workbench(Path("bulker"), Path("alternate")), LaunchOptions())
    async with app.run_test(size=(COLUMNS, LINES)) as pilot:
        while not (app.shell and app.shell.view):
            await pilot.pause()
        await pilot.pause()
        return app.screen._compositor.render_strips()


def drawn(lines: list[Strip]) -> Image.Image:
    regular, bold = (
        ImageFont.truetype(io.BytesIO(pymupdf_fonts.myfont(name)), FONT_SIZE)
        for name in ("cascadia", "cascadiab")
    )
    picture = Image.new("RGB", (COLUMNS * CELL_WIDTH, LINES * CELL_HEIGHT))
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
    return picture


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["LOADCALC_HOME"] = home
        drawn(asyncio.run(screen_lines())).save(PICTURE, optimize=True)
