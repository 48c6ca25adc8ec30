"""New, open, save and save as. Unsaved work is never dropped unasked."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from loadcalc.files.condition import load_condition
from loadcalc.files.library import (
    is_bundled,
    is_protected,
    own_conditions_folder,
    stored_conditions,
)
from loadcalc.files.toml import validated
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from tui.dialogs.dialog import Choices, Menu
from tui.dialogs.form import Field, Form
from tui.host import DeferredSave, FileHost
from tui.startup import new_condition

Then = Callable[[], object]


def typed_path(text: str) -> Path:
    """A path as people paste it: in quotes, or from `~`."""
    if not (text := text.strip().strip("\"'")):
        raise InputError("give a file's name")
    try:
        return Path(text).expanduser()
    except RuntimeError:
        return Path(text)


def file_stem(name: str) -> str:
    return re.sub(r"\W+", "-", name.lower()).strip("-")[:60] or "condition"


def condition_label(path: Path) -> str:
    if path.parent.name == "tests":
        return f"{path.stem}  (test condition)"
    return f"{path.stem}  (example)" if is_bundled(path) else path.stem


@dataclass(frozen=True)
class _SameFile:
    name: str
    write: Callable[[], None]
    fields: tuple[Field, ...] = ()

    def prepare(self, texts: Mapping[str, str]) -> tuple[str, Callable[[], None]]:
        return self.name, self.write


class _NewFile:
    """`key` and `label` are those of the field for the condition's name."""

    def __init__(self, host: FileHost, write: Callable[[Path], None], key: str, label: str) -> None:
        self._host, self._write, self._key = host, write, key
        self._warned: set[Path] = set()
        self.folder = own_conditions_folder(host.bench.ship)
        self.fields = (
            Field(key, label, value=host.bench.condition.name),
            Field("file", "File", "blank: after the name"),
        )

    def prepare(self, texts: Mapping[str, str]) -> tuple[str, Callable[[], None]]:
        bench = self._host.bench
        path = self.folder / typed_path(texts["file"] or file_stem(texts[self._key]))
        if path.suffix.lower() != ".toml":
            path = path.parent / f"{path.name}.toml"
        if os.path.lexists(path) and path != bench.path and path not in self._warned:
            self._warned.add(path)
            raise InputError(f"{path.name} exists; accept again to replace it", place="file")
        try:
            name = validated(Condition, {"name": texts[self._key]}, None).name
        except InputError as error:
            raise InputError(error.problem, place=self._key) from None

        def write() -> None:
            self._host.edit(bench.condition.changed(name=name))
            self._write(path)

        return name, write


class FileActions:
    def __init__(self, host: FileHost, on_saved: Then) -> None:
        self._host, self._bench, self._on_saved = host, host.bench, on_saved

    def after_saving(self, then: Then) -> None:
        """Do `then`, which drops the open condition, once it is saved or given up."""
        if not self._bench.unsaved:
            then()
            return
        choices: Choices = [
            ("Save them", partial(self.save, then)),
            ("Discard them", partial(self._discard, then)),
            ("Go back", lambda: None),
        ]
        self._host.open_dialog(Menu("This condition has unsaved changes", choices))

    def new(self) -> None:
        self.after_saving(lambda: self._host.open_condition(new_condition(), None))

    def open(self) -> None:
        choices: Choices = [
            (condition_label(path), partial(self._open, path))
            for path in stored_conditions(self._bench.ship)
        ]
        choices += [("Another file…", self._ask_for_file), ("A new, empty condition", self.new)]
        self._host.open_dialog(Menu("Open a condition", choices))

    def save(self, then: Then | None = None) -> None:
        if (path := self._bench.path) is None or is_protected(path, self._bench.ship):
            self.save_as(then)
            return
        try:
            self._write(path)
        except InputError as error:
            self.save_as(then, str(error))
            return
        if then:
            then()

    def save_as(self, then: Then | None = None, problem: str = "") -> None:
        saving = _NewFile(self._host, self._write, "name", "Name")
        text = f"{problem}\nIn {saving.folder}, unless you give a whole path.".strip()
        self._host.open_dialog(
            Form("Save as", saving.fields, lambda texts: saving.prepare(texts)[1](), text, then)
        )

    def deferred(self) -> DeferredSave:
        if (path := self._bench.path) is None or is_protected(path, self._bench.ship):
            return _NewFile(self._host, self._write, "condition", "Save as")
        return _SameFile(self._bench.condition.name, partial(self._write, path))

    def _discard(self, then: Then) -> None:
        self._host.signals.discarded.publish(self._bench.condition)
        then()

    def _write(self, path: Path) -> None:
        self._bench.save(path)
        self._host.say(f"Saved as {path}", "pass")
        self._on_saved()

    def _open(self, path: Path) -> None:
        load_condition(path, self._bench.ship)
        # Read again after the question: saving may have changed this very file.
        self.after_saving(partial(self._host.guarded, partial(self._show, path)))

    def _show(self, path: Path) -> None:
        self._host.open_condition(load_condition(path, self._bench.ship), path)

    def _ask_for_file(self) -> None:
        form = Form(
            "Open a file", [Field("file", "File")], lambda t: self._open(typed_path(t["file"]))
        )
        self._host.open_dialog(form)
