"""An alarm's life: raised, acknowledged and cleared, the last two in either order."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

# A cause must be gone this long, in s, so that a level at its limit rings once and not always.
CLEARS_AFTER = 5.0
# While a cause is gone, its time runs back at this pace. So one that comes and goes rings too.
_FORGIVING = 0.5


@dataclass(frozen=True)
class AlarmCause:
    """It must last `delay` seconds to raise an alarm. A `grave` one is of the ship, not a gauge."""

    text: str
    grave: bool = False
    delay: float = 0.0


@dataclass(eq=False)
class Alarm:
    key: str
    text: str
    grave: bool
    time: datetime
    acknowledged: bool = False
    cleared: bool = False


@dataclass(frozen=True)
class AlarmEvent:
    change: Literal["raised", "acknowledged", "cleared"]
    alarm: Alarm


class AlarmPanel:
    """An alarm stands until it is both acknowledged and cleared."""

    def __init__(self) -> None:
        self._alarms: dict[str, Alarm] = {}
        self._lasted: dict[str, float] = {}
        self._before: tuple[float, Mapping[str, AlarmCause]] = 0.0, {}
        self._seen: dict[str, float] = {}

    @property
    def active(self) -> list[Alarm]:
        """Those that ring first, and the grave before the others."""
        return sorted(self._alarms.values(), key=lambda a: (a.acknowledged, a.cleared, not a.grave))

    @property
    def unacknowledged(self) -> list[Alarm]:
        return [alarm for alarm in self.active if not alarm.acknowledged]

    def update(
        self, causes: Mapping[str, AlarmCause], now: float, utc: datetime
    ) -> list[AlarmEvent]:
        events = []
        self._count_time(causes, now)
        for key, cause in causes.items():
            self._seen[key], alarm = now, self._alarms.get(key)
            if alarm and not alarm.cleared:
                continue
            if self._lasted.get(key, 0.0) >= cause.delay:
                self._alarms[key] = alarm = Alarm(key, cause.text, cause.grave, utc)
                events.append(AlarmEvent("raised", alarm))
        for key, alarm in self._alarms.items():
            if not alarm.cleared and now - self._seen[key] >= CLEARS_AFTER:
                alarm.cleared = True
                events.append(AlarmEvent("cleared", alarm))
        self._forget()
        return events

    def acknowledge(self, alarms: Iterable[Alarm]) -> list[AlarmEvent]:
        events = [AlarmEvent("acknowledged", alarm) for alarm in alarms if not alarm.acknowledged]
        for event in events:
            event.alarm.acknowledged = True
        self._forget()
        return events

    def restore(self, alarms: Iterable[Alarm], until: float) -> None:
        """Those of an earlier owner. Their causes count as present until then."""
        for alarm in alarms:
            self._alarms[alarm.key], self._seen[alarm.key] = alarm, until

    def _count_time(self, causes: Mapping[str, AlarmCause], now: float) -> None:
        (then, before), self._before = self._before, (now, causes)
        gone = {key: lasted - _FORGIVING * (now - then) for key, lasted in self._lasted.items()}
        present = {
            key: min(self._lasted.get(key, 0.0) + now - then, cause.delay)
            for key, cause in before.items()
        }
        self._lasted = {key: lasted for key, lasted in (gone | present).items() if lasted > 0}

    def _forget(self) -> None:
        self._alarms = {k: a for k, a in self._alarms.items() if not (a.acknowledged and a.cleared)}
