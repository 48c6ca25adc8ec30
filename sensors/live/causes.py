"""What raises an alarm. Each function gives its causes by key."""

from collections.abc import Iterable, Mapping

from loadcalc.result import Result
from sensors.channel import Channel
from sensors.live.alarms import AlarmCause
from sensors.live.comparison import GaugeComparison
from sensors.port import Port
from sensors.reading import Reading
from sensors.reading_store import PortState

# In s. One bad frame is flagged, but rings no bell; a roll or a swell must pass.
_FAULT_DELAY, _DISAGREEMENT_DELAY = 3.0, 10.0
# A master that asks now and then is one alarm, and not one for each of its requests.
_MASTER_REMEMBERED = 60.0


def broken_limits(result: Result) -> dict[str, AlarmCause]:
    failed = (check for check in result.checks if check.status == "fail")
    return {f"limit.{check.id}": AlarmCause(check.summary, grave=True) for check in failed}


def gauge_faults(
    port: Port, state: PortState, readings: Mapping[str, Reading], unused: set[str], now: float
) -> dict[str, AlarmCause]:
    """One cause for a port that is dead as a whole. `unused` channels have been typed by hand."""
    watched = [readings[channel.key] for channel in port.channel if channel.key not in unused]
    faulty = [
        reading
        for reading in watched
        if reading.quality != "good" and (reading.quality != "missing" or now > port.patience)
    ]
    dead = len(faulty) > 1 and all(r.quality in ("stale", "missing") for r in watched)
    if faulty and (state.down or dead):
        text = f"Port {port.name}: {state.down or 'no readings'}"
        return {f"port.{port.name}": AlarmCause(text, delay=_FAULT_DELAY)}
    return {
        f"gauge.{reading.channel.key}": AlarmCause(
            f"{reading.channel.key}: {reading.fault}", delay=_FAULT_DELAY
        )
        for reading in faulty
    }


def other_master(state: PortState, now: float) -> dict[str, AlarmCause]:
    if state.other_master_stamp is None or now - state.other_master_stamp > _MASTER_REMEMBERED:
        return {}
    text = f"Port {state.name}: another Modbus master is on the line; disconnect it"
    return {f"master.{state.name}": AlarmCause(text)}


def idle_keys(channels: Iterable[Channel]) -> dict[str, AlarmCause]:
    return {
        f"setup.{channel.key}": AlarmCause(f"gauges.toml, {channel.key}: {channel.idle_keys[0]}")
        for channel in channels
        if channel.idle_keys
    }


def disagreements(comparisons: Iterable[tuple[str, GaugeComparison]]) -> dict[str, AlarmCause]:
    return {
        f"differs.{key}": AlarmCause(
            f"{key}: {disagreement_words(found)}", delay=_DISAGREEMENT_DELAY
        )
        for key, found in comparisons
        if found.disagrees
    }


def disagreement_words(found: GaugeComparison) -> str:
    if found.unit == "%":
        return f"typed {found.expected:.1f} %, but its gauge gives {found.gauged:.1f} %"
    return f"reads {found.gauged:.2f} {found.unit}, calculated {found.expected:.2f} {found.unit}"
