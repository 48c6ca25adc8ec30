"""Bringing a weight list or soundings from a file into the open condition."""

import re
from functools import partial
from typing import Literal

from loadcalc.model.numbers import parse_number
from tui.dialogs.dialog import Choices, Menu
from tui.dialogs.files import typed_path
from tui.dialogs.form import Field, Form
from tui.host import Editor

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

        bench, options = host.bench, Options(units=re.findall(r"[^\s,;]+", texts["units"]))
        total = parse_number(texts["total"]) if texts["total"] else None
        path = typed_path(texts["file"])
        brought = import_list(bench.ship, bench.condition, kind, path, options, total)
        take = partial(host.edit, brought.condition)
        choices: Choices = [("Bring them in", take), ("Leave the condition as it is", lambda: None)]
        text = "\n".join([brought.summary, *brought.warnings[:6]])
        host.open_dialog(Menu(path.name, choices if brought.agrees else choices[::-1], text))

    return Form(f"Import {kind}", _FIELDS, submit)
