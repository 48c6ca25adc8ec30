"""Dry cargo as weights."""

from functools import partial

from loadcalc.loading import Contents, Weight, fitted
from loadcalc.model.compartments import Hold
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship


def hold_contents(ship: Ship, hold: Hold, condition: Condition) -> Contents:
    compartment, load = ship.compartments[hold.id], condition.holds.get(hold.id)
    density = load.bulk_density if load else None
    if not (load and load.mass and density):
        return Contents(hold.id, compartment, compartment.fill(0.0), density, 0.0)
    name = hold.name or hold.id
    fill, findings = fitted(compartment, load.mass / density, name, f"holds.{hold.id}")
    slack = load.ballast and fill.volume < 0.98 * compartment.capacity
    weight = Weight(
        name,
        "ballast" if load.ballast else "cargo",
        load.mass,
        fill.centre,
        density * fill.inertia if slack else 0.0,
        spread=partial(compartment.spread, fill, load.mass),
        liquid=(compartment, fill.volume) if slack else None,
    )
    return Contents(hold.id, compartment, fill, density, load.mass, (weight,), findings)


def deck_cargo(ship: Ship, condition: Condition) -> tuple[Weight, ...]:
    """What stands on the hatch covers."""
    return ()
