"""What `loadcalc monitor` prints, as values for JSON."""

from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any

from loadcalc.result import Result
from sensors.live.alarms import Alarm, AlarmEvent
from sensors.live.watch import GaugeWatch
from sensors.reading import Reading
from sensors.units import own_unit

Json = dict[str, Any]
_SUMMARY = {"verdict", "totals", "floating"}


def state_line(
    watch: GaugeWatch, outcome: Result | str, full: bool = False, behind: float = 0.0
) -> Json:
    line: Json = {"event": "state", "time": _iso(watch.utc), "source": watch.mark or "gauges"}
    if isinstance(outcome, str):
        line |= {"verdict": "incomplete", "error": outcome}
    else:
        flows = watch.progress.flows
        line |= outcome.model_dump(mode="json", include=_SUMMARY)
        line["gm_m"] = outcome.stability.gm_m if outcome.stability else None
        line["behind_s"] = round(behind, 1)
        line["problems"] = [
            {"id": check.id, "status": check.status, "summary": check.summary}
            for check in outcome.problems
        ]
        line["tanks"] = [
            row.model_dump() | {"flow": _flow(watch, row.id) if row.id in flows else None}
            for row in outcome.tanks
        ]
        line |= {"result": outcome.to_dict()} if full else {}
    return line | {
        "readings": [_reading(watch, reading) for reading in watch.readings.values()],
        "ports": [
            {"name": p.name, "down": p.down or None, "frames": p.frames, "errors": p.errors}
            | {"last_error": p.problem or None}
            for p in watch.feed.store.ports()
        ],
        "alarms": [_alarm(alarm) for alarm in watch.alarms.active],
    }


def outage_line(why: str, mark: str, alarms: list[Alarm]) -> Json:
    """The state while no process answers for the gauges."""
    heading = {"event": "state", "time": _iso(datetime.now(UTC)), "source": mark or "gauges"}
    known = {"readings": [], "ports": [], "alarms": [_alarm(alarm) for alarm in alarms]}
    return {**heading, "verdict": "incomplete", "error": why, **known}


def alarm_line(watch: GaugeWatch, event: AlarmEvent) -> Json:
    heading = {"event": "alarm", "time": _iso(watch.utc), "source": watch.mark or "gauges"}
    return {**heading, "change": event.change, **_alarm(event.alarm)}


def _iso(time: datetime | None) -> str | None:
    return time.isoformat(timespec="milliseconds").replace("+00:00", "Z") if time else None


def _alarm(alarm: Alarm) -> Json:
    states = {"acknowledged": alarm.acknowledged, "cleared": alarm.cleared}
    return {"key": alarm.key, "text": alarm.text, "raised": _iso(alarm.time), **states}


def _flow(watch: GaugeWatch, tank: str) -> Json:
    flow = watch.progress.flows[tank]
    goal = {"goal": flow.goal, "goal_percent": flow.percent, "seconds_to_go": flow.seconds}
    return {"rate_m3_per_h": flow.rate, **goal}


def _reading(watch: GaugeWatch, reading: Reading) -> Json:
    channel, found = reading.channel, watch.comparisons.get(reading.channel.key)
    return {
        "tank": channel.tank,
        "name": channel.name,
        "quantity": channel.quantity,
        "value": reading.value,
        "unit": own_unit(channel.quantity),
        "time": _iso(reading.time),
        "age_s": None if reading.age is None else round(reading.age, 1),
        "quality": reading.quality,
        "why": reading.why or None,
        "simulated": reading.simulated,
        "comparison": asdict(found) | {"disagrees": found.disagrees} if found else None,
    }
