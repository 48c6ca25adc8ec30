"""What a voyage's file holds: ports, the passages to them, and parcels of cargo."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from loadcalc.model.cargo import HoldLoad
from loadcalc.model.condition import Zone
from loadcalc.model.fields import (
    Density,
    Length,
    Mass,
    Name,
    Record,
    Text,
    WaterDensity,
    X,
    Y,
    Z,
    between,
)
from loadcalc.model.gas import FillGasKeys
from loadcalc.model.numbers import parse_number
from loadcalc.model.planning import Amount, CargoRate, Sequence
from loadcalc.model.planning_keys import BallastRate

MOST_PORTS, MOST_PARCELS = 20, 20
Colour = Literal["orange", "blue", "green", "purple", "yellow", "red", "brown", "grey"]
COLOURS: tuple[Colour, ...] = (
    *("orange", "blue", "green", "purple"),
    *("yellow", "red", "brown", "grey"),
)
_Days = Annotated[float, between(0, 400, "days")]


def _mass_or_max(given: Any) -> float | str:
    if isinstance(given, str) and given.strip().casefold() in ("max", "maximum"):
        return "max"
    mass = parse_number(given, (1, 1e6)) if isinstance(given, str) else given
    if isinstance(mass, bool) or not isinstance(mass, int | float) or not 0 < mass <= 1e6:
        raise ValueError('give the tonnes, such as 25000, or "max"')
    return float(mass)


def _as_list(given: Any) -> Any:
    return [given] if isinstance(given, str | dict) else given


def _as_stretch(given: Any) -> Any:
    return {"zone": given} if isinstance(given, str) else given


class ZoneEntered(Record):
    """A load line zone of a passage. Without `from_day` she may be in it on any day."""

    zone: Zone
    from_day: _Days | None = None


class Port(Record):
    """One call. The keys from `days` to `passage_density` are those of the passage to it.

    `bunkers` and `ballast` are contents on departure; other tanks stay as she arrived.
    `discharge` names holds, tanks and weights whose cargo, aboard at the start, goes ashore here.
    """

    name: Name
    water_density: WaterDensity | None = None
    max_draft: Length | None = None
    max_air_draft: Length | None = None
    zone: Zone | None = None
    days: _Days | None = None
    burn: dict[Name, Annotated[float, between(0, 1000, "t a day")]] = Field(default_factory=dict)
    zones: Annotated[
        tuple[Annotated[ZoneEntered, BeforeValidator(_as_stretch)], ...],
        BeforeValidator(_as_list),
        Field(max_length=20),
    ] = ()
    icing: bool | None = None
    passage_density: WaterDensity | None = None
    cargo_rate: CargoRate | None = None
    ballast_rate: BallastRate | None = None
    bunkers: dict[Name, Amount] = Field(default_factory=dict)
    ballast: dict[Name, Amount] = Field(default_factory=dict)
    discharge: Annotated[tuple[Name, ...], BeforeValidator(_as_list), Field(max_length=200)] = ()
    sequence: Sequence | None = None

    @model_validator(mode="after")
    def _passage_is_whole(self) -> Self:
        if any(self.burn.values()) and not self.days:
            raise ValueError("burn needs the length of the passage; add days")
        days = [zone.from_day for zone in self.zones if zone.from_day is not None]
        if days != sorted(set(days)):
            raise ValueError("the zones are not in the order of their days; correct from_day")
        if days and days[-1] >= (self.days or 0) and days[-1]:
            raise ValueError("a zone begins after the passage has ended; correct from_day or days")
        return self


class Place(Record):
    """Where a piece of cargo stands, with the keys of a condition's weight."""

    lcg: X
    tcg: Y = 0.0
    vcg: Annotated[float, between(0, 500, "m above the baseline")]
    x_aft: X | None = None
    x_fwd: X | None = None
    z_top: Z | None = None


class Parcel(FillGasKeys):
    """Bulk in holds, a liquid or gas in tanks, or a piece at a `place`.

    `stow` has its tonnes by hold or tank. A `separate` parcel shares no hold with another.
    """

    name: Name
    mass: Annotated[float | str, PlainValidator(_mass_or_max)]
    least: Mass | None = None
    most: Mass | None = None
    load: Name
    discharge: Name
    density: Density | None = None
    stowage_factor: Annotated[float, between(0.04, 20, "m³/t")] | None = None
    permeability: Annotated[float, between(0, 1, "parts of 1")] | None = None
    grain: bool = False
    colour: Colour | None = None
    separate: bool = False
    holds: Annotated[tuple[Name, ...], BeforeValidator(_as_list)] = ()
    place: Place | None = None
    stow: dict[Name, Mass] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        sizes = (self.density is not None) + (self.stowage_factor is not None)
        of_gas = [key for key in FillGasKeys.model_fields if key in self.model_fields_set]
        of_bulk = self.stowage_factor or self.grain or self.permeability is not None
        if self.place:
            if sizes or of_bulk or self.is_gas or self.holds or self.stow:
                raise ValueError("a piece with a place has no density, cargo or holds; remove them")
            if self.mass == "max":
                raise ValueError("a piece with a place needs its mass in tonnes")
        elif self.is_gas:
            if self.temperature is None:
                raise ValueError("a gas cargo needs its temperature; add it, in °C")
            if of_bulk:
                raise ValueError("a gas has no stowage_factor, permeability or grain; remove it")
        elif any(getattr(self, key) not in (None, "mole") for key in of_gas):
            raise ValueError(f'{of_gas[0]} is for a gas; add cargo = "propane", or remove it')
        elif sizes != 1:
            raise ValueError("give exactly one of stowage_factor, density, or a gas as cargo")
        return self

    @model_validator(mode="after")
    def _is_within_the_charter(self) -> Self:
        stated = None if isinstance(self.mass, str) else self.mass
        given = [mass for mass in (self.least, stated, self.most) if mass is not None]
        if given != sorted(given):
            raise ValueError("least, mass and most must rise in that order; correct them")
        return self

    @property
    def is_gas(self) -> bool:
        return bool(self.cargo or self.composition)

    @property
    def offered(self) -> float | None:
        """The tonnes that wait ashore; None if there is no end to them."""
        return self.most if isinstance(self.mass, str) else self.mass

    @property
    def required(self) -> float:
        """With less than this the voyage fails."""
        if self.least is not None:
            return self.least
        return 0.0 if isinstance(self.mass, str) else self.mass

    def in_a_hold(self, mass: float) -> HoldLoad:
        return HoldLoad(
            mass=mass,
            density=self.density,
            stowage_factor=self.stowage_factor,
            permeability=self.permeability,
            grain="untrimmed" if self.grain else None,
        )


class Voyage(Record):
    """It starts from the condition that holds it, as she arrives at the first port.

    Planning leaves the `locked` tanks and holds as they are.
    """

    name: Text = ""
    locked: Annotated[tuple[Name, ...], BeforeValidator(_as_list)] = ()
    port: Annotated[tuple[Port, ...], Field(max_length=MOST_PORTS)] = ()
    parcel: Annotated[tuple[Parcel, ...], Field(max_length=MOST_PARCELS)] = ()

    def with_port(self, index: int, **values: Any) -> Self:
        ports = list(self.port)
        ports[index] = ports[index].model_copy(update=values)
        return self.model_copy(update={"port": tuple(ports)})


class VoyageFile(Voyage):
    """A voyage in a file of its own, which names the condition that it starts from."""

    format: Literal[1] = 1
    start: Name
