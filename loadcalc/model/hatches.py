"""Hatch covers, and what a condition puts on them."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from loadcalc.model.crosscheck_keys import EstimateKeys
from loadcalc.model.fields import (
    Length,
    Mass,
    Name,
    Number,
    Positive,
    Record,
    Text,
    X,
    Y,
    Z,
    between,
)
from loadcalc.steel.members import Count, CoverPanel

# ISO 668, in m; lengths by the size in feet.
CONTAINER_LENGTHS = {10: 2.991, 20: 6.058, 30: 9.125, 40: 12.192, 45: 13.716}
CONTAINER_BREADTH = 2.438
FOOT_SPACING = 2.259


def _known_size(feet: int) -> int:
    if feet not in CONTAINER_LENGTHS:
        raise ValueError(f"use one of {', '.join(map(str, CONTAINER_LENGTHS))}, in feet")
    return feet


ContainerSize = Annotated[Count, AfterValidator(_known_size)]
_Height = Annotated[float, between(0.01, 100, "m above the cover")]
_FootSpacing = Annotated[float, between(1, 4, "m")]


class ApprovedStack(Record):
    """The design stack, or the forces in kN that the cover's drawing states."""

    size: ContainerSize
    mass: Positive | None = None
    cog_height: _Height | None = None
    foot_spacing: _FootSpacing = FOOT_SPACING
    az: Number | None = None
    bz: Positive | None = None
    by: Positive | None = None

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        keys = ("mass", "cog_height", "az", "bz", "by")
        given = tuple(key for key in keys if getattr(self, key) is not None)
        if given not in (keys[:2], keys[2:]):
            raise ValueError("give mass and cog_height, or az, bz and by")
        return self


class Stoppers(Record):
    """What all the stoppers of a cover hold together, in kN."""

    lengthwise: Positive
    athwartships: Positive


class Pads(Record):
    """`area` is that of all the pads together, in mm²."""

    area: Annotated[float, between(1000, 1e8, "mm²")]
    material: Literal["steel", "hardened", "low_friction"]
    sliding: bool = True


class HatchCover(Record):
    """`z` is its top plate, and `depth` the height of its skirt. Its own mass is lightship.

    `raised`: a standard superstructure's height or more above the deck of its position.
    """

    id: Name
    name: Text = ""
    x_aft: X
    x_fwd: X
    y: Y = 0.0
    breadth: Length
    z: Z
    mass: Mass | None = None
    depth: Annotated[float, between(0.05, 5, "m")] | None = None
    deck_breadth: Length | None = None
    position: Literal[1, 2] = 1
    raised: bool = False
    protected: bool = False
    skin: Literal["single", "double"] = "single"
    max_load: Annotated[float, between(0, 50, "t/m²")] | None = None
    max_point_load: Mass | None = None
    stacks: tuple[ApprovedStack, ...] = ()
    stoppers: Stoppers | None = None
    pads: Pads | None = None
    top_plate: CoverPanel | None = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.x_aft >= self.x_fwd:
            raise ValueError("x_aft must be the end nearer the stern; swap them")
        if len({stack.size for stack in self.stacks}) < len(self.stacks):
            raise ValueError("stacks has one size twice; keep one")
        return self

    @property
    def length(self) -> float:
        return self.x_fwd - self.x_aft

    @property
    def x(self) -> float:
        return (self.x_aft + self.x_fwd) / 2

    @property
    def area(self) -> float:
        return self.length * self.breadth


class HatchCargo(EstimateKeys):
    """Centred on its cover unless placed; a spread load without a size covers it all.

    `z_base` stands in for the cover's top on a ship whose file has no covers.
    """

    name: Name
    cover: Name
    kind: Literal["spread", "point", "stack"]
    mass: Mass
    height: _Height
    cog_height: _Height
    lcg: X | None = None
    tcg: Y | None = None
    z_base: Z | None = None
    length: Length | None = None
    breadth: Length | None = None
    feet: Count | None = None
    size: ContainerSize | None = None
    foot_spacing: _FootSpacing | None = None

    @model_validator(mode="after")
    def _suits_its_kind(self) -> Self:
        needed, foreign = {
            "spread": ((), ("feet", "size", "foot_spacing")),
            "point": (("length", "breadth", "feet"), ("size", "foot_spacing")),
            "stack": (("size",), ("length", "breadth", "feet")),
        }[self.kind]
        if missing := [key for key in needed if getattr(self, key) is None]:
            raise ValueError(f"a {self.kind} load needs {', '.join(missing)}")
        if stray := [key for key in foreign if getattr(self, key) is not None]:
            raise ValueError(f"a {self.kind} load has no {stray[0]}; remove it")
        if self.cog_height > self.height:
            raise ValueError("cog_height lies above height; measure both from the cover's top")
        return self
