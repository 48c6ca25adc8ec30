"""Widgets that show a report's blocks."""

from collections.abc import Iterable, Iterator

from rich.style import Style
from rich.text import Text
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widget import Widget

from loadcalc.model.words import printable
from loadcalc.report.blocks import Block, Chart, Drawing, Paragraph, Section
from loadcalc.report.text import block_lines
from tui.themes import palette
from tui.widgets.pictures import chart_lines, drawing_lines

# The screen's class while its tabs show a result that an edit has overtaken.
STALE = "-behind"


def is_stale(widget: Widget) -> bool:
    return widget.screen.has_class(STALE)


def is_plain(widget: Widget) -> bool:
    return widget.app.has_class("-plain")


def styles_of(widget: Widget) -> dict[str, Style]:
    return palette(widget.app.theme, widget.app.no_color)


def strip_of(widget: Widget, line: Text, style: Style | None = None) -> Strip:
    """A line of text on the widget's own background, which is `style` if that is at hand."""
    segments = Text.assemble(line).render(widget.app.console)
    return Strip(segments).apply_style(style or widget.rich_style)


class PaintedWidget(Widget):
    """A widget that fills its room with the lines of `paint`, drawn anew after `repaint`."""

    _painted: tuple[object, list[Strip]] | None = None

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        raise NotImplementedError

    def repaint(self) -> None:
        self._painted = None
        self.refresh()

    def render_lines(self, crop: Region) -> list[Strip]:
        if self._painted and self._painted[0] != self._looks():
            self._painted = None
        return super().render_lines(crop)

    def _looks(self) -> object:
        return self.size, self.app.theme, self.rich_style, is_stale(self)

    def render_line(self, y: int) -> Strip:
        if self._painted is None:
            self._painted = self._looks(), self._strips()
        return self._painted[1][min(y, len(self._painted[1]) - 1)]

    def _strips(self) -> list[Strip]:
        """The last is blank, and serves for all lines that follow."""
        # Textual works these out anew each time that they are asked for.
        size, style = self.size, self.rich_style
        lines = (*self.paint(*size, styles_of(self)), Text())
        return [strip_of(self, line, style).adjust_cell_length(size.width, style) for line in lines]


class Lines(PaintedWidget):
    """A line to each paragraph, cut where it is too long."""

    DEFAULT_CSS = "Lines { height: 1; padding: 0 1; }"
    _lines: tuple[Paragraph, ...] = ()

    def show(self, *lines: Paragraph) -> None:
        if lines != self._lines:
            self._lines, self.styles.height = lines, len(lines)
            self.repaint()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        texts = []
        for line in self._lines:
            overtaken = is_stale(self) and line.text.startswith("pass ")
            texts.append(
                text := Text("…" if overtaken else printable(line.text), styles[line.tone])
            )
            text.truncate(width, overflow="ellipsis")
        return texts


class LatePicture(PaintedWidget):
    """It takes longer to draw than the verdict and the figures, so they go first."""

    _is_behind = False

    def repaint_soon(self) -> None:
        if not (self._painted and all(node.display for node in self.ancestors_with_self)):
            self.repaint()
            return
        self._is_behind = True
        self.call_after_refresh(self._catch_up)
        # That call waits with the screen on top, which may be a dialog that is closing.
        self.set_timer(0.1, self._catch_up)

    def _catch_up(self) -> None:
        if self._is_behind:
            self._is_behind = False
            self.repaint()


class Picture(LatePicture):
    """One chart or drawing, or the words that say why there is none."""

    DEFAULT_CSS = "Picture { height: 1fr; width: 1fr; }"

    def __init__(self, stretch: float = 1.0, id: str | None = None) -> None:
        super().__init__(id=id)
        self._stretch = stretch
        self._subject: Chart | Drawing | str = ""

    def show(self, subject: Chart | Drawing | str) -> None:
        if subject != self._subject:
            self._subject = subject
            self.repaint_soon()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        if isinstance(self._subject, Chart):
            return chart_lines(self._subject, width, height, styles, is_plain(self))
        if isinstance(self._subject, Drawing):
            plain = is_plain(self)
            return drawing_lines(self._subject, width, height, styles, plain, self._stretch)
        lines = block_lines(Paragraph(self._subject), max(width, 10))
        return [Text(text, styles["warning"]) for text, _ in lines]


class Blocks(ScrollView):
    """Sections and blocks, one under another, scrolled by arrow keys or the wheel."""

    DEFAULT_CSS = """
    Blocks { height: 1fr; width: 1fr; scrollbar-size: 1 1; overflow: auto auto; }
    """
    can_focus = True

    def __init__(self, *parts: Section | Block, id: str | None = None) -> None:
        super().__init__(id=id)
        self._parts: tuple[Section | Block, ...] = parts
        self._lines: list[Text] = []

    def show(self, *parts: Section | Block) -> None:
        if parts != self._parts:
            self._parts = parts
            self._lay_out()

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self._lay_out())

    def on_resize(self) -> None:
        self._lay_out()

    def render_line(self, y: int) -> Strip:
        left, top = self.scroll_offset
        line = strip_of(self, self._lines[top + y] if top + y < len(self._lines) else Text())
        return line.crop_extend(left, left + self.size.width, self.rich_style)

    def _lay_out(self) -> None:
        if self.size.width:
            # One column is kept for the scroll bar, so that its coming changes nothing.
            self._lines = list(self._drawn(self._parts, max(self.content_region.width - 1, 20)))
            widest = max((line.cell_len for line in self._lines), default=0)
            self.virtual_size = Size(widest, len(self._lines))
            self.refresh()

    def _drawn(self, parts: Iterable[Section | Block], width: int) -> Iterator[Text]:
        styles, height = styles_of(self), min(max(self.size.height - 1, 8), 16)
        for index, part in enumerate(parts):
            if index and not isinstance(part, Paragraph):
                yield Text()
            if isinstance(part, Section):
                yield from [Text(printable(part.title), "bold")] if part.title else ()
                yield from self._drawn(part.blocks, width)
            elif isinstance(part, Chart):
                yield from chart_lines(part, width, height, styles, is_plain(self))
            elif isinstance(part, Drawing):
                yield from drawing_lines(part, width, height, styles, is_plain(self))
            else:
                yield from (Text(text, styles[tone]) for text, tone in block_lines(part, width))


class Caption(Blocks, can_focus=False):
    """Blocks that Tab passes by."""
