"""Finding any command by a few of its letters."""

from collections.abc import Iterable, Sequence
from inspect import isawaitable
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from tui.dialogs.dialog import Dialog
from tui.screens.base import Command, Tab


class Palette(Dialog):
    """Ours, since Textual's own covers the verdict and reads titles as markup."""

    KEYS = "type to find · Enter run · Esc cancel"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "move(1)"),
        Binding("up", "move(-1)"),
        Binding("pagedown", "page(1)", priority=True),
        Binding("pageup", "page(-1)", priority=True),
    ]

    def __init__(self, commands: Iterable[Command], tabs: Iterable[Tab]) -> None:
        super().__init__("Tasks and commands")
        self._all = [(command.title, command) for command in commands]
        for tab in tabs:
            own = {f"{tab.TITLE}: {c.title}": c for c in tab.own_commands()}
            self._all += own.items()

    def body(self) -> ComposeResult:
        yield Input(compact=True)
        yield OptionList()

    def on_mount(self) -> None:
        self.on_input_changed()

    def on_input_changed(self) -> None:
        options = self.query_one(OptionList)
        lines = [Text(f"{command.key_label:<6}{title}") for title, command in self._found()]
        nothing = Option("No command has these words. Try a shorter word.", disabled=True)
        options.set_options(lines or [nothing]).highlighted = 0 if lines else None

    def action_move(self, way: int) -> None:
        options = self.query_one(OptionList)
        (options.action_cursor_down if way > 0 else options.action_cursor_up)()

    async def action_page(self, way: int) -> None:
        await self.query_one(OptionList).run_action("page_down" if way > 0 else "page_up")

    async def on_input_submitted(self) -> None:
        await self.run_action(f"choose({self.query_one(OptionList).highlighted or 0})")

    async def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        await self.run_action(f"choose({event.option_index})")

    async def action_choose(self, index: int) -> None:
        if self.is_active and index < len(found := self._found()):
            self.dismiss()
            if isawaitable(outcome := found[index][1].run()):
                await outcome

    def _found(self) -> Sequence[tuple[str, Command]]:
        sought = self.query_one(Input).value.casefold().split()
        return [entry for entry in self._all if all(w in entry[0].casefold() for w in sought)]
