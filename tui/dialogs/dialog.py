"""The frame that all dialogs share, and the two simplest."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import OptionList, Static

from loadcalc.model.words import printable
from loadcalc.report.blocks import Block, Section
from tui.widgets.blocks import Blocks

Choices = list[tuple[str, Callable[[], object]]]


def text_label(text: str, id: str | None = None) -> Static:
    """A label that never reads markup."""
    return Static(printable(text), markup=False, id=id)


class Dialog(ModalScreen[None]):
    """Subclasses give `body`. Esc closes it."""

    DEFAULT_CSS = """
    Dialog { background: transparent; align: center top; overflow: hidden hidden; }
    Dialog > #frame {
        width: 100%; max-width: 100; height: auto; margin-top: 3;
        border: solid $primary; background: $surface; padding: 0 1;
        border-title-style: bold; border-title-color: $foreground;
    }
    Dialog.-tall > #frame { height: 1fr; }
    Dialog OptionList, Dialog OptionList:focus {
        border: none; height: auto; max-height: 14; padding: 0; background: transparent;
        scrollbar-size: 1 1; background-tint: transparent;
    }
    Dialog OptionList > .option-list--option-highlighted,
    Dialog OptionList:focus > .option-list--option-highlighted {
        text-style: reverse bold; color: $foreground; background: transparent;
    }
    """
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "close", "close")]
    KEYS = "Esc close"

    def __init__(self, title: str) -> None:
        super().__init__()
        self._heading = title

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with Vertical(id="frame") as frame:
            frame.border_title = Text(printable(self._heading))
            frame.border_subtitle = Text(self.KEYS)
            yield from self.body()

    def action_close(self) -> None:
        if self.is_active:
            self.dismiss()


class Notice(Dialog):
    """Something to read."""

    KEYS = "↑↓ scroll · Esc close"
    DEFAULT_CLASSES = "-tall"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter,q,question_mark", "close")]

    def __init__(self, title: str, *parts: Section | Block) -> None:
        super().__init__(title)
        self._parts = parts

    def body(self) -> ComposeResult:
        yield Blocks(*self._parts)


class Menu(Dialog):
    """One of several things to do. It closes before doing it; a refusal is said in the key bar."""

    KEYS = "Enter choose · Esc cancel"

    def __init__(
        self, title: str, choices: Sequence[tuple[str, Callable[[], object]]], text: str = ""
    ) -> None:
        super().__init__(title)
        self._choices, self._text = choices, text

    def body(self) -> ComposeResult:
        if self._text:
            yield text_label(f"{self._text}\n")
        yield OptionList(*(Text(printable(label)) for label, _ in self._choices))

    async def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        # As an action, since the app answers for what those raise.
        await self.run_action(f"choose({event.option_index})")

    def action_choose(self, index: int) -> None:
        if self.is_active:
            self.dismiss()
            self._choices[index][1]()
