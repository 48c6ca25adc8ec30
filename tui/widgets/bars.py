"""The line of tabs, and the line of keys and messages."""

from collections.abc import Callable, Sequence

from rich.style import Style
from rich.text import Text
from textual import events

from loadcalc.model.words import printable
from loadcalc.report.model import Paragraph, Tone
from loadcalc.report.text import block_lines
from tui.widgets.blocks import Painted

_MESSAGE_LINES = 3


class TabBar(Painted):
    DEFAULT_CSS = "TabBar { height: 1; background: $panel; }"

    def __init__(self, titles: Sequence[str], choose: Callable[[str], None]) -> None:
        super().__init__()
        self._titles, self._choose = titles, choose
        self._spans: list[tuple[int, int, str]] = []
        self.active = titles[0]

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        line, self._spans = Text(), []
        roomy = sum(len(title) + 2 for title in self._titles) <= width
        for title in self._titles:
            start, active = len(line), title == self.active
            line.append(f" {title} " if roomy or active else f" {title}", _ACTIVE if active else "")
            self._spans.append((start, len(line), title))
        end = next(end for _, end, title in self._spans if title == self.active)
        hidden = max(end - width, 0)
        self._spans = [(start - hidden, end - hidden, title) for start, end, title in self._spans]
        return [line[hidden:]]

    def on_click(self, event: events.Click) -> None:
        for start, end, title in self._spans:
            if start <= event.x < end:
                self._choose(title)


_ACTIVE = Style(reverse=True, bold=True)


class KeyBar(Painted):
    """As many keys as fit, and always help. A message takes their place until the next key."""

    DEFAULT_CSS = "KeyBar { height: 1; background: $panel; padding: 0 1; }"

    def __init__(self, keys: Callable[[], Sequence[tuple[str, str, str]]]) -> None:
        """`keys` gives each key's name, its label, and what it does."""
        super().__init__()
        self._keys = keys
        self._spans: list[tuple[int, int, str]] = []
        self._message: list[tuple[str, Tone]] = []

    def say(self, text: str = "", tone: Tone = "plain") -> None:
        if text or self._message:
            paragraph = Paragraph(printable(text), tone)
            self._message = list(block_lines(paragraph, self.size.width or 78))[:_MESSAGE_LINES]
            self.styles.height = max(len(self._message), 1)
            self.repaint()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        line, self._spans = Text(), []
        if self._message:
            return [Text(text, styles[tone]) for text, tone in self._message]
        *keys, last = self._keys()
        for key in (*keys, last):
            name, label, action = key
            entry = Text.assemble((label, styles["value"] + Style(bold=True)), f" {action}  ")
            if key is last or len(line) + len(entry) + len(last[1] + last[2]) + 1 <= width:
                self._spans.append((len(line), len(line) + len(entry), name))
                line += entry
        return [line]

    def on_click(self, event: events.Click) -> None:
        for start, end, name in self._spans:
            if start <= event.x - 1 < end:
                self.app.simulate_key(name)
