"""The plates and stiffeners under a cargo, as built. Thicknesses are in mm."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from loadcalc.model.fields import Name, Positive, Record, Text, between

Count = Annotated[int, between(1, 1000, "whole numbers")]
Thickness = Annotated[float, between(2, 100, "mm")]
Addition = Annotated[float, between(0, 10, "mm")]
Stress = Annotated[float, between(200, 460, "N/mm²")]
Share = Annotated[float, between(0.05, 1, "parts of 1")]
_Width = Annotated[float, between(20, 2000, "mm")]
# What one side of a member faces, by the rows of CSR-B Ch 3 Sec 3 table 1.
Exposure = Literal[
    "ballast",
    "ballast_top",
    "ballast_face_plate",
    "ballast_face_plate_top",
    "bulkhead",
    "bulkhead_upper",
    "lower_stool",
    "hold",
    "hold_upper",
    "tank_top",
    "tank_top_ceiled",
    "weather_deck",
    "air",
    "sea",
    "sea_splash",
    "fuel",
    "heated_fuel",
    "fresh",
    "void",
    "dry",
]


class Stiffener(Record):
    """A flat bar, angle or tee. For another profile `net_modulus` gives its modulus in cm³."""

    web_height: _Width
    web_thickness: Thickness
    flange_breadth: _Width | None = None
    flange_thickness: Thickness | None = None
    web_angle: Annotated[float, between(30, 90, "° to the plate")] = 90.0
    yield_stress: Stress | None = None
    corrosion_addition: Addition | None = None
    net_modulus: Positive | None = None

    @model_validator(mode="after")
    def _flange_is_whole(self) -> Self:
        if (self.flange_breadth is None) != (self.flange_thickness is None):
            raise ValueError("give both flange_breadth and flange_thickness, or neither")
        return self


class Panel(Record):
    """Plating on stiffeners `spacing` apart, which are supported every `span`; both in m."""

    thickness: Thickness
    yield_stress: Stress
    spacing: Annotated[float, between(0.2, 2, "m")]
    span: Annotated[float, between(0.3, 10, "m")]
    corrosion_addition: Addition | None = None
    stiffener: Stiffener | None = None


class HoldPanel(Panel):
    """`lambda_p` and `lambda_s` are the shares of the yield stress that the hull girder leaves."""

    lambda_p: Share | None = None
    lambda_s: Share | None = None
    framing: Literal["longitudinal", "transverse"] = "longitudinal"
    ceiling: bool = False
    behind: Exposure = "ballast"


class HopperPanel(HoldPanel):
    """A hopper slope, or at 90° an inner side."""

    angle: Annotated[float, between(10, 90, "° to the inner bottom")]


class CoverPanel(Panel):
    """`girder_stress` is σ/σa in the plate as a girder's flange, where it is known."""

    clamped: bool = False
    girder_stress: Annotated[float, between(0, 1, "fractions of the allowable stress")] | None = (
        None
    )


class Member(Record):
    """Any other steel that is gauged for renewal."""

    id: Name
    name: Text = ""
    thickness: Thickness
    kind: Literal["hull", "hatch", "coaming"] = "hull"
    one_side: Exposure | None = None
    other_side: Exposure | None = None
    corrosion_addition: Addition | None = None

    @model_validator(mode="after")
    def _has_an_addition(self) -> Self:
        if self.corrosion_addition is None and self.kind == "hatch":
            raise ValueError("give this part of a hatch cover its corrosion_addition")
        sided = self.one_side and self.other_side
        if self.corrosion_addition is None and self.kind == "hull" and not sided:
            raise ValueError("give one_side and other_side, or corrosion_addition")
        return self
