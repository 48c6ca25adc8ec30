"""When the live condition is calculated, by which terminal, and how old its figures are."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from loadcalc.ship import Ship
from sensors.reading import Reading
from sensors.sharing.calculation import AFTER_DRAWING, Calculation, Live, SentOutcome

# All in s. Moving levels are calculated after the least rest. Where that would take more than
# the share of a core, an attached screen does it. Without one, a monitor rests longer.
LEAST_REST, _MOST_REST, _SHARE = 0.85, 1.85, 0.06
# A screen is given this long, or so many times the usual cost, before the owner does it itself.
_LENT_FOR, _TIMES_THE_COST = 4.0, 3


@dataclass(eq=False)
class Round:
    """A calculation, with the readings that are in its condition. Times are in s.

    `footing` stands for the officers' changes and the gauges' qualities.
    `overtaken` is when the live condition first became another.
    """

    calculation: Calculation
    basis: Mapping[str, Reading]
    footing: object
    started: float
    overtaken: float | None = None


class Pacer:
    """One round at a time. `latest` is the last that was begun, and `done` the last that ended.

    `lend` asks an attached screen to calculate, and tells whether there was one.
    Where there is none, a `thrifty` owner calculates dear levels less often.
    """

    def __init__(self, ship: Ship, lend: Callable[[Live], bool], thrifty: bool) -> None:
        self._ship, self._lend, self._thrifty = ship, lend, thrifty
        self.latest: Round | None = None
        self.done: Round | None = None
        self._first: Round | None = None
        self.costs = deque([0.0], maxlen=2)

    @property
    def working(self) -> Round | None:
        return self.latest if self.latest is not self.done else None

    @property
    def is_dear(self) -> bool:
        """By the cheaper of the last two calculations, since the first is always dear."""
        return min(self.costs) / _SHARE > LEAST_REST

    def behind(self, now: float) -> float:
        """For how long there have been readings or changes that are in no result."""
        shown = self.done or self._first
        return 0.0 if shown is None or shown.overtaken is None else now - shown.overtaken

    def note_change(self, now: float) -> None:
        if self.latest and self.latest.overtaken is None:
            self.latest.overtaken = now

    def start(
        self, live: Live, basis: Mapping[str, Reading], footing: object, now: float, at_once: bool
    ) -> None:
        """If it is due. What is needed `at_once` is never left to another terminal."""
        last, working = self.latest, self.working
        at_once = at_once or last is None or last.footing != footing
        if working and working.calculation.runs_here:
            return
        if working and not at_once:
            if now - working.started < max(_LENT_FOR, _TIMES_THE_COST * min(self.costs)):
                return
            at_once = True
        if last and last.calculation.live is live and not working:
            return
        rested = now - last.started if last else 0.0
        calculation = Calculation(live)
        if at_once:
            calculation.run(self._ship)
        elif rested < LEAST_REST:
            return
        elif not (self.is_dear and self._lend(live)):
            if self._thrifty and rested < min(min(self.costs) / _SHARE, _MOST_REST):
                return
            calculation.run(self._ship, AFTER_DRAWING)
        self.latest = Round(calculation, basis, footing, now)
        self._first = self._first or self.latest

    def take(self, sent: SentOutcome) -> None:
        """From the screen that was asked. One that comes too late is of no use.

        An error may be that screen's own, so the owner tries for itself.
        """
        asked = self.working.calculation if self.working else None
        if (
            asked
            and asked.live.stamp == sent.stamp
            and not (asked.runs_here or asked.outcome.done())
        ):
            asked.finish(sent.model_copy(update={"error": ""}), self._ship)

    def collect(self) -> bool:
        """Whether a round has ended since this was last asked."""
        if not (self.working and self.working.calculation.outcome.done()):
            return False
        self.costs.append(self.working.calculation.cost)
        self.done = self.latest
        return True
