"""Evaluating each state of a voyage only once."""

from collections.abc import Iterable

from loadcalc.evaluation import evaluate_all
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
            self.prepare([condition])
        return self._known[key]

    def prepare(
        self, in_port: Iterable[Condition], at_sea: Iterable[Condition] = (), until: float = 0.0
    ) -> None:
        """Evaluates together those that `of` and `at_sea` will be asked for.

        Meanwhile `done` rises to `until`.
        """
        new = {key: one for one in in_port if (key := one.model_dump_json()) not in self._known}
        alike = {*self._known, *self._in_port, *map(_without_port, new.values())}
        new |= {key: one for one in at_sea if (key := one.model_dump_json()) not in alike}
        results = evaluate_all(self.ship, list(new.values()))
        step = max(until - self.done, 0.0) / max(len(new), 1)
        for key, condition in new.items():
            self.progress(self.done)
            self.done += step
            self._known[key] = self._in_port[_without_port(condition)] = next(results)

    def at_sea(self, condition: Condition) -> Result:
        """A port with the sea's water and zone has had all these checks, and one more."""
        if (result := self._in_port.get(condition.model_dump_json())) is None:
            return self.of(condition)
        checks = tuple(check for check in result.checks if not check.is_of(MAX_DRAFT))
        return result.model_copy(update={"checks": checks, "verdict": verdict_of(checks)})


def _without_port(condition: Condition) -> str:
    return condition.changed(name="", max_draft=None).model_dump_json()
