"""Bringing a booklet's table or a hull into the open ship's folder."""

import os
from functools import partial
from typing import TYPE_CHECKING

from loadcalc.model.errors import InputError
from loadcalc.ship import Ship
from tui.dialogs.dialog import Choices, Menu
from tui.dialogs.files import typed_path
from tui.dialogs.form import Field, Form
from tui.host import Editor

if TYPE_CHECKING:
    from loadcalc.booklet.importing.importer import Import

_AXES = ("ask me", "as her own files")
_MOST_NOTES = 3


def open_ship_import(host: Editor) -> None:
    """Nothing is written until the officer has seen what it would replace."""
    from loadcalc.booklet.importing.importer import import_file
    from loadcalc.booklet.importing.kinds import KINDS
    from loadcalc.booklet.importing.options import Options
    from tui.dialogs.questions import with_answers

    _require_changeable(ship := host.bench.ship)

    def submit(texts: dict[str, str]) -> None:
        options, path = Options(), typed_path(texts["file"])
        as_ship = texts["axes"] == _AXES[1]

        def attempt() -> None:
            done = import_file(ship.folder, texts["kind"], path, options, as_ship, force=True)
            host.open_dialog(_outcome(host, path.name, done))

        with_answers(host, options, attempt)

    fields = (
        Field("file", "File", "a table, a folder or a hull"),
        Field("kind", "It holds", choices=(*KINDS, "hull")),
        Field("axes", "Origin and signs", choices=_AXES),
    )
    host.open_dialog(Form("Import into the ship's data", fields, submit))


def _require_changeable(ship: Ship) -> None:
    from loadcalc.approval.seal import seal_path
    from loadcalc.files.library import is_bundled

    if is_bundled(ship.folder):
        raise InputError("a practice ship cannot be changed; copy her folder first")
    if os.path.lexists(seal_path(ship)):
        raise InputError("she is sealed; only `loadcalc ship import` can change her data")


def _outcome(host: Editor, title: str, done: "Import") -> Menu:
    from loadcalc.booklet.importing.values import listed

    names = [*done.files, *["ship.toml"] * bool(done.ship_file)]
    replaced = [name for name in done.files if done.folder.locate(name).exists()]
    faults = sorted(done.findings, key=lambda finding: not finding.dangerous)
    notes = [*(str(finding.as_error()) for finding in faults), *done.warnings]
    lines = [*notes, *(f"{what}: {how}" for what, how in done.understood)]
    choices: Choices = [
        ("Read how the file was understood", partial(_details, host, title, done, lines)),
        ("Leave her data as it is", lambda: None),
    ]
    if faults and faults[0].dangerous:
        summary = "She would not load with this table. Correct the file, and import it again."
    else:
        summary = f"This writes {listed(names) or 'nothing new'}."
        summary += f" It replaces her present {listed(replaced)}." if replaced else ""
        choices = [*choices, ("Write it into her folder", partial(_save, host, done))]
    return Menu(title, choices, "\n".join([summary, *notes[:_MOST_NOTES]]))


def _details(host: Editor, title: str, done: "Import", lines: list[str]) -> None:
    def back() -> None:
        host.open_dialog(_outcome(host, title, done))

    host.open_dialog(Menu(title, [(line, back) for line in lines]))


def _save(host: Editor, done: "Import") -> None:
    _require_changeable(host.bench.ship)
    done.save()
    host.say("Written. The screen uses her earlier data until you start loadcalc again.", "warning")
