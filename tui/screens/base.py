"""What a tab is."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, ClassVar

from textual.binding import Binding
from textual.containers import Container
from textual.keys import key_to_character

from loadcalc.model.condition import Condition
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from tui.host import TabHost
from tui.workbench import View

_KEY_LABELS = {"delete": "Del", "escape": "Esc", "minus": "-", "plus": "+", "slash": "/"}


@frozen
class Command:
    """Something that the palette finds. With `key` it works on every tab; `hint` offers it."""

    title: str
    run: Callable[[], object]
    key: str = ""
    hint: str = ""

    @property
    def key_label(self) -> str:
        if (character := key_to_character(self.key)) and character.isprintable():
            return character.strip() or "Space"
        return _KEY_LABELS.get(self.key, self.key.title())


class Tab(Container):
    """A tab. All are mounted with the ship, but only the one in sight is shown each result.

    Its bindings come from `keys.bind`, and what an action raises is said in the key bar. `ENTER`
    is the key bar's word for Enter. A tab that `SHOWS_RESULT` is covered while there is none.
    The screen has the class `-wide` from 110 columns and `-tall` from 34 lines. Start each CSS
    rule with the tab's own name, or with one of those and then that.
    """

    TITLE: ClassVar[str]
    # Lower is further left. This one is after the other subjects, and before Plan.
    POSITION: ClassVar[int] = 90
    HELP: ClassVar[str] = ""
    ENTER: ClassVar[str] = ""
    SHOWS_RESULT: ClassVar[bool] = True
    # Whether it gives a line to what the last change did, even on a low screen.
    SHOWS_LAST_CHANGE: ClassVar[bool] = False

    def __init_subclass__(cls, **keywords: Any) -> None:
        # Scoped rules could not see the screen's classes, and Textual does not inherit this switch.
        cls.SCOPED_CSS = False
        super().__init_subclass__(**keywords)

    def __init__(self, host: TabHost) -> None:
        super().__init__(id=self.TITLE.lower().replace(" ", "-"))
        self.host = host

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        """A tab that a ship has no use for is absent."""
        return True

    @property
    def ship(self) -> Ship:
        return self.host.bench.ship

    @property
    def condition(self) -> Condition:
        """The one to base an edit on. A view's may be a moment older."""
        return self.host.bench.condition

    @property
    def in_sight(self) -> bool:
        return self.host.active_title == self.TITLE

    def show(self, view: View) -> None:
        raise NotImplementedError

    def commands(self) -> Iterable[Command]:
        """What this tab offers on every tab."""
        return ()

    def own_commands(self) -> Iterator[Command]:
        """Its bindings."""
        for binding in self.BINDINGS:
            assert isinstance(binding, Binding)
            yield Command(
                binding.tooltip,
                partial(self._go_and_run, binding.action),
                binding.key.partition(",")[0],
                binding.description if binding.show else "",
            )

    async def _go_and_run(self, action: str) -> None:
        self.host.go_to(self.TITLE)
        await self.app.run_action(action, self)
