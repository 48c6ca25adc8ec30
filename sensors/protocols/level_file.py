"""A text file of levels that another program rewrites. A frame is one version of the file."""

import codecs
import re
import time
import zlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Annotated, ClassVar

from pydantic import AfterValidator, Field

from loadcalc.model.fields import Text
from sensors.file_link import Unusable
from sensors.frames import Frame, Sample
from sensors.port import SERIAL_KEYS, Link
from sensors.protocols.lines import Latin
from sensors.protocols.text import TextChannel, TextPort

_MOST_LINES, _MOST_CHANNELS = 1000, 500


def _path(device: str) -> str:
    if "://" in device:
        raise ValueError("give the path of a file on this computer or on a mounted share")
    return device


class FilePort(TextPort):
    """`last_line` is how a whole file's last line begins.

    `heartbeat_line` is how a line begins that differs in each version, such as the time.
    """

    FOREIGN_KEYS: ClassVar[frozenset[str]] = SERIAL_KEYS | {"timeout", "poll"}

    device: Annotated[Text, Field(min_length=1), AfterValidator(_path)]
    channel: Annotated[tuple[TextChannel, ...], Field(min_length=1, max_length=_MOST_CHANNELS)]
    last_line: Latin | None = None
    heartbeat_line: Latin | None = None

    def _could_be_cut(self, channel: TextChannel) -> bool:
        """The file as a whole is judged instead."""
        return False

    def listen(self, link: Link, clock: Callable[[], float] = time.monotonic) -> Iterator[Frame]:
        while True:
            try:
                if content := link.read(self.interval):
                    yield self.decode(b"", content)
            except Unusable as why:
                yield replace(self._unused(b"", str(why)), dropped=True)

    def decode(self, sent: bytes, received: bytes) -> Frame:
        text = _text(received)
        # Quotes are no part of a field, but columns and checksums count them.
        bare = text if self.length or self.has_checksum else text.replace('"', "")
        lines = [line for line in re.split("[\r\n]", bare) if line.strip()]
        if problem := self._flaw(text, lines):
            return self._unused(received, problem)
        found: dict[str, list[Sample]] = {channel.key: [] for channel in self.channel}
        misshapen: dict[str, str] = {}
        for frame in map(self.read_line, lines):
            misshapen |= frame.passed_over
            for sample in frame.samples:
                found[sample.channel.key].append(sample)
        samples, heartbeat = [], self._heartbeat(lines)
        for channel in self.channel:
            own, why = found[channel.key], misshapen.get(channel.key)
            if not own and not why and not self.last_line:
                problem = f"the file has no line for {channel.key}, so it may be half written"
                return self._unused(received, problem)
            if len(own) == 1 and not (why and channel.starts_with):
                samples.append(replace(own[0], verified=True, heartbeat=heartbeat))
            else:
                why = "the file has several lines for it" if own else why
                samples.append(Sample(channel, None, why or "the file has no valid line for it"))
        return Frame(received=received, samples=tuple(samples))

    def _flaw(self, text: str, lines: list[str]) -> str:
        if not lines or "\0" in text:
            return "the file is empty or has zero bytes, so it may be half written"
        if len(lines) > _MOST_LINES:
            return f"the file has more than the limit of {_MOST_LINES} lines"
        if self.last_line and not lines[-1].startswith(self.last_line):
            return f"the file does not end with {self.last_line}, so it may be half written"
        if not text.endswith(("\r", "\n")) and not self._is_whole(lines[-1]):
            return "the file ends in the middle of a line, so it may be half written"
        if self.heartbeat_line and self._heartbeat(lines) is None:
            return f"the file has no line that begins with {self.heartbeat_line}"
        return ""

    def _is_whole(self, last: str) -> bool:
        """Whether a last line without an ending shows by itself that it was not cut."""
        channels = [channel for channel in self.channel if channel.is_on(last)]
        if not channels:
            return bool(self.last_line)
        ends = any(channel.field == self.fields and channel.decimals for channel in channels)
        samples = self.read_line(last).samples
        sound = bool(samples) and all(sample.value is not None for sample in samples)
        return sound and bool(ends or self.has_checksum or self.length)

    def _heartbeat(self, lines: list[str]) -> int | None:
        start = self.heartbeat_line
        beats = [line for line in lines if start and line.startswith(start)]
        return zlib.crc32(beats[0].encode()) if beats else None

    def _unused(self, received: bytes, problem: str) -> Frame:
        reasons = tuple((channel.key, problem) for channel in self.channel)
        return Frame(received=received, problem=problem, passed_over=reasons)


def _text(content: bytes) -> str:
    """In Latin-1, as the lines of a port are. Only digits and `starts_with` must survive."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("latin-1")
    return text.rstrip("\x1a").encode("latin-1", "replace").decode("latin-1")
