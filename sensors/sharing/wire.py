"""Lines of JSON over a socket, in bounded memory and without ever waiting for the other end."""

import json
import socket
from collections import deque
from typing import Any

from pydantic_core import to_json

Json = dict[str, Any]
LONGEST_MESSAGE = 32_000_000  # bytes; room for a condition with the most weights
LONGEST_GREETING = 2000
MOST_WAITING = 5000  # messages for one terminal
_CHUNK = 1 << 18


class WireClosed(Exception):
    """The other end has gone, or has broken the rules."""


def encoded(message: object) -> bytes:
    return to_json(message) + b"\n"


class Wire:
    """`longest` is the limit for a message that comes in."""

    def __init__(self, link: socket.socket) -> None:
        link.setblocking(False)
        link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket, self.longest = link, LONGEST_GREETING
        self._heard, self._sending = bytearray(), memoryview(b"")
        self._waiting: deque[bytes] = deque()
        self._waiting_bytes = 0
        self._latest: dict[str, bytes] = {}

    @property
    def is_sending(self) -> bool:
        return bool(self._sending or self._waiting or self._latest)

    def send(self, line: bytes) -> None:
        """Never left out, so a reader that lets too much pile up is given up at the next flush."""
        self._waiting.append(line)
        self._waiting_bytes += len(line)

    def offer(self, kind: str, line: bytes) -> None:
        """In place of an older one of its kind that has not left yet."""
        self._latest[kind] = line

    def flush(self) -> None:
        try:
            while self.is_sending:
                if not self._sending:
                    self._sending = memoryview(b"".join((*self._latest.values(), *self._waiting)))
                    self._latest.clear()
                    self._waiting.clear()
                    self._waiting_bytes = 0
                self._sending = self._sending[self.socket.send(self._sending) :]
        except BlockingIOError:
            if len(self._waiting) > MOST_WAITING or self._waiting_bytes > 2 * LONGEST_MESSAGE:
                raise WireClosed("it does not read") from None
        except OSError as error:
            raise WireClosed(str(error)) from None

    def receive(self) -> Json | None:
        """The next whole message, if one has come."""
        searched = 0
        while (end := self._heard.find(b"\n", searched)) < 0 and searched <= self.longest:
            searched = len(self._heard)
            try:
                part = self.socket.recv(_CHUNK)
            except BlockingIOError:
                if searched <= self.longest:
                    return None
                break
            except OSError as error:
                raise WireClosed(str(error)) from None
            if not part:
                raise WireClosed("it has closed")
            self._heard += part
        if not 0 <= end <= self.longest:
            raise WireClosed("a message is too long")
        line = self._heard[:end]
        del self._heard[: end + 1]
        try:
            message = json.loads(line)
        except (ValueError, RecursionError):
            message = None
        if not isinstance(message, dict):
            raise WireClosed("a message is not a JSON object")
        return message

    def close(self) -> None:
        self.socket.close()
