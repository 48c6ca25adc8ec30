"""Keeping the Lift tab's map true to the condition, off the UI thread."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from textual.message import Message
from textual.widget import Widget

from loadcalc.model.condition import Condition
from tui.dialogs.progress import Cancelled
from tui.errors import error_message
from tui.workbench import View

if TYPE_CHECKING:
    from loadcalc.lifting.planning.safe_map import SafeMap

# Gauged tanks never stand still, so a map outlives this much change in each.
_GAUGE_NOISE = 1.0  # t


@dataclass(frozen=True, eq=False)
class _MapRequest:
    """All that a map depends on, which is everything but where its own boom is."""

    condition: Condition
    crane: str
    gauged: tuple[tuple[str, float], ...]

    @classmethod
    def of(cls, view: View, crane: str) -> "_MapRequest":
        condition = view.condition.with_path(())
        lifts = tuple(
            lift.model_copy(update={"outreach": 0.0, "slew": 0.0})
            if (lift.crane or "").casefold() == crane.casefold()
            else lift
            for lift in condition.lift
        )
        masses = {row.id: row.mass_t for row in view.result.tanks}
        tanks = condition.tanks
        gauged = tuple((f"{i} {t.gauged.quality}", masses[i]) for i, t in tanks.items() if t.gauged)
        typed = {id_: tank for id_, tank in tanks.items() if not tank.gauged}
        return cls(condition.changed(lift=lifts, tanks=typed), crane, gauged)

    def is_like(self, other: "_MapRequest") -> bool:
        if (self.condition, self.crane) != (other.condition, other.crane):
            return False
        return len(self.gauged) == len(other.gauged) and all(
            tank == other_tank and abs(mass - other_mass) <= _GAUGE_NOISE
            for (tank, mass), (other_tank, other_mass) in zip(
                self.gauged, other.gauged, strict=True
            )
        )


class MapProgress(Message):
    """Progress, or the end, of a map. `take` puts it into its `MapWorker`."""

    def __init__(self, take: Callable[[], None]) -> None:
        super().__init__()
        self.take = take


class MapWorker:
    """`found` is the present condition's map, or None; `words` says how far it is, or why not."""

    def __init__(self, owner: Widget) -> None:
        self._owner = owner
        self._question: _MapRequest | None = None
        self.found: SafeMap | None = None
        self.words, self.busy = "", False

    def stop(self) -> None:
        self._question, self.found, self.words, self.busy = None, None, "", False

    def ask(self, view: View, crane: str) -> None:
        question = _MapRequest.of(view, crane)
        if self._question and question.is_like(self._question):
            return
        self._question, self.found, self.words, self.busy = question, None, "mapping", True
        self._owner.run_worker(lambda: self._work(view, question), thread=True, group="map")

    def _work(self, view: View, question: _MapRequest) -> None:
        from loadcalc.lifting.planning.point import LiftPoint
        from loadcalc.lifting.planning.safe_map import safe_map

        def tell(words: str, found: "SafeMap | None" = None, busy: bool = False) -> None:
            def take() -> None:
                if question is self._question:
                    self.words, self.found, self.busy = words, found, busy

            self._owner.post_message(MapProgress(take))

        def progress(share: float) -> None:
            if question is not self._question:
                raise Cancelled
            if (words := f"mapping {10 * int(10 * share)} %") != self.words:
                tell(words, busy=True)

        try:
            point = LiftPoint.of(view.ship, view.condition)
            tell("", safe_map(point, question.crane, progress=progress))
        except Cancelled:
            return
        except Exception as error:
            tell(f"no map: {error_message(error)}")
