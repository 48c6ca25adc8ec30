"""The plan view of a lift, which takes the arrow keys."""

from collections.abc import Callable
from typing import ClassVar

from rich.style import Style
from rich.text import Text
from textual.binding import Binding, BindingType

from loadcalc.model.words import printable
from loadcalc.report.blocks import Drawing, Shape
from tui.widgets.blocks import PaintedWidget, is_plain
from tui.widgets.raster import Raster

# A fill's glyph and tone, by its role.
_FILLS = {
    "safe": ("░", "pass"),
    "unsafe": ("x", "fail"),
    "not assessed": ("?", "warning"),
    "structure": ("#", "plain"),
    "cargo": ("▒", "value"),
    "load": ("@", "second"),
}
_MARGIN = 2.0  # m


class LiftView(PaintedWidget):
    """A drawing to scale under its title, with the load always marked."""

    DEFAULT_CSS = "LiftView { height: 1fr; width: 1fr; }"

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id=id)
        self._drawing = Drawing("", ())
        self._within: tuple[float, float] = (0.0, 0.0)

    def show(self, drawing: Drawing, within: tuple[float, float] = (0.0, 0.0)) -> None:
        """The view keeps the heights `within` in sight, so that its scale stays as a boom moves."""
        if drawing != self._drawing:
            self._drawing, self._within = drawing, within
            self.repaint()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        title = Text(printable(self._drawing.title), Style(bold=True, reverse=self.has_focus))
        if not (shapes := self._drawing.shapes) or height < 3:
            return [title]
        raster = Raster(width, height - 1, self._window(width, height - 1), is_plain(self))
        for shape in shapes:
            _fill(raster, shape)
        for shape in shapes:
            _outline(raster, shape)
        for shape in shapes:
            _mark(raster, shape)
        return [title, *raster.lines(styles)]

    def on_focus(self) -> None:
        self.repaint()

    def on_blur(self) -> None:
        self.repaint()

    def _window(self, width: int, height: int) -> tuple[float, float, float, float]:
        across, up = zip(*(p for shape in self._drawing.shapes for p in shape.points), strict=True)
        (left, right), low, high = (min(across), max(across)), *sorted(self._within)
        low, high = min(low, *up), max(high, *up)
        # A cell is twice as high as it is wide.
        scale = max((right - left + _MARGIN) / max(width, 1), (high - low + _MARGIN) / height / 2)
        x, y, half = (left + right) / 2, (low + high) / 2, scale * width / 2
        return x - half, x + half, y - scale * height, y + scale * height


class BoomControl(LiftView, can_focus=True):
    """`move` gets degrees of slew and metres of outreach."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "move(-5, 0)", show=False),
        Binding("right", "move(5, 0)", show=False),
        Binding("up", "move(0, -1)", show=False),
        Binding("down", "move(0, 1)", show=False),
        Binding("shift+left", "move(-1, 0)", show=False),
        Binding("shift+right", "move(1, 0)", show=False),
        Binding("shift+up", "move(0, -0.1)", show=False),
        Binding("shift+down", "move(0, 0.1)", show=False),
    ]

    def __init__(self, move: Callable[[float, float], object]) -> None:
        super().__init__()
        self._move = move

    def action_move(self, slew: float, outreach: float) -> None:
        self._move(slew, outreach)


def _fill(raster: Raster, shape: Shape) -> None:
    # A load of no stated size is only marked.
    if shape.role in _FILLS and (shape.role != "load" or shape.label):
        raster.fill(shape.points, *_FILLS[shape.role])
    elif shape.role == "water":
        raster.fill(shape.points, "~", "water")
    elif shape.role == "hull":
        raster.fill(shape.points, " ", "plain")


def _outline(raster: Raster, shape: Shape) -> None:
    if shape.role == "hull":
        raster.line((*shape.points, shape.points[0]), "plain")
    elif shape.role == "line":
        raster.line(shape.points, "value")


def _mark(raster: Raster, shape: Shape) -> None:
    x, y = (sum(axis) / len(axis) for axis in zip(*shape.points, strict=True))
    if shape.role == "load":
        raster.write(x, y, "@", "second")
    elif shape.label and shape.role == "line":
        raster.write(x, y, "O", "plain")
