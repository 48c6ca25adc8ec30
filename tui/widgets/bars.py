"""The line of tabs, and the two lines of keys and messages."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rich.style import Style
from rich.text import Text
from textual import events

from loadcalc.model.words import printable
from loadcalc.report.blocks import Paragraph, Tone
from loadcalc.report.text import block_lines
from tui.widgets.blocks import PaintedWidget

_MESSAGE_LINES = 4
_SHORT_TITLE = 4  # letters
_ACTIVE = Style(reverse=True, bold=True)


class TabBar(PaintedWidget):
    DEFAULT_CSS = "TabBar { height: 1; background: $panel; }"

    def __init__(self, titles: Sequence[str], choose: Callable[[str], None]) -> None:
        super().__init__()
        self._titles, self._choose = titles, choose
        self._spans: dict[str, range] = {}
        self.active = titles[0]

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        """Where room is short, neighbours share the space between them."""
        gap = "  " if sum(len(title) + 2 for title in self._titles) <= width else " "
        labels = _labels(self._titles, width)
        line, start, spans = Text(f" {gap.join(labels)} "), 0, {}
        for title, label in zip(self._titles, labels, strict=True):
            spans[title] = start, start + len(label) + 2
            start += len(label) + len(gap)
        line.stylize(_ACTIVE, *spans[self.active])
        hidden = max(spans[self.active][1] - width, 0)
        self._spans = {name: range(a - hidden, b - hidden) for name, (a, b) in spans.items()}
        return [line[hidden:]]

    def on_click(self, event: events.Click) -> None:
        if title := next((name for name, span in self._spans.items() if event.x in span), None):
            self._choose(title)


def _labels(titles: Sequence[str], width: int) -> list[str]:
    """The longest titles are cut short, one by one, until all fit."""
    labels = list(titles)
    for title in sorted(titles, key=len, reverse=True):
        if len(" ".join(labels)) + 2 <= width or len(title) <= _SHORT_TITLE + 1:
            break
        labels[titles.index(title)] = f"{title[:_SHORT_TITLE]}."
    return labels


class Hint(NamedTuple):
    key: str
    label: str
    word: str


class KeyBar(PaintedWidget):
    """The tab's keys over those of every tab. A message takes their place until the next key."""

    DEFAULT_CSS = "KeyBar { height: 2; background: $panel; padding-left: 1; }"

    def __init__(self, hints: Callable[[], Sequence[Sequence[Hint]]]) -> None:
        """`hints` gives the two lines. The last key of each is shown however little fits."""
        super().__init__()
        self._hints = hints
        self._keys_at: dict[tuple[int, int], str] = {}
        self._said = Paragraph("")

    def say(self, text: str, tone: Tone = "plain") -> None:
        if text or self._said.text:
            self._said = Paragraph(printable(text), tone)
            self.on_resize()

    def on_resize(self) -> None:
        self.styles.height = max(len(self._message(self.size.width or 79)), 2)
        self.repaint()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        lines, self._keys_at = [Text(text, styles[tone]) for text, tone in self._message(width)], {}
        for hints in self._hints()[len(lines) :]:
            lines.append(self._key_line(hints, len(lines), width, styles["value"]))
        return lines

    def on_click(self, event: events.Click) -> None:
        if key := self._keys_at.get((event.x - 1, event.y)):
            self.app.simulate_key(key)

    def _message(self, width: int) -> list[tuple[str, Tone]]:
        lines = block_lines(self._said, max(width, 20)) if self._said.text else ()
        return list(lines)[:_MESSAGE_LINES]

    def _key_line(self, hints: Sequence[Hint], row: int, width: int, style: Style) -> Text:
        line = Text()
        for hint in hints:
            entry = Text.assemble(
                (hint.label, style + Style(bold=True)), f"{' ' * bool(hint.label)}{hint.word}  "
            )
            last = hints[-1]
            if hint is last or len(line) + len(entry) + len(f"{last.label} {last.word}") <= width:
                columns = range(len(line), len(line) + len(entry))
                self._keys_at |= {(column, row): hint.key for column in columns}
                line += entry
        return line
