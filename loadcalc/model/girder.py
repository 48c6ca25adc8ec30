"""A cross section's file, and the steel that a condition has lost."""

from pathlib import PurePosixPath
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from loadcalc.model.errors import suggest
from loadcalc.model.fields import Deferred, FromFile, Name, Record, X, Y, Z, between
from loadcalc.model.frozen import frozen
from loadcalc.model.table import Columns, Table

MOST_SECTIONS = 50
MOST_PLATES = 500
MOST_DAMAGE_BOXES = 50

YieldStress = Annotated[float, between(100, 1000, "N/mm²")]
Thickness = Annotated[float, between(1, 300, "mm")]
_Addition = Annotated[float, between(0, 15, "mm")]
_Size = Annotated[float, between(10, 5000, "mm")]
_Span = Annotated[float, between(0.1, 50, "m")]
_Along = Annotated[float, between(0, 200, "m along the plate")]
_GAUGINGS = Columns(("member", "thickness_mm"), ("place",), text=("member", "place"))


class Profile(Record):
    """A stiffener's shape, in mm. The web's height is without the flange; a bulb's is overall."""

    kind: Literal["flat", "bulb", "angle", "tee"]
    web_height: _Size
    web_thickness: Thickness
    flange_breadth: _Size | None = None
    flange_thickness: Thickness | None = None
    yield_stress: YieldStress | None = None
    corrosion_addition: _Addition | None = None

    @model_validator(mode="after")
    def _has_its_flange(self) -> Self:
        given = [self.flange_breadth is not None, self.flange_thickness is not None]
        if self.kind in ("angle", "tee") and not all(given):
            raise ValueError("an angle or a tee needs flange_breadth and flange_thickness")
        if self.kind in ("flat", "bulb") and any(given):
            raise ValueError("a flat bar or a bulb has no flange; remove it, or change kind")
        if self.web_height <= self.web_thickness:
            raise ValueError("web_height is not more than web_thickness; swap them")
        if self.kind == "bulb" and self.web_height < 50:
            raise ValueError("a bulb must be at least 50 mm high; correct web_height")
        return self


class Plate(Record):
    """A strake between two points (y, z), with the stiffeners that stand on it."""

    id: Name
    start: tuple[Y, Z] = Field(alias="from")
    to: tuple[Y, Z]
    thickness: Thickness
    radius: Annotated[float, between(0.05, 1000, "m")] | None = None
    yield_stress: YieldStress | None = None
    corrosion_addition: _Addition | None = None
    span: _Span | None = None
    frame_spacing: _Span | None = None
    stiffener: Name | None = None
    spacing: Annotated[float, between(0.1, 20, "m")] | None = None
    first: _Along | None = None
    at: Annotated[tuple[_Along, ...], Field(min_length=1, max_length=200)] | None = None
    towards: Literal["up", "down", "inboard", "outboard"] | None = None

    @model_validator(mode="after")
    def _places_its_stiffeners(self) -> Self:
        if self.stiffener is None:
            keys = ("spacing", "first", "at", "towards")
            if stray := [key for key in keys if getattr(self, key) is not None]:
                raise ValueError(f"{stray[0]} needs a stiffener; name its profile")
        elif (self.spacing is None) == (self.at is None):
            raise ValueError("give its stiffeners either spacing or at")
        elif self.at is not None and self.first is not None:
            raise ValueError("first goes with spacing, not with at; remove it")
        elif self.towards is None:
            raise ValueError(
                "say where its stiffeners point: towards = up, down, inboard, outboard"
            )
        return self


class SectionData(Record):
    """The continuous steel at `x`, which stands for the ship from `x_aft` to `x_fwd`."""

    format: Literal[1]
    id: Name
    x: X
    x_aft: X | None = None
    x_fwd: X | None = None
    deck_at_side: Z
    coaming_top: tuple[Y, Z] | None = None
    mirror: bool = True
    span: _Span | None = None
    yield_stress: YieldStress | None = None
    corrosion_addition: _Addition | None = None
    gaugings: Name | None = None
    profile: dict[Name, Profile] = Field(default_factory=dict)
    plate: Annotated[tuple[Plate, ...], Field(min_length=2, max_length=MOST_PLATES)]

    @property
    def reach(self) -> tuple[float, float]:
        return (
            self.x if self.x_aft is None else self.x_aft,
            self.x if self.x_fwd is None else self.x_fwd,
        )

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not self.reach[0] <= self.x <= self.reach[1]:
            raise ValueError("x lies outside x_aft to x_fwd; correct one of the three")
        seen = set()
        for plate in self.plate:
            if plate.id.casefold() in seen:
                raise ValueError(f"the plate {plate.id} is listed twice; give each its own id")
            seen.add(plate.id.casefold())
            if plate.stiffener is not None and self.profile_of(plate) is None:
                raise ValueError(
                    f"the plate {plate.id} names the unknown profile {plate.stiffener}; "
                    + suggest(plate.stiffener, self.profile)
                )
            for key in ("span", "yield_stress", "corrosion_addition"):
                if getattr(plate, key) is None and getattr(self, key) is None:
                    raise ValueError(
                        f"the plate {plate.id} has no {key}; give it there or at the top"
                    )
        return self

    def profile_of(self, plate: Plate) -> Profile | None:
        name = plate.stiffener or ""
        alike = [found for key, found in self.profile.items() if key.casefold() == name.casefold()]
        return self.profile.get(name) or (alike[0] if len(alike) == 1 else None)


@frozen(eq=False)
class SectionFile:
    """A section as it was read, with the thickness readings that it names."""

    file: str
    data: SectionData
    gaugings: Table | None = None


def _read_section(name: Any, info: ValidationInfo) -> SectionFile:
    if isinstance(name, SectionFile):
        return name
    if not isinstance(name, str) or info.context is None:
        raise ValueError("must be the name of a file in the ship's folder, in quotes")
    data: SectionData = info.context.record(name, SectionData)
    if data.gaugings is None:
        return SectionFile(name, data)
    beside = PurePosixPath(name.replace("\\", "/")).parent / data.gaugings.replace("\\", "/")
    return SectionFile(name, data, info.context.table(str(beside), _GAUGINGS))


def _each_id_once(sections: tuple[SectionFile, ...]) -> tuple[SectionFile, ...]:
    ids = [section.data.id.casefold() for section in sections]
    for section, id_ in zip(sections, ids, strict=True):
        if ids.count(id_) > 1:
            raise ValueError(f"the id {section.data.id} is used twice; give each section its own")
    return sections


SectionFiles = Annotated[
    tuple[Annotated[SectionFile, FromFile(_read_section)], ...],
    Field(max_length=MOST_SECTIONS),
    AfterValidator(_each_id_once),
]


def _ordered(box: tuple[float, ...]) -> tuple[float, ...]:
    if box[0] == box[1] or box[2] == box[3]:
        raise ValueError("has no area; give [y0, y1, z0, z1]")
    return (*sorted(box[:2]), *sorted(box[2:]))


class SteelDamage(Record):
    """The steel of a section inside `box` is lost."""

    section: Name
    kind: Literal["collision", "grounding"]
    box: Annotated[tuple[Y, Y, Z, Z], AfterValidator(_ordered)]


class ConditionGirderKeys(Record):
    steel_damage: Annotated[
        tuple[Deferred[SteelDamage], ...], Field(max_length=MOST_DAMAGE_BOXES)
    ] = ()
