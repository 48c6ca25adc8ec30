"""The results of states that several checks of a sequence have in common."""

from collections.abc import Iterator, Sequence

from loadcalc.evaluation import evaluate_all
from loadcalc.model.condition import Condition
from loadcalc.result import Result
from loadcalc.ship import Ship


class KnownResults:
    """A result serves only the very same ship and condition."""

    def __init__(self) -> None:
        self._results: dict[tuple[Ship, str], Result] = {}

    def of(self, ship: Ship, states: Sequence[Condition]) -> Iterator[Result]:
        """As `evaluate_all`."""
        keys = [(ship, state.model_dump_json()) for state in states]
        new = {k: state for k, state in zip(keys, states, strict=True) if k not in self._results}
        found = evaluate_all(ship, list(new.values()))
        for key in keys:
            if key not in self._results:
                self._results[key] = next(found)
            yield self._results[key]
