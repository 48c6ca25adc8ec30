"""The draught, trim and heel gauges, steadied so that the calculation can be held against them."""

import math
import statistics
from collections import deque
from collections.abc import Iterable, Mapping
from typing import Any

from loadcalc.model.gauging import HullReading
from sensors.change_guard import SWELL_WINDOW, swing_of
from sensors.channel import Channel
from sensors.live.comparison import GaugeComparison
from sensors.reading import Reading
from sensors.units import OF_THE_HULL

# In the quantity's unit.
_TOLERANCES = {"draft": 0.1, "trim": 0.2, "pitch": 0.1, "heel": 1.0}
# The share of a swing by which a mean over a broken number of waves can be wrong.
_MEAN_ERROR = 0.25
_APART = 0.25  # s between the values that are kept


class HullGauges:
    """`set_aside` holds the keys of those that an officer has taken off."""

    def __init__(self, channels: Iterable[Channel]) -> None:
        self._channels = {c.key: c for c in channels if c.quantity in OF_THE_HULL}
        self._recent: dict[str, deque[tuple[float, float]]] = {k: deque() for k in self._channels}
        self._steadied: dict[str, HullReading] = {}
        self._stamps: dict[str, float] = {}
        self._agreed: dict[str, float] = {}
        self._unheard = {key: _record(c, None, 0.0) for key, c in self._channels.items()}
        self.set_aside: set[str] = set()

    def follow(self, readings: Mapping[str, Reading], now: float) -> None:
        for key, recent in self._recent.items():
            reading = readings[key]
            if reading.quality != "good" or reading.value is None:
                # A lost gauge's last value stays until a calculation has agreed with it.
                if key in self._steadied and self._steadied[key].value == self._agreed.get(key):
                    del self._steadied[key]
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

    def note(self, comparisons: Mapping[str, GaugeComparison]) -> None:
        for key in self._channels.keys() & comparisons.keys():
            if comparisons[key].disagrees:
                self._agreed.pop(key, None)
            else:
                self._agreed[key] = comparisons[key].gauged

    def resume(self, measured: Iterable[HullReading]) -> None:
        """What they read when another watch ended."""
        read = {m.key: m for m in measured if m.key in self._channels and m.value is not None}
        self._steadied = read | self._steadied

    def keys_named(self, name: str) -> list[str]:
        """Of the gauge with this key, or of all with this name."""
        return [
            key
            for key, channel in self._channels.items()
            if name.casefold() in (key.casefold(), channel.subject.casefold())
        ]

    def use(self, key: str, used: bool) -> None:
        (self.set_aside.discard if used else self.set_aside.add)(key)
        self._steadied.pop(key, None)
        self._unheard[key] = _record(self._channels[key], None, 0.0)


def _steadied(channel: Channel, values: list[float]) -> HullReading:
    """The latest value in calm water, and the mean where she rolls or pitches."""
    swing = swing_of(values)
    value, allowance = values[-1], swing
    if swing > _tolerance(channel) / 2:
        value, allowance = statistics.fmean(values), _MEAN_ERROR * swing
    return _record(channel, round(value, 2) + 0.0, allowance)


def _tolerance(channel: Channel) -> float:
    return channel.tolerance or _TOLERANCES[channel.quantity]


def _record(channel: Channel, value: float | None, allowance: float) -> HullReading:
    keys: dict[str, Any] = {
        "name": channel.subject,
        "quantity": channel.quantity,
        "position": channel.position,
        "value": value,
        "tolerance": round(_tolerance(channel) + round(allowance, 2), 6),
    }
    return HullReading.model_construct(**keys)
