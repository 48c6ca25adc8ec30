"""One evaluation of the live condition. It is made once, and every terminal is shown it."""

import threading
import time
from concurrent.futures import Future
from dataclasses import dataclass, field
from functools import cached_property

from pydantic import BaseModel, ValidationError

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.ship import Ship
from sensors.sharing.edits import plain
from sensors.sharing.wire import LONGEST_MESSAGE, Json

# In s. The readings are drawn first, since a screen's threads share one interpreter.
AFTER_DRAWING = 0.1


@dataclass(frozen=True)
class Live:
    """The live condition. `revision` counts the officers' changes.

    `stamp` grows with every change, whether an officer's or a gauge's, and under every owner.
    """

    condition: Condition
    revision: int
    stamp: int = field(default_factory=time.monotonic_ns)

    def followed_by(self, condition: Condition, revision: int) -> "Live":
        return Live(condition, revision, max(time.monotonic_ns(), self.stamp + 1))

    @cached_property
    def fields(self) -> Json:
        """As part of a message."""
        return {"condition": plain(self.condition), "revision": self.revision, "stamp": self.stamp}


class SentOutcome(BaseModel):
    """An outcome on the wire. `result` is JSON, and is empty if it would be too long."""

    stamp: int
    cost: float
    result: str = ""
    error: str = ""

    def opened(self) -> Result | str | None:
        """None if the receiver has to calculate it itself."""
        try:
            return self.error or Result.model_validate_json(self.result)
        except ValidationError:
            return None


class Calculation:
    """`outcome` is the result, or why there is none. `cost` is in CPU s.

    It is either `run` here, or made by another terminal and given to `finish`.
    """

    def __init__(self, live: Live) -> None:
        self.live, self.cost, self.runs_here = live, 0.0, False
        self.outcome: Future[Result | str] = Future()

    def run(self, ship: Ship, pause: float = 0.0) -> None:
        """On a thread of its own, so that no reading and no alarm waits for it."""
        self.runs_here = True
        threading.Thread(
            target=self._work, args=(ship, pause), name="evaluate", daemon=True
        ).start()

    def finish(self, sent: SentOutcome, ship: Ship) -> None:
        if (outcome := sent.opened()) is None:
            self.run(ship)
        else:
            self.cost = sent.cost
            self.outcome.set_result(outcome)

    @cached_property
    def sent(self) -> SentOutcome:
        """Once it is done."""
        outcome, sent = self.outcome.result(), SentOutcome(stamp=self.live.stamp, cost=self.cost)
        if isinstance(outcome, str):
            sent.error = outcome
        elif len(text := outcome.model_dump_json()) < LONGEST_MESSAGE // 4:
            sent.result = text
        return sent

    def _work(self, ship: Ship, pause: float) -> None:
        outcome: Result | str
        time.sleep(pause)
        began = time.thread_time()
        try:
            outcome = evaluate(ship, self.live.condition)
        except InputError as error:
            outcome = str(error)
        except Exception as error:
            # A fault of the program gives no verdict, and the gauges' alarms go on.
            outcome = f"a fault in the program ({error!r}); please report it"
        self.cost = time.thread_time() - began
        self.outcome.set_result(outcome)
