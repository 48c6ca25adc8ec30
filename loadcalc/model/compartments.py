"""Tanks and holds, as a ship's file describes them."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadcalc.model.cargo import HoldCargoKeys
from loadcalc.model.damage import Permeability
from loadcalc.model.fields import (
    Box,
    Deferred,
    Density,
    Length,
    Name,
    NonNegative,
    Point,
    Positive,
    Record,
    Text,
    Triangles,
    X,
    Y,
    between,
    in_order_of,
    table_of,
)
from loadcalc.model.gas import TankGasKeys
from loadcalc.model.strength import HoldStrengthKeys
from loadcalc.model.table import Table

TankKind = Literal["ballast", "fuel", "lube", "fresh", "cargo", "gas", "other"]

_LEVEL = ("sounding_m", "ullage_m")
_CORRECTION = ("volume_correction_m3", "level_correction_m")
CapacityTable = Annotated[
    Table, table_of("volume_m3", optional=(*_LEVEL, "lcg_m", "tcg_m", "vcg_m", "it_m4"))
]
ShiftingTable = Annotated[
    Table, table_of("heel_deg", "moment_m4", one_of=(("fill_percent", "volume_m3", *_LEVEL),))
]
_PartTable = Annotated[
    Table, table_of("sounding_m", "volume_m3", optional=("lcg_m",)), in_order_of("sounding_m")
]


class SpacePart(Record):
    """A length of a tank or hold: its `volume` when full, or its `table` by the whole's levels."""

    x_aft: X
    x_fwd: X
    volume: Positive | None = None
    table: _PartTable | None = None

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        if self.x_aft >= self.x_fwd:
            raise ValueError("x_aft must be the end nearer the stern; swap them")
        if (self.volume is None) == (self.table is None):
            raise ValueError("give exactly one of volume, table")
        if self.table is not None:
            self.table.require(self.table["volume_m3"] >= 0, "volume_m3 is negative; correct it")
        return self


class Space(Record):
    """A tank's or hold's name and shape.

    `centre` and `inertia` stand in for columns that a capacity table lacks.
    `damage_permeability` is the share of the gross shape that the sea can fill.
    """

    id: Name
    name: Text = ""
    box: Box | None = None
    mesh: Triangles | None = None
    cut_to_hull: bool = False
    table: CapacityTable | None = None
    x_aft: X | None = None
    x_fwd: X | None = None
    centre: Point | None = None
    inertia: NonNegative | None = None
    part: Annotated[tuple[Deferred[SpacePart], ...], Field(max_length=200)] = ()
    damage_permeability: Permeability | None = None

    def shapes(self) -> dict[str, object]:
        """The keys that can give this space its shape."""
        return {"box": self.box, "mesh": self.mesh, "table": self.table}

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        shapes = self.shapes()
        if sum(shape is not None for shape in shapes.values()) != 1:
            raise ValueError(f"give exactly one of {', '.join(shapes)}")
        if self.table is None:
            return self
        if self.x_aft is None or self.x_fwd is None or self.x_aft >= self.x_fwd:
            raise ValueError("a table needs x_aft and x_fwd, with x_aft the end nearer the stern")
        if self.cut_to_hull:
            raise ValueError("a table cannot be cut to the hull; remove cut_to_hull")
        return self


class Tank(Space, TankGasKeys):
    """`ullage_reference` is the height above sounding zero from which ullages count."""

    kind: TankKind
    density: Density | None = None
    permeability: Annotated[float, between(0.5, 1, "parts of 1")] = 1.0
    group: Text = ""
    max_percent: Annotated[float, between(0, 100, "%")] | None = None
    max_density: Density | None = None
    pipe: tuple[X, Y] | None = None
    ullage_reference: Length | None = None
    trim_correction: Annotated[Table, table_of("trim_m", one_of=(_LEVEL, _CORRECTION))] | None = (
        None
    )
    heel_correction: Annotated[Table, table_of("heel_deg", one_of=(_LEVEL, _CORRECTION))] | None = (
        None
    )
    shifting_moments: ShiftingTable | None = None
    estimate_shift: bool = False

    def shapes(self) -> dict[str, object]:
        return {**super().shapes(), "shape": self.shape}

    @model_validator(mode="after")
    def _gas_keys_match_kind(self) -> Self:
        if (self.kind == "gas") != (self.gas is not None):
            raise ValueError('kind = "gas" and the key gas go together; give both or neither')
        return self


class Hold(Space, HoldStrengthKeys, HoldCargoKeys):
    """A cargo hold."""


class DryCompartment(Record):
    """A space that carries nothing, and that the sea can flood."""

    id: Name
    name: Text = ""
    kind: Literal["void", "machinery", "stores", "accommodation"]
    box: Box | None = None
    mesh: Triangles | None = None
    cut_to_hull: bool = False
    damage_permeability: Permeability | None = None

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        if (self.box is None) == (self.mesh is None):
            raise ValueError("give exactly one of box, mesh")
        return self
