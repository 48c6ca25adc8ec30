"""The keys that cranes and lifts add to a ship and to a condition."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadcalc.model import late
from loadcalc.model.errors import suggest
from loadcalc.model.fields import Deferred, Name, Record, between

MOST_CRANES = 20
MOST_OBSTACLES = 500


class LiftingChoices(Record):
    """`pump_rate` is that of the heeling pumps. `clearance` is the least gap to anything."""

    freeboard: Literal["both", "imo"] = "both"
    heeling_tanks: tuple[Name, ...] = ()
    pump_rate: Annotated[float, between(1, 50_000, "m³/h")] | None = None
    clearance: Annotated[float, between(0.05, 20, "m")] = 0.5
    obstacle: Annotated[tuple[late.Obstacle, ...], Field(max_length=MOST_OBSTACLES)] = ()
    landing_area: Annotated[tuple[late.LandingArea, ...], Field(max_length=MOST_OBSTACLES)] = ()


class ShipLiftingKeys(Record):
    crane: Annotated[tuple[late.Crane, ...], Field(max_length=MOST_CRANES)] = ()
    roller: Annotated[tuple[late.Roller, ...], Field(max_length=MOST_CRANES)] = ()
    lifting: Deferred[LiftingChoices] = Field(default_factory=LiftingChoices)

    @model_validator(mode="after")
    def _gear_ids_are_unique(self) -> Self:
        ids = [gear.id.casefold() for gear in (*self.crane, *self.roller)]
        for gear in (*self.crane, *self.roller):
            if ids.count(gear.id.casefold()) > 1:
                raise ValueError(
                    f"the id {gear.id} is used twice; give each crane and roller its own"
                )
        return self

    @model_validator(mode="after")
    def _heeling_tanks_exist(self) -> Self:
        tanks = [tank.id for tank in getattr(self, "tank", ())]
        for id_ in self.lifting.heeling_tanks:
            if id_.casefold() not in map(str.casefold, tanks):
                raise ValueError(
                    f"heeling_tanks names {id_}, which is not a tank; {suggest(id_, tanks)}"
                )
        return self


def hoists(stages: tuple[late.Stage, ...]) -> bool:
    return any(stage.hoisted == 100 for stage in stages)


class ConditionLiftingKeys(Record):
    lifting: late.Lifting | None = None
    lift: Annotated[tuple[late.Lift, ...], Field(max_length=MOST_CRANES)] = ()

    def with_path(self, stages: tuple[late.Stage, ...]) -> Self:
        """A copy with another path. With none, only the present point of the lift is checked."""
        if self.lifting is None:
            return self
        # The load must be checked somewhere, so it returns to the hook when no stage has it.
        empty = self.lifting.hook_empty and hoists(stages)
        lifting = self.lifting.model_copy(update={"stage": stages, "hook_empty": empty})
        return self.model_copy(update={"lifting": lifting})
