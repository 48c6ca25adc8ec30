"""NMEA 0183 XDR sentences: groups of type, value, unit and name."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Self

import pynmea2
from pydantic import Field, model_validator

from loadcalc.model.fields import Name
from sensors.channel import Channel
from sensors.frames import Frame, Sample
from sensors.port import MOST_CHANNELS
from sensors.protocols.lines import LinePort, text_sample
from sensors.units import own_unit

# By the program's unit: each type and unit that XDR has for it, with its factor into that unit.
_KINDS: dict[str, dict[str, float]] = {
    "m": {"D,M": 1},
    "m³": {"V,M": 1},
    "%": {"V,P": 1, "E,P": 1},
    "bar": {"P,B": 1, "P,P": 1e-5},
    "°C": {"C,C": 1},
    "°": {"A,D": 1},
}


class NmeaChannel(Channel):
    """`transducer` is the group's name. `kind` is its type and unit, if not the standard ones."""

    transducer: Name
    kind: Annotated[str, Field(pattern=r"^[A-Za-z],[A-Za-z]*$")] | None = None

    @model_validator(mode="after")
    def _has_a_kind(self) -> Self:
        if self.kind is None and (self.unit or own_unit(self.quantity) not in _KINDS):
            raise ValueError('add the type and unit that the sentence has, such as kind = "G,"')
        return self

    @cached_property
    def kinds(self) -> dict[str, float]:
        return {self.kind.upper(): 1} if self.kind else _KINDS[own_unit(self.quantity)]


class NmeaPort(LinePort):
    channel: Annotated[tuple[NmeaChannel, ...], Field(min_length=1, max_length=MOST_CHANNELS)]
    require_checksum: bool = True

    @property
    def has_checksum(self) -> bool:
        return self.require_checksum

    @cached_property
    def _by_group(self) -> dict[tuple[str, str], list[NmeaChannel]]:
        groups: dict[tuple[str, str], list[NmeaChannel]] = {}
        for channel in self.channel:
            for kind in channel.kinds:
                groups.setdefault((kind, _loose(channel.transducer)), []).append(channel)
        return groups

    def read_line(self, line: str) -> Frame:
        # Noise, a tag block or half a sentence may stand before it.
        sentence = line[max(line.rfind("$"), 0) :].strip()
        if not sentence.startswith("$"):
            return Frame(problem="not an NMEA sentence")
        if sentence[3:7].upper() != "XDR,":
            return Frame()
        try:
            parsed = pynmea2.parse(sentence, check=self.require_checksum)
        except pynmea2.ChecksumError:
            return Frame(problem="bad checksum" if "*" in sentence else "no checksum")
        except pynmea2.ParseError:
            return Frame(problem="a damaged sentence")
        fields = parsed.data if isinstance(parsed, pynmea2.XDR) else []
        return Frame(samples=tuple(self._samples(fields, verified="*" in sentence)))

    def _samples(self, fields: list[str], verified: bool) -> Iterator[Sample]:
        for start in range(0, len(fields) - 3, 4):
            letter, text, unit, name = (field.strip() for field in fields[start : start + 4])
            kind = f"{letter},{unit}".upper()
            for channel in self._by_group.get((kind, _loose(name)), ()):
                yield text_sample(channel, text, verified, channel.kinds[kind])


def _loose(name: str) -> str:
    return " ".join(name.casefold().split())
