"""Evaluating the live condition without holding up the readings or their alarms."""

import threading
from concurrent.futures import Future

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.ship import Ship


class Calculation:
    """It starts at once. `outcome` is the result, or why there is none."""

    def __init__(self, ship: Ship, condition: Condition, started: float) -> None:
        self.condition, self.started = condition, started
        self.outcome: Future[Result | str] = Future()
        threading.Thread(target=self._work, args=(ship,), name="evaluate", daemon=True).start()

    def _work(self, ship: Ship) -> None:
        try:
            self.outcome.set_result(evaluate(ship, self.condition))
        except InputError as error:
            self.outcome.set_result(str(error))
        except Exception as error:
            # A fault of the program gives no verdict, and the gauges' alarms go on.
            self.outcome.set_result(f"a fault of the program ({error!r})")
