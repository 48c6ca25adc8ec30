"""A channel's samples, made into one steady reading with a time and a quality."""

import statistics
from collections import deque
from dataclasses import dataclass
from datetime import datetime

from loadcalc.model.gauging import QUALITY_WORDS, Quality
from sensors.channel import Channel
from sensors.frames import Sample
from sensors.ranges import Span
from sensors.units import DECIMALS, own_unit


@dataclass(frozen=True, slots=True)
class Reading:
    """`value` is the last good one, steadied; `time` and `age` (s) are its own.

    `latest` is the last number sent, good or not. `why` explains a quality that is not good.
    """

    channel: Channel
    value: float | None
    time: datetime | None
    age: float | None
    quality: Quality
    why: str = ""
    latest: float | None = None
    simulated: bool = False
    replayed: bool = False

    @property
    def fault(self) -> str:
        return QUALITY_WORDS[self.quality] + (f" ({self.why})" if self.why else "")


class ReadingFilter:
    """Judges each sample against the channel's span and the last good one. Times are in s."""

    def __init__(self, channel: Channel, span: Span, patience: float) -> None:
        self.channel, self._span, self._patience = channel, span, patience
        self._decimals = DECIMALS[own_unit(channel.quantity)]
        self._window: deque[float] = deque(maxlen=channel.median)
        self._good: tuple[float, float] | None = None
        self._last: tuple[float, float] | None = None
        self._heard: float | None = None
        self._jumped = False
        self._quality: Quality = "missing"
        self._why = ""
        self.value: float | None = None
        self.stamp: float | None = None
        self.latest: float | None = None
        self.simulated = False

    def take(self, sample: Sample, now: float) -> None:
        self._heard, value = now, sample.value
        self.latest = None if value is None else round(value, self._decimals) + 0.0
        if value is None:
            self._quality, self._why = "invalid", sample.problem
            return
        if not self._span.low <= value <= self._span.high:
            self._quality = "out_of_range"
            self._why = f"outside {self._span.low:.4g} to {self._span.high:.4g}"
            return
        steady, self._last = _within(self._last, value, now, self._span), (value, now)
        if self._good is None:
            # Without a checksum, only a second reading can vouch for the first.
            if sample.verified or steady:
                self._accept(value, now, sample.simulated)
        # A gauge that stays where it jumped to is not made right by the passing of time.
        elif _within(self._good, value, now, self._span, timed=not (self._jumped and steady)):
            self._accept(value, now, sample.simulated)
        else:
            self._jumped, self._quality, self._why = True, "jump", ""

    def lose(self) -> None:
        """The port is gone."""
        self._heard = None

    def trust(self) -> None:
        """Take the next reading as it comes, however far it has jumped."""
        self._good = None

    def state(self, now: float) -> tuple[Quality, str]:
        if self._heard is None or now - self._heard > self._patience:
            return "missing" if self.value is None else "stale", ""
        return self._quality, self._why

    def _accept(self, value: float, now: float, simulated: bool) -> None:
        if self._good is None or now - self._good[1] > self._patience:
            self._window.clear()
        self._window.append(value)
        self.value = round(statistics.median(self._window), self._decimals) + 0.0
        self._good, self.stamp, self.simulated = (value, now), now, simulated
        self._jumped, self._quality, self._why = False, "good", ""


def _within(
    before: tuple[float, float] | None, value: float, now: float, span: Span, timed: bool = True
) -> bool:
    if before is None:
        return False
    drift = span.rate * (now - before[1]) if timed and now > before[1] else 0.0
    return abs(value - before[0]) <= span.step + drift
