"""The keys that fatigue adds to a ship and to a condition."""

from datetime import date
from typing import Annotated, Any, Generic, Literal, Self, TypeVar

from pydantic import BeforeValidator, Field, model_validator

from loadcalc.model.errors import suggest
from loadcalc.model.fields import Deferred, Name, Record, Z, between
from loadcalc.model.girder import Thickness, YieldStress

MOST_DETAILS = 1000

Loading = Literal["homogeneous", "alternate", "normal_ballast", "heavy_ballast"]
LOADINGS: tuple[Loading, ...] = ("homogeneous", "alternate", "normal_ballast", "heavy_ballast")
_Range = Annotated[float, between(1, 3000, "N/mm²")]
_Mean = Annotated[float, between(-2000, 2000, "N/mm²")]
_Moment = Annotated[float, between(-1e8, 1e8, "kN·m")]
_Figure = TypeVar("_Figure")


class ByLoading(Record, Generic[_Figure]):
    """One figure for each of the rule's loadings that the analysis covers."""

    homogeneous: _Figure | None = None
    alternate: _Figure | None = None
    normal_ballast: _Figure | None = None
    heavy_ballast: _Figure | None = None

    @property
    def given(self) -> dict[Loading, _Figure]:
        return {name: value for name in LOADINGS if (value := getattr(self, name)) is not None}


class Detail(Record):
    """A hot spot of the approved fatigue analysis. Its stresses are net and without Kf."""

    id: Name
    kind: Literal["stiffener", "primary", "hatch_corner"]
    weld: Literal["fillet", "butt", "none"]
    ground: bool = False
    space: Literal["ballast", "fuel", "hold", "void"]
    yield_stress: YieldStress
    thickness: Thickness | None = None
    range: ByLoading[_Range]
    mean: ByLoading[_Mean] | None = None
    approved_damage: Annotated[float, between(1e-6, 100, "fractions of her life")] | None = None
    section: Name | None = None
    z: Z | None = None
    k_gh: Annotated[float, between(0.1, 10, "times the nominal stress")] | None = None
    moment: ByLoading[_Moment] | None = None

    @model_validator(mode="before")
    @classmethod
    def _one_range_for_a_corner(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        keys = {str(key).casefold(): key for key in given}
        if "range" not in keys or isinstance(one := given[keys["range"]], dict | ByLoading):
            return given
        if "corner" not in str(given.get(keys.get("kind"))).casefold():
            raise ValueError("give a range for each loading, as in { homogeneous = 150, … }")
        return {**given, keys["range"]: dict.fromkeys(LOADINGS, one)}

    @model_validator(mode="after")
    def _has_its_stresses(self) -> Self:
        ranges, of_girder = self.range.given, (self.section, self.z, self.k_gh, self.moment)
        if self.ground and (self.kind == "stiffener" or self.weld == "none"):
            raise ValueError(
                "grinding has no effect on a stiffener or without a weld; remove ground"
            )
        if self.kind == "hatch_corner":
            if len(ranges) < len(LOADINGS) or len(set(ranges.values())) > 1:
                raise ValueError("a hatch corner has one range; give one figure")
            if any(key is not None for key in (self.mean, *of_girder)):
                raise ValueError(
                    "a hatch corner has no mean; remove mean, section, z, k_gh, moment"
                )
            return self
        if not ranges or self.mean is None or self.mean.given.keys() != ranges.keys():
            raise ValueError("give range and mean for the same loadings")
        if self.kind == "primary" and self.thickness is None:
            raise ValueError("a primary member needs its net thickness; add thickness")
        if len({key is None for key in of_girder}) > 1:
            raise ValueError("section, z, k_gh and moment go together; give all four or none")
        if self.moment is not None and self.moment.given.keys() != ranges.keys():
            raise ValueError("give range and moment for the same loadings")
        return self


def _day(given: Any) -> Any:
    if isinstance(given, int | float):
        raise ValueError("must be a date, such as 2014-05-01")
    return given


class FatigueData(Record):
    """`notation` only picks the rule's shares of time."""

    notation: Literal["BC-A", "BC-B", "BC-C"]
    delivered: Annotated[date, BeforeValidator(_day)]
    detail: Annotated[tuple[Detail, ...], Field(min_length=1, max_length=MOST_DETAILS)]


class ShipFatigueKeys(Record):
    fatigue: Deferred[FatigueData] | None = None

    @model_validator(mode="after")
    def _details_are_placed(self) -> Self:
        if self.fatigue is None:
            return self
        # The ship's record, of which this is a part, declares the sections.
        strength: Any = getattr(self, "strength", None)
        known = [section.data.id for section in strength.girder.cross_sections]
        seen = set()
        for detail in self.fatigue.detail:
            if detail.id.casefold() in seen:
                raise ValueError(f"the fatigue detail {detail.id} is listed twice; keep one")
            seen.add(detail.id.casefold())
            if detail.section and detail.section.casefold() not in map(str.casefold, known):
                raise ValueError(
                    f"the fatigue detail {detail.id} names the unknown section {detail.section}; "
                    + suggest(detail.section, known)
                )
        return self


class ConditionFatigueKeys(Record):
    """`loading` says as which of the fatigue rule's loadings the condition counts."""

    loading: Loading | None = None
