"""A terminal's work as the owner: obeying every terminal, and showing them the live ship."""

import time
from contextlib import suppress
from functools import partial

from loadcalc.model.condition import Condition
from sensors.live.watch import GaugeWatch
from sensors.sharing.calculation import Calculation, Live
from sensors.sharing.handover import Handover
from sensors.sharing.orders import Answer, Request
from sensors.sharing.owner import Owner
from sensors.sharing.pacing import Pacer
from sensors.sharing.picture import Picture
from sensors.sharing.server import Server
from sensors.sharing.station import Station
from sensors.sharing.wire import Json, encoded

# The state is saved this often, even if nobody has done anything.
_SAVING = 10.0  # s


class Leading:
    def __init__(
        self, station: Station, watch: GaugeWatch, condition: Condition, handover: Handover
    ) -> None:
        self._station, self._handover = station, handover
        self._server: Server | None = None
        self._looks = self._deeds = -1
        self._saved_at = 0.0
        pacer = Pacer(station.ship, self._lend, thrifty=station.service)
        self.owner = Owner(watch, condition, handover, self._tell, self._publish, pacer)

    def begin(self, shared: bool) -> None:
        """Other terminals can attach only to one that is `shared`."""
        station = self._station
        if shared:
            greeting = {"data": station.data, "name": station.name}
            self._server = Server(station.seat, greeting, self.owner.pacer.take)
        self._publish(self.owner, anew=True)

    def step(self, seconds: float) -> None:
        station, owner = self._station, self.owner
        while not station.requests.empty():
            request, answer = station.requests.get()
            answer.set_result(self._obey(request))
        if station.wiring.replay and not station.wiring.paced:
            return
        owner.step()
        self._publish(owner)
        owner.calculate()
        seconds = min(seconds, owner.pause)
        if self._server:
            self._server.serve(seconds, self._obey)
        else:
            time.sleep(seconds)

    def close(self, ended: bool) -> None:
        """The ports are closed before the seat is left, so that the next owner finds them free."""
        try:
            self.owner.close()
            self._save(self.owner, ended)
        finally:
            self._station.seat.leave()
            if self._server:
                self._server.close()
                self._server = None

    def _obey(self, request: Request) -> Answer:
        station, owner = self._station, self.owner
        if station.clock() > request.expires:
            return Answer(number=request.number, refusal="not done: the owner was too slow")
        revision, answer = owner.revisions.number, owner.obey(request)
        if request.terminal != station.id and answer.revision != revision:
            self._handover.changed_by_others = True
        self._publish(owner)
        return answer

    def _publish(self, owner: Owner, anew: bool = False) -> None:
        """What is shown has been saved first, so the next owner never knows less than a screen."""
        station, server = self._station, self._server
        terminals = [station.name, *(server.names if server else ())]
        if owner.looks == self._looks and terminals == station.picture.board.terminals:
            return
        self._looks = owner.looks
        if owner.deeds != self._deeds or station.clock() - self._saved_at > _SAVING:
            self._deeds = owner.deeds
            self._save(owner)
        if anew or station.live is not owner.live:
            station.live = owner.live
            if server:
                server.show("condition", partial(self._condition_message, owner.live))
        if (done := owner.pacer.done) and done.calculation is not station.calculated:
            station.calculated = done.calculation
            if server:
                server.show("result", partial(_result_message, done.calculation))
        station.picture = Picture.of(owner.watch, terminals, owner.behind)
        station.heard_at = station.clock()
        if server:
            server.show("picture", partial(station.picture.message, station.heard_at))
            server.flush()
            station.seat.follow_rights()
        station.wake()

    def _condition_message(self, live: Live) -> bytes:
        spell = self._handover.model_dump(include={"spell", "start"})
        return encoded({"is": "live", **live.fields, **spell})

    def _lend(self, live: Live) -> bool:
        return self._server is not None and self._server.lend(live)

    def _save(self, owner: Owner, ended: bool = False) -> None:
        seat, self._saved_at = self._station.seat, self._station.clock()
        if self._server:
            state = owner.handover().model_copy(update={"ended": ended})
            if ended and not (state.changed_by_others or self._server.names):
                seat.remove("state")
                return
            # A full disk rings the logbook's alarm, and attached terminals have their own copy.
            with suppress(OSError):
                seat.write("state", state.model_dump_json().encode())

    def _tell(self, line: Json) -> None:
        self._station.news.append(line)
        if self._server:
            self._server.tell(line)


def _result_message(calculation: Calculation) -> bytes:
    return encoded({"is": "result", **calculation.live.fields, "outcome": calculation.sent})
