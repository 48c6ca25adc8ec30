"""How fast a tank fills or empties, and when it gets there."""

import math
from collections import deque
from dataclasses import dataclass
from operator import mul
from typing import Literal

WINDOW, _SHORTEST = 30.0, 4.0  # s
# Less than this share of the tank an hour is no flow.
_TRICKLE = 0.005
# A flow is none if the change of the correction is more than this share of it.
_CORRECTED = 0.5


@dataclass(frozen=True)
class Flow:
    """`rate` is in m³/h. At that, the tank reaches `percent`, its `goal`, in `seconds`."""

    rate: float
    goal: Literal["target", "limit", "empty"] | None = None
    percent: float | None = None
    seconds: float | None = None


class Trend:
    """A straight line through the recent volumes."""

    def __init__(self, capacity: float) -> None:
        self._capacity = capacity
        self._points: deque[tuple[float, float]] = deque(maxlen=120)

    def add(self, seconds: float, volume: float) -> None:
        self._points.append((seconds, volume))
        while len(self._points) > 3 and seconds - self._points[0][0] > WINDOW:
            self._points.popleft()

    def shift(self, volume: float) -> None:
        """Move the past by so much, so that a correction of that size is no flow."""
        for _ in range(len(self._points)):
            seconds, before = self._points.popleft()
            self._points.append((seconds, before + volume))

    def clear(self) -> None:
        self._points.clear()

    def rate(self) -> float | None:
        """In m³/h; nil where a swell could account for the slope, and None if too early to tell."""
        points, count = self._points, len(self._points)
        if count < 3 or points[-1][0] - points[0][0] < _SHORTEST:
            return None
        times, volumes = zip(*points, strict=True)
        mean_t, mean_v = sum(times) / count, sum(volumes) / count
        dt, dv = [t - mean_t for t in times], [v - mean_v for v in volumes]
        s_tt, s_tv = sum(map(mul, dt, dt)), sum(map(mul, dt, dv))
        slope = s_tv / s_tt
        scatter = max(sum(map(mul, dv, dv)) - slope * s_tv, 0.0)
        error = math.sqrt(scatter / (count - 2) / s_tt)
        flowing = abs(slope) > max(3 * error, _TRICKLE * self._capacity / 3600)
        return 3600 * slope if flowing else 0.0

    def flow(self, target: float | None, limit: float) -> Flow | None:
        """`target` and `limit` are in % of the tank's volume."""
        if not (rate := self.rate()):
            return None if rate is None else Flow(0.0)
        percent = 100 * self._points[-1][1] / self._capacity
        goal: Literal["target", "limit", "empty"]
        goal, end = ("limit", limit) if rate > 0 else ("empty", 0.0)
        if target is not None and min(percent, end) <= target <= max(percent, end):
            goal, end = "target", target
        seconds = 3600 * (end - percent) / 100 * self._capacity / rate
        return Flow(rate, goal, end, max(seconds, 0.0))


class TankFlow:
    """A flow moves both the corrected volume and the gauge's own reading.

    A changed heel moves only the reading, and a changed correction only the volume.
    """

    def __init__(self, capacity: float) -> None:
        self._corrected, self._as_read = Trend(capacity), Trend(capacity)
        self._last: tuple[float, float] | None = None

    def add(self, seconds: float, corrected: float, as_read: float, recorrected: bool) -> None:
        """Volumes are in m³. `recorrected` says that the calculated attitude has leapt."""
        if self._last and (recorrected or as_read == self._last[1]):
            self._corrected.shift(corrected - self._last[0] - (as_read - self._last[1]))
        self._last = corrected, as_read
        self._corrected.add(seconds, corrected)
        self._as_read.add(seconds, as_read)

    def clear(self) -> None:
        self._last = None
        self._corrected.clear()
        self._as_read.clear()

    def flow(self, target: float | None, limit: float) -> Flow | None:
        flow = self._corrected.flow(target, limit)
        if flow and flow.rate and abs((self._as_read.rate() or 0.0) / flow.rate - 1) > _CORRECTED:
            return Flow(0.0)
        return flow
