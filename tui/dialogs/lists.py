"""Bringing a weight list or soundings from a file into the open condition."""

import re
from functools import partial
from typing import TYPE_CHECKING, Literal

from loadcalc.model.numbers import parse_number
from tui.dialogs.dialog import Choices, Menu
from tui.dialogs.files import typed_path
from tui.dialogs.form import Field, Form
from tui.host import Editor

if TYPE_CHECKING:
    from loadcalc.booklet.condition_import import ImportedList

_MOST_NOTES = 5
_LEFT_OUT = ("not used", "a total")
_FIELDS = (
    Field("file", "File", "CSV or a workbook"),
    Field("units", "Units", "if its headers lack them: t cm"),
    Field("total", "Total to compare", "t; blank: the list's own"),
)


def list_form(host: Editor, kind: Literal["weights", "soundings"]) -> Form:
    """Nothing changes until the officer has seen the total."""

    def submit(texts: dict[str, str]) -> None:
        from loadcalc.booklet.condition_import import import_list
        from loadcalc.booklet.importing.options import Options
        from tui.dialogs.questions import with_answers

        options = Options(units=re.findall(r"[^\s,;]+", texts["units"]))
        total = parse_number(texts["total"]) if texts["total"] else None
        path = typed_path(texts["file"])

        def attempt() -> None:
            brought = import_list(host.bench.ship, host.bench.condition, kind, path, options, total)
            host.open_dialog(_outcome(host, path.name, brought))

        with_answers(host, options, attempt)

    return Form(f"Import {kind}", _FIELDS, submit)


def _outcome(host: Editor, title: str, brought: "ImportedList") -> Menu:
    choices: Choices = [
        ("Bring them in", partial(host.edit, brought.condition)),
        ("Leave the condition as it is", lambda: None),
    ]
    left_out = [f"{what}: {how}" for what, how in brought.understood if how.startswith(_LEFT_OUT)]
    notes = [*brought.warnings, *left_out]
    text = "\n".join([brought.summary, *notes[:_MOST_NOTES]])
    if len(notes) > _MOST_NOTES:
        text += f"\nThere are {len(notes) - _MOST_NOTES} more notes."
        whole = partial(_all_notes, host, title, brought, notes)
        choices = [*choices[:1], ("Read all the notes", whole), *choices[1:]]
    return Menu(title, choices if brought.agrees else choices[::-1], text)


def _all_notes(host: Editor, title: str, brought: "ImportedList", notes: list[str]) -> None:
    def back() -> None:
        host.open_dialog(_outcome(host, title, brought))

    host.open_dialog(Menu(title, [(note, back) for note in notes]))
