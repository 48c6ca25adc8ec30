"""The open condition and its history, free of any widget."""

from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Literal, Protocol

from loadcalc.evaluation import evaluate
from loadcalc.files.condition import save_condition
from loadcalc.files.library import is_protected
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.report.blocks import Tone
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.weighing.weigh import weigh

_UNDO_STEPS = 500


@frozen
class View:
    """A result together with the very condition that gave it.

    An `early` one is only for showing, while the slow subjects are still being calculated.
    """

    ship: Ship
    condition: Condition
    result: Result
    early: bool = False


class SharedCondition(Protocol):
    """The live condition, which other terminals change too. Each change gives it as it now is.

    Every method raises InputError if the owner of the gauges refuses or is not there.
    """

    def edit(self, before: Condition, after: Condition) -> Condition: ...

    def undo(self) -> Condition | None: ...

    def redo(self) -> Condition | None: ...

    def evaluate(self, condition: Condition) -> Result: ...


class Workbench:
    """`revision` counts the officer's changes, so that a result can be told from a late one.

    In live mode every change goes through `shared`, which keeps a history of its own.
    `tank_sources` then says where each gauged tank's value is from.
    `previewed` is shown in the condition's place until the next change.
    """

    def __init__(self, ship: Ship, condition: Condition, path: Path | None = None) -> None:
        self.ship, self.condition, self.path = ship, condition, path
        self.saved: Condition | None = condition
        self.revision = 0
        self.shared: SharedCondition | None = None
        self.previewed: Condition | None = None
        self.tank_sources: dict[str, tuple[str, Tone]] = {}
        self._past: deque[Condition] = deque(maxlen=_UNDO_STEPS)
        self._future: list[Condition] = []

    @property
    def shown(self) -> Condition:
        return self.previewed or self.condition

    @property
    def mode(self) -> Literal["PLAN", "LIVE", "PREVIEW"]:
        return "PREVIEW" if self.previewed else "LIVE" if self.shared else "PLAN"

    @property
    def unsaved(self) -> bool:
        return self.condition != self.saved

    def calculation(self) -> Callable[[], Result]:
        """Of what is shown now, for another thread to call."""
        if self.shared and not self.previewed:
            return partial(self.shared.evaluate, self.condition)
        return partial(evaluate, self.ship, self.shown)

    def edit(self, condition: Condition) -> None:
        """One undoable step. Raises InputError, and changes nothing, if it does not fit."""
        weigh(self.ship, condition)
        if self.shared:
            condition = self.shared.edit(self.condition, condition)
        elif condition != self.condition:
            self._past.append(self.condition)
            self._future.clear()
        self._become(condition)

    def undo(self) -> bool:
        if self.shared:
            return self._stepped(self.shared.undo())
        if not self._past:
            return False
        self._future.append(self.condition)
        self._become(self._past.pop())
        return True

    def redo(self) -> bool:
        if self.shared:
            return self._stepped(self.shared.redo())
        if not self._future:
            return False
        self._past.append(self.condition)
        self._become(self._future.pop())
        return True

    def open(self, condition: Condition, path: Path | None, saved: bool = True) -> None:
        """Another condition, as a plan and with a history of its own."""
        self.shared, self.path, self.saved = None, path, condition if saved else None
        self._past.clear()
        self._future.clear()
        self._become(condition)

    def preview(self, condition: Condition | None) -> None:
        self.previewed = condition
        self.revision += 1

    def save(self, path: Path) -> None:
        if is_protected(path, self.ship):
            raise InputError("belongs to the ship's data; save under another name", file=path)
        save_condition(self.condition, path, self.ship)
        self.path, self.saved = path, self.condition

    def _become(self, condition: Condition) -> None:
        self.condition = condition
        self.preview(None)

    def _stepped(self, condition: Condition | None) -> bool:
        if condition:
            self._become(condition)
        return condition is not None
