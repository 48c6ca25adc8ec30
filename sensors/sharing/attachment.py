"""A terminal's line to the owner. Each proves to the other that it knows the secret."""

import secrets
import select
import socket
from collections.abc import Iterator

from sensors.sharing.seat import Seat, is_proof, proof
from sensors.sharing.server import LOOPBACK
from sensors.sharing.wire import LONGEST_MESSAGE, Json, Wire, WireClosed, encoded

_CONNECTING = 0.3  # s


class Attachment:
    """Raises WireClosed when there is no owner, or none any more."""

    def __init__(self, seat: Seat, name: str, calculates: bool) -> None:
        if (address := seat.address()) is None:
            raise WireClosed("no owner has announced itself")
        port, self._secret, self.process = address
        try:
            self.wire = Wire(socket.create_connection((LOOPBACK, port), _CONNECTING))
        except (OSError, OverflowError) as error:
            raise WireClosed(str(error)) from None
        self._seat, self._challenge = seat, secrets.token_hex(16)
        self._greeting = {"challenge": self._challenge, "name": name, "calculates": calculates}
        self._knock = ""
        self.admitted = False

    def messages(self, seconds: float) -> Iterator[Json]:
        """Those that come within that time, from the welcome on."""
        self.wire.flush()
        select.select([self.wire.socket], [], [], seconds)
        while (message := self.wire.receive()) is not None:
            if self.admitted:
                yield message
            elif not self._knock:
                self._prove(str(message.get("challenge")))
            elif is_proof(message.get("proof"), self._secret, "owner", self._challenge):
                self.admitted, self.wire.longest = True, LONGEST_MESSAGE
                yield message
            else:
                raise WireClosed("that is not the owner")

    def close(self) -> None:
        self.wire.close()
        if self._knock:
            self._seat.has_knocked(self._knock)

    def _prove(self, challenge: str) -> None:
        try:
            self._seat.knock(challenge)
        except ValueError:
            raise WireClosed("that is not the owner") from None
        self._knock, own = challenge, proof(self._secret, "terminal", challenge)
        self.wire.send(encoded({"proof": own, **self._greeting}))
        self.wire.flush()
