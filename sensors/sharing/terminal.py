"""A screen's or a monitor's hold on the live ship: as her owner, or attached to the owner."""

import itertools
import os
import secrets
import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from pathlib import Path

from loadcalc.files.toml import validated
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship
from sensors.live.fills import tank_gauges
from sensors.live.startup import FeedOptions, open_watch
from sensors.sharing.edits import plain
from sensors.sharing.following import NOT_CONFIRMED, Following
from sensors.sharing.handover import Handover
from sensors.sharing.leading import Leading
from sensors.sharing.orders import Answer, Order, Request
from sensors.sharing.owner import GLANCE, Owner
from sensors.sharing.seat import digest
from sensors.sharing.station import Station
from sensors.sharing.wire import WireClosed, encoded

# All in s. The owner speaks twice a second, and is given up after this long a silence.
SILENCE = 2.3
_RETRY, _STARTING = 0.25, 20.0


class Terminal(Station):
    """One thread calls `step`. Any thread may `submit`, take `news` and read the attributes."""

    def __init__(
        self,
        ship: Ship,
        condition: Condition,
        wiring: FeedOptions,
        logbook: Path | None,
        service: bool = False,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        super().__init__(ship, wiring, logbook, service, clock)
        self.tanks = tank_gauges(ship, self.setup.channels)
        self._first, self._logbook = condition, logbook
        self._leading: Leading | None = None
        self._following: Following | None = None
        self._numbers = itertools.count(1)
        self._tried_at = float("-inf")

    @property
    def owner(self) -> Owner | None:
        leading = self._leading
        return leading.owner if leading else None

    @property
    def outage(self) -> str:
        """Why there is no live ship to show, and what happens next; or nothing."""
        if self.trouble or self.clock() - self.heard_at <= SILENCE:
            return self.trouble
        return (
            f"The owner of the gauges does not answer. If this lasts, end {self.owner_name} "
            f"(process {self.owner_process}), and another terminal takes over."
        )

    @property
    def started(self) -> bool:
        return hasattr(self, "picture")

    def start(self) -> None:
        """Takes the gauges, or attaches to their owner. Raises InputError."""
        deadline = self.clock() + _STARTING
        try:
            while not self.started:
                self.step()
                if not self.started and self.clock() > deadline:
                    process = f" (process {self.owner_process})" * bool(self.owner_process)
                    raise InputError(
                        f"another loadcalc{process} has the gauges and does not answer; "
                        "end it, and try again"
                    )
        except BaseException:
            self.close()
            raise

    def step(self, seconds: float = GLANCE) -> None:
        """Does what is due, and waits that long at most. Raises InputError only at the start."""
        if self._leading:
            self._leading.step(seconds)
            return
        try:
            if not (self._following and self._following.admitted):
                self._refuse_requests()
            if self._following:
                self._following.step(seconds)
            else:
                self._seek(seconds)
        except WireClosed:
            self._detach("The owner of the gauges has stopped. Another terminal is taking over.")
        except InputError as error:
            if not self.started:
                raise
            self._detach(f"The gauges are not being read: {error}")
            self._tried_at = self.clock() + 1

    def submit(self, order: Order, patience: float = SILENCE) -> Future[Answer]:
        """An order that the owner has not begun within `patience` is never done."""
        number, answer = next(self._numbers), Future[Answer]()
        sender = {"terminal": self.id, "author": self.author}
        request = Request(number=number, expires=self.clock() + patience, order=order, **sender)
        self.requests.put((request, answer))
        return answer

    def ask(self, order: Order, patience: float = _STARTING) -> Answer:
        """For the thread that steps. Raises InputError if it is refused."""
        deadline, answer = self.clock() + patience, self.submit(order, patience)
        self.step(0)
        while not answer.done() and self.clock() < deadline:
            self.step()
        return confirmed(answer, 0)

    def close(self, ended: bool = True) -> None:
        leading, self._leading = self._leading, None
        try:
            if leading:
                leading.close(ended)
        finally:
            self.seat.leave()
            self._detach("The gauges have been stopped.")

    def fail(self, why: str) -> None:
        """After a fault of the program. Another terminal gets the first chance to take over."""
        self.close(ended=False)
        self.trouble, self._tried_at = f"The gauges are not being read: {why}", self.clock() + 2

    def _seek(self, seconds: float) -> None:
        if self.clock() - self._tried_at < _RETRY:
            time.sleep(seconds)
            return
        self._tried_at = self.clock()
        if self.wiring.replay:
            self._own(shared=False)
            return
        try:
            seated = self.seat.take()
        except InputError:
            if self.seat.was_used or self.started:
                raise
            # A logbook that cannot be written rings its own alarm, and stops no gauge.
            self._own(shared=False)
            return
        if seated:
            try:
                self._own(shared=True)
            except BaseException:
                self.close(ended=False)
                raise
        else:
            self._following = Following(self)

    def _own(self, shared: bool) -> None:
        taken = self._inheritance() if shared else None
        condition = validated(Condition, taken.condition, None) if taken else self._first
        watch = open_watch(self.ship, self.setup, condition, self.wiring, self._logbook)
        # A recording is never written over.
        self.wiring = replace(self.wiring, record=None)
        if taken:
            self.say("owner", "This terminal has taken over the gauges and the live condition.")
        else:
            condition = watch.on_gauges(condition)
            taken = Handover(spell=secrets.token_hex(8), start=self._start, condition={})
        self._leading, self.handover = Leading(self, watch, condition, taken), taken
        self.owner_name, self.owner_process = self.name, os.getpid()
        self._leading.begin(shared)
        self.trouble = ""

    @property
    def _start(self) -> str:
        return digest(encoded(plain(self._first)).decode())

    def _inheritance(self) -> Handover | None:
        """The file is the newer as a rule, but the disk may have been full."""
        left, own = Handover.left_at(self.seat), self.handover
        if own:
            board, revision = self.picture.board, self.live.revision
            if left and (left.spell != own.spell or left.revisions.number >= revision):
                return left
            seen = {key: getattr(board, key) for key in ("alarms", "targets", "high", "set_aside")}
            own.revisions.number = revision
            return own.model_copy(update={"condition": plain(self.live.condition), **seen})
        if left and left.start == self._start and not self.wiring.demo:
            return left if not left.ended or (self.service and left.changed_by_others) else None
        return None

    def _detach(self, why: str) -> None:
        following, self._following, self.trouble = self._following, None, why
        if following:
            following.close()

    def _refuse_requests(self) -> None:
        while not self.requests.empty():
            self.requests.get()[1].set_result(Answer(number=0, refusal=f"not done. {self.outage}"))


def confirmed(awaited: Future[Answer], seconds: float) -> Answer:
    """Raises InputError if the answer is a refusal, or does not come in that time."""
    try:
        answer = awaited.result(seconds)
    except TimeoutError:
        raise InputError(NOT_CONFIRMED) from None
    if answer.refusal:
        raise InputError(answer.refusal)
    return answer
