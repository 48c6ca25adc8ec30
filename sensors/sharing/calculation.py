"""Evaluating the live condition without holding up the readings or their alarms."""

import threading
import time
from collections.abc import Mapping
from concurrent.futures import Future

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.ship import Ship
from sensors.reading import Reading


class Calculation:
    """It starts at once. `outcome` is the result, or why there is none. `cost` is in CPU s.

    `basis` holds the readings that are in the condition.
    """

    def __init__(
        self, ship: Ship, condition: Condition, basis: Mapping[str, Reading], started: float
    ) -> None:
        self.condition, self.basis, self.started, self.cost = condition, basis, started, 0.0
        self.outcome: Future[Result | str] = Future()
        threading.Thread(target=self._work, args=(ship,), name="evaluate", daemon=True).start()

    def _work(self, ship: Ship) -> None:
        outcome: Result | str
        began = time.thread_time()
        try:
            outcome = evaluate(ship, self.condition)
        except InputError as error:
            outcome = str(error)
        except Exception as error:
            # A fault of the program gives no verdict, and the gauges' alarms go on.
            outcome = f"a fault in the program ({error!r}); please report it"
        self.cost = time.thread_time() - began
        self.outcome.set_result(outcome)
