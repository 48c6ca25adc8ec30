"""Printing sections together with their drawings and charts."""

import os
import shutil
import sys
from collections.abc import Iterable

import typer
from rich.console import Console

from loadcalc.report.blocks import Chart, Drawing, Section
from loadcalc.report.text import WIDTH
from tui.cli.console import print_sections
from tui.themes import NIGHT, palette
from tui.widgets.pictures import chart_lines, drawing_lines

_DRAWING_ROWS, _CHART_ROWS = 20, 16


def print_drawn(sections: Iterable[Section]) -> None:
    width = min(shutil.get_terminal_size().columns, WIDTH) if sys.stdout.isatty() else WIDTH
    styles = palette(NIGHT.name, bool(os.environ.get("NO_COLOR")))
    plain = "utf" not in (sys.stdout.encoding or "").lower()
    console = Console(width=width)
    for section in sections:
        typer.echo()
        console.print(section.title, style="bold", markup=False, highlight=False, emoji=False)
        for block in section.blocks:
            if isinstance(block, Drawing):
                lines = drawing_lines(block, width, _DRAWING_ROWS, styles, plain)
            elif isinstance(block, Chart):
                lines = chart_lines(block, width, _CHART_ROWS, styles, plain)
            else:
                print_sections(Section("", (block,)))
                continue
            typer.echo()
            for line in lines:
                line.rstrip()
                console.print(line)
