"""What the logbook knows of the gauges at the start: their last values and their open doubts."""

import contextlib
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from pydantic import TypeAdapter, ValidationError

from loadcalc.files.condition import parse_condition
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition, TankFill, on_gauge
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship
from sensors.change_guard import Remembered
from sensors.channel import Channel
from sensors.live.fills import TankGauges, liquid_density, tank_gauges
from sensors.units import head

_KEY = "gauges"
# Runs of the simulator may lie between now and the ship's own last readings.
_MOST_ENTRIES = 50


def memory_body(memory: Mapping[str, Remembered]) -> dict[str, Any]:
    """For a live entry's body."""
    return {_KEY: {key: asdict(remembered) for key, remembered in memory.items()}}


def last_logged(book: Logbook, ship: Ship, channels: Iterable[Channel]) -> dict[str, Remembered]:
    """Empty if the logbook cannot be read, which rings as soon as it is written to."""
    if not book.path.exists():
        return {}
    with contextlib.suppress(InputError, ValidationError), book.reading() as pages:
        entry = pages.last("kind = 'live' AND ship = ?", ship.title)
        for _ in range(_MOST_ENTRIES):
            if entry is None:
                break
            if _KEY not in (body := pages.body(entry)):
                logged = parse_condition(pages.content(entry.inputs), ship)
                return _from_condition(ship, channels, logged)
            if body[_KEY]:
                return TypeAdapter(dict[str, Remembered]).validate_python(body[_KEY])
            entry = pages.last(
                "kind = 'live' AND ship = ? AND number < ?", ship.title, entry.number
            )
    return {}


def _from_condition(
    ship: Ship, channels: Iterable[Channel], logged: Condition
) -> dict[str, Remembered]:
    """The first release logged only the tanks' levels, from which the readings are worked back."""
    memory = {}
    for tank, gauges in tank_gauges(ship, channels).items():
        entry = logged.tanks.get(tank)
        if not (gauges.level and entry and entry.gauged and on_gauge(entry.gauged)):
            continue
        if entry.gauged.simulated or entry.gauged.time is None:
            continue
        with contextlib.suppress(InputError):
            if (value := _reading_for(ship, gauges, entry)) is not None:
                memory[gauges.level.key] = Remembered(value, entry.gauged.quality == "jump")
    return memory


def _reading_for(ship: Ship, gauges: TankGauges, entry: TankFill) -> float | None:
    channel, (quantity, amount) = gauges.channels["level"], entry.amount
    if quantity not in ("sounding", "ullage"):
        return amount if quantity == channel.quantity else None
    top = ship.sounders[gauges.tank].ullage_reference
    level = amount if quantity == "sounding" else top - amount
    if channel.quantity == "pressure" and "gas_pressure" not in gauges.channels:
        per_bar = head(1.0, liquid_density(ship, gauges.tank, entry))
        return max(level - channel.height, 0.0) / per_bar
    return {"sounding": level, "ullage": (channel.reference or top) - level}.get(channel.quantity)
