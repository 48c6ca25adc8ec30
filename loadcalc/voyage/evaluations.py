"""Evaluating each state of a voyage only once."""

from loadcalc.evaluation import evaluate
from loadcalc.model.check import verdict_of
from loadcalc.model.condition import Condition
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.draft_limits import MAX_DRAFT


class Evaluations:
    """`done` is the share of the work that each new evaluation reports to `progress`."""

    def __init__(self, ship: Ship, progress: Progress = no_progress) -> None:
        self.ship, self.progress, self.done = ship, progress, 0.0
        self._known: dict[str, Result] = {}
        self._in_port: dict[str, Result] = {}

    def of(self, condition: Condition) -> Result:
        if (key := condition.model_dump_json()) not in self._known:
            self.progress(self.done)
            self._known[key] = result = evaluate(self.ship, condition)
            self._in_port[condition.changed(name="", max_draft=None).model_dump_json()] = result
        return self._known[key]

    def at_sea(self, condition: Condition) -> Result:
        """A port with the sea's water and zone has had all these checks, and one more."""
        if (result := self._in_port.get(condition.model_dump_json())) is None:
            return self.of(condition)
        checks = tuple(check for check in result.checks if not check.is_of(MAX_DRAFT))
        return result.model_copy(update={"checks": checks, "verdict": verdict_of(checks)})
