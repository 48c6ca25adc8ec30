"""What `ship.toml` holds."""

from collections import Counter
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from loadcalc.model.cargo import ShipCargoKeys
from loadcalc.model.compartments import DryCompartment, Hold, Tank
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.crosscheck_keys import ShipCrosscheckKeys
from loadcalc.model.damage import ShipDamageKeys
from loadcalc.model.errors import suggest
from loadcalc.model.fatigue import ShipFatigueKeys
from loadcalc.model.fields import (
    Deferred,
    Length,
    Name,
    NonNegative,
    Point,
    Positive,
    Record,
    Text,
    Triangles,
    WaterDensity,
    X,
    Y,
    Z,
    between,
    in_order_of,
    table_of,
)
from loadcalc.model.gas import ShipGasKeys
from loadcalc.model.lifting_keys import ShipLiftingKeys
from loadcalc.model.planning_keys import ShipPlanningKeys
from loadcalc.model.strength import ShipStrengthKeys
from loadcalc.model.table import Table

MOST_COMPARTMENTS = 2000

_TRIM = ("trim_m",)
_HYDROSTATICS = table_of(
    "draft_m",
    "displacement_t",
    "lcb_m",
    "kmt_m",
    optional=(
        *_TRIM,
        *("kb_m", "lcf_m", "kml_m", "mct_tm_per_cm", "waterplane_m2", "tpc_t_per_cm", "lwl_m"),
    ),
)
_CROSS_CURVES = table_of(
    "heel_deg", "kn_m", optional=_TRIM, one_of=(("draft_m", "displacement_t"),)
)
_ANGLES = table_of(
    "angle_deg",
    optional=(*_TRIM, "opening"),
    one_of=(("draft_m", "displacement_t"),),
    text=("opening",),
)
_WINDAGE = table_of(
    "draft_m", "area_m2", "centre_z_m", optional=("underwater_centre_z_m", "centre_x_m", "lwl_m")
)
_Group = Annotated[
    Literal["load_line", "is", "weather", "strength"],
    BeforeValidator(lambda word: word.strip().lower() if isinstance(word, str) else word),
]


class AxesChoice(Record):
    x_origin: Literal["ap", "midship"] = "ap"
    x_positive: Literal["forward", "aft"] = "forward"
    y_positive: Literal["port", "starboard"] = "port"
    trim_positive: Literal["stern", "bow"] = "stern"


class Particulars(Record):
    lpp: Length
    breadth: Length
    depth: Length
    summer_draft: Length | None = None
    keel_thickness: Annotated[float, between(0, 0.5, "m")] = 0.0
    bilge: Literal["round", "sharp"] = "round"
    bilge_keel_area: NonNegative = 0.0
    frames: Annotated[Table, table_of("frame", "x_m"), in_order_of("frame")] | None = None
    lettered_frames: dict[str, Annotated[float, between(-600, 600, "m")]] = Field(
        default_factory=dict
    )


class HullData(Record):
    """`density` is that of the water for which the tables stand."""

    mesh: Triangles | None = None
    deck_edge: tuple[Point, ...] = ()
    hydrostatics: Annotated[Table, _HYDROSTATICS] | None = None
    cross_curves: Annotated[Table, _CROSS_CURVES] | None = None
    bonjean: Annotated[Table, table_of("x_m", "draft_m", "area_m2")] | None = None
    flooding_angles: Annotated[Table, _ANGLES] | None = None
    deck_angles: Annotated[Table, _ANGLES] | None = None
    density: WaterDensity = SEA_WATER

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if self.mesh is None and self.hydrostatics is None:
            raise ValueError("give a mesh, or the table hydrostatics")
        tables = ("hydrostatics", "cross_curves", "bonjean", "flooding_angles", "deck_angles")
        if self.mesh is not None and (both := [t for t in tables if t in self.model_fields_set]):
            raise ValueError(f"give a mesh or the booklet's tables; remove mesh or {both[0]}")
        return self


class Windage(Record):
    profile: Annotated[tuple[tuple[X, Z], ...], Field(min_length=3)] | None = None
    table: Annotated[Table, _WINDAGE, in_order_of("draft_m")] | None = None
    pressure: Annotated[float, between(1, 5000, "Pa")] = 504.0

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.profile is None) == (self.table is None):
            raise ValueError("give exactly one of profile, table")
        return self


class Lightship(Record):
    mass: Annotated[float, between(0.001, 1_000_000, "t")]
    lcg: X
    tcg: Y = 0.0
    vcg: Z
    distribution: (
        Annotated[Table, table_of("x_aft_m", "x_fwd_m", "mass_t", optional=("lcg_m",))] | None
    ) = None

    @model_validator(mode="after")
    def _distribution_adds_up(self) -> Self:
        if self.distribution is not None:
            total = self.distribution["mass_t"].sum()
            if abs(total - self.mass) > 0.01 * self.mass:
                raise ValueError(
                    f"{self.distribution.file} adds up to {total:.1f} t, "
                    f"not to the mass of {self.mass:.1f} t; correct one of them"
                )
        return self


class StabilityChoices(Record):
    min_gm: Annotated[Table, table_of("draft_m", "gm_m", optional=_TRIM)] | None = None
    max_kg: Annotated[Table, table_of("draft_m", "kg_m", optional=_TRIM)] | None = None
    free_surface: Literal["moment", "shift"] = "moment"
    wide_ship: bool = False
    wide_ship_accepted: bool = False
    gz_past_flooding: bool = False


class LoadLine(Record):
    """Assigned marks as moulded draughts, and the fresh water allowance, all in m."""

    tropical: Length | None = None
    winter: Length | None = None
    winter_north_atlantic: Length | None = None
    fresh_water_allowance: Annotated[float, between(0, 1, "m")] | None = None


class Propeller(Record):
    """`min_immersion` is the share of the diameter that must be under water, in %."""

    x: X
    z: Z
    diameter: Length
    min_immersion: Annotated[float, between(0, 300, "%")] = 100.0


class Bridge(Record):
    """The eye, and the (x, z) points ahead of it that can hide the sea. The foremost is the bow."""

    x: X
    z: Z
    obstructions: Annotated[tuple[tuple[X, Z], ...], Field(min_length=1)]
    length_overall: Length | None = None


class Limits(Record):
    min_draft_fwd: Length | None = None
    max_trim_stern: NonNegative | None = None
    max_trim_head: NonNegative | None = None
    max_list: NonNegative | None = None
    max_air_draft: Length | None = None
    mast_top: tuple[X, Z] | None = None
    propeller: Propeller | None = None
    bridge: Bridge | None = None


class Icing(Record):
    """The exposed decks, on which ice gathers."""

    deck_area: Positive
    deck_centre: Point


class Opening(Record):
    """`leads_to` is the space that floods through it."""

    name: Name
    x: X
    y: Y
    z: Z
    type: Literal["unprotected", "weathertight", "watertight"] = "unprotected"
    leads_to: Name | None = None


class DraftMark(Record):
    name: Name
    x: X


class ShipData(
    ShipStrengthKeys,
    ShipCargoKeys,
    ShipLiftingKeys,
    ShipPlanningKeys,
    ShipCrosscheckKeys,
    ShipGasKeys,
    ShipDamageKeys,
    ShipFatigueKeys,
):
    """The ship's file, with its tables read. Each subject's module declares the keys it adds."""

    format: Literal[1]
    name: Name
    imo_number: Text = ""
    fictional: bool = False
    approval: Text = ""
    not_required: tuple[_Group, ...] = ()
    axes: Deferred[AxesChoice] = Field(default_factory=AxesChoice)
    particulars: Deferred[Particulars]
    hull: HullData
    windage: Windage | None = None
    lightship: Lightship
    stability: Deferred[StabilityChoices] = Field(default_factory=StabilityChoices)
    load_line: Deferred[LoadLine] = Field(default_factory=LoadLine)
    limits: Limits = Field(default_factory=Limits)
    icing: Deferred[Icing] | None = None
    opening: tuple[Opening, ...] = ()
    draft_mark: tuple[DraftMark, ...] = ()
    tank: Annotated[tuple[Tank, ...], Field(max_length=MOST_COMPARTMENTS)] = ()
    hold: Annotated[tuple[Deferred[Hold], ...], Field(max_length=MOST_COMPARTMENTS)] = ()
    compartment: Annotated[
        tuple[Deferred[DryCompartment], ...], Field(max_length=MOST_COMPARTMENTS)
    ] = ()
    # `loadcalc.rules.keys` reads it when it is needed, so that every other start stays quick.
    rules: dict[str, Any] = Field(default_factory=dict)

    @property
    def unprotected_openings(self) -> tuple[Opening, ...]:
        """Those that set her downflooding angle."""
        return tuple(opening for opening in self.opening if opening.type == "unprotected")

    def _space_ids(self) -> list[str]:
        spaces: list[Tank | Hold | DryCompartment] = [*self.tank, *self.hold, *self.compartment]
        return [space.id for space in spaces]

    @model_validator(mode="after")
    def _spaces_are_known(self) -> Self:
        known = self._space_ids()
        named = {id_: f"the damage case {c.id}" for c in self.damage_case for id_ in c.flooded}
        named |= {o.leads_to: f"the opening {o.name}" for o in self.opening if o.leads_to}
        for id_, user in named.items():
            if id_ not in known:
                raise ValueError(
                    f"{user} names {id_}, which is not a space of this ship; {suggest(id_, known)}"
                )
        return self

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        ids = self._space_ids()
        counts = Counter(id_.casefold() for id_ in ids)
        if doubled := [id_ for id_ in ids if counts[id_.casefold()] > 1]:
            raise ValueError(f"the id {doubled[0]} is used twice; give each space its own")
        return self
