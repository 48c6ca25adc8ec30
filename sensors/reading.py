"""A channel's samples, made into one steady reading with a time and a quality."""

import statistics
from collections import deque
from dataclasses import dataclass
from datetime import datetime

from loadcalc.model.gauging import QUALITY_WORDS, Quality
from sensors.change_guard import ChangeGuard, Remembered
from sensors.channel import Channel
from sensors.frames import UNKNOWN_SOURCE, Sample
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
    """Judges each sample against the channel's span and the earlier ones. Times are in s."""

    def __init__(
        self, channel: Channel, span: Span, patience: float, outages_count: bool = False
    ) -> None:
        self.channel, self._span, self._patience = channel, span, patience
        self.guard = ChangeGuard(span, patience, outages_count, (channel.median - 1) // 2)
        self._decimals = DECIMALS[own_unit(channel.quantity)]
        self._window: deque[float] = deque(maxlen=channel.median)
        self._unverified: float | None = None
        self._heard: float | None = None
        self._sources: list[str] = []
        self._heartbeat: int | None = None
        self._beat_at: float | None = None
        self._marked_at = 0.0
        self._quality: Quality = "missing"
        self._why = self.passed_over = ""
        self.value: float | None = None
        self.stamp: float | None = None
        self.latest: float | None = None
        self.simulated = False

    def take(self, sample: Sample, now: float) -> None:
        unknown = sample.source.startswith(UNKNOWN_SOURCE)
        if unknown and self._sources:
            self.passed_over = "its tag block is damaged, so it could be another sender's"
            return
        self._heard, self.passed_over, value = now, "", sample.value
        self.latest = self._rounded(sample.unsure if value is None else value)
        named = sample.source and not unknown
        if named and sample.source not in self._sources and len(self._sources) < 2:
            self._sources.append(sample.source)
        beating = self._is_beating(sample, now)
        if len(self._sources) > 1:
            both = " and ".join(self._sources)
            self._refuse("invalid", f"two sources send it, {both}; choose one in gauges.toml")
        elif value is None:
            self._refuse("invalid", sample.problem)
            if self.latest is not None and not self._span.low <= self.latest <= self._span.high:
                self.latest = None
        elif not self._span.low <= value <= self._span.high:
            self._refuse("out_of_range", f"outside {self._span.low:.4g} to {self._span.high:.4g}")
        elif not beating:
            self._refuse("missing" if self.stamp is None else "stale", "its heartbeat has stopped")
        elif self._is_vouched_for(sample, value):
            self._judge(value, now, sample.simulated)

    def lose(self) -> None:
        """The port is gone."""
        self._heard = None

    def trust(self) -> None:
        """The officer accepts where it has jumped to."""
        if self.guard.doubt:
            self._window.clear()
        self._sources = self._sources if len(self._sources) < 2 else []
        self.guard.clear()

    def recall(self, remembered: Remembered) -> None:
        """Samples that came before this were held against nothing, and are forgotten."""
        self.guard.recall(remembered)
        self._refuse("missing", "")
        self.value = self.stamp = None

    def is_silent(self, now: float) -> bool:
        return self._heard is None or now - self._heard > self._patience

    def state(self, now: float) -> tuple[Quality, str]:
        if self.is_silent(now):
            return "missing" if self.value is None else "stale", self.passed_over
        return self._quality, self._why

    def _is_beating(self, sample: Sample, now: float) -> bool:
        if sample.heartbeat is None:
            return True
        if self._heartbeat not in (None, sample.heartbeat):
            self._beat_at = now
        self._heartbeat = sample.heartbeat
        within = self.channel.heartbeat_patience or self._patience
        return self._beat_at is not None and now - self._beat_at <= within

    def _is_vouched_for(self, sample: Sample, value: float) -> bool:
        """Without a checksum, only a second reading can vouch for the first."""
        before, self._unverified = self._unverified, value
        if sample.verified or self.value is not None:
            return True
        return before is not None and abs(value - before) <= self._span.step

    def _judge(self, value: float, now: float, simulated: bool) -> None:
        if not self.guard.admits(value, now):
            self._quality, self._why = "jump", self.guard.doubt
            # The readings on the way to the jump were no better than the jump itself.
            when, level = self.guard.departure
            if self.value is None or when >= self._marked_at:
                self.value = self._rounded(level)
                self.stamp = None if self.stamp is None else max(when, 0.0)
            return
        if simulated != self.simulated:
            self._marked_at = now
        if simulated != self.simulated or now - (self.stamp or 0.0) > self._patience:
            self._window.clear()
        self._window.append(value)
        self.value = self._rounded(statistics.median(self._window))
        self.stamp, self.simulated, self._quality, self._why = now, simulated, "good", ""

    def _refuse(self, quality: Quality, why: str) -> None:
        self._quality, self._why = quality, why
        self._window.clear()

    def _rounded(self, value: float | None) -> float | None:
        return None if value is None else round(value, self._decimals) + 0.0
