"""What a channel can possibly read, and how fast that can change."""

from dataclasses import dataclass
from math import inf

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
_LIGHTEST, _HEAVIEST = 0.05, 1.9  # t/m³: liquid hydrogen, and sulphuric acid


@dataclass(frozen=True)
class Span:
    """A reading may differ from the last by `step`, plus `rate` for each second between them."""

    low: float
    high: float
    step: float
    rate: float


def span_of(channel: Channel, ship: Ship) -> Span:
    if channel.quantity == "draft":
        low, high, step = 0.0, 1.2 * ship.data.particulars.depth, inf
    elif channel.quantity in _FIXED:
        low, high = _FIXED[channel.quantity]
        if channel.quantity == "density" and ship.tanks[channel.subject].gas:
            low = _LIGHTEST
        step = inf if channel.quantity in OF_THE_HULL else _STEPS[channel.quantity]
    else:
        full, most = _full_scale(channel, ship)
        low, high, step = -_SLACK * full, (1 + _SLACK) * most, _STEP * full
    return Span(
        low if channel.min is None else channel.min,
        high if channel.max is None else channel.max,
        channel.max_jump or step,
        (channel.max_rate or step) / 60,
    )


def _full_scale(channel: Channel, ship: Ship) -> tuple[float, float]:
    """What a full tank reads, and the most that it can."""
    tank, compartment = ship.tanks[channel.subject], ship.compartments[channel.subject]
    top = max(compartment.height, channel.reference or ship.sounders[tank.id].ullage_reference)
    if channel.quantity == "percent":
        return 100.0, 100.0
    if channel.quantity == "volume":
        return compartment.capacity, compartment.capacity
    if channel.quantity != "pressure":
        return compartment.height, top
    # Water may stand in the air pipe up to the deck, and a closed tank has gas above its cargo.
    column = max(top, ship.data.particulars.depth + 1 - compartment.floor)
    per_metre = 1 / head(1.0, tank.density or _HEAVIEST)
    gas = max(tank.gas.relief_settings) if tank.gas else 0.25 if tank.kind == "cargo" else 0.0
    return compartment.height * per_metre, column * per_metre + gas
