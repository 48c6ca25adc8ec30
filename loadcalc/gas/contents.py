"""The liquid and vapour in a gas tank."""

from loadcalc.model.compartments import Tank
from loadcalc.model.condition import TankFill
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship


def densities(ship: Ship, tank: Tank, entry: TankFill) -> tuple[float, float]:
    """Of the liquid and of the vapour above it, in t/m³."""
    raise InputError("gas cargo cannot be calculated", place=f"tanks.{tank.id}")


def volume_factor(tank: Tank, entry: TankFill) -> float:
    """The tank's volume at the cargo's temperature, over that of its table or shape."""
    return 1.0


def true_sounding(tank: Tank, entry: TankFill, sounding: float) -> float:
    """A read level, corrected for the cargo's temperature."""
    return sounding
