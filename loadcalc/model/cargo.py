"""The keys that dry cargo adds to a ship and to a condition."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from loadcalc.model.crosscheck_keys import EstimateKeys
from loadcalc.model.fields import (
    Deferred,
    Density,
    Length,
    Mass,
    NonNegative,
    Positive,
    Record,
    X,
    between,
    table_of,
)
from loadcalc.model.hatches import HatchCargo, HatchCover
from loadcalc.model.table import Table
from loadcalc.steel.members import Count, HoldPanel, HopperPanel, Member

STEEL = 7.85  # t/m³
DENSEST_GRAIN = 1.0  # t/m³
MOST_HATCH_CARGO = 2000
ANGLES_OF_REPOSE = {"general": 30.0, "ore": 35.0, "cement": 25.0}
GRAIN_LEVELS = ("sounding_m", "ullage_m", "volume_m3")


def _angle_of_repose(given: Any) -> Any:
    if isinstance(given, bool):
        return ANGLES_OF_REPOSE["general"] if given else None
    if isinstance(given, str) and (word := given.strip().lower()).isalpha():
        if word not in ANGLES_OF_REPOSE:
            raise ValueError(f"give {', '.join(ANGLES_OF_REPOSE)} or the angle of repose in °")
        return ANGLES_OF_REPOSE[word]
    return given


def _grain_stow(given: Any) -> Any:
    return ("trimmed" if given else None) if isinstance(given, bool) else given


def _valid_moments(table: Table) -> Table:
    table.require(table["moment_m4"] >= 0, "moment_m4 is negative; correct it")
    return table.keyed_by(next(level for level in GRAIN_LEVELS if level in table))


class Coils(Record):
    """One coil, and how they are stowed. Without an extent they lie along the whole hold."""

    mass: Annotated[float, between(0.1, 100, "t")]
    length: Annotated[float, between(0.3, 5, "m")]
    diameter: Annotated[float, between(0.3, 4, "m")]
    tiers: Annotated[Count, Field(le=10)]
    dunnages: Annotated[Count, Field(le=20)]
    key_coil: bool = True
    key_near_side: bool = True
    dunnage_breadth: Annotated[float, between(0.03, 1, "m")] = 0.1
    x_aft: X | None = None
    x_fwd: X | None = None

    @model_validator(mode="after")
    def _has_a_whole_extent(self) -> Self:
        if (self.x_aft is None) != (self.x_fwd is None):
            raise ValueError("give both x_aft and x_fwd, or neither")
        if self.x_aft is not None and self.x_fwd is not None and self.x_aft >= self.x_fwd:
            raise ValueError("x_aft must be the end nearer the stern; swap them")
        return self


class Layer(Record):
    """A level parcel that lies under another."""

    mass: Mass
    density: Density | None = None
    stowage_factor: Annotated[float, between(0.04, 20, "m³/t")] | None = None

    @model_validator(mode="after")
    def _has_a_density(self) -> Self:
        if (self.density is None) == (self.stowage_factor is None):
            raise ValueError("give exactly one of density, stowage_factor")
        return self


class HoldLoad(EstimateKeys):
    """One hold's contents: level bulk, or one of `ballast`, `heap`, `grain` and `coils`.

    `heap` is the angle of repose. `under` has the parcels below the top one, from the bottom up.
    `mass` is that of them all, so that a hold which is being loaded fills layer by layer.
    """

    mass: Mass
    density: Density | None = None
    stowage_factor: Annotated[float, between(0.04, 20, "m³/t")] | None = None
    permeability: Annotated[float, between(0, 1, "parts of 1")] | None = None
    ballast: bool = False
    heap: Annotated[
        Annotated[float, between(10, 60, "° of repose")] | None, BeforeValidator(_angle_of_repose)
    ] = None
    grain: Annotated[
        Literal["trimmed", "untrimmed", "secured"] | None, BeforeValidator(_grain_stow)
    ] = None
    coils: Deferred[Coils] | None = None
    under: Annotated[tuple[Deferred[Layer], ...], Field(max_length=20)] = ()

    @model_validator(mode="after")
    def _is_one_cargo(self) -> Self:
        kinds = [
            key for key in ("ballast", "heap", "grain", "coils", "under") if getattr(self, key)
        ]
        if len(kinds) > 1:
            raise ValueError(f"{kinds[0]} and {kinds[1]} cannot both be given; remove one")
        given = (self.density is not None) + (self.stowage_factor is not None)
        if self.coils and given:
            raise ValueError("coils are steel; remove density and stowage_factor")
        if given > 1 or ((self.mass or self.under) and not given and not self.coils):
            raise ValueError("give exactly one of density, stowage_factor")
        return self

    @property
    def bulk_density(self) -> float | None:
        """In t/m³; of several parcels their mean. Only an empty hold may lack it."""
        if self.under and self.mass:
            return self.mass / sum(mass / density for mass, density in self.layers)
        return self._top_density

    @property
    def layers(self) -> list[tuple[float, float]]:
        """The mass and density of each parcel that is in the hold, from the bottom up."""
        layers, left = [], self.mass
        for layer in self.under:
            layers.append((min(layer.mass, left), layer.density or 1 / (layer.stowage_factor or 1)))
            left -= layers[-1][0]
        layers.append((left, self._top_density or 0.0))
        return [(mass, density) for mass, density in layers if mass > 0]

    def mass_filling(self, volume: float) -> float:
        """The mass at which the hold's parcels take up this volume."""
        total = 0.0
        for mass, density in self.model_copy(update={"mass": 1e9}).layers:
            total += (taken := min(mass, volume * density))
            volume = max(volume - taken / density, 0.0) if density else 0.0
        return total

    @property
    def _top_density(self) -> float | None:
        if self.coils:
            return STEEL
        return 1 / self.stowage_factor if self.stowage_factor else self.density

    def stowed_like(self, other: "HoldLoad | None") -> Self:
        """A cargo given by its density alone, with the heap or the grain of the one it replaces."""
        if other is None or self.ballast or self.heap or self.grain or self.coils:
            return self
        if other.grain and (self.bulk_density or 0.0) <= DENSEST_GRAIN:
            stow = "trimmed" if other.grain == "secured" else other.grain
            return self.model_copy(update={"grain": stow})
        return self.model_copy(update={"heap": other.heap}) if other.heap else self

    @property
    def flooded_permeability(self) -> float | None:
        """The share of the cargo's volume that the sea can fill; None where it is not stated."""
        if self.permeability is None and (self.coils or self.ballast):
            return 0.0
        return self.permeability


class GrainMoments(Record):
    """Volumetric heeling moments in m⁴. Without `trimmed`, a full hold has its table's.

    The volumes, in m³, are those at which the grain manual calls the hold filled.
    """

    table: (
        Annotated[
            Table, table_of("moment_m4", one_of=(GRAIN_LEVELS,)), AfterValidator(_valid_moments)
        ]
        | None
    ) = None
    includes_factor: bool = False
    ullage_reference: Length | None = None
    trimmed: NonNegative | None = None
    untrimmed: NonNegative | None = None
    trimmed_volume: Positive | None = None
    untrimmed_volume: Positive | None = None


class HoldCargoKeys(Record):
    """The accelerations are the manual's: az on the inner bottom, and all that meets the hopper."""

    max_tank_top_load: Annotated[float, between(0.1, 100, "t/m²")] | None = None
    grain: Deferred[GrainMoments] | None = None
    inner_bottom: Deferred[HoldPanel] | None = None
    hopper: Deferred[HopperPanel] | None = None
    coil_table: (
        Annotated[
            Table, table_of("tiers", "dunnages", "length_m", "mass_t", optional=("key_coil",))
        ]
        | None
    ) = None
    vertical_acceleration: Annotated[float, between(0, 20, "m/s²")] | None = None
    hopper_acceleration: Annotated[float, between(1, 30, "m/s²")] | None = None


class CargoData(Record):
    """What the rules for local loads ask of the ship. The last three replace the rule's own."""

    speed: Annotated[float, between(0, 50, "knots")] | None = None
    ship_type: Literal["bc-a", "bc-b", "bulk", "ore", "container", "car", "other"] = "other"
    csr: bool | None = None
    forecastle: bool | None = None
    freeboard_type: Literal["b", "b-60", "b-100"] = "b"
    freeboard_length: Length | None = None
    acceleration_parameter: Annotated[float, between(0.01, 2, "parts of g")] | None = None
    pitch_angle: Annotated[float, between(0, 45, "°")] | None = None
    roll_angle: Annotated[float, between(0, 60, "°")] | None = None


class ShipCargoKeys(Record):
    cargo: Deferred[CargoData] = Field(default_factory=CargoData)
    hatch_cover: tuple[Deferred[HatchCover], ...] = ()
    member: tuple[Deferred[Member], ...] = ()

    @model_validator(mode="after")
    def _covers_and_members_are_unique(self) -> Self:
        for key in ("hatch_cover", "member"):
            ids = [entry.id.casefold() for entry in getattr(self, key)]
            if len(set(ids)) < len(ids):
                raise ValueError(f"two of [[{key}]] share an id; give each its own")
        return self


class ConditionCargoKeys(Record):
    hatch_cargo: Annotated[
        tuple[Deferred[HatchCargo], ...], Field(max_length=MOST_HATCH_CARGO)
    ] = ()
