"""What is observed aboard, and what the company wants kept in hand."""

from typing import Annotated, Self

from pydantic import model_validator

from loadcalc.model.fields import Name, Record, WaterDensity, between

_Draft = Annotated[float, between(0, 40, "m")]
_Heel = Annotated[float, between(-30, 30, "° to starboard")]
_Percent = Annotated[float, between(0, 90, "%")]


class DraftReadings(Record):
    """As read at the marks, from the underside of the keel, with the dock's density."""

    aft_port: _Draft
    aft_starboard: _Draft
    mid_port: _Draft
    mid_starboard: _Draft
    fwd_port: _Draft
    fwd_starboard: _Draft
    density: WaterDensity
    reading_error: Annotated[float, between(0, 0.5, "m")] = 0.01
    density_error: Annotated[float, between(0, 0.02, "t/m³")] = 0.0005


class Inclining(Record):
    """A mass moved `distance` to starboard, or from tank to tank. The condition is that after."""

    mass: Annotated[float, between(0.01, 100_000, "t")]
    distance: Annotated[float, between(-200, 200, "m to starboard")] | None = None
    from_tank: Name | None = None
    to_tank: Name | None = None
    heel_before: _Heel
    heel_after: _Heel
    heel_error: Annotated[float, between(0, 5, "°")] = 0.1
    moment_error: _Percent = 3.0

    @model_validator(mode="after")
    def _has_one_way(self) -> Self:
        given = (self.distance is not None, self.from_tank is not None, self.to_tank is not None)
        if given not in ((True, False, False), (False, True, True)):
            raise ValueError("give distance, or from_tank and to_tank")
        if self.heel_before == self.heel_after:
            raise ValueError("the heel did not change, so GM cannot be found; shift more weight")
        return self


class RollTiming(Record):
    """`seconds` for so many full rolls: port, starboard and back to port."""

    seconds: Annotated[float, between(1, 3600, "s")]
    rolls: Annotated[float, between(1, 200, "full rolls")] = 1.0
    timing_error: Annotated[float, between(0, 60, "s")] = 0.5


class CompanyMargin(Record):
    """What the company wants kept in hand: `gm` and `draft` in m, the rest in % of a limit."""

    gm: Annotated[float, between(0, 10, "m")] | None = None
    draft: Annotated[float, between(0, 5, "m")] | None = None
    stability: _Percent | None = None
    strength: _Percent | None = None
    cargo: _Percent | None = None


class RollData(Record):
    """C in T = 2·C·B/√GM, from the ship's own trials, and how well it is known."""

    coefficient: Annotated[float, between(0.2, 0.7, "half of the usual f")]
    error: _Percent = 3.0
