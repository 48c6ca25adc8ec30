"""The readings, ports and alarms of the live ship, as the screen words them."""

from collections.abc import Mapping
from functools import lru_cache

from loadcalc.model.condition import Condition, on_gauge
from loadcalc.model.gauging import QUALITY_WORDS
from loadcalc.model.words import figure
from loadcalc.report.blocks import Cell, Column, Grid, Row, Tone
from sensors.live.alarms import Alarm
from sensors.live.fills import TankGauges, is_used
from sensors.live.rates import Flow
from sensors.reading import Reading
from sensors.sharing.picture import Board, Picture
from sensors.units import DECIMALS, LEVELS, Quantity, own_unit
from tui.widgets.sheet_layout import level_bar

Line = tuple[str, Tone]
_COLUMNS = (
    Column("Gauge"),
    Column("Reading", decimals=3),
    Column("Latest", decimals=3),
    Column("Age", decimals=0),
    Column("Level"),
    Column("Fill", "%", 1),
    Column("Target", "%", 1),
    Column("Rate", "m³/h", 0),
    Column("To go"),
    Column("State"),
)
# A bad frame is spoken of for this long, in s.
_RECENT = 10.0


def span_words(seconds: float) -> str:
    if seconds < 100:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"


def readings_grid(tanks: Mapping[str, TankGauges], picture: Picture, condition: Condition) -> Grid:
    unused = picture.board.set_aside | {
        channel.key
        for id_, gauges in tanks.items()
        for kind, channel in gauges.channels.items()
        if not is_used(gauges, kind, condition.tanks.get(id_))
    }
    readings = picture.readings.items()
    rows = (_row(picture.board, key, reading, key in unused) for key, reading in readings)
    return Grid(_COLUMNS, tuple(rows))


def tank_sources(
    tanks: Mapping[str, TankGauges], picture: Picture, condition: Condition
) -> dict[str, Line]:
    """For the tank table: where each gauged tank's value is from, and how old it is."""
    sources: dict[str, Line] = {}
    for id_, gauges in tanks.items():
        entry = condition.tanks.get(id_)
        gauged = entry.gauged if entry else None
        found = picture.board.comparisons.get(gauges.level.key) if gauges.level else None
        channel = gauges.channels.get(gauged.gauge) if gauged else None
        age = picture.readings[channel.key].age if channel else None
        aged = "" if age is None else f", {span_words(max(age, 1))}"
        if gauged and gauged.quality != "good":
            sources[id_] = f"{QUALITY_WORDS[gauged.quality]}{aged}", "warning"
        elif gauged and on_gauge(gauged):
            sources[id_] = f"{gauged.source}{aged}", "plain"
        elif found and found.disagrees:
            sources[id_] = f"typed ≠ {found.gauged:.0f} %", "warning"
        else:
            sources[id_] = "typed", "plain"
    return sources


def port_lines(board: Board) -> list[Line]:
    """The sound ports share a line. One bad frame is no fault: a port opens in mid-frame."""
    lines: list[Line] = []
    sound = []
    for port in board.ports:
        if port.down:
            lines.append((f"{port.name}: {port.down}", "warning"))
        elif port.errors > 1 and board.now - port.problem_stamp < _RECENT:
            counts = f"{port.errors} of {port.frames} frames had errors"
            lines.append((f"{port.name}: {port.problem} ({counts})", "warning"))
        else:
            sound.append(port.name)
    if board.ended:
        return [("The recording has ended.", "warning")]
    return [*lines, (f"Ports open: {', '.join(sound)}", "plain")] if sound else lines


def terminal_lines(board: Board) -> list[Line]:
    """Nothing while this is the only terminal."""
    owner, *others = board.terminals
    return [(f"Read by {owner}; attached: {', '.join(others)}", "plain")] if others else []


def alarm_line(alarm: Alarm) -> Line:
    state = "acknowledged" if alarm.acknowledged else "cleared" if alarm.cleared else "ALARM"
    tone: Tone = "warning" if alarm.acknowledged else "fail"
    return f"{alarm.time:%H:%M:%S} {state}: {alarm.text}", tone


def _row(board: Board, key: str, reading: Reading, unused: bool) -> Row:
    quantity, fill = reading.channel.quantity, None
    if quantity in LEVELS and not unused:
        tank = reading.channel.subject
        fill = board.percents.get(tank), board.targets.get(tank), board.flows.get(tank)
    age = None if reading.age is None else max(round(reading.age), 1)
    state = _state(board, key, reading, unused)
    return _worded(key, quantity, reading.value, reading.latest, age, fill, state)


# The table is drawn several times for each new reading of a channel.
@lru_cache(maxsize=4096)
def _worded(
    key: str,
    quantity: Quantity,
    value: float | None,
    latest: float | None,
    age: int | None,
    fill: tuple[float | None, float | None, Flow | None] | None,
    state: Line,
) -> Row:
    measures = (_measure(number, own_unit(quantity)) for number in (value, latest))
    of_fill = _fill_cells(*fill) if fill else ("",) * 5
    aged = "-" if age is None else span_words(age)
    return Row((key, *measures, aged, *of_fill, state[0]), state[1])


def _measure(number: float | None, unit: str) -> str:
    return "-" if number is None else f"{figure(number, DECIMALS[unit])} {unit:<3}"


def _fill_cells(percent: float | None, target: float | None, flow: Flow | None) -> tuple[Cell, ...]:
    level = "" if percent is None else level_bar(percent)
    rate = f"{flow.rate:+,.0f}".replace(",", " ") if flow and flow.rate else ""
    return level, percent, "" if target is None else target, rate, _to_go(flow)


def _to_go(flow: Flow | None) -> str:
    if flow is None or flow.seconds is None:
        return ""
    return f"{span_words(flow.seconds)} to {flow.percent:.0f} %"


def _state(board: Board, key: str, reading: Reading, unused: bool) -> Line:
    found = board.comparisons.get(key)
    if reading.quality != "good":
        aged = f" {span_words(reading.age)}" if reading.age is not None else ""
        fault = f"STALE{aged}" if reading.quality == "stale" else reading.fault
        return (f"off; {fault}", "plain") if unused else (fault, "warning")
    if found and unused:
        words = f"off; {'DIFFERS' if found.disagrees else 'gives'} {found.gauged:.1f} %"
    elif found:
        words = f"{'DIFFERS' if found.disagrees else 'calc.'} {figure(found.expected)}"
    elif reading.channel.quantity in LEVELS and reading.channel.subject in board.high:
        return "HIGH LEVEL", "fail"
    else:
        words = "off" if unused else "simulated" if reading.simulated else "good"
    return words, "warning" if found and found.disagrees else "plain"
