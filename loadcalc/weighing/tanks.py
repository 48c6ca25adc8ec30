"""A tank's contents, from whichever quantity was given."""

from functools import partial

from loadcalc.hull.compartment import Compartment, Fill
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Findings
from loadcalc.model.compartments import Tank
from loadcalc.model.condition import TankFill
from loadcalc.model.constants import FULL
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship
from loadcalc.weighing.levels import gauge_findings, sounded
from loadcalc.weighing.summary import Contents, Weight, fitted

FILLING = Criterion(
    "tank.filling.{}",
    "Filling of {}",
    "Loading manual",
    "%",
    "100·V/capacity",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
DENSITY = Criterion(
    "tank.density.{}",
    "Density in {}",
    "Loading manual",
    "t/m³",
    "as entered",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
_GAS_KEYS = ("cargo", "composition", "relief_setting", "max_temperature", "density_temperature")


def tank_contents(
    ship: Ship, tank: Tank, entry: TankFill | None, sea: Waterline | None
) -> Contents:
    compartment, name = ship.compartments[tank.id], _name(tank)
    if entry is None:
        return Contents(tank.id, compartment, compartment.fill(0.0), tank.density, 0.0)
    liquid, vapour, factor = _densities(ship, tank, entry)
    volume, of_reading = _volume(ship, tank, entry, liquid * factor, factor, sea)
    fill = fitted(compartment, volume, f"tanks.{tank.id}")
    mass = volume * liquid * factor
    inertia, shifting = _free_surface(tank, entry, compartment, fill)
    weights = [
        Weight(
            name,
            tank.kind,
            mass,
            fill.centre,
            liquid * inertia,
            spread=partial(compartment.spread, fill, mass),
            liquid=None if shifting is None else (compartment, shifting),
        )
    ]
    if vapour and volume < compartment.capacity:
        weights.append(_vapour(name, compartment, fill, vapour * factor))
    findings = of_reading + Findings(_limits(tank, liquid, volume / compartment.capacity))
    aboard = tuple(weight for weight in weights if weight.mass or weight.free_surface_moment)
    total = sum(weight.mass for weight in aboard)
    return Contents(tank.id, compartment, fill, liquid or None, total, aboard, findings)


def _name(tank: Tank) -> str:
    return f"{tank.id} {tank.name}".strip()


def _densities(ship: Ship, tank: Tank, entry: TankFill) -> tuple[float, float, float]:
    """Of the liquid and the vapour; then the factor by which a cold tank's volume has shrunk."""
    if tank.gas:
        from loadcalc.gas.contents import densities, volume_factor

        return *densities(ship, tank, entry), volume_factor(tank, entry)
    place = f"tanks.{tank.id}"
    if given := [key for key in _GAS_KEYS if getattr(entry, key)]:
        raise InputError(
            f"{given[0]} is for gas tanks, and this is not a gas tank; remove it", place=place
        )
    quantity, amount = entry.amount
    density = entry.density or tank.density
    if density is None and (amount or quantity == "ullage" or entry.free_surface == "max"):
        raise InputError("the ship's file gives this tank no density; add density", place=place)
    return density or 0.0, 0.0, 1.0


def _volume(
    ship: Ship, tank: Tank, entry: TankFill, density: float, factor: float, sea: Waterline | None
) -> tuple[float, Findings]:
    """In the tank as its table or shape has it."""
    quantity, amount = entry.amount
    open_checks, of_level = gauge_findings(tank, entry.gauged), Findings()
    if quantity == "percent":
        volume = ship.compartments[tank.id].capacity * amount / 100
    elif quantity == "mass":
        volume = amount / density if amount else 0.0
    elif quantity == "volume":
        volume = amount / factor
    else:
        volume, of_level = sounded(ship, tank, entry, sea)
    return volume, open_checks if open_checks.checks else open_checks + of_level


def _free_surface(
    tank: Tank, entry: TankFill, compartment: Compartment, fill: Fill
) -> tuple[float, float | None]:
    """The inertia that counts, and the volume that may shift in its stead."""
    if entry.free_surface == "max":
        return compartment.max_inertia, None
    nominally_full = FULL * compartment.capacity
    if fill.volume < nominally_full * (1 - 1e-12):
        return fill.inertia, fill.volume if fill.inertia else None
    if tank.kind in ("cargo", "gas"):
        return compartment.fill(nominally_full).inertia, nominally_full
    return 0.0, None


def _vapour(name: str, compartment: Compartment, fill: Fill, density: float) -> Weight:
    whole, space = compartment.fill(compartment.capacity), compartment.capacity - fill.volume
    x, y, z = (
        (whole.volume * of_whole - fill.volume * of_liquid) / space
        for of_whole, of_liquid in zip(whole.centre, fill.centre, strict=True)
    )
    return Weight(f"{name} vapour", "gas", space * density, (x, y, z), extent=compartment.ends)


def _limits(tank: Tank, density: float, share: float) -> tuple[Check, ...]:
    checks = []
    if share and tank.max_percent is not None:
        checks.append(FILLING.of(tank.id).at_most(100 * share, tank.max_percent))
    if share and tank.max_density is not None:
        checks.append(DENSITY.of(tank.id).at_most(density, tank.max_density))
    return tuple(checks)
