"""What a channel can possibly read, and how fast that can change."""

from dataclasses import dataclass, replace
from math import inf

from loadcalc.model.compartments import Tank
from loadcalc.ship import Ship
from sensors.channel import Channel
from sensors.units import OF_THE_HULL, Quantity, head

_FIXED: dict[Quantity, tuple[float, float]] = {
    "temperature": (-270, 300),
    "density": (0.3, 3),
    "gas_pressure": (-1, 30),
    "trim": (-20, 20),
    "pitch": (-20, 20),
    "heel": (-60, 60),
}
# What may change from one reading to the next, where the range is no guide.
_STEPS: dict[Quantity, float] = {"temperature": 10, "density": 0.1, "gas_pressure": 1}
# Shares of a tank's range: the slack at either end, and the largest step.
_SLACK, _STEP = 0.02, 0.15
_DENSITIES = {"ballast": (0.95, 1.5), "fuel": (0.4, 1.3)}
_DENSITY_RATE = 0.02  # t/m³ a minute
# Without a pump_rate: all her tanks in two hours, and no less than this in m³/h.
_PUMPING_HOURS, _LEAST_PUMPS = 2.0, 4000.0
# A level moves faster than the volume where the tank is narrow.
_NARROWING = 2.0
_LIGHTEST, _HEAVIEST = 0.05, 1.9  # t/m³: liquid hydrogen, and sulphuric acid


@dataclass(frozen=True)
class Span:
    """A reading may differ from any earlier one by `step`, plus `rate` for each second between."""

    low: float
    high: float
    step: float
    rate: float


def span_of(channel: Channel, ship: Ship) -> Span:
    per_minute = None
    if channel.quantity == "draft":
        low, high, step = 0.0, 1.2 * ship.data.particulars.depth, inf
    elif channel.quantity in _FIXED:
        low, high = _FIXED[channel.quantity]
        if channel.quantity == "density":
            tank, per_minute = ship.tanks[channel.subject], _DENSITY_RATE
            low, high = (_LIGHTEST, high) if tank.gas else _DENSITIES.get(tank.kind, (low, high))
        step = inf if channel.quantity in OF_THE_HULL else _STEPS[channel.quantity]
    else:
        full, most = _full_scale(channel, ship)
        low, high, step = -_SLACK * full, (1 + _SLACK) * most, _STEP * full
        per_minute = full * _pumped_share(channel, ship)
    return Span(
        low if channel.min is None else channel.min,
        high if channel.max is None else channel.max,
        channel.max_jump or step,
        (channel.max_rate or per_minute or step) / 60,
    )


def liquid_span(channel: Channel, ship: Ship) -> Span:
    """Of a pressure cell's reading less the gas above the liquid."""
    full, most = _full_scale(channel, ship)
    highest = (1 + _SLACK) * (most - _most_gas(ship.tanks[channel.subject]))
    return replace(span_of(channel, ship), low=-_SLACK * full, high=highest)


def nominal_density(tank: Tank) -> float:
    """For which a pressure cell's span is worked out."""
    return tank.density or _HEAVIEST


def _pumped_share(channel: Channel, ship: Ship) -> float:
    """Of a full tank's reading, in a minute."""
    share = 1 / 60 / ship.compartments[channel.subject].capacity
    share *= 1 if channel.quantity in ("volume", "percent") else _NARROWING
    if channel.pump_rate:
        return channel.pump_rate * share
    total = sum(ship.compartments[id_].capacity for id_ in ship.tanks)
    return min(max(total / _PUMPING_HOURS, _LEAST_PUMPS) * share, _STEP)


def _most_gas(tank: Tank) -> float:
    return max(tank.gas.relief_settings) if tank.gas else 0.25 if tank.kind == "cargo" else 0.0


def _full_scale(channel: Channel, ship: Ship) -> tuple[float, float]:
    """What a full tank reads, and the most that it can."""
    tank, compartment = ship.tanks[channel.subject], ship.compartments[channel.subject]
    top = max(compartment.height, channel.reference or ship.sounders[tank.id].ullage_reference)
    if channel.quantity == "percent":
        return 100.0, 100.0
    if channel.quantity == "volume":
        return compartment.capacity, compartment.capacity
    if channel.quantity == "ullage":
        # A longer ullage would put the surface under the tank's bottom.
        return compartment.height, channel.reference or ship.sounders[tank.id].ullage_reference
    if channel.quantity != "pressure":
        return compartment.height, top
    # Water may stand in the air pipe up to the deck, and a closed tank has gas above its cargo.
    column = max(top, ship.data.particulars.depth + 1 - compartment.floor)
    per_metre = 1 / head(1.0, nominal_density(tank))
    return compartment.height * per_metre, column * per_metre + _most_gas(tank)
