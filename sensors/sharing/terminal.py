"""A screen's or a monitor's hold on the live ship: as her owner, or attached to the owner."""

import itertools
import os
import queue
import secrets
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from loadcalc.files.fingerprint import files_of
from loadcalc.files.toml import validated
from loadcalc.logbook.entry import default_author
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship
from loadcalc.version import __version__
from sensors.live.fills import tank_gauges
from sensors.live.startup import FeedOptions, open_watch
from sensors.setup import load_setup
from sensors.sharing.attachment import Attachment
from sensors.sharing.calculation import AFTER_DRAWING, Calculation, Live, SentOutcome
from sensors.sharing.edits import plain
from sensors.sharing.handover import Handover
from sensors.sharing.orders import Answer, Order, Request
from sensors.sharing.owner import GLANCE, Owner
from sensors.sharing.pacing import Pacer
from sensors.sharing.picture import Picture
from sensors.sharing.seat import Seat, digest
from sensors.sharing.server import Server
from sensors.sharing.wire import LONGEST_MESSAGE, MOST_WAITING, Json, WireClosed, encoded

# All in s. The owner speaks twice a second, and is given up after this long a silence.
SILENCE = 2.3
_RETRY, _STARTING, _SAVING = 0.25, 20.0, 10.0
_NOT_CONFIRMED = "the owner of the gauges did not confirm the change; check whether it was made"


class Terminal:
    """One thread calls `step`. Any thread may `submit`, take `news` and read the attributes.

    `news` holds lines as `loadcalc monitor` prints them. A `service` that is started again goes on
    with what other terminals had entered. Any other is a screen: it holds the latest result as
    `calculated`, and may be asked to make the next. `wake` is called when there is more to show.
    """

    picture: Picture
    live: Live

    def __init__(
        self,
        ship: Ship,
        condition: Condition,
        wiring: FeedOptions,
        logbook: Path | None,
        service: bool = False,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self.ship, self.setup = ship, load_setup(ship, wiring.gauges)
        self.tanks = tank_gauges(ship, self.setup.channels)
        self.wiring, self._logbook, self._clock = wiring, logbook, clock
        self._first, self._service = condition, service
        self.id, self.author = secrets.token_hex(8), default_author()
        self.name = f"{self.author}'s {'monitor' if service else 'screen'}"
        self.news: deque[Json] = deque(maxlen=MOST_WAITING)
        self.owner: Owner | None = None
        self.calculated: Calculation | None = None
        self.wake: Callable[[], object] = lambda: None
        self._borrowed: Calculation | None = None
        self._lives: deque[Live] = deque(maxlen=8)
        self._channels = {channel.key: channel for channel in self.setup.channels}
        devices = sorted(str(port.device) for port in self.setup.port)
        name = digest(ship.title, "demo" if wiring.demo else "", *devices)
        self._seat = Seat(Logbook.of(ship, logbook).path, name)
        gauges = [c.model_dump_json() for c in self.setup.channels]
        self._data = digest(__version__, files_of(ship).fingerprint, *gauges)
        self._server: Server | None = None
        self._attachment: Attachment | None = None
        self._handover: Handover | None = None
        self._requests: queue.SimpleQueue[tuple[Request, Future[Answer]]] = queue.SimpleQueue()
        self._awaited: dict[int, Future[Answer]] = {}
        self._numbers = itertools.count(1)
        self._heard_at, self._saved_at, self._tried_at = clock(), 0.0, float("-inf")
        self._looks = self._deeds = -1
        self._owner_name, self._trouble = "", "The owner of the gauges has not answered yet."
        self._owner_process, self._greeted = 0, False

    @property
    def outage(self) -> str:
        """Why there is no live ship to show, and what happens next; or nothing."""
        if self._trouble or self._clock() - self._heard_at <= SILENCE:
            return self._trouble
        return (
            f"The owner of the gauges does not answer. If this lasts, end {self._owner_name} "
            f"(process {self._owner_process}), and another terminal takes over."
        )

    @property
    def started(self) -> bool:
        return hasattr(self, "picture")

    def start(self) -> None:
        """Takes the gauges, or attaches to their owner. Raises InputError."""
        deadline = self._clock() + _STARTING
        try:
            while not self.started:
                self.step()
                if not self.started and self._clock() > deadline:
                    process = f" (process {self._owner_process})" * bool(self._owner_process)
                    raise InputError(
                        f"another loadcalc{process} has the gauges and does not answer; "
                        "end it, and try again"
                    )
        except BaseException:
            self.close()
            raise

    def step(self, seconds: float = GLANCE) -> None:
        """Does what is due, and waits that long at most. Raises InputError only at the start."""
        if self.owner:
            self._lead(self.owner, seconds)
            return
        try:
            if self._attachment:
                self._follow(self._attachment, seconds)
            else:
                self._seek(seconds)
        except WireClosed:
            self._detach("The owner of the gauges has stopped. Another terminal is taking over.")
        except InputError as error:
            if not self.started:
                raise
            self._detach(f"The gauges are not being read: {error}")
            self._tried_at = self._clock() + 1

    def submit(self, order: Order, patience: float = SILENCE) -> Future[Answer]:
        """An order that the owner has not begun within `patience` is never done."""
        number, answer = next(self._numbers), Future[Answer]()
        sender = {"terminal": self.id, "author": self.author}
        request = Request(number=number, expires=self._clock() + patience, order=order, **sender)
        self._requests.put((request, answer))
        return answer

    def ask(self, order: Order, patience: float = _STARTING) -> Answer:
        """For the thread that steps. Raises InputError if it is refused."""
        deadline, answer = self._clock() + patience, self.submit(order, patience)
        self.step(0)
        while not answer.done() and self._clock() < deadline:
            self.step()
        return confirmed(answer, 0)

    def close(self, ended: bool = True) -> None:
        """The ports are closed before the seat is left, so that the next owner finds them free."""
        owner, self.owner = self.owner, None
        try:
            if owner:
                owner.close()
                self._save(owner, ended)
        finally:
            self._seat.leave()
            if self._server:
                self._server.close()
                self._server = None
            self._detach("The gauges have been stopped.")

    def fail(self, why: str) -> None:
        """After a fault of the program. Another terminal gets the first chance to take over."""
        self.close(ended=False)
        self._trouble, self._tried_at = f"The gauges are not being read: {why}", self._clock() + 2

    def _seek(self, seconds: float) -> None:
        self._refuse_requests()
        if self._clock() - self._tried_at < _RETRY:
            time.sleep(seconds)
            return
        self._tried_at = self._clock()
        if self.wiring.replay:
            self._own(shared=False)
            return
        try:
            seated = self._seat.take()
        except InputError:
            if self._seat.was_used or self.started:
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
            self._attachment = Attachment(self._seat, self.name, calculates=not self._service)
            self._owner_process = self._attachment.process

    def _own(self, shared: bool) -> None:
        taken = self._inheritance() if shared else None
        condition = validated(Condition, taken.condition, None) if taken else self._first
        watch = open_watch(self.ship, self.setup, condition, self.wiring, self._logbook)
        # A recording is never written over.
        self.wiring = replace(self.wiring, record=None)
        if taken:
            self._say("owner", "This terminal has taken over the gauges and the live condition.")
        else:
            condition = watch.on_gauges(condition)
            taken = Handover(spell=secrets.token_hex(8), start=self._start, condition={})
        pacer = Pacer(self.ship, self._lend, thrifty=self._service)
        self.owner = Owner(watch, condition, taken, self._tell, self._publish, pacer)
        self._handover, self._looks, self._deeds = taken, -1, -1
        self._owner_name, self._owner_process = self.name, os.getpid()
        if shared:
            greeting = {"data": self._data, "name": self.name}
            self._server = Server(self._seat, greeting, pacer.take)
        self._publish(self.owner, anew=True)
        self._trouble = ""

    @property
    def _start(self) -> str:
        return digest(encoded(plain(self._first)).decode())

    def _inheritance(self) -> Handover | None:
        """The file is the newer as a rule, but the disk may have been full."""
        left, own = Handover.left_at(self._seat), self._handover
        if own:
            board, revision = self.picture.board, self.live.revision
            if left and (left.spell != own.spell or left.revisions.number >= revision):
                return left
            seen = {key: getattr(board, key) for key in ("alarms", "targets", "high", "set_aside")}
            own.revisions.number = revision
            return own.model_copy(update={"condition": plain(self.live.condition), **seen})
        if left and left.start == self._start and not self.wiring.demo:
            return left if not left.ended or (self._service and left.changed_by_others) else None
        return None

    def _lead(self, owner: Owner, seconds: float) -> None:
        while not self._requests.empty():
            request, answer = self._requests.get()
            answer.set_result(self._obey(owner, request))
        if self.wiring.replay and not self.wiring.paced:
            return
        owner.step()
        self._publish(owner)
        owner.calculate()
        seconds = min(seconds, owner.pause)
        if self._server:
            self._server.serve(seconds, partial(self._obey, owner))
        else:
            time.sleep(seconds)

    def _obey(self, owner: Owner, request: Request) -> Answer:
        if self._clock() > request.expires:
            return Answer(number=request.number, refusal="not done: the owner was too slow")
        revision, answer = owner.revisions.number, owner.obey(request)
        if self._handover and request.terminal != self.id and answer.revision != revision:
            self._handover.changed_by_others = True
        self._publish(owner)
        return answer

    def _publish(self, owner: Owner, anew: bool = False) -> None:
        """What is shown has been saved first, so the next owner never knows less than a screen."""
        server = self._server
        terminals = [self.name, *(server.names if server else ())]
        if owner.looks == self._looks and terminals == self.picture.board.terminals:
            return
        self._looks = owner.looks
        if owner.deeds != self._deeds or self._clock() - self._saved_at > _SAVING:
            self._deeds = owner.deeds
            self._save(owner)
        if anew or self.live is not owner.live:
            self.live = owner.live
            if server:
                server.show("condition", partial(self._condition_message, owner.live))
        if (done := owner.pacer.done) and done.calculation is not self.calculated:
            self.calculated = done.calculation
            if server:
                server.show("result", partial(_result_message, done.calculation))
        self.picture = Picture.of(owner.watch, terminals, owner.behind)
        self._heard_at = self._clock()
        if server:
            server.show("picture", partial(self.picture.message, self._heard_at))
            server.flush()
            self._seat.follow_rights()
        self.wake()

    def _condition_message(self, live: Live) -> bytes:
        assert self._handover
        spell = self._handover.model_dump(include={"spell", "start"})
        return encoded({"is": "live", **live.fields, **spell})

    def _lend(self, live: Live) -> bool:
        return self._server is not None and self._server.lend(live)

    def _save(self, owner: Owner, ended: bool = False) -> None:
        self._saved_at = self._clock()
        if self._server:
            state = owner.handover().model_copy(update={"ended": ended})
            if ended and not (state.changed_by_others or self._server.names):
                self._seat.remove("state")
                return
            # A full disk rings the logbook's alarm, and attached terminals have their own copy.
            with suppress(OSError):
                self._seat.write("state", state.model_dump_json().encode())

    def _tell(self, line: Json) -> None:
        self.news.append(line)
        if self._server:
            self._server.tell(line)

    def _say(self, role: str, text: str) -> None:
        self.news.append({"event": "terminal", "role": role, "text": text})

    def _follow(self, attachment: Attachment, seconds: float) -> None:
        if not attachment.admitted:
            self._refuse_requests()
        while attachment.admitted and not self._requests.empty():
            request, answer = self._requests.get()
            if len(line := encoded(request)) > LONGEST_MESSAGE:
                answer.set_result(Answer(number=0, refusal="not done: the change is too large"))
            else:
                self._awaited[request.number] = answer
                attachment.wire.send(line)
        if self._borrowed and self._borrowed.outcome.done():
            attachment.wire.send(encoded({"is": "result", "outcome": self._borrowed.sent}))
            self._borrowed = None
        for message in attachment.messages(seconds):
            self._take(message)
            self.wake()

    def _take(self, message: Json) -> None:
        match message["is"]:
            case "welcome":
                self._welcome(message)
            case "live":
                self._handover = Handover.model_validate(message)
                self.live, self._greeted = self._live_in(message), True
            case "calculate":
                self._borrowed = Calculation(self._live_in(message))
                # The other screens are drawing too, on the same cores.
                self._borrowed.run(self.ship, 2 * AFTER_DRAWING)
            case "result" if not self._service:
                calculation = Calculation(self._live_in(message))
                calculation.outcome.add_done_callback(lambda _: self._keep(calculation))
                calculation.finish(SentOutcome.model_validate(message["outcome"]), self.ship)
            case "picture" if self._greeted:
                self.picture = Picture.from_message(message, self._channels)
                # By the time it was sent, since one that has lain unread is no sign of life.
                self._heard_at, self._trouble = message["sent"], ""
            case "news":
                self.news.append(message["line"])
            case "answer":
                answer = Answer.model_validate(message["answer"])
                self._awaited.pop(answer.number).set_result(answer)

    def _live_in(self, message: Json) -> Live:
        """The very same one, if it has come before."""
        known = next((live for live in self._lives if live.stamp == message["stamp"]), None)
        if known is None:
            condition = validated(Condition, message["condition"], None)
            self._lives.append(known := Live(condition, message["revision"], message["stamp"]))
        return known

    def _keep(self, calculation: Calculation) -> None:
        if self.calculated is None or calculation.live.stamp >= self.calculated.live.stamp:
            self.calculated = calculation

    def _welcome(self, message: Json) -> None:
        name = self._owner_name = message["name"]
        if message["data"] != self._data:
            raise InputError(
                f"{name} reads the gauges with different ship data, another gauges.toml or "
                "another version of loadcalc; restart the one that is out of date"
            )
        if self.wiring.record:
            raise InputError(f"{name} reads the gauges, so only it can record; leave out --record")
        self._say("attached", f"Attached to {name}. The live condition is the one that it holds.")

    def _detach(self, why: str) -> None:
        if self._attachment:
            self._attachment.close()
        self._attachment, self._trouble, self._greeted = None, why, False
        self._borrowed = None
        self._lives.clear()
        while self._awaited:
            self._awaited.popitem()[1].set_result(Answer(number=0, refusal=_NOT_CONFIRMED))

    def _refuse_requests(self) -> None:
        while not self._requests.empty():
            self._requests.get()[1].set_result(Answer(number=0, refusal=f"not done. {self.outage}"))


def _result_message(calculation: Calculation) -> bytes:
    return encoded({"is": "result", **calculation.live.fields, "outcome": calculation.sent})


def confirmed(awaited: Future[Answer], seconds: float) -> Answer:
    """Raises InputError if the answer is a refusal, or does not come in that time."""
    try:
        answer = awaited.result(seconds)
    except TimeoutError:
        raise InputError(_NOT_CONFIRMED) from None
    if answer.refusal:
        raise InputError(answer.refusal)
    return answer
