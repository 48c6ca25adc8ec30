"""The tank table, whose cursor can also be steered over the tank plan."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType

from loadcalc.ship import Ship
from tui.widgets.sheet import Sheet
from tui.widgets.tanks.layout import neighbour


class TankSheet(Sheet):
    """While `by_place`, the arrows go to the tank that lies that way. Tab changes the column."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "arrow(-1, 0)", show=False),
        Binding("down", "arrow(1, 0)", show=False),
        Binding("left", "arrow(0, -1)", show=False),
        Binding("right", "arrow(0, 1)", show=False),
        Binding("tab", "column(1)", show=False),
        Binding("shift+tab", "column(-1)", show=False),
    ]

    def __init__(
        self,
        ship: Ship,
        editable: Sequence[str],
        commit: Callable[[str, str, str], None],
        optional: Sequence[str],
    ) -> None:
        super().__init__(editable=editable, commit=commit, optional=optional)
        self._ship, self.by_place = ship, False

    def action_arrow(self, rows: int, columns: int) -> None:
        if self.by_place and self.key:
            self.go_to(neighbour(self._ship, self.key, rows, columns))
        else:
            self.action_move(rows, columns)

    def action_column(self, way: int) -> None:
        """After the last column comes the first."""
        before = self._title
        self.action_move(0, way)
        if self._title == before:
            self.action_move(0, -way * len(self._editable))

    def choose_tank(self, tank_id: str) -> None:
        """What was half typed for another tank is dropped."""
        self._entry, self._refused = None, False
        self.go_to(tank_id)

    def on_resize(self) -> None:
        self.call_after_refresh(self.action_move, 0, 0)
