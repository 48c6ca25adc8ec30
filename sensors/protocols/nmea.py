"""NMEA 0183 XDR sentences: groups of type, value, unit and name."""

import re
from functools import cached_property, lru_cache, reduce
from operator import xor
from typing import Annotated, Self

import pynmea2
from pydantic import Field, model_validator

from loadcalc.model.fields import Name
from sensors.channel import Channel
from sensors.frames import UNKNOWN_SOURCE, Frame, Sample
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
_TAG_BLOCK = re.compile(r"\\([^\\*]*)(?:\*([0-9A-Fa-f]{2}))?\\")


class NmeaChannel(Channel):
    """`transducer` is the group's name. `kind` is its type and unit, if not the standard ones.

    `talker` and `source` (of the tag block) choose one sender among several.
    """

    transducer: Name
    kind: Annotated[str, Field(pattern=r"^[A-Za-z],[A-Za-z]*$")] | None = None
    talker: Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9]$")] | None = None
    source: Name | None = None

    @model_validator(mode="after")
    def _has_a_kind(self) -> Self:
        if self.kind is None and (self.unit or own_unit(self.quantity) not in _KINDS):
            raise ValueError('add the type and unit that the sentence has, such as kind = "G,"')
        return self

    @cached_property
    def kinds(self) -> dict[str, float]:
        return {self.kind.upper(): 1} if self.kind else _KINDS[own_unit(self.quantity)]

    @property
    def idle_keys(self) -> list[str]:
        return super().idle_keys + [
            f"{key} can never match, since a sentence cannot hold {mark!r} there; correct it"
            for key, text in (("transducer", self.transducer), ("source", self.source or ""))
            for mark in dict.fromkeys(text)
            if mark in ",*$" or mark > "\xff"
        ]

    def mismatch(self, kind: str, talker: str, source: str) -> str:
        """Why a group with its name is not its own; empty if it is."""
        if self.talker and self.talker.upper() != talker:
            return f"comes from talker {talker}, not {self.talker.upper()}"
        if self.source and source == UNKNOWN_SOURCE:
            return "has a damaged tag block"
        if self.source and _loose(self.source) != _loose(source):
            return f"comes from source {source or '(none)'}, not {self.source}"
        if kind not in self.kinds:
            return f"comes as {kind}, not {' or '.join(self.kinds)}"
        return ""


class NmeaPort(LinePort):
    channel: Annotated[tuple[NmeaChannel, ...], Field(min_length=1, max_length=MOST_CHANNELS)]
    require_checksum: bool = True

    @property
    def has_checksum(self) -> bool:
        return self.require_checksum

    @cached_property
    def _by_name(self) -> dict[str, list[NmeaChannel]]:
        names: dict[str, list[NmeaChannel]] = {}
        for channel in self.channel:
            names.setdefault(_loose(channel.transducer), []).append(channel)
        return names

    def read_line(self, line: str) -> Frame:
        # Noise, a tag block or half a sentence may stand before it.
        before, dollar, rest = line.rpartition("$")
        sentence = (dollar + rest).strip()
        if not dollar:
            return Frame(problem="not an NMEA sentence")
        if sentence[3:7].upper() != "XDR,":
            return Frame(passed_over=(("", f"{sentence[:6]} is no XDR sentence"),))
        try:
            parsed = pynmea2.parse(sentence, check=self.require_checksum)
        except pynmea2.ChecksumError:
            return Frame(problem="bad checksum" if "*" in sentence else "no checksum")
        except pynmea2.ParseError:
            return Frame(problem="a damaged sentence")
        source = self._source_in(before.rpartition("$")[2])
        fields = parsed.data if isinstance(parsed, pynmea2.XDR) else []
        return self._groups(fields, sentence[1:3].upper(), source, verified="*" in sentence)

    def _source_in(self, before: str) -> str:
        """The `s:` of the tag blocks that stand before a sentence, unless one is damaged."""
        if not before:
            return ""
        blocks, source = _TAG_BLOCK.findall(before), ""
        if before.endswith("\\") and not blocks:
            return UNKNOWN_SOURCE
        for tags, given in blocks:
            if given and int(given, 16) != reduce(xor, map(ord, tags), 0):
                return UNKNOWN_SOURCE
            source = next((tag[2:] for tag in tags.split(",") if tag.startswith("s:")), source)
        return source

    def _groups(self, fields: list[str], talker: str, source: str, verified: bool) -> Frame:
        samples: list[Sample] = []
        passed_over: list[tuple[str, str]] = []
        sender = source if source == UNKNOWN_SOURCE else f"{talker} {source}".strip()
        seen: set[tuple[str, str]] = set()
        for start in range(0, len(fields) - 3, 4):
            letter, text, unit, name = (field.strip() for field in fields[start : start + 4])
            kind, channels = f"{letter},{unit}".upper(), self._by_name.get(_loose(name), [])
            if not channels:
                passed_over.append(("", f"no channel has the transducer {name[:40]!r}"))
            for channel in channels:
                if why := channel.mismatch(kind, talker, source):
                    passed_over.append((channel.key, f"{name} {why}"))
                    continue
                group = channel.key, kind
                origin = f"{sender} (a second group of that name)" if group in seen else sender
                seen.add(group)
                samples.append(text_sample(channel, text, verified, channel.kinds[kind], origin))
        if any(fields[len(fields) // 4 * 4 :]):
            passed_over.append(("", "the last group is cut short, and has no name"))
        used = {key for key, _ in seen}
        unused = tuple(remark for remark in passed_over if remark[0] not in used)
        return Frame(samples=tuple(samples), passed_over=unused)


@lru_cache(maxsize=4096)
def _loose(name: str) -> str:
    return " ".join(name.casefold().split())
