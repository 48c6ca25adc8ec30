"""Parcels as they fit one ship and one list of ports."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from loadcalc.gas.contents import certified, tabulated_cargo
from loadcalc.model.cargo import HoldLoad, Layer
from loadcalc.model.condition import Condition, TankFill, WeightItem
from loadcalc.model.errors import InputError, NotAssessable, suggest
from loadcalc.model.gas import FillGasKeys
from loadcalc.model.voyage import COLOURS, Colour, Parcel, Voyage
from loadcalc.planning.spaces import capacity_mass, spelt
from loadcalc.ship import Ship

# The conventions of weighing in air, as in ASTM D1250, table 56: air, and brass weights.
_AIR, _BRASS = 0.00122, 8.1  # t/m³
_STANDARD_TEMPERATURE = 15.0  # °C


@dataclass(frozen=True)
class Shipment:
    """A parcel with the numbers of its calls, and with ids as the ship spells them."""

    number: int
    parcel: Parcel
    load: int
    discharge: int
    tied: tuple[str, ...]
    stow: Mapping[str, float]

    @property
    def name(self) -> str:
        return self.parcel.name

    @property
    def place(self) -> str:
        return f"parcel {self.name!r}"

    @property
    def colour(self) -> Colour:
        return self.parcel.colour or COLOURS[self.number % len(COLOURS)]

    @property
    def mass(self) -> float:
        return float(self.parcel.mass) if self.parcel.place else sum(self.stow.values())

    @property
    def depth(self) -> tuple[int, int, int]:
        """Sorts a hold's parcels from the bottom: first in, last out."""
        return self.load, -self.discharge, self.number

    def sails_from(self, call: int) -> bool:
        return self.load <= call < self.discharge

    def meets(self, other: "Shipment") -> bool:
        return self.load < other.discharge and other.load < self.discharge

    def why_not_with(self, other: "Shipment") -> str:
        """Why these two cannot lie in one hold together; nothing if they can."""
        lower, upper = sorted((self, other), key=lambda shipment: shipment.depth)
        if lower.discharge < upper.discharge:
            return f"{upper.name} would lie on {lower.name}, which is discharged first"
        for one in (lower, upper):
            if one.parcel.separate or one.parcel.grain:
                return f"{one.name} needs holds of its own"
        return ""


def shipments_of(ship: Ship, voyage: Voyage) -> list[Shipment]:
    """Raises InputError for an unknown port or hold, or a discharge before the loading."""
    shipments: list[Shipment] = []
    for number, parcel in enumerate(voyage.parcel):
        place = f"parcel {parcel.name!r}"
        if any(other.name.casefold() == parcel.name.casefold() for other in shipments):
            raise InputError("is given twice; give each parcel its own name", place=place)
        load = _calls_at(voyage, parcel.load, f"{place}.load")[0]
        later = [n for n in _calls_at(voyage, parcel.discharge, f"{place}.discharge") if n > load]
        if not later and parcel.load.casefold() == parcel.discharge.casefold():
            problem = (
                f"it is discharged at {parcel.load} before it is loaded there; name a later port"
            )
            raise InputError(problem, place=f"{place}.discharge")
        if not later:
            raise InputError(
                f"it is discharged at {parcel.discharge} before it is loaded at {parcel.load}; "
                "name a later port, or correct the order of the ports",
                place=f"{place}.discharge",
            )
        tied = tuple(dict.fromkeys(_space(ship, parcel, i, f"{place}.holds") for i in parcel.holds))
        stow = {_space(ship, parcel, i, f"{place}.stow"): t for i, t in parcel.stow.items()}
        if len(stow) < len(parcel.stow):
            raise InputError("names a hold twice; keep one", place=f"{place}.stow")
        stow = {id_: mass for id_, mass in stow.items() if mass}
        shipments.append(Shipment(number, parcel, load, later[0], tied, stow))
    return shipments


def spaces_for(ship: Ship, parcel: Parcel) -> list[str]:
    """The holds or tanks that are built for its kind."""
    if parcel.place:
        return []
    if parcel.is_gas:
        return [tank.id for tank in ship.data.tank if tank.gas]
    liquid = parcel.density and not parcel.grain
    tanks = [tank.id for tank in ship.data.tank if liquid and tank.kind == "cargo" and not tank.gas]
    return [*ship.holds, *tanks]


def hold_load(layers: Sequence[tuple[Parcel, float]]) -> HoldLoad:
    """Of parcels from the bottom up. The sea fills them as it fills the most open of them."""
    *lower, (top, _) = layers
    load = top.in_a_hold(sum(mass for _, mass in layers))
    if not lower:
        return load
    stated = [parcel.permeability for parcel, _ in layers]
    under = (Layer(mass=t, density=p.density, stowage_factor=p.stowage_factor) for p, t in lower)
    permeability = None if None in stated else max(share or 0.0 for share in stated)
    return load.model_copy(update={"under": tuple(under), "permeability": permeability})


def tank_fill(start: Condition, id_: str, parcel: Parcel, mass: float) -> TankFill:
    """The tank keeps the relief setting that it has, unless the parcel gives one."""
    keys = {key: getattr(parcel, key) for key in FillGasKeys.model_fields}
    if parcel.is_gas and parcel.relief_setting is None and id_ in start.tanks:
        keys["relief_setting"] = start.tanks[id_].relief_setting
    return TankFill(mass=mass).model_copy(update={**keys, "density": parcel.density})


def brimful(ship: Ship, start: Condition, id_: str, parcel: Parcel) -> float:
    """The tonnes of it that fill the space."""
    if id_ in ship.holds:
        return ship.compartments[id_].capacity * (parcel.in_a_hold(0).bulk_density or 0.0)
    return capacity_mass(ship, start.changed(tanks={id_: tank_fill(start, id_, parcel, 0)}), id_)


def piece(shipment: Shipment) -> WeightItem:
    assert shipment.parcel.place is not None
    keys = {key: value for key, value in shipment.parcel.place if value is not None}
    try:
        return WeightItem(name=shipment.name, group="cargo", mass=shipment.mass, **keys)
    except ValueError:
        problem = "give both x_aft and x_fwd with lcg between them, and z_top above vcg"
        raise InputError(problem, place=f"{shipment.place}.place") from None


def mass_in_air(ship: Ship, start: Condition, shipment: Shipment) -> float | None:
    """Of a gas, by its density at 15 °C; or as it is carried, if it is no liquid at 15 °C."""
    if not (shipment.parcel.is_gas and shipment.stow):
        return None
    entry = tank_fill(start, id_ := next(iter(shipment.stow)), shipment.parcel, 0)
    table = tabulated_cargo(ship, ship.tanks[id_], entry)
    assert table is not None and entry.temperature is not None
    cargo = certified(table, entry)
    try:
        cargo.require(_STANDARD_TEMPERATURE)
        density = cargo.liquid_density(_STANDARD_TEMPERATURE)
    except NotAssessable:
        density = cargo.liquid_density(entry.temperature)
    return shipment.mass * (1 - _AIR / density) / (1 - _AIR / _BRASS)


def _calls_at(voyage: Voyage, name: str, place: str) -> list[int]:
    names = [port.name for port in voyage.port]
    if calls := [n for n, known in enumerate(names) if known.casefold() == name.casefold()]:
        return calls
    hint = suggest(name, names) if names else "add the ports first"
    raise InputError(f"the voyage has no port {name}; {hint}", place=place)


def _space(ship: Ship, parcel: Parcel, given: str, place: str) -> str:
    return spelt(given, spaces_for(ship, parcel), "gas tank" if parcel.is_gas else "hold", place)
