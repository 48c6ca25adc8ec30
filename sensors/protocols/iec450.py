"""IEC 61162-450: sentences in datagrams with a header, each behind tag blocks."""

import re
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from operator import xor
from typing import ClassVar

from sensors.frames import Frame
from sensors.port import Link
from sensors.protocols.nmea_udp import HEADER_450, UdpPort

_HEADER = HEADER_450.decode()
_OTHER_HEADERS = ("RaUdP\0", "RpUdP\0", "RrUdP\0", "NkPgN\0")
_BLOCK = re.compile(r"\\([^\\*$]*)\*([0-9A-Fa-f]{2})\\")
# The count runs from 1 to 999. Some senders use 0 or 1000 as well.
_COUNTS = 1000
_MOST_SOURCES = 256
# For this long after a sentence in order, in s, a lower count is a delay and never a restart.
_RESTART = 1.0


def _tags_of(line: str) -> dict[str, str]:
    """Of the blocks between the header and the sentence. Raises ValueError with the reason."""
    tags: dict[str, str] = {}
    start = len(_HEADER)
    while block := _BLOCK.match(line, start):
        if int(block[2], 16) != reduce(xor, map(ord, block[1]), 0):
            raise ValueError("a tag block has a bad checksum")
        tags |= {tag[0]: tag[2:] for tag in reversed(block[1].split(",")) if tag[1:2] == ":"}
        start = block.end()
    if "\\" in line[start:] or line[start:].strip()[:1] not in ("$", "!", ""):
        raise ValueError("a tag block is damaged or has no checksum")
    if line[start:].count("$") > 1:
        raise ValueError("two sentences share a line")
    if not tags.get("s"):
        raise ValueError("a sentence has no tag block with its source")
    if not re.fullmatch("[0-9]{1,3}|1000", tags.get("n", "1")):
        raise ValueError("a line count is no number from 1 to 999")
    return tags


@dataclass(slots=True)
class _Count:
    accepted: int
    at: float
    refused: int | None = None


class LineCounts:
    """Tells a source's new sentences from those that the network doubled or delayed."""

    def __init__(self) -> None:
        self._sources: dict[str, _Count] = {}

    def objection(self, source: str, count: int, now: float) -> str:
        if last := self._sources.get(source):
            if count == last.accepted:
                return f"{source} repeats line {count}"
            before, last.refused = last.refused, count
            restarted = before is not None and _follows(count, before) and now - last.at > _RESTART
            if not _follows(count, last.accepted) and not restarted:
                return f"{source} sends line {count} after line {last.accepted}"
            del self._sources[source]
        elif len(self._sources) >= _MOST_SOURCES:
            del self._sources[next(iter(self._sources))]
        self._sources[source] = _Count(count, now)
        return ""


def _follows(count: int, earlier: int) -> bool:
    return 0 < (count - earlier) % _COUNTS < _COUNTS // 2


class Iec450Port(UdpPort):
    FOREIGN_KEYS: ClassVar[frozenset[str]] = UdpPort.FOREIGN_KEYS | {"require_checksum"}
    LARGEST_DATAGRAM: ClassVar[int] = 1472

    def listen(self, link: Link, clock: Callable[[], float] = time.monotonic) -> Iterator[Frame]:
        counts = LineCounts()
        for frame in super().listen(link):
            host, _, line = frame.received.decode("latin-1").partition(" ")
            sound = line.startswith(_HEADER) and not frame.problem and self.sender in (None, host)
            tags = _tags_of(line) if sound else {}
            why = "n" in tags and counts.objection(
                f"{tags['s'][:20]} at {host}", int(tags["n"]), clock()
            )
            if why and frame.samples:
                reasons = tuple((sample.channel.key, why) for sample in frame.samples)
                yield Frame(b"", frame.received, (), why, dropped=True, passed_over=reasons)
            else:
                yield frame

    def read_datagram(self, line: str) -> Frame:
        if line.startswith(_OTHER_HEADERS):
            return Frame(passed_over=(("", f"a datagram of the kind {line[:5]} has no sentences"),))
        if not line.startswith(_HEADER):
            return Frame(problem='no UdPbC header; for plain sentences set protocol = "nmea-udp"')
        try:
            _tags_of(line)
        except ValueError as why:
            return Frame(problem=str(why))
        if "$" not in line:
            return Frame(passed_over=(("", "the line has no XDR sentence"),))
        return self.read_line(line[len(_HEADER) :].strip("\0\r\n"))
