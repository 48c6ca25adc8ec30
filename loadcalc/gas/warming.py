"""How the liquid rises as it warms. As in the rule, its mass and the tank stay the same."""

from contextlib import suppress

import numpy as np

from loadcalc.gas.parcel import Parcel
from loadcalc.model.errors import NotAssessable

_POINTS = 13


def warmest_shown(parcel: Parcel) -> float:
    """Where the relief valves lift or the reference temperature is, whichever is later."""
    ends = []
    with suppress(NotAssessable):
        ends.append(parcel.cargo.boiling_point(parcel.setting))
    with suppress(NotAssessable):
        ends.append(parcel.reference.temperature)
    last = parcel.cargo.span[1]
    return min(max(max(ends, default=last), parcel.temperature + 1), last)


def warming(parcel: Parcel, percent: float) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Temperatures in °C and levels in m from this filling on, at most until the tank is full."""
    cargo, mass, end = parcel.cargo, parcel.density * percent, warmest_shown(parcel)
    if (full := cargo.temperature_at_density(mass / 100)) is not None:
        end = max(min(end, full), parcel.temperature)
    temperatures = np.linspace(parcel.temperature, end, _POINTS).tolist()
    capacity = parcel.compartment.capacity
    volumes = (capacity * mass / (100 * cargo.liquid_density(t)) for t in temperatures)
    return tuple(temperatures), tuple(parcel.compartment.fill(v).sounding for v in volumes)
