"""Writing any tab's report to a file. All go to one folder, and none replaces another."""

import os
from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path

from loadcalc.files.library import own_conditions_folder
from loadcalc.model import clock
from loadcalc.model.errors import InputError
from loadcalc.report.assembly import with_approval
from loadcalc.report.blocks import Report
from loadcalc.report.export import FORMATS, write_report
from loadcalc.ship import Ship
from tui.dialogs.files import file_stem, typed_path
from tui.dialogs.form import Field, Form
from tui.host import Editor

Build = Callable[[Callable[[float], None]], Report]


def new_report_file(ship: Ship, name: str, suffix: str = ".pdf") -> Path:
    """A dated name in the ship's folder of reports that nothing has yet."""
    folder = own_conditions_folder(ship).parent / "reports"
    stem = f"{clock.now():%Y%m%d-%H%M}-{file_stem(name)}"
    paths = (folder / f"{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in count(1))
    return next(path for path in paths if not os.path.lexists(path))


def with_self_test(host: Editor, report: Report) -> Report:
    return with_approval(report, host.bench.ship, host.launch.logbook)


def export(host: Editor, name: str, build: Build, path: Path | None = None) -> None:
    """`build` runs off the UI thread, and may report its share done."""
    target = path or new_report_file(host.bench.ship, name)
    host.run_long(
        f"Writing: {name}",
        lambda progress: write_report(build(progress), target),
        lambda _: host.say(f"Wrote {target}", "pass"),
    )


def export_form(
    host: Editor,
    name: str,
    prepare: Callable[[dict[str, str]], Build],
    fields: Sequence[Field] = (),
    name_of: Callable[[dict[str, str]], str] | None = None,
) -> Form:
    """Asks for `fields`, a format and a file. `prepare` may refuse the texts with InputError.

    `name_of` names the file, where the fields choose between documents.
    """
    ship = host.bench.ship

    def submit(texts: dict[str, str]) -> None:
        path = new_report_file(ship, name_of(texts) if name_of else name, f".{texts['format']}")
        if texts["file"]:
            path = path.parent / typed_path(texts["file"])
        if path.suffix.lower().removeprefix(".") not in FORMATS:
            path = path.parent / f"{path.name}.{texts['format']}"
        if os.path.lexists(path):
            raise InputError(f"{path.name} exists already; give a new name", place="file")
        export(host, name, prepare({field.key: texts[field.key] for field in fields}), path)

    own = (
        Field("format", "Format", choices=FORMATS, remembered=True),
        Field("file", "File", "blank: dated"),
    )
    where = f"In {new_report_file(ship, name).parent}, unless you give a whole path."
    return Form(f"Write: {name}", (*fields, *own), submit, where)
