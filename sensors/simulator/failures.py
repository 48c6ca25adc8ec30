"""What can go wrong with a port or a gauge, on request."""

import math
import random
import re
from collections.abc import Collection
from dataclasses import dataclass

from loadcalc.model.errors import InputError, suggest
from sensors.channel import Channel
from sensors.port import Port
from sensors.ranges import Span
from sensors.setup import GaugeSetup
from sensors.units import LEVELS

OF_A_PORT = {
    "unplug": "the adapter is pulled out",
    "checksum": "every frame has a wrong byte",
    "half": "every frame is cut in half",
    "noise": "random bytes come before every frame",
    "echo": "the adapter echoes each request",
    "endless": "a line never ends",
}
OF_A_GAUGE = {
    "silent": "it does not answer",
    "invalid": "it says that it has no value",
    "range": "it reads beyond its range",
    "jump": "it leaps by half its range",
    "swell": "the level rises and falls",
}
KINDS = OF_A_PORT | OF_A_GAUGE
_SPELLING = re.compile(r"(\w+)(?::(.+?))?(?:@(\d+(?:\.\d+)?)(?:\+(\d+(?:\.\d+)?))?)?", re.ASCII)


@dataclass(frozen=True)
class Fault:
    """`target` is a port, tank or gauge, or empty for all. Times are s from the start."""

    kind: str
    target: str = ""
    start: float = 0.0
    end: float = math.inf

    def strikes(self, port: Port, channel: Channel | None = None) -> bool:
        if channel:
            return self.target in ("", port.name, channel.subject, channel.key)
        return self.target in ("", port.name, *(channel.subject for channel in port.channel))


def parse_fault(text: str, setup: GaugeSetup) -> Fault:
    """From `KIND[:TARGET][@START[+SECONDS]]`."""
    if (match := _SPELLING.fullmatch(text.strip())) is None:
        raise InputError("write it as in unplug:Ballast@20+10", place=f"--fault {text[:40]}")
    kind, target, start, seconds = match.groups("")
    targets = [port.name for port in setup.port] + [channel.subject for channel in setup.channels]
    for word, known in ((kind, KINDS), (target or targets[0], targets)):
        if word not in known:
            raise InputError(f"no such fault, port or gauge; {suggest(word, known)}", place=word)
    return Fault(kind, target, float(start or 0), float(start or 0) + float(seconds or "inf"))


def misread(
    value: float, kinds: Collection[str], channel: Channel, span: Span, now: float
) -> float | None:
    """What a gauge with these faults sends."""
    scale = span.high - span.low
    if "invalid" in kinds:
        return None
    if "range" in kinds:
        return span.high + scale / 4
    if "jump" in kinds:
        return value + scale * (0.45 if value < span.low + scale / 2 else -0.45)
    if "swell" in kinds and channel.quantity in LEVELS and value > 0:
        return min(max(value + 0.2 * span.step * math.sin(now * math.tau / 5), 0.0), span.high)
    return value


def damaged(frame: bytes, kinds: Collection[str], dice: random.Random) -> bytes:
    if "checksum" in kinds:
        middle = len(frame) // 2
        frame = frame[:middle] + bytes([frame[middle] ^ 0xA0]) + frame[middle + 1 :]
    if "half" in kinds:
        frame = frame[: len(frame) // 2]
    if "endless" in kinds:
        return b"9" * 1500
    return dice.randbytes(dice.randint(1, 12)) + frame if "noise" in kinds else frame
