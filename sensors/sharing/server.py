"""The owner's door: admitting terminals, hearing their requests and showing them the ship."""

import secrets
import select
import socket
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

from pydantic import ValidationError

from loadcalc.model.words import printable
from sensors.sharing.calculation import Live, SentOutcome
from sensors.sharing.orders import Answer, Request
from sensors.sharing.seat import Seat, is_proof, proof
from sensors.sharing.wire import LONGEST_MESSAGE, Json, Wire, WireClosed, encoded

LOOPBACK = "127.0.0.1"
MOST_TERMINALS = 32
_MOST_STRANGERS = 16
_REQUESTS_IN_A_TURN = 8


@dataclass(eq=False)
class _Peer:
    """It has a `name` once it is admitted. A screen `calculates`, unless it `owes` a result.

    `owes` is the stamp of the condition that it was lent.
    """

    wire: Wire
    challenge: str = field(default_factory=lambda: secrets.token_hex(16))
    name: str = ""
    has_more: bool = False
    calculates: bool = False
    owes: int | None = None


class Server:
    """It never waits for a terminal. `greeting` is what an admitted one is told first.

    `take` is given what a screen has calculated.
    """

    def __init__(self, seat: Seat, greeting: Json, take: Callable[[SentOutcome], None]) -> None:
        self._seat, self._greeting, self._take = seat, greeting, take
        self._listener = socket.create_server((LOOPBACK, 0))
        self._listener.setblocking(False)
        self._peers: list[_Peer] = []
        self._shown: dict[str, Callable[[], bytes]] = {}
        self._secret = seat.announce(self._listener.getsockname()[1])

    @property
    def names(self) -> list[str]:
        return [peer.name for peer in self._peers if peer.name]

    def serve(self, seconds: float, obey: Callable[[Request], Answer]) -> None:
        """Waits that long at most for something to do."""
        self.flush()
        sockets = [self._listener, *(peer.wire.socket for peer in self._peers)]
        sending = [peer.wire.socket for peer in self._peers if peer.wire.is_sending]
        seconds = 0 if any(peer.has_more for peer in self._peers) else seconds
        ready = select.select(sockets, sending, [], seconds)[0]
        for peer in [p for p in self._peers if p.has_more or p.wire.socket in ready]:
            try:
                self._hear(peer, obey)
            except (WireClosed, ValidationError):
                self._drop(peer)
        if self._listener in ready:
            self._accept()

    def show(self, kind: str, message: Callable[[], bytes]) -> None:
        """Only the latest of each kind matters. It is not even encoded while nobody looks."""
        self._shown[kind] = message
        if self.names:
            line = message()
            for peer in self._peers:
                if peer.name:
                    peer.wire.offer(kind, line)

    def tell(self, line: Json) -> None:
        message = encoded({"is": "news", "line": line})
        for peer in self._peers:
            if peer.name:
                peer.wire.send(message)

    def lend(self, live: Live) -> bool:
        """Asks a screen to calculate it for all, if there is one that is free."""
        if peer := next((p for p in self._peers if p.calculates and p.owes is None), None):
            peer.owes = live.stamp
            peer.wire.send(encoded({"is": "calculate", **live.fields}))
        return peer is not None

    def flush(self) -> None:
        for peer in list(self._peers):
            try:
                peer.wire.flush()
            except WireClosed:
                self._drop(peer)

    def close(self) -> None:
        self.flush()
        self._listener.close()
        while self._peers:
            self._peers.pop().wire.close()

    def _accept(self) -> None:
        strangers = [peer for peer in self._peers if not peer.name]
        if len(strangers) >= _MOST_STRANGERS:
            self._drop(strangers[0])
        with suppress(OSError):
            peer = _Peer(Wire(self._listener.accept()[0]))
            peer.wire.send(encoded({"is": "challenge", "challenge": peer.challenge}))
            self._peers.append(peer)

    def _hear(self, peer: _Peer, obey: Callable[[Request], Answer]) -> None:
        for _ in range(_REQUESTS_IN_A_TURN):
            message = peer.wire.receive()
            peer.has_more = message is not None
            if message is None:
                return
            if peer.name and message.get("is") == "result":
                peer.owes = None
                self._take(SentOutcome.model_validate(message.get("outcome")))
            elif peer.name:
                answer = obey(Request.model_validate(message))
                peer.wire.send(encoded({"is": "answer", "answer": answer}))
            else:
                self._admit(peer, message)

    def _admit(self, peer: _Peer, message: Json) -> None:
        knocked = self._seat.has_knocked(peer.challenge)
        proved = is_proof(message.get("proof"), self._secret, "terminal", peer.challenge)
        if not (knocked and proved) or len(self.names) >= MOST_TERMINALS:
            raise WireClosed("not admitted")
        peer.name = printable(str(message.get("name")))[:100] or "?"
        peer.wire.longest, peer.calculates = LONGEST_MESSAGE, message.get("calculates") is True
        own = proof(self._secret, "owner", str(message.get("challenge")))
        peer.wire.send(encoded({"is": "welcome", "proof": own, **self._greeting}))
        peer.wire.flush()
        for kind, shown in self._shown.items():
            peer.wire.offer(kind, shown())

    def _drop(self, peer: _Peer) -> None:
        peer.wire.close()
        self._peers.remove(peer)
        if peer.owes is not None:
            # With no result in it, so that the owner calculates at once.
            self._take(SentOutcome(stamp=peer.owes, cost=0.0))
