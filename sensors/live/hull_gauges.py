"""The draught, trim and heel gauges, steadied so that the calculation can be held against them."""

import math
import statistics
from collections import deque
from collections.abc import Iterable, Mapping
from typing import Any

from loadcalc.model.gauging import HullReading
from sensors.change_guard import SWELL_WINDOW, Remembered, swing_of
from sensors.channel import Channel
from sensors.live.comparison import GaugeComparison
from sensors.reading import Reading
from sensors.units import OF_THE_HULL

# In the quantity's unit.
_TOLERANCES = {"draft": 0.1, "trim": 0.2, "pitch": 0.1, "heel": 1.0}
# The share of a swing by which a mean over a broken number of waves can be wrong.
_MEAN_ERROR = 0.25
# A swell widens a tolerance by at most so many usual ones, or a wild gauge would always agree.
_MOST_ALLOWED = 5
# A swell goes at least this share of its swing to each side of its median. A dropout does not.
_EACH_WAY = 0.2
_APART = 0.25  # s between the values that are kept
_IN_MEMORY = "{} against the calculation"


class HullGauges:
    """`set_aside` holds the keys of those that an officer has taken off.

    A failing gauge can pass through the right value. So a contradiction is remembered, also over
    a restart, until its gauge has agreed for a whole window.
    """

    def __init__(self, channels: Iterable[Channel], memory: Mapping[str, Remembered]) -> None:
        self._channels = {c.key: c for c in channels if c.quantity in OF_THE_HULL}
        self._recent: dict[str, deque[tuple[float, float]]] = {k: deque() for k in self._channels}
        self._steadied: dict[str, HullReading] = {}
        self._stamps: dict[str, float] = {}
        self._agreed: dict[str, float] = {}
        self._unheard = {key: _record(c, None, 0.0) for key, c in self._channels.items()}
        self.set_aside: set[str] = set()
        # When each last contradicted the calculation, or was lost after that, and what it read.
        self._contradictions = {
            key: (0.0, known.value)
            for key in self._channels
            if (known := memory.get(_IN_MEMORY.format(key))) and known.doubt
        }

    def follow(self, readings: Mapping[str, Reading], now: float) -> None:
        for key, recent in self._recent.items():
            reading = readings[key]
            if reading.quality != "good" or reading.value is None:
                self._lose(key, now)
                continue
            # The readings are looked at more often than they come.
            stamp = now - (reading.age or 0.0)
            if key in self._steadied and abs(stamp - self._stamps.get(key, math.inf)) < 1e-6:
                continue
            self._stamps[key] = stamp
            self._unheard.pop(key, None)
            if not recent or now - recent[-1][0] >= _APART:
                recent.append((now, reading.value))
            while now - recent[0][0] > SWELL_WINDOW:
                recent.popleft()
            values = [*(value for _, value in recent), reading.value]
            self._steadied[key] = _steadied(reading.channel, values)

    def measured(self) -> tuple[HullReading, ...]:
        """One that has never answered is among them, without a value."""
        known = self._unheard | self._steadied
        return tuple(known[k] for k in self._channels if k in known and k not in self.set_aside)

    def note(self, comparisons: Mapping[str, GaugeComparison], now: float) -> None:
        for key in self._channels.keys() & comparisons.keys() - self.set_aside:
            found = comparisons[key]
            if found.disagrees:
                self._agreed.pop(key, None)
                self._contradictions[key] = now, found.gauged
                continue
            self._agreed[key] = found.gauged
            if key in self._contradictions and now - self._contradictions[key][0] > SWELL_WINDOW:
                del self._contradictions[key]

    def memory(self) -> dict[str, Remembered]:
        """For the next start. It names every gauge, so that it replaces an older doubt."""
        doubts = {key: Remembered(value, True) for key, (_, value) in self._contradictions.items()}
        return {_IN_MEMORY.format(key): doubts.get(key, Remembered(0.0)) for key in self._channels}

    def has_outgrown(self, memory: Mapping[str, Remembered]) -> bool:
        """Whether a start from that memory would miss a contradiction, or bring back an old one."""
        return any(
            known.doubt != memory.get(key, Remembered(0.0)).doubt
            for key, known in self.memory().items()
        )

    def resume(self, measured: Iterable[HullReading]) -> None:
        """What they read when another watch ended."""
        read = {m.key: m for m in measured if m.key in self._channels and m.value is not None}
        self._steadied = read | self._steadied
        self._contradictions |= {k: (0.0, m.value or 0.0) for k, m in read.items() if m.lost}

    def keys_named(self, name: str) -> list[str]:
        """Of the gauge with this key, or of all with this name."""
        return [
            key
            for key, channel in self._channels.items()
            if name.casefold() in (key.casefold(), channel.subject.casefold())
        ]

    def use(self, key: str, used: bool) -> None:
        if used and key not in self.set_aside:
            return
        (self.set_aside.discard if used else self.set_aside.add)(key)
        self._steadied.pop(key, None)
        self._contradictions.pop(key, None)
        self._unheard[key] = _record(self._channels[key], None, 0.0)

    def _lose(self, key: str, now: float) -> None:
        """Its last value stays until a calculation has agreed with it."""
        last = self._steadied.get(key)
        if key in self._contradictions:
            value = self._contradictions[key][1]
            self._contradictions[key] = now, value
            if not (last and last.lost):
                self._steadied[key] = _record(self._channels[key], value, 0.0, lost=True)
                self._stamps.pop(key, None)
        elif last and last.value == self._agreed.get(key):
            del self._steadied[key]


def _steadied(channel: Channel, values: list[float]) -> HullReading:
    """The latest value in calm water, and the mean where she rolls or pitches."""
    swing = swing_of(values)
    value, allowance = values[-1], swing
    if swing > _tolerance(channel) / 2:
        middle, allowance = statistics.median_low(values), 0.0
        if min(max(values) - middle, middle - min(values)) >= _EACH_WAY * swing:
            most = _MOST_ALLOWED * _TOLERANCES[channel.quantity]
            value, allowance = statistics.fmean(values), min(_MEAN_ERROR * swing, most)
    return _record(channel, round(value, 2) + 0.0, allowance)


def _tolerance(channel: Channel) -> float:
    return channel.tolerance or _TOLERANCES[channel.quantity]


def _record(
    channel: Channel, value: float | None, allowance: float, lost: bool = False
) -> HullReading:
    keys: dict[str, Any] = {
        "name": channel.subject,
        "quantity": channel.quantity,
        "position": channel.position,
        "value": value,
        "tolerance": round(_tolerance(channel) + round(allowance, 2), 6),
        "lost": lost,
    }
    return HullReading.model_construct(**keys)
