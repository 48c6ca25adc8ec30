"""What the protocols made of lines share: cutting a stream into lines, and polling for them."""

import re
import time
from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import BeforeValidator, Field

from sensors.channel import Channel
from sensors.frames import Frame, Sample, number_problem
from sensors.port import Link, Port

LONGEST_LINE = 2048  # bytes
# No device pauses this long within a line, in s.
_PAUSE = 0.5
_LINE = re.compile(rb"[^\r\n\x03]*[\r\n\x03]+")
ENDINGS = b"\r\n\x03"
_NUMBER = re.compile(r"[+-]? *(\d+(\.\d*)?|\.\d+)([eE][+-]?\d{1,2})?", re.ASCII)

Latin = Annotated[str, Field(min_length=1, max_length=200, pattern=r"^[\x00-\xff]+$")]


def text_sample(
    channel: Channel, text: str, verified: bool, factor: float = 1.0, source: str = ""
) -> Sample:
    value, problem = None, "not a number" if text else "no value"
    if _NUMBER.fullmatch(text):
        number = float(text.replace(" ", ""))
        if not (problem := number_problem(channel, number)):
            value = channel.value_of(number * factor)
    return Sample(channel, value, problem, text.encode("latin-1"), verified=verified, source=source)


class LineCutter:
    """Gives each line with its ending, or bytes that are no line with the reason.

    Unless lines are `self_checking`, one is dropped whenever it could be another's tail.
    """

    def __init__(self, self_checking: bool = False) -> None:
        self._tail = "" if self_checking else "a line whose start may have been missed"
        # A port opens in the middle of whatever is being sent.
        self._begun, self._damage = b"", self._tail

    def feed(self, data: bytes) -> Iterator[tuple[bytes, str]]:
        stream = self._begun + data
        end = max(stream.rfind(ending) for ending in ENDINGS) + 1
        self._begun = stream[end:]
        for line in _LINE.findall(stream, 0, end):
            damage = "an endless line" if len(line) > LONGEST_LINE else self._damage
            self._damage = ""
            if line.strip(ENDINGS):
                yield line, damage
        if len(self._begun) > LONGEST_LINE:
            self._damage, begun, self._begun = "an endless line", self._begun, b""
            yield begun, self._damage

    def pause(self) -> Iterator[tuple[bytes, str]]:
        """A silence ends whatever was begun."""
        begun, self._begun = self._begun, b""
        self._damage = self._tail if begun else ""
        if begun:
            yield begun, "half a line"


class LinePort(Port):
    """Without `poll` the device streams. With it, each request is sent once every `interval`."""

    poll: Annotated[
        tuple[Latin, ...],
        BeforeValidator(lambda poll: [poll] if isinstance(poll, str) else poll),
        Field(max_length=500),
    ] = ()

    @property
    def requests(self) -> list[bytes]:
        return [request.encode("latin-1") for request in self.poll]

    @property
    @abstractmethod
    def has_checksum(self) -> bool:
        """Whether every line that counts must have one."""

    def listen(self, link: Link, clock: Callable[[], float] = time.monotonic) -> Iterator[Frame]:
        cutter = LineCutter(self.has_checksum)
        if not self.poll:
            while True:
                yield from self._receive(link, cutter, b"", _PAUSE)
        yield from self._receive(link, cutter, b"", _PAUSE)
        while True:
            due = clock() + self.interval
            for request in self.requests:
                yield from self._ask(link, cutter, request, clock)
            while (left := due - clock()) > 0:
                yield from self._receive(link, cutter, b"", left)

    def _ask(
        self, link: Link, cutter: LineCutter, request: bytes, clock: Callable[[], float]
    ) -> Iterator[Frame]:
        link.write(request)
        deadline = clock() + self.timeout + self.time_on_wire(len(request) + 80)
        answered = False
        while not answered and (left := deadline - clock()) > 0:
            for frame in self._receive(link, cutter, request, left):
                answered = answered or bool(frame.samples)
                yield frame
        if not answered:
            for begun, damage in cutter.pause():
                yield Frame(request, begun, (), damage, True)
            yield Frame(request, problem=f"no answer to {request.strip()!r:.40}", dropped=True)

    def _receive(
        self, link: Link, cutter: LineCutter, request: bytes, seconds: float
    ) -> Iterator[Frame]:
        data = link.read(min(seconds, _PAUSE))
        silent = not data and seconds >= _PAUSE
        for line, damage in cutter.pause() if silent else cutter.feed(data):
            yield Frame(request, line, (), damage, True) if damage else self.decode(request, line)

    def decode(self, sent: bytes, received: bytes) -> Frame:
        line = received.strip(ENDINGS)
        if echo := sent.strip(ENDINGS):
            if line == echo:
                return Frame(sent, received)
            # A request without an ending is echoed into the answer's own line.
            line = line.removeprefix(sent)
        return replace(self.read_line(line.decode("latin-1")), sent=sent, received=received)

    @abstractmethod
    def read_line(self, line: str) -> Frame:
        """The samples of a line without its ending, or its problem."""
