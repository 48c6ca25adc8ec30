"""How the liquid rises as it warms. As in the rule, its mass and the tank stay the same."""

from contextlib import suppress

import numpy as np

from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.model.errors import NotAssessable

_POINTS = 13


def warmest_shown(tank_cargo: TankCargo) -> float:
    """Where the relief valves lift or the reference temperature is, whichever is later."""
    ends = []
    with suppress(NotAssessable):
        ends.append(tank_cargo.cargo.boiling_point(tank_cargo.setting))
    with suppress(NotAssessable):
        ends.append(tank_cargo.reference.temperature)
    last = tank_cargo.cargo.span[1]
    return min(max(max(ends, default=last), tank_cargo.temperature + 1), last)


def warming(tank_cargo: TankCargo, percent: float) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Temperatures in °C and levels in m from this filling on, at most until the tank is full."""
    cargo, mass, end = tank_cargo.cargo, tank_cargo.density * percent, warmest_shown(tank_cargo)
    if (full := cargo.temperature_at_density(mass / 100)) is not None:
        end = max(min(end, full), tank_cargo.temperature)
    temperatures = np.linspace(tank_cargo.temperature, end, _POINTS).tolist()
    capacity = tank_cargo.compartment.capacity
    volumes = (capacity * mass / (100 * cargo.liquid_density(t)) for t in temperatures)
    return tuple(temperatures), tuple(tank_cargo.compartment.fill(v).sounding for v in volumes)
