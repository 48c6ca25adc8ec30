"""Lines of text with the values in fields or in fixed columns."""

import functools
import operator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sensors.channel import Channel
from sensors.frames import Frame, Sample
from sensors.port import MOST_CHANNELS
from sensors.protocols.lines import LONGEST_LINE, Latin, LinePort, text_sample

_Place = Annotated[int, Field(ge=1, le=LONGEST_LINE)]
_OWN_NAME, _LONGER_NAME = "a line with its name", "a line with a longer name"


class TextChannel(Channel):
    """`field`, or the first and last of `columns`, count from 1 on the line with `starts_with`."""

    starts_with: Latin | None = None
    field: _Place | None = None
    columns: tuple[_Place, _Place] | None = None
    decimals: Annotated[int, Field(ge=0, le=9)] | None = None

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if (self.field is None) == (self.columns is None):
            raise ValueError("give either field or columns")
        if self.columns and self.columns[0] > self.columns[1]:
            raise ValueError("columns are [first, last]; swap them")
        return self

    @property
    def idle_keys(self) -> list[str]:
        if (self.starts_with or "").replace("\t", " ").isprintable():
            return super().idle_keys
        never = "starts_with can never match, since it has a control character; remove that"
        return [*super().idle_keys, never]

    def is_on(self, line: str) -> bool:
        """`T1` does not claim the line of `T10`."""
        start = self.starts_with or ""
        if not line.startswith(start):
            return False
        adjoins = self.columns is not None and self.columns[0] <= len(start) + 1
        return adjoins or not (start[-1:].isalnum() and line[len(start) :][:1].isalnum())


class TextPort(LinePort):
    """A line has just so many `fields`, or is of this `length`: a cut one is then no reading.

    A `checksum` is two hex digits at the end, after an optional `*`, over all that precedes.
    """

    channel: Annotated[tuple[TextChannel, ...], Field(min_length=1, max_length=MOST_CHANNELS)]
    separator: Latin = ","
    fields: _Place | None = None
    length: _Place | None = None
    decimal_mark: Literal[".", ","] = "."
    checksum: Literal["none", "xor", "sum"] = "none"

    @model_validator(mode="after")
    def _tells_a_whole_line(self) -> Self:
        if self.fields and self.separator == self.decimal_mark:
            raise ValueError("separator and decimal_mark are the same; correct one")
        for channel in self.channel:
            if channel.field and channel.field > (self.fields or 0):
                raise ValueError(
                    f"{channel.key} needs fields in its port; give their number in a whole line"
                )
            if channel.columns and channel.columns[1] > (self.length or 0):
                raise ValueError(
                    f"{channel.key} needs length in its port; give the length of a whole line"
                )
            if len(self.poll) > 1 and channel.starts_with is None:
                raise ValueError(f"{channel.key} needs starts_with, to tell the answers apart")
            if self._could_be_cut(channel):
                raise ValueError(
                    f"{channel.key} needs decimals, since it ends the line and could be cut short"
                )
        return self

    def _could_be_cut(self, channel: TextChannel) -> bool:
        guarded = self.has_checksum or self.length or channel.decimals is not None
        return channel.field is not None and channel.field == self.fields and not guarded

    @property
    def has_checksum(self) -> bool:
        return self.checksum != "none"

    def checksum_of(self, body: str) -> str:
        codes = body.encode("latin-1")
        total = sum(codes) if self.checksum == "sum" else functools.reduce(operator.xor, codes, 0)
        return f"{total % 256:02X}"

    def read_line(self, line: str) -> Frame:
        line = line.removeprefix("\x02")
        if self.has_checksum:
            line, given = line[:-2].removesuffix("*"), line[-2:]
            if given.upper() != self.checksum_of(line):
                return Frame(problem="bad checksum")
        if not line.replace("\t", " ").isprintable():
            return Frame(problem="noise in a line")
        channels = [channel for channel in self.channel if channel.is_on(line)]
        fields = line.split() if self.separator == " " else line.split(self.separator)
        if not channels:
            return Frame(passed_over=(("", "the line begins with no channel's starts_with"),))
        if self.fields not in (None, len(fields)):
            return self._misshapen(channels, f"a line of {len(fields)} fields, not {self.fields}")
        if self.length not in (None, len(line)):
            return self._misshapen(channels, f"a line of {len(line)} characters, not {self.length}")
        return Frame(samples=tuple(self._sample(channel, line, fields) for channel in channels))

    def _misshapen(self, channels: list[TextChannel], problem: str) -> Frame:
        """Under a checksum it was not cut: the gauge has sent a message in place of its value."""
        named = [channel for channel in channels if channel.starts_with and self.has_checksum]
        return Frame(
            samples=tuple(Sample(channel, None, problem) for channel in named),
            problem=problem,
            passed_over=tuple((channel.key, problem) for channel in channels),
        )

    def _sample(self, channel: TextChannel, line: str, fields: list[str]) -> Sample:
        if channel.columns:
            text = line[channel.columns[0] - 1 : channel.columns[1]].strip()
        else:
            text = fields[(channel.field or 0) - 1].strip()
        if self.decimal_mark == ",":
            text = text.translate(str.maketrans(",.", ".,"))
        # `FO` also begins the line of `FO SETT`, and the two must never feed one reading.
        source = _OWN_NAME if fields[0].rstrip() == channel.starts_with else _LONGER_NAME
        sample = text_sample(channel, text, self.has_checksum, source=source)
        if sample.value is None or channel.decimals in (None, len(text.partition(".")[2])):
            return sample
        return Sample(channel, None, f"{text} has not {channel.decimals} decimals", sample.raw)
