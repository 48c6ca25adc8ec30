"""The keys that advice and sequences add to a ship and to a condition."""

from typing import Annotated

from pydantic import Field

from loadcalc.model import late
from loadcalc.model.fields import Deferred, Name, Record, between

BallastRate = Annotated[float, between(1, 50_000, "m³/h")]


class PlanningData(Record):
    """`locked` tanks are never moved by advice, nor exchanged."""

    ballast_rate: BallastRate | None = None
    locked: tuple[Name, ...] = ()


class ShipPlanningKeys(Record):
    planning: Deferred[PlanningData] = Field(default_factory=PlanningData)


class ConditionPlanningKeys(Record):
    sequence: late.Sequence | None = None
