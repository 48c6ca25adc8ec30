"""The first screen when no ship was named."""

import tomllib
from collections.abc import Callable
from pathlib import Path

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import OptionList

from loadcalc.files.library import practice_ships
from loadcalc.files.ship import SHIP_FILE
from loadcalc.version import __version__
from tui.dialogs.dialog import Dialog, text_label
from tui.dialogs.files import typed_path
from tui.dialogs.form import Field, Form
from tui.startup import open_workbench
from tui.workbench import Workbench


class Welcome(Dialog):
    KEYS = "Enter open · Esc quit"
    BINDINGS = [("q", "close")]  # noqa: RUF012

    def __init__(self, opened: Callable[[Workbench], None]) -> None:
        super().__init__(f"loadcalc {__version__}")
        self._opened, self._folders = opened, list(practice_ships().values())

    def body(self) -> ComposeResult:
        yield text_label(
            "Try a practice ship, or open your own. The practice ships are fictional.\n"
        )
        names = (Text(f"{folder.name:<12}{_name(folder)}") for folder in self._folders)
        yield OptionList(*names, "Your own ship's folder…")

    def action_close(self) -> None:
        self.app.exit()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if not self.is_active:
            return
        if event.option_index < len(self._folders):
            self._enter(open_workbench(self._folders[event.option_index], None))
            return
        benches: list[Workbench] = []
        form = Form(
            "Open a ship",
            [Field("folder", "Folder", "the one with ship.toml")],
            lambda texts: benches.append(open_workbench(typed_path(texts["folder"]), None)),
            then=lambda: self._enter(benches[-1]),
        )
        self.app.push_screen(form)

    def _enter(self, bench: Workbench) -> None:
        self.dismiss()
        self._opened(bench)


def _name(folder: Path) -> str:
    return str(tomllib.loads((folder / SHIP_FILE).read_text(encoding="utf-8"))["name"])
