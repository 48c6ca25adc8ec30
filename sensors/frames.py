"""What a protocol makes of the bytes on a port."""

import math
from dataclasses import dataclass

from sensors.channel import Channel

_LARGEST = 1e39  # beyond any 32-bit float
UNKNOWN_SOURCE = "?"
ANOTHER_MASTER = "another master is on the line"


@dataclass(frozen=True, slots=True)
class Sample:
    """One channel's value in the program's unit, or the `problem` for which it has none.

    `raw` is its part of the frame. `verified` says that a checksum covered it. `source` names
    the sender where a port can have several. `unsure` is a value that the gauge itself disowns.
    `heartbeat` is the device's counter, which must keep changing.
    """

    channel: Channel
    value: float | None
    problem: str = ""
    raw: bytes = b""
    simulated: bool = False
    verified: bool = True
    source: str = ""
    unsure: float | None = None
    heartbeat: int | None = None


@dataclass(frozen=True, slots=True)
class Frame:
    """A line, or a request with its answer. A `dropped` one must never be decoded.

    `passed_over` says why a part of it was not used, each with the key of the channel that it
    nearly matched, if any.
    """

    sent: bytes = b""
    received: bytes = b""
    samples: tuple[Sample, ...] = ()
    problem: str = ""
    dropped: bool = False
    passed_over: tuple[tuple[str, str], ...] = ()


def number_problem(channel: Channel, number: float) -> str:
    """Why a sent number is no reading; empty if it is one."""
    if not abs(number) < _LARGEST:
        return "not a number"
    # A code such as -999.9 has no exact 32-bit float, while whole codes must match to the last.
    if any(
        number == code or (code % 1 and math.isclose(number, code, rel_tol=1e-7))
        for code in channel.invalid
    ):
        return f"invalid code {number:g}"
    return ""
