"""Laying readings over a condition.

The condition itself says which tanks are on their gauges, so undoing an edit undoes that too.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from loadcalc.files.toml import validated
from loadcalc.gas import contents as gas
from loadcalc.model.condition import QUANTITIES, Condition, TankFill, on_gauge
from loadcalc.model.errors import InputError
from loadcalc.model.gauging import Gauged, GaugeKind
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.weighing.levels import READING
from loadcalc.weighing.tanks import tank_contents
from sensors.channel import Channel
from sensors.reading import Reading
from sensors.units import LEVELS, head

_EMPTY = TankFill(percent=0)
NO_AMOUNT: dict[str, Any] = dict.fromkeys(QUANTITIES)


@dataclass(frozen=True)
class TankGauges:
    """The channels that count in a tank's mass. A ballast tank's thermometer does not."""

    tank: str
    channels: Mapping[GaugeKind, Channel]

    @property
    def level(self) -> Channel | None:
        return self.channels.get("level")


def kind_of(channel: Channel) -> GaugeKind:
    kinds: tuple[GaugeKind, ...] = ("temperature", "density", "gas_pressure")
    return next((kind for kind in kinds if kind == channel.quantity), "level")


def tank_gauges(ship: Ship, channels: Iterable[Channel]) -> dict[str, TankGauges]:
    found: dict[str, dict[GaugeKind, Channel]] = {id_: {} for id_ in ship.tanks}
    for channel in channels:
        if channel.tank and (channel.quantity != "temperature" or ship.tanks[channel.tank].gas):
            found[channel.tank][kind_of(channel)] = channel
    for kinds in found.values():
        if "level" not in kinds or kinds["level"].quantity != "pressure":
            kinds.pop("gas_pressure", None)
    return {id_: TankGauges(id_, kinds) for id_, kinds in found.items() if kinds}


def is_used(gauges: TankGauges, kind: GaugeKind, entry: TankFill | None) -> bool:
    gauged = entry.gauged if entry else None
    if kind in ("level", "gas_pressure"):
        return kind in gauges.channels and on_gauge(gauged)
    return kind in gauges.channels and not (gauged and kind in gauged.by_hand)


def put_on(entry: TankFill | None, kind: GaugeKind = "level") -> TankFill:
    """The entry, awaiting that gauge's reading."""
    entry = entry or _EMPTY
    before = entry.gauged or Gauged(typed_level=True)
    by_hand = tuple(other for other in before.by_hand if other != kind)
    typed = before.typed_level and kind not in ("level", "gas_pressure")
    awaited = Gauged(quality="missing", gauge=kind, typed_level=typed, by_hand=by_hand)
    return entry.model_copy(update={"gauged": awaited})


def taken_off(entry: TankFill | None, key: str, value: object) -> TankFill:
    """With a typed amount, temperature or density in its gauge's place. Raises InputError."""
    entry = entry or _EMPTY
    before = entry.gauged or Gauged(typed_level=True)
    if key in QUANTITIES:
        changes = {**NO_AMOUNT, "gauged": Gauged(typed_level=True, by_hand=before.by_hand)}
    else:
        by_hand = tuple(dict.fromkeys((*before.by_hand, key)))
        changes = {"gauged": before.model_copy(update={"by_hand": by_hand})}
    return validated(TankFill, {**dict(entry), **changes, key: value}, None)


def gauged_entry(
    ship: Ship, gauges: TankGauges, entry: TankFill | None, readings: Mapping[str, Reading]
) -> TankFill | None:
    """What no gauge has yet given stays as it was, and is marked as missing."""
    if gauges.level is None and entry and on_gauge(entry.gauged):
        # Its level gauge has left gauges.toml, and the last reading must not pass for a typed one.
        return entry
    used = {
        kind: readings[channel.key]
        for kind, channel in gauges.channels.items()
        if is_used(gauges, kind, entry)
    }
    by_hand = entry.gauged.by_hand if entry and entry.gauged else ()
    if not used:
        keep = entry is None or by_hand
        return entry if keep else (entry or _EMPTY).model_copy(update={"gauged": None})
    before = entry or _EMPTY
    kind = min(used, key=lambda kind: (used[kind].quality == "good", kind != "level"))
    worst = used[kind]
    marks: dict[str, Any] = {
        "quality": worst.quality,
        "gauge": kind,
        "why": worst.why[:200],
        # To the minute, or a tank at rest would change with every reading.
        "time": worst.time.replace(second=0, microsecond=0) if worst.time else None,
        "simulated": any(reading.simulated for reading in used.values()),
        "replayed": worst.replayed,
        "typed_level": "level" not in used,
        "by_hand": by_hand,
    }
    try:
        return _with_readings(ship, gauges.tank, before, used, marks)
    except InputError as error:
        marks |= {"quality": "invalid", "why": error.problem[:200], **_place_of(before.gauged)}
        return before.model_copy(update={"gauged": Gauged.model_construct(**marks)})


def as_plan(condition: Condition, result: Result) -> Condition:
    """With levels as shares of the volume, since a plan will have another trim."""
    tanks = dict(condition.tanks)
    for row in result.tanks:
        if (entry := tanks.get(row.id)) is None:
            continue
        open_check, gauged = result.check(READING.of(row.id).id), entry.gauged
        if entry.amount[0] in ("sounding", "ullage"):
            if open_check and not (gauged and gauged.quality != "good"):
                continue
            gauged = gauged and gauged.model_copy(update=_place_of(None))
            changes = {**NO_AMOUNT, "percent": round(row.percent, 4), "gauged": gauged}
            tanks[row.id] = entry.model_copy(update=changes)
    return condition.changed(tanks=tanks, measured=())


def _with_readings(
    ship: Ship,
    tank_id: str,
    entry: TankFill,
    used: Mapping[GaugeKind, Reading],
    marks: Mapping[str, Any],
) -> TankFill:
    """Raises InputError if they do not fit the tank."""
    values = {kind: reading.value for kind, reading in used.items() if reading.value is not None}
    changes: dict[str, Any] = {k: v for k, v in values.items() if k in ("temperature", "density")}
    if "density" in changes:
        changes["density_temperature"] = None
    place = _place_of(entry.gauged)
    if "level" in values and ("gas_pressure" in values) == ("gas_pressure" in used):
        channel = used["level"].channel
        level = values["level"] - values.get("gas_pressure", 0.0)
        marked = entry.model_copy(update=changes)
        quantity, amount = _amount(ship, channel, level, marked)
        changes |= {**NO_AMOUNT, quantity: amount}
        blind = channel.height + channel.dead_band
        place = {"position": channel.position, "corrected": channel.corrected, "blind_below": blind}
    changed = entry.model_copy(
        update={**changes, "gauged": Gauged.model_construct(**marks, **place)}
    )
    if changed == entry:
        return entry
    validated(TankFill, dict(changed), None)
    tank = ship.tanks[tank_id]
    # Weighing a tank of plain geometry is the slow case, and its level cannot be refused.
    if tank.gas or tank.table is not None or tank.density is None or changed.mass is not None:
        tank_contents(ship, tank, changed, None)
    return changed


def _place_of(gauged: Gauged | None) -> dict[str, Any]:
    gauged = gauged or Gauged()
    return {key: getattr(gauged, key) for key in ("position", "corrected", "blind_below")}


def _amount(ship: Ship, channel: Channel, value: float, entry: TankFill) -> tuple[str, float]:
    assert channel.quantity in LEVELS
    tank, compartment = ship.tanks[channel.subject], ship.compartments[channel.subject]
    if channel.quantity in ("percent", "volume"):
        full = 100.0 if channel.quantity == "percent" else compartment.capacity
        full *= gas.volume_factor(tank, entry) if tank.gas and channel.quantity == "volume" else 1
        return channel.quantity, min(max(value, 0.0), full)
    wetted, top = value, ship.sounders[tank.id].ullage_reference
    if channel.quantity == "pressure":
        wetted = head(value, liquid_density(ship, tank.id, entry))
    elif channel.quantity == "ullage":
        wetted = (channel.reference or top) - value
    if wetted <= channel.dead_band:
        return "sounding", 0.0
    sounding = round(channel.height + wetted, 3)
    if channel.quantity == "ullage" and sounding <= top:
        return "ullage", round(top - sounding, 4)
    return "sounding", sounding


def liquid_density(ship: Ship, tank_id: str, entry: TankFill) -> float:
    """In t/m³. Raises InputError if neither the entry nor the ship tells it."""
    tank = ship.tanks[tank_id]
    if tank.gas:
        return gas.densities(ship, tank, entry.model_copy(update={**NO_AMOUNT, "percent": 1}))[0]
    if (density := entry.density or tank.density) is None:
        raise InputError("the tank has no density; enter one", place=f"tanks.{tank_id}")
    return density
