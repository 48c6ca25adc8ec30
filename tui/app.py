"""The Textual application: it opens a ship, or offers the practice ships."""

from collections.abc import Sequence
from typing import Any, ClassVar

from textual import events
from textual.app import App
from textual.binding import Binding, BindingType
from textual.filter import LineFilter

from tui.dialogs.palette import Palette
from tui.dialogs.welcome import Welcome
from tui.errors import error_message
from tui.launch import LaunchOptions
from tui.shell import Shell
from tui.themes import THEMES, PlainGlyphs
from tui.type_ahead import TypeAhead
from tui.workbench import Workbench


class LoadcalcApp(App[None]):
    TITLE = "loadcalc"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    # Sixteen colours have no shade of the background on which text can still be read.
    CSS = """
    .-plain TabBar, .-plain KeyBar { background: $background; }
    .-plain Dialog Input, .-plain Dialog Input:focus {
        background: $surface; background-tint: transparent; text-style: underline;
    }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("colon,ctrl+p", "palette", show=False),
        Binding("ctrl+c", "quit", show=False),
    ]

    def __init__(self, bench: Workbench | None, launch: LaunchOptions) -> None:
        super().__init__()
        self._bench, self._launch, self._plain_glyphs = bench, launch, PlainGlyphs()
        self.shell: Shell | None = None
        self.type_ahead = TypeAhead(self)
        self.animation_level = "none"
        for theme in THEMES.values():
            self.register_theme(theme)
        self.theme = launch.theme
        self.set_class(launch.plain, "-plain")

    def on_mount(self) -> None:
        if self._bench:
            self._open(self._bench)
        else:
            self.push_screen(Welcome(self._open))

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *([self._plain_glyphs] if self._launch.plain else [])]

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            if self.type_ahead.holds(event):
                return
            if self.shell:
                self.shell.say("")
        await super().on_event(event)

    async def run_action(self, *arguments: Any, **keywords: Any) -> bool:
        try:
            return await super().run_action(*arguments, **keywords)
        except Exception as error:
            if self.shell is None:
                raise
            self.shell.say(error_message(error), "fail")
            return True

    def action_palette(self) -> None:
        if self.shell and self.screen is self.shell:
            self.push_screen(Palette(self.shell.commands(), self.shell.tabs.values()))

    async def action_quit(self) -> None:
        if self.shell is None:
            self.exit()
        elif self.screen is self.shell or not self.shell.bench.unsaved:
            self.shell.files.after_saving(self.exit)

    def _open(self, bench: Workbench) -> None:
        self.shell = Shell(bench, self._launch)
        self.push_screen(self.shell)
