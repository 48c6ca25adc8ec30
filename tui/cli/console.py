"""What commands share: opening their input and printing their output."""

import json
import os
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

from loadcalc.files.condition import load_condition
from loadcalc.files.library import find_condition, find_ship
from loadcalc.files.ship import load_ship
from loadcalc.model.check import Verdict
from loadcalc.model.condition import Condition
from loadcalc.report.blocks import Report, Section
from loadcalc.report.text import WIDTH, Line, report_lines, section_lines
from loadcalc.ship import Ship

EXIT_CODES: dict[Verdict, int] = {"pass": 0, "fail": 1, "incomplete": 3}
BAD_INPUT = 2
_COLOURS = {"pass": "green", "fail": "red", "warning": "yellow"}


def open_ship(name: Path) -> Ship:
    return load_ship(find_ship(name))


def open_condition(ship_name: Path, condition_name: Path) -> tuple[Ship, Condition]:
    ship = open_ship(ship_name)
    return ship, load_condition(find_condition(condition_name, ship), ship)


def print_json(value: object) -> None:
    print(json.dumps(value, allow_nan=False), flush=True)


def print_report(report: Report) -> None:
    _print(report_lines(report, _width()))


def print_sections(*sections: Section) -> None:
    _print(section_lines(sections, _width()))


def _width() -> int:
    return min(shutil.get_terminal_size().columns, WIDTH) if sys.stdout.isatty() else WIDTH


def _print(lines: Iterable[Line]) -> None:
    if os.environ.get("NO_COLOR") or not sys.stdout.isatty():
        print("".join(f"{text}\n" for text, _ in lines), end="", flush=True)
        return
    import typer

    for text, tone in lines:
        typer.echo(typer.style(text, fg=_COLOURS[tone], bold=True) if tone in _COLOURS else text)
