"""The manual names every command and check, its links lead somewhere, and its examples run."""

import importlib
import pkgutil
import re
import shlex
from pathlib import Path

import pytest

import loadcalc
from loadcalc.files.condition import parse_condition
from loadcalc.files.library import practice_ships, stored_conditions
from loadcalc.model.check import Criterion
from tui.cli.parser import app, load_commands

ROOT = Path(__file__).parent.parent
PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}
MANUAL = "\n".join(PAGES.values())


def blocks(text, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)


def commands(group, words):
    for command in group.registered_commands:
        yield f"{words} {command.name or command.callback.__name__.replace('_', '-')}"
    for inner in group.registered_groups:
        yield from commands(inner.typer_instance, f"{words} {inner.name}")


def documented_ids():
    """As patterns, in which `<tank>` and the like stand for any id."""
    ids = re.findall(r"`([a-z_]+(?:\.[\w<>+ -]+)*)`", MANUAL)
    return re.compile("|".join(re.sub(r"<[^>]+>", ".+", re.escape(id_)) for id_ in set(ids)))


def declared_ids():
    for module in pkgutil.walk_packages(loadcalc.__path__, "loadcalc."):
        for value in vars(importlib.import_module(module.name)).values():
            members = value.values() if isinstance(value, dict) else value
            for member in members if isinstance(value, dict | tuple) else [value]:
                if isinstance(member, Criterion):
                    yield member.id


def test_every_command_is_documented():
    load_commands()
    assert [command for command in commands(app, "loadcalc") if command not in MANUAL] == []


def test_every_check_is_documented():
    ids, documented = set(declared_ids()), documented_ids()
    for ship in map(loadcalc.load_ship, practice_ships().values()):
        for path in stored_conditions(ship):
            result = loadcalc.evaluate(ship, loadcalc.load_condition(path, ship))
            ids |= {check.id for check in result.checks}
    assert sorted(id_ for id_ in ids if not documented.fullmatch(id_)) == []


def test_every_public_name_is_documented():
    page = PAGES[ROOT / "docs" / "python.md"]
    assert [name for name in loadcalc.__all__ if f"`{name}" not in page] == []


def test_every_link_leads_to_a_file():
    links = [
        page.parent / target
        for page, text in PAGES.items()
        for target in re.findall(r"\]\((?!http)([^)#]+)[^)]*\)", text)
    ]
    assert [link for link in links if not link.exists()] == []


def examples(page):
    text = "".join(blocks(PAGES[page], "console")).replace("\\\n", " ")
    return re.findall(r"(?m)^\$ loadcalc (.*)$", text)


@pytest.mark.parametrize("page", [*filter(examples, PAGES)], ids=lambda page: page.name)
def test_the_commands_shown_run(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for example in examples(page):
        code, _, errors = cli(*shlex.split(example, comments=True))
        assert code in (0, 1, 3), f"{example}: {errors}"


def test_the_python_example_runs(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(blocks(PAGES[ROOT / "docs" / "python.md"], "python")[0], {})
    assert capsys.readouterr().out.startswith("pass ")


def test_the_example_condition_fits_the_practice_bulker():
    text = blocks(PAGES[ROOT / "docs" / "formats.md"], "toml")[0]
    ship = loadcalc.load_ship(practice_ships()["bulker"])
    assert parse_condition(text.encode(), ship).holds["H3"].mass == 9000
