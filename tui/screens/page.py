"""What a tab is."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

from textual.binding import Binding
from textual.containers import Container
from textual.keys import key_to_character

from loadcalc.model.condition import Condition
from loadcalc.ship import Ship
from tui.workbench import View

if TYPE_CHECKING:
    from tui.shell import Shell

_KEY_LABELS = {"delete": "Del", "escape": "Esc", "minus": "-", "plus": "+", "slash": "/"}


@dataclass(frozen=True)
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


class Page(Container):
    """A tab. All are mounted with the ship, but only the one in sight is shown each result.

    Its bindings come from `keys.bind`, and what an action raises is said in the key bar. `ENTER`
    is the key bar's word for Enter. A tab that `SHOWS_RESULT` is covered while there is none.
    The shell has the class `-wide` from 110 columns and `-tall` from 34 lines. Start each CSS
    rule with the page's own name, or with one of those and then that.
    """

    TITLE: ClassVar[str]
    HELP: ClassVar[str] = ""
    ENTER: ClassVar[str] = ""
    SHOWS_RESULT: ClassVar[bool] = True

    def __init_subclass__(cls, **keywords: Any) -> None:
        # Scoped rules could not see the shell's classes, and Textual does not inherit this switch.
        cls.SCOPED_CSS = False
        super().__init_subclass__(**keywords)

    def __init__(self, shell: "Shell") -> None:
        super().__init__(id=self.TITLE.lower())
        self.shell = shell

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        """A tab that a ship has no use for is absent."""
        return True

    @property
    def ship(self) -> Ship:
        return self.shell.bench.ship

    @property
    def condition(self) -> Condition:
        """The one to base an edit on. A view's may be a moment older."""
        return self.shell.bench.condition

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
                partial(self.shell.run_on_tab, self, binding.action),
                binding.key.partition(",")[0],
                binding.description if binding.show else "",
            )
