"""A terminal's work while it is attached: sending orders, and taking what the owner shows."""

from collections import deque
from concurrent.futures import Future

from loadcalc.files.toml import validated
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from sensors.sharing.attachment import Attachment
from sensors.sharing.calculation import AFTER_DRAWING, Calculation, Live, SentOutcome
from sensors.sharing.handover import Handover
from sensors.sharing.orders import Answer
from sensors.sharing.picture import Picture
from sensors.sharing.station import Station
from sensors.sharing.wire import LONGEST_MESSAGE, Json, encoded

NOT_CONFIRMED = "the owner of the gauges did not confirm the change; check whether it was made"


class Following:
    """Raises WireClosed when the owner has gone, and InputError if it cannot be followed."""

    def __init__(self, station: Station) -> None:
        self._station = station
        self._attachment = Attachment(station.seat, station.name, calculates=not station.service)
        station.owner_process = self._attachment.process
        self._channels = {channel.key: channel for channel in station.setup.channels}
        self._awaited: dict[int, Future[Answer]] = {}
        self._borrowed: Calculation | None = None
        self._lives: deque[Live] = deque(maxlen=8)
        self._greeted = False

    @property
    def admitted(self) -> bool:
        return self._attachment.admitted

    def step(self, seconds: float) -> None:
        station, wire = self._station, self._attachment.wire
        while self.admitted and not station.requests.empty():
            request, answer = station.requests.get()
            if len(line := encoded(request)) > LONGEST_MESSAGE:
                answer.set_result(Answer(number=0, refusal="not done: the change is too large"))
            else:
                self._awaited[request.number] = answer
                wire.send(line)
        if self._borrowed and self._borrowed.outcome.done():
            wire.send(encoded({"is": "result", "outcome": self._borrowed.sent}))
            self._borrowed = None
        for message in self._attachment.messages(seconds):
            self._take(message)
            station.wake()

    def close(self) -> None:
        self._attachment.close()
        while self._awaited:
            self._awaited.popitem()[1].set_result(Answer(number=0, refusal=NOT_CONFIRMED))

    def _take(self, message: Json) -> None:
        station = self._station
        match message["is"]:
            case "welcome":
                self._welcome(message)
            case "live":
                station.handover = Handover.model_validate(message)
                station.live, self._greeted = self._live_in(message), True
            case "calculate":
                self._borrowed = Calculation(self._live_in(message))
                # The other screens are drawing too, on the same cores.
                self._borrowed.run(station.ship, 2 * AFTER_DRAWING)
            case "result" if not station.service:
                calculation = Calculation(self._live_in(message))
                calculation.outcome.add_done_callback(lambda _: self._keep(calculation))
                calculation.finish(SentOutcome.model_validate(message["outcome"]), station.ship)
            case "picture" if self._greeted:
                station.picture = Picture.from_message(message, self._channels)
                # By the time it was sent, since one that has lain unread is no sign of life.
                station.heard_at, station.trouble = message["sent"], ""
            case "news":
                station.news.append(message["line"])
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
        before = self._station.calculated
        if before is None or calculation.live.stamp >= before.live.stamp:
            self._station.calculated = calculation

    def _welcome(self, message: Json) -> None:
        station = self._station
        name = station.owner_name = message["name"]
        if message["data"] != station.data:
            raise InputError(
                f"{name} reads the gauges with different ship data, another gauges.toml or "
                "another version of loadcalc; restart the one that is out of date"
            )
        if station.wiring.record:
            raise InputError(f"{name} reads the gauges, so only it can record; leave out --record")
        station.say("attached", f"Attached to {name}. The live condition is the one that it holds.")
