"""The plan on which spaces are picked."""

from textual import events
from textual.message import Message

from loadcalc.report.blocks import Drawing
from tui.widgets.blocks import Picture

# So great that the plan always fills the widget, and a cell is a share of its extent.
_STRETCH = 1000.0


class DeckPlan(Picture):
    class Picked(Message):
        """A place in the ship's axes, in m."""

        def __init__(self, x: float, y: float) -> None:
            super().__init__()
            self.x, self.y = x, y

    def __init__(self) -> None:
        super().__init__(_STRETCH, id="deck-plan")

    def on_click(self, event: events.Click) -> None:
        if isinstance(self._subject, Drawing) and (cell := event.get_content_offset(self)):
            xs, ys = zip(*(p for shape in self._subject.shapes for p in shape.points), strict=True)
            along, across = (cell.x + 0.5) / self.size.width, (cell.y + 0.5) / self.size.height
            x, y = min(xs) + along * (max(xs) - min(xs)), max(ys) - across * (max(ys) - min(ys))
            self.post_message(self.Picked(x, y))
