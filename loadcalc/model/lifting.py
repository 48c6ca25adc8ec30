"""Cranes, the places that they serve, and a lift with its path."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadcalc.model.fields import (
    Box,
    Length,
    Mass,
    Name,
    Point,
    Record,
    Text,
    X,
    Y,
    Z,
    between,
    in_order_of,
    table_of,
)
from loadcalc.model.lifting_keys import hoists
from loadcalc.model.table import Table

Method = Literal["standard", "limited", "lever"]
Waters = Literal["exposed", "sheltered"]
MOST_STAGES = 60

Outreach = Annotated[float, between(0, 500, "m from the slewing axis")]
Slew = Annotated[float, between(-360, 360, "degrees from ahead, 90 to starboard")]
_Side = Annotated[float, between(0.1, 300, "m")]
_Tilt = Annotated[float, between(0.01, 45, "degrees")]


class BoomPosition(Record):
    outreach: Outreach
    slew: Slew


class Gear(Record):
    """What a load can hang from, with the heel and trim for which it is built."""

    id: Name
    name: Text = ""
    max_heel: _Tilt
    max_trim: _Tilt


class Crane(Gear):
    """`pivot` is the boom's heel, on the slewing axis; `boom_cog` counts from it along the boom."""

    pivot: Point
    boom_length: Length
    boom_mass: Mass
    boom_cog: Annotated[float, between(0, 500, "m from the pivot")]
    boom_windage_area: Annotated[float, between(0, 10_000, "m²")] | None = None
    stowed: BoomPosition
    load_chart: Annotated[Table, table_of("outreach_m", "swl_t"), in_order_of("outreach_m")]

    @model_validator(mode="after")
    def _fits_its_boom(self) -> Self:
        chart = self.load_chart
        chart.require(chart["swl_t"] >= 0, "swl_t is negative; give the load in t")
        chart.require(
            chart["outreach_m"] >= 0, "outreach_m is negative; measure it from the slewing axis"
        )
        lengths = {
            "boom_cog": self.boom_cog,
            "the stowed outreach": self.stowed.outreach,
            "the load chart's least outreach": chart["outreach_m"][0],
        }
        for what, length in lengths.items():
            if length > self.boom_length:
                raise ValueError(
                    f"{what} of {length:g} m is beyond the boom of {self.boom_length:g} m; "
                    "correct one of them"
                )
        return self

    @property
    def reach(self) -> tuple[float, float]:
        """The least and greatest outreach at which it may work."""
        outreaches = self.load_chart["outreach_m"]
        return float(outreaches[0]), min(float(outreaches[-1]), self.boom_length)


class Roller(Gear):
    """`position` is where the wire meets the ship."""

    position: Point
    brake_holding_load: Mass


class Obstacle(Record):
    """A deckhouse, mast or pedestal that load and boom must keep clear of."""

    name: Name
    box: Box


class LandingArea(Record):
    """Where a load can be set down. Below the deck, length and breadth are the hatchway's."""

    name: Name
    x_aft: X
    x_fwd: X
    breadth: Length
    y: Y = 0.0
    floor: Z

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if self.x_aft >= self.x_fwd:
            raise ValueError("x_aft must be the end nearer the stern; swap them")
        return self


class Lift(Record):
    """One hook. `arm` runs from the centre of a shared piece to this hook's lifting point."""

    crane: Name | None = None
    roller: Name | None = None
    load: Mass | None = None
    arm: Length | None = None
    rigging: Mass = 0.0
    outreach: Outreach | None = None
    slew: Slew | None = None
    windage_area: Annotated[float, between(0, 100_000, "m²")] | None = None

    @model_validator(mode="after")
    def _suits_its_gear(self) -> Self:
        if (self.crane is None) == (self.roller is None):
            raise ValueError("give exactly one of crane, roller")
        if self.crane is not None and (self.outreach is None or self.slew is None):
            raise ValueError("give the boom's outreach in m and its slew in degrees")
        of_cranes = ("load", "arm", "rigging", "outreach", "slew")
        if self.roller is not None and (given := [key for key in of_cranes if getattr(self, key)]):
            raise ValueError(
                "over a roller the load is the winch's brake holding load, where the wire meets "
                f"the ship; remove {given[0]}"
            )
        return self


class Stage(Record):
    """A stop on a lift's path. Booms and tanks that it does not name stay as they were.

    `ballast` is in t. `vcg` is the height of the load's centre where it rests aboard.
    """

    name: Text = ""
    hoisted: Annotated[float, between(0, 100, "% of the load on the hook")]
    booms: dict[Name, BoomPosition] = Field(default_factory=dict)
    ballast: dict[Name, Mass] = Field(default_factory=dict)
    vcg: Z | None = None


class Piece(Record):
    """The load's size, lying fore and aft. `sling_height` is the least from its top to the tip."""

    name: Name = "Load"
    length: _Side
    breadth: _Side
    height: _Side
    sling_height: Annotated[float, between(0, 200, "m")]


class Lifting(Record):
    """`load` is one piece that the hooks share; `cargo` names the [[weight]] that is the piece.

    With `hook_empty` the lift has not begun, and the load is on the hook only along the path.
    """

    method: Method
    waters: Waters
    wave_height: Annotated[float, between(0, 20, "m")] | None = None
    wind_speed: Annotated[float, between(0, 70, "m/s")] | None = None
    duration: Annotated[float, between(0, 1000, "hours")] | None = None
    ship_speed: Annotated[float, between(0, 30, "knots")] | None = None
    traffic: Text = ""
    moored: bool = False
    load: Mass | None = None
    cargo: Name | None = None
    piece: Piece | None = None
    hook_empty: bool = False
    stage: Annotated[tuple[Stage, ...], Field(max_length=MOST_STAGES)] = ()

    @model_validator(mode="after")
    def _has_one_piece(self) -> Self:
        if self.load is not None and self.cargo is not None:
            raise ValueError("the cargo's own mass is the load; remove load or cargo")
        if self.hook_empty and not hoists(self.stage):
            raise ValueError(
                "with hook_empty, only the path carries the load; add a stage with hoisted = 100, "
                "or remove hook_empty"
            )
        return self
