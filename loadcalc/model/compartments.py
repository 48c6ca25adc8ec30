"""Tanks and holds, as a ship's file describes them."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from loadcalc.model.cargo import HoldCargoKeys
from loadcalc.model.fields import (
    Box,
    Density,
    Length,
    Name,
    NonNegative,
    Point,
    Record,
    Text,
    Triangles,
    X,
    Y,
    between,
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


class Space(Record):
    """A tank's or hold's name and shape.

    `centre` and `inertia` stand in for columns that a capacity table lacks.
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

    def shapes(self) -> dict[str, object]:
        return {**super().shapes(), "shape": self.shape}

    @model_validator(mode="after")
    def _gas_keys_match_kind(self) -> Self:
        if (self.kind == "gas") != (self.gas is not None):
            raise ValueError('kind = "gas" and the key gas go together; give both or neither')
        return self


class Hold(Space, HoldStrengthKeys, HoldCargoKeys):
    """A cargo hold."""
